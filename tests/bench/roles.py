#!/usr/bin/python3
"""Measures how well each question's nearest vertices predict a known class of each vertex.

Each vertex in turn gets the most common class among the ten others nearest to it. Vertices that
tie for the last places share them, and classes that tie share the credit, so the order of the file
has no part in the figure.
"""

import argparse
import csv
import os
import subprocess
from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

NEIGHBOURS = 10
QUESTIONS = ["--logic godel", "--counting", "--shares --discount 0.5",
             "--logic product --shares --discount 0.5"]
Closeness = Mapping[str, Mapping[str, float]]


def credit(vertex: str, closeness: Mapping[str, float], classes: Mapping[str, str]) -> Fraction:
    tiers: defaultdict[float, list[str]] = defaultdict(list)
    for other in classes.keys() - {vertex}:
        tiers[closeness[other]].append(other)
    votes: defaultdict[str, Fraction] = defaultdict(Fraction)
    places = NEIGHBOURS
    for _, tier in sorted(tiers.items(), reverse=True):
        taken = min(places, len(tier))
        places -= taken
        for other in tier:
            votes[classes[other]] += Fraction(taken, len(tier))
    winners = [name for name, count in votes.items() if count == max(votes.values())]
    return Fraction(classes[vertex] in winners, len(winners))


def accuracy(closeness: Closeness, classes: Mapping[str, str]) -> float:
    return float(sum(credit(each, closeness[each], classes) for each in classes) / len(classes))


def by_question(edges: Path, question: str) -> Closeness:
    program = Path(os.environ.get("FBISIM_BUILD", "build")) / "bin" / "fbisim-run"
    command = [str(program), str(edges), "--adapter=social", "--undirected", "--matrix", "--quiet"]
    text = subprocess.run(command + question.split(), capture_output=True, text=True, check=True)
    header, *rows = csv.reader(text.stdout.splitlines())
    return {row[0]: dict(zip(header[1:], map(float, row[1:]))) for row in rows}


def by_count_of_ties(edges: Path) -> Closeness:
    ties = {frozenset(line.split()) for line in edges.read_text().splitlines()}
    counts = Counter(vertex for tie in ties for vertex in tie)
    return {x: {y: -abs(counts[x] - counts[y]) for y in counts} for x in counts}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edges", type=Path, help="an undirected network, with two names a line")
    parser.add_argument("classes", type=Path, help="a header, then a name and its class a line")
    arguments = parser.parse_args()
    lines = arguments.classes.read_text().splitlines()[1:]
    classes = {name: own for name, own in map(str.split, lines)}
    for question in QUESTIONS:
        print(f"{accuracy(by_question(arguments.edges, question), classes):.2f}  {question}")
    print(f"{accuracy(by_count_of_ties(arguments.edges), classes):.2f}  the count of ties alone")


if __name__ == "__main__":
    main()
