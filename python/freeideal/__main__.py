"""The command line."""

import signal
import subprocess
import sys

from . import _native


def main() -> int:
    """Run the command line on `sys.argv`, and return its exit status."""
    # A forked child has the native threads of its parent on record, but not running.
    if _native.is_forked():
        return subprocess.run([sys.executable, "-m", "freeideal", *sys.argv[1:]], check=False).returncode
    # Python's handler only sets a flag, which native code never reads.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["freeideal", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
