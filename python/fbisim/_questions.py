"""The questions that can be asked of models."""

import ctypes
import itertools
from collections.abc import Hashable, Iterable
from typing import Any, Literal, overload

from . import _native as native
from ._axioms import KeptAxioms, keep_axioms_of
from ._calls import Call, Progress, check, encode, warn, whole_number
from ._errors import ArgumentError
from ._model import Model, handle_of
from ._native import Handle, library
from ._nearest import Nearest
from ._reading import Source
from ._records import Comparison, Explanation, Reduction
from ._result import Result, run_reduction
from ._words import WordComparison, compare_words, determinize

Labels = Iterable[str] | str


def trait_kinds() -> dict[str, int]:
    """The kind of value of each option of the question, from the library's table."""
    rows = itertools.takewhile(bool, map(library.fbisim_trait_at, itertools.count()))
    return {row.contents.name.decode(): row.contents.kind for row in rows}


def trait_texts(keyword: str, kind: int, given: Any) -> list[str]:
    """A keyword's value, as the texts that the library takes."""
    if kind == native.TRAIT_FLAG:
        if given not in (True, False):
            raise TypeError(f"{keyword} is True or False, not {given!r}")
        return [""] if given else []
    if kind == native.TRAIT_COUNT:
        return [str(whole_number(given, keyword, native.NONE - 1))]
    if kind == native.TRAIT_FACTOR:
        if isinstance(given, bool):
            raise TypeError(f"{keyword} must be a number above 0 and at most 1, such as 0.5")
        return [repr(float(given))]
    if kind != native.TRAIT_LABELS:
        return [str(given)]
    labels = [given] if isinstance(given, str) else list(given)
    if not labels and keyword in ("only", "visible"):
        raise ArgumentError(f"{keyword} must name at least one label")
    return [str(label) if isinstance(label, int) else label for label in labels]


def ask(
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
    **question: Any,
) -> Call:
    call, kinds = Call(threads, max_memory, progress), trait_kinds()
    for keyword, given in question.items():
        if keyword not in kinds:
            raise TypeError(f"a question has no keyword {keyword!r}; an adapter's options, such "
                            "as direction and features, are given when the model is made")
        for text in [] if given is None else trait_texts(keyword, kinds[keyword], given):
            value = encode(text, f"a label in {keyword}")
            check(library.fbisim_options_ask, call.options, keyword.encode(), value)
    return call


def solve(
    call: Call, model: Model, other: Model | None, pair: tuple[Hashable, ...] | None = None
) -> Result:
    handles = handle_of(model), None if other is None else handle_of(other)
    models = (model,) if other is None else (model, other)
    result = Result._adopt(Handle("partition"), models, call)
    ending = call.options, result._handle.address
    if pair is None:
        call.run(library.fbisim_refine, *handles, *ending)
    elif len(pair) == 1:
        call.run(library.fbisim_refine_row, *handles, model._number(pair[0]), *ending)
    else:
        numbers = model._number(pair[0]), result._offset + result.models[-1]._number(pair[1])
        call.run(library.fbisim_refine_pair, *handles, *numbers, *ending)
    shares = library.fbisim_partition_question(result._handle).contents.flags & native.SHARES
    if other is not None and not shares:
        note_scales(model, other)
    return result


def note_scales(model: Model, other: Model) -> None:
    if model._divisor != other._divisor:
        warn(f"the first model's weights were divided by {model._divisor} and the second's by "
             f"{other._divisor}, so equal weights have different degrees; to put them on one "
             "scale, make both with the same number as scale, or with read_together")


