"""The catalogue's own motors: which to name when none is given, and the frames of a power."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from configurator.duties.duty import Motor
from configurator.duties.motors.envelope import TorqueCurve
from configurator.duties.motors.resolving import frame_number
from configurator.duties.physics import power_of, torque_of
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.constants import constants_of
from configurator.model.series import Series
from configurator.model.tables import Row
from configurator.sizing.case import OURS, Case, guards
from configurator.sizing.checks.motor_load import (
    MotorLoad,
    input_power,
    peak_with_inertia,
    starts_direct,
)
from configurator.sizing.checks.motor_strength import allowing_overload, starts
from configurator.sizing.findings import (
    FAIL,
    PASS,
    Check,
    Finding,
    WarningText,
    condition,
    doubt,
    within,
)


class CatalogueMotor(NamedTuple):
    power: float
    frame: str
    speed: float
    row: Row
    # The larger frame in which this power usually comes, if this is a reduced one.
    usual_frame: str | None

    @property
    def name(self) -> str:
        frame = f"{self.frame} {self.row['frame_letter']}".strip()
        return f"{self.power:g} kW, frame {frame}, {self.speed:g} rpm"


class Naming(NamedTuple):
    """The smallest motor that is enough, or else the strongest, and its checks."""

    motor: CatalogueMotor
    # At the input speed.
    rated_torque: float
    findings: Sequence[Finding]

    @property
    def statuses(self) -> set[str]:
        return {finding.status for finding in self.findings if isinstance(finding, Check)}


@lru_cache(maxsize=512)
def _by_speed(series: Series) -> dict[float, list[CatalogueMotor]]:
    """By rising power."""
    table = series.table("motors") or series.table("iec_motors")
    listed = [
        (row.value("power"), frame_number(row["motor_frame"]), row)
        for row in (table.table if table else ())
    ]
    motors: dict[float, list[CatalogueMotor]] = {}
    for power, frame, row in sorted(listed, key=lambda motor: motor[0]):
        speed = row.number("speed") or constants_of(series)["rating_speed"].value
        alike = [f for p, f, other in listed if p == power and other["speed"] == row["speed"]]
        usual = max(alike, key=lambda frame: int(frame or 0))
        motor = CatalogueMotor(power, frame, speed, row, usual if usual != frame else None)
        motors.setdefault(speed, []).append(motor)
    return motors


def _nearest_in_speed(case: Case) -> list[CatalogueMotor]:
    by_speed, speed = _by_speed(case.series), case.input_speed
    return by_speed[min(by_speed, key=lambda nominal: abs(math.log(nominal / speed)))]


def _is_standard(motor: Motor) -> bool:
    has_own_shaft = motor.shaft_diameter and not motor.frame
    return motor.kind == "electric" and not (has_own_shaft or (motor.servo and not motor.frame))


def _frame_of(case: Case) -> str:
    motor = case.duty.motor
    return (motor.frame or frame_number(case.value("motor_frame"))) if _is_standard(motor) else ""


def naming_of(case: Case) -> Naming | None:
    """Where no frame is known, only a start direct on line needs a motor to be assumed."""
    return None if case.duty.motor.has_torque else case.once(_naming)


def _naming(case: Case) -> Naming | None:
    frame = _frame_of(case)
    if not frame and not starts_direct(case):
        return None
    motors = [motor for motor in _nearest_in_speed(case) if frame in ("", motor.frame)]
    if not motors:
        return None
    share = case.input_speed / motors[0].speed
    # A motor's rated power holds down to nearly its nominal speed, which covers its slip.
    share = share if share < case.constant("full_power_speed_share").value else 1
    needed, load = input_power(case), MotorLoad(case)
    for motor in [m for m in motors if within(needed, m.power * share)] or motors[-1:]:
        rated = torque_of(motor.power * share, case.input_speed)
        naming = Naming(motor, rated, list(_trial(case, load, motor, rated, needed)))
        if naming.statuses == {PASS}:
            break
    return naming


def _trial(
    case: Case, load: MotorLoad, motor: CatalogueMotor, rated: float, needed: float
) -> Iterator[Finding]:
    power, source = power_of(rated, case.input_speed), motor.row.source
    enough = within(needed, power)
    text = (
        f"P' = T × n2 / (9550 × {format_number(case.efficiency)}) = {format_number(needed)} kW; "
        f"{'the' if enough else 'the strongest'} catalogue motor in frame {motor.frame} gives "
        f"{format_number(power)} kW"
    )
    if not within(motor.power, power):
        text += f" at {format_number(case.input_speed)} rpm"
    check = condition("motor_power", enough, source, text, (needed, round(power, 12), "kW"))
    yield allowing_overload(case, check) if case.duty.motor.on_mains else check
    continuous = TorqueCurve([(0, rated)])
    starting = continuous.times(case.constant("starting_torque_factor").value)
    run_up = load.run_up(starting.at(0))
    rms = load.rms(continuous, run_up)
    if run_up or not within(*rms):
        text = (
            f"the RMS torque{' with the run-ups' if run_up else ''} is "
            f"{format_number(rms.needed)} Nm; the motor gives {format_number(rms.available)} Nm"
        )
        yield condition("motor_rated_torque", within(*rms), source, text, (*rms, "Nm"))
    yield from starts(case, load, case.duty.motor, starting)


@guards("motor torque", "motor_power")
def standard_motor(case: Case) -> Iterator[Finding]:
    """With no motor torque given, the smallest catalogue motor of the frame that is enough."""
    if naming := naming_of(case):
        case.taken(naming.motor.row, "power")
        yield from naming.findings
    elif not case.duty.motor.has_torque and (frame := _frame_of(case)):
        reason = f"the catalogue lists no motor of frame {frame} for this speed; give motor.power"
        yield doubt("motor_power", OURS, reason, (input_power(case), None, "kW"))


@guards("motor torque")
def motor_to_order(case: Case) -> Iterator[Finding]:
    if case.duty.motor.has_torque:
        return
    naming = naming_of(case)
    if naming is None:
        yield (
            f"The motor must give {format_number(input_power(case))} kW at "
            f"{format_number(case.input_speed)} rpm, and "
            f"{format_number(peak_with_inertia(case) / case.gain)} Nm at the peak. Its torque was "
            "not given, so it is not checked."
        )
    elif not _frame_of(case):
        yield f"No motor is given, so the start is sized for one of {naming.motor.power:g} kW."
    elif FAIL not in naming.statuses:
        slip = case.constant("full_power_speed_share").value
        inverter = (
            f"The motor named must run on an inverter, at up to {format_number(case.input_speed)} "
            "rpm."
        )
        if not case.duty.motor.speed:
            yield inverter
        elif not slip <= case.input_speed / naming.motor.speed <= 1 / slip:
            yield WarningText(inverter)


def reduced_frame(motor: CatalogueMotor) -> Iterator[str]:
    if motor.usual_frame:
        frame = f"{motor.frame} {motor.row['frame_letter']}".strip()
        yield (
            f"{motor.power:g} kW in {frame} is a reduced frame; the usual frame is "
            f"{motor.usual_frame}."
        )


def motor_for(case: Case) -> CatalogueMotor | None:
    """The motor to order with this code, where the duty gives none or only its power."""
    frame = _frame_of(case)
    if case.duty.load_power:
        return next((motor for motor in motors_of_power(case) if motor.frame == frame), None)
    naming = naming_of(case) if frame else None
    return naming.motor if naming and FAIL not in naming.statuses else None


def motors_of_power(case: Case) -> list[CatalogueMotor]:
    """Those of the next standard power. 2 CV is sold as 1.5 kW, and 1.5 CV as 1.1 kW."""
    least = (case.duty.motor.power or 0) * (1 - case.constant("power_slack").value / 100)
    above = [motor for motor in _nearest_in_speed(case) if within(least, motor.power)]
    return [motor for motor in above if motor.power == above[0].power]


def is_given_by_power(motor: Motor) -> bool:
    return bool(motor.power and motor.on_mains and not (motor.frame or motor.shaft_diameter))


@guards("motor fit", "motor_frame")
def frame_for_power(case: Case) -> Iterator[Finding]:
    """A mains motor that is given by its power alone comes in the catalogue's frames."""
    motor = case.duty.motor
    frame = frame_number(case.value("motor_frame"))
    if not (frame and is_given_by_power(motor)):
        yield from _input_unlike_power(case, frame)
        return
    same = motors_of_power(case)
    frames = [listed.frame for listed in same]
    made = f"frame {join_words(frames)}" if frames else "no frame of this catalogue"
    text = (
        f"a {format_number(motor.power or 0)} kW motor comes in {made}; the gearbox takes frame "
        f"{frame}"
    )
    printed = None if frame in frames else _printed_gearmotor(case, same)
    if printed is None:
        source = (same or _nearest_in_speed(case))[0].row.source
        yield condition("motor_frame", frame in frames, source, text)
        return
    taken = sorted({row["motor_frame"] for row in _rows_of_gearbox(case, "motor_inputs")}, key=int)
    text += "; the maker prints this power on this gearbox"
    usual = int(frames[-1]) if frames else 0
    if frame == min(taken, key=lambda other: abs(int(other) - usual), default=frame):
        yield condition("motor_frame", True, printed.source, text)
        yield WarningText(
            f"Order the {format_number(motor.power or 0)} kW motor in frame {frame}; it usually "
            f"comes in {made}."
        )
    else:
        yield doubt("motor_frame", printed.source, f"{text}, without naming its frame")


