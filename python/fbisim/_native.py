"""The C library: its constants, structures and functions, as fbisim.h declares them."""

import ctypes
from ctypes import CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int, c_size_t, c_void_p
from ctypes import c_uint32 as u32
from ctypes import c_uint64 as u64
from pathlib import Path
from typing import Any, NoReturn

FOLDER = Path(__file__).resolve().parent / "native"

ABI_VERSION, NONE, NUMBER_BYTES, MAX_VERTICES = 1, 2**32 - 1, 32, 10**9
VERTICES, EDGE_LABELS, LABELS, ENTRIES, INDIVIDUALS = range(5)
FORWARD, BACKWARD = 1, 2
TRAIT_FLAG, TRAIT_CHOICE, TRAIT_COUNT, TRAIT_FACTOR, TRAIT_LABELS = range(5)
SHARES = 8
SYMMETRIC, HAS_TREE, EXACT_TREE = 1, 2, 4
SPELL_PYTHON, PRUNE, BRIEF, ALL_ENTRIES = 2, 1, 1, 2**64 - 1
FORMAT_WRITE, KEYWORDS = 2, 2

NoteFunction = CFUNCTYPE(None, c_void_p, c_char_p)
ProgressFunction = CFUNCTYPE(c_int, c_void_p, c_char_p, c_double)
SinkFunction = CFUNCTYPE(c_int, c_void_p, c_void_p, c_size_t)


def fields(*groups: tuple[Any, str]) -> list[tuple[str, Any]]:
    return [(name, kind) for kind, names in groups for name in names.split()]


class ErrorRecord(Structure):
    _fields_ = fields((ctypes.c_int32, "status"), (ctypes.c_char * 2044, "message"))


class EdgeRecord(Structure):
    _fields_ = fields((u32, "source label target"), (c_double, "degree"))


class Member(Structure):
    _fields_ = fields((u32, "list set vertex"), (c_double, "degree"))


class Graph(Structure):
    _fields_ = fields(
        (u32, "version size"),
        (c_void_p, "context"),
        (CFUNCTYPE(u32, c_void_p, u32), "count"),
        (CFUNCTYPE(c_char_p, c_void_p, u32, u32, c_void_p), "name"),
        (CFUNCTYPE(c_int, c_void_p, c_void_p, c_void_p), "next_edge next_member"),
        (CFUNCTYPE(c_char_p, c_void_p, c_char_p), "property"),
        (u32, "features"),
    )


class Arrays(Structure):
    _fields_ = fields(
        (u32, "version size"),
        (u32 * 5, "counts"),
        (u32, "auxiliary_count"),
        (c_void_p * 5, "names"),
        (c_size_t, "edge_count"),
        (c_void_p, "sources targets labels degrees"),
        (c_size_t * 3, "strides"),
        (c_size_t, "member_count"),
        (c_void_p, "members"),
        (u32, "features"),
    )


class Input(Structure):
    _fields_ = fields((c_char_p, "name bytes"), (c_size_t, "length"))


class Format(Structure):
    _fields_ = fields((c_char_p, "name extensions help"), (u32, "flags"))


class Option(Structure):
    _fields_ = fields((c_char_p, "name value help"))


class AdapterTable(Structure):
    _fields_ = fields(
        (u32, "version size"),
        (c_char_p, "name summary"),
        (c_void_p, "read"),
        (c_char_p, "vertex_word vertices_word edge_word edges_word"),
        (POINTER(Format), "formats"),
        (POINTER(Option), "options"),
    )


class Question(Structure):
    _fields_ = fields((u32, "version size logic flags depth traits"), (c_double, "discount"))


class Trait(Structure):
    _fields_ = fields((c_char_p, "name value help words choices fallback"), (u32, "kind"))


class Writing(Structure):
    _fields_ = fields(
        (u32, "version size"),
        (c_char_p, "format title"),
        (u32, "flags width"),
        (c_void_p, "notes"),
        (c_size_t, "note_count"),
        (c_void_p, "named"),
    )


class Level(Structure):
    _fields_ = fields((c_double, "degree"), (u32, "classes"))


class Match(Structure):
    _fields_ = fields((c_double, "degree"), (u32, "vertex"))


class ComparisonRecord(Structure):
    _fields_ = fields((c_double, "degree"), (c_char_p, "entry"), (u32, "vertex partner"))


class StepRecord(Structure):
    _fields_ = fields(
        (c_char_p, "text label"),
        (u32, "kind backward vertex other target answer count answer_count"),
        (c_double, "degree answer_degree cost likeness"),
        (u32, "mutual"),
    )


class ExplanationRecord(Structure):
    _fields_ = fields(
        (u32, "version size"),
        (c_double, "degree"),
        (POINTER(POINTER(StepRecord)), "steps"),
        (u32, "step_count complete"),
        (c_char_p, "formula no_formula"),
        (c_double * 2, "values"),
    )


