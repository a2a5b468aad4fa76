"""The keys of a duty file, and the checking of their values."""

import math
from collections.abc import Mapping
from typing import Any

import attrs

from configurator.errors import InputError, quote, unknown
from configurator.files.units import read_quantity

MAX_CYCLE_STEPS = 10_000
_LARGEST, _SMALLEST = 1e9, 1e-9
_LONGEST_TEXT, _LONGEST_LIST = 200, 500
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@attrs.frozen
class Number:
    unit: str
    lowest: float = _SMALLEST
    highest: float = _LARGEST
    whole: bool = False


class Curve:
    """Rows of speed, continuous torque and peak torque."""


_CURVE_ROW = {"speed": Number("rpm", 0), "continuous": Number("Nm"), "peak": Number("Nm")}

Choice = tuple[str, ...]
Kind = Number | Choice | type[str] | type[bool] | type[list[str]] | type[Curve]

LOAD_CLASSES = ("uniform", "moderate", "heavy")
TOP: Mapping[str, Kind] = {
    "name": str,
    "quantity": Number("", 1, 1_000_000, whole=True),
    "torque": Number("Nm"),
    "peak_torque": Number("Nm"),
    "emergency_torque": Number("Nm"),
    "speed": Number("rpm"),
    "ratio": Number("", 1),
    "safety_factor": Number("", 1, 1000),
    "speed_tolerance": Number("%", 0, 100),
    "radial_load": Number("N", 0),
    "axial_load": Number("N", 0),
    "load_distance": Number("mm", 0),
    "axial_offset": Number("mm", 0),
    "drive_element": ("sprocket", "gear", "pulley", "drum"),
    "drive_diameter": Number("mm"),
    "input_radial_load": Number("N", 0),
    "input_axial_load": Number("N", 0),
    "load_class": LOAD_CLASSES,
    "hours_per_day": Number("h", highest=24),
    "starts_per_hour": Number("", 0),
    "minutes_per_hour": Number("min", highest=60),
    "longest_run": Number("min"),
    "reversing": bool,
    "ambient": Number("°C", -273.15, 1000),
    "cooling": ("natural", "secondary", "fan", "enclosed"),
    "life": Number("h"),
    "max_backlash": Number("arcmin"),
    "self_locking": bool,
    "load_inertia": Number("kg cm²", highest=1e12),
    "max_inertia_ratio": Number(""),
    "extras": list,
}
MOTOR: Mapping[str, Kind] = {
    "name": str,
    "kind": ("electric", "engine", "single_cylinder_engine"),
    "brake": bool,
    "coupling": ("flange", "shaft"),
    "speed": Number("rpm"),
    "max_speed": Number("rpm"),
    "power": Number("kW"),
    "rated_torque": Number("Nm"),
    "peak_torque": Number("Nm"),
    "rated_speed": Number("rpm"),
    "stall_torque": Number("Nm"),
    "curve": Curve,
    "servo": bool,
    "inertia": Number("kg cm²"),
    "max_inertia_ratio": Number(""),
    "frame": str,
    "shaft_diameter": Number("mm"),
    "shaft_length": Number("mm"),
    "pilot_diameter": Number("mm"),
    "bolt_circle": Number("mm"),
}
APPLICATION: Mapping[str, Kind] = {
    "kind": ("rack", "chain", "belt", "screw", "hoist", "table", "wheel", "arm"),
    "mass": Number("kg"),
    "diameter": Number("mm"),
    "lead": Number("mm"),
    "linear_speed": Number("m/s"),
    "speed": Number("rpm"),
    "acceleration_time": Number("s"),
    "deceleration_time": Number("s"),
    "force": Number("N", 0),
    "friction": Number("", 0, 10),
    "incline": Number("°", 0, 90),
    "efficiency": Number("", 0.001, 1),
    "inertia": Number("kg cm²", 0),
    "transmission_ratio": Number("", 0.001, 1000),
    "transmission_efficiency": Number("", 0.001, 1),
    "on_shaft": bool,
    "run_time": Number("s", 0),
    "pause_time": Number("s", 0),
    "distance": Number("mm"),
    "angle": Number("°"),
    "move_time": Number("s"),
    "cycles_per_minute": Number(""),
    "radius": Number("mm"),
    "axis": ("horizontal", "vertical"),
    "torque": Number("Nm", 0),
    "counterweight": Number("kg", 0),
    "return_mass": Number("kg", 0),
    "pulley_mass": Number("kg", 0),
    "screw_diameter": Number("mm"),
    "screw_length": Number("mm"),
}
STEP: Mapping[str, Kind] = {
    "time": Number("s"),
    "torque": Number("Nm", -_LARGEST),
    "speed": Number("rpm", -_LARGEST),
}
_TABLES = {"motor": MOTOR, "application": APPLICATION}


