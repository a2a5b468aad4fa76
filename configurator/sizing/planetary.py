"""TRAMEC's procedure for planetary gearboxes."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

from configurator.files.numbers import format_number as show
from configurator.sizing import drive, fit, general, servo
from configurator.sizing.case import Case, Procedure, guards
from configurator.sizing.checks import Finding, limit, within
from configurator.sizing.lookups import scaled_for_speed
from configurator.sizing.physics import power_of

_NO_LOAD_LOSS = "no_load_loss_"


@guards("torque", "rated_torque")
def torques(case: Case) -> Iterator[Finding]:
    if servo.is_intermittent(case):
        yield from servo.intermittent_torques(case)
        yield from servo.torque_notes(case, "peak_torque")
    else:
        yield servo.torque_check(case, "rated_torque", "T2N", servo.factored_peak(case))
        yield from servo.torque_notes(case, "rated_torque")


@guards("input speed")
def mean_input_speed(case: Case) -> Iterator[Finding]:
    if not servo.is_intermittent(case):
        yield servo.mean_speed_check(case, case.profile.running_mean_speed)


@guards("radial load")
def radial_load(case: Case) -> Iterator[Finding]:
    load, distance = case.duty.radial_load, case.duty.load_distance
    if not load:
        return
    allowed, source = case.figure("radial_load")
    scale, scaled, notes = _speed_scale(case)
    text = f"Fr ≤ FR2 = {show(allowed)} N{scaled}"
    if distance is None:
        text += " at mid-shaft"
    else:
        a, b = case.figure("load_a").value, case.figure("load_b").value
        scale *= a / (b + distance)
        text += f" × a / (b + y) = {show(a)} / ({show(b)} + {show(distance)})"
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
        text = f"Fa ≤ FA2 = {show(allowed)} N{scaled}"
        yield limit("axial_load", case.duty.axial_load, allowed * scale, "N", source, text)
        yield from notes


def _speed_scale(case: Case) -> tuple[float, str, list[str]]:
    rated = case.figure("load_rating_speed").value
    speed = case.profile.running_mean_speed * case.speed_scale
    scale = scaled_for_speed(rated, speed)
    if scale == 1:
        return 1, "", []
    note = f"Shaft loads are rated at {show(rated)} rpm, and scaled down by the bearing life law."
    return scale, f" × ∛({show(rated)} / {show(speed)})", [note]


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
        f"Ts = T0 + (P0 + Pη) / (C × fv) = {show(duty.ambient)} + ({show(idle)} + {show(lost)}) / "
        f"({show(dissipation)} × {show(fan)})"
    )
    run = case.profile.running_minutes if servo.is_intermittent(case) else duty.longest_run
    if within(settled, most) or run is None or duty.ambient >= most:
        yield limit("temperature", settled, most, "°C", source, text)
    else:
        constant = case.figure("thermal_time_constant").value
        longest = -constant * math.log((settled - most) / (settled - duty.ambient))
        text = f"{text} = {show(settled)} °C; tmax = −τ × ln((Ts − {show(most)}) / (Ts − T0))"
        yield limit("heat_run_time", run * 60, longest, "s", source, text)
        notes.append("The heat check takes the gearbox to cool down between runs.")
    yield from notes


def _no_load_loss(case: Case, speed: float) -> tuple[float, list[str]]:
    """P0 in watts, linear between the printed speeds."""
    table = case.series.table_with("heat_dissipation")
    columns = [name for name in (table.columns if table else ()) if name.startswith(_NO_LOAD_LOSS)]
    points = sorted((float(c.removeprefix(_NO_LOAD_LOSS)), case.figure(c).value) for c in columns)
    for (slow, low), (fast, high) in pairwise(points):
        if speed <= fast:
            return low + (high - low) * max(0, speed - slow) / (fast - slow), []
    fast, high = points[-1]
    note = f"The no-load loss is printed up to {show(fast)} rpm, and taken to rise with speed²."
    return high * (speed / fast) ** 2, [note]


def _ratings(case: Case) -> Mapping[str, float | None]:
    scale, _, _ = _speed_scale(case)
    return {
        **servo.printed_ratings(case),
        "continuous_torque": case.figure("rated_torque").value / servo.highest_use_factor(case),
        "radial_load": case.figure("radial_load").value * scale,
        "axial_load": case.figure("axial_load").value * scale,
    }


PROCEDURE = Procedure(
    tests=(
        general.output_speed,
        general.never_locks,
        fit.coupling,
        torques,
        servo.max_input_speed,
        mean_input_speed,
        servo.emergency_torque,
        servo.cycle_rate,
        general.backlash,
        radial_load,
        axial_load,
        general.axial_on_axis,
        heat,
        *general.SURROUNDINGS,
        fit.motor_fit,
        *drive.MOTOR,
    ),
    efficiency=servo.efficiency,
    peak_torque=servo.duty_peak,
    ratings=_ratings,
)
