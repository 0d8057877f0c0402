"""The answer to a question: the degree of every pair of vertices."""

import ctypes
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, overload

from . import _native as native
from ._calls import VISIBLE, Call, Limits, Progress, check, encode, whole_number
from ._errors import ArgumentError
from ._files import Destination, choose_format, deliver, written_formats
from ._model import Model, handle_of
from ._native import Handle, library
from ._nearest import Nearest, nearest_frame, nearest_of
from ._records import Comparison, Explanation, Reduction, Step
from ._replacing import Writer
from ._stored import Pickled, saved

if TYPE_CHECKING:
    from numpy import float64, int64
    from numpy.typing import NDArray

FORMATS = written_formats(library.fbisim_partition_formats())
STEP_KINDS = dict(enumerate(["label", "edge", "count", "loop", "anywhere", "paired", "unpaired"]))
MATRIX_BATCH = 1 << 22  # items in one call, so that Ctrl-C is heard between calls


def run_reduction(
    call: Call, function: Any, given: Handle, model: Model, at: float, prune: bool
) -> Reduction:
    """`function` reduces `given`, which is the model or a result of it."""
    handle, numbers = Handle("model"), (ctypes.c_uint32 * len(model))()
    flags = native.PRUNE if prune else 0
    call.run(function, given, float(at), flags, call.options, handle.address, numbers)
    reduced = Model._adopt(handle, None, call.limits)
    if model._objects is not None:
        # A class keeps the name of one of its members.
        by_name = dict(zip(model._names(native.VERTICES), model._objects))
        reduced._objects = [by_name[name] for name in reduced._names(native.VERTICES)]
    new = reduced.vertices
    targets = (None if number == native.NONE else new[number] for number in numbers)
    return Reduction(reduced, dict(zip(model.vertices, targets)))


def text_or_none(text: bytes | None) -> str | None:
    return None if text is None else text.decode()


