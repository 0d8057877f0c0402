"""Compares the library's ABI with the one on record, using libabigail."""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from tools import project
from tools.processes import run
from tools.project import ROOT

RECORD = "tests/compatibility/libfbisim.abi"


def describe(output: Path) -> None:
    """Writes what the public headers show of the library, and nothing about this machine."""
    run(
        "abidw",
        *(word for header in project.PUBLIC_HEADERS for word in ("--header-file", header)),
        "--drop-private-types",
        "--exported-interfaces-only",
        "--no-architecture",
        "--no-corpus-path",
        "--no-comp-dir-path",
        "--no-elf-needed",
        "--no-show-locs",
        "--type-id-style",
        "hash",
        "--out-file",
        output,
        project.build_folder() / "lib/libfbisim.so",
    )


def freeze_headers() -> None:
    """Keeps this release's headers. Those of earlier releases stay as they are."""
    release = ".".join(project.version().split(".")[:2])
    folder = ROOT / "tests/compatibility" / release / "include"
    folder.mkdir(parents=True, exist_ok=True)
    for header in project.find("include/*.h"):
        shutil.copy(ROOT / header, folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--record", action="store_true", help="replace the record, for a release")
    if parser.parse_args().record:
        describe(ROOT / RECORD)
        freeze_headers()
        print(f"Recorded the ABI and the headers of {project.version()}.")
        return
    current = project.build_folder() / "libfbisim.abi"
    describe(current)
    if subprocess.run(["abidiff", RECORD, current], cwd=ROOT, check=False).returncode:
        sys.exit(
            f"The ABI differs from {RECORD}. If docs/building.md allows the change, raise "
            "FBISIM_VERSION and run: ABI_ARGS=--record ninja abi"
        )
    print("The ABI is as recorded.")


if __name__ == "__main__":
    main()
