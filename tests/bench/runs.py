"""The sections that time other inputs and commands than `summary` on an .aut file."""

import json
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

import tables
from session import BASELINE, FBISIM, Session
from timing import Command, Timing
from workloads import Workload, cached

# The two graphs of the paper's first example, side by side.
PAPER_EXAMPLE = {
    "kind": "flts",
    "labels": {"p": {"a": 1, "b": 0.7, "c": 0.8, "d": 1, "e": 0.7, "f": 0.8}},
    "transitions": [["a", "r", "b", 0.6], ["a", "r", "c", 1],
                    ["d", "r", "e", 1], ["d", "r", "f", 0.8]],
}
START_UP_RUNS = 40  # for each of --runs, since a millisecond is noisy
START_UP_TARGET = 4
JOB_TITLES = (FBISIM, BASELINE, "time ÷ baseline", "target")


def _beside_baseline(session: Session, title: str, command: Command, reference: Workload,
                     target: float) -> tuple[Timing, list[str]]:
    """Races `command` against the baseline on `reference`, and gives the cells of JOB_TITLES."""
    file = reference.file(session.programs)
    timings = session.time(title, {FBISIM: command},
                           {peer.name: peer.command(file) for peer in session.baseline})
    own, baseline = timings[FBISIM], timings.get(BASELINE)
    return own, [tables.seconds_and_peak(own), tables.seconds_and_peak(baseline),
                 tables.at_most(tables.ratio(own, baseline), target), f"≤ {target:g}"]


def named(session: Session) -> None:
    """scatter with named vertices, as TSV and as JSON"""
    tables.heading(f"Named vertices: scatter at {session.size:,} vertices",
                   "`summary`, beside the baseline on the .aut file: seconds / peak MiB.")
    tables.header("format", *JOB_TITLES, "memory budget, MiB")
    numbered = Workload("scatter", session.size)
    expected = session.count(numbered.file(session.programs))
    for format_name, target in (("tsv", 1.2), ("json", 3)):
        workload = replace(numbered, format=format_name)
        file = workload.file(session.programs)
        counts = session.count(file)
        if counts != expected:
            session.fault(f"{file.name} has {counts}, and its .aut file {expected}")
        own, cells = _beside_baseline(session, file.name, session.fbisim("summary", file),
                                      numbered, target)
        tables.row(format_name.upper(), *cells,
                   tables.memory_share(own, workload.budget_mib(counts.edges)))


def uses(session: Session) -> None:
    """reduce, explain and --depth 3 on clones"""
    tables.heading(f"Other commands: clones at {session.size:,} vertices",
                   "Beside the baseline's partition of the same file: seconds / peak MiB.")
    tables.header("command", *JOB_TITLES)
    crisp, fuzzy = Workload("clones", session.size), Workload("clones", session.size, fuzzy=True)
    file = crisp.file(session.programs)
    classes = session.count(file).classes
    with tempfile.TemporaryDirectory(dir=session.programs) as folder:
        quotient = Path(folder) / "quotient.aut"
        for title, arguments, workload, target in (
            ("`reduce`", ["reduce", str(file), "-o", str(quotient)], crisp, 2),
            ("`explain` 0 1", ["explain", str(file), "0", "1"], crisp, 4),
            ("`summary --depth 3`, fuzzy",
             ["summary", str(fuzzy.file(session.programs)), "--depth", "3"], fuzzy, 4),
        ):
            _, cells = _beside_baseline(session, title, session.fbisim(*arguments), workload,
                                        target)
            tables.row(title, *cells)
        if quotient.exists() and session.count(quotient).classes != classes:
            session.fault(f"the quotient of {file.name} does not have its {classes} classes")


def startup(session: Session) -> None:
    """the paper's example, against a program that does nothing"""
    tables.heading("Start-up", "The partition of the paper's example, as a whole process.")
    tables.header("command", "milliseconds", f"time ÷ `true` (≤ {START_UP_TARGET})")
    file = cached(session.programs, "paper.json",
                  lambda path: path.write_text(json.dumps(PAPER_EXAMPLE)), Path(__file__))
    told = session.fbisim(file)
    own = {"`fbisim-run --adapter flts`": told,
           "`fbisim-run`, finding the adapter": Command(told.arguments[:2])}
    many = replace(session.stopwatch, runs=session.stopwatch.runs * START_UP_RUNS)
    timings = many.race({"`true`": Command([shutil.which("true") or "true"]), **own})
    for title, timing in timings.items():
        if timing.failure:
            session.fault(f"{title} failed on the paper's example: {timing.failure}")
        tables.row(title, tables.seconds(replace(timing, seconds=timing.seconds * 1000)),
                   tables.at_most(tables.ratio(timing, timings["`true`"]), START_UP_TARGET))