class WordRecord(Structure):
    _fields_ = fields(
        (u32, "version size"),
        (c_double, "degree"),
        (POINTER(c_char_p), "word"),
        (c_size_t, "length"),
        (c_double * 2, "values"),
        (POINTER(c_char_p), "inputs"),
        (c_char_p * 2, "outputs"),
    )


# Each function's result, and its parameters by these letters.
TYPES = {"p": c_void_p, "s": c_char_p, "u": u32, "q": u64, "z": c_size_t, "d": c_double}
FUNCTIONS: dict[str, tuple[Any, str]] = {
    "version": (c_char_p, ""),
    "options_create": (c_int, "pp"),
    "allocate": (c_void_p, "pzzp"),
    "free": (None, "p"),
    "options_free": (None, "p"),
    "options_set_threads": (None, "pu"),
    "options_set_max_memory": (None, "pq"),
    "options_set_spelling": (None, "pu"),
    "options_on_note": (None, "ppp"),
    "options_on_progress": (None, "ppp"),
    "options_add": (c_int, "pssp"),
    "options_ask": (c_int, "pssp"),
    "trait_at": (POINTER(Trait), "u"),
    "adapter_load": (c_int, "spp"),
    "adapter_path": (c_char_p, "p"),
    "adapter_free": (None, "p"),
    "adapter_describe": (POINTER(AdapterTable), "p"),
    "model_read": (c_int, "ppzppp"),
    "model_from_arrays": (c_int, "ppppp"),
    "model_free": (None, "p"),
    "model_graph": (POINTER(Graph), "p"),
    "model_adapter": (c_void_p, "p"),
    "model_edge_count": (u64, "p"),
    "model_find": (u32, "pus"),
    "model_write": (c_int, "psppppp"),
    "model_draw": (c_int, "pspppp"),
    "model_default_format": (c_char_p, "p"),
    "model_save": (c_int, "ppppp"),
    "model_load": (c_int, "pszppp"),
    "partition_save": (c_int, "ppppp"),
    "partition_load": (c_int, "ppszppp"),
    "refine": (c_int, "ppppp"),
    "refine_pair": (c_int, "ppuuppp"),
    "refine_row": (c_int, "ppuppp"),
    "partition_free": (None, "p"),
    "partition_question": (POINTER(Question), "p"),
    "partition_levels": (POINTER(Level), "pp"),
    "partition_classes": (c_int, "pduppp"),
    "partition_degree": (c_int, "puupp"),
    "partition_nearest_table": (c_int, "puuzpppp"),
    "partition_level_near": (POINTER(Level), "pu"),
    "partition_matrix": (c_int, "puupp"),
    "partition_pairs": (c_int, "pdzppppp"),
    "partition_compare": (c_int, "ppzpp"),
    "partition_formats": (POINTER(Format), ""),
    "partition_write_with": (c_int, "pppppp"),
    "partition_linkage": (c_int, "ppp"),
    "partition_reduce": (c_int, "pdupppp"),
    "partition_explain": (c_int, "puuppp"),
    "explanation_free": (None, "p"),
    "reduce": (c_int, "pdupppp"),
    "acceptor_create": (c_int, "pppp"),
    "acceptor_free": (None, "p"),
    "accept": (c_int, "ppzppp"),
    "compare_words": (c_int, "ppuppp"),
    "word_comparison_free": (None, "p"),
    "determinize": (c_int, "pppp"),
    "find_stand_ins": (c_int, "pppppp"),
    "reduce_keeping_axioms": (c_int, "pppppppp"),
    "kept_free": (None, "p"),
    "evaluate": (c_int, "pssppp"),
}

# A call through CDLL releases the interpreter's lock.
library = ctypes.CDLL(str(FOLDER / "lib" / "libfbisim.so.1"))
for _name, (_result, _parameters) in FUNCTIONS.items():
    _function = getattr(library, f"fbisim_{_name}")
    _function.restype, _function.argtypes = _result, [TYPES[letter] for letter in _parameters]


class Handle:
    """Owns one object of the library. ctypes takes it as an argument, and so keeps it alive for
    the call. It cannot be copied, so the object is freed exactly once."""

    def __init__(self, kind: str) -> None:
        self._as_parameter_ = c_void_p()
        self._free = getattr(library, f"fbisim_{kind}_free")

    @property
    def address(self) -> Any:
        """Where a function that makes the object stores it."""
        return ctypes.byref(self._as_parameter_)

    def __del__(self) -> None:
        # Another object's finaliser may still reach this handle. ctypes then refuses it.
        self._free(self.__dict__.pop("_as_parameter_"))

    def __deepcopy__(self, memo: object) -> "Handle":
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a handle belongs to its process, and cannot be pickled")