class Result(Pickled):
    """Z(x, y), from 0 to 1, for every pair. With two models, x is from the first and y from the
    second. `similarity` makes one.

    Its methods keep to the `threads` and `max_memory` that it was computed under, unless they are
    given others. It can be pickled if its vertices can, and is not computed again."""

    _handle: Handle
    _models: tuple[Model, ...]
    _limits: Limits
    _options: Handle  # those of the call that made it, whose memory it counts against

    def __init__(self) -> None:
        raise TypeError("a Result comes from fbisim.similarity")

    @classmethod
    def _adopt(cls, handle: Handle, models: tuple[Model, ...], call: Call) -> "Result":
        result = cls.__new__(cls)
        result._handle, result._models = handle, models
        result._limits, result._options = call.limits, call.options
        return result

    def _call(
        self,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Call:
        if threads is None and max_memory is None:
            return Call(*self._limits, progress, self._options)
        return Call(self._limits.threads if threads is None else threads,
                    self._limits.max_memory if max_memory is None else max_memory, progress)

    def _state(self) -> dict[str, Any]:
        return {
            "bytes": saved(library.fbisim_partition_save, self._handle),
            "models": list(self._models),
            "limits": tuple(self._limits),
        }

    def _restore(self, state: dict[str, Any]) -> None:
        call, handle, content = Call(*state["limits"]), Handle("partition"), state["bytes"]
        first, second, *_ = *map(handle_of, state["models"]), None
        call.run(library.fbisim_partition_load, first, second, content, len(content), call.options,
                 handle.address)
        vars(self).update(vars(self._adopt(handle, tuple(state["models"]), call)))

    def _has(self, trait: int) -> bool:
        return bool(library.fbisim_partition_question(self._handle).contents.traits & trait)

    def _vertex(self, number: int) -> Any:
        if number == native.NONE:
            return None
        first = self._models[0]
        return first._vertex(number) if number < len(first) else (
            self._models[1]._vertex(number - len(first)))

    @property
    def _offset(self) -> int:
        """The library's number for the first vertex that can be y."""
        return len(self._models[0]) if len(self._models) == 2 else 0

    @property
    def models(self) -> tuple[Model, ...]:
        """The model, or the two."""
        return self._models

    @property
    def symmetric(self) -> bool:
        """Whether Z(x, y) is Z(y, x), as it is for a bisimulation."""
        return self._has(native.SYMMETRIC)

    @property
    def exact(self) -> bool:
        """Whether the tree gives min(Z(x, y), Z(y, x)) exactly. If not, it is a complete linkage:
        any two in a class at some degree are alike to at least that degree."""
        return self._has(native.EXACT_TREE)

    @property
    def levels(self) -> list[tuple[float, int]]:
        """Each degree of the tree, rising, with the number of classes there."""
        count = ctypes.c_size_t()
        levels = library.fbisim_partition_levels(self._handle, ctypes.byref(count))
        return [(levels[index].degree, levels[index].classes) for index in range(count.value)]

    def degree(self, x: Hashable, y: Hashable) -> float:
        """How alike x and y are. Under a simulation, how far y can do what x does."""
        pair = self._models[0]._number(x), self._offset + self._models[-1]._number(y)
        value = ctypes.c_double()
        check(library.fbisim_partition_degree, self._handle, *pair, ctypes.byref(value))
        return value.value

    def nearest(self, x: Hashable, top: int = 10) -> Nearest:
        """The `top` other vertices with the highest degree from x, each with that degree."""
        return nearest_of(self, x, top)

    def nearest_table(self, top: int = 10) -> Any:
        """A pandas frame of the `top` nearest y for every x, with their degree and their rank from
        1. The column ties tells how many further vertices have the degree of x's last."""
        return nearest_frame(self, top)

    def _cut(self, at: float, above: float | None, count: int | None) -> tuple[Any, int]:
        if (at != 1) + (above is not None) + (count is not None) > 1:
            raise ArgumentError("give at or above, not both" if count is None
                                else "give count without at or above")
        if count is not None:
            if not (count := whole_number(count, "count", native.NONE)):
                raise ArgumentError("count must be 1 or more")
            level = library.fbisim_partition_level_near(self._handle, count)
            at = level.contents.degree if level else 1
        numbers, found = (ctypes.c_uint32 * sum(map(len, self._models)))(), ctypes.c_uint32()
        cut = (float(at), 0) if above is None else (float(above), 1)
        check(library.fbisim_partition_classes, self._handle, *cut, numbers, ctypes.byref(found))
        return numbers, found.value

    def class_numbers(
        self, at: float = 1, *, above: float | None = None, count: int | None = None
    ) -> "NDArray[int64]":
        """Each vertex's place in the list of `classes`, in the order of `model.vertices`."""
        import numpy

        return numpy.array(self._cut(at, above, count)[0], numpy.uint32).astype(numpy.int64)

    def classes(
        self, at: float = 1, *, above: float | None = None, count: int | None = None
    ) -> list[list[Any]]:
        """The classes of vertices that are alike to at least `at`, or to more than `above`, or of
        the cut whose number of classes is nearest to `count`.

        With two models, a class lists the first's vertices and then the second's."""
        numbers, found = self._cut(at, above, count)
        classes: list[list[Any]] = [[] for _ in range(found)]
        vertices = (vertex for model in self._models for vertex in model.vertices)
        for vertex, number in zip(vertices, numbers):
            classes[number].append(vertex)
        return classes

    def matrix(self) -> "NDArray[float64]":
        """All of Z as a NumPy array, with a row for each x, in the order of `model.vertices`."""
        import numpy

        rows, columns = len(self._models[0]), len(self._models[-1])
        matrix = numpy.empty((rows, columns), numpy.float64)
        batch = 1 + MATRIX_BATCH // columns
        for start in range(0, rows, batch):
            part = matrix[start:start + batch]
            check(library.fbisim_partition_matrix, self._handle, start, len(part), part.ctypes.data)
        return matrix

    def pairs(self, at: float = 0) -> Any:
        """A pandas frame with the columns x, y and degree, of the pairs above 0 and at least `at`.
        """
        import numpy
        import pandas

        count = ctypes.c_uint64()
        start = library.fbisim_partition_pairs, self._handle, float(at)
        check(*start, 0, None, None, None, ctypes.byref(count))
        columns = [numpy.empty(count.value, kind) for kind in ("uint32", "uint32", "float64")]
        check(*start, count.value, *(each.ctypes.data for each in columns), ctypes.byref(count))
        models = self._models[0], self._models[-1]
        xs, ys = (pandas.Index(model.vertices, tupleize_cols=False) for model in models)
        return pandas.DataFrame({
            "x": xs.take(columns[0]),
            "y": ys.take(columns[1] - numpy.uint32(self._offset)),
            "degree": columns[2],
        })

    def linkage(self) -> "NDArray[float64]":
        """The tree as SciPy's linkage matrix. A distance is 1 less the degree."""
        import numpy

        rows = numpy.empty((sum(map(len, self._models)) - 1, 4), numpy.float64)
        check(library.fbisim_partition_linkage, self._handle, rows.ctypes.data)
        return rows

    def compare(self, entries: Iterable[str] | str | None = None) -> Comparison:
        """How far the two models agree on the entry points named: by default all, and with an
        empty list on the sets of all their vertices."""
        wanted = [entries] if isinstance(entries, str) else list(entries or ())
        names = (ctypes.c_char_p * len(wanted))(*(encode(name, "an entry") for name in wanted))
        count = native.ALL_ENTRIES if entries is None else len(wanted)
        found = native.ComparisonRecord()
        check(library.fbisim_partition_compare, self._handle, names, count, ctypes.byref(found))
        if found.vertex == native.NONE:
            return Comparison(found.degree)
        side = int(found.vertex >= self._offset)
        return Comparison(found.degree, text_or_none(found.entry), side,
                          self._vertex(found.vertex), self._vertex(found.partner))

    def explain(
        self,
        x: Hashable,
        y: Hashable,
        *,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Explanation:
        """What keeps the degree of x and y from 1: in words, as data, and as a formula."""
        pair = self._models[0]._number(x), self._offset + self._models[-1]._number(y)
        call, handle = self._call(threads, max_memory, progress), Handle("explanation")
        ending = call.options, handle.address
        call.run(library.fbisim_partition_explain, self._handle, *pair, *ending)
        found = native.ExplanationRecord.from_address(handle._as_parameter_.value or 0)
        steps = tuple(self._step(found.steps[index].contents) for index in range(found.step_count))
        values = (found.values[0], found.values[1]) if found.formula else None
        return Explanation(found.degree, steps, bool(found.complete), text_or_none(found.formula),
                           values, text_or_none(found.no_formula))

    def _step(self, step: native.StepRecord) -> Step:
        vertex, other, target, answer = map(
            self._vertex, (step.vertex, step.other, step.target, step.answer))
        return Step(step.text.decode().translate(VISIBLE), STEP_KINDS.get(step.kind, "other"),
                    text_or_none(step.label), bool(step.backward), vertex, other, target, answer,
                    step.degree, step.answer_degree, step.count, step.answer_count,
                    step.cost, step.likeness, bool(step.mutual))

    def reduce(
        self,
        at: float = 1,
        *,
        prune: bool = False,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Reduction:
        """As `fbisim.reduce`, without computing the result again."""
        function = library.fbisim_partition_reduce
        call = self._call(threads, max_memory, progress)
        return run_reduction(call, function, self._handle, self._models[0], at, prune)

    def _writer(self, name: str, title: str | None = None, flags: int = 0) -> Writer:
        call = self._call()
        writing = native.Writing(native.ABI_VERSION, ctypes.sizeof(native.Writing), name.encode(),
                                 None if title is None else encode(title, "title"),
                                 flags | native.KEYWORDS)
        return lambda write: call.run(library.fbisim_partition_write_with, self._handle,
                                      ctypes.byref(writing), call.options, call.sink(write), None)

    @overload
    def write(self, to: None = None, format: str | None = None, title: str | None = None) -> str:
        ...

    @overload
    def write(
        self, to: Destination, format: str | None = None, title: str | None = None
    ) -> str | None:
        ...

    def write(
        self, to: Destination = None, format: str | None = None, title: str | None = None
    ) -> str | None:
        """Writes the tree to a path or a file object, or else returns it as a string.

        The format is text, json, csv, tsv, html, svg, dot, newick, linkage or braces. It follows
        the path's extension if it is not given. `title` heads the HTML report."""
        name = choose_format(to, format, FORMATS) or "text"
        return deliver(to, self._writer(name, title))

    def _repr_svg_(self) -> str | None:
        if not self._has(native.HAS_TREE):
            return None
        return deliver(None, self._writer("svg"))

    def __str__(self) -> str:
        if not self._has(native.HAS_TREE):
            return repr(self)
        text = deliver(None, self._writer("text", None, native.BRIEF))
        return (text or "").rstrip("\n")

    def __repr__(self) -> str:
        sizes = " and ".join(str(len(model)) for model in self._models)
        classes = f", {self.levels[-1][1]} classes at degree 1" if self.levels else ""
        return f"<fbisim.Result: {sizes} vertices{classes}>"
