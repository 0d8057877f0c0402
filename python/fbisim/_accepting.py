"""The degrees of words."""

import ctypes
from collections.abc import Iterable, Iterator
from typing import Any

from ._calls import Call, encode
from ._model import Model, handle_of
from ._native import Handle, library
from ._questions import ask

Word = Iterable[str | int]


def degree_of(call: Call, acceptor: Handle, word: Word) -> float:
    if isinstance(word, (str, bytes)):
        raise TypeError("a word is a list of symbols; give list(text) for its characters, or "
                        "text.split()")
    symbols = [encode(str(each) if isinstance(each, int) else each, "a symbol") for each in word]
    degree = ctypes.c_double()
    call.run(library.fbisim_accept, acceptor, (ctypes.c_char_p * len(symbols))(*symbols),
             len(symbols), call.options, ctypes.byref(degree))
    return degree.value


def accept_each(model: Model, words: Iterable[Word], **question: Any) -> Iterator[float]:
    """As `accept`, for many words. It prepares the model once, and takes each word only when its
    degree is asked for."""
    call, acceptor = ask(**question), Handle("acceptor")
    call.run(library.fbisim_acceptor_create, handle_of(model), call.options, acceptor.address)
    return (degree_of(call, acceptor, word) for word in words)


def accept(model: Model, word: Word, **question: Any) -> float:
    """The degree to which an automaton accepts a list of symbols: that of its best path from an
    initial state to a final one. In a transition system every state is final. Of the keywords of
    `similarity` it takes `logic`, `silent`, `visible` and the limits."""
    return next(accept_each(model, [word], **question))
