"""From the keys of a duty file to a `Duty`."""

from collections.abc import Mapping
from typing import Any

import attrs

from configurator.duties.duty import Duty, Mechanics, Motor, Step
from configurator.duties.keys import TOP, as_key, checked_keys
from configurator.duties.motion.machines import one_way_lift
from configurator.duties.motion.mechanisms import derive_motion, shaft_load
from configurator.duties.motion.runs_and_pauses import intervals_of, longest_nonstop
from configurator.duties.motors.lists import MotorKeys
from configurator.duties.motors.resolving import resolve_motor
from configurator.duties.physics import torque_of
from configurator.duties.slips import slips_in
from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog
from configurator.model.constants import common_constants

_FASTEST = 1e9
_TORQUES = ("torque", "peak_torque", "emergency_torque")

# What pulls on the output shaft, and its diameter.
Element = tuple[str, float]


def read_duty(
    catalog: Catalog,
    document: Mapping[str, Any],
    motors: MotorKeys,
    name: str,
    *,
    motor_open: bool = False,
) -> Duty:
    """`name` is used when the duty has none of its own. With `motor_open`, one is to be chosen."""
    given = checked_keys(document)
    keys: dict[str, Any] = {key: value for key, value in given.items() if key in TOP}
    element, working = _drive_element(keys), list[str]()
    _check_one_motion(given)
    factor = keys.get("safety_factor", 1)
    keys |= {key: factor * keys[key] for key in _TORQUES if key in keys}
    if "application" in given:
        element = _add_machine(catalog, keys, given["application"], element, working)
    elif "cycle" in given:
        steps = (Step(s["time"], factor * s["torque"], *s["speed"]) for s in given["cycle"])
        keys["cycle"] = tuple(steps)
        keys |= _cycle_figures(keys["cycle"])
    mechanics: Mechanics = keys.get("mechanics", Mechanics())
    motor_keys = given.get("motor", {})
    ramped = bool(keys.get("cycle")) and not mechanics.unramped_inertia
    motor, brake = resolve_motor(catalog, motor_keys, motors, ramped or motor_open, working)
    if not given.keys() & {"application", "cycle"}:
        _settle_steady(keys, motor, working)
    if factor != 1:
        working.append(
            f"Every torque of the load holds a safety factor of {format_number(factor)}."
        )
    if mechanics.holding_torque:
        motor = _settle_holding(keys, motor, brake, working)
    keys["peak_torque"] = _peak(keys)
    _settle_running_times(keys)
    if keys["speed"] > _FASTEST or (keys["peak_torque"] or keys["torque"]) > _FASTEST**2:
        raise InputError("application: the figures give a speed or torque beyond any gearbox")
    if element:
        keys["radial_load"] = _with_pull(catalog, keys, *element, working)
    if "max_inertia_ratio" in motor_keys:
        keys.setdefault("max_inertia_ratio", motor_keys["max_inertia_ratio"])
    if "max_inertia_ratio" in keys and not (
        (motor.inertia or motor_open) and "load_inertia" in keys
    ):
        raise InputError(
            "max_inertia_ratio needs motor.inertia, and load_inertia or an [application]"
        )
    for field, values in given.get("require", {}).items():
        if not values:
            raise InputError(f"require.{field}: the list is empty")
    extras = map(as_key, keys.pop("extras", ()))
    duty = Duty(
        **{"name": name, **keys},
        motor=motor,
        extras=tuple(dict.fromkeys(extras)),
        require={field: tuple(values) for field, values in given.get("require", {}).items()},
        working=tuple(working),
        given=given,
    )
    warnings = list(slips_in(catalog, duty))
    if mechanics.unramped_inertia and not motor.on_mains:
        warnings.append("Acceleration is not sized: give application.acceleration_time.")
    warnings += one_way_lift(given.get("application", {}))
    return attrs.evolve(duty, warnings=tuple(warnings))


def _add_machine(
    catalog: Catalog,
    keys: dict[str, Any],
    machine: Mapping[str, Any],
    element: Element | None,
    working: list[str],
) -> Element | None:
    """Returns the element that pulls on the output shaft."""
    density = common_constants(catalog)["steel_density"]
    motion = derive_motion(machine, keys.get("safety_factor", 1), density)
    working += motion.working
    hardest = max(
        abs(step.torque)
        for step in (*motion.cycle, *motion.mechanics.ramps, Step(0, motion.torque, 0, 0))
    )
    load = shaft_load(machine, hardest, working)
    if element and load.element:
        raise InputError(
            "drive_element: the application already has its element on the shaft; "
            "set application.on_shaft = false or leave drive_element out"
        )
    keys |= {"torque": motion.torque, "speed": motion.speed, "cycle": motion.cycle}
    keys |= {"start": next(iter(motion.mechanics.ramps), None), "mechanics": motion.mechanics}
    added = {
        "load_inertia": motion.load_inertia,
        "radial_load": load.radial,
        "axial_load": load.axial,
    }
    keys |= {key: keys.get(key, 0) + value for key, value in added.items() if value}
    if load.axial:
        keys.setdefault("axial_offset", machine["radius"])
    return element or load.element


