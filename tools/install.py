"""Installs under $DESTDIR and the prefix. The tree holds no path of its own, and can be moved."""

import os
import sys
from pathlib import Path

from tools import project
from tools.project import ROOT
from tools.targets import KIT_LIBRARIES

DEFAULT_PREFIX = "/usr/local"
PKG_CONFIG = """\
prefix=${{pcfiledir}}/../..
libdir=${{prefix}}/lib
includedir=${{prefix}}/include
adapterdir=${{libdir}}/fbisim

Name: fbisim
Description: {summary}
Version: {version}
Cflags: -I${{includedir}}
Libs: -L${{libdir}} -lfbisim
Libs.private: -ldl -pthread
"""
KIT_PKG_CONFIG = """\
prefix=${{pcfiledir}}/../..

Name: fbisim-kit
Description: what an adapter for fbisim needs to read text, and to read and write JSON
Version: {version}
Cflags: -I${{prefix}}/include
Libs: -L${{prefix}}/lib -lfbisim-kit -Wl,--gc-sections,--as-needed {libraries}
"""
CMAKE_CONFIG = """\
# For find_package(fbisim). Paths are relative to this file, so that the tree can be moved.
if(TARGET fbisim::fbisim)
  return()
endif()
get_filename_component(_fbisim_prefix "${{CMAKE_CURRENT_LIST_DIR}}" REALPATH)
get_filename_component(_fbisim_prefix "${{_fbisim_prefix}}/../../.." ABSOLUTE)
set(fbisim_ADAPTER_DIR "${{_fbisim_prefix}}/lib/fbisim")

add_library(fbisim::fbisim SHARED IMPORTED)
set_target_properties(fbisim::fbisim PROPERTIES
  IMPORTED_LOCATION "${{_fbisim_prefix}}/lib/libfbisim.so.{version}"
  IMPORTED_SONAME "{soname}")

add_library(fbisim::static STATIC IMPORTED)
set_target_properties(fbisim::static PROPERTIES
  IMPORTED_LOCATION "${{_fbisim_prefix}}/lib/libfbisim.a"
  INTERFACE_LINK_LIBRARIES "-ldl;-pthread")

add_library(fbisim::kit STATIC IMPORTED)
set_target_properties(fbisim::kit PROPERTIES
  IMPORTED_LOCATION "${{_fbisim_prefix}}/lib/libfbisim-kit.a"
  INTERFACE_LINK_LIBRARIES "-Wl,--gc-sections,--as-needed;{library_list}")

set_target_properties(fbisim::fbisim fbisim::static fbisim::kit PROPERTIES
  INTERFACE_INCLUDE_DIRECTORIES "${{_fbisim_prefix}}/include")
unset(_fbisim_prefix)
"""
CMAKE_VERSION = """\
# A release serves a request for any earlier release with the same major number.
set(PACKAGE_VERSION "{version}")
set(PACKAGE_VERSION_COMPATIBLE FALSE)
if(PACKAGE_FIND_VERSION_MAJOR EQUAL {major}
   AND NOT PACKAGE_FIND_VERSION VERSION_GREATER PACKAGE_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
"""
DESCRIPTIONS = {
    "lib/pkgconfig/fbisim.pc": PKG_CONFIG,
    "lib/pkgconfig/fbisim-kit.pc": KIT_PKG_CONFIG,
    "lib/cmake/fbisim/fbisim-config.cmake": CMAKE_CONFIG,
    "lib/cmake/fbisim/fbisim-config-version.cmake": CMAKE_VERSION,
}


def record_prefix(build: Path, prefix: str | None) -> None:
    """The prefix changes no binary, so it is kept beside them and out of the manifest."""
    if prefix is None:
        (build / "prefix").unlink(missing_ok=True)
    else:
        build.mkdir(parents=True, exist_ok=True)
        (build / "prefix").write_bytes(os.fsencode(os.path.abspath(os.path.expanduser(prefix))))


def chosen_prefix(build: Path) -> str:
    record = build / "prefix"
    configured = os.fsdecode(record.read_bytes()) if record.exists() else DEFAULT_PREFIX
    return os.path.abspath(os.environ.get("PREFIX") or configured)


def make_room(path: Path) -> Path:
    """Unlinks an older file, since a running program may have it mapped."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    return path


def list_files(build: Path, prefix: str) -> dict[str, Path]:
    """Maps each path under the prefix to its source."""
    built = ["bin/fbisim-run", "lib/libfbisim.a", f"lib/libfbisim.so.{project.version()}"]
    built += [f"lib/fbisim/{name}.so" for name in project.adapters()]
    files = {path: build / path for path in [*built, *project.GENERATED.values()]}
    if prefix != "/usr":  # zsh looks in vendor-completions only there
        files["share/zsh/site-functions/_fbisim-run"] = files.pop(project.GENERATED["zsh"])
    files["lib/libfbisim-kit.a"] = build / "obj/kit.a"
    files |= {path: ROOT / path for path in project.find("include/*.h")}
    files |= {f"share/fbisim/{path}": ROOT / path for path in project.find("schemas/**/*")}
    manual = project.find("README.md", "LICENSE", "docs/**/*", "examples/**/*")
    return files | {f"share/doc/fbisim/{path}": ROOT / path for path in manual}


def install(build: Path, prefix: str, tree: Path) -> None:
    """Fills `tree`, the folder that is or will become `prefix`."""
    os.umask(0o022)
    for name, source in list_files(build, prefix).items():
        content = source.read_bytes()
        make_room(tree / name).write_bytes(content)
        if name.startswith("bin/") or content.startswith(b"#!"):
            (tree / name).chmod(0o755)
    headers = project.find("include/*.h")
    links = {
        f"lib/{project.soname()}": f"libfbisim.so.{project.version()}",
        "lib/libfbisim.so": project.soname(),
        # The manual links to these.
        "share/doc/fbisim/schemas": "../../fbisim/schemas",
        **{f"share/doc/fbisim/{path}": f"../../../../{path}" for path in headers},
    }
    for name, target in links.items():
        make_room(tree / name).symlink_to(target)
    for name, template in DESCRIPTIONS.items():
        text = template.format(
            summary=project.SUMMARY,
            version=project.version(),
            major=project.version().split(".")[0],
            soname=project.soname(),
            libraries=KIT_LIBRARIES,
            library_list=";".join(KIT_LIBRARIES.split()),
        )
        make_room(tree / name).write_text(text, encoding="utf-8")


def main() -> None:
    build = project.build_folder()
    prefix, staging = chosen_prefix(build), os.environ.get("DESTDIR", "")
    tree = Path(staging + prefix)
    try:
        install(build, prefix, tree)
    except OSError as error:
        sys.exit(
            f"{error.filename or tree}: {error.strerror}. "
            "Install as root, or choose another place with ./configure.py --prefix FOLDER."
        )
    print(f"Installed in {tree}")
    if not staging and prefix == DEFAULT_PREFIX:
        print("Run ldconfig, so that your own programs find libfbisim.")


if __name__ == "__main__":
    main()
