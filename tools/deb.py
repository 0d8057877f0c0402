"""Makes the Debian package, in the build folder."""

import gzip
import hashlib
import shutil
import tempfile
from pathlib import Path

from tools import project
from tools.install import install
from tools.processes import run

CONTROL = """\
Package: fbisim
Version: {version}
Architecture: {architecture}
Maintainer: The fbisim maintainers
Installed-Size: {kibibytes}
Depends: {depends}
Suggests: libcjson-dev, libexpat1-dev, libminizip-dev, libserd-dev, libutf8proc-dev, zlib1g-dev
Section: science
Priority: optional
Description: {summary}
 fbisim finds how alike the states of a fuzzy automaton, transition system or
 Kripke model, the individuals of a fuzzy description logic, or the actors of a
 weighted network are. It also reduces and compares such models.
 .
 This package has the command, the library with its headers, and the adapters.
 The suggested packages are for linking an adapter of your own with the kit.
"""


def find_dependencies(scratch: Path, tree: Path, binaries: list[Path]) -> str:
    """Asks dpkg which packages, from which version on, have the symbols that we use."""
    stub = "Source: fbisim\n\nPackage: fbisim\nArchitecture: any\n"
    (scratch / "debian/control").write_text(stub)
    command = ["dpkg-shlibdeps", "-O", "-xfbisim", f"-l{tree}/usr/lib"]
    return run(*command, *binaries, folder=scratch, capture=True).strip().split("=", 1)[1]


def follow_policy(tree: Path, binaries: list[Path]) -> None:
    usr = tree / "usr"
    run("strip", "--strip-unneeded", "--remove-section=.comment", *binaries)
    run("strip", "--strip-debug", "--enable-deterministic-archives", *sorted(usr.glob("lib/*.a")))
    page = usr / project.GENERATED["man"]
    Path(f"{page}.gz").write_bytes(gzip.compress(page.read_bytes(), mtime=0))
    page.unlink()
    shutil.copy(usr / "share/doc/fbisim/LICENSE", usr / "share/doc/fbisim/copyright")


def write_control_files(scratch: Path, tree: Path, binaries: list[Path], architecture: str) -> None:
    files = sorted(path for path in tree.rglob("*") if path.is_file() and not path.is_symlink())
    version, control = project.version(), tree / "DEBIAN"
    control.mkdir()
    (control / "shlibs").write_text(f"libfbisim {version.split('.')[0]} fbisim (>= {version})\n")
    (control / "triggers").write_text("activate-noawait ldconfig\n")
    sums = [f"{hashlib.md5(f.read_bytes()).hexdigest()}  {f.relative_to(tree)}\n" for f in files]
    (control / "md5sums").write_text("".join(sums), encoding="utf-8")
    description = CONTROL.format(
        version=version,
        architecture=architecture,
        kibibytes=sum(path.stat().st_size // 1024 + 1 for path in files),
        depends=find_dependencies(scratch, tree, binaries),
        summary=project.SUMMARY,
    )
    (control / "control").write_text(description, encoding="utf-8")


def main() -> None:
    build = project.build_folder()
    architecture = run("dpkg", "--print-architecture", capture=True).strip()
    package = build / f"fbisim_{project.version()}_{architecture}.deb"
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder) / "debian/fbisim"
        install(build, "/usr", tree / "usr")
        binaries = [tree / "usr/bin/fbisim-run", tree / f"usr/lib/libfbisim.so.{project.version()}"]
        binaries += sorted(tree.glob("usr/lib/fbisim/*.so"))
        follow_policy(tree, binaries)
        write_control_files(Path(folder), tree, binaries, architecture)
        run("dpkg-deb", "--root-owner-group", "--build", tree, package)


if __name__ == "__main__":
    main()
