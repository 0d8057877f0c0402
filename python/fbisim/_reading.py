"""Models from files, and from dicts in the shape of JSON models."""

import ctypes
import json
import os
from collections.abc import Mapping
from typing import IO, Any, Union

from . import _native as native
from ._calls import Call, Progress, declared_options, encode, load_adapter
from ._errors import ArgumentError, InputError, MissingFileError, NotFoundError
from ._frames import is_frame
from ._model import Model
from ._native import Handle, library

Source = Union[str, "os.PathLike[str]", IO[Any]]


def as_input(source: Source) -> native.Input:
    if isinstance(source, (str, os.PathLike)):
        return native.Input(encode(os.fsdecode(source), "the path"), None, 0)
    if not hasattr(source, "read"):
        advice = "; from_frame and from_matrix take a table" * is_frame(source)
        raise TypeError(f"expected a path or a file object, not {type(source).__name__}{advice}")
    content = source.read()
    content = content.encode() if isinstance(content, str) else bytes(content)
    name = getattr(source, "name", None)
    return native.Input(encode(name if isinstance(name, str) else "input", "the file's name"),
                        content, len(content))


def read_inputs(
    inputs: list[native.Input], adapter: str | None, call: Call, options: dict[str, Any]
) -> list[Model]:
    loaded = load_adapter(adapter)
    call.add_adapter_options(options, loaded)
    given = (native.Input * len(inputs))(*inputs)
    pointers = (ctypes.c_void_p * len(inputs))()
    handles = [Handle("model") for _ in inputs]
    try:
        call.run(library.fbisim_model_read, loaded, given, len(inputs), call.options, pointers)
    except NotFoundError as error:
        raise MissingFileError(str(error)) from None
    finally:
        for handle, pointer in zip(handles, pointers):
            handle._as_parameter_.value = pointer
    declared = declared_options(library.fbisim_model_adapter(handles[0]))
    for keyword in (each for each in options if loaded is None and options[each] is False):
        if declared.get(keyword, b"") is not None:
            raise ArgumentError(f"{keyword} is False, but the adapter has no flag of that name")
    return [Model._adopt(handle, None, call.limits) for handle in handles]


def read(
    source: Source,
    adapter: str | None = None,
    *,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Model:
    """Reads a model in any format, from a path or a file object.

    `adapter` is the kind of model, and may be left out where the file tells. The adapter's options
    are keywords: `undirected=True`, `input_format="csv"`, or a list for one that repeats."""
    call = Call(threads, max_memory, progress)
    return read_inputs([as_input(source)], adapter, call, options)[0]


def read_together(
    first: Source,
    second: Source,
    adapter: str | None = None,
    *,
    threads: int | None = None,
    max_memory: int | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> tuple[Model, Model]:
    """Reads two models that will be compared, so that their weights are scaled alike."""
    call = Call(threads, max_memory, progress)
    one, other = read_inputs([as_input(first), as_input(second)], adapter, call, options)
    return one, other


def plain(value: Any, texts: set[str], integers: set[int]) -> Any:
    """The value as JSON can hold it. Collects its strings and its integers on the way."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {plain(key, texts, integers): plain(own, texts, integers)
                for key, own in value.items()}
    if isinstance(value, (set, frozenset)):
        value = sorted(value, key=str)
    if isinstance(value, (list, tuple, range)):
        return [plain(item, texts, integers) for item in value]
    if isinstance(value, str):
        texts.add(value)
    elif type(value) is int:
        integers.add(value)
    return value


def from_dict(model: Mapping[str, Any], adapter: str | None = None, **options: Any) -> Model:
    """Takes a dict in the shape of a JSON model. Vertices are strings or integers.

    `adapter` may be left out if the dict has a "kind". Other keywords are as for `read`."""
    texts: set[str] = set()
    integers: set[int] = set()
    try:
        content = json.dumps(plain(model, texts, integers), allow_nan=False).encode()
    except (TypeError, ValueError) as error:
        raise InputError(f"the dict is not in the shape of a JSON model: {error}") from None
    call = Call(*(options.pop(name, None) for name in ("threads", "max_memory", "progress")))
    given = native.Input(b"dict.json", content, len(content))
    made = read_inputs([given], adapter, call, options)[0]
    numbers = {str(number): number for number in integers if str(number) not in texts}
    objects = [numbers.get(name, name) for name in made.vertices]
    if objects == made.vertices:
        return made
    return Model._adopt(made._handle, objects, call.limits)
