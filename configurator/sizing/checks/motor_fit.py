"""Whether the motor bolts on."""

from collections.abc import Iterator
from typing import Any

import attrs

from configurator.duties.duty import Motor
from configurator.duties.motors.resolving import DIMENSIONS, frame_number, frame_rows
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.constants import CitedFigure
from configurator.model.tables import Row
from configurator.sizing.case import OURS, Case, guards
from configurator.sizing.checks.catalogue_motors import is_given_by_power, motors_of_power
from configurator.sizing.findings import Check, Finding, condition, doubt, doubted, within

MOTOR_FIELDS = ("input_shaft", "input_flange", "motor_frame", "motor_flange")
FIT_FIGURES = ("input_bore", "pilot_diameter", "bolt_circle", "max_shaft_length")
FIT_CHECKS = (
    "motor_fit",
    "motor_frame",
    "motor_shaft_reach",
    "motor_bolt_holes",
    *(f"motor_{d}" for d in DIMENSIONS),
)
_TAPPED_FORM = "B14"
_LABELS = {
    "shaft_diameter": "shaft diameter",
    "pilot_diameter": "pilot diameter",
    "bolt_circle": "bolt circle",
}


def iec_input(case: Case) -> Row | None:
    """The dimensions of the IEC motor that this code takes, if it takes one."""
    frame = frame_number(case.value("motor_frame"))
    flange = frame and (case.value("motor_flange") or case.text("motor_flange"))
    return next(iter(frame_rows(case.rows("iec_frames"), frame, flange or None)), None)


def has_free_shaft(case: Case) -> bool:
    return case.text("input_form") == "shaft"


@guards("coupling")
def coupling(case: Case) -> Iterator[Finding]:
    if case.duty.motor.coupling == "shaft":
        free = has_free_shaft(case)
        text = f"a free input shaft is asked for, and this gearbox has {'one' if free else 'none'}"
        yield condition("coupling", free, "the duty's motor", text)