def checked_keys(document: Mapping[str, Any]) -> dict[str, Any]:
    """The duty with lower-case keys and bare numbers. Raises one error that names every fault."""
    faults: list[str] = []
    top = _lower_keys(document, "", faults)
    parts = {key: top.pop(key) for key in (*_TABLES, "cycle", "require") if key in top}
    keys = _table(top, TOP, "", faults)
    for name, part in parts.items():
        if name == "cycle":
            keys[name] = _cycle(part, faults)
        elif not isinstance(part, Mapping):
            faults.append(f"{name} must be a [{name}] table")
        elif name == "require":
            wanted = _lower_keys(part, "require.", faults)
            keys[name] = _table(wanted, dict.fromkeys(wanted, list), "require.", faults)
        else:
            keys[name] = _table(
                _lower_keys(part, f"{name}.", faults), _TABLES[name], f"{name}.", faults
            )
    if faults:
        raise InputError(*faults)
    return keys


def as_key(text: str) -> str:
    """`Self-locking` is `self_locking`."""
    return "_".join(text.lower().replace("-", " ").split())


def _lower_keys(table: Mapping[str, Any], prefix: str, faults: list[str]) -> dict[str, Any]:
    lowered = {}
    for key, value in table.items():
        name = as_key(str(key))
        if name in lowered:
            faults.append(f"{prefix}{name} is given twice")
        if value is not None:
            lowered[name] = value
    return lowered


def _table(
    table: Mapping[str, Any], kinds: Mapping[str, Kind], prefix: str, faults: list[str]
) -> dict[str, Any]:
    values = {}
    for key, value in table.items():
        if key not in kinds:
            faults.append(_unknown_key(key, kinds, prefix))
            continue
        try:
            values[key] = _value(value, kinds[key])
        except InputError as error:
            faults.append(f"{prefix}{key}: {error}")
    return values


def _unknown_key(key: str, kinds: Mapping[str, Kind], prefix: str) -> str:
    if prefix and key in TOP:
        return f"{prefix}{key}: this key belongs at the top, above the first [table]"
    homes = [name for name, table in _TABLES.items() if key in table]
    if homes and not prefix:
        return f"{key}: this key belongs in the [{homes[0]}] table"
    known = [*kinds] if prefix else [*kinds, *_TABLES, "cycle", "require"]
    return (f"{prefix.rstrip('.: ')}: " if prefix else "") + unknown("key", key, known)


def _cycle(steps: Any, faults: list[str]) -> list[dict[str, Any]]:
    if not isinstance(steps, list | tuple) or not all(isinstance(s, Mapping) for s in steps):
        faults.append("cycle must be a list of [[cycle]] tables")
        return []
    if not 0 < len(steps) <= MAX_CYCLE_STEPS:
        faults.append(f"a cycle has 1 to {MAX_CYCLE_STEPS:,} steps, not {len(steps):,}")
        return []
    checked = []
    for number, given in enumerate(steps, 1):
        prefix = f"cycle step {number}: "
        step = _lower_keys(given, prefix, faults)
        faults += [f"{prefix}{key} is missing" for key in STEP if key not in step]
        speed = step.pop("speed", 0)
        ramp = speed if isinstance(speed, list | tuple) else [speed, speed]
        if len(ramp) != 2:
            faults.append(f"{prefix}speed is one number, or two for a ramp")
        ends = [_table({"speed": end}, STEP, prefix, faults).get("speed") for end in ramp[:2]]
        checked.append({**_table(step, STEP, prefix, faults), "speed": ends})
    return checked


