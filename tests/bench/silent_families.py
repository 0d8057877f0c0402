"""Transition systems with silent steps, of about as many states as are asked for."""

import math
import random
from collections.abc import Callable, Iterator
from pathlib import Path

TAU = "tau"
# A source, a label, a target and a key. Edges with one key have one degree, so that a family keeps
# some of its likenesses when it is fuzzy.
Edge = tuple[int, str, int, int]
Family = Callable[[int, random.Random], Iterator[Edge]]


def buffers(size: int, _: random.Random) -> Iterator[Edge]:
    """A row of one-place buffers for two values, which pass them on silently."""
    weights = [3**cell for cell in range(max(round(math.log(size, 3)), 2))]
    for state in range(3 * weights[-1]):
        held = [state // weight % 3 for weight in weights]
        for value in (1, 2) if held[0] == 0 else ():
            yield state, f"put{value}", state + value, value
        for cell, value in enumerate(held[:-1]):
            if value and not held[cell + 1]:
                yield state, TAU, state + 2 * value * weights[cell], 5 + cell
        if held[-1]:
            yield state, f"get{held[-1]}", state - held[-1] * weights[-1], 2 + held[-1]


def alternation(size: int, _: random.Random) -> Iterator[Edge]:
    """A path whose steps are visible and silent in turn."""
    for state in range(size - 1):
        yield state, TAU if state % 2 else "a", state + 1, state


def fan(size: int, _: random.Random) -> Iterator[Edge]:
    """A binary tree of silent choices, each leaf of which spells a word of its own."""
    leaves = size // 3 + 1
    for state in range(leaves - 1):
        yield state, TAU, 2 * state + 1, state
        yield state, TAU, 2 * state + 2, state
    for state in range(leaves - 1, 2 * leaves - 1):
        yield state, f"a{state % 1000}", state + leaves, state
    for state in range(2 * leaves - 1, 3 * leaves - 1):
        yield state, f"a{(state - leaves) // 1000}", state, state - leaves


def stutter(size: int, chance: random.Random) -> Iterator[Edge]:
    """A random graph in which each state is a silent path of ten, with loops and early exits."""
    groups = max(size // 10, 1)
    for group in range(groups):
        exits = [(f"a{chance.randrange(4)}", 10 * chance.randrange(groups), 10 * groups + 3 * group
                  + number) for number in range(3)]
        for state in range(10 * group, 10 * group + 10):
            is_last = state % 10 == 9
            if not is_last:
                yield state, TAU, state + 1, state
            if state % 10 and chance.random() < 0.2:
                yield state, TAU, state - 1, state
            for label, target, key in exits:
                if is_last or chance.random() < 0.3:
                    yield state, label, target + (0 if is_last else chance.randrange(10)), key


def tangle(size: int, chance: random.Random) -> Iterator[Edge]:
    """Three random edges a state, of which one is silent on average."""
    for key in range(3 * size):
        yield key // 3, chance.choice((TAU, "a", "b")), chance.randrange(size), key


def exits(size: int, _: random.Random) -> Iterator[Edge]:
    """A silent path with a way out at each step, to a chain that is told apart from the far end."""
    half = size // 2
    for state in range(half):
        if state + 1 < half:
            yield state, TAU, state + 1, state
        yield state, "b", half + state, state
    for state in range(half, 2 * half - 1):
        yield state, "a", state + 1, state


def knot(size: int, chance: random.Random) -> Iterator[Edge]:
    """One silent cycle through all states, with a silent chord and a way out at each."""
    for state in range(size):
        yield state, TAU, (state + 1) % size, 3 * state
        yield state, TAU, chance.randrange(size), 3 * state + 1
        yield state, f"a{state % 100}", chance.randrange(size), 3 * state + 2


FAMILIES: dict[str, Family] = {
    family.__name__: family for family in (buffers, alternation, fan, stutter, tangle, exits, knot)}


def write(path: Path, family: str, size: int, degrees: int) -> None:
    """As Aldebaran, with degrees drawn from so many values."""
    chance = random.Random(1)
    drawn: dict[int, str] = {}
    lines, states = [], 0
    for source, label, target, key in FAMILIES[family](size, random.Random(2)):
        if degrees > 1 and key not in drawn:
            drawn[key] = f",{chance.randint(1, degrees) / degrees:.6g}"
        lines.append(f'({source},"{label}",{target}{drawn.get(key, "")})\n')
        states = max(states, source + 1, target + 1)
    path.write_text(f"des (0, {len(lines)}, {states})\n{''.join(lines)}")
