"""The section on answers that are matrices: simulation, and the Łukasiewicz and product logics."""

import argparse
import json
import re
import shlex
import statistics
import subprocess
from collections.abc import Sequence
from pathlib import Path

import tables
from session import FBISIM, Peer, Session
from timing import Command, Timing
from workloads import cached

MEAN_LEAD, WORST_LEAD, CRISP_LEAD = 5, 2, 10
SPARE_MIB, PAIR_BYTES, CRISP_PAIR_BYTES = 32, 17, 0.5
PEER = "peer"
QUESTIONS = (("godel", "simulation"), ("lukasiewicz", "bisimulation"), ("product", "bisimulation"))


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("matrices", "Both peers print `ones N`: the pairs at 1.")
    add = group.add_argument
    add("--matrix-sizes", nargs="*", type=int, default=[2000, 5000], metavar="N",
        help="vertices of the fuzzy workloads (default: 2000 5000)")
    add("--matrix-baseline", metavar="COMMAND",
        help="gets an .aut file, a logic, `simulation` or `bisimulation`, and a discount")
    add("--simulation-size", type=int, default=10_000, metavar="N",
        help="vertices of the crisp workloads (default: 10000)")
    add("--simulation-peer", metavar="COMMAND",
        help="gets a crisp .aut file to find the simulation of")
    add("--simulation-file", action="append", type=Path, default=[], metavar="FILE",
        help="another crisp .aut file for that race")


def _generated(session: Session, family: str, vertices: int, degrees: int) -> Path:
    generator = session.programs / "generate"

    def write(path: Path) -> None:
        with path.open("wb") as output:
            subprocess.run([str(generator), family, str(vertices), "--degrees", str(degrees)],
                           stdout=output, check=True)

    return cached(session.programs, f"{family}-{vertices}-{degrees}.aut", write, generator)


def _race(session: Session, file: Path, flags: Sequence[str], pair_bytes: float,
          peer: Command | None) -> tuple[list[str], float | None]:
    """The cells of a row, and how many times faster fbisim was than the peer."""
    title = " ".join([file.name, *flags])
    merged = session.stopwatch.once(session.fbisim("summary", file, "--crisp", "--format", "json"))
    command = session.fbisim("summary", file, "--format", "json", *flags)
    timings = session.time(title, {FBISIM: command}, {PEER: peer} if peer else {})
    own, other = timings[FBISIM], timings.get(PEER)
    classes = 0 if merged.failure else json.loads(merged.output)["classes"]
    ones = 0 if own.failure else json.loads(own.output)["pairs"]
    # Under Gödel a discount decides ties, which a peer that does not round it may miss.
    comparable = not {"--simulation", "--discount"} <= set(flags)
    if other and not other.failure and not own.failure and comparable:
        found = re.findall(r"\bones:? +(\d+)", other.output)
        if found[-1:] != [str(ones)]:
            session.fault(f"on {title}, fbisim found {ones} pairs at 1, and its peer {found[-1:]}")
    # What merging crisp-bisimilar vertices takes stands for the model.
    budget = SPARE_MIB + merged.peak_mib + pair_bytes * classes**2 / 2**20
    return ([f"{classes:,}", f"{ones:,}", tables.seconds_and_peak(own),
             tables.seconds_and_peak(other), tables.memory_share(own, budget)],
            tables.ratio(other, own))


def _peer(command: str | None, file: Path, *arguments: str) -> Command | None:
    if not command:
        return None
    return Command([*Peer(PEER, shlex.split(command)).command(file).arguments, *arguments])


def _header(peer: str, lead: int) -> None:
    tables.header("workload", "classes", "pairs at 1", FBISIM, peer, "memory budget, MiB",
                  f"{peer} ÷ time (≥ {lead})")


def _fuzzy(session: Session, options: argparse.Namespace) -> None:
    tables.heading("Fuzzy matrices", "`summary` with 100 degrees: seconds / peak MiB.")
    _header("baseline", WORST_LEAD)
    leads = []
    for family, size in ((family, size) for size in options.matrix_sizes
                         for family in ("scatter", "forest", "dag")):
        file = _generated(session, family, size, 100)
        for logic, kind, discount in ((*asked, discount) for asked in QUESTIONS
                                      for discount in ("1", "0.5")):
            flags = ["--simulation"] if kind == "simulation" else ["--logic", logic]
            flags += ["--discount", discount] * (discount != "1")
            cells, lead = _race(session, file, flags, PAIR_BYTES,
                                _peer(options.matrix_baseline, file, logic, kind, discount))
            tables.row(f"{family} {size:,}, `{' '.join(flags)}`", *cells,
                       tables.at_least(lead, WORST_LEAD))
            leads += [lead] if lead else []
    if leads:
        print(f"\nGeometric mean of baseline ÷ time (≥ {MEAN_LEAD}): "
              f"{tables.at_least(statistics.geometric_mean(leads), MEAN_LEAD)}")


def _crisp(session: Session, options: argparse.Namespace) -> None:
    tables.heading("Crisp simulation", "`summary --simulation`: seconds / peak MiB.")
    _header(PEER, CRISP_LEAD)
    files = [_generated(session, family, options.simulation_size, 1)
             for family in ("scatter", "processes", "forest", "chain")]
    for file in [*files, *options.simulation_file]:
        cells, lead = _race(session, file, ["--simulation"], CRISP_PAIR_BYTES,
                            _peer(options.simulation_peer, file))
        tables.row(file.stem.removesuffix("-1"), *cells, tables.at_least(lead, CRISP_LEAD))


def _large(session: Session) -> None:
    tables.heading(f"Matrices within models of {session.size:,} vertices", "Seconds / peak MiB.")
    tables.header("question", FBISIM)
    clones = _generated(session, "clones", session.size, 1)
    scatter = _generated(session, "scatter", session.size, 100)

    def reduce(path: Path) -> None:
        subprocess.run(session.fbisim("reduce", clones, "--format", "aut", "-o", path).arguments,
                       capture_output=True, check=True)

    reduced = cached(session.programs, f"{clones.stem}-reduced.aut", reduce, clones)
    for title, command in {
        "`compare --simulation` of clones with its reduction":
            session.fbisim("compare", clones, reduced, "--simulation"),
        "`degree --logic product --depth 2` on scatter":
            session.fbisim("degree", scatter, "0", "1", "--logic", "product", "--depth", "2"),
        "`nearest --logic product --discount 0.8 --depth 2` on scatter":
            session.fbisim("nearest", scatter, "0", "--logic", "product", "--discount", "0.8",
                           "--depth", "2"),
        "`nearest --each --discount 0.8 --depth 3` on scatter":
            session.fbisim("nearest", "--each", scatter, "--discount", "0.8", "--depth", "3",
                           "--format", "csv", "-o", "/dev/null"),
    }.items():
        timing: Timing = session.time(title, {FBISIM: command})[FBISIM]
        tables.row(title, tables.seconds_and_peak(timing))


def matrices(session: Session) -> None:
    """simulation and the arithmetic logics, against their own peers"""
    _fuzzy(session, session.options)
    _crisp(session, session.options)
    _large(session)
