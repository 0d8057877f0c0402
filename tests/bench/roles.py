"""The section on roles by matching: how fast they come, and how well they predict known roles."""

import argparse
import itertools
import random
import statistics
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import role_accuracy
import tables
from session import FBISIM, Session
from workloads import cached

RECIPE = "--matching --discount 0.8 --depth 3"
OTHER_QUESTIONS = ("--counting", "--shares --discount 0.5",
                   "--logic product --shares --discount 0.5")
NEAREST = "--matching --discount 0.8 --depth 2"
MOST_SECONDS = {1000: 2, 5000: 30}
NEAREST_SECONDS, NEAREST_MIB, NEAREST_TIES = 10, 2048, 20
MEAN_DEGREE = 8
# What a separate program, written from the definition, scored with the recipe.
EXPECTED = {"enron": 0.55, "hospital": 0.72, "law-firm": 0.86, "trade": 0.78, "food-web": 0.64}
ALLOWED_GAP = 0.02


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("roles").add_argument
    add("--role-sizes", nargs="*", type=int, default=list(MOST_SECONDS), metavar="N",
        help="actors for the recipe; `nearest` has --size (default: 1000 5000)")
    add("--role-networks", type=Path, metavar="FOLDER",
        help="has NAME.csv, with the columns source, relation, target and weight, and "
             "NAME-roles.txt, with an actor and its role on each line")


@dataclass(frozen=True)
class PowerLaw:
    """Chung and Lu's random network, in which actor i expects ties in proportion to a power of i.
    An actor has MEAN_DEGREE mutual ties on average, or so many out and so many in."""

    exponent: float
    weighted: bool
    directed: bool = False

    @property
    def title(self) -> str:
        return ", ".join([f"exponent {self.exponent}", *["weighted"] * self.weighted,
                          *["directed"] * self.directed])

    @property
    def flags(self) -> list[str]:
        return [] if self.directed else ["--undirected"]

    def write(self, path: Path, size: int) -> None:
        """Ends with the actor "asked", who has NEAREST_TIES ties."""
        draw = random.Random(size)
        shares = list(itertools.accumulate(
            (actor + 1) ** (-1 / (self.exponent - 1)) for actor in range(size)))
        wanted = size * MEAN_DEGREE // (1 if self.directed else 2)
        ties: dict[int, None] = {}
        while len(ties) < wanted:
            ends = draw.choices(range(size), cum_weights=shares, k=2 * (wanted - len(ties)))
            ties.update((x * size + y if self.directed or x < y else y * size + x, None)
                        for x, y in zip(ends[::2], ends[1::2]) if x != y)
        friends: Counter[int] = Counter()
        while len(friends) < NEAREST_TIES:
            friends.update(draw.choices(range(size), cum_weights=shares))
        rows = itertools.chain((f"v{tie // size},v{tie % size}" for tie in ties),
                               (f"asked,v{friend}" for friend in friends))
        with path.open("w") as file:
            file.write("source,target,weight\n")
            file.writelines(f"{row},{draw.randint(1, 10**6) if self.weighted else 1}\n"
                            for row in rows)

    def file(self, session: Session, size: int) -> Path:
        name = f"roles-{size}-{self.title.replace(', ', '-').replace(' ', '-')}.csv"
        return cached(session.programs, name, lambda path: self.write(path, size), Path(__file__))


NETWORKS = (PowerLaw(2.5, False), PowerLaw(2.5, True), PowerLaw(2.1, True),
            PowerLaw(2.5, True, True))


def _recipe_times(session: Session, sizes: list[int]) -> None:
    tables.heading("The recipe for roles", f"`summary {RECIPE}` with power-law degrees of mean "
                                           f"{MEAN_DEGREE}.")
    tables.header("network", "actors", "seconds", "at most", "peak MiB")
    for size, network in itertools.product(sizes, NETWORKS):
        file = network.file(session, size)
        command = session.fbisim("summary", file, *RECIPE.split(), *network.flags, adapter="social")
        timing = session.time(file.name, {FBISIM: command})[FBISIM]
        most = MOST_SECONDS.get(size)
        tables.row(network.title, f"{size:,}",
                   tables.at_most(timing.seconds, most) if most and not timing.failure
                   else tables.seconds(timing), str(most or tables.NOTHING),
                   f"{timing.peak_mib:,.0f}")


def _nearest_times(session: Session) -> None:
    tables.heading(f"The nearest among {session.size:,} actors",
                   f"`nearest {NEAREST}` for an actor with {NEAREST_TIES} ties.")
    tables.header("network", f"seconds (≤ {NEAREST_SECONDS})", f"peak MiB (≤ {NEAREST_MIB:,})")
    for network in NETWORKS:
        file = network.file(session, session.size)
        command = session.fbisim("nearest", file, "asked", *NEAREST.split(), *network.flags,
                                 adapter="social")
        timing = session.time(file.name, {FBISIM: command})[FBISIM]
        tables.row(network.title,
                   tables.seconds(timing) if timing.failure
                   else tables.at_most(timing.seconds, NEAREST_SECONDS),
                   tables.at_most(timing.peak_mib, NEAREST_MIB))


def _scores(session: Session, file: Path, roles: dict[str, str]) -> list[float]:
    ties = role_accuracy.read_ties(file)
    scores = [role_accuracy.share_of_most_common(roles)]
    scores += [role_accuracy.accuracy(role_accuracy.by_features(ties, rounds), roles)
               for rounds in (0, 2)]
    for question in (*OTHER_QUESTIONS, RECIPE):
        run = session.stopwatch.once(
            session.fbisim(file, "--matrix", *question.split(), adapter="social"))
        if run.failure:
            session.fault(f"{question} failed on {file.name}: {run.failure}")
        scores.append(0 if run.failure
                      else role_accuracy.accuracy(role_accuracy.from_matrix(run.output), roles))
    return scores


def _accuracies(session: Session, folder: Path) -> None:
    tables.heading("Known roles", "The share of actors whose role is the most common one among the "
                                  f"{role_accuracy.NEIGHBOURS} others nearest to them.")
    tables.header("network", "most common role", "counts and sums of ties", "recursive features",
                  *(f"`{question}`" for question in (*OTHER_QUESTIONS, RECIPE)))
    rows = []
    for path in sorted(folder.glob("*-roles.txt")):
        name = path.name.removesuffix("-roles.txt")
        roles = {actor: role for actor, role in map(str.split, path.read_text().splitlines())}
        rows.append(_scores(session, folder / f"{name}.csv", roles))
        tables.row(name, *(f"{score:.2f}" for score in rows[-1]))
        if name in EXPECTED and abs(rows[-1][-1] - EXPECTED[name]) > ALLOWED_GAP:
            session.fault(f"the recipe scores {rows[-1][-1]:.3f} on {name}, not {EXPECTED[name]}")
    if not rows:
        session.fault(f"{folder} has no file NAME-roles.txt")
        return
    tables.row("mean", *(f"{statistics.fmean(column):.2f}" for column in zip(*rows)))


def roles(session: Session) -> None:
    """roles by matching: their time, and with --role-networks their accuracy"""
    _recipe_times(session, session.options.role_sizes)
    _nearest_times(session)
    if session.options.role_networks:
        _accuracies(session, session.options.role_networks)
