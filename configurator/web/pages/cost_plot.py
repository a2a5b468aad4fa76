"""The geometry of the plot of cost against margin."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from configurator.public import Alternative

WIDTH, HEIGHT = 250, 190
# Nearer than this, two markers would hide each other's numbers.
_MARKER = 19
_TICKS = 4


class Marker(NamedTuple):
    x: float
    y: float
    ranks: list[int]


class Tick(NamedTuple):
    position: float
    value: float


class Plot(NamedTuple):
    markers: list[Marker]
    margins: list[Tick]
    costs: list[Tick]
    # The ranks that have no price or no margin.
    left_out: list[int]
    width: int = WIDTH
    height: int = HEIGHT


def cost_plot(alternatives: Sequence[Alternative]) -> Plot | None:
    """Each alternative by its tightest margin and its cost. Both axes start at 0."""
    points = {
        rank: (found.tightest.percent_spare, float(found.cost))
        for rank, found in enumerate(alternatives, 1)
        if found.tightest and found.cost is not None
    }
    if not points:
        return None
    margins, costs = (_scale(max(values)) for values in zip(*points.values(), strict=True))
    markers: list[Marker] = []
    for rank, (margin, cost) in points.items():
        x, y = WIDTH * margin / margins[-1], HEIGHT * (1 - cost / costs[-1])
        covered = next((m for m in markers if math.dist((m.x, m.y), (x, y)) < _MARKER), None)
        if covered:
            covered.ranks.append(rank)
        else:
            markers.append(Marker(round(x, 1), round(y, 1), [rank]))
    return Plot(
        markers,
        [Tick(round(WIDTH * value / margins[-1], 1), value) for value in margins],
        [Tick(round(HEIGHT * (1 - value / costs[-1]), 1), value) for value in costs],
        [rank for rank in range(1, len(alternatives) + 1) if rank not in points],
    )


def _scale(highest: float) -> list[float]:
    """Round values from 0 to at least `highest`."""
    highest = max(highest, 1)
    power = 10 ** math.floor(math.log10(highest / _TICKS))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * _TICKS >= highest)
    return [step * index for index in range(math.ceil(highest / step) + 1)]
