"""The section that times N-Triples against the same model as TSV."""

from pathlib import Path

import tables
from session import Session
from workloads import Workload, cached

NAMESPACE = "http://example.org/data#"
TARGET = 2


def _write_triples(table: Path, path: Path) -> None:
    """One triple for each row. Its IRIs have the table's names as their local names."""
    with table.open(encoding="ascii") as rows, path.open("w", encoding="ascii") as output:
        next(rows)
        for row in rows:
            source, role, target = row.split()[:3]
            output.write(f"<{NAMESPACE}{source}> <{NAMESPACE}{role}> <{NAMESPACE}{target}> .\n")


def triples(session: Session) -> None:
    """scatter as N-Triples, against the same model as TSV"""
    tables.heading(f"N-Triples: scatter at {session.size:,} vertices",
                   "`summary` with the falc adapter: seconds / peak MiB.")
    tables.header("triples", "TSV", "N-Triples", f"N-Triples ÷ TSV (≤ {TARGET})")
    table = Workload("scatter", session.size, format="tsv").file(session.programs)
    file = cached(session.programs, table.with_suffix(".nt").name,
                  lambda path: _write_triples(table, path), table)
    expected, counts = session.count(table, "falc"), session.count(file, "falc")
    if counts != expected:
        session.fault(f"{file.name} has {counts}, and its table {expected}")
    timings = session.time(file.name, {
        "TSV": session.fbisim("summary", table, adapter="falc"),
        "N-Triples": session.fbisim("summary", file, adapter="falc")})
    tables.row(f"{counts.edges:,}", *map(tables.seconds_and_peak, timings.values()),
               tables.at_most(tables.ratio(timings["N-Triples"], timings["TSV"]), TARGET))
