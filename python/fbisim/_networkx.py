"""Models from NetworkX graphs."""

import numbers
from collections.abc import Iterable
from typing import Any

from ._building import build
from ._calls import warn
from ._edges import COLUMNS, number_tuples
from ._errors import InputError, NotFoundError
from ._model import Model
from ._numbering import listed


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


def note_unused(graph: Any, data: list[Any], weight: Any, relation: Any) -> None:
    """Where no edge has the default attribute, another may have been meant."""
    samples = {name: value for _, _, own in data for name, value in own.items()}
    numeric = [repr(name) for name, value in samples.items()
               if isinstance(value, numbers.Real) and name != relation]
    if weight == "weight" and weight not in samples and numeric:
        warn(f"every edge has degree 1, as none has the attribute 'weight'; if one of "
             f"{', '.join(numeric)} holds the weights, give it as weight")
    if relation == "relation" and relation not in samples:
        if "label" in samples:
            warn("all edges have one label, as none has the attribute 'relation'; if 'label' holds "
                 "their labels, give it as relation")
        elif graph.is_multigraph() and any(isinstance(key, str) for _, _, key in graph.edges):
            warn("all edges have one label, as keys are not read; if the keys are their labels, "
                 "copy each to the attribute 'relation'")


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
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a NetworkX graph, not {type(graph).__name__}")
    order = options.pop("vertices", None)
    vertices = listed(list(graph) if order is None else order)
    if order is not None and not set(graph) <= set(vertices):
        raise InputError("vertices must list every node of the graph")
    data = list(graph.edges(data=True))
    for keyword, name in ("weight", weight), ("relation", relation):
        if name not in (None, keyword) and data and not any(name in own for _, _, own in data):
            raise NotFoundError(f"no edge has the attribute {name!r}, which {keyword} names")
    note_unused(graph, data, weight, relation)
    rows = [(x, own.get(relation, "edge"), y, own.get(weight, 1)) for x, y, own in data]
    if not graph.is_directed():
        if adapter == "social":
            options["undirected"] = True
        else:
            rows += [(y, label, x, degree) for x, label, y, degree in rows if x != y]
    given = options.pop("labels", None)
    labels = {} if given is None else dict(given)
    for name in [attributes] if isinstance(attributes, str) else attributes:
        labels |= attribute_labels(graph, name)
    return build(number_tuples(rows, COLUMNS[4], vertices), adapter, labels, **options)
