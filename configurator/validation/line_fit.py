"""Whether a code takes a line's motor and extras. The checks are those of a duty without a load."""

from collections.abc import Iterator, Sequence

import attrs

from configurator.duties.duty import Duty, Motor
from configurator.duties.motors.resolving import frame_number, resolve_motor
from configurator.model.catalog import Catalog, common_table
from configurator.model.constants import common_constants, setting
from configurator.model.series import Series
from configurator.order_codes.lines.additions import Wish
from configurator.order_codes.lines.motors import LineMotor
from configurator.order_codes.problems import Problem
from configurator.sizing.case import OURS, Case, Procedure, guards
from configurator.sizing.checks import catalogue_motors, general, installed_motor, motor_fit
from configurator.sizing.findings import FAIL, ChosenMotor, Finding, condition
from configurator.statuses import CheckStatus

_NO_LOAD = Duty("", torque=1e-6, peak_torque=None, speed=1, motor=Motor())


def fit_only(procedure: Procedure) -> Procedure:
    checkers = (
        general.extras,
        motor_fit.servo_input,
        motor_fit.dimensions,
        catalogue_motors.frame_for_power,
        _power_in_frame,
    )
    return procedure._replace(checkers=checkers, remarks=(_overload,))


@guards("motor fit", "motor_frame")
def _power_in_frame(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    if motor.frame and motor.power and motor.on_mains:
        frames = [listed.frame for listed in catalogue_motors.motors_of_power(case)]
        text = f"no {motor.power:g} kW motor of this speed is listed in frame {motor.frame}"
        if motor.frame not in frames:
            yield condition("motor_frame", False, OURS, text)


@guards("torque")
def _overload(case: Case) -> Iterator[Finding]:
    if case.duty.motor.has_torque:
        yield from installed_motor.overload.run(case)


def listed_speeds(catalog: Catalog) -> dict[int, float]:
    """The nominal speed for each number of poles whose frames are listed."""
    rows = common_table(catalog, "iec_motors")
    return {int(row["poles"]): row.value("speed") for row in rows}


def speed_of(catalog: Catalog, motor: LineMotor) -> float:
    usual = common_constants(catalog)["drive_speed" if motor.servo else "mains_speed"]
    speeds = listed_speeds(catalog)
    if motor.poles and motor.poles not in speeds:
        return motor.speed or max(speeds) * speeds[max(speeds)] / motor.poles
    return motor.speed or speeds.get(motor.poles or 0, usual)


def motor_of(catalog: Catalog, series: Series, motor: LineMotor) -> Motor:
    """Where the code has a field for the frame, `frame_wishes` sees to that."""
    keys: dict[str, object] = {"name": motor.name} if motor.name else {"power": motor.power}
    if not motor.name:
        keys["max_speed" if motor.servo else "speed"] = speed_of(catalog, motor)
        keys["servo"] = motor.servo
    if motor.frames and "motor_frame" not in series.fields:
        keys["frame"] = motor.frames[0]
        if any(
            (row["motor_frame"], row["motor_flange"]) == (motor.frames[0], motor.flange)
            for row in common_table(catalog, "iec_frames")
        ):
            keys["frame"] = f"{motor.frames[0]} {motor.flange}"
    return resolve_motor(catalog, keys, {}, False, [])[0]


def fit_duty(
    catalog: Catalog, series: Series, motor: LineMotor | None, extras: tuple[str, ...]
) -> Duty:
    motor = motor or LineMotor()
    resolved = motor_of(catalog, series, motor)
    if motor.poles and motor.poles not in listed_speeds(catalog):
        resolved = attrs.evolve(resolved, power=None)
    # With poles it is an IEC motor, which a clamp must fit as well.
    by_power = resolved.power if motor.poles and not motor.name else None
    return attrs.evolve(_NO_LOAD, motor=resolved, extras=extras, load_power=by_power)


def with_line(
    catalog: Catalog, duty: Duty, series: Series, motor: LineMotor | None, extras: tuple[str, ...]
) -> Duty:
    """The duty as it is with the line's extras, and driven by the line's motor."""
    driver = duty.motor
    if motor and motor.name:
        driver = motor_of(catalog, series, motor)
    elif motor:
        if motor.power and motor.power != driver.power:
            driver = attrs.evolve(
                driver, power=motor.power, rated_torque=None, peak_torque=None, curve=()
            )
        if driver.speed and (motor.poles or motor.speed):
            driver = attrs.evolve(driver, speed=speed_of(catalog, motor))
    return attrs.evolve(duty, motor=driver, extras=tuple(dict.fromkeys(duty.extras + extras)))


def frame_wishes(series: Series, motor: LineMotor) -> Iterator[Wish]:
    if motor.frames and (field := series.fields.get("motor_frame")):
        values = [value for value in field.values if value and frame_number(value) in motor.frames]
        yield Wish(field.name, tuple(values or motor.frames), f"frame {' or '.join(motor.frames)}")
    fixed = setting(series, "motor_flange")
    if motor.flange and motor.flange != fixed and "motor_frame" in series.fields:
        yield Wish("motor_flange", (motor.flange,), f"motor flange {motor.flange}")


def shown_motor(catalog: Catalog, series: Series, motor: LineMotor, frame: str) -> ChosenMotor:
    resolved = motor_of(catalog, series, motor)
    return ChosenMotor(
        power=resolved.power or 0,
        frame=frame_number(frame) or resolved.frame or "",
        speed=resolved.rated_speed or resolved.speed or resolved.max_speed or 0,
        name=motor.description or motor.title,
        poles=motor.poles,
    )


def doubts(catalog: Catalog, series: Series, motor: LineMotor | None) -> Iterator[Problem]:
    """What the checks cannot tell of the motor."""
    if motor is None:
        return
    reasons = []
    if motor.power and motor.poles and motor.poles not in listed_speeds(catalog):
        reasons.append(f"No {motor.poles}-pole motors are listed, so its frame is not checked")
    if setting(series, "input_form") == "shaft" and (motor.frames or motor.flange):
        reasons.append(f"{series.name} has a free input shaft, and no flange for the motor")
    yield from (Problem((), reason, OURS, CheckStatus.UNCONFIRMED) for reason in reasons)


def joined(problems: Sequence[Problem]) -> tuple[Problem, ...]:
    """A motor that does not fit is one fault, in however many dimensions."""
    misfits = [p for p in problems if p.status == FAIL and p.message.startswith("Motor ")]
    if not misfits:
        return tuple(problems)
    reasons = ". ".join(p.message.partition(": ")[2] for p in misfits).replace(". the", ". The")
    one = attrs.evolve(misfits[0], message=f"The motor does not fit: {reasons}")
    return (*(p for p in problems if p not in misfits), one)
