"""The section on the inclusion of words."""

import argparse
import json
import shlex
import statistics
import tempfile
from pathlib import Path

import tables
import word_families
from session import FBISIM, Session
from timing import Command, Timing

LEAD, DEGREES, FUZZY_SHARE = 10, 10, 10
PEER, FUZZY = "peer", "fuzzy"
WORKLOADS = ["universal:4000", "suffix:12", "suffix:13", "guessing:60", "guessing:70",
             "two_suffixes:12", "two_guesses:70", "rings:13"]


def workload(text: str) -> tuple[str, int]:
    family, _, size = text.partition(":")
    if family not in word_families.FAMILIES or not size.isdigit():
        raise argparse.ArgumentTypeError(
            f"'{text}' is not FAMILY:SIZE, with one of {', '.join(word_families.FAMILIES)}")
    return family, int(size)


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("words").add_argument
    add("--word-workloads", nargs="*", type=workload, default=list(map(workload, WORKLOADS)),
        metavar="FAMILY:SIZE", help=f"default: {' '.join(WORKLOADS)}")
    add("--word-peer", metavar="COMMAND",
        help="gets two .mata files; exits with 0 if the second has all words of the first, else 1")
    add("--word-files", nargs="+", type=Path, default=[], metavar="FILE",
        help="more problems, each as its two files in turn")


def _question(session: Session, pair: list[Path]) -> tuple[Command, int | None]:
    """The command with its exit code, and the length of a word that `accept` has confirmed."""
    def command(exit_code: int) -> Command:
        return session.fbisim("compare", "--words", "included", *pair, "--format", "json",
                              adapter="automaton", exit_code=exit_code)

    run = session.stopwatch.once(command(0))
    word = json.loads(run.output)["word"] if run.output else None
    if word is None:
        return command(0), None
    with tempfile.NamedTemporaryFile("w") as line:
        print(shlex.join(["--", *word]) + " ", file=line, flush=True)
        degrees = [session.stopwatch.once(session.fbisim(
            "accept", file, "--from", line.name, adapter="automaton")).output for file in pair]
    if not all(degrees) or float(degrees[0]) <= float(degrees[1]):
        session.fault(f"accept does not confirm the word for {pair[0].name}")
    return command(1), len(word)


def _race(session: Session, pair: list[Path], fuzzy: list[Path]) -> tuple[str, dict[str, Timing]]:
    own, length = _question(session, pair)
    peer = session.options.word_peer
    others = {PEER: Command([*shlex.split(peer), *map(str, pair)], own.exit_code)} if peer else {}
    timings = session.time(pair[0].name, {FBISIM: own, **(
        {FUZZY: _question(session, fuzzy)[0]} if fuzzy else {})}, others)
    if peer and timings[PEER].failure.split(":")[0] in ("exit 0", "exit 1"):
        session.fault(f"the peer gives another verdict on {pair[0].name}")
    return "holds" if length is None else f"fails at {length:,}", timings


def _generated(session: Session) -> None:
    tables.header("workload", "inclusion", FBISIM, PEER, "peer ÷ fbisim (≥ 1)",
                  f"{DEGREES} degrees", f"÷ crisp (≤ {FUZZY_SHARE})")
    leads = []
    with tempfile.TemporaryDirectory() as folder:
        for family, size in session.options.word_workloads:
            verdict, timings = _race(session, *(
                word_families.write(family, size, count, Path(folder)) for count in (1, DEGREES)))
            lead = tables.ratio(timings.get(PEER), timings[FBISIM])
            leads += [lead] if lead else []
            tables.row(f"{family} {size}", verdict, tables.seconds_and_peak(timings[FBISIM]),
                       tables.seconds_and_peak(timings.get(PEER)), tables.at_least(lead, 1),
                       tables.seconds_and_peak(timings[FUZZY]),
                       tables.at_most(tables.ratio(timings[FUZZY], timings[FBISIM]), FUZZY_SHARE))
    if leads:
        session.remarks.append(f"Geometric mean of peer ÷ fbisim (≥ {LEAD}): "
                               f"{tables.at_least(statistics.geometric_mean(leads), LEAD)}.")


def _given(session: Session, files: list[Path]) -> None:
    if len(files) % 2:
        session.fault("--word-files needs two files for each problem")
        return
    races = [_race(session, files[at:at + 2], []) for at in range(0, len(files), 2)]
    both = [(timings[FBISIM].seconds, timings[PEER].seconds) for _, timings in races
            if tables.ratio(timings.get(PEER), timings[FBISIM])]
    own, other = sum(seconds for seconds, _ in both), sum(seconds for _, seconds in both)
    print()
    tables.header("problems given", "that hold", FBISIM, PEER, f"peer ÷ fbisim (≥ {LEAD})",
                  "at worst (≥ 1)")
    tables.row(str(len(races)), str(sum(verdict == "holds" for verdict, _ in races)),
               tables.figure(sum(timings[FBISIM].seconds for _, timings in races)),
               tables.figure(other or None), tables.at_least(other / own if both else None, LEAD),
               tables.at_least(min((slow / fast for fast, slow in both), default=None), 1))


def words(session: Session) -> None:
    """`compare --words included`, crisp and fuzzy, against --word-peer"""
    tables.heading("Inclusion of words", "`compare --words included`: seconds / peak MiB. A "
                   "failure has the length of its word, which `accept` confirms.")
    if session.options.word_workloads:
        _generated(session)
    if session.options.word_files:
        _given(session, session.options.word_files)
