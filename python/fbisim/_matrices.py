"""Models from square matrices."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._building import NumberedEdges, build
from ._edges import as_degrees
from ._errors import InputError
from ._frames import is_frame, square_frame
from ._model import Model
from ._numbering import listed, numbers_of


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


def align_frames(matrices: dict[Any, Any], vertices: Sequence[Any] | None) -> Sequence[Any] | None:
    """Replaces each frame by its entries, with rows and columns in one order. Returns the vertices.
    """
    import numpy

    frames = {label: square_frame(each) for label, each in matrices.items() if is_frame(each)}
    if not frames:
        return vertices
    order: Sequence[Any] = next(iter(frames.values()))[0]
    if vertices is not None and len(vertices) == len(order) and set(vertices) == set(order):
        order = vertices  # the frame's own names keep their rows
    for label, (*names, entries) in frames.items():
        if any(len(each) != len(order) or set(each) != set(order) for each in names):
            raise InputError("the rows and the columns of a frame must name the same vertices; "
                             "name the rows with set_index, or give frame.to_numpy()")
        places = [numbers_of(listed(each)) for each in names]
        matrices[label] = entries[numpy.ix_(*([own[each] for each in order] for own in places))]
    return order if vertices is None else vertices


def from_matrix(
    matrix: Any, adapter: str = "social", *, vertices: Iterable[Any] | None = None, **options: Any
) -> Model:
    """Takes a square matrix with a row for each source: dense, a frame, or sparse from SciPy.

    A dict gives a matrix for each edge label. `vertices` names the rows, which are otherwise a
    frame's own names, or 0, 1, 2 and so on. A frame of Polars or a table of PyArrow has its rows in
    the order of its columns, or names them in a first column. A masked entry is no edge. Other
    keywords are as for `from_edges`."""
    import numpy

    several = isinstance(matrix, Mapping) and not hasattr(matrix, "tocoo")  # SciPy's DOK is a dict
    matrices = dict(matrix) if several else {"edge": matrix}
    known = align_frames(matrices, None if vertices is None else listed(vertices))
    parts = [matrix_entries(each) for each in matrices.values()]
    if not parts:
        raise InputError("the dict has no matrix")
    objects = range(parts[0][0]) if known is None else known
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
