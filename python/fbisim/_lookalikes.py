"""What can pass for a list of edges, and means something else."""

from collections import Counter
from collections.abc import Sequence
from numbers import Integral, Real
from typing import Any, NamedTuple

from ._calls import warn
from ._errors import InputError


class EdgeView(NamedTuple):
    """What `graph.edges` of NetworkX knows, and its tuples do not tell."""

    undirected: bool = False
    has_keys: bool = False


def edge_view(edges: Any) -> EdgeView:
    name = type(edges).__name__
    if not type(edges).__module__.startswith("networkx") or "Edge" not in name:
        return EdgeView()
    has_keys = "Multi" in name and ("Data" not in name or bool(edges.keys))
    return EdgeView(not name.startswith(("Out", "In")), has_keys)


def drop_keys(rows: list[Any]) -> list[Any]:
    if any(isinstance(row[2], str) for row in rows):
        warn("all edges have one label, as keys are not read; if the keys are their labels, say "
             'so with columns, as in ("source", "target", "label")')
    return [row[:2] + row[3:] for row in rows]


def is_row(row: Any) -> bool:
    return isinstance(row, (tuple, list)) or getattr(row, "ndim", 0) == 1


def counts_repeats(rows: Sequence[Any]) -> bool:
    """Whether each third item is the key that NetworkX would give the edge in a multigraph."""
    seen: Counter[Any] = Counter()
    for x, y, key in rows:
        if type(key) is not int or key != seen[x, y]:
            return False
        seen[x, y] += 1
    return True


def refuse_matrix(rows: Sequence[Sequence[Any]]) -> None:
    """Two to four edges can fill a square, which is read as edges unless it has a matrix's marks.
    """
    size = len(rows)
    if not 2 <= size <= 4 or any(len(row) != size for row in rows):
        return
    items = [item for row in rows for item in row]
    if not all(isinstance(item, Real) for item in items) or items == [0, 1, 1, 0]:
        return  # that square means the same either way
    ends = [row[index] for row in rows for index in (0, 2 if size == 4 else 1)]
    marks = [all(0 <= item <= 1 for item in items), any(end % 1 > 0 for end in ends)]
    if size > 2:
        marks += [any(row[-1] == 0 for row in rows),
                  all(rows[x][y] == rows[y][x] for x in range(size) for y in range(x))]
    if any(marks):
        raise InputError(f"these {size} rows of {size} numbers look like a matrix, which "
                         "from_matrix takes; if they are edges, say what their items are with "
                         'columns, as in ("source", "target", "degree")')


def check_rows(rows: Sequence[Any], columns: Sequence[str] | None) -> None:
    """Refuses what is likely to mean something else than it would be read as."""
    if rows and not is_row(rows[0]):
        raise InputError(f"an edge must be a tuple such as (source, target), not {rows[0]!r}")
    if rows and any(isinstance(item, dict) for item in rows[0]):
        raise InputError("an edge holds a dict; for a NetworkX graph, use from_networkx")
    if columns is not None or not rows:
        return
    if all(is_row(row) and not isinstance(row, tuple) for row in rows[:5]):
        refuse_matrix(rows)
    if all(is_row(row) and len(row) == 3 for row in rows):
        if all(isinstance(x, Integral) and isinstance(middle, str) and isinstance(y, Integral)
               for x, middle, y in rows):
            raise InputError(f"the edge {rows[0]!r} can be read in two ways; give columns as "
                             '("source", "label", "target") or ("source", "target", "degree")')
        if counts_repeats(rows):
            raise InputError("the third items look like the keys of a multigraph, which "
                             "from_networkx takes; if they are degrees, give columns as "
                             '("source", "target", "degree")')
