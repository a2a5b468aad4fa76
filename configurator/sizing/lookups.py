"""Reading a factor or a rating between the rows of a table."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from configurator.model.tables import Row
from configurator.sizing.findings import within


def step_up(rows: Iterable[Row], column: str, value: float) -> Row | None:
    """The row with the lowest `column` that is at least `value`."""
    above = [row for row in rows if within(value, row.value(column))]
    return min(above, key=lambda row: row.value(column), default=None)


def highest(rows: Iterable[Row], column: str) -> Row:
    return max(rows, key=lambda row: row.value(column))


def step_up_or_last(rows: Sequence[Row], column: str, value: float) -> Row:
    return step_up(rows, column, value) or highest(rows, column)


def interpolate(points: Iterable[tuple[float, float]], x: float) -> float:
    """Linear between the points; beyond them, the nearest."""
    ordered = sorted(points)
    for (left, low), (right, high) in pairwise(ordered):
        if x < right:
            return low if x <= left else low + (high - low) * (x - left) / (right - left)
    return ordered[-1][1]


@lru_cache(maxsize=256)
def service_factor_row(rows: tuple[Row, ...], load_class: str, hours: float, starts: float) -> Row:
    """Hours and starts are each stepped up to the next column, or take the last."""
    left = [row for row in rows if row["load_class"].lower() == load_class]
    for column, value in (("hours_per_day", hours), ("starts_per_hour", starts)):
        found = step_up_or_last(left, column, value)
        left = [row for row in left if row.value(column) == found.value(column)]
    return left[0]


def scaled_for_speed(rated_speed: float, speed: float) -> float:
    """What is left of a bearing's load rating above its rated speed, by the bearing life law."""
    return float(min(1, rated_speed / speed) ** (1 / 3))
