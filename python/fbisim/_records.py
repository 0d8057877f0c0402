"""The answers that are plain values."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ._model import Model


@dataclass(frozen=True)
class Comparison:
    """How far two models agree. It is true if they agree to degree 1.

    Below 1, `vertex` is the worst matched one, in the model numbered `side` (0 or 1), and `partner`
    is its best match in the other. `entry` is the entry point that has it, if any was compared."""

    degree: float
    entry: str | None = None
    side: int | None = None
    vertex: Any = None
    partner: Any = None

    @property
    def holds(self) -> bool:
        """Whether the degree is 1."""
        return self.degree == 1

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class Step:
    """One step of a reason: something that `vertex` has, and the best answer of `other`.

    `kind` is "label", "edge", "count", "loop" or "anywhere". `target` and `answer` are the far ends
    of their edges, which lead to them if `backward` is set. A missing vertex is None.

    Under matching every edge is in a "paired" or an "unpaired" step, and the costs add up to 1 less
    the degree. `likeness` is that of the far ends. A `mutual` step stands for both directions."""

    text: str
    kind: str
    label: str | None
    backward: bool
    vertex: Any
    other: Any
    target: Any
    answer: Any
    degree: float
    answer_degree: float
    count: int
    answer_count: int
    cost: float = 0
    likeness: float = 0
    mutual: bool = False


@dataclass(frozen=True)
class Explanation:
    """Why two vertices are alike to `degree` and no more. Printing it gives the reason in words.

    `complete` is false if the difference lies beyond the last step. `formula` tells the two apart,
    and has `values` at them. Where there is none below degree 1, `no_formula` says why."""

    degree: float
    steps: tuple[Step, ...]
    complete: bool
    formula: str | None
    values: tuple[float, float] | None
    no_formula: str | None

    def __str__(self) -> str:
        return "\n".join(step.text for step in self.steps) or "Nothing tells the two apart."


class Reduction(NamedTuple):
    """A smaller model, and for each old vertex its new one, or None if it was dropped."""

    model: Model
    map: dict[Any, Any]
