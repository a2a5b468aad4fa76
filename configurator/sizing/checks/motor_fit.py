"""Whether the motor bolts on."""

from collections.abc import Iterator, Sequence

from configurator.duties.motors.resolving import DIMENSIONS, frame_rows
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.constants import CitedFigure
from configurator.model.tables import Row
from configurator.sizing.case import OURS, Case, guards
from configurator.sizing.checks.motor_strength import frame_number
from configurator.sizing.findings import Check, Finding, condition, within

MOTOR_FIELDS = ("input_shaft", "input_flange", "motor_frame", "motor_flange")
FIT_CHECKS = ("motor_fit", "motor_frame", "motor_shaft_reach", *(f"motor_{d}" for d in DIMENSIONS))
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
def dimensions(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    missing = [key for key in DIMENSIONS if getattr(motor, key) is None]
    if len(missing) == len(DIMENSIONS):
        return
    if has_free_shaft(case):
        yield "The input is a free shaft, so the motor's dimensions are not checked."
    elif "motor_frame" in case.series.fields:
        yield from _iec_fit(case)
    else:
        yield from _clamp_fit(case)
    if missing and not motor.frame:
        given = join_words([f"motor.{key}" for key in missing], "and")
        yield f"The motor's fit is checked without {given}."
    elif missing:
        yield "The motor's flange form (B5 or B14) is not given; order the motor to match the code."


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
                yield _equal(case, key, [size], case.taken(row, key))
        if motor.shaft_length:
            yield _not_too_long(motor.shaft_length, case.taken(row, "shaft_length"))


def _clamp_fit(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    if motor.shaft_diameter:
        yield _equal(case, "shaft_diameter", [motor.shaft_diameter], case.figure("input_bore"))
    if motor.frame and not motor.pilot_diameter:
        # Either flange form of the frame will do, but pilot and bolt circle of the same one.
        pilot = case.figure("pilot_diameter")
        forms = frame_rows(case.rows("iec_frames"), motor.frame, None)
        yield _equal(case, "pilot_diameter", [row.value("pilot_diameter") for row in forms], pilot)
        form = min(forms, key=lambda row: abs(row.value("pilot_diameter") - pilot.value))
        yield _equal(case, "bolt_circle", [form.value("bolt_circle")], case.figure("bolt_circle"))
    for key in ("pilot_diameter", "bolt_circle"):
        if size := getattr(motor, key):
            yield _equal(case, key, [size], case.figure(key))
    if motor.shaft_length:
        yield _not_too_long(motor.shaft_length, case.figure("max_shaft_length"))
        if gap := case.maybe("min_shaft_length"):
            text = (
                f"the motor's shaft is {format_number(motor.shaft_length)} mm long; "
                f"the clamp is {format_number(gap.value)} mm in"
            )
            figures = (gap.value, motor.shaft_length, "mm")
            yield condition("motor_shaft_reach", within(*figures[:2]), gap.source, text, figures)


def _equal(case: Case, key: str, sizes: Sequence[float], offered: CitedFigure) -> Check:
    size = min(sizes, key=lambda size: abs(size - offered.value))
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
