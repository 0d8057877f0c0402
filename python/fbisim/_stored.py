"""Pickling. The library stores a model or a result as checked bytes, and pickle does the rest."""

import copy
import io
import zlib
from typing import Any, TypeVar

from ._calls import Call
from ._errors import InputError, UnsupportedError
from ._native import Handle

# Of the dict that pickle holds. The bytes in it have a version of their own. What was pickled must
# load in every later release.
VERSION = 1
Own = TypeVar("Own", bound="Pickled")


def saved(function: Any, handle: Handle) -> bytes:
    call, buffer = Call(), io.BytesIO()
    call.run(function, handle, call.sink(buffer.write), None, call.options)
    return buffer.getvalue()


def is_plain(value: Any) -> bool:
    """Whether it is sure to print the same in another process."""
    if type(value) is tuple:
        return all(map(is_plain, value))
    return value is None or type(value) in (str, int, float, bool, range)


def checksum(state: dict[str, Any]) -> int:
    """Of what the library's own checksum does not cover. Other objects answer for themselves."""
    def shown(value: Any) -> Any:
        if type(value) is list:
            return [each if is_plain(each) else None for each in value]
        return value if is_plain(value) else None

    parts = [(key, shown(state[key])) for key in sorted(state) if key != "checksum"]
    return zlib.crc32(ascii(parts).encode())


class Pickled:
    """A subclass gives the dict that is stored, and fills itself in from it."""

    def _state(self) -> dict[str, Any]:
        raise NotImplementedError

    def _restore(self, state: dict[str, Any]) -> None:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        state = self._state() | {"version": VERSION}
        return state | {"checksum": checksum(state)}

    def __setstate__(self, state: Any) -> None:
        kind = type(self).__name__.lower()
        if (type(state) is not dict or set(map(type, state)) != {str}
                or state.get("checksum") != checksum(state)):
            raise InputError(f"the stored {kind} is damaged: its checksum is wrong")
        if state["version"] != VERSION:
            raise UnsupportedError(f"this {kind} was pickled in version {state['version']} of the "
                                   f"format, and this fbisim reads version {VERSION}; load it with "
                                   "a later fbisim")
        self._restore(state)

    # A copy shares the library's object, which never changes.

    def __copy__(self: Own) -> Own:
        made = type(self).__new__(type(self))
        vars(made).update(vars(self))
        return made

    def __deepcopy__(self: Own, memo: dict[int, Any]) -> Own:
        made = memo[id(self)] = type(self).__new__(type(self))
        lasting = {name: own for name, own in vars(self).items() if not hasattr(type(self), name)}
        vars(made).update(copy.deepcopy(lasting, memo))
        return made
