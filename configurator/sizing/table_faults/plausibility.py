"""Figures that contradict physics or each other. Columns are recognised by their names."""

from collections.abc import Iterator
from typing import NamedTuple

from configurator.duties.physics import GRAVITY, power_of
from configurator.errors import InputError
from configurator.model.constants import constants_of
from configurator.model.series import Series
from configurator.model.tables import BOOKKEEPING, Row

# The first of each pair cannot exceed the second.
_ORDERED = (
    ("rated_torque", "peak_torque"),
    ("peak_torque", "emergency_torque"),
    ("rated_torque", "emergency_torque"),
    ("long_life_rated_torque", "rated_torque"),
    ("long_life_rated_torque", "long_life_peak_torque"),
    ("long_life_peak_torque", "long_life_emergency_torque"),
    ("rated_input_speed", "max_input_speed"),
    ("reduced_backlash", "backlash"),
    ("pilot_diameter", "bolt_circle"),
    ("output_pilot", "output_bolt_circle"),
    ("min_shaft_length", "max_shaft_length"),
)
_FRACTIONS = ("efficiency", "static_efficiency", "stage_static_efficiency")
_POSITIVE = (
    *(name for pair in _ORDERED for name in pair if name != "min_shaft_length"),
    *("mass", "inertia", "radial_load", "axial_load", "rated_power", "thermal_power", "stiffness"),
    *("torque_mkg", "input_speed", "output_diameter", "input_bore", "oil", "service_factor"),
    *("rated_life", "output_length", "exact_ratio", "input_radial_load", "input_axial_load"),
)
_WATTS_PER_CV = 736
# Beyond what the rounding of the printed figures explains.
_POWER_TOLERANCE, _SPEED_TOLERANCE = 0.08, 0.03
# A nominal ratio is the exact one rounded to a step of the range; further off is a slip.
_RATIO_FACTOR = 1.25


class Fault(NamedTuple):
    check: str
    where: str
    message: str
    # Why it is accepted, if it is a known misprint of the maker's.
    excuse: str | None = None


def implausible_figures(series: Series) -> Iterator[Fault]:
    misprints = known_misprints(series)
    for check, row, message in _contradictions(series):
        excuse = next((known["reason"] for known in misprints if _excuses(known, check, row)), None)
        yield Fault(check, row.where, message, excuse)


def known_misprints(series: Series) -> list[Row]:
    found = series.table("misprints")
    return list(found.table) if found else []


def _excuses(misprint: Row, check: str, row: Row) -> bool:
    keys = misprint.table.columns.keys() - {"check", "reason", *BOOKKEEPING}
    return misprint["check"] == check and all(misprint[key] in ("", row[key]) for key in keys)


def _contradictions(series: Series) -> Iterator[tuple[str, Row, str]]:
    for figures in series.tables():
        columns = figures.table.columns.keys()
        checks = [check for check, needs in _CHECKS if any(columns >= set(one) for one in needs)]
        for row in figures.table if checks else ():
            for check in checks:
                try:
                    yield from (
                        (check.__name__.lstrip("_"), row, message) for message in check(row, series)
                    )
                except InputError as error:
                    yield "number", row, str(error).removeprefix(f"{row.where}: ")


def _range(row: Row, _: Series) -> Iterator[str]:
    for name in row.table.columns:
        if name in _POSITIVE and (value := row.number(name)) is not None and value <= 0:
            yield f"{name} must be above 0, not {row[name]}"
        if name in _FRACTIONS and (value := row.number(name)) is not None and not 0 < value <= 1:
            yield f"{name} must be above 0 and at most 1, not {row[name]}"


def _order(row: Row, _: Series) -> Iterator[str]:
    for lower, higher in _ORDERED:
        if row[lower] and row[higher] and row.value(lower) > row.value(higher):
            yield f"{lower} {row[lower]} is above {higher} {row[higher]}"


def _exact_ratio(row: Row, _: Series) -> Iterator[str]:
    if row["exact_ratio"] and row["ratio"]:
        low, high = sorted([row.value("exact_ratio"), row.value("ratio")])
        if low > 0 and high > low * _RATIO_FACTOR:
            yield f"exact_ratio {row['exact_ratio']} is too far from ratio {row['ratio']}"


def _stages(row: Row, _: Series) -> Iterator[str]:
    if row["input_ratio"] and row.value("input_ratio") * row.value("output_ratio") != row.value(
        "ratio"
    ):
        yield f"{row['input_ratio']} × {row['output_ratio']} is not ratio {row['ratio']}"


def _power(row: Row, _: Series) -> Iterator[str]:
    """P = T × n2 / (9550 × Rd)."""
    if row["rated_power"] and row["rated_torque"] and row["efficiency"] and row["input_speed"]:
        cells = ("rated_power", "rated_torque", "efficiency")
        speed, torque = row.value("input_speed") / _ratio(row), row.value("rated_torque")
        printed = row.value("rated_power")
    elif row["power_cv"] and row["torque_mkg"]:
        cells = ("torque_mkg", "efficiency", "output_speed")
        speed, torque = row.value("output_speed"), row.value("torque_mkg") * GRAVITY
        printed = row.value("power_cv") * _WATTS_PER_CV / 1000
    else:
        return
    if min(printed, torque, row.value("efficiency")) <= 0:
        return
    computed = power_of(torque, speed) / row.value("efficiency")
    if abs(computed / printed - 1) > _POWER_TOLERANCE + sum(_rounding(row, cell) for cell in cells):
        yield f"the torque, speed and efficiency give {computed:.3g} kW, not {printed:.3g} kW"


def _speed(row: Row, series: Series) -> Iterator[str]:
    """n2 = n1 / i."""
    rated = constants_of(series).get("rating_speed")
    speed = row.number("input_speed") or (rated.value if rated else None)
    if speed and row["output_speed"] and row.value("output_speed") > 0 and row.value("ratio") > 0:
        computed = speed / _ratio(row)
        if abs(computed / row.value("output_speed") - 1) > _SPEED_TOLERANCE + _rounding(
            row, "output_speed"
        ):
            yield f"ratio {row['ratio']} gives {computed:.3g} rpm, not {row['output_speed']} rpm"


def _ratio(row: Row) -> float:
    return row.number("exact_ratio") or row.value("ratio")


def _rounding(row: Row, column: str) -> float:
    """Half the last printed digit, as a share of the figure."""
    decimals = len(row[column].replace(",", ".").partition(".")[2])
    return 0.5 * 10.0**-decimals / abs(row.value(column))


# Each check, and the sets of columns of which a table must have one.
_CHECKS = (
    (_range, [[name] for name in (*_POSITIVE, *_FRACTIONS)]),
    (_order, [list(pair) for pair in _ORDERED]),
    (_exact_ratio, [["ratio", "exact_ratio"]]),
    (_stages, [["ratio", "input_ratio", "output_ratio"]]),
    (_power, [["rated_power", "input_speed", "ratio"], ["power_cv", "torque_mkg", "output_speed"]]),
    (_speed, [["ratio", "output_speed"]]),
)