@guards("motor fit", "motor_fit")
def servo_input(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    unknown = [label for key, label in _LABELS.items() if not getattr(motor, key)]
    if motor.servo and unknown and not motor.frame and case.value("motor_frame"):
        text = (
            "the input is for an IEC motor; a servo goes on it only if its "
            f"{join_words(unknown, 'and')} are given and fit"
        )
        yield condition("motor_fit", False, OURS, text)


@guards("motor fit", "motor_fit")
def dimensions(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    missing = [key for key in DIMENSIONS if getattr(motor, key) is None]
    # A geared motor that is asked for by its power comes with an IEC motor.
    by_power = case.duty.load_power and is_given_by_power(motor)
    if len(missing) == len(DIMENSIONS) and not by_power:
        return
    if has_free_shaft(case):
        yield "The input is a free shaft, so the motor's dimensions are not checked."
        return
    if "motor_frame" in case.series.fields:
        yield from () if by_power else _iec_fit(case)
    elif by_power or (motor.frame and not motor.flange):
        yield from _any_iec_motor_fits(case)
    else:
        yield from _clamp_fit(case, motor)
    if missing and motor.frame:
        yield "The motor's flange form (B5 or B14) is not given; order the motor to match the code."
    elif missing and not by_power:
        given = join_words([f"motor.{key}" for key in missing], "and")
        yield f"The motor's fit is checked without {given}."


def _iec_fit(case: Case) -> Iterator[Finding]:
    motor, row = case.duty.motor, iec_input(case)
    if row is None:
        yield condition("motor_frame", False, OURS, "the gearbox takes no known IEC frame")
    elif motor.frame:
        takes = f"{row['motor_frame']} {row['motor_flange']}"
        given = f"{motor.frame} {motor.flange or ''}".strip()
        fits = motor.frame == row["motor_frame"] and motor.flange in (None, row["motor_flange"])
        yield condition(
            "motor_frame", fits, row.source, f"the motor is {given}; the gearbox takes {takes}"
        )
    else:
        for key in _LABELS:
            if size := getattr(motor, key):
                yield _equal(case, key, size, case.taken(row, key))
        if motor.shaft_length:
            yield _not_too_long(motor.shaft_length, case.taken(row, "shaft_length"))


def _any_iec_motor_fits(case: Case) -> Iterator[Finding]:
    """Of the frames and flange forms that the motor can have, the one nearest to the input."""
    motor = case.duty.motor
    frames = [motor.frame] if motor.frame else [listed.frame for listed in motors_of_power(case)]
    forms = [row for frame in frames for row in frame_rows(case.rows("iec_frames"), frame, None)]
    if not forms:
        yield doubt("motor_fit", OURS, "no IEC frame is listed for this power; give motor.frame")
        return
    offered = {"shaft_diameter": case.figure("input_bore").value}
    # Most bores are ruled out before any flange is looked at.
    form = min(forms, key=lambda row: abs(row.value("shaft_diameter") - offered["shaft_diameter"]))
    if form.value("shaft_diameter") == offered["shaft_diameter"]:
        offered["pilot_diameter"] = case.figure("pilot_diameter").value
        form = min(forms, key=lambda row: [abs(row.value(k) - v) for k, v in offered.items()])
    sizes: dict[str, Any] = {key: getattr(motor, key) or form.value(key) for key in DIMENSIONS}
    yield from _clamp_fit(case, attrs.evolve(motor, flange=form["motor_flange"], **sizes))
    if not motor.frame:
        yield f"Order the motor in frame {form['motor_frame']} {form['motor_flange']}."


def _clamp_fit(case: Case, motor: Motor) -> Iterator[Finding]:
    if motor.shaft_diameter:
        yield _equal(case, "shaft_diameter", motor.shaft_diameter, case.figure("input_bore"))
    for key in ("pilot_diameter", "bolt_circle"):
        if size := getattr(motor, key):
            yield _equal(case, key, size, case.figure(key))
    if motor.flange == _TAPPED_FORM and (hole := case.text("bolt_hole")).upper().startswith("M"):
        reason = f"a {_TAPPED_FORM} motor has tapped holes, and so has this flange ({hole})"
        yield doubt("motor_bolt_holes", case.figure("bolt_circle").source, reason)
    if motor.shaft_length:
        yield _not_too_long(motor.shaft_length, case.figure("max_shaft_length"))
        if gap := case.maybe("min_shaft_length"):
            yield _reach(case, motor.shaft_length, motor.shaft_diameter, gap)


def _reach(case: Case, length: float, diameter: float | None, gap: CitedFigure) -> Check:
    text = (
        f"the motor's shaft is {format_number(length)} mm long; "
        f"the clamp is {format_number(gap.value)} mm in"
    )
    figures = (gap.value, length, "mm")
    check = condition("motor_shaft_reach", within(gap.value, length), gap.source, text, figures)
    diameter = diameter or case.figure("input_bore").value
    least = case.constant("least_clamped_share").value * diameter
    if within(least, length - gap.value):
        return check
    return doubted(
        check,
        f"only {format_number(length - gap.value)} mm of a {diameter:g} mm shaft are in the "
        f"clamp, less than {format_number(least)} mm",
    )


def _equal(case: Case, key: str, size: float, offered: CitedFigure) -> Check:
    fits = within(abs(size - offered.value), case.constant("fit_tolerance").value)
    text = f"the motor's {_LABELS[key]} is {size:g} mm; the gearbox takes {offered.value:g} mm"
    return condition(f"motor_{key}", fits, offered.source, text, (size, offered.value, "mm"))


def _not_too_long(length: float, most: CitedFigure) -> Check:
    text = (
        f"the motor's shaft length is {format_number(length)} mm; the gearbox takes up to "
        f"{format_number(most.value)} mm"
    )
    fits = within(length, most.value)
    return condition("motor_shaft_length", fits, most.source, text, (length, most.value, "mm"))
