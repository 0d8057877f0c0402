"""Runs the command on a small example, and says how to read the answer."""

import os
import shlex

from tools import project
from tools.processes import run

MODEL = "examples/models/social.json"
INTRODUCTION = f"""
{MODEL} says who guides whom in a small firm, and how closely:

    Dana guides Mia, Max and Moe (0.9).      Max guides Cy (0.8).
    Mia guides Ann and Bo (0.8).             Moe guides Eve (0.5).

Nobody's job is given. Who plays the same part?"""
READING = """
How to read it: each line is a block of actors, with a degree. Two actors are alike to the
degree of the smallest block that holds both. Mia and Max are alike to degree 1, though Mia
guides more people. Moe is like them only to 0.5, and Dana is like nobody else.

Why is Moe different?"""


def show(*arguments: str) -> None:
    program = os.path.relpath(project.build_folder() / "bin/fbisim-run", project.ROOT)
    print(f"\n$ {shlex.join([program, *arguments])}")
    run(program, *arguments)


def main() -> None:
    print(INTRODUCTION)
    show("--adapter", "social", MODEL)
    print(READING)
    show("explain", MODEL, "Mia", "Moe")
    print("\nThere are more models in examples/models/, and --help lists the commands.")


if __name__ == "__main__":
    main()
