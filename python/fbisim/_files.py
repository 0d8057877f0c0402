"""Sends what the library writes to a string, a file object or a path."""

import io
import itertools
import os
from pathlib import Path
from typing import IO, Any, Union

from . import _native as native
from ._errors import ArgumentError
from ._replacing import Writer, replace_file

Destination = Union[str, "os.PathLike[str]", IO[Any], None]


def written_formats(table: Any) -> dict[str, str]:
    """The extensions of each format in one of the library's lists that can be written."""
    known = itertools.takewhile(lambda each: each.name, table)
    return {each.name.decode(): (each.extensions or b"").decode()
            for each in known if each.flags & native.FORMAT_WRITE}


def choose_format(to: Destination, name: str | None, extensions: dict[str, str]) -> str | None:
    """`extensions` has those of each format, parted by spaces. None leaves it to the library."""
    if name is not None:
        if name not in extensions:
            raise ArgumentError(f"format must be one of {', '.join(extensions)}, not {name!r}")
        return name
    if isinstance(to, str) and to in extensions:
        raise ArgumentError(f'the first argument is a path; for the text, give format="{to}"')
    path = to if isinstance(to, (str, os.PathLike)) else getattr(to, "name", None)
    suffix = Path(path).suffix[1:].lower() if isinstance(path, (str, os.PathLike)) else ""
    for known, own in extensions.items():
        if suffix in own.split():
            return known
    if suffix and path is to:
        raise ArgumentError(f"no format ends in .{suffix}; give format as one of "
                            + ", ".join(extensions))
    return None


def as_text(produce: Writer) -> str:
    buffer = io.BytesIO()
    produce(buffer.write)
    return buffer.getvalue().decode()


def deliver(to: Destination, produce: Writer) -> str | None:
    if to is None:
        return as_text(produce)
    if isinstance(to, (str, os.PathLike)):
        replace_file(os.fspath(to), produce)
    elif not hasattr(to, "write"):
        raise TypeError(f"expected a path or a file object, not {type(to).__name__}")
    elif hasattr(to, "encoding"):  # wrappers such as tempfile's are no io.TextIOBase
        to.write(as_text(produce))
    else:
        produce(to.write)
    return None
