"""Calls into the library: options, errors, notes, progress and Ctrl-C."""

import contextlib
import contextvars
import ctypes
import functools
import itertools
import operator
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any, NamedTuple

from . import _native as native
from ._errors import BY_STATUS, ArgumentError, Error, LimitError, Note
from ._frames import is_frame
from ._native import Handle, library

Progress = Callable[[str, float | None], object]
# The control characters, which a message may quote from a file.
VISIBLE = {code: f"\\x{code:02x}" for code in [*range(32), *range(127, 160)]}
# Besides Ctrl-C, programs raise exceptions from these, to time out or to shut down.
SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGALRM,
           signal.SIGVTALRM, signal.SIGXCPU, signal.SIGUSR1, signal.SIGUSR2]


def encode(text: object, what: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{what} must be a string, not {type(text).__name__}")
    if "\0" in text:
        raise ArgumentError(f"{what} holds a NUL character")
    return text.encode(errors="surrogateescape")


def decode(message: bytes) -> str:
    return message.decode(errors="backslashreplace").translate(VISIBLE)


def whole_number(value: Any, what: str, most: int) -> int:
    """A number too large to hold bounds nothing, so it becomes `most`."""
    try:
        whole = isinstance(value, float) and value.is_integer()
        number = int(value) if whole else operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be a whole number, not {value!r}") from None
    if number < 0:
        raise ArgumentError(f"{what} must be 0 or more, not {number}")
    return min(number, most)


def declared_options(adapter: Any) -> dict[str, bytes | None]:
    """What each option of an adapter takes, by its keyword. A flag takes None."""
    table = library.fbisim_adapter_describe(adapter).contents
    own = itertools.takewhile(lambda each: each.name, table.options)
    return {each.name.decode().replace("-", "_"): each.value for each in own}


def check(function: Any, *arguments: Any) -> None:
    """Calls a function that takes no callback, and whose last parameter is the error."""
    error = native.ErrorRecord()
    status = function(*arguments, ctypes.byref(error))
    if status:
        raise BY_STATUS.get(status, Error)(decode(error.message))


def warn(message: str) -> None:
    """Blames the first caller outside the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Note, stacklevel=level)


class Limits(NamedTuple):
    """The keywords `threads` and `max_memory`, where 0 is no limit."""

    threads: int = 0
    max_memory: int = 0


# Options may serve several calls at once, so their callbacks look for the one that is running.
RUNNING: "contextvars.ContextVar[Call | None]" = contextvars.ContextVar("call", default=None)


def on_note(context: object, message: bytes) -> None:
    if call := RUNNING.get():
        call.notes.append(decode(message))


def on_progress(context: object, phase: bytes, done: float) -> int:
    call = RUNNING.get()
    return call.guarded(call.report, phase, done) if call else 0


ON_NOTE, ON_PROGRESS = native.NoteFunction(on_note), native.ProgressFunction(on_progress)


def make_options(limits: Limits) -> Handle:
    options = Handle("options")
    check(library.fbisim_options_create, options.address)
    library.fbisim_options_set_spelling(options, native.SPELL_PYTHON)
    library.fbisim_options_set_threads(options, limits.threads)
    library.fbisim_options_set_max_memory(options, limits.max_memory)
    library.fbisim_options_on_note(options, ON_NOTE, None)
    library.fbisim_options_on_progress(options, ON_PROGRESS, None)
    return options


class Call:
    """One call that may take long. With the `options` of an earlier call that had the same limits,
    what that one made counts against `max_memory` too.

    An exception cannot pass through the library. So one that a callback or a signal raises is
    kept, the call is cancelled, and the exception is raised once the library has returned."""

    def __init__(
        self,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
        options: Handle | None = None,
    ) -> None:
        if progress is not None and not callable(progress):
            raise TypeError("progress must be a function of the phase and the share that is done")
        self.progress = progress
        self.raised: BaseException | None = None
        self.notes: list[str] = []
        self.limits = Limits(whole_number(threads or 0, "threads", 64),
                             whole_number(max_memory or 0, "max_memory", 2**63))
        self.options = options or make_options(self.limits)

    def check_room(self, size: int) -> None:
        """Refuses so many bytes as the library would, before Python spends them."""
        error = native.ErrorRecord()
        block = library.fbisim_allocate(self.options, size, 1, ctypes.byref(error))
        library.fbisim_free(block)
        if not block:
            raise LimitError(decode(error.message))

    def add_adapter_options(self, given: dict[str, Any], adapter: Any) -> None:
        """None is left out, and a list repeats the option. So is a flag that is False left out,
        and while `adapter` is None, any option that is."""
        declared = {} if adapter is None else declared_options(adapter)
        for keyword, values in given.items():
            name = encode(keyword.replace("_", "-"), "an option's name")
            if is_frame(values) or hasattr(values, "read"):
                raise TypeError(f"{keyword} takes a path or another plain value, not "
                                f"{type(values).__name__}; save a table to a file, and give that")
            values = values.tolist() if hasattr(values, "tolist") else values
            values = sorted(values, key=str) if isinstance(values, (set, frozenset)) else values
            for value in values if isinstance(values, (list, tuple)) else [values]:
                takes = declared.get(keyword, b"")
                if value is None or (value is False and (adapter is None or takes is None)):
                    continue
                if isinstance(value, bool) and takes == b"yes|no":
                    value = "yes" if value else "no"
                text = os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)
                text_or_flag = None if value is True else encode(text, keyword)
                check(library.fbisim_options_add, self.options, name, text_or_flag)

    def guarded(self, function: Callable[..., object], *arguments: object) -> int:
        """Returns non-zero if the library should stop."""
        try:
            if self.raised is None:
                function(*arguments)
        except BaseException as raised:
            self.raised = raised
        return self.raised is not None

    def sink(self, write: Callable[[bytes], object]) -> Any:
        return native.SinkFunction(
            lambda _, start, length: self.guarded(lambda: write(ctypes.string_at(start, length)))
        )

    def report(self, phase: bytes, done: float) -> None:
        if self.progress is not None:
            self.progress(phase.decode(), done if done >= 0 else None)

    @contextlib.contextmanager
    def _guarding_interrupts(self) -> Iterator[None]:
        """Python runs a signal's handler as soon as a callback begins, outside any `try`."""
        guards: list[tuple[signal.Signals, Any, Any]] = []
        try:
            for number in SIGNALS if threading.current_thread() is threading.main_thread() else ():
                if callable(handler := signal.getsignal(number)):
                    guard: Any = functools.partial(self.guarded, handler)
                    guards.append((number, handler, guard))
                    signal.signal(number, guard)
            yield
        finally:
            for number, handler, guard in reversed(guards):
                if signal.getsignal(number) is guard:  # else the handler chose its successor
                    signal.signal(number, handler)

    def run(self, function: Any, *arguments: Any) -> None:
        """As `check`, for a function that is given these options or this call's sink."""
        outer = RUNNING.set(self)
        try:
            with self._guarding_interrupts():
                check(function, *arguments)
        except Error:
            if self.raised is None:
                raise
        finally:
            RUNNING.reset(outer)
        if self.raised is not None:
            raise self.raised
        while self.notes:
            warn(self.notes.pop(0))


def load_adapter(name: "str | os.PathLike[str] | None") -> Handle | None:
    if name is None:
        return None
    adapter = Handle("adapter")
    check(library.fbisim_adapter_load, encode(os.fspath(name), "adapter"), adapter.address)
    return adapter
