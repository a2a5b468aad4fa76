"""The checks that a gearbox must pass to stand in for another."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from configurator.files.numbers import format_number
from configurator.sizing.case import OURS, Case, Checker, Procedure, guards
from configurator.sizing.checks import motor_fit
from configurator.sizing.findings import Finding, condition, doubt, limit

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

    @guards("motor fit", "motor_fit")
    def same_motor(case: Case) -> Iterator[Finding]:
        motor, free = case.duty.motor, motor_fit.has_free_shaft(case)
        if free or motor.coupling == "shaft":
            text = f"it has {'a' if free else 'no'} free input shaft, and must match the original"
            yield condition("coupling", free == (motor.coupling == "shaft"), OURS, text)
            return
        # Its notes ask for keys of a duty file, and there is none here.
        yield from (found for found in motor_fit.dimensions.run(case) if not isinstance(found, str))
        if not (motor.shaft_diameter and motor.pilot_diameter and motor.bolt_circle):
            yield doubt("motor_fit", OURS, "the original's code does not tell the motor's flange")
        elif not motor.shaft_length:
            yield from _shaft_length(original.shaft_lengths, shaft_lengths(case))

    ratings = (_at_least(own, name, original.ratings[name]) for name in RATING_UNITS)
    return own._replace(checkers=(same_ratio, *ratings, same_motor), remarks=())


def _at_least(own: Procedure, name: str, needed: float | None) -> Checker:
    @guards(name, name)
    def rating(case: Case) -> Iterator[Finding]:
        source, unit = case.series.heading.maker or case.series.name, RATING_UNITS[name]
        if needed is None:
            yield f"The original has no printed {name.replace('_', ' ')}, so it is not compared."
        elif (allowed := own.ratings(case)[name]) is None:
            yield doubt(name, source, "the catalogue gives no such rating", (needed, None, unit))
        else:
            yield limit(name, needed, allowed, unit, source, "at least the original's")

    return rating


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