def _value(value: Any, kind: Kind) -> Any:
    if isinstance(kind, Number):
        return _number(value, kind)
    if kind is Curve:
        return _curve(value)
    if kind is list:
        items = value if isinstance(value, list | tuple) else [value]
        if len(items) > _LONGEST_LIST:
            raise InputError(f"more than the limit of {_LONGEST_LIST} values")
        return [_text(item) for item in items]
    if kind is bool:
        flag = _FLAGS.get(str(value).strip().lower()) if isinstance(value, int | str) else None
        if flag is None:
            raise InputError(f"must be true or false, not {_shown(value)}")
        return flag
    text = _text(value)
    if isinstance(kind, tuple):
        choice = as_key(text)
        if choice not in kind:
            raise InputError(unknown("value", text, kind))
        return choice
    return text


def _curve(value: Any) -> list[list[float]]:
    """In a form or a cell, the rows stand apart by semicolons and their figures by spaces."""
    rows = [row.split() for row in value.split(";") if row.strip()] if type(value) is str else value
    if not isinstance(rows, list | tuple) or not 2 <= len(rows) <= _LONGEST_LIST:
        raise InputError(f"must be 2 to {_LONGEST_LIST} rows of speed, continuous and peak torque")
    checked: list[list[float]] = []
    for number, row in enumerate(rows, 1):
        if isinstance(row, Mapping):
            named = {as_key(str(key)).removesuffix("_torque"): cell for key, cell in row.items()}
            row = [named[key] for key in _CURVE_ROW] if named.keys() == _CURVE_ROW.keys() else ()
        if not isinstance(row, list | tuple) or len(row) != len(_CURVE_ROW):
            raise InputError(f"row {number} must hold a speed, a continuous and a peak torque")
        try:
            speed, continuous, peak = map(_number, row, _CURVE_ROW.values())
        except InputError as error:
            raise InputError(f"row {number}: {error}") from None
        if continuous > peak:
            raise InputError(f"row {number}: the continuous torque is above the peak torque")
        if checked and speed <= checked[-1][0]:
            raise InputError(f"row {number}: the speeds must rise from row to row")
        checked.append([speed, continuous, peak])
    return checked


def _text(value: Any) -> str:
    if isinstance(value, float) or (type(value) is int and abs(value) < _LARGEST):
        return f"{value:.15g}"
    if not isinstance(value, str):
        raise InputError(f"must be text, not {_shown(value)}")
    if len(value) > _LONGEST_TEXT:
        raise InputError(f"longer than the limit of {_LONGEST_TEXT} characters")
    return value.strip().encode(errors="replace").decode()


def _number(value: Any, kind: Number) -> float:
    if isinstance(value, str):
        number = read_quantity(value, kind.unit)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = value
    else:
        raise InputError(f"must be a number, not {_shown(value)}")
    if isinstance(number, float) and not math.isfinite(number):
        raise InputError(f"must be a finite number, not {number}")
    if number > kind.highest:
        raise InputError(f"must be at most {kind.highest:,.0f} {kind.unit}".rstrip())
    if number < kind.lowest:
        wording = {_SMALLEST: "greater than 0", 0: "0 or more"}
        least = wording.get(kind.lowest) if number <= 0 else None
        shown = f", not {number:g}" if number > -_LARGEST else ""
        raise InputError(f"must be {least or f'at least {kind.lowest:g}'}{shown}")
    if kind.whole and number != int(number):
        raise InputError(f"must be a whole number, not {number:g}")
    if kind.whole:
        return int(number)
    return float(number) if abs(number) >= _SMALLEST else 0.0


def _shown(value: Any) -> str:
    if isinstance(value, Mapping | list | tuple):
        return "a table" if isinstance(value, Mapping) else "a list"
    return "a number that large" if type(value) is int and abs(value) > _LARGEST else quote(value)
