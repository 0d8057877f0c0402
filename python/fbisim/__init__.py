"""How alike the vertices of a fuzzy model are: bisimulation and simulation.

    >>> import fbisim
    >>> model = fbisim.from_edges([("Mia", "Ann", 0.8), ("Moe", "Eve", 0.5)])
    >>> fbisim.similarity(model).degree("Mia", "Moe")
    0.5

NumPy, pandas, SciPy and NetworkX are imported only by the functions that need them.
"""

from ._accepting import accept, accept_each
from ._axioms import KeptAxioms, stand_ins
from ._edges import from_arrays, from_edges, from_frame
from ._errors import (
    AdapterError,
    ArgumentError,
    Error,
    FileError,
    InputError,
    LimitError,
    Note,
    NotFoundError,
    UnsupportedError,
)
from ._graphs import from_igraph, from_networkx
from ._matrices import from_matrix
from ._model import Edge, Model
from ._native import library as _library
from ._nearest import Nearest
from ._questions import compare, degree, evaluate, explain, nearest, reduce, similarity
from ._reading import from_dict, read, read_together
from ._records import Comparison, Explanation, Reduction, Step
from ._result import Result
from ._words import WordComparison

__version__: str = _library.fbisim_version().decode()

__all__ = [
    "AdapterError",
    "ArgumentError",
    "Comparison",
    "Edge",
    "Error",
    "Explanation",
    "FileError",
    "InputError",
    "KeptAxioms",
    "LimitError",
    "Model",
    "Nearest",
    "NotFoundError",
    "Note",
    "Reduction",
    "Result",
    "Step",
    "UnsupportedError",
    "WordComparison",
    "accept",
    "accept_each",
    "compare",
    "degree",
    "evaluate",
    "explain",
    "from_arrays",
    "from_dict",
    "from_edges",
    "from_frame",
    "from_igraph",
    "from_matrix",
    "from_networkx",
    "nearest",
    "read",
    "read_together",
    "reduce",
    "similarity",
    "stand_ins",
]

# A pickle names a class by its module, and must not hang on how the package is divided.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
