"""What Ninja can do besides building. `ninja NAME` and `./configure.py NAME` both run one."""

from dataclasses import dataclass

from tools import packages
from tools.project import SYSTEM_PYTHON


@dataclass(frozen=True)
class Action:
    help: str
    command: str
    targets: list[str]  # built first
    packages: dict[str, str]  # beyond those of the build


def tool(module: str) -> str:
    return f"python3 -m tools.{module}"


ACTIONS = {
    "demo": Action("run a small example, and explain the answer", tool("demo"), ["all"], {}),
    "test": Action("run every test", tool("run_tests"), ["all-tests"], packages.TEST),
    "install": Action("install under DESTDIR and the prefix", tool("install"), ["all"], {}),
    "deb": Action("make a Debian package", tool("deb"), ["all"], packages.DEB),
    "bench": Action(
        "run the benchmark",
        f"{SYSTEM_PYTHON} tests/bench/bench.py",
        ["all", "bench-programs"],
        packages.PYTHON,
    ),
    "lint": Action("run the linters and type checks", tool("lint"), ["all"], packages.LINT),
    "coverage": Action("report what the tests cover", tool("coverage"), [], packages.COVERAGE),
    "fuzz": Action("fuzz every parser", tool("fuzz"), [], packages.FUZZ),
    "abi": Action("compare the library's ABI with its record", tool("abi"), ["all"], packages.ABI),
}
