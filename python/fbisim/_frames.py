"""Frames and columns of pandas, Polars and PyArrow, seen alike. None of them is imported."""

from collections.abc import Iterable
from typing import Any

from ._errors import InputError


def is_frame(given: Any) -> bool:
    # A lazy frame works out its columns when it is asked for them.
    if hasattr(type(given), "collect") and hasattr(type(given), "columns"):
        raise TypeError("a lazy frame has no rows yet; give frame.collect()")
    return hasattr(given, "columns")


def column_names(frame: Any) -> list[Any]:
    """PyArrow's `columns` are the data. In pandas, a column can pass for any attribute."""
    return list(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)


def as_list(column: Iterable[Any]) -> list[Any]:
    """With Python's own numbers and strings in place of a package's scalars."""
    for method in "tolist", "to_pylist":
        if hasattr(column, method):
            return list(getattr(column, method)())
    return list(column)


def as_sets(given: Any, keyword: str) -> dict[Any, Any]:
    """The keyword `labels` or `entries`. In a pandas frame each column is a set."""
    if is_frame(given) and not hasattr(given, "iloc"):
        raise InputError(f"a frame without an index does not say whose {keyword} it holds; give a "
                         "dict from each name to its vertices, or to a dict of their degrees")
    return {} if given is None else dict(given)


def as_array(column: Any) -> Any:
    """NumPy would turn a list of numbers and strings into strings."""
    import numpy

    if hasattr(column, "to_pylist") and not column.null_count:
        return numpy.asarray(column)
    return column if hasattr(column, "dtype") else numpy.fromiter(as_list(column), object)


def square_frame(frame: Any) -> tuple[list[Any], list[Any], Any]:
    """The names of the rows and of the columns of a matrix, and its entries.

    Only pandas has an index. Elsewhere the rows are named by a first column that is one too many,
    as a pivot leaves it, or else come in the order of the columns."""
    import numpy

    columns = column_names(frame)
    if hasattr(frame, "iloc"):
        return list(frame.index), columns, numpy.asarray(frame)
    rows = columns
    if len(columns) == len(frame) + 1:
        rows, columns = as_list(frame[columns[0]]), columns[1:]
        if set(map(str, rows)) == set(columns):  # a column's name is always a string
            by_text = {str(row): row for row in rows}
            entries = numpy.column_stack([frame[name] for name in columns])
            return rows, [by_text[name] for name in columns], entries
    elif len(columns) == len(frame) > 0:
        return rows, columns, numpy.column_stack([frame[name] for name in columns])
    raise InputError("a frame that is a matrix has a column for each row, perhaps after one that "
                     "gives the rows the names of the columns; for a row for each edge, use "
                     "from_frame")
