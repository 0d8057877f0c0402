"""Seeded pairs of automata whose inclusion no simulation settles."""

import itertools
import json
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

SYMBOLS = "ab"
Move = tuple[str, str, str]


@dataclass(frozen=True)
class Automaton:
    initial: list[str]
    final: list[str]
    moves: list[Move]

    def renamed(self, prefix: str) -> "Automaton":
        return Automaton([prefix + state for state in self.initial],
                         [prefix + state for state in self.final],
                         [(prefix + x, symbol, prefix + y) for x, symbol, y in self.moves])

    def mirrored(self) -> "Automaton":
        return Automaton(self.final, self.initial, [(y, symbol, x) for x, symbol, y in self.moves])

    def followed_by(self, other: "Automaton") -> "Automaton":
        """A word of each, with the symbol c between them."""
        left, right = self.renamed("l"), other.renamed("r")
        joints = [(x, "c", y) for x in left.final for y in right.initial]
        return Automaton(left.initial, right.final, left.moves + joints + right.moves)


Pair = tuple[Automaton, Automaton]


def _line(states: Iterable[str]) -> list[Move]:
    return [(x, symbol, y) for x, y in itertools.pairwise(states) for symbol in SYMBOLS]


def _scattered(states: list[str], density: float, source: random.Random) -> list[Move]:
    return sorted({(source.choice(states), symbol, source.choice(states))
                   for symbol in SYMBOLS for _ in range(int(density * len(states)))})


def universal(size: int, source: random.Random) -> Pair:
    """Whether a random automaton, in Tabakov and Vardi's model, accepts every word."""
    states = [str(number) for number in range(size)]
    return (Automaton(["0"], ["0"], _line("00")),
            Automaton(states[:max(1, size // 10)], states, _scattered(states, 2, source)))


def suffix(size: int, source: random.Random) -> Pair:
    """Every long word has an a or a b so far from its end. Going forward takes 2^size sets."""
    counted = [str(number) for number in range(size + 2)]
    moves = _line("ss")
    for symbol in SYMBOLS:
        moves += [("s", symbol, f"{symbol}0"), *_line(symbol + step for step in counted[:-1])]
    return (Automaton(counted[:1], counted[-1:], _line(counted + counted[-1:])),
            Automaton(["s"], [f"{symbol}{size}" for symbol in SYMBOLS], moves))


def guessing(size: int, source: random.Random) -> Pair:
    """A random automaton, and a copy that guesses each next symbol and tosses a coin besides."""
    states = [str(number) for number in range(size)]
    plain = Automaton(states[:size // 10 + 1], source.sample(states, size // 2),
                      _scattered(states, 1.3, source))
    guesses = SYMBOLS + "z"
    moves = [(x + symbol + coin, symbol, y + guess + source.choice("ht"))
             for x, symbol, y in plain.moves for coin in "ht" for guess in guesses]
    return plain, Automaton([f"{state}{guess}h" for state in plain.initial for guess in guesses],
                            [f"{state}z{coin}" for state in plain.final for coin in "ht"], moves)


def _from_both_ends(pair: Pair) -> Pair:
    return pair[0].followed_by(pair[0].mirrored()), pair[1].followed_by(pair[1].mirrored())


def two_suffixes(size: int, source: random.Random) -> Pair:
    """`suffix` and then its mirror image, so that neither direction is easy. Each line of states
    gets a loop of its own at its end, or the two would be bisimilar."""
    smaller, larger = suffix(size, source)
    loops = [(state, f"{state[0]}2", state) for state in larger.final]
    return _from_both_ends((smaller, Automaton(larger.initial, larger.final, larger.moves + loops)))


def two_guesses(size: int, source: random.Random) -> Pair:
    """The same with `guessing`."""
    return _from_both_ends(guessing(size, source))


def rings(size: int, source: random.Random) -> Pair:
    """Rings of the primes up to `size`. The first word that all reject is as long as their product.
    """
    primes = [n for n in range(2, size + 1) if all(n % divisor for divisor in range(2, n))]
    moves = [(f"{n}_{step}", "a", f"{n}_{(step + 1) % n}") for n in primes for step in range(n)]
    return (Automaton(["0"], ["0"], [("0", "a", "0")]),
            Automaton([f"{n}_0" for n in primes],
                      [f"{n}_{step}" for n in primes for step in range(n - 1)], moves))


FAMILIES: dict[str, Callable[[int, random.Random], Pair]] = {
    family.__name__: family
    for family in (universal, suffix, guessing, two_suffixes, two_guesses, rings)
}


def _mata(machine: Automaton) -> str:
    named = machine.renamed("q")
    lines = ["@NFA-explicit", "%Alphabet-auto", " ".join(["%Initial", *named.initial]),
             " ".join(["%Final", *named.final]), *map(" ".join, named.moves)]
    return "\n".join(lines) + "\n"


def write(family: str, size: int, degrees: int, folder: Path) -> list[Path]:
    """As .mata if there is one degree, and else as JSON. The second automaton's degrees are the
    best of many draws, so that the inclusion holds at several cuts."""
    source = random.Random(1)
    paths = []
    for side, machine in enumerate(FAMILIES[family](size, source)):
        path = folder / f"{family}-{size}-{degrees}-{side}.{'json' if degrees > 1 else 'mata'}"
        moves = [[*move, max(source.choices(range(1, degrees + 1), k=20 if side else 1)) / degrees]
                 for move in machine.moves]
        path.write_text(_mata(machine) if degrees == 1 else json.dumps(
            {"kind": "automaton", "initial": machine.initial, "final": machine.final,
             "transitions": moves}))
        paths.append(path)
    return paths
