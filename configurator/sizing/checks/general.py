"""The checks that every family shares."""

import math
from collections.abc import Iterator

import attrs

from configurator.duties.duty import Duty
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.constants import setting
from configurator.model.tables import Row
from configurator.sizing.case import OURS, Case, Procedure, guards
from configurator.sizing.findings import FAIL, PASS, Check, Finding, condition, doubt, limit, within
from configurator.sizing.lookups import scaled_for_speed

_REDUCED_BACKLASH = "reduced_backlash"


@guards("speed")
def output_speed(case: Case) -> Iterator[Finding]:
    """For a search, which also leaves out the ratios that would need a far larger motor."""
    yield from _reaches_speed(case)
    if use := _speed_use(case):
        yield use
        yield (
            "With the motor's torque not given, ratios that run it under "
            f"{format_number(use.required or 0)} rpm are left out: they would need a far larger "
            "motor."
        )


@guards("speed", "output_speed")
def output_speed_of_given_code(case: Case) -> Iterator[Finding]:
    yield from _reaches_speed(case)
    use = _speed_use(case)
    if use and use.status == PASS:
        yield use
    elif use:
        yield (
            f"The motor runs at {format_number(case.input_speed)} rpm only; a higher ratio would "
            "let a smaller motor do."
        )


def ratio_window(duty: Duty) -> tuple[float, float]:
    """`output_speed` fails every ratio outside it. It is a little wide, to decide no close case."""
    motor = duty.motor
    if not motor.speed:
        return 0, 1.01 * (motor.max_speed or math.inf) / duty.speed
    ideal, off = motor.speed / duty.speed, duty.speed_tolerance / 100 + 0.01
    return ideal / (1 + off), ideal / (1 - off) if off < 1 else math.inf


def _reaches_speed(case: Case) -> Iterator[Check]:
    duty, motor = case.duty, case.duty.motor
    if motor.speed:
        off = 100 * abs(case.speed_scale - 1)
        # Never "10.0 % off; 10 % is allowed" for a miss.
        digits = 4 if round(off, 1) <= duty.speed_tolerance < round(off, 4) else 1
        text = (
            f"n1 / i = {format_number(motor.speed)} / {case.ratio:g} = "
            f"{format_number(case.output_speed)} rpm is "
            f"{off:,.{digits}f} % from the wanted {format_number(duty.speed)} rpm; "
            f"{format_number(duty.speed_tolerance)} % is allowed"
        )
        met = off <= duty.speed_tolerance + 1e-7
        yield condition("output_speed", met, "the duty", text, (off, duty.speed_tolerance, "%"))
        return
    assert motor.max_speed
    needed = case.input_speed
    product = f"n2 × i = {format_number(duty.speed)} × {case.ratio:g} = {format_number(needed)} rpm"
    text = f"{product}; the motor reaches {format_number(motor.max_speed)} rpm"
    figures = (needed, motor.max_speed, "rpm")
    yield condition("motor_speed", within(needed, motor.max_speed), "the duty", text, figures)


def _speed_use(case: Case) -> Check | None:
    duty, motor = case.duty, case.duty.motor
    if not motor.max_speed or (motor.has_torque and not duty.load_power):
        return None
    least, needed = case.constant("least_speed_share").value * motor.max_speed, case.input_speed
    text = (
        f"n2 × i = {format_number(duty.speed)} × {case.ratio:g} = {format_number(needed)} rpm; "
        f"with the motor's torque not given, at least {format_number(least)} rpm is asked"
    )
    return condition("motor_speed_use", within(least, needed), OURS, text, (least, needed, "rpm"))


def for_given_code(procedure: Procedure) -> Procedure:
    """What only narrows a search never rules out a code that the user gives."""
    return procedure._replace(checkers=(output_speed_of_given_code, *procedure.checkers[1:]))


@guards("backlash")
def backlash(case: Case) -> Iterator[Finding]:
    most = case.duty.max_backlash
    if most is None:
        return
    reduced = case.maybe(_REDUCED_BACKLASH)
    ordered = reduced if _REDUCED_BACKLASH in case.duty.extras else None
    play, source = ordered or case.figure("backlash")
    text = f"the gearbox has up to {format_number(play)}′; the duty allows {format_number(most)}′"
    check = condition("backlash", within(play, most), source, text, (play, most, "arcmin"))
    if check.status == FAIL and reduced and not ordered and within(reduced.value, most):
        check = attrs.evolve(check, remedy=_REDUCED_BACKLASH)
    yield check


@guards("self-locking", "self_locking")
def never_locks(case: Case) -> Iterator[Finding]:
    if case.duty.self_locking:
        yield condition("self_locking", False, OURS, "this kind of gearbox can be driven back")


