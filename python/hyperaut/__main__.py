"""The command `hyperaut`."""

import signal
import sys

from . import _native as _rust


def main() -> int:
    """Gives the exit status."""
    # The command handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _rust.main(["hyperaut", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
