"""From the keys of a duty file to a `Duty`."""

from collections.abc import Mapping
from typing import Any

import attrs

from configurator.duties.duty import Duty, Step
from configurator.duties.keys import TOP, as_key, checked_keys
from configurator.duties.motion.mechanisms import derive_motion
from configurator.duties.motion.runs_and_pauses import intervals_of, longest_nonstop
from configurator.duties.motors.lists import MotorKeys
from configurator.duties.motors.resolving import resolve_motor
from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog
from configurator.model.constants import common_constants

_FASTEST = 1e9


def read_duty(catalog: Catalog, document: Mapping[str, Any], motors: MotorKeys, name: str) -> Duty:
    """`name` is used when the duty has none of its own."""
    given = checked_keys(document)
    keys: dict[str, Any] = {key: value for key, value in given.items() if key in TOP}
    _check_one_motion(given)
    element, working = _drive_element(keys), []
    if "application" in given:
        motion = derive_motion(given["application"])
        if element and motion.element:
            raise InputError(
                "drive_element: the application already has its element on the shaft; "
                "set application.on_shaft = false or leave drive_element out"
            )
        element, working = element or motion.element, motion.working
        keys |= {"torque": motion.torque, "speed": motion.speed}
        keys |= {"cycle": motion.cycle, "start": motion.start}
        keys["load_inertia"] = keys.get("load_inertia", 0) + motion.load_inertia
    elif "cycle" in given:
        keys["cycle"] = tuple(Step(s["time"], s["torque"], *s["speed"]) for s in given["cycle"])
        keys |= _cycle_figures(keys["cycle"])
    keys["peak_torque"] = _peak(keys)
    _settle_running_times(keys)
    if keys["speed"] > _FASTEST or (keys["peak_torque"] or keys["torque"]) > _FASTEST**2:
        raise InputError("application: the figures give a speed or torque beyond any gearbox")
    if element:
        keys["radial_load"] = _with_pull(catalog, keys, *element, working)
    motor_keys = given.get("motor", {})
    motor = resolve_motor(catalog, motor_keys, motors, cyclic=bool(keys.get("cycle")))
    if "max_inertia_ratio" in motor_keys:
        keys.setdefault("max_inertia_ratio", motor_keys["max_inertia_ratio"])
    if "max_inertia_ratio" in keys and not (motor.inertia and "load_inertia" in keys):
        raise InputError(
            "max_inertia_ratio needs motor.inertia, and load_inertia or an [application]"
        )
    for field, values in given.get("require", {}).items():
        if not values:
            raise InputError(f"require.{field}: the list is empty")
    extras = map(as_key, keys.pop("extras", ()))
    return Duty(
        **{"name": name, **keys},
        motor=motor,
        extras=tuple(dict.fromkeys(extras)),
        require={field: tuple(values) for field, values in given.get("require", {}).items()},
        working=tuple(working),
        given=given,
    )


def with_keys(document: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A duty's keys with some changed. `motor.speed` names a key of a table; `None` removes."""
    changed = dict(document)
    for path, value in changes.items():
        table, dot, key = path.partition(".")
        # The file may spell the key in another letter case.
        spelled = next((name for name in changed if str(name).lower() == table), table)
        before = changed.pop(spelled, {})
        if dot and isinstance(before, Mapping):
            changed[table] = with_keys(before, {key: value})
        elif dot:
            changed[table] = before
        elif value is not None:
            changed[table] = value
    return changed


def _check_one_motion(given: Mapping[str, Any]) -> None:
    steady = [key for key in ("torque", "speed") if key in given]
    forms = steady[:1] + [key for key in ("cycle", "application") if key in given]
    if len(forms) > 1:
        raise InputError(f"give {forms[0]} or {forms[1]}, not both: each describes the motion")
    if not forms:
        raise InputError("the duty needs torque and speed, a [[cycle]] or an [application]")
    if len(steady) == 1:
        raise InputError(f"{'speed' if steady == ['torque'] else 'torque'} is missing")


def _drive_element(keys: dict[str, Any]) -> tuple[str, float] | None:
    element, diameter = keys.pop("drive_element", None), keys.pop("drive_diameter", None)
    if (element is None) != (diameter is None):
        raise InputError("drive_element and drive_diameter go together")
    return (element, diameter) if element else None


def _cycle_figures(cycle: tuple[Step, ...]) -> dict[str, float]:
    speed = max(abs(end) for step in cycle for end in (step.start_speed, step.end_speed))
    if not speed or not any(step.torque for step in cycle):
        raise InputError(f"cycle: no step has any {'torque' if speed else 'speed'}")
    steady = [abs(step.torque) for step in cycle if step.start_speed == step.end_speed]
    return {"torque": max(steady, default=0.0), "speed": speed}


def _settle_running_times(keys: dict[str, Any]) -> None:
    """No key may say that the gearbox runs for less than one of its cycle's own runs."""
    nonstop = longest_nonstop(intervals_of(keys.get("cycle", ())))
    least = {
        "longest_run": nonstop,
        "minutes_per_hour": min(nonstop, 60),
        "hours_per_day": min(nonstop / 60, 24),
    }
    for key, bound in least.items():
        if keys.get(key, bound) < bound * (1 - 1e-9):
            cause = f"the cycle runs for {format_number(nonstop)} min without a pause"
            raise InputError(f"{key} ({format_number(keys[key])}) is too low: {cause}")
    if least["hours_per_day"] > (attrs.fields(Duty).hours_per_day.default or 0):
        keys.setdefault("hours_per_day", least["hours_per_day"])


def _peak(keys: Mapping[str, Any]) -> float | None:
    steps = [*keys.get("cycle", ()), *filter(None, [keys.get("start")])]
    derived = max((abs(step.torque) for step in steps), default=None)
    stated: float | None = keys.get("peak_torque")
    if stated is not None and stated < (highest := derived or keys["torque"]) * (1 - 1e-9):
        raise InputError(
            f"peak_torque ({format_number(stated)} Nm) is below the duty's own torque "
            f"({format_number(highest)} Nm)"
        )
    return stated or derived


def _with_pull(
    catalog: Catalog, keys: Mapping[str, Any], element: str, diameter: float, working: list[str]
) -> float:
    factor = common_constants(catalog)[f"pull_factor_{element}"]
    torque = keys["peak_torque"] or keys["torque"]
    pull = 2000 * torque * factor / diameter
    total = float(keys.get("radial_load", 0) + pull)
    line = (
        f"Pull of the {element} Fr = 2 × {format_number(torque)} Nm × {format_number(factor)} / "
        f"{format_number(diameter / 1000)} m = {format_number(pull)} N"
    )
    working.append(line if total == pull else f"{line}; with radial_load, {format_number(total)} N")
    return total
