"""TRAMEC's procedure for worm gearboxes, single and combined."""

import math
from collections.abc import Iterator, Mapping

from configurator.files.numbers import format_number
from configurator.model.constants import CitedFigure
from configurator.sizing.case import OURS, Case, Procedure, guards
from configurator.sizing.checks import (
    general,
    installed_motor,
    locking,
    motor,
    motor_fit,
    ratings,
)
from configurator.sizing.checks.motor_load import input_power
from configurator.sizing.checks.unused_keys import HEAT_KEYS, unused_keys
from configurator.sizing.findings import (
    Finding,
    condition,
    doubt,
    limit,
    only_doubted,
    within,
)
from configurator.sizing.lookups import highest, service_factor_row, step_up_or_last
from configurator.sizing.procedures import worm_limiter, worm_loads


def _rated_torque(case: Case) -> CitedFigure:
    """A unit that is rated at one speed keeps its power a little above it."""
    torque, source = case.figure("rated_torque")
    fastest = highest(case.rows("ratings"), "input_speed").value("input_speed")
    slower = min(1, fastest / case.input_speed) if len(case.rows("ratings")) == 1 else 1
    return CitedFigure(torque * slower, source)


def _top_speed(case: Case) -> float:
    rows = case.rows("ratings")
    if len(rows) == 1:
        return case.constant("combined_top_speed").value
    return highest(rows, "input_speed").value("input_speed")


def _ratings(case: Case) -> Mapping[str, float | None]:
    torque = _rated_torque(case).value
    radial, axial, _, _ = worm_loads.table_loads(case, "ball")
    return {
        "rated_torque": torque,
        "continuous_torque": torque,
        "peak_torque": torque,
        "max_input_speed": _top_speed(case),
        "radial_load": radial,
        "axial_load": axial,
    }


def _starts(case: Case) -> float:
    doubled = case.constant("brake_starts_factor").value if case.duty.motor.brake else 1
    return case.profile.starts_per_hour * doubled


@guards("torque", "rated_torque")
def torques(case: Case) -> Iterator[Finding]:
    duty, torque = case.duty, case.profile.design_torque
    allowed, source = _rated_torque(case)
    factor, origin = _service_factor(case)
    text = f"T2M ≥ T × FS = {format_number(torque)} × {format_number(factor)} ({origin})"
    yield limit("rated_torque", torque * factor, allowed, "Nm", source, text)
    if duty.peak_torque:
        yield limit("peak_torque", duty.peak_torque, allowed, "Nm", source, "T2M ≥ the peak")
    elif factor < 1 and not within(torque, allowed):
        yield (
            f"The torque exceeds T2M, which only the service factor of {format_number(factor)} "
            "allows."
        )
    yield from general.cycle_torque_note(case)


def _service_factor(case: Case) -> tuple[float, str]:
    duty = case.duty
    rows = case.rows("service_factors")
    row = service_factor_row(tuple(rows), duty.load_class, duty.hours_per_day, _starts(case))
    factor = row.value("service_factor")
    origin = (
        f"{duty.load_class} load, {row['hours_per_day']} h a day, {row['starts_per_hour']} starts "
        "an hour"
    )
    origin += " with the brake counted" if duty.motor.brake else ""
    if duty.motor.kind == "electric":
        return factor, origin
    engine = case.constant(f"{duty.motor.kind}_factor").value
    return factor * engine, f"{origin}, × {format_number(engine)} for the engine"


@guards("emergency torque")
def emergency_torque(case: Case) -> Iterator[Finding]:
    if stop := case.duty.emergency_torque:
        allowed, source = _rated_torque(case)
        yield limit("emergency_torque", stop, allowed, "Nm", source, "T2M ≥ any peak")


@guards("starts")
def start_rate(case: Case) -> Iterator[Finding]:
    last = highest(case.rows("service_factors"), "starts_per_hour")
    starts, most = _starts(case), last.value("starts_per_hour")
    if not within(starts, most):
        text = (
            f"{format_number(starts)} starts an hour is beyond the table of FS, which ends at "
            f"{format_number(most)}"
        )
        yield doubt("starts_per_hour", last.source, text, (starts, most, "1/h"))


@guards("input speed")
def max_input_speed(case: Case) -> Iterator[Finding]:
    rows, speed = case.rows("ratings"), case.input_speed
    speeds = [row.value("input_speed") for row in rows]
    most, source = max(speeds), rows[0].source
    if len(rows) == 1 and not within(speed, most):
        if within(speed, top := _top_speed(case)):
            text = f"the unit is rated at {most:g} rpm; its torque is taken × {most:g} / {speed:g}"
            yield condition("max_input_speed", True, OURS, text, (speed, top, "rpm"))
            return
        text = (
            f"the unit is rated at {format_number(most)} rpm only, not at {format_number(speed)} "
            "rpm"
        )
        yield doubt("max_input_speed", source, text, (speed, most, "rpm"))
        return
    text = (
        f"the input runs at {format_number(speed)} rpm; the ratings go up to {format_number(most)} "
        "rpm"
    )
    yield condition("max_input_speed", within(speed, most), source, text, (speed, most, "rpm"))
    yield from ratings.speed_notes(speed, speeds)


@guards("heat", "thermal_power")
def heat(case: Case) -> Iterator[Finding]:
    duty = case.duty
    if note := ratings.too_short_to_heat(case):
        yield note
        return
    printed = case.maybe("thermal_power")
    if printed is None:
        yield "Heat is not checked: the catalogue prints no thermal power for this gearbox."
        return
    rated_speed = case.constant("thermal_rating_speed").value
    same_loss = ratings.same_loss(case, rated_speed)
    airs = case.rows("ambient_factors")
    air = step_up_or_last(airs, "ambient", duty.ambient)
    cooling = next(row for row in case.rows("cooling_factors") if row["cooling"] == duty.cooling)
    runs = case.rows("running_factors")
    minutes = case.profile.minutes_per_hour
    running = step_up_or_last(runs, "minutes_per_hour", minutes)
    factors = [
        printed.value * min(1, same_loss),
        *(row.value("factor") for row in (air, cooling, running)),
    ]
    text = f"P' ≤ Pt0 × ft × fv × fu = {' × '.join(map(format_number, factors))}"
    check = limit(
        "thermal_power", input_power(case), math.prod(factors), "kW", printed.source, text
    )
    if case.input_speed == rated_speed:
        yield check
        return
    yield only_doubted(check, f"Pt0 is printed for {rated_speed:g} rpm only")
    kept = "the same loss is kept here" if same_loss < 1 else "it is not raised here"
    yield f"The thermal power is printed for {format_number(rated_speed)} rpm; {kept}."


def _keys_without_rule(case: Case) -> tuple[str, ...]:
    return ("reversing",) if case.maybe("thermal_power") else ("reversing", *HEAT_KEYS)


PROCEDURE = Procedure(
    checkers=(
        general.output_speed,
        motor_fit.coupling,
        torques,
        max_input_speed,
        emergency_torque,
        start_rate,
        locking.self_locking,
        general.backlash,
        heat,
        worm_loads.radial_load,
        worm_loads.axial_load,
        general.axial_on_axis,
        *general.SURROUNDINGS,
        worm_limiter.slip_torque,
        *motor.CHECKS,
    ),
    efficiency=ratings.efficiency,
    peak_torque=general.stated_peak,
    ratings=_ratings,
    remarks=(
        *motor.REMARKS,
        installed_motor.overload,
        worm_limiter.setting,
        unused_keys(_keys_without_rule),
    ),
)
