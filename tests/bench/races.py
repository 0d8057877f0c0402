"""The sections that race `summary` against other programs on the generated families."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import replace

import plot
import tables
from session import BASELINE, FBISIM, Peer, Race, Session
from workloads import Workload, variants

MEAN_SHARE, WORST_SHARE = 0.22, 0.5
MEAN_LEAD, WORST_LEAD = 7.5, 5
GROWTH = 15  # for ten times the size
FIXPOINT_SECONDS = 30


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return statistics.geometric_mean(known) if known else None


def _lead(race: Race, peers: Sequence[Peer]) -> float | None:
    """How many times faster fbisim was than the fastest of `peers` that finished."""
    leads = [tables.ratio(race.timings.get(peer.name), race.timings[FBISIM]) for peer in peers]
    return min((lead for lead in leads if lead is not None), default=None)


def _share(race: Race) -> float | None:
    return tables.ratio(race.timings[FBISIM], race.timings.get(BASELINE))


def _table(session: Session, first_title: str, rows: Iterable[tuple[str, Workload]]) -> list[Race]:
    rivals = [peer for peer in session.peers if peer.name != BASELINE]
    names = [FBISIM, *(peer.name for peer in session.peers)]
    tables.header(first_title, "edges", "classes", *names, "memory budget, MiB",
                  *[f"time ÷ baseline (≤ {WORST_SHARE})"]
                  * bool(session.baseline),
                  *[f"fastest peer ÷ time (≥ {WORST_LEAD})"] * bool(rivals))
    races = []
    for title, workload in rows:
        race = session.race(workload, session.peers)
        races.append(race)
        tables.row(
            title, f"{race.counts.edges:,}", f"{race.counts.classes:,}",
            *(tables.seconds_and_peak(race.timings.get(name)) for name in names),
            tables.memory_share(race.timings[FBISIM], workload.budget_mib(race.counts.edges)),
            *[tables.at_most(_share(race), WORST_SHARE)] * bool(session.baseline),
            *[tables.at_least(_lead(race, rivals), WORST_LEAD)] * bool(rivals))
    return races


def families(session: Session) -> None:
    """`summary` on each family, crisp and fuzzy, against every peer"""
    tables.heading(f"The families at {session.size:,} vertices",
                   "`summary` on an .aut file: seconds / peak MiB.")
    races = _table(session, "workload", ((workload.title, workload) for workload
                                         in variants(session.families, session.size)))
    if not session.peers:
        return
    print()
    tables.header("geometric mean", "workloads", "ratio")

    def mean_row(title: str, ratios: Sequence[float | None], text: str) -> None:
        tables.row(title, str(sum(ratio is not None for ratio in ratios)), text)

    if session.baseline:
        shares = [_share(race) for race in races]
        mean_row(f"time ÷ baseline (≤ {MEAN_SHARE})", shares,
                 tables.at_most(_mean(shares), MEAN_SHARE))
    rivals = [peer for peer in session.peers if peer.name != BASELINE]
    for peer in rivals:
        leads = [_lead(race, [peer]) for race in races]
        mean_row(f"{peer.name} ÷ time", leads, tables.figure(_mean(leads)))
    if rivals:
        leads = [_lead(race, rivals) for race in races if not race.workload.fuzzy]
        mean_row(f"fastest peer ÷ time, crisp (≥ {MEAN_LEAD})", leads,
                 tables.at_least(_mean(leads), MEAN_LEAD))


def growth(session: Session) -> None:
    """the families at each of --sizes, and a plot of time against size"""
    tables.heading("Growth", "`summary` on an .aut file: seconds / peak MiB.")
    workloads = [Workload(family, size, fuzzy=family == "stairs")
                 for family in session.families for size in session.sizes]
    races = _table(session, "workload and vertices",
                   ((f"{workload.title}, {workload.vertices:,}", workload)
                    for workload in workloads))
    steps = [f"{small.workload.title} {tables.at_most(factor, GROWTH)}"
             for small, large in zip(races, races[1:])
             if large.workload == replace(small.workload, vertices=10 * small.workload.vertices)
             and large.workload.vertices == max(session.sizes)
             and (factor := tables.ratio(large.timings[FBISIM], small.timings[FBISIM]))]
    if steps:
        session.remarks.append(f"The last tenfold step multiplies the time (≤ {GROWTH}) by: "
                               f"{', '.join(steps)}.")
    panels: dict[str, plot.Panel] = {}
    for race in races:
        for name in race.timings:
            if (seconds := race.seconds(name)) is not None:
                panel = panels.setdefault(race.workload.title, {})
                panel.setdefault(name, []).append((race.workload.vertices, seconds))
    if panels:
        session.plot.write_text(plot.draw(panels), encoding="utf-8")
        session.remarks.append(f"The plot is {session.plot}.")


def fixpoint(session: Session) -> None:
    """the all-pairs fixpoint of the definition, at each of --fixpoint-sizes"""
    tables.heading("Against the definition",
                   "The plain fixpoint over all pairs, run once: seconds / peak MiB.")
    tables.header("workload", "vertices", "classes", FBISIM, "fixpoint", "fixpoint ÷ time")
    peer = Peer("fixpoint", [str(session.programs / "fixpoint")])
    patient = replace(session.stopwatch, timeout=min(FIXPOINT_SECONDS, session.stopwatch.timeout))
    for size in session.fixpoint_sizes:
        for workload in variants(session.families, size):
            race = session.race(workload, [])
            file = workload.file(session.programs)
            slow = patient.once(peer.command(file))
            if slow.failure and not slow.timed_out:
                session.fault(f"the fixpoint failed on {file.name}: {slow.failure}")
            session.check(file.name, peer, slow, race.counts)
            tables.row(workload.title, f"{size:,}", f"{race.counts.classes:,}",
                       tables.seconds_and_peak(race.timings[FBISIM]),
                       slow.failure if slow.timed_out else tables.seconds_and_peak(slow),
                       tables.figure(tables.ratio(slow, race.timings[FBISIM])))
