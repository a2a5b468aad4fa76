"""What changes for the machine when one gearbox takes another's place."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from configurator.browsing.figures import Figure, figures_of
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog, other_makers
from configurator.model.constants import setting
from configurator.model.series import Series
from configurator.selection.results import Alternative, Difference
from configurator.sizing.case import Case, FieldNeededError, NotPrintedError
from configurator.sizing.checks.motor_fit import MOTOR_FIELDS
from configurator.sizing.matching import traits as matching
from configurator.sizing.matching.checks import RATING_UNITS
from configurator.sizing.matching.traits import NOT_KNOWN, has_own_tables, loses_locking
from configurator.sizing.procedures.registry import gearbox_fields
from configurator.sizing.sizer import bare_case

_UNKNOWN = "not printed"
# A figure is shown when both gearboxes have it; a main one when either has.
_MAIN_FIGURES = ("output_diameter", "output_length", "backlash", "mass")
_FIGURES = (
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
    "overall_length",
    "input_shaft_diameter",
    "input_shaft_length",
    "bolt_hole",
    "backlash",
    "mass",
)
# A replacement may fall short in these, but not silently.
_LESSER_RATINGS = ("emergency_torque", "rated_input_speed", "thermal_power", "rated_life")
_FIXINGS = ("output_bolt_circle", "face_bolt_circle", "foot_pitch_along")
_WHOLE_FIXINGS = (
    ("foot_pitch_along", "foot_pitch_across", "foot_height"),
    ("output_pilot", "output_bolt_circle"),
    ("face_pilot", "face_bolt_circle"),
)


class Traits(NamedTuple):
    series: Series
    values: Mapping[str, str]
    figures: Mapping[str, Figure]
    ratings: Mapping[str, float | None]
    efficiency: float | None
    # One of `LOCKING`, or unknown.
    locks: str
    result: Alternative
    # Its fields' values mean other things than ours of the same name.
    is_foreign: bool = False


def traits_of(
    catalog: Catalog, series: Series, values: Mapping[str, str], speed: float, result: Alternative
) -> Traits:
    figures = {figure.name: figure for figure in figures_of(series, values)[0]}
    case = bare_case(catalog, series, values, speed)
    assert case is not None
    efficiency = None
    with suppress(NotPrintedError):
        efficiency = case.efficiency
    return Traits(
        series, values, figures, ratings_of(case), efficiency, matching.locks(case), result
    )


def partial_traits(
    catalog: Catalog,
    series: Series,
    values: Mapping[str, str],
    ratings: Mapping[str, float | None],
    efficiency: float | None,
    result: Alternative,
) -> Traits:
    """Of another maker's gearbox, whose code may leave fields open."""
    figures = {figure.name: figure for figure in figures_of(series, values)[0]}
    speed = result.output_speed * float(result.fields["ratio"])
    case, locks = bare_case(other_makers(catalog), series, values, speed), NOT_KNOWN
    with suppress(NotPrintedError, FieldNeededError):
        locks = matching.locks(case) if case else locks
    known = {**values, "ratio": result.fields["ratio"]}
    return Traits(series, known, figures, ratings, efficiency, locks, result, is_foreign=True)


def ratings_of(case: Case) -> dict[str, float | None]:
    try:
        return dict(case.procedure.ratings(case))
    except NotPrintedError:
        return dict.fromkeys(RATING_UNITS)


def output_form(traits: Traits) -> str:
    return matching.output_form(traits.series, traits.values)


def cautions(old: Traits, new: Traits) -> Iterator[str]:
    """What the machine loses, and what else must be looked at before ordering."""
    if NOT_KNOWN in (old.locks, new.locks):
        whose = "the original" if old.locks == NOT_KNOWN else "this one"
        yield f"Caution: whether {whose} locks by itself is unknown."
    elif loses_locking(old.locks, new.locks):
        was = "locks" if old.locks == "yes" else "may lock"
        runs = "can" if new.locks == "no" else "may"
        yield f"Lost: self-locking. The original {was}; a load {runs} drive this one back."
    for name, field in old.series.fields.items():
        kept = new.values.get(name) or name in MOTOR_FIELDS
        if (
            field.optional
            and old.values.get(name)
            and old.is_foreign
            and name not in (*MOTOR_FIELDS, "mounting")
        ):
            yield f"Caution: the original has {field.label} {old.values[name]}. Look for its like."
        elif field.optional and old.values.get(name) and not kept:
            yield f"Lost: the {field.label} ({old.values[name]})."
    if new.locks in ("uncertain", "yes") and old.locks == "no":
        yield "Caution: this one may lock, where the original can be driven back."
    for name, pair in (("layout", _layout), ("output", output_form)):
        if pair(old) and pair(new) and pair(old) != pair(new):
            yield f"Caution: the {name} is {pair(new)}, not {pair(old)}."
    if old.is_foreign:
        if old.values.get("mounting"):
            yield "Caution: makers name mounting positions differently. Check the one chosen."
    elif old.values.get("mounting") != new.values.get("mounting") and new.values.get("mounting"):
        yield "Caution: its mounting positions have other names. Choose the one that matches."
    if new.values.get("limiter"):
        yield "Caution: set the limiter to the original's slip torque."
    yield from _worse_figures(old, new)
    if not is_drop_in(old, new) and not (_fixings_printed(old) and _fixings_printed(new)):
        yield "Caution: the fixings cannot be compared from the tables. Compare the drawings."


