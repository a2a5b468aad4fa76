"""Slips in the built-in list of servo motors."""

import re
from collections.abc import Iterator

from configurator.duties.motors.names import designates, letters_of
from configurator.duties.physics import power_of
from configurator.errors import InputError
from configurator.model.tables import Row, Table

# What a servo motor that goes on a gearbox can have, in the units of the keys of [motor].
_RANGES = {
    "rated_torque": (0.02, 500),
    "peak_torque": (0.05, 2000),
    "stall_torque": (0.02, 500),
    "rated_speed": (500, 10_000),
    "max_speed": (1500, 15_000),
    "inertia": (0.005, 3000),
    "power": (0.01, 100),
    "shaft_diameter": (4, 60),
    "shaft_length": (10, 120),
    "pilot_diameter": (15, 300),
    "bolt_circle": (20, 350),
}
_OPTIONAL = ("stall_torque", "power")
_AT_MOST = (
    ("rated_torque", "peak_torque"),
    ("rated_torque", "stall_torque"),
    ("stall_torque", "peak_torque"),
    ("rated_speed", "max_speed"),
)
_BELOW = (("shaft_diameter", "pilot_diameter"), ("pilot_diameter", "bolt_circle"))
# Some powers are printed to one digit.
_POWER_TOLERANCE = 0.08
_MOST_OVERLOAD = 7
# Inertia in kg cm² for each Nm of continuous torque, at a bolt circle of 100 mm. It grows with the
# square of the rotor's diameter. The span is about ten, so a slipped decimal point falls outside.
_LEAST_INERTIA, _MOST_INERTIA = 0.19, 2.0


def motor_faults(table: Table) -> Iterator[tuple[str, str, str]]:
    """The check, the place and the message of each fault."""
    seen: dict[str, Row] = {}
    for row in table:
        first = seen.setdefault(letters_of(row["motor"]), row)
        if first is not row:
            yield "duplicate", row.where, f"{row['motor']} is listed before, in {first.where}"
        faults = [*_designation(row, table)]
        try:
            faults += list(_ranges(row)) or _contradictions(row)
        except InputError as error:
            faults.append(("number", str(error).removeprefix(f"{row.where}: ")))
        for check, message in faults:
            yield check, row.where, f"{row['motor']}: {message}"


def _ranges(row: Row) -> Iterator[tuple[str, str]]:
    for column in ("motor", "maker", *_RANGES):
        if not row[column] and column not in _OPTIONAL:
            yield "range", f"{column} is missing"
    for column, (least, most) in _RANGES.items():
        if row[column] and not least <= row.value(column) <= most:
            yield "range", f"{column} {row[column]} is not between {least} and {most}"


def _contradictions(row: Row) -> Iterator[tuple[str, str]]:
    for lower, higher in _AT_MOST:
        if row[lower] and row[higher] and row.value(lower) > row.value(higher):
            yield "order", f"{lower} {row[lower]} is above {higher} {row[higher]}"
    for lower, higher in _BELOW:
        if row.value(lower) >= row.value(higher):
            yield "order", f"{lower} {row[lower]} is not below {higher} {row[higher]}"
    if row["power"]:
        power = power_of(row.value("rated_torque"), row.value("rated_speed"))
        if abs(power / row.value("power") - 1) > _POWER_TOLERANCE:
            yield "power", f"the rated torque and speed give {power:.3g} kW, not {row['power']} kW"
    torque = row.number("stall_torque") or row.value("rated_torque")
    if row.value("peak_torque") > _MOST_OVERLOAD * torque:
        yield "range", f"peak_torque {row['peak_torque']} is over {_MOST_OVERLOAD} × {torque:g} Nm"
    size = torque * (row.value("bolt_circle") / 100) ** 2
    least, most = _LEAST_INERTIA * size, _MOST_INERTIA * size
    if not least <= row.value("inertia") <= most:
        usual = f"{least:.2g} to {most:.2g} kg cm²"
        yield "inertia", f"inertia is {row['inertia']}; its torque and flange suggest {usual}"


def _designation(row: Row, table: Table) -> Iterator[tuple[str, str]]:
    try:
        others = [
            name
            for name in table.column("motor")
            if name != row["motor"] and designates(row["designation"], name)
        ]
    except re.error as error:
        yield "designation", f"the designation is no regular expression: {error}"
        return
    if others:
        yield "designation", f"the designation also fits {others[0]}"
