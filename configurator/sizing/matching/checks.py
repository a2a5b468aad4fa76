"""The checks that a gearbox must pass to stand in for another."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from configurator.duties.physics import torque_of
from configurator.files.numbers import format_number
from configurator.sizing.case import OURS, Case, Checker, Procedure, guards
from configurator.sizing.checks import motor_fit
from configurator.sizing.checks.ratings import nominal_ratio, within_rated_speeds
from configurator.sizing.findings import (
    Check,
    Finding,
    condition,
    doubt,
    limit,
    only_doubted,
    within,
)

RATING_UNITS = {
    "rated_torque": "Nm",
    "continuous_torque": "Nm",
    "peak_torque": "Nm",
    "max_input_speed": "rpm",
    "radial_load": "N",
    "axial_load": "N",
}


class Original(NamedTuple):
    """What a replacement has to match."""

    ratio: float
    ratio_tolerance: float
    ratings: Mapping[str, float | None]
    shaft_lengths: tuple[float, float] | None
    # In kW. Its torque then decides, and not the original's ratings.
    motor_power: float | None = None
    # The code need not tell the motor.
    partial: bool = False
    # A rating that falls short is a doubt, and no failure.
    lenient: bool = False


def shaft_lengths(case: Case) -> tuple[float, float] | None:
    """The shortest and the longest motor shaft that a gearbox takes."""
    if row := motor_fit.iec_input(case):
        return row.value("shaft_length"), row.value("shaft_length")
    shortest, longest = case.maybe("min_shaft_length"), case.maybe("max_shaft_length")
    return (shortest.value if shortest else 0, longest.value) if longest else None


def standing_in(original: Original, own: Procedure) -> Procedure:
    """`own` with its checkers replaced by a comparison with the original."""

    @guards("ratio")
    def same_ratio(case: Case) -> Iterator[Finding]:
        off, most = 100 * abs(case.ratio / original.ratio - 1), original.ratio_tolerance
        text = (
            f"ratio {case.ratio:g} is {off:.1f} % from {original.ratio:g}; "
            f"{format_number(most)} % is allowed"
        )
        yield condition("ratio", off <= most + 1e-7, OURS, text, (off, most, "%"))
        yield from nominal_ratio.run(case)

    @guards("motor fit", "motor_fit")
    def same_motor(case: Case) -> Iterator[Finding]:
        motor, free = case.duty.motor, motor_fit.has_free_shaft(case)
        if free or motor.coupling == "shaft":
            text = f"it has {'a' if free else 'no'} free input shaft, and must match the original"
            yield condition("coupling", free == (motor.coupling == "shaft"), OURS, text)
            return
        # Its notes ask for keys of a duty file, and there is none here.
        yield from (found for found in motor_fit.dimensions.run(case) if not isinstance(found, str))
        if original.partial:
            return
        if not (motor.shaft_diameter and motor.pilot_diameter and motor.bolt_circle):
            yield doubt("motor_fit", OURS, "the original's code does not tell the motor's flange")
        elif not motor.shaft_length:
            yield from _shaft_length(original.shaft_lengths, shaft_lengths(case))

    @guards("rated_torque", "motor_torque")
    def motor_torque(case: Case) -> Iterator[Finding]:
        power, source = original.motor_power or 0, case.series.heading.maker or case.series.name
        torque = torque_of(power, case.input_speed) * case.gain
        text = f"{power:g} kW give {format_number(torque)} Nm at its output"
        if (allowed := own.ratings(case)["continuous_torque"]) is None:
            yield doubt("motor_torque", source, "the catalogue gives no continuous torque")
        else:
            yield _judged(original, limit("motor_torque", torque, allowed, "Nm", source, text))

    ratings = [_at_least(own, name, original) for name in RATING_UNITS]
    if original.motor_power:
        ratings = [motor_torque, _at_least(own, "max_input_speed", original)]
    speeds = [checker for checker in own.checkers if checker is within_rated_speeds]
    return own._replace(checkers=(same_ratio, *ratings, *speeds, same_motor), remarks=())


def _judged(original: Original, check: Check) -> Check:
    return only_doubted(check, "it falls short") if original.lenient else check


def _at_least(own: Procedure, name: str, original: Original) -> Checker:
    needed = original.ratings[name]

    @guards(name, name)
    def rating(case: Case) -> Iterator[Finding]:
        source, unit = case.series.heading.maker or case.series.name, RATING_UNITS[name]
        if needed is None and not original.ratings["rated_torque"]:
            return
        if needed is None:
            yield f"The original has no printed {name.replace('_', ' ')}, so it is not compared."
        elif (allowed := own.ratings(case)[name]) is not None:
            yield _judged(
                original, limit(name, needed, allowed, unit, source, "at least the original's")
            )
        elif name == "max_input_speed" and within(needed, fastest := _fastest_rated(case)):
            yield limit(name, needed, fastest, unit, source, "its torque is rated at that speed")
        else:
            yield doubt(name, source, "the catalogue gives no such rating", (needed, None, unit))

    return rating


def _fastest_rated(case: Case) -> float:
    """A series without a top speed may run as fast as its torque is rated for."""
    if case.series.table_with("max_input_speed"):
        return 0
    return max(case.rated_speeds("rated_torque"), default=0)


def _shaft_length(
    old: tuple[float, float] | None, new: tuple[float, float] | None
) -> Iterator[Finding]:
    """A servo code gives a range for the motor's shaft, not its length."""
    if old is None or new is None:
        yield "Measure the motor's shaft: its length could not be compared."
        return
    spans = [" to ".join(map(format_number, dict.fromkeys(span))) for span in (new, old)]
    text = f"it takes a motor shaft {spans[0]} mm long; the original takes {spans[1]} mm"
    yield condition("motor_shaft_length", new[0] <= old[1] and old[0] <= new[1], OURS, text)
    if old[0] < new[0] or new[1] < old[1]:
        yield f"Measure the motor's shaft: {text}."
