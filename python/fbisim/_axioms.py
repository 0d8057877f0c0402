"""A smaller knowledge base that a reasoner answers alike, from a file or from facts in memory."""

import ctypes
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from ctypes import POINTER, Structure, c_char, c_char_p, c_size_t, c_void_p
from ctypes import c_uint32 as u32
from ctypes import c_uint64 as u64
from dataclasses import dataclass, field
from typing import Any

from . import _native as native
from ._calls import Call, Progress, decode, encode, load_adapter
from ._errors import ArgumentError, MissingFileError, NotFoundError
from ._files import Destination, deliver
from ._model import Model, handle_of
from ._native import Handle, fields, library
from ._reading import Source, as_input

DIRECTIONS = {"forward": native.FORWARD, "backward": native.BACKWARD,
              "both": native.FORWARD | native.BACKWARD}


class Scope(Structure):
    _fields_ = fields((u32, "version size"), (c_void_p, "directions pinned"),
                      (c_size_t, "pinned_count"), (u32, "horn"))


class Keeping(Structure):
    _fields_ = fields((u32, "version size"), (c_void_p, "axiom_files"),
                      (c_size_t, "axiom_file_count"), (c_char_p, "format output_name"))


class Findings(Structure):
    _fields_ = fields((u64, "assertions_before assertions_after"), (c_char * 32, "format"),
                      (c_char * 1024, "not_horn"), (c_char * 256, "kept_apart"))


class Kept(Structure):
    _fields_ = fields((u32, "version size individuals_before individuals_after"),
                      (c_void_p, "individuals"), (POINTER(u32), "stand_ins"),
                      (POINTER(Findings), "findings"))


@dataclass(frozen=True)
class KeptAxioms:
    """What `reduce` made of a knowledge base with `keep_axioms=True`."""

    text: str | None = field(repr=False)  #: the result, or None if it went to `to`
    map: dict[str, str] = field(repr=False)  #: for each individual, the one that stands in for it
    format: str
    individuals: tuple[int, int]  #: how many there were, and are
    assertions: tuple[int, int]
    not_horn: str | None  #: the first axiom that is not Horn, in words
    kept_apart: str | None  #: what parted most individuals, in words

    @property
    def horn(self) -> bool:
        """Whether all axioms are Horn, which lets much more be merged."""
        return self.not_horn is None


def describe(kept: Kept, text: str | None) -> KeptAxioms:
    names = []
    if kept.individuals:
        graph = library.fbisim_model_graph(kept.individuals).contents
        buffer = ctypes.create_string_buffer(native.NUMBER_BYTES)
        names = [graph.name(graph.context, native.VERTICES, number, buffer).decode()
                 for number in range(kept.individuals_before)]
    found = kept.findings.contents
    return KeptAxioms(
        text, {name: names[kept.stand_ins[number]] for number, name in enumerate(names)},
        found.format.decode(), (kept.individuals_before, kept.individuals_after),
        (found.assertions_before, found.assertions_after), decode(found.not_horn) or None,
        decode(found.kept_apart) or None)


def keep_axioms_of(
    source: Source | Model,
    *,
    axioms: "str | os.PathLike[str] | Iterable[str | os.PathLike[str]]" = (),
    to: Destination = None,
    adapter: str | None = None,
    input_format: str | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
    **others: Any,
) -> KeptAxioms:
    if isinstance(source, Model):
        raise ArgumentError("a Model holds no axioms; with keep_axioms=True give reduce the file "
                            "itself, or tell stand_ins which roles count")
    for keyword in others.keys() - {"logic", "crisp"}:
        raise ArgumentError(f"keep_axioms=True takes no {keyword}: its result is exact, and the "
                            "axioms decide what counts")
    call, loaded, handle = Call(threads, max_memory,
                                progress), load_adapter(adapter), Handle("kept")
    call.add_adapter_options({"input_format": input_format}, loaded)
    files = [encode(os.fsdecode(path), "a path in axioms")
             for path in ([axioms] if isinstance(axioms, (str, os.PathLike)) else axioms)]
    paths = (c_char_p * len(files))(*files)
    name = encode(os.fsdecode(to), "the path") if isinstance(to, (str, os.PathLike)) else None
    keeping = Keeping(native.ABI_VERSION, ctypes.sizeof(Keeping), ctypes.addressof(paths),
                      len(files), None, name)
    given = as_input(source)

    def produce(write: Callable[[bytes], object]) -> None:
        try:
            call.run(library.fbisim_reduce_keeping_axioms, loaded, ctypes.byref(given),
                     ctypes.byref(keeping), call.sink(write), None, call.options, handle.address)
        except NotFoundError as error:
            raise MissingFileError(str(error)) from None

    text = deliver(to, produce)
    return describe(ctypes.cast(handle._as_parameter_, POINTER(Kept)).contents, text)


def directions_of(model: Model, roles: Mapping[str, str] | Iterable[str]) -> Any:
    numbers = {name: number for number, name in enumerate(model._names(native.EDGE_LABELS))}
    directions = (u32 * max(len(numbers), 1))()
    names = [roles] if isinstance(roles, str) else roles
    ways = roles if isinstance(roles, Mapping) else dict.fromkeys(names, "both")
    for role, way in ways.items():
        if role not in numbers:
            raise NotFoundError(f"the model has no edge label {role!r}")
        if way not in DIRECTIONS:
            raise ArgumentError(f"a role counts forward, backward or both, not {way!r}")
        directions[numbers[role]] = DIRECTIONS[way]
    return directions


def stand_ins(
    model: Model,
    *,
    roles: Mapping[str, str] | Iterable[str] | None = None,
    pinned: Iterable[Hashable] = (),
    horn: bool = False,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
) -> dict[Any, Any]:
    """For a reasoner whose assertions are the model: gives each vertex the one that stands in for
    it. Renamed so, the assertions give each stand-in the concepts of all that it stands for.

    `roles` are the edge labels that an axiom reads beyond a domain or a range, and None is all.
    `pinned` are the vertices that an axiom names. `horn` promises that no axiom can force a choice
    or an equality. Only then does a role count one way, as in `roles={"takes": "forward"}`:
    "forward" for an axiom such as "some takes Course implies Student", and "backward" for one such
    as "Dean implies all leads Faculty". Two names must be allowed to mean one thing."""
    handle, call = handle_of(model), Call(threads, max_memory, progress)
    directions = None if roles is None else directions_of(model, roles)
    numbers = [
        model._number(vertex) for vertex in ([pinned] if isinstance(pinned, str) else pinned)
    ]
    pins = (u32 * len(numbers))(*numbers)
    scope = Scope(native.ABI_VERSION, ctypes.sizeof(Scope),
                  directions and ctypes.addressof(directions), ctypes.addressof(pins), len(pins),
                  bool(horn))
    vertices = model.vertices
    found = (u32 * len(vertices))()
    call.run(library.fbisim_find_stand_ins, handle, ctypes.byref(scope), call.options, found,
             None)
    return {vertex: vertices[number] for vertex, number in zip(vertices, found)}
