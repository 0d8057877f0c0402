"""Checks two protocols against their specification, and says how to read the answers."""

import os
import shlex
import subprocess
import sys

from tools import project

GOOD, FAULTY, BUFFER = (
    f"examples/models/{name}.aut" for name in ("protocol", "protocol-swapped", "buffer")
)
VISIBLE = "--visible", "put", "--visible", "get"
INTRODUCTION = f"""
{GOOD} takes tea or jam by put, sends it over a line that
can lose anything, and hands it over by get. From outside, it should behave like
the one-place buffer in {BUFFER}. Does it?"""
CHANGE = f"""
It does. {FAULTY} differs from it in two lines.
Can that one do anything that the buffer cannot?"""
READING = """
How to read it: the word is a shortest run that the protocol has (degree 1) and
the buffer lacks (degree 0). The first message arrives whole, but the second goes
in as tea and comes out as jam. So the fault is in the get steps for every second
message. The exit status was 1, which would fail a build.

README.md shows three more jobs, and --help lists the commands."""


def show(*arguments: str, status: int) -> None:
    program = os.path.relpath(project.build_folder() / "bin/fbisim-run", project.ROOT)
    print(f"\n$ {shlex.join([program, *arguments])}", flush=True)
    found = subprocess.run([program, *arguments], cwd=project.ROOT, check=False).returncode
    if found != status:
        sys.exit(f"The command exited with {found}, where the demo expects {status}.")


def main() -> None:
    print(INTRODUCTION)
    show("compare", *VISIBLE, GOOD, BUFFER, status=0)
    print(CHANGE)
    show("compare", "--words", "included", *VISIBLE, FAULTY, BUFFER, status=1)
    print(READING)


if __name__ == "__main__":
    main()
