"""Models from edges: as tuples, arrays or a frame."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import compress
from os import PathLike
from typing import Any

from ._building import NumberedEdges, build
from ._calls import warn
from ._errors import ArgumentError, InputError
from ._frames import as_array, column_names, is_frame
from ._lookalikes import check_rows, drop_keys, edge_view, is_row, refuse_matrix
from ._model import Model
from ._numbering import listed, number_arrays, number_objects, unmasked

# A list for each role in COLUMNS.
Columns = dict[str, list[Any]]
COLUMNS = {
    2: ("source", "target"),
    3: ("source", "target", "degree"),
    4: ("source", "label", "target", "degree"),
}


def column_roles(width: int, columns: Sequence[str] | None) -> Sequence[str]:
    roles = COLUMNS.get(width, ()) if columns is None else columns
    if len(roles) != width:
        raise InputError(f"an edge has {width} items; say what they are with columns, or if "
                         "this is a matrix, use from_matrix")
    if len(set(roles)) < width or not {"source", "target"} <= set(roles) <= set(COLUMNS[4]):
        raise ArgumentError('columns has "source" and "target", and may have "label" and "degree"')
    return roles


def refuse_degrees(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    return InputError(f"the degrees of the edges must be numbers ({error}); if they are labels, "
                      'give columns=("source", "label", "target") or the like')


def as_columns(rows: Sequence[Sequence[Any]], roles: Sequence[str]) -> Columns:
    if any(not is_row(row) or len(row) != len(roles) for row in rows):
        raise InputError(f"every edge must be a tuple of {len(roles)} items: {', '.join(roles)}")
    return {role: [row[index] for row in rows] for index, role in enumerate(roles)}


def count_both_ways(given: Columns, adapter: str, options: dict[str, Any]) -> None:
    """Makes the edges undirected: by the option where the adapter has it, and else by adding each
    one's mirror image."""
    if adapter == "social":
        options["undirected"] = True
        return
    unlike = [x != y for x, y in zip(given["source"], given["target"])]
    mirrored = given | {"source": given["target"], "target": given["source"]}
    given |= {role: given[role] + list(compress(mirrored[role], unlike)) for role in given}


def number_columns(given: Columns, vertices: Iterable[Any] | None) -> NumberedEdges:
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
    order, and those that have no edge. `graph.edges` of NetworkX counts both ways if the graph is
    undirected, and its keys are not read unless `columns` names them.

    `labels` and `entries` map each name to its vertices, or to a dict of their degrees.
    `individuals` maps each name to a vertex. Other keywords are as for `read`."""
    framed = is_frame(edges)
    for found, advice in [
        (isinstance(edges, (str, PathLike)), "read takes a path"),
        (hasattr(edges, "is_multigraph"), "from_networkx takes a graph"),
        (hasattr(edges, "get_edgelist"), "from_igraph takes a graph"),
        (hasattr(edges, "tocoo"), "from_matrix takes a matrix"),
        (isinstance(edges, dict), "the values of a dict would be lost"),
    ]:
        if found:
            raise TypeError(f"expected a list, an array or a frame of edges; {advice}")
    if framed:
        if columns is not None:
            raise ArgumentError("a frame's columns are chosen by name, with from_frame")
        return from_frame(edges, adapter, vertices=vertices, **options)
    if hasattr(edges, "shape") and not hasattr(edges, "iloc"):
        return from_table(edges, adapter, columns, vertices=vertices, **options)
    rows, view = list(edges), edge_view(edges)
    if view.has_keys and columns is None:
        rows = drop_keys(rows)
    check_rows(rows, columns)
    roles = column_roles(len(rows[0] if rows else columns or COLUMNS[2]), columns)
    given = as_columns(rows, roles)
    if view.undirected and options.get("undirected") is None:
        count_both_ways(given, adapter, options)
    return build(number_columns(given, vertices), adapter, **options)


def from_table(table: Any, adapter: str, columns: Sequence[str] | None, **options: Any) -> Model:
    import numpy

    table = unmasked(table)
    if table.ndim != (1 if table.dtype.names else 2):
        raise InputError("an array of edges has a row for each edge")
    if columns is None and table.ndim == 2 and len(table) == table.shape[1] <= max(COLUMNS):
        refuse_matrix(table.tolist())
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
    """Takes a frame of pandas or Polars, or a table of PyArrow, with a row for each edge.

    The four keywords name its columns. With None for `weight` every degree is 1, and with None for
    `relation` all edges have one label. So it is too if the frame lacks the default column. Other
    keywords are as for `from_edges`."""
    if not is_frame(frame):
        raise TypeError("expected a frame of pandas or Polars, or a table of PyArrow, not "
                        + type(frame).__name__)
    given, names = [], column_names(frame)
    chosen = {"source": source, "target": target, "weight": weight, "relation": relation}
    for keyword, name in chosen.items():
        optional = keyword in ("weight", "relation") and name in (None, keyword)
        if name not in names and not optional:
            advice = "; or if it is a matrix, use from_matrix" * (len(names) - len(frame) in (0, 1))
            raise InputError(f"the frame has no column {name!r}; give {keyword} as one of "
                             + ", ".join(map(repr, names)) + advice)
        given.append(frame[name] if name in names else None)
    unused = [repr(name) for name in names if name not in chosen.values()]
    if unused and weight == "weight" and given[2] is None:
        warn(f"every edge has degree 1, as the frame has no column 'weight'; if one of "
             f"{', '.join(unused)} holds the weights, give it as weight")
    if "'label'" in unused and relation == "relation" and given[3] is None:
        warn("all edges have one label, as the frame has no column 'relation'; if 'label' holds "
             "their labels, give it as relation")
    return from_arrays(given[0], given[1], given[2], given[3], adapter, **options)
