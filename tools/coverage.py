"""Runs the tests with gcov's counters, and reports the lines and branches that they reach."""

import json
import os
import sys

from tools.processes import build_variant, run

AREAS = ["core/", "plugins/", "formats/", "adapters/", "outputs/", "cli/"]
LEAST_CORE_LINES = 98.0  # per cent


def percentage(files: list[dict[str, int]], kind: str) -> float:
    total = sum(file[f"{kind}_total"] for file in files)
    return 100 * sum(file[f"{kind}_covered"] for file in files) / total if total else 0


def main() -> None:
    build = build_variant("coverage", "all-tests")
    for counters in build.rglob("*.gcda"):
        counters.unlink()
    os.environ["FBISIM_BUILD"] = str(build)
    run(sys.executable, "-m", "tools.run_tests", *sys.argv[1:])
    page, summary = build / "report/index.html", build / "report/summary.json"
    page.parent.mkdir(exist_ok=True)
    run(
        "/usr/bin/gcovr",
        *(f"--filter={area}" for area in AREAS),
        f"--html-details={page}",
        f"--json-summary={summary}",
        *(build / "obj" / area for area in AREAS),
    )
    files = json.loads(summary.read_text(encoding="utf-8"))["files"]
    areas = {area: [file for file in files if file["filename"].startswith(area)] for area in AREAS}
    print(f"{'':10}{'lines':>8}{'branches':>10}")
    for area, own in areas.items():
        print(f"{area:10}{percentage(own, 'line'):7.1f}%{percentage(own, 'branch'):9.1f}%")
    print(f"Each line is shown in {page}")
    if percentage(areas["core/"], "line") < LEAST_CORE_LINES:
        sys.exit(f"The tests must reach {LEAST_CORE_LINES:g}% of the lines in core/.")


if __name__ == "__main__":
    main()
