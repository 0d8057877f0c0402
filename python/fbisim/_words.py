"""The comparison of two models' words, and the deterministic automaton."""

import ctypes
from dataclasses import dataclass

from . import _native as native
from ._calls import Call
from ._errors import ArgumentError
from ._model import Model, handle_of
from ._native import Handle, library
from ._records import Reduction
from ._result import text_or_none

RELATIONS = ("included", "equal")


@dataclass(frozen=True)
class WordComparison:
    """How far the words of two models agree. It is true if they do to degree 1.

    Below 1, `word` is a shortest one with that value, and `values` has its degree in each model.
    Where two Mealy machines part, `inputs` has the word's inputs, and `outputs` has each machine's
    output for the last one, or None if it has no such transition."""

    degree: float
    word: tuple[str, ...] | None = None
    values: tuple[float, float] | None = None
    inputs: tuple[str, ...] | None = None
    outputs: tuple[str | None, str | None] | None = None

    @property
    def holds(self) -> bool:
        """Whether the degree is 1."""
        return self.degree == 1

    def __bool__(self) -> bool:
        return self.holds


def compare_words(call: Call, first: Model, second: Model, relation: str) -> WordComparison:
    if relation not in RELATIONS:
        raise ArgumentError(f'words is "included" or "equal", not {relation!r}')
    handle = Handle("word_comparison")
    call.run(library.fbisim_compare_words, handle_of(first), handle_of(second),
             RELATIONS.index(relation), call.options, handle.address)
    found = ctypes.cast(handle._as_parameter_, ctypes.POINTER(native.WordRecord)).contents
    if not found.word:
        return WordComparison(found.degree)
    word = tuple(map(bytes.decode, found.word[:found.length]))
    values = found.values[0], found.values[1]
    if not found.inputs:
        return WordComparison(found.degree, word, values)
    inputs = tuple(map(bytes.decode, found.inputs[:found.length]))
    outputs = text_or_none(found.outputs[0]), text_or_none(found.outputs[1])
    return WordComparison(found.degree, word, values, inputs, outputs)


def determinize(call: Call, model: Model, at: float) -> Reduction:
    if at != 1:
        raise ArgumentError("deterministic keeps every degree, so it takes no `at`")
    handle = Handle("model")
    call.run(library.fbisim_determinize, handle_of(model), call.options, handle.address)
    return Reduction(Model._adopt(handle, None, call.limits), {})
