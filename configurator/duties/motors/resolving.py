"""A duty's motor: from its keys, a motor list or an IEC frame."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from configurator.duties.duty import Motor
from configurator.duties.motors.lists import MotorKeys, built_in_motors
from configurator.duties.motors.names import listed_name, why_unknown
from configurator.errors import InputError, join_words, quote
from configurator.model.catalog import Catalog, common_table
from configurator.model.tables import Row

DIMENSIONS = ("shaft_diameter", "shaft_length", "pilot_diameter", "bolt_circle")
_STEADY_SPEED, _SERVO_SPEED = 1400.0, 3000.0
_FRAME = re.compile(
    r"(?:P\.?A\.?M\.?|IEC|\W)*0?([0-9]{2,3}) ?[A-Z]{0,2}?\W*(?:IM ?)?(?:B ?([0-9]+))?"
)


def resolve_motor(catalog: Catalog, keys: Mapping[str, Any], own: MotorKeys, cyclic: bool) -> Motor:
    keys = {key: value for key, value in keys.items() if key != "max_inertia_ratio"}
    if "speed" in keys and "max_speed" in keys:
        raise InputError("motor: give speed (a fixed-speed motor) or max_speed (a drive), not both")
    if "name" in keys:
        listed = dict(_listed(catalog, keys["name"], own))
        if keys.keys() & {"speed", "max_speed"}:
            listed = {key: v for key, v in listed.items() if key not in ("speed", "max_speed")}
        keys = {**listed, **keys}
    if "frame" in keys:
        keys |= _frame_keys(catalog, keys)
    if not keys.keys() & {"speed", "max_speed"}:
        keys |= {"max_speed": _SERVO_SPEED} if cyclic else {"speed": _STEADY_SPEED}
    if keys.get("kind", "electric") != "electric":
        keys.setdefault("coupling", "shaft")
    return Motor(**keys)


def frame_rows(rows: Iterable[Row], frame: str, flange: str | None) -> list[Row]:
    """The dimensions of a frame in one flange form, or in each if none is given."""
    return [r for r in rows if r["motor_frame"] == frame and flange in (None, r["motor_flange"])]


def _listed(catalog: Catalog, name: str, own: MotorKeys) -> Mapping[str, Any]:
    known = {**built_in_motors(catalog), **own}
    if (found := listed_name(name, known)) is not None:
        return known[found]
    if _FRAME.fullmatch(name.upper()):
        return {"frame": name}
    raise InputError(f"motor.name: {why_unknown(name, known)}")


def _frame_keys(catalog: Catalog, keys: Mapping[str, Any]) -> dict[str, Any]:
    table = common_table(catalog, "iec_frames")
    match = _FRAME.fullmatch(keys["frame"].upper())
    flange = f"B{match[2]}" if match and match[2] else None
    rows = frame_rows(table, match[1], flange) if match else []
    if not match or not rows:
        made: Sequence[str] = [f"{row['motor_frame']} {row['motor_flange']}" for row in table]
        choices = join_words(made, most=len(made))
        raise InputError(f"motor.frame: unknown IEC frame {quote(keys['frame'])}; use {choices}")
    for key in DIMENSIONS:
        if key in keys and all(row.value(key) != keys[key] for row in rows):
            raise InputError(
                f"motor.{key} is {keys[key]:g} mm, but frame {keys['frame']} has "
                f"{rows[0][key]} mm; give the frame or the dimensions"
            )
    shared = [key for key in DIMENSIONS if len({row[key] for row in rows}) == 1]
    return {"frame": match[1], "flange": flange, **{key: rows[0].value(key) for key in shared}}
