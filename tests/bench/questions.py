"""The section that times the other questions whose answer is a tree."""

import statistics

import tables
from session import BASELINE, Session
from workloads import Workload

QUESTIONS = {"crisp": ["--crisp"], "counting": ["--counting"], "discount": ["--discount", "0.5"]}
MEAN_SHARE, WORST_SHARE, BUDGETS = 1, 2, 1.5
SMALLER = "smaller "


def questions(session: Session) -> None:
    """--crisp, --counting and --discount 0.5 on the fuzzy workloads"""
    tenth = max(session.size // 10, 1)
    tables.heading(f"The other trees: fuzzy workloads at {session.size:,} vertices",
                   "`summary` with each flag, beside the baseline on the plain question: seconds / "
                   f"peak MiB. Growth is from {tenth:,} vertices.")
    tables.header("workload", "question", "fbisim", BASELINE, f"time ÷ baseline (≤ {WORST_SHARE})",
                  f"{BUDGETS} memory budgets, MiB", "growth")
    shares: dict[str, list[float]] = {name: [] for name in QUESTIONS}
    for family in session.families:
        workload = Workload(family, session.size, fuzzy=True)
        file = workload.file(session.programs)
        files = {"": file, SMALLER: Workload(family, tenth, fuzzy=True).file(session.programs)}
        budget = BUDGETS * workload.budget_mib(session.count(file).edges)
        timings = session.time(
            file.name,
            {size + name: session.fbisim("summary", path, *flags)
             for size, path in files.items() for name, flags in QUESTIONS.items()},
            {peer.name: peer.command(file) for peer in session.baseline})
        for name in QUESTIONS:
            share = tables.ratio(timings[name], timings.get(BASELINE))
            shares[name] += [share] if share else []
            tables.row(family, name, tables.seconds_and_peak(timings[name]),
                       tables.seconds(timings.get(BASELINE)), tables.at_most(share, WORST_SHARE),
                       tables.memory_share(timings[name], budget),
                       tables.figure(tables.ratio(timings[name], timings[SMALLER + name])))
    session.remarks += [
        f"With {name}, time ÷ baseline (≤ {MEAN_SHARE}) is "
        f"{tables.at_most(statistics.geometric_mean(found), MEAN_SHARE)} in the geometric mean."
        for name, found in shares.items() if found]
