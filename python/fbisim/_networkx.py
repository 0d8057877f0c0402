"""Models from NetworkX graphs."""

import numbers
from collections.abc import Iterable
from typing import Any

from ._building import build
from ._edges import COLUMNS, number_tuples
from ._errors import NotFoundError
from ._model import Model


def attribute_labels(graph: Any, name: Any) -> dict[str, dict[Any, float]]:
    """As in a network file: numbers from 0 to 1 are degrees, and anything else is a category."""
    values = {
        node: value
        for node, value in graph.nodes(data=name)
        if value is not None and not (isinstance(value, numbers.Real) and value != value)
    }
    if not values:
        raise NotFoundError(f"no node has the attribute {name!r}")
    if all(isinstance(value, numbers.Real) and 0 <= float(value) <= 1 for value in values.values()):
        return {str(name): values}
    labels: dict[str, dict[Any, float]] = {}
    for node, value in values.items():
        whole = isinstance(value, float) and value.is_integer()
        labels.setdefault(f"{name}={int(value) if whole else value}", {})[node] = 1
    return labels


def from_networkx(
    graph: Any,
    weight: Any = "weight",
    *,
    adapter: str = "social",
    relation: Any = "relation",
    attributes: Iterable[Any] | str = (),
    **options: Any,
) -> Model:
    """Takes a Graph, DiGraph, MultiGraph or MultiDiGraph. An undirected edge counts both ways.

    `weight` and `relation` name the edge attributes with the degree and the label, or are None.
    An edge without them has degree 1 and the label "edge". `attributes` names the node attributes
    that become vertex labels. Other keywords are as for `from_edges`."""
    data = list(graph.edges(data=True))
    for keyword, name in ("weight", weight), ("relation", relation):
        if name not in (None, keyword) and data and not any(name in own for _, _, own in data):
            raise NotFoundError(f"no edge has the attribute {name!r}, which {keyword} names")
    rows = [(x, own.get(relation, "edge"), y, own.get(weight, 1)) for x, y, own in data]
    if not graph.is_directed():
        if adapter == "social":
            options["undirected"] = True
        else:
            rows += [(y, label, x, degree) for x, label, y, degree in rows if x != y]
    labels = dict(options.pop("labels", None) or {})
    for name in [attributes] if isinstance(attributes, str) else attributes:
        labels |= attribute_labels(graph, name)
    return build(number_tuples(rows, COLUMNS[4], list(graph)), adapter, labels, **options)
