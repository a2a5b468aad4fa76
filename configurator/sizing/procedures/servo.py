"""What TRAMEC's two procedures for servo gearboxes have in common."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from configurator.files.numbers import format_number
from configurator.model.constants import CitedFigure
from configurator.sizing.case import Case, Checker, Procedure, guards
from configurator.sizing.checks import (
    general,
    installed_motor,
    motor,
    motor_fit,
)
from configurator.sizing.checks.motor_load import peak_with_inertia
from configurator.sizing.checks.ratings import efficiency, is_intermittent
from configurator.sizing.checks.unused_keys import unused_keys
from configurator.sizing.findings import (
    Check,
    Finding,
    WarningText,
    doubt,
    limit,
    within,
)
from configurator.sizing.lookups import highest, step_up_or_last

_RATINGS = ("rated_torque", "peak_torque", "max_input_speed", "radial_load", "axial_load")


class Peak(NamedTuple):
    """Tpeak with its factors, and the product written out."""

    torque: float
    formula: str


def printed_ratings(case: Case) -> Mapping[str, float | None]:
    ratings = {name: found.value if (found := case.maybe(name)) else None for name in _RATINGS}
    return {**ratings, "continuous_torque": ratings["rated_torque"]}


def highest_use_factor(case: Case) -> float:
    return highest(case.rows("use_factors"), "factor").value("factor")


def rating(case: Case, name: str) -> CitedFigure:
    """The rating for the wanted life, where the catalogue prints two."""
    life = case.maybe("rated_life")
    if life and not within(case.duty.life, life.value):
        return case.maybe(f"long_life_{name}") or case.figure(name)
    return case.figure(name)


def duty_peak(case: Case) -> float:
    """The duty's peak. Unless it states one, its load class implies one."""
    duty = case.duty
    if "peak_torque" in duty.given:
        return case.profile.peak_torque
    factor = case.constant(f"peak_factor_{duty.load_class}").value
    return max(case.profile.peak_torque, case.profile.running_torque * factor)


def factored_peak(case: Case) -> Peak:
    """Tpeak × fc, and × fu in continuous duty."""
    motor_peak = case.duty.motor.peak_torque
    if motor_peak:
        torque = motor_peak * case.ratio * case.efficiency
        origin = (
            f"({format_number(motor_peak)} × {case.ratio:g} × {format_number(case.efficiency)})"
        )
    else:
        torque, origin = duty_peak(case), format_number(duty_peak(case))
    cycle = _cycle_factor(case)
    if is_intermittent(case):
        return Peak(torque * cycle, f"Tpeak × fc = {origin} × {format_number(cycle)}")
    bands = case.rows("use_factors")
    reached = [
        row for row in bands if row.value("running_share_from") <= case.profile.running_share
    ]
    use = highest(reached, "running_share_from").value("factor")
    return Peak(
        torque * cycle * use,
        f"Tpeak × fc × fu = {origin} × {format_number(cycle)} × {format_number(use)}",
    )


def torque_check(case: Case, name: str, symbol: str, needed: Peak) -> Check:
    allowed, source = rating(case, name)
    return limit(name, needed.torque, allowed, "Nm", source, f"{symbol} ≥ {needed.formula}")


def intermittent_torques(case: Case) -> Iterator[Check]:
    yield torque_check(case, "peak_torque", "T2A", factored_peak(case))
    steady = Peak(case.profile.running_torque, "the highest torque at constant speed")
    yield torque_check(case, "rated_torque", "T2N", steady)


def _torque_notes(case: Case, name: str) -> Iterator[Finding]:
    """The rulings behind the torque checks. `name` is the rating that bounds Tpeak."""
    duty, profile = case.duty, case.profile
    kind = "Intermittent" if is_intermittent(case) else "Continuous"
    if duty.cycle:
        yield (
            f"{kind} duty: it runs {format_number(profile.running_share)} % of the time, with "
            f"{format_number(profile.cycles_per_hour)} cycles an hour."
        )
    else:
        yield "A steady duty is sized as continuous; give a [[cycle]] if it has pauses."
    if duty_peak(case) > profile.peak_torque:
        yield (
            f"No peak is given: a {duty.load_class} load is taken to peak at "
            f"{format_number(duty_peak(case))} Nm."
        )
    if _cycle_factor(case) > 1:
        yield (
            f"The cycle factor {format_number(_cycle_factor(case))} is read linearly within its "
            "band."
        )
    if rating(case, name) != case.figure(name):
        yield f"The torque ratings are those for {format_number(case.figure('long_life').value)} h."
    yield from _torque_limit_note(case, name)


