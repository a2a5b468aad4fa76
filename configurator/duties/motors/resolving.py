"""A duty's motor: from its keys, a motor list or an IEC frame."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from configurator.duties.duty import Motor
from configurator.duties.motors.lists import MotorKeys, built_in_motors
from configurator.duties.motors.names import listed_name, why_unknown
from configurator.errors import InputError, join_words, quote
from configurator.files.numbers import format_number
from configurator.files.sheets import heading
from configurator.model.catalog import Catalog, common_table
from configurator.model.constants import common_constants
from configurator.model.tables import Row

DIMENSIONS = ("shaft_diameter", "shaft_length", "pilot_diameter", "bolt_circle")
# The listed figures that do not hold beside a key of the duty's own.
_REPLACES = {
    "speed": ("max_speed",),
    "max_speed": ("speed",),
    "rated_torque": ("stall_torque", "curve"),
    "curve": ("peak_torque",),
}
_FRAME = re.compile(
    r"(?:P\.?A\.?M\.?|IEC|\W)*0?([0-9]{2,3}) ?[A-Z]{0,2}?\W*(?:IM ?)?(?:B ?([0-9]+))?"
)


def resolve_motor(
    catalog: Catalog, keys: Mapping[str, Any], own: MotorKeys, ramped: bool, working: list[str]
) -> tuple[Motor, bool | None]:
    """The motor, and what the duty or a list says of its brake.

    Unless its speed is given, the motor of a `ramped` cycle is a drive.
    """
    if "speed" in keys and "max_speed" in keys:
        raise InputError("motor: give speed (a fixed-speed motor) or max_speed (a drive), not both")
    if "name" in keys:
        listed = _listed(catalog, keys["name"], own, working)
        replaced = {key for given in keys for key in _REPLACES.get(given, ())}
        keys = {key: value for key, value in listed.items() if key not in replaced} | dict(keys)
    keys = {key: value for key, value in keys.items() if key != "max_inertia_ratio"}
    if "frame" in keys:
        keys |= _frame_keys(catalog, keys)
    if "curve" in keys:
        keys |= _curve_keys(keys, working)
    if "stall_torque" in keys and not keys.keys() & {"rated_torque", "power", "curve"}:
        raise InputError("motor.stall_torque needs rated_torque: it holds at standstill only")
    if not keys.keys() & {"speed", "max_speed"}:
        keys |= _usual_speed(common_constants(catalog), keys, ramped)
    if keys.get("kind", "electric") != "electric":
        keys.setdefault("coupling", "shaft")
    keys.setdefault("servo", keys.keys() >= {"max_speed", "inertia"} and "frame" not in keys)
    return Motor(**keys), keys.get("brake")


def _usual_speed(
    constants: Mapping[str, float], keys: Mapping[str, Any], ramped: bool
) -> dict[str, float]:
    if ramped or keys.get("servo") or ("rated_speed" in keys and "frame" not in keys):
        return {"max_speed": keys.get("rated_speed", constants["drive_speed"])}
    return {"speed": keys.get("rated_speed", constants["mains_speed"])}


def _curve_keys(keys: Mapping[str, Any], working: list[str]) -> dict[str, Any]:
    curve = tuple(map(tuple, keys["curve"]))
    end = curve[-1][0]
    if keys.get("speed", 0) > end:
        raise InputError(f"motor.curve ends at {format_number(end)} rpm, below the motor's speed")
    if keys.get("max_speed", 0) > end:
        working.append(f"The motor is used up to {format_number(end)} rpm, where its curve ends.")
    peak = min(max(row[2] for row in curve), keys.get("peak_torque", math.inf))
    speed = {} if "speed" in keys else {"max_speed": min(end, keys.get("max_speed", end))}
    return {"curve": curve, "peak_torque": peak, "servo": keys.get("servo", True), **speed}


def frame_rows(rows: Iterable[Row], frame: str, flange: str | None) -> list[Row]:
    """The dimensions of a frame in one flange form, or in each if none is given."""
    return [r for r in rows if r["motor_frame"] == frame and flange in (None, r["motor_flange"])]


def _listed(catalog: Catalog, name: str, own: MotorKeys, working: list[str]) -> Mapping[str, Any]:
    known = {**built_in_motors(catalog), **own}
    if (found := listed_name(name, known)) is not None:
        if heading(found).replace("_", "") != heading(name).replace("_", ""):
            working.append(
                f"Motor {name} is taken as the listed {found}. A brake or another option may "
                "change its inertia or its shaft."
            )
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


def frame_number(frame: str) -> str:
    """`80` of `IEC80`."""
    return frame if frame.isdecimal() else re.sub(r"\D", "", frame)