def _settle_steady(keys: dict[str, Any], motor: Motor, working: list[str]) -> None:
    """A ratio stands for the speed, and the motor's power for the torque."""
    if ratio := keys.pop("ratio", None):
        if not motor.speed:
            raise InputError("ratio needs a motor of fixed speed; with a drive, give speed")
        keys["speed"] = motor.speed / ratio
        working.append(
            f"Speed n2 = {format_number(motor.speed)} rpm / {format_number(ratio)} = "
            f"{format_number(keys['speed'])} rpm"
        )
    if "torque" in keys:
        return
    if not motor.power:
        raise InputError("torque is missing; or give motor.power, which is then the load")
    keys["load_power"] = motor.power
    keys["torque"] = keys.get("safety_factor", 1) * torque_of(motor.power, keys["speed"])
    working.append(
        f"No torque is given, so the motor's {format_number(motor.power)} kW is the load: "
        "T2 = 9550 × P × Rd / n2, with each gearbox's own efficiency and speed."
    )


def _settle_holding(
    keys: dict[str, Any], motor: Motor, brake: bool | None, working: list[str]
) -> Motor:
    """At rest something holds the load: a brake, a drive's motor, or a gearbox that locks."""
    if brake is None and motor.on_mains:
        motor = attrs.evolve(motor, brake=True)
        keys["mechanics"] = keys["mechanics"]._replace(brake_assumed=True)
    if motor.brake:
        holder = "the motor's brake"
    elif motor.max_speed or motor.servo:
        holder = "the motor"
    else:
        holder, keys["self_locking"] = (
            "the gearbox, which must lock as the motor has no brake",
            True,
        )
    torque = format_number(keys["mechanics"].holding_torque)
    working.append(f"At rest the load puts {torque} Nm on the shaft, held by {holder}.")
    if holder != "the motor":
        keys["cycle"] = tuple(
            step if step.start_speed or step.end_speed else attrs.evolve(step, torque=0)
            for step in keys["cycle"]
        )
    return motor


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
    steady = [key for key in ("torque", "speed", "ratio") if key in given]
    forms = steady[:1] + [key for key in ("cycle", "application") if key in given]
    if len(forms) > 1:
        raise InputError(f"give {forms[0]} or {forms[1]}, not both: each describes the motion")
    if not forms:
        if "power" in given.get("motor", {}):
            raise InputError("speed is missing: a geared motor needs its speed or ratio")
        raise InputError("the duty needs torque and speed, a [[cycle]] or an [application]")
    if given.keys() >= {"speed", "ratio"}:
        raise InputError("give speed or ratio, not both")
    if steady == ["torque"]:
        raise InputError("speed is missing")


def _drive_element(keys: dict[str, Any]) -> Element | None:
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
    steps = [*keys.get("cycle", ()), *keys.get("mechanics", Mechanics()).ramps]
    derived = max((abs(step.torque) for step in steps), default=None)
    stated: float | None = keys.get("peak_torque")
    # A power's torque is not known before the gearbox is.
    highest = 0 if "load_power" in keys else derived or keys["torque"]
    if stated is not None and stated < highest * (1 - 1e-9):
        raise InputError(
            f"peak_torque ({format_number(stated)} Nm) is below the duty's own torque "
            f"({format_number(highest)} Nm)"
        )
    return stated or derived


def _with_pull(
    catalog: Catalog, keys: Mapping[str, Any], element: str, diameter: float, working: list[str]
) -> float:
    factor = common_constants(catalog)[f"pull_factor_{element}"]
    torque = max(keys["peak_torque"] or 0, keys["torque"])
    pull = 2000 * torque * factor / diameter
    total = float(keys.get("radial_load", 0) + pull)
    line = (
        f"Pull of the {element} Fr = 2 × {format_number(torque)} Nm × {format_number(factor)} / "
        f"{format_number(diameter / 1000)} m = {format_number(pull)} N"
    )
    working.append(line if total == pull else f"{line}; in all, {format_number(total)} N")
    return total
