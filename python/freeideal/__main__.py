"""The command line."""

import subprocess
import sys

import _freeideal_command

from . import _native


def main() -> int:
    """Run the command line on `sys.argv`, and return its exit status."""
    # A forked child has the native threads of its parent on record, but not running.
    if _native.is_forked():
        return subprocess.run([sys.executable, "-m", "freeideal", *sys.argv[1:]], check=False).returncode
    return _freeideal_command.main()


if __name__ == "__main__":
    sys.exit(main())
