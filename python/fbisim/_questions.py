"""The questions that can be asked of models."""

import ctypes
import unicodedata
from collections.abc import Hashable, Iterable
from typing import Any

from . import _native as native
from ._calls import Call, Progress, check, encode, warn, whole_number
from ._errors import ArgumentError
from ._model import Model, handle_of
from ._native import Handle, library
from ._records import Comparison, Explanation, Reduction
from ._result import Result, run_reduction

Labels = Iterable[str] | str


def ask(
    logic: str = "godel",
    crisp: bool = False,
    counting: bool = False,
    simulation: bool = False,
    discount: float | None = None,
    shares: bool = False,
    depth: int | None = None,
    only: Labels | None = None,
    without: Labels | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
    **unknown: Any,
) -> Call:
    for name in unknown:
        raise TypeError(f"a question has no keyword {name!r}; an adapter's options, such as "
                        "direction and features, are given when the model is made")
    plain = unicodedata.normalize("NFD", str(logic).lower()).replace("ł", "l").replace("\u0308", "")
    if plain not in native.LOGICS:
        raise ArgumentError(f"logic must be one of {', '.join(native.LOGICS)}, not {logic!r}")
    for flag in crisp, counting, simulation, shares:
        if flag not in (True, False, None):
            raise TypeError(f"crisp, counting, simulation and shares are True or False: {flag!r}")
    if isinstance(discount, bool):
        raise TypeError("discount must be a number above 0 and at most 1, such as 0.5")
    call = Call(threads, max_memory, progress)
    flags = {native.CRISP: crisp, native.COUNTING: counting, native.SIMULATION: simulation,
             native.SHARES: shares}
    library.fbisim_options_set_logic(call.options, native.LOGICS.index(plain))
    library.fbisim_options_set_question(call.options, sum(bit for bit in flags if flags[bit]))
    if discount is not None:
        library.fbisim_options_set_discount(call.options, float(discount))
    if depth is not None:
        steps = whole_number(depth, "depth", native.NONE - 1)
        library.fbisim_options_set_depth(call.options, steps)
    for keyword, given in ("only", only), ("without", without):
        names = [given] if isinstance(given, str) else [] if given is None else list(given)
        if keyword == "only" and given is not None and not names:
            raise ArgumentError("only must name at least one label")
        for label in names:
            name = str(label) if isinstance(label, int) else label
            add = getattr(library, f"fbisim_options_add_{keyword}")
            check(add, call.options, encode(name, f"a label in {keyword}"))
    return call


def solve(
    call: Call, model: Model, other: Model | None, pair: tuple[Hashable, Hashable] | None = None
) -> Result:
    handles = handle_of(model), None if other is None else handle_of(other)
    result = Result._adopt(Handle("partition"), (model,) if other is None else (model, other))
    ending = call.options, result._handle.address
    if pair is None:
        call.run(library.fbisim_refine, *handles, *ending)
    else:
        numbers = model._number(pair[0]), result._offset + result.models[-1]._number(pair[1])
        call.run(library.fbisim_refine_pair, *handles, *numbers, *ending)
    shares = library.fbisim_partition_question(result._handle).contents.flags & native.SHARES
    if other is not None and model._divisor != other._divisor and not shares:
        warn(f"the first model's weights were divided by {model._divisor} and the second's by "
             f"{other._divisor}, so equal weights have different degrees; to put them on one "
             "scale, make both with the same number as scale, or with read_together")
    return result


def similarity(
    model: Model,
    other: Model | None = None,
    *,
    logic: str = "godel",
    crisp: bool = False,
    counting: bool = False,
    simulation: bool = False,
    discount: float | None = None,
    shares: bool = False,
    depth: int | None = None,
    only: Labels | None = None,
    without: Labels | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """How alike any two vertices of a model are, or one of `model` and one of `other`.

    By default that is the greatest fuzzy bisimulation in Gödel logic. The keywords ask otherwise:

    logic       "godel", "lukasiewicz", "product" or "zadeh"
    crisp       the answer is 0 or 1, which is safe in every logic
    counting    several edges need as many distinct answers
    simulation  one way only: how far y can do what x does
    discount    a difference one step further away counts this many times as much
    shares      an edge counts as its share of its vertex's edges with that label
    depth       look only so many steps ahead
    only        the edge and vertex labels that count
    without     those that do not

    `threads` and `max_memory`, in bytes, bound the work. `progress` is called with the name of the
    phase and the share that is done, or None. An exception that it raises ends the call."""
    call = ask(logic, crisp, counting, simulation, discount, shares, depth, only, without, threads,
               max_memory, progress)
    return solve(call, model, other)


def degree(
    model: Model, x: Hashable, y: Hashable, *, other: Model | None = None, **question: Any
) -> float:
    """The degree of one pair, where y is from `other` if that is given. Keywords are as for
    `similarity`. On a large model this may be possible where the whole matrix is not."""
    return solve(ask(**question), model, other, (x, y)).degree(x, y)


def explain(
    model: Model, x: Hashable, y: Hashable, *, other: Model | None = None, **question: Any
) -> Explanation:
    """What keeps the degree of x and y from 1. The arguments are as for `degree`."""
    call = ask(**question)
    return solve(call, model, other, (x, y)).explain(x, y, progress=call.progress)


def compare(
    first: Model, second: Model, *, entries: Labels | None = None, **question: Any
) -> Comparison:
    """How far two models agree, or under a simulation, how far the second can do what the first
    does. `entries` is as for `Result.compare`, and other keywords are as for `similarity`."""
    return solve(ask(**question), first, second).compare(entries)


def reduce(model: Model, at: float = 1, *, prune: bool = False, **question: Any) -> Reduction:
    """Merges the vertices that are alike to `at`, and returns the smaller model with the map onto
    it. `prune` keeps only what the entry points can tell. Keywords are as for `similarity`."""
    return run_reduction(ask(**question), library.fbisim_reduce, handle_of(model), model, at, prune)


def evaluate(
    model: Model, formula: str, *, logic: str = "godel", progress: Progress | None = None
) -> dict[Any, float]:
    """The value of a formula at each vertex."""
    handle, call = handle_of(model), ask(logic, progress=progress)
    values = (ctypes.c_double * len(model))()
    text = encode(formula, "the formula")
    call.run(library.fbisim_evaluate, handle, text, None, call.options, values)
    return dict(zip(model.vertices, values))
