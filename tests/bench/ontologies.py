"""The section that times `reduce --keep-axioms` against `summary`, and a reasoner before and after.

The Lehigh University Benchmark (Guo, Pan and Heflin) comes from the examples of Debian's konclude.
"""

import argparse
import re
import shlex
from pathlib import Path

import tables
from session import Session
from timing import Command
from workloads import cached

EXAMPLES = Path("/usr/share/doc/konclude/examples/Tests")
FACTS, AXIOMS = EXAMPLES / "lubm-univ-bench-data-1.ttl", EXAMPLES / "lubm-univ-bench.owl.xml"
CHOICE = """@prefix ub: <http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#> .
ub:Student rdfs:subClassOf [ owl:unionOf ( ub:GraduateStudent ub:UndergraduateStudent ) ] .
"""
TARGET = 2


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--copies", type=int, default=50, metavar="N",
        help="copies of LUBM's facts for axioms, or 0 for none (default: 50)")
    add("--ontology", action="append", type=Path, default=[], metavar="FILE",
        help="another knowledge base for axioms")
    add("--reasoner", metavar="COMMAND",
        help="timed on each --ontology and on its reduction, whose path replaces {}")


def _write_copies(count: int, path: Path) -> None:
    """Each copy has universities of its own."""
    text = FACTS.read_text()
    with path.open("w") as output:
        for copy in range(count):
            output.write(re.sub(r"(University\d+)\.edu", rf"\1.c{copy}.edu", text))


def _write_datatypes(count: int, path: Path) -> None:
    with path.open("w") as output:
        for number in range(count):
            output.write(
                f"(define-fuzzy-concept N{number} triangular(0, {count}, {number - 1}, "
                f"{number}, {number + 1}))\n(define-concept C{number} (some f N{number}))\n"
                f"(instance a{number} (= f {number}))\n")


def _row(session: Session, title: str, file: Path, more: list[Path], reasoner: str | None) -> None:
    small = session.programs / "cache" / "small.txt"
    small.parent.mkdir(exist_ok=True)
    others = [word for path in more for word in ("--axioms", str(path))]
    timings = session.time(title, {
        "summary": session.fbisim("summary", file, adapter="falc"),
        "reduce": session.fbisim("reduce", "--keep-axioms", file, *others, "-o", small,
                                 adapter="falc")})
    summary, reduce = timings.values()
    if summary.failure or reduce.failure:
        return
    cells = ["", ""]
    if reasoner:
        # Konclude tells a syntax by its extension.
        suffix = {b"<": ".owl.xml", b"%": ".fdl"}.get(small.read_bytes()[:1], ".ttl")
        small = small.replace(small.with_suffix(suffix))
        runs = session.time(title, {}, {
            name: Command([word.replace("{}", str(path)) for word in shlex.split(reasoner)])
            for name, path in (("reasoner", file.resolve()), ("reasoner, reduced", small))})
        cells = [tables.seconds_and_peak(timing) for timing in runs.values()]
    tables.row(title, " → ".join(re.findall(r"([\d,]+) individuals? and", reduce.errors)),
               tables.seconds_and_peak(summary), tables.seconds_and_peak(reduce),
               tables.at_most(tables.ratio(reduce, summary), TARGET),
               tables.at_most(reduce.peak_mib / summary.peak_mib, TARGET), *cells)


def axioms(session: Session) -> None:
    """reduce --keep-axioms on LUBM and on each --ontology, against summary"""
    options = session.options
    tables.heading("Keeping axioms", "Seconds / peak MiB.")
    tables.header("knowledge base", "individuals", "summary", "reduce", f"time ÷ (≤ {TARGET})",
                  f"memory ÷ (≤ {TARGET})", "reasoner", "reasoner, reduced")
    if options.copies and FACTS.exists():
        copies = cached(session.programs, f"lubm-{options.copies}.ttl",
                        lambda path: _write_copies(options.copies, path), FACTS)
        choice = cached(session.programs, "lubm-choice.ttl", lambda path: path.write_text(CHOICE),
                        Path(__file__))
        _row(session, "LUBM", FACTS, [AXIOMS], None)
        _row(session, f"LUBM × {options.copies}", copies, [AXIOMS], None)
        _row(session, f"LUBM × {options.copies}, with a union", copies, [AXIOMS, choice], None)
    elif options.copies:
        session.remarks.append(f"LUBM is left out: Debian's konclude has it as {FACTS}")
    if options.copies:
        datatypes = cached(session.programs, "datatypes.fdl",
                           lambda path: _write_datatypes(30_000, path), Path(__file__))
        _row(session, "30,000 fuzzy datatypes", datatypes, [], None)
    for path in options.ontology:
        _row(session, path.name, path, [], options.reasoner)
