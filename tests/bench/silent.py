"""The section that times branching bisimulation."""

import argparse
import json
import shlex
import statistics
from pathlib import Path

import silent_families
import tables
from session import FBISIM, Counts, Peer, Session
from timing import Command, Timing
from workloads import cached

# The others are shapes that make simpler methods quadratic. They have no targets.
MEAN_FAMILIES = ("buffers", "alternation", "fan", "stutter", "tangle")
MEAN_SPEEDUP, MEMORY_SHARE, FUZZY_SHARE, GROWTH = 4, 1.25, 5, 20
MEMORY_PEER = "merc"


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--silent-families", nargs="+", choices=silent_families.FAMILIES, metavar="FAMILY",
        default=list(silent_families.FAMILIES),
        help=f"some of: {', '.join(silent_families.FAMILIES)}")
    add("--silent-peer", action="append", default=[], metavar="NAME=COMMAND",
        help="a program for crisp branching bisimulation, with tau silent; memory is held against "
             f"the one named {MEMORY_PEER}")


def _file(session: Session, family: str, size: int, degrees: int) -> Path:
    return cached(session.programs, f"silent-{family}-{size}-{degrees}.aut",
                  lambda path: silent_families.write(path, family, size, degrees),
                  Path(silent_families.__file__))


def _summary(session: Session, file: Path) -> Command:
    return session.fbisim("summary", file, "--silent", "tau", "--format", "json")


def _race(session: Session, family: str, peers: list[Peer]) -> dict[str, Timing]:
    tenth = max(session.size // 10, 1)
    crisp = _file(session, family, session.size, 1)
    files = {FBISIM: crisp, "hundred": _file(session, family, session.size, 100),
             "million": _file(session, family, session.size, 10**6),
             "small": _file(session, family, tenth, 1),
             "small hundred": _file(session, family, tenth, 100)}
    return session.time(family, {name: _summary(session, file) for name, file in files.items()},
                        {peer.name: peer.command(crisp) for peer in peers})


def silent(session: Session) -> None:
    """--silent: branching bisimulation, crisp beside its peers, and with many degrees"""
    peers = [Peer(name, shlex.split(command))
             for name, _, command in (text.partition("=") for text in session.options.silent_peer)]
    tables.heading(f"Silent steps at {session.size:,} vertices",
                   "`summary --silent tau`: seconds / peak MiB. Peers get the crisp file. Growth "
                   "is from a tenth of the size, crisp and with 100 degrees.")
    tables.header("family", "classes", FBISIM, *(peer.name for peer in peers),
                  "fastest peer ÷ fbisim (≥ 1)", f"memory ÷ {MEMORY_PEER} (≤ {MEMORY_SHARE})",
                  "100 degrees", f"÷ crisp (≤ {FUZZY_SHARE})", "a million degrees",
                  f"growth (≤ {GROWTH})")
    speedups = []
    for family in session.options.silent_families:
        timings = _race(session, family, peers)
        own = timings[FBISIM]
        if own.failure:
            continue
        counts = Counts(classes=json.loads(own.output)["classes"])
        for peer in peers:
            session.check(family, peer, timings[peer.name], counts)
        speedup = min(filter(None, (tables.ratio(timings[peer.name], own) for peer in peers)),
                      default=None)
        lean = timings.get(MEMORY_PEER)
        memory = own.peak_mib / lean.peak_mib if lean and not lean.failure else None
        fuzzy = tables.ratio(timings["hundred"], own)
        growth = (tables.ratio(own, timings["small"]),
                  tables.ratio(timings["hundred"], timings["small hundred"]))
        has_targets = family in MEAN_FAMILIES
        speedups += [speedup] if speedup and has_targets else []
        tables.row(family, f"{counts.classes:,}", tables.seconds_and_peak(own),
                   *(tables.seconds_and_peak(timings[peer.name]) for peer in peers),
                   tables.at_least(speedup, 1), tables.at_most(memory, MEMORY_SHARE),
                   tables.seconds(timings["hundred"]),
                   tables.at_most(fuzzy, FUZZY_SHARE) if has_targets else tables.figure(fuzzy),
                   tables.seconds(timings["million"]),
                   ", ".join(tables.at_most(each, GROWTH) for each in growth))
    if speedups:
        mean = tables.at_least(statistics.geometric_mean(speedups), MEAN_SPEEDUP)
        session.remarks.append(f"Fastest peer ÷ fbisim (≥ {MEAN_SPEEDUP}) is {mean} in the "
                               f"geometric mean of {len(speedups)} families.")
