"""A cycle's speed and torque as coordinates for the calculation sheet."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from configurator.duties.duty import Step
from configurator.files.numbers import format_number

WIDTH, HEIGHT = 600, 70
# The least distances between two labels.
_APART_ACROSS, _APART_DOWN = 26, 10

# A place on an axis and its label.
Tick = tuple[float, str]


class Plot(NamedTuple):
    label: str
    points: str
    zero: float
    levels: Sequence[Tick]
    times: Sequence[Tick]


def plots_of(steps: Sequence[Step], *, runs_on: bool) -> list[Plot]:
    """If it `runs_on`, the last step has no end."""
    clock = list(accumulate((step.time for step in steps), initial=0.0))
    edges = [round(WIDTH * time / clock[-1], 1) for time in clock]
    ticks = [(x, format_number(time)) for x, time in zip(edges, clock, strict=True)]
    times = _spaced([(WIDTH, "… s" if runs_on else f"{ticks[-1][1]} s"), *ticks], _APART_ACROSS)
    speeds = [(step.start_speed, step.end_speed) for step in steps]
    torques = [(step.torque, step.torque) for step in steps]
    return [_plot("Speed, rpm", speeds, edges, times), _plot("Torque, Nm", torques, edges, times)]


def _plot(
    label: str, ends: Sequence[tuple[float, float]], edges: Sequence[float], times: Sequence[Tick]
) -> Plot:
    values = [value for pair in ends for value in pair]
    high, low = max(0, *values), min(0, *values)

    def y(value: float) -> float:
        return round(HEIGHT * (high - value) / (high - low or 1), 1)

    outline = [
        f"{left:g},{y(start):g} {right:g},{y(end):g}"
        for (left, right), (start, end) in zip(pairwise(edges), ends, strict=True)
    ]
    points = " ".join([f"0,{y(0):g}", *outline, f"{WIDTH},{y(0):g}"])
    levels = _spaced(
        ((y(value), format_number(value)) for value in (high, low, 0, *values)), _APART_DOWN
    )
    return Plot(label, points, y(0), levels, times)


def _spaced(ticks: Iterable[Tick], apart: float) -> list[Tick]:
    """Leave out each tick that would crowd an earlier one."""
    kept: list[Tick] = []
    for tick in ticks:
        if all(abs(tick[0] - other[0]) >= apart for other in kept):
            kept.append(tick)
    return kept
