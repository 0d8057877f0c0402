#!/usr/bin/python3
"""Times fbisim as a whole process, beside any peers, and prints Markdown tables.

The exit code is 1 if fbisim fails or two counts of classes differ. A missed target is marked in
its table. Generated files stay in BUILD/bench/cache:
those of 10,000,000 vertices take about 25 GB.
"""

import argparse
import os
import re
import shlex
import sys
from collections.abc import Callable
from pathlib import Path

import limits
import ontologies
import pairs
import python_package
import questions
import races
import roles
import runs
import silent
import triples
import words
from session import COUNT_PATTERN, FBISIM, Peer, Session
from timing import Stopwatch
from workloads import FAMILIES

SECTIONS: dict[str, Callable[[Session], None]] = {
    section.__name__: section
    for section in (races.families, questions.questions, runs.named, triples.triples, runs.uses,
                    runs.startup, races.fixpoint, races.growth, limits.refusals, limits.awkward,
                    pairs.matrices, words.words, roles.roles, silent.silent,
                    ontologies.axioms, python_package.python)
}

PEERS_HELP = f"""\
peers:
  COMMAND is split into words as by a shell, but no shell runs it. The path of an .aut file
  replaces each {{}}, or else becomes the last word. Its header is spaced as "des (0, 2, 3)", and
  a fuzzy transition has its degree as a fourth field.

  A peer's count of classes is the last match of {COUNT_PATTERN} in its standard output
  followed by its standard error. --count gives another pattern, with the number in its one group.

  A peer that knows no degrees is marked with --crisp-only, and sits out the fuzzy workloads.
  A run that a peer fails is reported, and left out of the means.

  The peer named "baseline" is the one that the time targets are stated against. "Fastest peer"
  means the fastest of the others, workload by workload.

example:
  bench.py --only families --peer 'other=other-tool --count {{}}' --crisp-only other
  BENCH_ARGS='--only startup' ninja bench
"""


def assignment(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name or not value:
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=VALUE")
    return name, value


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    sections = "".join(f"  {name:10}{section.__doc__}\n" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(description=__doc__,
                                     epilog=f"sections:\n{sections}\n{PEERS_HELP}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--build", type=Path, default=Path(os.environ.get("FBISIM_BUILD", "build")),
        help="the build folder (default: $FBISIM_BUILD, or build)")
    add("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS), metavar="SECTION",
        help="the sections to run (default: all)")
    add("--families", nargs="+", choices=FAMILIES, default=FAMILIES, metavar="FAMILY",
        help=f"some of: {', '.join(FAMILIES)}")
    add("--size", type=positive, default=1_000_000, metavar="N",
        help="vertices (default: 1000000)")
    add("--sizes", nargs="+", type=positive, default=[10_000, 100_000, 1_000_000], metavar="N",
        help="vertices for growth (default: 10000 100000 1000000)")
    add("--fixpoint-sizes", nargs="+", type=positive, default=[1000, 3000], metavar="N",
        help="vertices for the fixpoint (default: 1000 3000)")
    add("--runs", type=positive, default=5, metavar="N",
        help="runs to take the median of (default: 5)")
    add("--timeout", type=float, default=120, metavar="SECONDS",
        help="when a run counts as failed (default: 120)")
    add("--threads", metavar="N", help="passed to fbisim-run")
    add("--plot", type=Path, metavar="FILE",
        help="where growth puts its SVG (default: BUILD/bench/growth.svg)")
    add("--peer", action="append", type=assignment, default=[], metavar="NAME=COMMAND",
        help="another program to time")
    add("--crisp-only", action="append", default=[], metavar="NAME",
        help="this peer cannot read degrees")
    add("--count", action="append", type=assignment, default=[], metavar="NAME=REGEX",
        help="how to find this peer's count of classes")
    pairs.add_options(parser)
    words.add_options(parser)
    roles.add_options(parser)
    silent.add_options(parser)
    ontologies.add_options(parser)
    return parser


def make_peers(parser: argparse.ArgumentParser, options: argparse.Namespace) -> list[Peer]:
    commands, patterns = dict(options.peer), dict(options.count)
    if FBISIM in commands or len(commands) < len(options.peer):
        parser.error(f"each --peer needs a name of its own, other than {FBISIM}")
    for name in {*options.crisp_only, *patterns} - commands.keys():
        parser.error(f"no --peer is named {name}")
    try:
        if any(re.compile(pattern).groups != 1 for pattern in patterns.values()):
            parser.error("a --count pattern needs exactly one group")
        return [Peer(name, shlex.split(command), name in options.crisp_only,
                     patterns.get(name, COUNT_PATTERN)) for name, command in commands.items()]
    except (re.error, ValueError) as error:
        parser.error(f"a --count pattern or a --peer command is malformed: {error}")


def machine() -> str:
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    setting = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    huge = re.search(r"\[(\w+)\]", setting.read_text()) if setting.exists() else None
    return (f"{found[1] if found else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, "
            f"{memory:.0f} GiB, transparent huge pages: {huge[1] if huge else 'none'}")


def main() -> int:
    parser = make_parser()
    options = parser.parse_args()
    build = options.build.resolve()
    peers = make_peers(parser, options)
    for program in ("bin/fbisim-run", "bench/generate", "bench/fixpoint", "bench/measure"):
        if not (build / program).exists():
            parser.error(f"{build / program} is missing: `ninja bench` builds it")
    session = Session(build, Stopwatch(build / "bench" / "measure", options.runs, options.timeout),
                      peers, options.size, options.sizes, options.fixpoint_sizes, options.families,
                      options.plot or build / "bench" / "growth.svg",
                      ["--threads", options.threads] if options.threads else [], options)
    print(f"# fbisim benchmark\n\n{machine()}.\n"
          f"Each time is the median of {options.runs} runs of a whole process, taken in turn.")
    for name in options.only:
        SECTIONS[name](session)
        print("".join(f"\n- {remark}" for remark in session.remarks), flush=True)
        session.remarks.clear()
    return 1 if session.faults else 0


if __name__ == "__main__":
    sys.exit(main())
