"""The build backend of the Python package (PEP 517): a wheel, and a source archive."""

import base64
import hashlib
import io
import os
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

from tools import carried, project
from tools.project import ROOT

NAME = f"fbisim-{project.version()}"
OPTIONAL = ["igraph", "networkx", "numpy", "pandas", "scipy"]
FOLDERS = [*project.SOURCE_FOLDERS, "docs", "include", "python", "schemas", "tools"]
FILES = ["LICENSE", "README.md", "configure.py", "pyproject.toml"]
# A fixed date makes the same sources give the same archive. A zip file knows none before 1980.
DATE, DATE_SECONDS = (1980, 1, 2, 0, 0, 0), 315619200


def metadata() -> bytes:
    fields = [
        "Metadata-Version: 2.1",
        "Name: fbisim",
        f"Version: {project.version()}",
        f"Summary: {project.SUMMARY}",
        "License: MIT",
        "Requires-Python: >=3.10",
        "Classifier: Operating System :: POSIX :: Linux",
        "Classifier: Typing :: Typed",
        "Provides-Extra: all",
        *(f'Requires-Dist: {name}; extra == "all"' for name in OPTIONAL),
        "Description-Content-Type: text/markdown",
    ]
    return "\n".join([*fields, "", ""]).encode() + (ROOT / "README.md").read_bytes()


def compile_native() -> tuple[dict[str, bytes], dict[str, bytes]]:
    """The command, the library, the adapters and all that they need, laid out so that they find
    each other. And the licences of what is not ours."""
    for command in [sys.executable, "configure.py"], ["ninja", "all"]:
        if subprocess.run(command, cwd=ROOT, check=False).returncode:
            sys.exit("fbisim's C library could not be built; the cause is above.")
    paths = ["bin/fbisim-run", f"lib/{project.soname()}"]
    paths += [f"lib/fbisim/{name}.so" for name in project.adapters()]
    return carried.gather(ROOT / "build", paths)


def record_line(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{path},sha256={digest},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    # The package calls the library through ctypes, so one wheel serves every Python 3.
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    about = f"{NAME}.dist-info"
    programs, licences = compile_native()
    native = {f"fbisim/native/{path}": content for path, content in programs.items()}
    files = {
        path.removeprefix("python/"): (ROOT / path).read_bytes()
        for path in project.find("python/fbisim/*")
    }
    files |= {f"{about}/licenses/{path}": content for path, content in licences.items()}
    files |= native | {
        f"{about}/METADATA": metadata(),
        f"{about}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{about}/entry_points.txt": b"[console_scripts]\nfbisim-run = fbisim._command:main\n",
        f"{about}/WHEEL": (
            f"Wheel-Version: 1.0\nGenerator: fbisim\nRoot-Is-Purelib: false\nTag: {tag}\n"
        ).encode(),
    }
    record = "".join(record_line(*item) for item in files.items())
    files[f"{about}/RECORD"] = f"{record}{about}/RECORD,,\n".encode()
    name = f"{NAME}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path, DATE)
            entry.external_attr = (0o100755 if path in native else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    paths = FILES + project.find(*(f"{each}/**/*" for each in FOLDERS))
    files = {"PKG-INFO": metadata()} | {path: (ROOT / path).read_bytes() for path in paths}
    name = f"{NAME}.tar.gz"
    with tarfile.open(Path(sdist_directory) / name, "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{path}")
            entry.size, entry.mtime = len(content), DATE_SECONDS
            entry.mode = 0o755 if os.access(ROOT / path, os.X_OK) else 0o644
            archive.addfile(entry, io.BytesIO(content))
    return name
