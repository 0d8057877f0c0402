"""Hands numbered edges and the user's sets to the library."""

import ctypes
import itertools
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native as native
from ._calls import Call, load_adapter
from ._errors import InputError
from ._frames import as_list, as_sets
from ._model import Model
from ._native import Handle, library
from ._numbering import numbers_of

# For each name, its vertices: with their degrees, or all at degree 1.
Sets = Mapping[str, Mapping[Any, float] | Iterable[Any]]
BYTES_FOR_A_NAME = 32  # at the least, in the library's list of names


@dataclass
class NumberedEdges:
    """Each column is an `array` or a NumPy array. `degrees` is contiguous, and the others are as
    `readable_in_place` leaves them."""

    vertices: Sequence[Any]
    sources: Any
    targets: Any
    degrees: Any = None
    labels: Any = None
    label_names: Sequence[Any] = ()


def address(column: Any) -> int | None:
    if column is None:
        return None
    return int(column.buffer_info()[0] if isinstance(column, array) else column.ctypes.data)


def stride(column: Any) -> int:
    """In 32-bit items."""
    return 1 if column is None or isinstance(column, array) else int(column.strides[0]) // 4


def distinct_names(objects: Sequence[Any]) -> list[str]:
    """A name serves messages and files. Objects that print alike, as 1 and "1" do, get a number."""
    names = list(map(str, objects))
    taken = set(names)
    if len(taken) == len(names) and "\0" not in "".join(names):
        return names
    seen = set()
    for index, name in enumerate(names):
        if name in seen or "\0" in name:
            stem = name.replace("\0", "\\0")
            tries = (f"{stem} ({number})" for number in itertools.count(index))
            names[index] = next(each for each in tries if each not in taken)
            taken.add(names[index])
        seen.add(name)
    return names


def is_numbered(objects: Sequence[Any]) -> bool:
    """Whether the library can do without their names."""
    return isinstance(objects, range) and objects == range(len(objects))


class NameTable:
    """The names of one list, as an array of pointers into one string."""

    def __init__(self, objects: Sequence[Any]) -> None:
        self.pointers = None
        if is_numbered(objects):
            return
        try:
            names = [name.encode() for name in distinct_names(objects)]
        except UnicodeEncodeError as error:
            raise InputError(f"the name {error.object!r} is not valid Unicode") from None
        self.text = array("B", b"\0".join(names) + b"\0")
        sizes = (len(name) + 1 for name in names)
        self.pointers = array("Q", itertools.accumulate(sizes, initial=self.text.buffer_info()[0]))


def set_members(name: str, own: Any, numbers: Mapping[Any, int]) -> Iterable[tuple[Any, Any]]:
    """A set is a dict of degrees, one vertex, or a list of vertices."""
    if hasattr(own, "items"):
        return list(own.items())
    is_vertex = isinstance(own, (tuple, frozenset)) and own in numbers
    if is_vertex or isinstance(own, str) or not isinstance(own, Iterable):
        return [(own, 1.0)]
    items = as_list(own)
    # Python takes True and 1.0 for the vertex 1, so a mask or a vector would pass for vertices.
    if len(items) == len(numbers) and all(isinstance(each, (int, float)) for each in items):
        is_mask = {type(each) for each in items} == {bool} != {type(each) for each in numbers}
        if is_mask or set(items) != set(numbers):
            raise InputError(f"{name!r} seems to have a value for each vertex; give a list of the "
                             "vertices in it, or a dict from each vertex to its degree")
    return zip(items, itertools.repeat(1.0))


def list_members(vertices: Sequence[Any], lists: Mapping[int, Sets]) -> list[native.Member]:
    if not any(lists.values()):
        return []
    numbers = numbers_of(vertices)
    members = []
    for kind, sets in lists.items():
        for index, (name, own) in enumerate(sets.items()):
            for vertex, degree in set_members(name, own, numbers):
                if vertex not in numbers:
                    raise InputError(f"{vertex!r}, in {name!r}, is no vertex of the model; if it "
                                     "has no edge, list it in vertices")
                members.append(native.Member(kind, index, numbers[vertex], float(degree)))
    return members


def build(
    edges: NumberedEdges,
    adapter: str,
    labels: Sets | None = None,
    entries: Sets | None = None,
    individuals: Mapping[str, Hashable] | None = None,
    **options: Any,
) -> Model:
    count = len(edges.sources)
    if any(each is not None and len(each) != count
           for each in (edges.targets, edges.degrees, edges.labels)):
        raise InputError("the columns of the edges differ in length")
    if len(edges.vertices) > native.MAX_VERTICES:
        raise InputError(f"a model has at most {native.MAX_VERTICES} vertices")
    call = Call(*(options.pop(name, None) for name in ("threads", "max_memory", "progress")))
    if isinstance(edges.vertices, range) and not is_numbered(edges.vertices):
        call.check_room(BYTES_FOR_A_NAME * len(edges.vertices))
    lists: dict[int, dict[str, Any]] = {
        native.LABELS: as_sets(labels, "labels"),
        native.ENTRIES: as_sets(entries, "entries"),
        native.INDIVIDUALS: {name: {own: 1} for name, own in (individuals or {}).items()},
    }
    if adapter == "automaton":
        # In the other list, these two would be sets that mean nothing to an automaton.
        for name, wrong, right in [("initial", native.LABELS, native.ENTRIES),
                                   ("final", native.ENTRIES, native.LABELS)]:
            if name in lists[wrong] and name not in lists[right]:
                lists[right][name] = lists[wrong].pop(name)
    members = list_members(edges.vertices, lists)
    member_array = (native.Member * len(members))(*members)
    names = [edges.vertices, edges.label_names, *(list(sets) for sets in lists.values())]
    tables = [NameTable(each) for each in names]
    arrays = native.Arrays(
        version=native.ABI_VERSION,
        size=ctypes.sizeof(native.Arrays),
        counts=tuple(map(len, names)),
        names=tuple(address(table.pointers) for table in tables),
        edge_count=count,
        sources=address(edges.sources),
        targets=address(edges.targets),
        labels=address(edges.labels),
        degrees=address(edges.degrees),
        strides=tuple(map(stride, (edges.sources, edges.targets, edges.labels))),
        member_count=len(members),
        members=ctypes.addressof(member_array),
    )
    loaded, handle = load_adapter(adapter), Handle("model")
    if loaded is None:
        raise TypeError('adapter must be a name, such as "social"')
    # A network's weights are scaled as those of its files are.
    call.add_adapter_options(({"scale": "max"} if adapter == "social" else {}) | options, loaded)
    given = loaded, ctypes.byref(arrays), call.options, handle.address
    call.run(library.fbisim_model_from_arrays, *given)
    return Model._adopt(handle, edges.vertices, call.limits)
