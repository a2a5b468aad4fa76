"""The procedure for a series that brings ratings and no procedure of its own."""

from collections.abc import Iterator

from configurator.files.numbers import format_number
from configurator.sizing.case import Case, Procedure, guards
from configurator.sizing.checks import (
    general,
    installed_motor,
    locking,
    motor,
    motor_fit,
    ratings,
)
from configurator.sizing.checks.unused_keys import HEAT_KEYS, unused_keys
from configurator.sizing.findings import Finding, doubt, limit
from configurator.sizing.lookups import service_factor_row
from configurator.sizing.procedures import hypoid, servo


@guards("torque", "rated_torque")
def torques(case: Case) -> Iterator[Finding]:
    duty, torque = case.duty, case.profile.design_torque
    rated = case.figure("rated_torque")
    table = case.rows("service_factors")
    rows = [row for row in table if row["load_class"].lower() == duty.load_class]
    if rows:
        starts = case.profile.starts_per_hour
        row = service_factor_row(tuple(rows), duty.load_class, duty.hours_per_day, starts)
        factor = row.value("service_factor")
        if duty.hours_per_day > row.value("hours_per_day") or starts > row.value("starts_per_hour"):
            yield doubt("service_factor", row.source, "the hours or starts are beyond its table")
    else:
        factor = case.constant(f"peak_factor_{duty.load_class}").value
        yield (
            doubt("service_factor", table[0].source, f"its table has no {duty.load_class} load")
            if table
            else "The series has no service factors: the load class counts, not hours or starts."
        )
    text = f"rated torque ≥ T × service factor = {format_number(torque)} × {format_number(factor)}"
    yield limit("rated_torque", torque * factor, rated.value, "Nm", rated.source, text)
    if duty.peak_torque:
        peak, source = case.maybe("peak_torque") or rated
        yield limit("peak_torque", duty.peak_torque, peak, "Nm", source, "the rating ≥ the peak")
    yield from general.cycle_torque_note(case)


@guards("input speed")
def max_input_speed(case: Case) -> Iterator[Finding]:
    if case.series.table_with("max_input_speed"):
        yield from servo.max_input_speed.run(case)
    elif not case.rated_speeds("rated_torque"):
        yield "The input speed is not checked: the series gives no max_input_speed."


@guards("input speed")
def mean_input_speed(case: Case) -> Iterator[Finding]:
    if not case.series.table_with("rated_input_speed"):
        return
    if ratings.is_intermittent(case) or _has_stated_rests(case):
        yield "The rated input speed is not checked: it holds for continuous duty."
    else:
        yield from ratings.mean_input_speed.run(case)


def _has_stated_rests(case: Case) -> bool:
    """A duty without a cycle is intermittent by its minutes an hour and its longest run."""
    minutes = case.profile.minutes_per_hour
    return (
        not case.duty.cycle
        and 100 * minutes / 60 < case.constant("intermittent_running_share").value
        and (case.duty.longest_run or minutes) < case.constant("intermittent_running_time").value
    )


@guards("radial load", "load_distance")
def load_at_mid_shaft(case: Case) -> Iterator[Finding]:
    distance = case.duty.load_distance
    if case.duty.radial_load and distance is not None:
        length, source = case.figure("output_length")
        if distance > length / 2:
            reason = "the radial load is rated up to mid-shaft only"
            yield doubt("load_distance", source, reason, (distance, length / 2, "mm"))


def _keys_without_rule(case: Case) -> tuple[str, ...]:
    by_speed = case.series.table_with("rated_input_speed") and not case.duty.cycle
    heat = ("cooling",) if by_speed or case.series.table_with("thermal_power") else HEAT_KEYS
    return (*heat, "reversing", "motor.brake", "motor.kind")


PROCEDURE = Procedure(
    checkers=(
        general.output_speed,
        torques,
        max_input_speed,
        ratings.within_rated_speeds,
        mean_input_speed,
        ratings.thermal_power,
        servo.emergency_torque,
        locking.self_locking,
        general.backlash,
        hypoid.radial_load,
        load_at_mid_shaft,
        hypoid.axial_load,
        general.axial_on_axis,
        *general.SURROUNDINGS,
        motor_fit.coupling,
        *motor.CHECKS,
    ),
    efficiency=ratings.efficiency,
    peak_torque=general.stated_peak,
    ratings=servo.printed_ratings,
    remarks=(
        *motor.REMARKS,
        installed_motor.overload,
        ratings.nominal_ratio,
        unused_keys(_keys_without_rule),
    ),
)
