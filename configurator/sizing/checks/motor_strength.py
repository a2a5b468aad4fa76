"""Whether the motor is strong enough, and which one to take when none is given."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from configurator.duties.physics import KG_CM2_PER_KG_M2, power_of, torque_of
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.tables import Row
from configurator.sizing.case import OURS, Case, NotPrintedError, guards
from configurator.sizing.findings import ChosenMotor, Finding, condition, doubt, limit, within
from configurator.sizing.lookups import step_up, step_up_or_last

# A motor's rated power holds down to this share of its nominal speed, which covers its slip.
_SLIP = 0.9


def input_power(case: Case) -> float:
    """P', in kW."""
    torque = case.profile.design_torque or case.profile.peak_torque
    return power_of(torque, case.output_speed) / case.efficiency


def frame_number(frame: str) -> str:
    return re.sub(r"\D", "", frame)


@guards("motor torque")
def motor_torque(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    if not motor.has_torque:
        return
    # Output torque for each Nm at the motor.
    gain = case.ratio * case.efficiency
    drag, counted = _drag(case)
    yield from counted
    through = f"{case.ratio:g} × {format_number(case.efficiency)}"
    own = " with J × α of rotor and gearbox" if drag else ""
    peak = peak_with_inertia(case)
    squares, products, accelerations = case.profile.moments
    rms = math.sqrt(squares + 2 * drag * products + drag**2 * accelerations)
    if motor.peak_torque:
        text = f"peak{own} ≤ T1 × i × Rd = {format_number(motor.peak_torque)} × {through}"
        yield limit(
            "motor_peak_torque", peak, motor.peak_torque * gain, "Nm", "the duty's motor", text
        )
    elif peak > rms * (1 + 1e-9):
        yield (
            "The motor's peak torque is not given; the duty's peak takes "
            f"{format_number(peak / gain)} Nm "
            "of it."
        )
    if motor.rated_torque:
        text = f"RMS torque{own} ≤ T1 × i × Rd = {format_number(motor.rated_torque)} × {through}"
        yield limit(
            "motor_rated_torque", rms, motor.rated_torque * gain, "Nm", "the duty's motor", text
        )
    if motor.power:
        # Without a rated torque, all that is known is the power at the motor's top speed.
        speed = case.input_speed if motor.rated_torque else motor.speed or motor.max_speed or 0
        text = (
            f"P' = RMS torque{own} × n1 / (9550 × i × Rd) = "
            f"{format_number(rms)} × {format_number(speed)} / (9550 × {through})"
        )
        yield limit(
            "motor_power", power_of(rms / gain, speed), motor.power, "kW", "the duty's motor", text
        )
        if speed > case.input_speed:
            yield (
                f"The motor is taken to reach its power at {format_number(speed)} rpm; give "
                "motor.rated_torque if it does so sooner."
            )
    if not (motor.rated_torque or motor.power):
        yield (
            f"The motor's rated torque is not given; the duty takes {format_number(rms / gain)} Nm "
            "RMS of "
            "it."
        )


def peak_with_inertia(case: Case) -> float:
    """The most that the motor must give, as a torque at the output."""
    drag, _ = _drag(case)
    extremes = [*case.profile.extremes, (case.procedure.peak_torque(case), 0)]
    return max(torque + drag * acceleration for torque, acceleration in extremes)


def _drag(case: Case) -> tuple[float, list[str]]:
    """What rotor and gearbox take for each rad/s² at the output, as a torque at the output."""
    spinning, notes = _spinning_inertia(case)
    return spinning / KG_CM2_PER_KG_M2 * case.ratio**2 * case.speed_scale * case.efficiency, notes


def _spinning_inertia(case: Case) -> tuple[float, list[str]]:
    """The inertia of rotor and gearbox, where the duty accelerates and the rotor's is known."""
    rotor = case.duty.motor.inertia
    if not case.profile.accelerates:
        return 0, []
    if not rotor:
        return 0, ["The motor's inertia is not given, so its own acceleration is not counted."]
    gearbox = case.maybe("inertia")
    if gearbox is None:
        return rotor, ["The gearbox's inertia is not printed, so only the rotor's is counted."]
    return rotor + gearbox.value, []


@guards("inertia ratio")
def inertia_ratio(case: Case) -> Iterator[Finding]:
    load, rotor, most = case.duty.load_inertia, case.duty.motor.inertia, case.duty.max_inertia_ratio
    if load and not rotor and (case.profile.accelerates or "load_inertia" in case.duty.given):
        yield "The inertia ratio is not known: the motor's inertia is not given."
    if not (load and rotor):
        return
    gearbox = case.maybe("inertia")
    own = gearbox.value if gearbox else 0
    ratio = (load / case.ratio**2 + own) / rotor
    text = (
        f"({format_number(load)} / {case.ratio:g}² + {format_number(own)} of the gearbox) / "
        f"{format_number(rotor)} kg cm²"
    )
    if most is None:
        yield f"Inertia ratio {format_number(ratio)} = {text}."
    elif gearbox or not within(ratio, most):
        yield limit("inertia_ratio", ratio, most, "", gearbox.source if gearbox else OURS, text)
    else:
        text = f"{format_number(ratio)} without the gearbox's own inertia, which is not printed"
        yield doubt("inertia_ratio", OURS, text, (ratio, most, ""))


@guards("motor torque", "motor_power")
def standard_motor(case: Case) -> Iterator[Finding]:
    """With no motor torque given, the smallest catalogue motor of the frame that is enough."""
    motor = case.duty.motor
    if motor.has_torque:
        return
    needed = input_power(case)
    standard = motor.kind == "electric" and not (motor.shaft_diameter and not motor.frame)
    frame = standard and (motor.frame or frame_number(case.value("motor_frame")))
    rows, share = _catalogue_motors(case)
    if not frame:
        peak = peak_with_inertia(case) / (case.ratio * case.efficiency)
        yield (
            f"The motor must give {format_number(needed)} kW at {format_number(case.input_speed)} "
            "rpm, and "
            f"{format_number(peak)} Nm at the peak. Its torque was not given, so it is not checked."
        )
        return
    rows = [row for row in rows if frame_number(row["motor_frame"]) == frame]
    if not rows:
        reason = f"the catalogue lists no motor of frame {frame} for this speed; give motor.power"
        yield doubt("motor_power", OURS, reason, (needed, None, "kW"))
        return
    row = step_up_or_last(rows, "power", needed / share)
    power, source = case.taken(row, "power")
    enough = within(needed, power * share)
    text = (
        f"P' = T × n2 / (9550 × {format_number(case.efficiency)}) = {format_number(needed)} kW; "
        f"{'the' if enough else 'the strongest'} catalogue motor in frame {frame} gives "
        f"{format_number(power * share)} kW"
    )
    text += f" at {format_number(case.input_speed)} rpm" if share < 1 else ""
    yield condition("motor_power", enough, source, text, (needed, power * share, "kW"))
    if enough:
        yield ChosenMotor(power, frame, _nominal_speed(case, row))
        yield from _motor_notes(case, power * share, _nominal_speed(case, row))


def _motor_notes(case: Case, power: float, nominal: float) -> Iterator[str]:
    gives = torque_of(power, case.output_speed) * case.efficiency
    if not case.duty.motor.speed or not _SLIP <= case.input_speed / nominal <= 1 / _SLIP:
        yield (
            f"The motor named must run on an inverter, at up to {format_number(case.input_speed)} "
            "rpm."
        )
    if not within(case.profile.peak_torque, gives):
        yield (
            f"The peak is {format_number(case.profile.peak_torque / gives)} times the named "
            "motor's rated "
            "torque; check that its starting torque covers this."
        )


@guards("torque")
def overload_note(case: Case) -> Iterator[Finding]:
    """Says so when the motor can give more than the gearbox is rated for."""
    # A missing figure is already reported by the checks that need it.
    with suppress(NotPrintedError):
        yield from _overload(case)


def _overload(case: Case) -> Iterator[str]:
    motor = case.duty.motor
    chosen = [found.power for found in standard_motor.run(case) if isinstance(found, ChosenMotor)]
    power = motor.power or next(iter(chosen), None)
    torque = (
        motor.peak_torque or motor.rated_torque or (power and torque_of(power, case.input_speed))
    )
    rating = case.procedure.ratings(case)["rated_torque"] if torque else None
    if torque and rating and not within(gives := torque * case.ratio * case.efficiency, rating):
        yield (
            f"The motor can give {format_number(gives)} Nm at the output, more than the gearbox's "
            "rated "
            f"{format_number(rating)} Nm: make sure that the machine cannot jam, or limit the "
            "torque."
        )


@guards("motor fit", "motor_frame")
def frame_for_power(case: Case) -> Iterator[Finding]:
    """A mains motor that is given by its power alone comes in the catalogue's frames."""
    motor = case.duty.motor
    if not (motor.power and motor.speed and motor.kind == "electric"):
        return
    if motor.frame or motor.shaft_diameter or not case.value("motor_frame"):
        return
    rows, _ = _catalogue_motors(case)
    # 2 CV is sold as 1.5 kW, and 1.5 CV as 1.1 kW.
    nearest = step_up(rows, "power", motor.power * 0.97)
    same = [row for row in rows if nearest and row["power"] == nearest["power"]]
    frames = [frame_number(row["motor_frame"]) for row in same]
    frame = frame_number(case.value("motor_frame"))
    made = f"frame {join_words(frames)}" if frames else "no frame of this catalogue"
    text = (
        f"a {format_number(motor.power)} kW motor comes in {made}; the gearbox takes frame {frame}"
    )
    yield condition("motor_frame", frame in frames, (nearest or rows[0]).source, text)


def _catalogue_motors(case: Case) -> tuple[Sequence[Row], float]:
    """The motors of the nearest nominal speed, and the share of their power at the input speed."""
    rows, speed = case.rows("motors") or case.rows("iec_motors"), case.input_speed
    by_speed = {row["speed"]: row for row in rows}
    nearest = min(
        by_speed.values(), key=lambda row: abs(math.log(_nominal_speed(case, row) / speed))
    )
    share = speed / _nominal_speed(case, nearest)
    return [row for row in rows if row["speed"] == nearest["speed"]], share if share < _SLIP else 1


def _nominal_speed(case: Case, row: Row) -> float:
    return row.number("speed") or case.constant("rating_speed").value


MOTOR = (frame_for_power, motor_torque, standard_motor, inertia_ratio)
