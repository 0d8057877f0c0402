#!/usr/bin/env python3
"""Writes build.ninja, and then runs an action if one is named."""

import argparse
import os

from tools import install, packages
from tools.actions import ACTIONS
from tools.project import ROOT
from tools.targets import Settings, Targets
from tools.variants import VARIANTS


def parse_arguments() -> argparse.Namespace:
    actions = [f"  {name:10}{action.help}" for name, action in ACTIONS.items()]
    variants = [f"  {name:10}{variant.help}" for name, variant in VARIANTS.items()]
    parser = argparse.ArgumentParser(
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="\n".join(["actions (also for ninja):", *actions, "", "variants:", *variants]),
    )
    add = parser.add_argument
    add("action", nargs="?", choices=ACTIONS, metavar="ACTION", help="see below")
    add("--install-deps", action="store_true", help="install the Debian packages that are missing")
    add("--prefix", metavar="FOLDER", help=f"where to install (default: {install.DEFAULT_PREFIX})")
    add("--variant", choices=VARIANTS, metavar="NAME", help="build in build/NAME; see below")
    add("--cc", default="", metavar="COMPILER", help="build in build/custom with this compiler")
    add("--cflags", default="", metavar="FLAGS", help="likewise, adding flags: --cflags=-Werror")
    add("--ldflags", default="", metavar="FLAGS", help="likewise, adding flags for the linker")
    add("--regenerate", action="store_true", help=argparse.SUPPRESS)  # how Ninja calls us
    arguments = parser.parse_args()
    customised = arguments.cc or arguments.cflags or arguments.ldflags
    if customised and arguments.variant == "default":
        parser.error("the default variant takes no compiler or flags: leave out --variant")
    arguments.variant = arguments.variant or ("custom" if customised else "default")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    variant = VARIANTS[arguments.variant]
    settings = Settings(variant, arguments.cc, arguments.cflags, arguments.ldflags)
    Targets(settings).manifest.save(ROOT / variant.manifest)
    needed = packages.BUILD | (ACTIONS[arguments.action].packages if arguments.action else {})
    if variant.compiler == "clang":
        needed |= packages.FUZZ if variant.instrumentation else packages.CLANG
    packages.require(needed, arguments.install_deps)
    if arguments.regenerate:
        return
    # Naming an action, as in "./configure.py install", keeps the prefix that was chosen before.
    if arguments.prefix is not None or not arguments.action:
        install.record_prefix(ROOT / variant.folder, arguments.prefix)
    ninja = ["ninja"] if variant.name == "default" else ["ninja", "-f", variant.manifest]
    if not arguments.action:
        print(f"Wrote {variant.manifest}. To build, run:", *ninja)
        return
    os.chdir(ROOT)
    os.execvp("ninja", [*ninja, arguments.action])


if __name__ == "__main__":
    main()
