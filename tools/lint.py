"""Runs the linters and the type checks."""

import argparse
import sys

from tools import project
from tools.processes import Task, run_together

C_FOLDERS = ["include", *project.SOURCE_FOLDERS]


def list_tasks() -> list[Task]:
    c_files = project.find(*(f"{folder}/**/*.[ch]" for folder in C_FOLDERS))
    typed = ["configure.py", "tools", "python/fbisim", *project.find("tests/bench/*.py")]
    completions = str(project.build_folder() / project.GENERATED["bash"])
    tasks = [
        Task("clang-format", ["clang-format", "--dry-run", "--Werror", *c_files]),
        Task("flake8", ["/usr/bin/flake8"]),
        Task("mypy", ["/usr/bin/mypy", "--strict", *typed]),
        Task(
            "eslint",
            ["/usr/bin/eslint", "--max-warnings=0", *project.find("outputs/**/*.js")],
            {"NODE_PATH": "/usr/share/nodejs"},  # where Debian's modules are, for any other Node
        ),
        Task("shellcheck", ["shellcheck", "--shell=bash", ".ci/run", completions]),
    ]
    sources = [path for path in c_files if path.endswith(".c")]
    return tasks + [Task(f"clang-tidy {path}", ["clang-tidy", "--quiet", path]) for path in sources]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="a linter's name, or part of a C file's path")
    parts = parser.parse_args().parts or [""]
    tasks = [task for task in list_tasks() if any(part in task.name for part in parts)]
    failed = 0
    for outcome in run_together(tasks):
        if outcome.status:
            failed += 1
            print(f"{outcome.output}FAILED {outcome.task.name}", flush=True)
    print(f"lint: {len(tasks) - failed} passed, {failed} failed")
    return 1 if failed or not tasks else 0


if __name__ == "__main__":
    sys.exit(main())
