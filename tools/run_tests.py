"""Runs the CUnit programs, the command's tests, and each fuzz target on its seeds."""

import argparse
import os
import re
import sys
from collections import Counter
from pathlib import Path

from tools import project
from tools.processes import Outcome, Task, run_together

# A sanitizer's usual exit status, 1, is also an answer of fbisim-run's.
SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "exitcode=86:allocator_may_return_null=1:strict_string_checks=1",
    "UBSAN_OPTIONS": "exitcode=86:print_stacktrace=1",
    "TSAN_OPTIONS": "exitcode=86:allocator_may_return_null=1:halt_on_error=1",
}
# Started first, so that no processor is left alone with one of them at the end.
SLOW = ["command/test_python", "command/test_install", "command/test_report",
        "command/test_report_answers", "command/test_report_firefox"]


def list_tasks(build: Path) -> list[Task]:
    shared = SANITIZER_OPTIONS | {"FBISIM_BUILD": str(build)}
    with_adapters = shared | {"FBISIM_ADAPTER_PATH": str(build / "lib" / "fbisim")}
    unittest = [project.SYSTEM_PYTHON, "-m", "unittest", "discover", "-s", "tests/command", "-p"]
    tasks = []
    for path in map(Path, project.find("tests/command/test_*.py")):
        tasks.append(Task(f"command/{path.stem}", [*unittest, path.name], shared))
    for path in map(Path, project.find("tests/unit/**/test_*.c")):
        name = f"unit/{path.parent.name}/{path.stem}"
        tasks.append(Task(name, [str(build / "tests" / path.stem)], with_adapters))
    for name in project.fuzz_targets():
        command = [str(build / "tests" / f"fuzz_{name}"), *project.fuzz_seeds(name)]
        tasks.append(Task(f"fuzz/{name}", command, shared))
    return sorted(tasks, key=lambda task: task.name not in SLOW)


def count(outcome: Outcome) -> Counter[str]:
    """A program that crashes, or that runs no test, counts as a failure."""
    counts: Counter[str] = Counter()
    output = outcome.output
    if outcome.task.name.startswith("fuzz/"):
        counts["passed"] = int(outcome.status == 0 and len(outcome.task.command) > 1)
    elif closing := re.findall(r"^(\d+) passed, (\d+) failed$", output, re.MULTILINE):
        counts["passed"], counts["failed"] = map(int, closing[-1])
    elif closing := re.findall(r"^Ran (\d+) tests? in .*\n\n(.*)", output, re.MULTILINE):
        ran, verdict = closing[-1]
        for kind, number in re.findall(r"(failures|errors|skipped)=(\d+)", verdict):
            counts["skipped" if kind == "skipped" else "failed"] += int(number)
        counts["passed"] = max(0, int(ran) - sum(counts.values()))
    if (outcome.status or not any(counts.values())) and not counts["failed"]:
        counts["failed"] = 1
    return counts


def describe(counts: Counter[str]) -> str:
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    return f"{counts['passed']} passed, {counts['failed']} failed{skipped}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="run only the files whose names hold one of these")
    parts = parser.parse_args().parts or [""]
    os.environ.pop("FBISIM_ADAPTER_PATH", None)  # the user's own adapters are not under test
    tasks = [t for t in list_tasks(project.build_folder()) if any(p in t.name for p in parts)]
    total: Counter[str] = Counter()
    failed = []
    for outcome in run_together(tasks):
        counts = count(outcome)
        total.update(counts)
        if counts["failed"]:
            failed.append(outcome.task.name)
            print(f"{outcome.output}(exit status {outcome.status})")
        verdict = "FAILED" if counts["failed"] else "ok"
        print(f"{verdict:7}{outcome.task.name:44}{outcome.seconds:6.1f} s  {describe(counts)}")
        sys.stdout.flush()
    if failed:
        print("Failures in:", *sorted(failed))
    print(describe(total))
    return 1 if failed or not total["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
