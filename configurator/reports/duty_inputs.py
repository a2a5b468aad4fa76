"""A duty's figures as the sheets list them, with those that were assumed."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import attrs

from configurator.duties.duty import Duty, Motor
from configurator.duties.keys import APPLICATION, MOTOR, TOP, Curve, Kind, Number
from configurator.errors import spaced
from configurator.files.numbers import format_number

_ALWAYS_SHOWN = (
    "load_class",
    "hours_per_day",
    "radial_load",
    "axial_load",
    "ambient",
    "cooling",
    "life",
)
# An application's keys that change nothing when left out.
_NEUTRAL = {"force": 0, "friction": 0, "efficiency": 1}


class DutyInput(NamedTuple):
    label: str
    value: str
    assumed: bool


def inputs_of(duty: Duty) -> Iterator[DutyInput]:
    given = duty.given
    yield from _listed(given, {k: v for k, v in TOP.items() if k != "name"}, "", assumed=False)
    if machine := given.get("application"):
        yield from _listed(machine, APPLICATION, "", assumed=False)
        neutral = {key: value for key, value in _NEUTRAL.items() if key not in machine}
        yield from _listed(neutral, APPLICATION, "", assumed=True)
    motor = attrs.asdict(duty.motor)
    stated = given.get("motor", {})
    known = {k: v for k, v in motor.items() if k in stated or v != getattr(Motor(), k)}
    for key, value in known.items():
        assumed = key in ("speed", "max_speed", "servo") and not stated.keys() & {key, "name"}
        assumed |= key == "brake" and key not in stated
        yield from _listed({key: value}, {"flange": str, **MOTOR}, "motor ", assumed=assumed)
    for field, values in duty.require.items():
        yield DutyInput(
            f"required {field.replace('_', ' ')}", ", ".join(v or "none" for v in values), False
        )
    defaults = list(_ALWAYS_SHOWN)
    if duty.motor.speed:
        defaults.append("speed_tolerance")
    if not duty.cycle:
        defaults.append("starts_per_hour")
    derived = {"radial_load"} if duty.radial_load else set()
    unsaid = {
        key: getattr(duty, key) for key in defaults if key not in given and key not in derived
    }
    yield from _listed(unsaid, TOP, "", assumed=True)
    if duty.radial_load and duty.load_distance is None:
        yield DutyInput("load distance", "mid-shaft", True)


def _listed(
    values: Mapping[str, Any], kinds: Mapping[str, Kind], prefix: str, *, assumed: bool
) -> Iterator[DutyInput]:
    for key, value in values.items():
        kind = kinds.get(key)
        if isinstance(kind, Number):
            text = f"{format_number(value)} {kind.unit}".strip()
        elif kind is Curve:
            text = "; ".join(" / ".join(map(format_number, row)) for row in value)
        elif kind is bool:
            text = "yes" if value else "no"
        else:
            text = ", ".join(value) if kind is list else str(value)
        if kind is not None:
            yield DutyInput(prefix + spaced(key), text, assumed)