def _torque_limit_note(case: Case, name: str) -> Iterator[Finding]:
    given, peak, gain = case.duty.motor, duty_peak(case), case.gain
    if given.peak_torque:
        if not within(given.peak_torque * gain, peak):
            yield (
                f"Tpeak is the {format_number(given.peak_torque * gain)} Nm that the motor can "
                f"give, not the duty's {format_number(peak)} Nm. If the drive limits the torque, "
                "give that limit as motor.peak_torque."
            )
        return
    most = rating(case, name).value * peak / factored_peak(case).torque
    lead = "The motor's peak torque is not given, so the duty's own peak is checked"
    if given.speed and within(peak, most):
        yield (
            f"{lead}: the motor's torque limit is {format_number(most / gain)} Nm, also when it "
            "starts."
        )
        run_up = installed_motor.run_up_of(case)
        if run_up and given.has_torque and not within(run_up.torque, most):
            yield WarningText(
                "Started direct on line, the motor gives about "
                f"{format_number(run_up.torque / gain)} Nm, more than that limit: use a soft "
                "starter or a larger gearbox."
            )
    elif within(peak, most):
        needed = peak_with_inertia(case)
        advice = f"{lead}: set the drive's torque limit to {format_number(needed / gain)} Nm"
        if within(needed, most):
            yield f"{advice}, and never above {format_number(most / gain)} Nm."
        else:
            yield WarningText(
                f"{advice}, which the rotor's inertia needs; above {format_number(most / gain)} Nm "
                "a jam overloads the gearbox."
            )
    rated = installed_motor.installed(case).rated_torque(case) if given.has_torque else None
    if rated and not within(rated * gain, most):
        yield WarningText(
            f"The motor's rated torque alone gives {format_number(rated * gain)} Nm at the "
            f"output, and the gearbox takes {format_number(most)} Nm: limit the torque."
        )


def _keys_without_rule(case: Case) -> Iterator[str]:
    yield from ("minutes_per_hour", "reversing", "motor.brake", "motor.kind")
    if "peak_torque" in case.duty.given:
        yield "load_class"
    if case.series.table_with("heat_dissipation") is None:
        yield from ("hours_per_day", "longest_run", "cooling")


@guards("input speed")
def max_input_speed(case: Case) -> Iterator[Finding]:
    allowed, source = case.figure("max_input_speed")
    text = "n1max ≥ the highest input speed"
    yield limit("max_input_speed", case.input_speed, allowed, "rpm", source, text)


@guards("emergency torque")
def emergency_torque(case: Case) -> Iterator[Finding]:
    if case.duty.emergency_torque:
        needed = Peak(case.duty.emergency_torque, "the emergency-stop torque")
        yield torque_check(case, "emergency_torque", "T2S", needed)


@guards("radial load")
def load_on_shaft(case: Case) -> Iterator[Finding]:
    distance = case.duty.load_distance
    length = case.maybe("output_length") if case.duty.radial_load and distance else None
    if length and distance and distance > length.value:
        yield WarningText(
            f"The radial load stands beyond the end of the {format_number(length.value)} mm shaft. "
            "The "
            "bearings are checked for that lever; the shaft's own strength is not."
        )


@guards("starts")
def cycle_rate(case: Case) -> Iterator[Finding]:
    last, rate = highest(case.rows("cycle_factors"), "cycles_up_to"), case.profile.cycles_per_hour
    most = last.value("cycles_up_to")
    if not within(rate, most):
        text = (
            f"{format_number(rate)} cycles an hour is beyond the table of fc, which ends at "
            f"{format_number(most)}"
        )
        yield doubt("cycle_rate", last.source, text, (rate, most, "1/h"))


def _cycle_factor(case: Case) -> float:
    bands, rate = case.rows("cycle_factors"), case.profile.cycles_per_hour
    band = step_up_or_last(bands, "cycles_up_to", rate)
    start, end = band.value("cycles_above"), band.value("cycles_up_to")
    first, last = band.value("first_factor"), band.value("last_factor")
    return first + (last - first) * min(1, (rate - start) / (end - start))


def procedure(
    torques: Checker,
    bounds_peak: Callable[[Case], str],
    own: Sequence[Checker],
    ratings: Callable[[Case], Mapping[str, float | None]],
) -> Procedure:
    """A family's own checkers, among those that all servo gearboxes have.

    `bounds_peak` names the rating that bounds Tpeak.
    """
    checkers = (
        general.output_speed,
        general.never_locks,
        motor_fit.coupling,
        torques,
        max_input_speed,
        emergency_torque,
        cycle_rate,
        general.backlash,
        *own,
        load_on_shaft,
        *general.SURROUNDINGS,
        *motor.CHECKS,
    )

    @guards("torque")
    def rulings(case: Case) -> Iterator[Finding]:
        yield from _torque_notes(case, bounds_peak(case))

    remarks = (rulings, *motor.REMARKS, unused_keys(_keys_without_rule))
    return Procedure(checkers, efficiency, duty_peak, ratings, remarks)
