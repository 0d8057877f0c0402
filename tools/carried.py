"""Gives the wheel's programs their own copies of the libraries that they need, but for glibc."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tools.project import ROOT

FOLDER = "lib/carried"
NOT_CARRIED = re.compile(r"lib(c|m|dl|rt|pthread|gcc_s|fbisim)\.so")


@dataclass(frozen=True)
class Library:
    path: Path
    licences: dict[str, bytes]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout


def needed_by(program: Path) -> dict[str, Path]:
    """Each library by its soname, those that it needs through others included."""
    found = re.findall(r"^\s*(lib\S+) => (/.*) \(", output_of("ldd", program), re.MULTILINE)
    return {name: Path(path) for name, path in found if not NOT_CARRIED.match(name)}


def licences_of(library: Path) -> dict[str, bytes]:
    """Its Debian package's copyright file, and the licences that this cites. Empty if unknown."""
    real = library.resolve()
    try:
        # A package may know the file under /lib or under /usr/lib.
        owners = output_of("dpkg-query", "--search", f"*/{real.parent.name}/{real.name}")
        package = owners.split(":")[0]
        text = Path("/usr/share/doc", package, "copyright").read_bytes()
        cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text.decode(errors="replace"))
        files = {"copyright": text} | {Path(each).name: Path(each).read_bytes() for each in cited}
    except (OSError, subprocess.CalledProcessError):
        return {}
    return {f"{package}/{name}": content for name, content in files.items()}


def find_libraries(programs: list[Path]) -> dict[str, Library]:
    needed = {name: path for program in programs for name, path in needed_by(program).items()}
    found = {name: Library(path, licences_of(path)) for name, path in sorted(needed.items())}
    for name in (name for name in found if not found[name].licences):
        print(f"The wheel does not carry {name}, since dpkg knows no licence for it. Other "
              "machines must have that library.", file=sys.stderr)
    return {name: library for name, library in found.items() if library.licences}


def own_name(soname: str) -> str:
    """A process holds one library of each name. Under the usual one, our copy would be passed over
    for another package's, or be forced on it. The length stays, so nothing in a file moves."""
    return "fbi" + soname.removeprefix("lib")


def renamed(content: bytes, libraries: dict[str, Library]) -> bytes:
    for name in libraries:
        content = content.replace(f"{name}\0".encode(), f"{own_name(name)}\0".encode())
    return content


def wheel_copy(build: Path, path: str, libraries: dict[str, Library]) -> bytes:
    """One of our programs, linked again to look in FOLDER, and without its debugging data."""
    original = (build / path).resolve()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "copy"
        copy.write_bytes(original.read_bytes())
        if needed_by(original):
            link = output_of("ninja", "-t", "commands", "-s", original.relative_to(ROOT))
            search = f"$ORIGIN/{os.path.relpath(FOLDER, os.path.dirname(path))}"
            words = shlex.split(link)
            words[words.index("-o") + 1] = str(copy)
            # The older kind of search path also serves the libraries that libraries need.
            output_of(*words, f"-Wl,--disable-new-dtags,-rpath,{search}")
        output_of("objcopy", "--strip-debug", copy)
        return renamed(copy.read_bytes(), libraries)


def gather(build: Path, paths: list[str]) -> tuple[dict[str, bytes], dict[str, bytes]]:
    """The programs with their libraries, and the licences of those, each by its path."""
    libraries = find_libraries([build / path for path in paths])
    programs = {path: wheel_copy(build, path, libraries) for path in paths}
    licences: dict[str, bytes] = {}
    for name, library in libraries.items():
        programs[f"{FOLDER}/{own_name(name)}"] = renamed(library.path.read_bytes(), libraries)
        licences |= library.licences
    return programs, licences
