"""The generated graphs, kept in the build folder between runs."""

import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

DEEP_FAMILIES = ("fibonacci", "layers", "defect", "dag", "dense")
# The last three are for checking only: never tune on them.
FAMILIES = ("scatter", "clones", "forest", "processes", "chain", "hubs", "stairs", *DEEP_FAMILIES,
            "grid", "chords", "shifts", "band", "queues", "mapping", "links", "counters",
            "program")


@dataclass(frozen=True)
class Workload:
    family: str
    vertices: int
    fuzzy: bool = False
    format: str = "aut"

    @property
    def title(self) -> str:
        return self.family + (", fuzzy" if self.fuzzy else "")

    @property
    def degrees(self) -> int:
        """How many values the degrees are drawn from."""
        if not self.fuzzy:
            return 1
        return 10**6 if self.family in DEEP_FAMILIES else 10**9

    def budget_mib(self, edges: int) -> float:
        """The peak memory that `summary` must stay within."""
        vertex_bytes = 64 if self.format == "aut" else 128
        edge_bytes = 40 if self.fuzzy else 28
        return 16 + (vertex_bytes * self.vertices + edge_bytes * edges) / 2**20

    def file(self, programs: Path) -> Path:
        generator = programs / "generate"

        def generate(path: Path) -> None:
            with path.open("wb") as output:
                subprocess.run([str(generator), self.family, str(self.vertices),
                                "--degrees", str(self.degrees), "--format", self.format],
                               stdout=output, check=True)

        name = f"{self.family}-{self.vertices}{'-fuzzy' if self.fuzzy else ''}.{self.format}"
        return cached(programs, name, generate, generator)


def variants(families: Iterable[str], vertices: int) -> list[Workload]:
    """Each family crisp, and then each fuzzy. There are no crisp stairs."""
    return [Workload(family, vertices, fuzzy) for fuzzy in (False, True) for family in families
            if fuzzy or family != "stairs"]


def cached(programs: Path, name: str, write: Callable[[Path], object], source: Path) -> Path:
    """The file `name`, written unless it is there and newer than the `source` that makes it."""
    path = programs / "cache" / name
    if not path.exists() or path.stat().st_mtime < source.stat().st_mtime:
        path.parent.mkdir(exist_ok=True)
        partial = path.with_name(name + ".partial")
        write(partial)
        partial.replace(path)
    return path
