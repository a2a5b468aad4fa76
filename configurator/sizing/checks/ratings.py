"""Ratings that depend on the input speed or on how long the gearbox runs, in any family."""

import math
from collections.abc import Iterator, Sequence

from configurator.duties.motion.runs_and_pauses import longest_between_rests
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.sizing.case import Case, guards
from configurator.sizing.checks.motor_load import input_power
from configurator.sizing.findings import (
    Check,
    Finding,
    WarningText,
    condition,
    doubt,
    limit,
    only_doubted,
    within,
)


def efficiency(case: Case) -> float:
    return case.figure("efficiency").value


@guards("ratio")
def nominal_ratio(case: Case) -> Iterator[Finding]:
    if case.series.table_with("exact_ratio") and not case.rows_with("exact_ratio"):
        yield WarningText(
            "The table gives no exact ratio for this gearbox: speeds and torques are those of "
            f"the nominal ratio {case.ratio:g}."
        )


def is_intermittent(case: Case) -> bool:
    return (
        case.profile.running_share < case.constant("intermittent_running_share").value
        and case.profile.running_minutes < case.constant("intermittent_running_time").value
    )


def mean_speed_check(case: Case, mean_output_speed: float) -> Check:
    mean = mean_output_speed * case.speed_scale
    allowed, source = case.figure("rated_input_speed")
    text = f"n1nom ≥ n2E × i = {format_number(mean)} × {case.ratio:g}"
    return limit("mean_input_speed", mean * case.ratio, allowed, "rpm", source, text)


@guards("input speed")
def mean_input_speed(case: Case) -> Iterator[Finding]:
    if not is_intermittent(case):
        yield mean_speed_check(case, case.profile.running_mean_speed)


def speed_notes(speed: float, printed: Sequence[float]) -> Iterator[str]:
    shown = format_number(speed)
    if speed < min(printed):
        yield f"The ratings for {format_number(min(printed))} rpm are used at {shown} rpm."
    elif speed < max(printed) and speed not in printed:
        yield f"The ratings at {shown} rpm are interpolated between the printed speeds."


@guards("input speed", "rating_speed")
def within_rated_speeds(case: Case) -> Iterator[Finding]:
    """A rating that the duty needs is unknown above the highest speed at which it is given."""
    duty = case.duty
    needed = {
        "rated_torque": True,
        "efficiency": True,
        "peak_torque": duty.peak_torque,
        "emergency_torque": duty.emergency_torque,
        "radial_load": duty.radial_load,
        "axial_load": duty.axial_load,
        "thermal_power": not too_short_to_heat(case),
    }
    printed = {name: at for name in needed if needed[name] and (at := case.rated_speeds(name))}
    if not printed:
        return
    speed, most = case.input_speed, min(map(max, printed.values()))
    ending = [name for name, speeds in printed.items() if max(speeds) == most]
    source, figures = case.rows_with(ending[0])[-1].source, (speed, most, "rpm")
    text = (
        f"the input runs at {format_number(speed)} rpm; the table gives "
        f"{join_words([name.replace('_', ' ') for name in ending], 'and')} up to "
        f"{format_number(most)} rpm"
    )
    if within(speed, most):
        yield condition("rating_speed", True, source, text, figures)
        yield from speed_notes(speed, next(iter(printed.values())))
    else:
        yield doubt("rating_speed", source, text, figures)


def too_short_to_heat(case: Case) -> str | None:
    """The note that says so, if every run ends before the gearbox is hot."""
    duty, short_run = case.duty, case.constant("heat_free_running_time").value
    run = longest_between_rests(case.profile.intervals, case.constant("cooling_rest_time").value)
    if min(run, duty.longest_run or math.inf, duty.hours_per_day * 60) > short_run:
        return None
    return (
        f"Heat is not checked, as a run lasts at most {format_number(short_run)} min; let it "
        "cool between runs."
    )


def same_loss(case: Case, rated_speed: float) -> float:
    """The input power that makes the same heat, as a share of that at the rated speed."""
    lost = 1 - case.efficiency
    return (1 - case.figure("efficiency", rated_speed).value) / lost if lost else 1


@guards("heat")
def thermal_power(case: Case) -> Iterator[Finding]:
    """For a series that gives a thermal power and no factors for it."""
    if not case.series.table_with("thermal_power"):
        return
    if note := too_short_to_heat(case):
        yield note
        return
    (allowed, source), speeds = case.figure("thermal_power"), case.rated_speeds("thermal_power")
    power, text = input_power(case), "the thermal power ≥ the input power"
    # Why a power above the rating may still do.
    excuse = None
    if speeds and not speeds[0] <= case.input_speed <= speeds[-1]:
        nearest = speeds[0] if case.input_speed < speeds[0] else speeds[-1]
        allowed *= min(1, same_loss(case, nearest))
        excuse = f"it is given for {format_number(nearest)} rpm"
    minutes = case.profile.minutes_per_hour
    if 100 * minutes / 60 < case.constant("intermittent_running_share").value:
        power *= minutes / 60
        text += f" × {format_number(minutes)} / 60 min of running"
    check = limit("thermal_power", power, allowed, "kW", source, text)
    yield only_doubted(check, excuse) if excuse else check
    yield "The thermal power is taken as given, with no factor for the ambient or for cooling."
