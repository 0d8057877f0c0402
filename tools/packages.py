"""The Debian packages that each action needs, how to tell that one is there, and how to get it."""

import os
import shutil
import subprocess
import sys

from tools.project import SYSTEM_PYTHON

# Each package, with what shows its presence: a header, a Python module, a program or a path.
# Asking for that, and not dpkg, accepts one that was installed some other way.
BUILD = {
    "gcc": "cc",
    "libc6-dev": "stdio.h",
    "binutils": "objcopy",
    "ninja-build": "ninja",
    "libcjson-dev": "cjson/cJSON.h",
    "libexpat1-dev": "expat.h",
    "libminizip-dev": "minizip/unzip.h",
    "libserd-dev": "serd-0/serd/serd.h",
    "libutf8proc-dev": "utf8proc.h",
    "zlib1g-dev": "zlib.h",
}
PYTHON = {"python3": SYSTEM_PYTHON}
DEB = {"dpkg-dev": "dpkg-shlibdeps"}
TEST = PYTHON | DEB | {
    "libcunit1-dev": "CUnit/CUnit.h",
    "cmake": "cmake",
    "g++": "c++",
    "git": "git",
    "pkgconf": "pkg-config",
    "konclude": "Konclude",
    "locales": "/usr/share/i18n/locales/de_DE",
    "man-db": "man",
    "zsh": "zsh",
    "graphviz": "dot",
    "fonts-liberation2": "/usr/share/fonts/truetype/liberation2",
    "chromium": "chromium",
    "chromium-driver": "chromedriver",
    "firefox-esr": "firefox-esr",
    "python3-biopython": "import Bio",
    "python3-igraph": "import igraph",
    "python3-jsonschema": "import jsonschema",
    "python3-networkx": "import networkx",
    "python3-openpyxl": "import openpyxl",
    "python3-pandas": "import pandas",
    "python3-venv": "import ensurepip",
    "python3-rdflib": "import rdflib",
    "python3-scipy": "import scipy",
    "python3-selenium": "import selenium",
}
CLANG = {"clang": "clang"}
FUZZ = CLANG | {"libclang-rt-dev": "/usr/share/doc/libclang-rt-dev"}
LINT = {
    "libcunit1-dev": TEST["libcunit1-dev"],
    "clang-format": "clang-format",
    "clang-tidy": "clang-tidy",
    "flake8": "/usr/bin/flake8",
    "mypy": "/usr/bin/mypy",
    "python3-numpy": "import numpy",  # for its types
    "eslint": "/usr/bin/eslint",
    # ESLint needs these to print its findings, but Debian only recommends them.
    "node-chalk": "/usr/share/nodejs/chalk",
    "node-js-yaml": "/usr/share/nodejs/js-yaml",
    "node-strip-ansi": "/usr/share/nodejs/strip-ansi",
    "node-text-table": "/usr/share/nodejs/text-table",
    "shellcheck": "shellcheck",
}
COVERAGE = TEST | {"gcovr": "/usr/bin/gcovr"}
ABI = {"abigail-tools": "abidiff"}


def is_present(sign: str) -> bool:
    if sign.endswith(".h"):
        return succeeds(["cc", "-E", "-include", sign, "-xc", os.devnull])
    if sign.startswith("import "):
        test = f"import importlib.util as u; assert u.find_spec({sign.split()[1]!r})"
        return succeeds([SYSTEM_PYTHON, "-c", test])
    return os.path.exists(sign) if sign.startswith("/") else shutil.which(sign) is not None


def succeeds(command: list[str]) -> bool:
    if not shutil.which(command[0]):
        return False
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def require(packages: dict[str, str], install: bool = False) -> None:
    """Returns once all are there. Otherwise exits, naming the command that gets the rest."""
    missing = [name for name, sign in packages.items() if not is_present(sign)]
    if not missing:
        return
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    fetch = ["apt-get", "install", "--yes", "--no-install-recommends", *missing]
    if not install:
        sys.exit(
            f"Missing: {', '.join(missing)}. Add --install-deps to ./configure.py, or run:\n"
            f"    {' '.join(sudo + fetch)}"
        )
    if not all(map(shutil.which, [*sudo, "apt-get"])):
        sys.exit(f"Cannot run apt-get here. Install what Debian calls: {' '.join(missing)}")
    print("Installing", *missing, flush=True)
    unattended = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive"]
    # One unreachable source fails the update, yet the lists that we need may be fine.
    subprocess.run([*unattended, "apt-get", "update", "-qq"], check=False)
    if subprocess.run([*unattended, *fetch, "-qq"], check=False).returncode:
        sys.exit(f"This failed: {' '.join(sudo + fetch)}")
