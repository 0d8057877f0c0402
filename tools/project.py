"""Where the project's files are. Paths given as text are relative to its root."""

import os
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SUMMARY = "bisimulation and simulation of fuzzy labelled graphs"
SOURCE_FOLDERS = ["formats", "adapters", "plugins", "core", "outputs", "cli", "examples", "tests"]
PUBLIC_HEADERS = ["include/fbisim.h", "include/fbisim_adapter.h"]
# What cli/help/generate/ writes, and where it goes under the build folder and under the prefix.
GENERATED = {
    "man": "share/man/man1/fbisim-run.1",
    "bash": "share/bash-completion/completions/fbisim-run",
    "zsh": "share/zsh/vendor-completions/_fbisim-run",
}
# Debian's own interpreter, which alone sees the python3-* packages that the tests use.
SYSTEM_PYTHON = "/usr/bin/python3"


def version() -> str:
    """The release, as the public header states it."""
    header = (ROOT / PUBLIC_HEADERS[0]).read_text(encoding="utf-8")
    return str(re.findall(r'#define FBISIM_VERSION "(.+)"', header)[0])


def soname() -> str:
    return f"libfbisim.so.{version().split('.')[0]}"


def find(*patterns: str) -> list[str]:
    """The files that match, in an order that no machine changes. Hidden ones are left out."""
    return _relative([path for each in patterns for path in ROOT.glob(each) if path.is_file()])


def folders(*tops: str) -> list[str]:
    """Those of these folders, and of all below them, that exist."""
    return _relative([path for top in tops for path in ROOT.glob(f"{top}/**")])


def adapters() -> list[str]:
    return sorted({Path(source).parent.name for source in find("adapters/*/*.c")} - {"kit"})


def fuzz_targets() -> list[str]:
    return [Path(source).stem.removeprefix("fuzz_") for source in find("tests/fuzz/fuzz_*.c")]


def fuzz_seeds(target: str) -> list[str]:
    return find(f"tests/fixtures/{target}/**/*")


def build_folder() -> Path:
    """That of the variant whose action is running, as an absolute path."""
    return ROOT / os.environ.get("FBISIM_BUILD", "build")


def _relative(paths: list[Path]) -> list[str]:
    relative = {path.relative_to(ROOT) for path in paths}
    return sorted(
        str(path)
        for path in relative
        if not any(part.startswith((".", "__pycache__")) for part in path.parts)
    )
