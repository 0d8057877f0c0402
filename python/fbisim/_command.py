"""The fbisim-run that pip puts on the path. It hands over to the real one."""

import os
import signal
import sys

from ._native import FOLDER


def main() -> None:
    # Python ignores these two, and a program that it starts would inherit that.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    program = str(FOLDER / "bin" / "fbisim-run")
    os.execv(program, [program, *sys.argv[1:]])
