"""The command line."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command line on `sys.argv`, and return its exit status."""
    # Python's handler only sets a flag, which native code never reads.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["freeideal", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