def similarity(
    model: Model,
    other: Model | None = None,
    *,
    logic: str = "godel",
    crisp: bool = False,
    counting: bool = False,
    simulation: bool = False,
    shares: bool = False,
    matching: bool = False,
    discount: float | None = None,
    depth: int | None = None,
    silent: Labels | None = None,
    visible: Labels | None = None,
    divergence: bool = False,
    only: Labels | None = None,
    without: Labels | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """How alike any two vertices of a model are, or one of `model` and one of `other`.

    By default that is the greatest fuzzy bisimulation in Gödel logic. The keywords ask otherwise:

    logic       "godel", "lukasiewicz", "product" or "zadeh"
    crisp       degrees must be matched in full, so the answer is 0 or 1
    counting    several edges need as many distinct answers
    simulation  one way only: how far y can do what x does
    discount    a difference one step further away counts this many times as much
    shares      an edge counts as its share of its vertex's edges with that label
    matching    edges are paired off one to one, and the average counts
    depth       look only so many steps ahead
    silent      the edge labels that are internal steps
    visible     those that are not; all others then are
    divergence  what can take internal steps for ever differs from what cannot
    only        the edge and vertex labels that count
    without     those that do not

    `threads` and `max_memory`, in bytes, bound the work. `progress` is called with the name of the
    phase and the share that is done, or None. An exception that it raises ends the call."""
    given = locals()
    call = ask(threads, max_memory, progress, **{name: given[name] for name in trait_kinds()})
    return solve(call, model, other)


def degree(
    model: Model, x: Hashable, y: Hashable, *, other: Model | None = None, **question: Any
) -> float:
    """The degree of one pair, where y is from `other` if that is given. Keywords are as for
    `similarity`. On a large model this may be possible where the whole matrix is not."""
    return solve(ask(**question), model, other, (x, y)).degree(x, y)


def nearest(
    model: Model, x: Hashable, top: int = 10, *, other: Model | None = None, **question: Any
) -> Nearest:
    """The `top` vertices most like x, from `other` if that is given. Keywords are as for
    `similarity`. With a small `depth` this needs no matrix, and so works on a model of any size."""
    return solve(ask(**question), model, other, (x,)).nearest(x, top)


def explain(
    model: Model, x: Hashable, y: Hashable, *, other: Model | None = None, **question: Any
) -> Explanation:
    """What keeps the degree of x and y from 1. The arguments are as for `degree`."""
    call = ask(**question)
    return solve(call, model, other, (x, y)).explain(x, y, progress=call.progress)


@overload
def compare(
    first: Model, second: Model, *, entries: Labels | None = None, words: None = None,
    **question: Any
) -> Comparison: ...
@overload
def compare(first: Model, second: Model, *, words: str, **question: Any) -> WordComparison: ...


def compare(
    first: Model, second: Model, *, entries: Labels | None = None, words: str | None = None,
    **question: Any
) -> Comparison | WordComparison:
    """How far two models agree, or under a simulation, how far the second can do what the first
    does. `entries` is as for `Result.compare`, and other keywords are as for `similarity`.

    With `words` as "included" or "equal": how far the second automaton accepts the words of the
    first, or both the same words."""
    if words is None:
        return solve(ask(**question), first, second).compare(entries)
    if entries is not None:
        raise ArgumentError("words start at the initial states, so they take no `entries`")
    found = compare_words(ask(**question), first, second, words)
    note_scales(first, second)
    return found


@overload
def reduce(model: Model, at: float = 1, *, prune: bool = False, deterministic: bool = False,
           keep_axioms: Literal[False] = False, **question: Any) -> Reduction: ...


@overload
def reduce(model: Source, *, keep_axioms: Literal[True], **question: Any) -> KeptAxioms: ...


def reduce(
    model: Any, at: float = 1, *, prune: bool = False, deterministic: bool = False,
    keep_axioms: bool = False, **question: Any
) -> Reduction | KeptAxioms:
    """Merges the vertices that are alike to `at`, and returns the smaller model with the map onto
    it. `prune` keeps only what the entry points can tell. Keywords are as for `similarity`.

    `deterministic` gives the smallest deterministic automaton with the same words, and an empty
    map, since each of its states stands for a set of states.

    With `keep_axioms=True` it takes the path or file of an ontology, and makes a smaller one in
    which a reasoner finds the same concepts for each individual. `axioms` are the paths of more
    axioms, which count and are not copied. `to` is a path or a file to write the result to."""
    if keep_axioms:
        given = {"at": at != 1, "prune": prune, "deterministic": deterministic}
        question.update((keyword, True) for keyword, is_given in given.items() if is_given)
        return keep_axioms_of(model, **question)
    if deterministic:
        return determinize(ask(**question), model, at)
    return run_reduction(ask(**question), library.fbisim_reduce, handle_of(model), model, at, prune)


def evaluate(
    model: Model,
    formula: str,
    *,
    logic: str = "godel",
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
) -> dict[Any, float]:
    """The value of a formula at each vertex."""
    handle, call = handle_of(model), ask(threads, max_memory, progress, logic=logic)
    values = (ctypes.c_double * len(model))()
    text = encode(formula, "the formula")
    call.run(library.fbisim_evaluate, handle, text, None, call.options, values)
    return dict(zip(model.vertices, values))
