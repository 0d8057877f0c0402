"""The nearest vertices of one vertex, and of every vertex."""

import ctypes
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from . import _native as native
from ._calls import check, whole_number
from ._native import library

if TYPE_CHECKING:
    from ._result import Result


class Nearest(list[tuple[Any, float]]):
    """A list of (vertex, degree), best first, with equal degrees in the order of the model.

    `ties` is how many further vertices have the degree of the last, and were left out."""

    ties: int = 0


def places(result: "Result", top: int) -> int:
    """`top`, or as many as there are to list."""
    return whole_number(top, "top", len(result.models[-1]) - (len(result.models) == 1))


def nearest_of(result: "Result", x: Hashable, top: int) -> Nearest:
    top = places(result, top)
    matches, ties = (native.Match * top)(), ctypes.c_uint32()
    check(library.fbisim_partition_nearest_table, result._handle, result.models[0]._number(x), 1,
          top, None, matches, ctypes.byref(ties))
    found = Nearest((result._vertex(match.vertex), match.degree) for match in matches)
    found.ties = ties.value
    return found


def nearest_frame(result: "Result", top: int) -> Any:
    import numpy
    import pandas

    top, rows, call = places(result, top), len(result.models[0]), result._call()
    match = numpy.dtype([("degree", "float64"), ("vertex", "uint32")], align=True)
    matches, ties = numpy.empty(rows * top, match), numpy.empty(rows, numpy.uint32)
    call.run(library.fbisim_partition_nearest_table, result._handle, 0, rows, top, call.options,
             matches.ctypes.data, ties.ctypes.data)
    models = result.models[0], result.models[-1]
    xs, ys = (pandas.Index(model.vertices, tupleize_cols=False) for model in models)
    return pandas.DataFrame({
        "x": xs.repeat(top),
        "y": ys.take(matches["vertex"] - numpy.uint32(result._offset)),
        "degree": matches["degree"],
        "rank": numpy.tile(numpy.arange(1, top + 1), rows),
        "ties": ties.astype(numpy.int64).repeat(top),
    })
