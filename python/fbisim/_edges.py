"""Models from edges: as tuples, arrays, a frame or matrices."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from os import PathLike
from typing import Any

from ._building import NumberedEdges, build
from ._calls import warn
from ._errors import ArgumentError, InputError
from ._model import Model
from ._numbering import listed, number_arrays, number_objects, unmasked

COLUMNS = {
    2: ("source", "target"),
    3: ("source", "target", "degree"),
    4: ("source", "label", "target", "degree"),
}


def column_roles(width: int, columns: Sequence[str] | None) -> Sequence[str]:
    roles = COLUMNS.get(width, ()) if columns is None else columns
    if len(roles) != width:
        raise InputError(f"an edge has {width} items; say what they are with columns")
    if len(set(roles)) < width or not {"source", "target"} <= set(roles) <= set(COLUMNS[4]):
        raise ArgumentError('columns has "source" and "target", and may have "label" and "degree"')
    return roles


def refuse_degrees(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    return InputError(f"the degrees of the edges must be numbers ({error}); if they are labels, "
                      'give columns=("source", "label", "target") or the like')


def is_row(row: Any) -> bool:
    return isinstance(row, (tuple, list)) or getattr(row, "ndim", 0) == 1


def check_rows(rows: Sequence[Any], columns: Sequence[str] | None) -> None:
    """Refuses what is likely to mean something else than it would be read as."""
    if rows and not is_row(rows[0]):
        raise InputError(f"an edge must be a tuple such as (source, target), not {rows[0]!r}")
    if rows and any(isinstance(item, dict) for item in rows[0]):
        raise InputError("an edge holds a dict; for a NetworkX graph, use from_networkx")
    if columns is None and rows and all(is_row(row) and len(row) == 3 for row in rows):
        if all(isinstance(x, Integral) and isinstance(middle, str) and isinstance(y, Integral)
               for x, middle, y in rows):
            raise InputError(f"the edge {rows[0]!r} can be read in two ways; give columns as "
                             '("source", "label", "target") or ("source", "target", "degree")')


def number_tuples(
    rows: Sequence[Sequence[Any]], roles: Sequence[str], vertices: Iterable[Any] | None
) -> NumberedEdges:
    if any(not is_row(row) or len(row) != len(roles) for row in rows):
        raise InputError(f"every edge must be a tuple of {len(roles)} items: {', '.join(roles)}")
    given = {role: [row[index] for row in rows] for index, role in enumerate(roles)}
    known = None if vertices is None else listed(vertices)
    objects, ends = number_objects([given["source"], given["target"]], known)
    edges = NumberedEdges(objects, *ends)
    if "label" in given:
        edges.label_names, (edges.labels,) = number_objects([given["label"]], None)
    try:
        edges.degrees = array("d", given["degree"]) if "degree" in given else None
    except (TypeError, OverflowError) as error:
        raise refuse_degrees(error) from None
    return edges


def from_edges(
    edges: Iterable[Any],
    adapter: str = "social",
    *,
    columns: Sequence[str] | None = None,
    vertices: Iterable[Any] | None = None,
    **options: Any,
) -> Model:
    """Takes edges as tuples, as the rows of a NumPy array, or as a frame (see `from_frame`).

    An edge is (source, target), (source, target, degree) or (source, label, target, degree), unless
    `columns` names its items otherwise. A vertex is any hashable object. `vertices` gives their
    order, and those that have no edge.

    `labels` and `entries` map each name to its vertices, or to a dict of their degrees.
    `individuals` maps each name to a vertex. Other keywords are as for `read`."""
    for found, advice in [
        (isinstance(edges, (str, PathLike)), "read takes a path"),
        (hasattr(edges, "is_multigraph"), "from_networkx takes a graph"),
        (hasattr(edges, "tocoo"), "from_matrix takes a matrix"),
        (isinstance(edges, dict), "the values of a dict would be lost"),
    ]:
        if found:
            raise TypeError(f"expected a list, an array or a frame of edges; {advice}")
    if hasattr(edges, "columns"):
        if columns is not None:
            raise ArgumentError("a frame's columns are chosen by name, with from_frame")
        return from_frame(edges, adapter, vertices=vertices, **options)
    if hasattr(edges, "shape") and not hasattr(edges, "iloc"):
        return from_table(edges, adapter, columns, vertices=vertices, **options)
    rows = list(edges)
    check_rows(rows, columns)
    roles = column_roles(len(rows[0] if rows else columns or COLUMNS[2]), columns)
    return build(number_tuples(rows, roles, vertices), adapter, **options)


def from_table(table: Any, adapter: str, columns: Sequence[str] | None, **options: Any) -> Model:
    import numpy

    table = unmasked(table)
    if table.ndim != (1 if table.dtype.names else 2):
        raise InputError("an array of edges has a row for each edge")
    parts = [table[name] for name in table.dtype.names] if table.dtype.names else table.T
    given = dict(zip(column_roles(len(parts), columns), parts))
    # One column of degrees makes the whole array one of floats.
    for role in given.keys() - {"degree"}:
        own = given[role]
        if own.dtype.kind == "f" and ((own == numpy.floor(own)) & (abs(own) <= 2**53)).all():
            given[role] = own.astype(numpy.int64)
    return from_arrays(given["source"], given["target"], given.get("degree"), given.get("label"),
                       adapter, **options)


def from_arrays(
    sources: Any,
    targets: Any,
    degrees: Any = None,
    edge_labels: Any = None,
    adapter: str = "social",
    *,
    vertices: Iterable[Any] | None = None,
    **options: Any,
) -> Model:
    """Takes edges as NumPy arrays, with an item for each edge. Keywords are as for `from_edges`.

    Integer vertices come in rising order, and others in the order of their first edges. The fastest
    way in is integers with `vertices=range(n)`."""
    import numpy

    def as_array(column: Any) -> Any:
        """NumPy would turn a list of numbers and strings into strings."""
        return column if hasattr(column, "dtype") else numpy.fromiter(column, object)

    known = None if vertices is None else listed(vertices)
    objects, ends = number_arrays([as_array(sources), as_array(targets)], known)
    edges = NumberedEdges(objects, *ends)
    if edge_labels is not None:
        edges.label_names, (edges.labels,) = number_arrays([as_array(edge_labels)], None)
    if degrees is not None:
        try:
            edges.degrees = as_degrees(degrees)
        except (TypeError, ValueError, OverflowError) as error:
            raise refuse_degrees(error) from None
    return build(edges, adapter, **options)


def as_degrees(given: Any) -> Any:
    import numpy

    degrees = unmasked(given)
    if degrees.ndim != 1 or degrees.dtype.kind in "cMm":
        raise TypeError(f"they have the shape {degrees.shape} and the type {degrees.dtype}")
    return numpy.require(degrees, numpy.float64, ["C", "A"])


def from_frame(
    frame: Any,
    adapter: str = "social",
    *,
    source: Any = "source",
    target: Any = "target",
    weight: Any = "weight",
    relation: Any = "relation",
    **options: Any,
) -> Model:
    """Takes a pandas frame with a row for each edge. Other keywords are as for `from_edges`.

    The four keywords name its columns. With None for `weight` every degree is 1, and with None for
    `relation` all edges have one label. So it is too if the frame lacks the default column."""
    if not hasattr(frame, "columns"):
        raise TypeError(f"expected a pandas frame, not {type(frame).__name__}")
    given = []
    chosen = {"source": source, "target": target, "weight": weight, "relation": relation}
    for keyword, name in chosen.items():
        optional = keyword in ("weight", "relation") and name in (None, keyword)
        if name not in frame.columns and not optional:
            raise InputError(f"the frame has no column {name!r}; give {keyword} as one of "
                             + ", ".join(map(repr, frame.columns)))
        given.append(frame[name] if name in frame.columns else None)
    unused = [repr(name) for name in frame.columns if name not in chosen.values()]
    if unused and weight == "weight" and given[2] is None:
        warn(f"every edge has degree 1, as the frame has no column 'weight'; if one of "
             f"{', '.join(unused)} holds the weights, give it as weight")
    if "'label'" in unused and relation == "relation" and given[3] is None:
        warn("all edges have one label, as the frame has no column 'relation'; if 'label' holds "
             "their labels, give it as relation")
    return from_arrays(given[0], given[1], given[2], given[3], adapter, **options)


def matrix_entries(matrix: Any) -> tuple[int, Any, Any, Any]:
    """The size, and the row, column and value of each entry that is not 0."""
    import numpy

    if isinstance(matrix, numpy.ma.MaskedArray):
        matrix = numpy.where(matrix.mask, 0, matrix.data)
    sparse = hasattr(matrix, "tocoo")
    matrix = matrix.tocoo(copy=True) if sparse else numpy.asarray(matrix)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix must be square, and this has the shape {matrix.shape}")
    if sparse:
        matrix.sum_duplicates()
        return matrix.shape[0], matrix.row, matrix.col, matrix.data
    rows, columns = numpy.nonzero(matrix)
    return matrix.shape[0], rows, columns, matrix[rows, columns]


def from_matrix(
    matrix: Any, adapter: str = "social", *, vertices: Iterable[Any] | None = None, **options: Any
) -> Model:
    """Takes a square matrix with a row for each source: dense, a frame, or sparse from SciPy.

    A dict gives a matrix for each edge label. `vertices` names the rows, which are otherwise a
    frame's index, or 0, 1, 2 and so on. A masked entry is no edge. Other keywords are as for
    `from_edges`."""
    import numpy

    several = isinstance(matrix, Mapping) and not hasattr(matrix, "tocoo")  # SciPy's DOK is a dict
    matrices = dict(matrix) if several else {"edge": matrix}
    index = next((each.index for each in matrices.values() if hasattr(each, "columns")), None)
    if vertices is not None:
        vertices = listed(vertices)
        if index is not None and set(vertices) == set(index):
            index = list(vertices)  # the frame's own names keep their rows
    for label, each in matrices.items():
        if index is not None and hasattr(each, "columns"):
            if not set(each.columns) == set(each.index) == set(index):
                raise InputError("the rows and the columns of a frame must name the same vertices")
            matrices[label] = each.loc[index, index]
    vertices = index if vertices is None else vertices
    parts = [matrix_entries(each) for each in matrices.values()]
    if not parts:
        raise InputError("the dict has no matrix")
    objects = range(parts[0][0]) if vertices is None else listed(vertices)
    if any(part[0] != len(objects) for part in parts):
        raise InputError(f"every matrix must have a row for each of the {len(objects)} vertices")
    _, rows, columns, values = zip(*parts)
    edges = NumberedEdges(
        objects,
        numpy.concatenate(rows).astype(numpy.uint32),
        numpy.concatenate(columns).astype(numpy.uint32),
        labels=numpy.repeat(numpy.arange(len(parts), dtype=numpy.uint32), list(map(len, rows))),
        label_names=list(matrices),
    )
    try:
        edges.degrees = as_degrees(numpy.concatenate(values))
    except (TypeError, ValueError) as error:
        raise InputError(f"a matrix must hold real numbers ({error})") from None
    return build(edges, adapter, **options)
