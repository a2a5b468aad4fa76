"""What changes for the machine when one gearbox takes another's place."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from configurator.files.numbers import format_number as show
from configurator.jobs.figures import Figure, figures_of
from configurator.jobs.selection import Alternative, Difference
from configurator.jobs.sizer import bare_case
from configurator.model.catalog import Catalog
from configurator.model.series import Series
from configurator.sizing.case import setting
from configurator.sizing.fit import MOTOR_FIELDS
from configurator.sizing.procedures import gearbox_fields
from configurator.sizing.replacement import RATING_UNITS

_UNKNOWN = "not printed"
_FIGURES = (
    "output_form",
    "output_diameter",
    "output_length",
    "output_key",
    "output_pilot",
    "output_bolt_circle",
    "face_pilot",
    "face_bolt_circle",
    "foot_pitch_along",
    "foot_pitch_across",
    "foot_height",
    "centre_distance",
    "min_shaft_length",
    "max_shaft_length",
    "input_shaft_diameter",
    "backlash",
    "static_efficiency",
    "mass",
)
_FIXINGS = ("output_bolt_circle", "face_bolt_circle", "foot_pitch_along")


class Traits(NamedTuple):
    series: Series
    values: Mapping[str, str]
    figures: Mapping[str, Figure]
    ratings: Mapping[str, float | None]
    locks: bool
    result: Alternative


def traits_of(
    catalog: Catalog, series: Series, values: Mapping[str, str], speed: float, result: Alternative
) -> Traits:
    figures = {figure.name: figure for figure in figures_of(series, values)[0]}
    case = bare_case(catalog, series, values, speed)
    assert case is not None
    static = case.maybe("static_efficiency") or case.maybe("stage_static_efficiency")
    locks = case.text("self_locking").lower() == "yes"
    if static and "worm_constants" in series.table_names:
        locks = static.value < case.constant("locking_efficiency").value
    return Traits(series, values, figures, case.procedure.ratings(case), locks, result)


def differences(old: Traits, new: Traits) -> Iterator[Difference]:
    for label, before, after in _side_by_side(old, new):
        if before != after:
            yield Difference(label, before, after)
    if not is_drop_in(old, new) and not all(_fixings_printed(traits) for traits in (old, new)):
        fixings = ["printed" if _fixings_printed(t) else _UNKNOWN for t in (old, new)]
        yield Difference("mounting dimensions (compare the drawings)", *fixings)


def is_drop_in(old: Traits, new: Traits) -> bool:
    """Whether the mounting dimensions are known to be equal. Two blanks are not equal."""

    def outside(traits: Traits) -> object:
        shape = {
            n: f.value for n, f in traits.figures.items() if f.group in ("mounting", "dimensions")
        }
        fields = {n: v for n, v in traits.values.items() if n not in ("ratio", *MOTOR_FIELDS)}
        return shape, fields, setting(traits.series, "shafts")

    same_housing = old.series is new.series
    return outside(old) == outside(new) and (same_housing or _fixings_printed(old))


def _fixings_printed(traits: Traits) -> bool:
    return "output_diameter" in traits.figures and any(name in traits.figures for name in _FIXINGS)


def _side_by_side(old: Traits, new: Traits) -> Iterator[tuple[str, str, str]]:
    both = (old, new)

    def row(label: str, cells: list[str]) -> tuple[str, str, str]:
        return label, cells[0], cells[1]

    yield row("ratio", [traits.values["ratio"] for traits in both])
    yield row("layout", [setting(traits.series, "shafts") or _UNKNOWN for traits in both])
    fields = {name: field for traits in both for name, field in traits.series.fields.items()}
    for name, field in fields.items():
        if name not in (
            "layout",
            *MOTOR_FIELDS,
            *gearbox_fields(old.series),
            *gearbox_fields(new.series),
        ):
            yield row(field.label, [traits.values.get(name) or "none" for traits in both])
    for name in _FIGURES:
        found = [traits.figures.get(name) for traits in both]
        if known := next(filter(None, found), None):
            yield row(known.label, [figure.text if figure else _UNKNOWN for figure in found])
    for name, unit in RATING_UNITS.items():
        rated = [traits.ratings[name] for traits in both]
        cells = [_UNKNOWN if value is None else f"{show(value)} {unit}" for value in rated]
        yield row(name.replace("_", " "), cells)
    yield row(
        "cost", [str(t.result.cost) if t.result.cost is not None else "no price" for t in both]
    )
