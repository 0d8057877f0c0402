"""Turns columns of vertices or labels into numbers, with no Python loop over an array's items."""

import itertools
import sys
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ._errors import InputError
from ._frames import as_list, is_frame

FIRST_EDGES = 4096
# The distinct objects, and each column as their numbers.
Numbered = tuple[Sequence[Any], list[Any]]


class RangeNumbers(Mapping[Any, int]):
    """The places of a range's items, without the memory of a dict or the search of `index`."""

    def __init__(self, items: range) -> None:
        self.items_in_order = items

    def __getitem__(self, item: Any) -> int:
        try:
            if item == int(item):
                return self.items_in_order.index(int(item))
        except (TypeError, ValueError, OverflowError):
            pass
        raise KeyError(item)

    def __iter__(self) -> Iterator[int]:
        return iter(self.items_in_order)

    def __len__(self) -> int:
        return len(self.items_in_order)


def numbers_of(objects: Sequence[Any], uses: int = 0) -> Mapping[Any, int]:
    """The place of each object. A dict is quicker for many `uses`."""
    if isinstance(objects, range) and len(objects) > 4 * uses:
        return RangeNumbers(objects)
    return dict(zip(objects, itertools.count()))


def listed(given: Iterable[Any]) -> Sequence[Any]:
    """The keyword `vertices`."""
    if isinstance(given, range):
        return given
    # A frame is a list of the names of its columns, which are vertices only in a matrix.
    table: Any = given
    if (is_frame(table) or getattr(table, "ndim", 1) > 1) and not (
            hasattr(table, "iloc") and set(table.index) == set(table.columns)):
        raise InputError('vertices takes one column, such as frame["name"], and not a whole table; '
                         "give the vertices' attributes as labels")
    objects = as_list(given)
    if len(set(objects)) != len(objects):
        raise InputError("a vertex is listed twice in vertices")
    return objects


def is_missing(value: Any) -> bool:
    """None, NaN, or the NA of pandas, whose comparisons have no truth value."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True


def unmasked(column: Any) -> Any:
    """As a plain array, which would show the values that a mask hides."""
    import numpy

    if isinstance(column, numpy.ma.MaskedArray) and column.mask.any():
        raise InputError("the edges have masked values; leave those edges out")
    return numpy.asarray(column)


def number_objects(columns: Sequence[Sequence[Any]], known: Sequence[Any] | None) -> Numbered:
    """In the order of first appearance, row by row, unless `known` gives the order."""
    if known is None:
        known = list(dict.fromkeys(itertools.chain.from_iterable(zip(*columns))))
        if any(map(is_missing, known)):
            raise InputError("an edge has a missing value where a vertex or a label should be")
    numbers = numbers_of(known, len(columns[0]))
    try:
        return known, [array("I", map(numbers.__getitem__, column)) for column in columns]
    except KeyError as error:
        raise InputError(f"an edge has the vertex {error}, which is not in vertices") from None


def end_of_integers(column: Any) -> int:
    """One more than the highest, or 0 if one is negative. Read as unsigned, a negative integer is
    above all others, so one pass tells both."""
    highest = int(column.view(column.dtype.str.replace("i", "u")).max())
    return 0 if column.dtype.kind == "i" and highest >> (8 * column.itemsize - 1) else highest + 1


def readable_in_place(column: Any) -> Any:
    """For numbers of vertices or labels. The library can step over the high halves of 64-bit
    integers, which saves copying the usual NumPy array."""
    import numpy

    kind, step = column.dtype, column.strides[0]
    if kind.isnative and kind.itemsize >= 4 and column.flags.aligned and step > 0 and step % 4 == 0:
        return column
    return numpy.array(column, numpy.uint32)


def number_small_integers(columns: list[Any], known: Sequence[Any] | None) -> Numbered | None:
    """In rising order, through a table with an item for each integer. None if that would be large.
    """
    import numpy

    size = len(columns[0])
    if size == 0 or any(each.dtype.kind not in "iu" for each in columns):
        return None
    ends = list(map(end_of_integers, columns))
    if not all(ends):
        return None
    end = max(ends)
    if known is None and end <= 8 * size + 1024:
        present = numpy.zeros(end, bool)
        # Labels are few, and the first edges usually have them all.
        for part in slice(FIRST_EDGES), slice(FIRST_EDGES, None):
            for column in columns:
                if not present.all():
                    present[column[part]] = True
        if not present.all():
            numbers = numpy.cumsum(present, dtype=numpy.uint32) - numpy.uint32(1)
            return numpy.flatnonzero(present).tolist(), [numbers[each] for each in columns]
        known = range(end)
    if known is None or known != range(len(known)) or end > len(known):
        return None
    return known, list(map(readable_in_place, columns))


def number_arrays(given: list[Any], known: Sequence[Any] | None) -> Numbered:
    """For NumPy arrays and pandas columns."""
    import numpy

    columns = [unmasked(column) for column in given]
    if any(column.shape != columns[0].shape or column.ndim != 1 for column in columns):
        raise InputError("the columns of the edges must have one dimension, and one length")
    if numbered := number_small_integers(columns, known):
        return numbered
    alike = len({column.dtype.kind for column in columns}) == 1
    kind = columns[0].dtype.kind if alike else "O"
    if kind in "iu":
        distinct, codes = numpy.unique(numpy.stack(columns, 1).ravel(), return_inverse=True)
        found = distinct.tolist()
    elif "pandas" in sys.modules:
        rows = numpy.stack([each if alike else each.astype(object) for each in columns], 1)
        codes, distinct = sys.modules["pandas"].factorize(rows.ravel())
        if (codes < 0).any():
            raise InputError(f"row {numpy.argmin(codes) // len(columns)} of the edges has a "
                             "missing value where a vertex or a label should be")
        if kind == "O" and (distinct[codes] != rows.ravel()).any():
            # pandas compares strings only as far as a NUL.
            return number_objects([column.tolist() for column in columns], known)
        if kind in "Mm" and hasattr(given[0], "iloc"):
            found = sys.modules["pandas"].Index(distinct).tolist()
        else:
            found = list(distinct) if kind in "Mm" else distinct.tolist()
    else:
        return number_objects([column.tolist() for column in columns], known)
    if known is not None:
        codes = numpy.asarray(number_objects([found], known)[1][0], numpy.uint32)[codes]
    parts = [codes[start::len(columns)] for start in range(len(columns))]
    compact = [numpy.ascontiguousarray(part, numpy.uint32) for part in parts]
    return found if known is None else known, compact