def _worse_figures(old: Traits, new: Traits) -> Iterator[str]:
    if (faster := new.result.output_speed / old.result.output_speed - 1) != 0:
        change = f"{abs(faster):.1%} {'faster' if faster > 0 else 'slower'}".replace("%", " %")
        yield f"Caution: the output turns {change}."
    if old.efficiency and new.efficiency:
        less = 1 - new.efficiency / old.efficiency / (1 + faster)
        if round(100 * less) > 0:
            yield f"Caution: the same motor gives {100 * less:.0f} % less torque at the output."
    for name in ("backlash", *_LESSER_RATINGS, *["max_input_speed"] * old.is_foreign):
        before, after = old.figures.get(name), new.figures.get(name)
        if before and after and isinstance(before.value, float) and isinstance(after.value, float):
            worse = after.value > before.value if name == "backlash" else after.value < before.value
            if worse:
                yield f"Caution: the {before.label} is {after.text}, not {before.text}."


def is_drop_in(old: Traits, new: Traits) -> bool:
    """Whether the mounting dimensions are known to be equal. Two blanks are not equal."""

    def outside(traits: Traits) -> object:
        fields = {n: v for n, v in traits.values.items() if n not in ("ratio", *MOTOR_FIELDS)}
        return _dimensions(traits), fields, _layout(traits)

    if has_own_tables(old.series) or has_own_tables(new.series):
        return outside(old) == outside(new) and _fixings_printed(old) and not old.is_foreign
    same_housing = old.series is new.series and "size" in old.values
    return outside(old) == outside(new) and (same_housing or _fixings_printed(old))


def _dimensions(traits: Traits) -> dict[str, float | str]:
    return {
        name: figure.value
        for name, figure in traits.figures.items()
        if figure.group in ("mounting", "dimensions")
        or name.startswith(("input_shaft_", "second_input_"))
    }


def _fixings_printed(traits: Traits) -> bool:
    if has_own_tables(traits.series):
        known = traits.figures.keys()
        fixed = any(known >= set(names) for names in _WHOLE_FIXINGS)
        return fixed and known >= {"output_diameter", "output_length"}
    return "output_diameter" in traits.figures and any(name in traits.figures for name in _FIXINGS)


def _layout(traits: Traits) -> str:
    return setting(traits.series, "shafts") or ""


def differences(old: Traits, new: Traits) -> Iterator[Difference]:
    rows = (Difference(label, *cells) for label, cells in _side_by_side(old, new))
    if old.is_foreign:
        # Most of its figures are unknown, and `ratings` has the compared speed as its highest.
        rows = (r for r in rows if r.original != _UNKNOWN and r.label != "max input speed")
    return (row for row in rows if row.original != row.replacement)


def _side_by_side(old: Traits, new: Traits) -> Iterator[tuple[str, list[str]]]:
    both = (old, new)
    yield "ratio", [traits.values["ratio"] for traits in both]
    yield "layout", [_layout(traits) or _UNKNOWN for traits in both]
    yield "output", [output_form(traits) or _UNKNOWN for traits in both]
    yield "self-locking", [traits.locks for traits in both]
    skipped = {"layout", *MOTOR_FIELDS, *gearbox_fields(old.series), *gearbox_fields(new.series)}
    for name, field in (
        {} if old.is_foreign else {**new.series.fields, **old.series.fields}
    ).items():
        if name not in skipped and (field.optional or all(name in t.values for t in both)):
            yield field.label, [traits.values.get(name) or "none" for traits in both]
    for name in _FIGURES:
        found = [traits.figures.get(name) for traits in both]
        if (known := found[0] or found[1]) and (name in _MAIN_FIGURES or all(found)):
            yield known.label, [figure.text if figure else _UNKNOWN for figure in found]
    for name, unit in RATING_UNITS.items():
        rated = [traits.ratings[name] for traits in both]
        if name == "rated_torque" or rated != [t.ratings["rated_torque"] for t in both]:
            cells = [
                _UNKNOWN if value is None else f"{format_number(value)} {unit}" for value in rated
            ]
            yield name.replace("_", " "), cells
    yield "efficiency", [f"{t.efficiency:.2f}" if t.efficiency else _UNKNOWN for t in both]
    yield "cost", ["no price" if t.result.cost is None else f"{t.result.cost:,}" for t in both]
