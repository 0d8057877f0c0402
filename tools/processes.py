"""Running other programs, from the project's root."""

import os
import shlex
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path

from tools.project import ROOT
from tools.variants import VARIANTS

TIME_LIMIT = 3600  # seconds after which a task is taken to hang


@dataclass
class Task:
    name: str
    command: list[str]
    environment: dict[str, str] = field(default_factory=dict)  # added to ours


@dataclass
class Outcome:
    task: Task
    status: int
    output: str
    seconds: float


def run(*command: str | Path, folder: Path = ROOT, capture: bool = False) -> str:
    """Exits if the command fails. Returns its standard output if `capture` is set."""
    sys.stdout.flush()
    words = [str(word) for word in command]
    try:
        result = subprocess.run(
            words, cwd=folder, stdout=subprocess.PIPE if capture else None, text=True, check=False
        )
    except FileNotFoundError:
        sys.exit(f"{words[0]} is missing. ./configure.py --install-deps ACTION gets it.")
    if result.returncode:
        sys.exit(f"Failed with status {result.returncode}: {shlex.join(words)}")
    return result.stdout or ""


def build_variant(name: str, *targets: str) -> Path:
    """Returns the variant's folder."""
    run(sys.executable, "configure.py", "--variant", name, "--regenerate")
    run("ninja", "-f", VARIANTS[name].manifest, *targets)
    return ROOT / VARIANTS[name].folder


def run_task(task: Task) -> Outcome:
    start = time.monotonic()
    try:
        result = subprocess.run(
            task.command,
            cwd=ROOT,
            env=os.environ | task.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=TIME_LIMIT,
            check=False,
        )
        status, output = result.returncode, result.stdout.decode(errors="replace")
    except (OSError, subprocess.TimeoutExpired) as error:
        status, output = 1, f"{error}\n"
    return Outcome(task, status, output, time.monotonic() - start)


def run_together(tasks: Iterable[Task]) -> Iterator[Outcome]:
    """Starts the tasks in order, one on each processor, and yields them as they end."""
    pool = ThreadPoolExecutor(len(os.sched_getaffinity(0)))
    try:
        for future in as_completed([pool.submit(run_task, task) for task in tasks]):
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
