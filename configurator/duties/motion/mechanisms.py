"""From a machine's mass and motion to the torques and speeds at the gearbox output."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from configurator.duties.duty import Step
from configurator.duties.physics import GRAVITY, KG_CM2_PER_KG_M2
from configurator.errors import InputError
from configurator.files.numbers import format_number

# What each kind of machine puts on the output shaft.
_ELEMENTS = {"rack": "gear", "chain": "sprocket", "belt": "pulley", "hoist": "drum"}


class Motion(NamedTuple):
    torque: float
    speed: float
    start: Step | None
    cycle: tuple[Step, ...]
    load_inertia: float
    # The element on the output shaft and its diameter, if there is one.
    element: tuple[str, float] | None
    working: list[str]


def derive_motion(keys: Mapping[str, Any]) -> Motion:
    kind = _checked_kind(keys)
    working: list[str] = []
    radius, speed = _radius_and_speed(kind, keys, working)
    resistance = _resistance(kind, keys, working)
    mass = keys["mass"]
    inertia = mass * radius**2 * (0.5 if kind == "table" else 1)
    inertia += keys.get("inertia", 0) / KG_CM2_PER_KG_M2
    ratio = keys.get("transmission_ratio", 1)
    efficiency = keys.get("efficiency", 1) * keys.get("transmission_efficiency", 1)
    load_inertia = inertia / ratio**2 * KG_CM2_PER_KG_M2
    own = f" + {format_number(keys['inertia'])} kg cm²" if keys.get("inertia") else ""
    geared = f" / {format_number(ratio)}²" if ratio != 1 else ""
    body = (
        f"{'½ × ' if kind == 'table' else ''}{format_number(mass)} kg × ({format_number(radius)} "
        f"m)²{own}"
    )
    working.append(
        f"Load inertia J = {f'({body})' if own and geared else body}{geared} = "
        f"{format_number(load_inertia)} kg cm²"
    )
    top = speed * ratio
    if ratio != 1:
        working.append(
            f"Output speed n2 = {format_number(speed)} rpm × {format_number(ratio)} = "
            f"{format_number(top)} rpm"
        )
    losses = "".join(
        f" / {format_number(divisor)}" for divisor in (ratio, efficiency) if divisor != 1
    )
    torque = resistance * radius / ratio / efficiency
    working.append(
        f"Running torque T = {format_number(resistance)} N × {format_number(radius)} m{losses} = "
        f"{format_number(torque)} Nm"
    )

    def ramp(name: str, time: float, sign: int) -> float:
        dynamic = inertia * speed * math.tau / 60 / time
        net = (resistance * radius + sign * dynamic) / ratio
        # Losses help with braking; no credit is taken for that.
        result = net / efficiency if net > 0 else net
        shown = losses
        if net <= 0:
            shown = f" / {format_number(ratio)}" if ratio != 1 else ""
        working.append(
            f"{name} in {format_number(time)} s: T = ({format_number(resistance * radius)} "
            f"{'+' if sign > 0 else '−'} "
            f"{format_number(dynamic)} for J × α){shown} = {format_number(result)} Nm"
        )
        return float(result)

    start, cycle = None, []
    if time := keys.get("acceleration_time"):
        start = Step(time, ramp("Accelerating", time, +1), 0, top)
    if start and "run_time" in keys:
        time = keys.get("deceleration_time", start.time)
        cycle = [start, Step(keys["run_time"], torque, top, top)]
        cycle += [
            Step(time, ramp("Braking", time, -1), top, 0),
            Step(keys.get("pause_time", 0), 0, 0, 0),
        ]
    if not torque and not start:
        raise InputError(
            "application: nothing resists the motion; give force, friction or acceleration_time"
        )
    if kind == "hoist" or keys.get("incline"):
        working.append("The load is sized going up. At rest a brake must hold it.")
    element = None
    if kind in _ELEMENTS and keys.get("on_shaft", "transmission_ratio" not in keys):
        element = (_ELEMENTS[kind], keys["diameter"])
    elif kind not in _ELEMENTS:
        working.append(f"The {kind} is taken to run in bearings of its own: it adds no shaft load.")
    else:
        working.append(f"The {_ELEMENTS[kind]} is not on the output shaft: it adds no shaft load.")
    steps = tuple(step for step in cycle if step.time)
    return Motion(torque, top, None if steps else start, steps, load_inertia, element, working)


def _checked_kind(keys: Mapping[str, Any]) -> str:
    if "kind" not in keys:
        raise InputError("application.kind is missing: rack, chain, belt, screw, hoist or table")
    kind: str = keys["kind"]
    size = "lead" if kind == "screw" else "diameter"
    pace = "speed" if kind == "table" else "linear_speed"
    foreign = {"lead", "diameter", "speed", "linear_speed"} - {size, pace}
    foreign |= {"incline"} if kind in ("hoist", "table") else set()
    foreign |= set() if kind in _ELEMENTS else {"on_shaft"}
    faults = [
        f"application.{k} is missing for a {kind}" for k in ("mass", size, pace) if k not in keys
    ]
    faults += [f"application.{key} does not apply to a {kind}" for key in keys if key in foreign]
    needs = {
        "run_time": "acceleration_time",
        "pause_time": "run_time",
        "deceleration_time": "run_time",
    }
    faults += [
        f"application.{a} needs {b}" for a, b in needs.items() if a in keys and b not in keys
    ]
    if keys.get("on_shaft") and "transmission_ratio" in keys:
        faults.append("application.on_shaft cannot be true with an outside transmission")
    if faults:
        raise InputError(*faults)
    return kind


def _radius_and_speed(
    kind: str, keys: Mapping[str, Any], working: list[str]
) -> tuple[float, float]:
    """The lever of the moving mass in metres, and the driven shaft's rpm."""
    if kind == "screw":
        radius = keys["lead"] / 1000 / math.tau
        working.append(
            f"Lever r = {format_number(keys['lead'])} mm / 2π = {format_number(radius)} m"
        )
    else:
        radius = keys["diameter"] / 2000
    if kind == "table":
        return radius, keys["speed"]
    speed = keys["linear_speed"] * 60 / (math.tau * radius)
    working.append(
        f"Speed n = 60 × {format_number(keys['linear_speed'])} m/s / (2π × {format_number(radius)} "
        "m) = "
        f"{format_number(speed)} rpm"
    )
    return radius, speed


def _resistance(kind: str, keys: Mapping[str, Any], working: list[str]) -> float:
    """The steady force against the motion. A table's acts at its rim."""
    weight, friction, force = keys["mass"] * GRAVITY, keys.get("friction", 0), keys.get("force", 0)
    if kind == "hoist":
        share, terms = 1 + friction, f"(1 + {format_number(friction)})"
    else:
        degrees = keys.get("incline", 0)
        share = math.sin(math.radians(degrees)) + friction * math.cos(math.radians(degrees))
        angle = f"{format_number(degrees)}°"
        terms = (
            f"(sin {angle} + {format_number(friction)} × cos {angle})"
            if degrees
            else format_number(friction)
        )
    total = float(force + weight * share)
    place = " at the rim" if kind == "table" else ""
    working.append(
        f"Resistance{place} F = {format_number(force)} N + {format_number(weight)} N × {terms} = "
        f"{format_number(total)} N"
    )
    return total
