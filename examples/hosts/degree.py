"""Prints how alike two vertices of a file are, through nothing but ctypes: FILE X Y."""

import ctypes as c
import sys
from typing import Any

library = c.CDLL("libfbisim.so.1")


class Error(c.Structure):
    _fields_ = [("status", c.c_int32), ("message", c.c_char * 2044)]


class Input(c.Structure):
    _fields_ = [("name", c.c_char_p), ("bytes", c.c_char_p), ("length", c.c_size_t)]


def call(function: Any, *arguments: Any) -> None:
    error = Error()
    if function(*arguments, c.byref(error)):
        sys.exit(error.message.decode(errors="replace"))


path, x, y = (word.encode() for word in sys.argv[1:])
model, partition, degree = c.c_void_p(), c.c_void_p(), c.c_double()
call(library.fbisim_model_read, None, c.byref(Input(path)), c.c_size_t(1), None, c.byref(model))
call(library.fbisim_refine, model, None, None, c.byref(partition))
x, y = (library.fbisim_model_find(model, 0, name) for name in (x, y))
call(library.fbisim_partition_degree, partition, x, y, c.byref(degree))
print(degree.value)
library.fbisim_partition_free(partition)
library.fbisim_model_free(model)
