"""The `freeideal` command. It lies outside the package, whose import takes longer than most questions do."""

import signal
import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType

NATIVE = "freeideal._native"


def _native() -> ModuleType:
    if NATIVE in sys.modules:
        return sys.modules[NATIVE]
    package = find_spec("freeideal")
    spec = package and PathFinder.find_spec(NATIVE, package.submodule_search_locations)
    if spec is None or spec.loader is None:
        raise ModuleNotFoundError(f"{NATIVE} is missing: install freeideal again", name=NATIVE)
    module = sys.modules[NATIVE] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def main() -> int:
    """Run the command line on `sys.argv`, and return its exit status."""
    # Python's handler only sets a flag, which native code never reads.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return int(_native().main(["freeideal", *sys.argv[1:]]))
