"""How well a measure of closeness predicts the known roles in a network.

Each actor in turn gets the most common role among the ten others nearest to it. Actors that tie
for the last places share them, and roles that tie share the credit, so the order of the file has
no part in the figure.
"""

import csv
import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

NEIGHBOURS = 10
Closeness = Mapping[str, Mapping[str, float]]
Feature = Mapping[str, float]
# For a relation and a direction: each actor's neighbours, with the weights of the ties.
Ties = Mapping[str, Mapping[str, float]]


def credit(actor: str, closeness: Mapping[str, float], roles: Mapping[str, str]) -> Fraction:
    tiers: defaultdict[float, list[str]] = defaultdict(list)
    for other in roles.keys() - {actor}:
        tiers[closeness[other]].append(other)
    votes: defaultdict[str, Fraction] = defaultdict(Fraction)
    places = NEIGHBOURS
    for _, tier in sorted(tiers.items(), reverse=True):
        taken = min(places, len(tier))
        places -= taken
        for other in tier:
            votes[roles[other]] += Fraction(taken, len(tier))
    winners = [name for name, count in votes.items() if count == max(votes.values())]
    return Fraction(roles[actor] in winners, len(winners))


def accuracy(closeness: Closeness, roles: Mapping[str, str]) -> float:
    return float(sum(credit(each, closeness[each], roles) for each in roles) / len(roles))


def share_of_most_common(roles: Mapping[str, str]) -> float:
    return max(Counter(roles.values()).values()) / len(roles)


def from_matrix(text: str) -> Closeness:
    header, *rows = csv.reader(text.splitlines())
    return {row[0]: dict(zip(header[1:], map(float, row[1:]))) for row in rows}


def read_ties(path: Path) -> list[Ties]:
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    actors = {row[end] for row in rows for end in ("source", "target")}
    ties: defaultdict[tuple[str, str], dict[str, dict[str, float]]] = defaultdict(
        lambda: {actor: {} for actor in actors})
    for row in rows:
        for near, far in ("source", "target"), ("target", "source"):
            ties[row["relation"], near][row[near]][row[far]] = float(row["weight"])
    return list(ties.values())


def by_features(ties: list[Ties], rounds: int) -> Closeness:
    """Starts from the counts and sums of ties. As in Henderson and others' ReFeX, each round adds
    the neighbours' sum and mean of each new feature. Distance is between standardised logarithms.
    """
    actors = list(ties[0])
    newest: list[Feature] = [{actor: len(kind[actor]) for actor in actors} for kind in ties]
    newest += [{actor: math.fsum(kind[actor].values()) for actor in actors} for kind in ties]
    features = list(newest)
    near = {actor: {other for kind in ties for other in kind[actor]} for actor in actors}
    for _ in range(rounds):
        sums = [{actor: math.fsum(feature[other] for other in near[actor]) for actor in actors}
                for feature in newest]
        newest = [*sums, *({actor: own[actor] / len(near[actor]) for actor in actors}
                           for own in sums)]
        features += newest
    columns = [[math.log1p(feature[actor]) for actor in actors] for feature in features]
    scaled = [[value / spread for value in column]
              for column in columns if (spread := statistics.pstdev(column))]
    points = dict(zip(actors, zip(*scaled)))
    return {x: {y: -math.dist(points[x], points[y]) for y in actors} for x in actors}
