"""A model, and what can be got out of it."""

import ctypes
import os
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, NoReturn, overload

from . import _native as native
from ._calls import Call, Limits, encode, load_adapter
from ._errors import NotFoundError, UnsupportedError
from ._files import Destination, choose_format, deliver, written_formats
from ._native import Handle, library
from ._numbering import numbers_of
from ._stored import Pickled, saved


class Edge(NamedTuple):
    """An edge, with its degree after any scaling."""

    source: Any
    label: str
    target: Any
    degree: float


def refuse_change(*arguments: Any, **keywords: Any) -> NoReturn:
    raise TypeError("a model's vertices cannot be changed; list(model.vertices) is a copy")


class VertexList(list[Any]):
    """Results are read through this list, so sorting it in place would misname their vertices."""

    _refuse: Any = refuse_change
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class Model(Pickled):
    """A fuzzy model, which never changes. `read` and the `from_...` functions make one.

    It can be pickled if its vertices can. `write` keeps to the limits that it was made under."""

    _handle: Handle
    _objects: Sequence[Any] | None  # the user's vertices, or None if they are their names
    _limits: Limits

    def __init__(self) -> None:
        raise TypeError("a Model comes from fbisim.read, or from one of the from_... functions")

    @classmethod
    def _adopt(
        cls, handle: Handle, objects: Sequence[Any] | None = None, limits: Limits = Limits()
    ) -> "Model":
        model = cls.__new__(cls)
        model._handle, model._objects, model._limits = handle, objects, limits
        return model

    def _state(self) -> dict[str, Any]:
        adapter = library.fbisim_adapter_path(library.fbisim_model_adapter(self._handle))
        path = os.path.realpath(os.fsdecode(adapter))
        is_ours = os.path.dirname(path) == os.path.realpath(native.FOLDER / "lib" / "fbisim")
        return {
            "bytes": saved(library.fbisim_model_save, self._handle),
            "vertices": self._objects,
            "limits": tuple(self._limits),
            "adapter": None if is_ours else path,
        }

    def _restore(self, state: dict[str, Any]) -> None:
        # An adapter that is no longer at its path is looked for by its name.
        path, content = state["adapter"], state["bytes"]
        adapter = load_adapter(path if path and os.path.exists(path) else None)
        self._objects, self._limits = state["vertices"], Limits(*state["limits"])
        call, handle = Call(self._limits.threads), Handle("model")
        call.run(library.fbisim_model_load, adapter, content, len(content), call.options,
                 handle.address)
        self._handle = handle

    @property
    def _graph(self) -> Any:
        return library.fbisim_model_graph(self._handle).contents

    @property
    def _table(self) -> Any:
        return library.fbisim_adapter_describe(library.fbisim_model_adapter(self._handle)).contents

    def _count(self, kind: int) -> int:
        return int(self._graph.count(self._graph.context, kind))

    def _names(self, kind: int, numbers: Sequence[int] | None = None) -> list[str]:
        name, context = self._graph.name, self._graph.context
        buffer = ctypes.create_string_buffer(native.NUMBER_BYTES)
        wanted = range(self._count(kind)) if numbers is None else numbers
        return [name(context, kind, number, buffer).decode() for number in wanted]

    def _vertex(self, number: int) -> Any:
        if self._objects is None:
            return self._names(native.VERTICES, [number])[0]
        return self._objects[number]

    @cached_property
    def _numbers(self) -> Mapping[Hashable, int]:
        return numbers_of(self._objects or ())

    def _number(self, vertex: Hashable) -> int:
        """In a model from a file, 7 finds the vertex "7", and an individual finds its element."""
        if vertex in self._numbers:
            return self._numbers[vertex]
        if self._objects is None or isinstance(vertex, str):
            name = str(vertex).encode(errors="backslashreplace")
            kind = native.VERTICES if self._objects is None else native.INDIVIDUALS
            find = library.fbisim_model_find
            if b"\0" not in name and find(self._handle, kind, name) != native.NONE:
                return int(find(self._handle, native.VERTICES, name))
        raise NotFoundError(f"the model has no {self._table.vertex_word.decode()} {vertex!r}")

    def _records(self, function: Any, record: Any) -> Iterator[Any]:
        cursor = ctypes.c_uint64()
        while function(self._graph.context, ctypes.byref(cursor), ctypes.byref(record)):
            yield record

    def _sets(self, kind: int) -> dict[str, dict[Any, float]]:
        names = self._names(kind)
        sets: dict[str, dict[Any, float]] = {name: {} for name in names}
        for member in self._records(self._graph.next_member, native.Member()):
            if member.list == kind:
                sets[names[member.set]][self._vertex(member.vertex)] = member.degree
        return sets

    @property
    def adapter(self) -> str:
        """The kind of model, such as "social" or "automaton"."""
        return str(self._table.name.decode())

    @cached_property
    def vertices(self) -> list[Any]:
        """The vertices, in the order of every result. Those from a file are strings."""
        return VertexList(self._names(native.VERTICES) if self._objects is None else self._objects)

    @property
    def _divisor(self) -> str:
        """What the weights were divided by."""
        return str((self._graph.property(self._graph.context, b"divisor") or b"1").decode())

    @property
    def edge_count(self) -> int:
        """The number of distinct edges. A mutual tie is two."""
        return int(library.fbisim_model_edge_count(self._handle))

    @property
    def edge_labels(self) -> list[str]:
        """The names of the relations, roles or actions."""
        return self._names(native.EDGE_LABELS)

    @property
    def labels(self) -> dict[str, dict[Any, float]]:
        """For each vertex label, the vertices that have it and their degrees."""
        return self._sets(native.LABELS)

    @property
    def entries(self) -> dict[str, dict[Any, float]]:
        """For each entry point, such as "initial", its vertices and their degrees."""
        return self._sets(native.ENTRIES)

    @property
    def individuals(self) -> dict[str, Any]:
        """For each named individual, its element."""
        return {name: next(iter(own)) for name, own in self._sets(native.INDIVIDUALS).items()}

    def edges(self) -> list[Edge]:
        """Every edge, in the order of source, label and target."""
        labels = self.edge_labels
        vertices = self._names(native.VERTICES) if self._objects is None else self._objects
        edges = [
            Edge(vertices[edge.source], labels[edge.label], vertices[edge.target], edge.degree)
            for edge in self._records(self._graph.next_edge, native.EdgeRecord())
        ]
        if len(edges) != self.edge_count:
            raise UnsupportedError("this model's transitions lead to fuzzy sets, not to vertices; "
                                   'write(format="json") has them')
        return edges

    def to_networkx(self) -> Any:
        """A DiGraph, or with several edge labels a MultiDiGraph whose keys are those labels.

        An edge has the attributes "weight" and "relation". A node has its vertex labels and entry
        points as attributes, with their degrees."""
        import networkx

        several = len(self.edge_labels) > 1
        graph = networkx.MultiDiGraph() if several else networkx.DiGraph()
        graph.add_nodes_from(self.vertices)
        for name, members in (self.entries | self.labels).items():
            networkx.set_node_attributes(graph, members, name)
        for source, label, target, degree in self.edges():
            graph.add_edge(source, target, *[label] * several, weight=degree, relation=label)
        return graph

    @overload
    def write(self, to: None = None, format: str | None = None) -> str:
        ...

    @overload
    def write(self, to: Destination, format: str | None = None) -> str | None:
        ...

    def write(self, to: Destination = None, format: str | None = None) -> str | None:
        """Writes the model to a path or a file object, or else returns it as a string.

        The format is "dot" or one that the adapter writes. It follows the path's extension if it
        is not given, and is otherwise the one that was read."""
        name = choose_format(to, format, written_formats(self._table.formats) | {"dot": "dot gv"})
        if name is None and library.fbisim_model_default_format(self._handle) == b"dot":
            name = "dot"
        call = Call(*self._limits)

        def produce(write: Callable[[bytes], object]) -> None:
            sink = call.sink(write)
            if name == "dot":
                call.run(library.fbisim_model_draw, self._handle, None, call.options, sink, None)
            else:
                wanted = name and encode(name, "format")
                arguments = wanted, sink, None, call.options, None
                call.run(library.fbisim_model_write, self._handle, *arguments)

        return deliver(to, produce)

    def __len__(self) -> int:
        return self._count(native.VERTICES)

    def __repr__(self) -> str:
        return f"<fbisim.Model: {self.adapter}, {len(self)} vertices, {self.edge_count} edges>"


def handle_of(model: Model) -> Handle:
    if not isinstance(model, Model):
        raise TypeError(f"expected a fbisim.Model, not {type(model).__name__}; fbisim.read and "
                        "the from_... functions make one")
    return model._handle
