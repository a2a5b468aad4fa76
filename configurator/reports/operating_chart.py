"""A duty's operating points inside the motor's envelope and the gearbox's limits, as SVG."""

import math
from typing import NamedTuple

from configurator.reports.rendering import template
from configurator.selection.results import Alternative

_WIDTH, _HEIGHT = 400, 200
_TICKS = 5
# A limit further out than this would squeeze the duty into a corner; the legend still gives it.
_FARTHEST_LIMIT = 3


class _Axis(NamedTuple):
    ticks: list[float]
    length: float

    def at(self, value: float) -> float:
        return round(self.length * value / self.ticks[-1], 1)


def operating_chart(alternative: Alternative) -> str:
    """A self-contained `<svg>`; empty where neither a motor nor a cycle is known."""
    chart = alternative._chart
    if chart is None:
        return ""
    curves = [point for points in chart.motor_curves.values() for point in points]
    top_speed = max([*(max(step[:2]) for step in chart.steps), *(speed for speed, _ in curves)])
    top_torque = max([*(step[2] for step in chart.steps), *(torque for _, torque in curves)])
    limits = [t for t in chart.torque_limits.values() if t <= _FARTHEST_LIMIT * top_torque]
    return template("operating_chart.svg").render(
        chart=chart,
        x=_Axis(_round_scale(1.04 * top_speed, _TICKS), _WIDTH),
        y=_Axis(_round_scale(1.04 * max([top_torque, *limits]), _TICKS), _HEIGHT),
    )


def _round_scale(highest: float, ticks: int) -> list[float]:
    """Round values from 0 to at least `highest`."""
    power = 10.0 ** math.floor(math.log10(highest / ticks))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * ticks >= highest)
    return [step * index for index in range(math.ceil(highest / step) + 1)]
