"""The checks that a gearbox must pass to stand in for another."""

from collections.abc import Iterator, Mapping

from configurator.files.numbers import format_number as show
from configurator.sizing import fit
from configurator.sizing.case import OURS, Case, Procedure, guards
from configurator.sizing.checks import Finding, condition, doubt, limit

RATING_UNITS = {
    "rated_torque": "Nm",
    "continuous_torque": "Nm",
    "peak_torque": "Nm",
    "max_input_speed": "rpm",
    "radial_load": "N",
    "axial_load": "N",
}


def standing_in(
    own: Procedure, ratio: float, tolerance: float, ratings: Mapping[str, float | None]
) -> Procedure:
    """`own` with its tests replaced by a comparison with the original's ratio and ratings."""

    @guards("ratio")
    def same_ratio(case: Case) -> Iterator[Finding]:
        off = 100 * abs(case.ratio / ratio - 1)
        text = f"ratio {case.ratio:g} is {off:.1f} % from {ratio:g}; {show(tolerance)} % is allowed"
        yield condition("ratio", off <= tolerance + 1e-7, OURS, text, (off, tolerance, "%"))

    @guards("ratings")
    def same_ratings(case: Case) -> Iterator[Finding]:
        offered, source = own.ratings(case), case.series.heading.maker or case.series.name
        for name, unit in RATING_UNITS.items():
            needed, allowed = ratings[name], offered[name]
            if needed is not None and allowed is not None:
                yield limit(name, needed, allowed, unit, source, "at least the original's")
            elif needed is not None:
                yield doubt(
                    name, source, "the catalogue gives no such rating", (needed, None, unit)
                )
            else:
                yield (
                    f"The original has no printed {name.replace('_', ' ')}, so it is not compared."
                )

    return own._replace(tests=(same_ratio, same_ratings, fit.coupling, fit.motor_fit))
