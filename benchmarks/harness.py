"""Timing, and the lines that the benchmarks print."""

import gc
import inspect
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")

ROOT = Path(__file__).resolve().parent.parent
GEARCODE = [sys.executable, "-m", "configurator"]


class Process(NamedTuple):
    seconds: float
    megabytes: float
    output: str
    status: int


def timed(work: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The median seconds, and the result."""
    seconds = []
    for _ in range(repeats):
        result = None
        gc.collect()
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def process(command: Sequence[object]) -> Process:
    """One run. A small launcher starts it, or it would inherit our peak memory."""
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as report:
        launcher = [sys.executable, "-S", str(Path(__file__).with_name("launch.py")), report.name]
        subprocess.run(
            [*launcher, *map(str, command)], stdout=output, stderr=output, cwd=ROOT, check=True
        )
        output.seek(0)
        seconds, kilobytes, status = report.read().split()
        return Process(float(seconds), int(kilobytes) / 1024, output.read(), int(status))


def alternating(commands: Sequence[Sequence[object]], repeats: int) -> list[Process]:
    """Each command's median run. They take turns, so that a busy moment slows all alike."""
    rounds = [[process(command) for command in commands] for _ in range(repeats)]
    return [sorted(runs)[repeats // 2] for runs in zip(*rounds, strict=True)]


class Run(NamedTuple):
    seconds: float
    answers: Any


def in_turns(earlier: Path, work: Callable[..., object], *arguments: object) -> list[Run]:
    """The median of three runs in this checkout and in an earlier one, each in a new process.

    `work` returns its seconds and its answers. It is sent as source, so it makes its own imports.
    """
    if not (earlier / "configurator").is_dir():
        raise SystemExit(f"{earlier} is no checkout of gearcode")
    call = f"print(json.dumps({work.__name__}(*json.load(sys.stdin))))"
    program = f"import json, sys\n{inspect.getsource(work)}\n{call}"

    def run(checkout: Path) -> Run:
        start = f"import sys; sys.path[0] = {str(checkout.resolve())!r}\n"
        command = [sys.executable, "-c", start + program]
        printed = subprocess.check_output(command, input=json.dumps(arguments), text=True)
        return Run(*json.loads(printed))

    rounds = [[run(ROOT), run(earlier)] for _ in range(3)]
    by_checkout = zip(*rounds, strict=True)
    return [sorted(runs, key=lambda run: run.seconds)[1] for runs in by_checkout]


def agree(ours: object, theirs: object, what: str) -> None:
    if ours != theirs:
        raise SystemExit(f"{what}: gearcode and the peer disagree")


def faster(work: str, ours: float, peer: float, target: float | None) -> None:
    goal = f"target {target:g}×: {'met' if peer / ours >= target else 'MISSED'}" if target else ""
    _line(work, ours, peer, f"{peer / ours:.1f}× faster", goal)


def within(work: str, ours: float, peer: float, target: float) -> None:
    goal = f"target {target:g}×: {'met' if ours / peer <= target else 'MISSED'}"
    _line(work, ours, peer, f"{ours / peer:.2f}× the time", goal)


def _line(work: str, ours: float, peer: float, ratio: str, goal: str) -> None:
    print(
        f"{work:<58}{ours * 1e3:>9,.1f} ms {peer * 1e3:>10,.1f} ms  {ratio:<17}{goal}", flush=True
    )
