"""TRAMEC's procedure for planetary gearboxes."""

import math
from collections.abc import Iterator, Mapping

from configurator.duties.physics import power_of
from configurator.files.numbers import format_number
from configurator.sizing.case import Case, guards
from configurator.sizing.checks import general, ratings
from configurator.sizing.findings import PASS, Check, Finding, doubted, limit, within
from configurator.sizing.lookups import interpolate, scaled_for_speed
from configurator.sizing.procedures import servo

_NO_LOAD_LOSS = "no_load_loss_"


@guards("torque", "rated_torque")
def torques(case: Case) -> Iterator[Finding]:
    if ratings.is_intermittent(case):
        yield from servo.intermittent_torques(case)
    else:
        yield servo.torque_check(case, "rated_torque", "T2N", servo.factored_peak(case))


def _bounds_peak(case: Case) -> str:
    return "peak_torque" if ratings.is_intermittent(case) else "rated_torque"


@guards("radial load")
def radial_load(case: Case) -> Iterator[Finding]:
    load, distance = case.duty.radial_load, case.duty.load_distance
    if not load:
        return
    allowed, source = case.figure("radial_load")
    scale, scaled, notes = _speed_scale(case)
    text = f"Fr ≤ FR2 = {format_number(allowed)} N{scaled}"
    if distance is None:
        text += " at mid-shaft"
    else:
        a, b = case.figure("load_a").value, case.figure("load_b").value
        scale *= a / (b + distance)
        text += (
            f" × a / (b + y) = {format_number(a)} / ({format_number(b)} + "
            f"{format_number(distance)})"
        )
        notes.append(
            "Inferred: the off-centre limit FR2 × a / (b + y), from the tabulated a and b."
        )
    yield limit("radial_load", load, allowed * scale, "N", source, text)
    yield from notes


@guards("axial load")
def axial_load(case: Case) -> Iterator[Finding]:
    if case.duty.axial_load:
        allowed, source = case.figure("axial_load")
        scale, scaled, notes = _speed_scale(case)
        text = f"Fa ≤ FA2 = {format_number(allowed)} N{scaled}"
        yield limit("axial_load", case.duty.axial_load, allowed * scale, "N", source, text)
        yield from notes


def _speed_scale(case: Case) -> tuple[float, str, list[str]]:
    rated = case.figure("load_rating_speed").value
    speed = case.profile.running_mean_speed * case.speed_scale
    scale = scaled_for_speed(rated, speed)
    if scale == 1:
        return 1, "", []
    return (
        scale,
        f" × ∛({format_number(rated)} / {format_number(speed)})",
        [general.scaling_note(rated)],
    )


@guards("heat", "temperature")
def heat(case: Case) -> Iterator[Finding]:
    if case.series.table_with("heat_dissipation") is None:
        return
    duty, (most, source) = case.duty, case.figure("max_temperature")
    output_speed = case.profile.running_mean_speed * case.speed_scale
    watts = 1000 * power_of(case.profile.cubic_mean_torque, output_speed) / case.efficiency
    idle, notes = _no_load_loss(case, output_speed * case.ratio)
    lost = watts * case.figure("load_loss_factor").value
    cooling = next(row for row in case.rows("cooling_factors") if row["cooling"] == duty.cooling)
    dissipation, fan = case.figure("heat_dissipation").value, cooling.value("factor")
    settled = duty.ambient + (idle + lost) / (dissipation * fan)
    text = (
        f"Ts = T0 + (P0 + Pη) / (C × fv) = {format_number(duty.ambient)} + ({format_number(idle)} "
        f"+ {format_number(lost)}) / "
        f"({format_number(dissipation)} × {format_number(fan)})"
    )
    check = limit("temperature", settled, most, "°C", source, text)
    if check.status == PASS or duty.ambient >= most:
        yield check
    else:
        yield from _short_runs(case, check, settled, most)
    yield from notes


def _short_runs(case: Case, too_hot: Check, settled: float, most: float) -> Iterator[Finding]:
    """A gearbox that would settle too hot may still run for a while."""
    duty, profile = case.duty, case.profile
    constant, rise = case.figure("thermal_time_constant").value, settled - duty.ambient
    longest = -constant * math.log((settled - most) / rise)
    intermittent = ratings.is_intermittent(case)
    minutes = profile.running_minutes if intermittent else duty.longest_run
    run = min(60 * (minutes or math.inf), 3600 * duty.hours_per_day)
    if minutes is None and not within(run, longest):
        yield too_hot
        return
    text = (
        f"{too_hot.formula} = {format_number(settled)} °C; tmax = −τ × ln((Ts − "
        f"{format_number(most)}) / (Ts − T0))"
    )
    check = limit("heat_run_time", run, longest, "s", too_hot.source, text)
    if not intermittent:
        yield check
        yield "The heat check takes the gearbox to cool down between runs."
        return
    # The same law of heating, with each run starting where the last pause left off.
    period = sum(step.time for step in duty.cycle)
    repeated = duty.ambient + rise * math.expm1(-run / constant) / math.expm1(-period / constant)
    reason = f"but the pauses are too short to cool it: it would reach {format_number(repeated)} °C"
    yield check if within(repeated, most) else doubted(check, reason)


def _no_load_loss(case: Case, speed: float) -> tuple[float, list[str]]:
    """P0 in watts, linear between the printed speeds."""
    table = case.series.table_with("heat_dissipation")
    columns = [name for name in (table.columns if table else ()) if name.startswith(_NO_LOAD_LOSS)]
    points = sorted((float(c.removeprefix(_NO_LOAD_LOSS)), case.figure(c).value) for c in columns)
    fast, high = points[-1]
    if within(speed, fast):
        return interpolate(points, speed), []
    note = (
        f"The no-load loss is printed up to {format_number(fast)} rpm, and taken to rise with "
        "speed²."
    )
    return high * (speed / fast) ** 2, [note]


def _ratings(case: Case) -> Mapping[str, float | None]:
    scale, _, _ = _speed_scale(case)
    return {
        **servo.printed_ratings(case),
        "continuous_torque": case.figure("rated_torque").value / servo.highest_use_factor(case),
        "radial_load": case.figure("radial_load").value * scale,
        "axial_load": case.figure("axial_load").value * scale,
    }


PROCEDURE = servo.procedure(
    torques,
    _bounds_peak,
    (ratings.mean_input_speed, radial_load, axial_load, general.axial_on_axis, heat),
    _ratings,
)
