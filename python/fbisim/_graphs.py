"""Models from the graphs of NetworkX and igraph."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

from ._attributes import Attributes, take_labels
from ._building import build
from ._calls import warn
from ._edges import count_both_ways, number_columns
from ._errors import InputError, NotFoundError
from ._model import Model
from ._numbering import listed


def check_edge_attributes(samples: Mapping[Any, Any], weight: Any, relation: Any) -> None:
    """`samples` has a value of each attribute. Where no edge has the default one, another may have
    been meant."""
    for keyword, name in ("weight", weight), ("relation", relation):
        if name not in (None, keyword) and name not in samples:
            raise NotFoundError(f"no edge has the attribute {name!r}, which {keyword} names")
    numeric = [repr(name) for name, value in samples.items()
               if isinstance(value, Real) and name != relation]
    if weight == "weight" and weight not in samples and numeric:
        warn(f"every edge has degree 1, as none has the attribute 'weight'; if one of "
             f"{', '.join(numeric)} holds the weights, give it as weight")
    if relation == "relation" and relation not in samples and "label" in samples:
        warn("all edges have one label, as none has the attribute 'relation'; if 'label' holds "
             "their labels, give it as relation")


def ordered_vertices(nodes: Sequence[Any], order: Iterable[Any] | None) -> Sequence[Any]:
    if order is None:
        return nodes
    vertices = listed(order)
    if not set(nodes) <= set(vertices):
        raise InputError("vertices must list every node of the graph")
    return vertices


def from_networkx(
    graph: Any,
    weight: Any = "weight",
    *,
    adapter: str = "social",
    relation: Any = "relation",
    attributes: Attributes = (),
    **options: Any,
) -> Model:
    """Takes a Graph, DiGraph, MultiGraph or MultiDiGraph. An undirected edge counts both ways.

    `weight` and `relation` name the edge attributes with the degree and the label, or are None.
    An edge without them has degree 1 and the label "edge".

    `attributes` names the node attributes that become vertex labels. One whose values are all
    numbers from 0 to 1 is a fuzzy label, and any other gives a crisp label for each value. A dict
    says for each name how to read it:

    "max"        as one fuzzy label, with each value divided by the largest
    100          the same, divided by this number
    (18, 65)     the same, with these values at the degrees 0 and 1
    "category"   as a crisp label for each value

    A node without the attribute has degree 0. Other keywords are as for `from_edges`."""
    if not hasattr(graph, "is_multigraph"):
        advice = "; from_igraph takes this one" * hasattr(graph, "get_edgelist")
        raise TypeError(f"expected a NetworkX graph, not {type(graph).__name__}{advice}")
    vertices = ordered_vertices(list(graph), options.pop("vertices", None))
    data = list(graph.edges(data=True))
    samples = {name: value for _, _, own in data for name, value in own.items()}
    if data:
        check_edge_attributes(samples, weight, relation)
    if relation == "relation" and not {"relation", "label"} & set(samples):
        if graph.is_multigraph() and any(isinstance(key, str) for _, _, key in graph.edges):
            warn("all edges have one label, as keys are not read; if the keys are their labels, "
                 "copy each to the attribute 'relation'")
    columns = {
        "source": [x for x, _, _ in data],
        "target": [y for _, y, _ in data],
        "label": [own.get(relation, "edge") for _, _, own in data],
        "degree": [own.get(weight, 1) for _, _, own in data],
    }
    if not graph.is_directed():
        count_both_ways(columns, adapter, options)
    labels = take_labels(attributes, lambda name: list(graph.nodes(data=name)), options)
    return build(number_columns(columns, vertices), adapter, labels, **options)


def igraph_nodes(graph: Any, name: Any) -> Sequence[Any]:
    if name not in graph.vs.attributes():
        if name not in (None, "name"):
            raise NotFoundError(f"no node has the attribute {name!r}, which name names")
        return range(graph.vcount())
    nodes: list[Any] = graph.vs[name]
    if None in nodes or len(set(nodes)) < len(nodes):
        raise InputError(f"the attribute {name!r} is missing at a node, or the same at two; give "
                         "another as name, or name=None for igraph's numbers")
    return nodes


def from_igraph(
    graph: Any,
    weight: Any = "weight",
    *,
    adapter: str = "social",
    relation: Any = "relation",
    attributes: Attributes = (),
    name: Any = "name",
    **options: Any,
) -> Model:
    """Takes a Graph of igraph, in its order of vertices. Keywords are as for `from_networkx`.

    The vertices are the values of the attribute `name`. With None, or if the graph lacks the
    default one, they are igraph's numbers."""
    if not hasattr(graph, "get_edgelist"):
        advice = "; from_networkx takes this one" * hasattr(graph, "is_multigraph")
        raise TypeError(f"expected an igraph Graph, not {type(graph).__name__}{advice}")
    nodes, ends = igraph_nodes(graph, name), graph.get_edgelist()
    vertices = ordered_vertices(nodes, options.pop("vertices", None))
    # igraph holds None where an attribute was not set.
    samples = {each: sample for each in graph.es.attributes()
               if (sample := next((own for own in graph.es[each] if own is not None), None))
               is not None}
    if ends:
        check_edge_attributes(samples, weight, relation)
    columns = {"source": [nodes[x] for x, _ in ends], "target": [nodes[y] for _, y in ends]}
    for role, attribute, default in ("label", relation, "edge"), ("degree", weight, 1):
        if attribute in samples:
            columns[role] = [default if own is None else own for own in graph.es[attribute]]
    if not graph.is_directed():
        count_both_ways(columns, adapter, options)
    known = graph.vs.attributes()
    labels = take_labels(attributes, lambda own: zip(nodes, graph.vs[own] if own in known else ()),
                         options)
    return build(number_columns(columns, vertices), adapter, labels, **options)