@guards("ambient")
def ambient(case: Case) -> Iterator[Finding]:
    low, high = case.constant("lowest_ambient"), case.constant("highest_ambient")
    air = case.duty.ambient
    span = f"{format_number(low.value)} to {format_number(high.value)} °C"
    bound = low if air < low.value else high
    figures = (air, bound.value, "°C")
    if not low.value <= air <= high.value:
        yield doubt("ambient", bound.source, f"{format_number(air)} °C is outside {span}", figures)
    elif "ambient" in case.duty.given:
        yield condition(
            "ambient", True, high.source, f"{format_number(air)} °C is within {span}", figures
        )


@guards("life")
def life(case: Case) -> Iterator[Finding]:
    wanted, usual = case.duty.life, case.constant("default_life").value
    rated = case.maybe("long_life") or case.maybe("rated_life")
    if rated and not within(wanted, rated.value):
        text = f"{format_number(wanted)} h is beyond the rated {format_number(rated.value)} h"
        yield doubt("life", rated.source, text, (wanted, rated.value, "h"))
    elif rated and "life" in case.duty.given:
        text = f"{format_number(wanted)} h is within the rated {format_number(rated.value)} h"
        yield condition("life", True, rated.source, text, (wanted, rated.value, "h"))
    elif not rated and wanted > usual:
        text = (
            f"no life is printed, and {format_number(wanted)} h is more than the usual "
            f"{format_number(usual)} h"
        )
        yield doubt("life", OURS, text, (wanted, None, "h"))
    elif not rated and "life" in case.duty.given:
        yield (
            f"Life is not checked: the catalogue prints none. Up to {format_number(usual)} h is "
            "accepted."
        )


@guards("input shaft load", "input_shaft_load")
def input_shaft_loads(case: Case) -> Iterator[Finding]:
    for name in ("input_radial_load", "input_axial_load"):
        if load := getattr(case.duty, name):
            row = case.row_with(name)
            if row is None:
                reason = "the catalogue rates no load on this gearbox's input"
                if case.duty.motor.coupling != "shaft":
                    reason += '; motor.coupling = "shaft" asks for a free input shaft'
                yield doubt(name, OURS, reason, (load, None, "N"))
                continue
            rated, source = case.taken(row, name)
            speed = row.number("input_speed")
            scale = scaled_for_speed(speed, case.input_speed) if speed else 1
            text = f"{format_number(rated)} N at mid-shaft"
            if scale < 1:
                text += f" × {format_number(scale)} for the speed"
            yield limit(name, load, rated * scale, "N", source, text)
            if speed and scale < 1:
                yield scaling_note(speed)


def scaling_note(rated_speed: float) -> str:
    speed = format_number(rated_speed)
    return f"Shaft loads are rated at {speed} rpm, and scaled down by the bearing life law."


def extra_row(case: Case, extra: str) -> Row | None:
    """The extra as it is offered for this size."""
    rows = [row for row in case.rows("extras") if row["extra"] == extra]
    return next((row for row in rows if row["output_size"] == case.text("output_size")), None)


def extra_obstacle(case: Case, extra: str) -> str | None:
    """Why this code cannot have the extra, if it cannot."""
    row = extra_row(case, extra)
    if row is None:
        return f"not offered for this {case.series.name}"
    needs = dict((setting(case.series, "extras") or {}).get(extra, {}))
    needs |= {"bore": [row["bore"]]} if row["bore"] else {}
    for field, values in needs.items():
        if case.value(field) not in values:
            label = case.series.fields[field].label
            return f"needs {label} {join_words(values)}" if any(values) else f"excludes a {label}"
    return None


@guards("extras")
def extras(case: Case) -> Iterator[Finding]:
    for group in setting(case.series, "exclusive_extras") or ():
        if len(both := [extra for extra in case.duty.extras if extra in group]) > 1:
            yield condition("extras", False, OURS, f"{join_words(both, 'and')} exclude each other")
    for extra in case.duty.extras:
        row, obstacle = extra_row(case, extra), extra_obstacle(case, extra)
        text = f"{extra} {obstacle or 'is offered'}" if row else f"{extra} is {obstacle}"
        yield condition("extras", obstacle is None, row.source if row else OURS, text)
        if row and not obstacle:
            yield f"Order this extra beside the code: {extra} ({row['meaning']})."


@guards("axial load", "axial_offset")
def axial_on_axis(case: Case) -> Iterator[Finding]:
    """For catalogues that rate an axial load on the shaft's axis only."""
    if case.duty.axial_load and case.duty.axial_offset:
        reason = "the axial load is rated on the shaft's axis only"
        yield doubt("axial_offset", "the duty", reason, (case.duty.axial_offset, None, "mm"))


SURROUNDINGS = (ambient, life, input_shaft_loads, extras)


def stated_peak(case: Case) -> float:
    """For procedures whose service factor covers the load class."""
    return case.profile.peak_torque


def cycle_torque_note(case: Case) -> Iterator[str]:
    if case.duty.cycle:
        yield (
            f"The cycle is sized as a steady {format_number(case.profile.design_torque)} Nm, the "
            "higher of "
            "its constant-speed and cubic mean torques, at its top speed."
        )
