"""What the sections share: the programs to run, and what went wrong."""

import argparse
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from timing import Command, Stopwatch, Timing
from workloads import Workload

FBISIM = "fbisim"
BASELINE = "baseline"
COUNT_PATTERN = r"\bclasses:? +(\d+)"


@dataclass(frozen=True)
class Peer:
    name: str
    words: Sequence[str]
    crisp_only: bool = False
    count_pattern: str = COUNT_PATTERN

    def command(self, file: Path) -> Command:
        words = list(self.words)
        if not any("{}" in word for word in words):
            words.append("{}")
        return Command([word.replace("{}", str(file)) for word in words])

    def classes(self, timing: Timing) -> int | None:
        found = re.findall(self.count_pattern, f"{timing.output}\n{timing.errors}")
        return int(found[-1]) if found else None


@dataclass(frozen=True)
class Counts:
    edges: int = 0
    classes: int = 0


@dataclass(frozen=True)
class Race:
    """`summary` and its peers on one workload."""

    workload: Workload
    counts: Counts
    timings: Mapping[str, Timing]

    def seconds(self, name: str) -> float | None:
        """None for a program that did not run, or failed."""
        timing = self.timings.get(name)
        return timing.seconds if timing and not timing.failure else None


@dataclass
class Session:
    build: Path
    stopwatch: Stopwatch
    peers: Sequence[Peer]
    size: int
    sizes: Sequence[int]
    fixpoint_sizes: Sequence[int]
    families: Sequence[str]
    plot: Path
    extra_arguments: Sequence[str]
    options: argparse.Namespace  # for the sections that have options of their own
    remarks: list[str] = field(default_factory=list)
    faults: int = 0

    @property
    def programs(self) -> Path:
        return self.build / "bench"

    @property
    def baseline(self) -> list[Peer]:
        """The peer that the targets are stated against, if it was given."""
        return [peer for peer in self.peers if peer.name == BASELINE]

    def fault(self, message: str) -> None:
        """Something that makes the benchmark fail: a wrong answer, or none from fbisim."""
        self.faults += 1
        self.remarks.append(f"**Fault:** {message}")

    def fbisim(self, *arguments: str | Path, adapter: str = "flts", exit_code: int = 0) -> Command:
        return Command([str(self.build / "bin" / "fbisim-run"), *map(str, arguments),
                        "--adapter", adapter, *self.extra_arguments], exit_code)

    def count(self, file: Path, adapter: str = "flts") -> Counts:
        """fbisim's answer, from a run that is not timed and brings the file into memory."""
        run = self.stopwatch.once(self.fbisim("summary", file, "--format", "json", adapter=adapter))
        if run.failure:
            self.fault(f"fbisim gave no counts for {file.name}: {run.failure}")
            return Counts()
        answer = json.loads(run.output)
        return Counts(answer["edges"], answer["classes"])

    def time(self, title: str, own: Mapping[str, Command],
             others: Mapping[str, Command] | None = None) -> dict[str, Timing]:
        """Races fbisim's `own` commands and `others`, and reports those that fail."""
        timings = self.stopwatch.race({**own, **(others or {})})
        for name, timing in timings.items():
            if timing.failure and name in own:
                self.fault(f"{name} failed on {title}: {timing.failure}")
            elif timing.failure:
                self.remarks.append(
                    f"{name} failed on {title}, and is left out of the mean: {timing.failure}")
        return timings

    def check(self, title: str, peer: Peer, timing: Timing, counts: Counts) -> None:
        found = peer.classes(timing)
        if timing.failure or not counts.classes or found == counts.classes:
            return
        answer = "printed no count of classes" if found is None else f"found {found}"
        self.fault(f"on {title}, fbisim found {counts.classes} classes and {peer.name} {answer}")

    def race(self, workload: Workload, peers: Sequence[Peer]) -> Race:
        file = workload.file(self.programs)
        able = [peer for peer in peers if not (peer.crisp_only and workload.fuzzy)]
        counts = self.count(file)
        timings = self.time(file.name, {FBISIM: self.fbisim("summary", file)},
                            {peer.name: peer.command(file) for peer in able})
        for peer in able:
            self.check(file.name, peer, timings[peer.name], counts)
        return Race(workload, counts, timings)