def _input_unlike_power(case: Case, frame: str) -> Iterator[Finding]:
    """On a drive, or in a clamp, a motor that is known by its power need not be an IEC one."""
    motor, power = case.duty.motor, case.duty.motor.power
    if not power or motor.frame or motor.shaft_diameter or motor.servo or case.duty.load_power:
        return
    if motor.kind != "electric" or case.text("input_form") == "shaft":
        return
    frames = [listed.frame for listed in motors_of_power(case)]
    shafts = {
        r.value("shaft_diameter") for r in case.rows("iec_frames") if r["motor_frame"] in frames
    }
    bore = None if frame else case.maybe("input_bore")
    if frames and (frame not in frames if frame else bore and bore.value not in shafts):
        yield WarningText(
            f"An IEC motor of {format_number(power)} kW comes in frame {join_words(frames)}, which "
            "this input does not take. Give motor.frame or the motor's dimensions."
        )


def _printed_gearmotor(case: Case, same: Sequence[CatalogueMotor]) -> Row | None:
    rows = _rows_of_gearbox(case, "gearmotors")
    powers = {case.duty.motor.power, *(motor.power for motor in same)}
    speeds = {row.value("input_speed") for row in rows}
    nearest = min(speeds, key=lambda speed: abs(math.log(speed / case.input_speed)), default=0)
    at_speed = (row for row in rows if row.value("input_speed") == nearest)
    return next((row for row in at_speed if row.value("motor_power") in powers), None)


def _rows_of_gearbox(case: Case, name: str) -> Sequence[Row]:
    table = case.series.table(name)
    return table.matching({key: case.value(key) for key in ("size", "ratio")}) if table else ()
