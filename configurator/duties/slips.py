"""Figures of a duty that cannot belong together, which is mostly a unit that was mistaken."""

import math
from collections.abc import Iterator, Mapping

from configurator.duties.duty import Duty, Motor
from configurator.duties.keys import APPLICATION, MOTOR, TOP, Number
from configurator.duties.motion.machines import lever_of
from configurator.duties.motion.profile import acceleration_of
from configurator.duties.physics import GRAVITY, power_of, torque_of
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog, common_table
from configurator.model.constants import common_constants

# A rated power and a rated torque × speed differ by less than this factor.
_POWER_AGREEMENT = 1.5


def slips_in(catalog: Catalog, duty: Duty) -> Iterator[str]:
    constants = common_constants(catalog)
    yield from _unusual_figures(duty, constants)
    yield from _dense_table(duty.given.get("application", {}), constants)
    yield from _oversized_motor(duty, constants["oversized_motor_factor"])
    yield from _motor_at_odds(duty.motor)
    yield from _faster_than_falling(duty)
    yield from _power_and_frame(catalog, duty.motor, 1 + constants["power_slack"] / 100)


def _unusual_figures(duty: Duty, constants: Mapping[str, float]) -> Iterator[str]:
    """A key has bounds where the constants hold a `least_` or `most_` of its name."""
    for table, kinds in (("", TOP), ("application", APPLICATION), ("motor", MOTOR)):
        for key, value in (duty.given.get(table, {}) if table else duty.given).items():
            kind = kinds.get(key)
            if (
                not isinstance(kind, Number)
                or not value
                or (table, key) == ("application", "inertia")
            ):
                continue
            small = value < constants.get(f"least_{key}", -math.inf)
            if small or value > constants.get(f"most_{key}", math.inf):
                path, figure = f"{table}.{key}".lstrip("."), f"{format_number(value)} {kind.unit}"
                advice = f" A bare number is in {kind.unit}." if kind.unit else ""
                size = "small" if small else "large"
                yield f"{path} is {figure.strip()}, which is unusually {size}.{advice}"


def _dense_table(
    machine: Mapping[str, float | str], constants: Mapping[str, float]
) -> Iterator[str]:
    if machine.get("kind") == "table":
        mass, diameter = float(machine["mass"]), float(machine["diameter"])
        volume = math.pi / 4 * (diameter / 1000) ** 3 * constants["tallest_table"]
        if mass / volume > constants["densest_metal"] and diameter >= constants["least_diameter"]:
            yield (
                f"A table of {format_number(mass)} kg and {format_number(diameter)} mm is denser "
                "than any metal: check application.mass and application.diameter."
            )


def _faster_than_falling(duty: Duty) -> Iterator[str]:
    machine = duty.given.get("application", {})
    lost = {"hoist": "the rope goes slack", "wheel": "the wheels slip"}.get(machine.get("kind"))
    steps = duty.cycle or ([duty.start] if duty.start else [])
    if lost and steps:
        lever = lever_of(machine) / machine.get("transmission_ratio", 1)
        if (share := lever * max(map(acceleration_of, steps)) / GRAVITY) >= 1:
            yield f"A ramp reaches {format_number(share)} g, so {lost}: check the ramp times."


def _oversized_motor(duty: Duty, factor: float) -> Iterator[str]:
    motor, torque = duty.motor, duty.peak_torque or duty.torque
    speed, needed = motor.speed or motor.max_speed or 0, power_of(torque, duty.speed)
    powers = {
        ("power", "kW"): motor.power,
        ("rated_torque", "Nm"): power_of(motor.rated_torque or 0, speed),
        ("peak_torque", "Nm"): power_of(motor.peak_torque or 0, speed)
        if not motor.rated_torque
        else 0,
    }
    for (key, unit), power in powers.items():
        if power and power >= factor * needed:
            yield (
                f"motor.{key} is {format_number(getattr(motor, key))} {unit}: "
                f"{format_number(power / needed)} times what the load takes. A bare number is in "
                f"{unit}."
            )
            return


def _motor_at_odds(motor: Motor) -> Iterator[str]:
    speed = motor.speed if motor.on_mains else motor.rated_speed
    if motor.power and motor.rated_torque and speed:
        torque = torque_of(motor.power, speed)
        if not 1 / _POWER_AGREEMENT < torque / motor.rated_torque < _POWER_AGREEMENT:
            yield (
                f"motor.power gives {format_number(torque)} Nm at {format_number(speed)} rpm, but "
                f"motor.rated_torque is {format_number(motor.rated_torque)} Nm."
            )
    if motor.pilot_diameter and motor.bolt_circle and motor.pilot_diameter >= motor.bolt_circle:
        yield "motor.pilot_diameter is no smaller than motor.bolt_circle."


def _power_and_frame(catalog: Catalog, motor: Motor, slack: float) -> Iterator[str]:
    if not (motor.frame and motor.power):
        return
    listed = [
        row for row in common_table(catalog, "iec_motors") if row["motor_frame"] == motor.frame
    ]
    if listed and motor.on_mains:
        speeds = {row.value("speed") for row in listed}
        nearest = min(speeds, key=lambda speed: abs(math.log(speed / (motor.speed or speed))))
        listed = [row for row in listed if row.value("speed") == nearest]
    powers = sorted({row.value("power") for row in listed})
    # The lists have the common motors only, so a weaker one in the frame is no slip.
    if powers and motor.power > powers[-1] * slack:
        yield (
            f"motor.power is {format_number(motor.power)} kW, but frame {motor.frame} is listed "
            f"with {join_words([f'{power:g}' for power in powers])} kW."
        )
