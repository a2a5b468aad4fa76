"""Mistakes in the tables of a user's series that would make the basic procedure size it wrongly.

A misspelt heading or load class would otherwise pass for a figure that the maker does not give.
"""

import re
from collections.abc import Iterator
from itertools import chain

from configurator.duties.keys import LOAD_CLASSES
from configurator.errors import nearest_word, quote, unknown
from configurator.model.constants import constants_of
from configurator.model.series import Series
from configurator.model.tables import KeyedTable, Row
from configurator.sizing.table_faults.plausibility import Fault

_FIGURES = (
    *("rated_torque", "peak_torque", "emergency_torque", "efficiency", "max_input_speed", "mass"),
    *("radial_load", "axial_load", "backlash", "rated_life", "inertia", "self_locking"),
    *("input_bore", "pilot_diameter", "bolt_circle", "max_shaft_length", "min_shaft_length"),
    *("output_diameter", "output_length", "output_pilot", "output_bolt_circle", "output_form"),
)
# A heading that is merely like one of the further ones is not refused, unless a unit follows.
READ_FIGURES = (
    *_FIGURES,
    *("rated_input_speed", "thermal_power", "exact_ratio", "static_efficiency", "long_life"),
    *("stage_static_efficiency", "starting_efficiency", "reduced_backlash"),
    *("input_radial_load", "input_axial_load"),
)
# What a heading's unit is made of: `1/min` reads `1_min`.
_UNIT = re.compile(
    r"(_(in|per|1|[km]?w|(kilo)?watts?|hp|bhp|cv|ps|pk|ch|btu|kcal|k?j|[rut]pm|rps|r|u|tr|revs?|giri"
    r"|min1?|s|sec|hz|rad|h|hrs?|hours|years|(k|da)?n|newtons?|kgf?|kp|lbf?|lbs|percent|pct"
    r"|arcsec|arcmin|deg))+"
)
_OTHER_NAMES = {
    "rated_torque": ("torque", "nominal_torque", "output_torque"),
    "mass": ("weight", "weight_kg"),
    "pilot_diameter": ("pilot",),
}
WORDS = {"self_locking": ("yes", "no"), "output_form": ("solid", "hollow")}
_SERVICE_KEYS = ("load_class", "hours_per_day", "starts_per_hour")
# The makers' tables go down to 0.8; anything under this has lost a digit.
_LEAST_SERVICE_FACTOR = 0.5
_SLIP_SIMILARITY = 0.75


def table_faults(series: Series) -> Iterator[Fault]:
    for name in series.table_names:
        figures = series.table(name)
        if figures and figures.keys:
            yield from _misnamed_figures(series, figures)
            yield from _unknown_words(figures)
            yield from _rows_by_speed(figures)
        if figures and name == "motors" and "motor_frame" in series.fields:
            yield from _motors(series, figures)
        if figures and (name == "service_factors" or "service_factor" in figures.columns):
            yield from _service_factors(name, figures)
    if ratings := series.table_with("rated_torque"):
        yield from _needs_of_ratings(series, ratings)


def _misnamed_figures(series: Series, figures: KeyedTable) -> Iterator[Fault]:
    glossary = series.table("glossary")
    units = {row["figure"]: row["unit"] for row in glossary.table} if glossary else {}
    lacking = [name for name in _FIGURES if not series.table_with(name)]
    unread = [name for name in (*READ_FIGURES, "input_speed") if not series.table_with(name)]
    for column in (column for column in figures.columns if column not in units):
        akin = chain(
            (name for name in lacking if _is_akin(column, name)),
            (name for name in unread if _is_in_other_unit(column, name)),
        )
        if meant := next(akin, None) or nearest_word(column, lacking, _SLIP_SIMILARITY):
            unit = f", in {units[meant]}" if units.get(meant) else ""
            message = f"column {quote(column)} is not read; did you mean '{meant}'{unit}?"
            yield Fault("reference", figures.table.header_place, message)


def _is_akin(column: str, figure: str) -> bool:
    return column.startswith(f"{figure}_") or column in _OTHER_NAMES.get(figure, ())


def _is_in_other_unit(column: str, figure: str) -> bool:
    return column.startswith(figure) and bool(_UNIT.fullmatch(column, len(figure)))


def _unknown_words(figures: KeyedTable) -> Iterator[Fault]:
    for column, words in WORDS.items():
        for row in figures.table if column in figures.columns else ():
            if row[column].lower() not in ("", *words):
                message = f"{column} must be {' or '.join(words)}, not {quote(row[column])}"
                yield Fault("range", row.where, message)


def _rows_by_speed(figures: KeyedTable) -> Iterator[Fault]:
    seen: dict[tuple[str, ...], Row] = {}
    ratios: dict[tuple[str, ...], Row] = {}
    for row in figures.table if "input_speed" in figures.columns else ():
        key = tuple([row[column] for column in figures.keys])
        first = seen.setdefault(key, row)
        if bool(first["input_speed"]) != bool(row["input_speed"]):
            blank = first if row["input_speed"] else row
            yield Fault("number", blank.where, "input_speed is empty; the gearbox has other rows")
        if row["exact_ratio"] and ratios.setdefault(key, row)["exact_ratio"] != row["exact_ratio"]:
            message = f"gives another exact_ratio than {ratios[key].where}"
            yield Fault("duplicate", row.where, message)


def _motors(series: Series, motors: KeyedTable) -> Iterator[Fault]:
    table = motors.table
    numbers = ["power"] if "rating_speed" in constants_of(series) else ["power", "speed"]
    lacking = [name for name in (*numbers, "motor_frame") if name not in table.columns]
    for column in lacking:
        yield Fault("reference", table.header_place, f"the table has no column '{column}'")
    for row in () if lacking else table:
        for column in (column for column in numbers if row.value(column) <= 0):
            yield Fault("range", row.where, f"{column} must be above 0, not {row[column]}")


def _service_factors(name: str, figures: KeyedTable) -> Iterator[Fault]:
    table = figures.table
    if name != "service_factors":
        message = f"it is not read as {quote(name)}; name it service_factors under [reference]"
        yield Fault("reference", table.name, message)
        return
    lacking = [name for name in (*_SERVICE_KEYS, "service_factor") if name not in table.columns]
    for column in lacking:
        yield Fault("reference", table.header_place, f"the table has no column '{column}'")
    seen: dict[tuple[object, ...], Row] = {}
    for row in () if lacking else table:
        load_class, factor = row["load_class"].lower(), row.value("service_factor")
        first = seen.setdefault((load_class, *map(row.value, _SERVICE_KEYS[1:])), row)
        if load_class not in LOAD_CLASSES:
            yield Fault("reference", row.where, unknown("load class", load_class, LOAD_CLASSES))
        elif first.value("service_factor") != factor:
            yield Fault("duplicate", row.where, f"gives another factor than {first.where}")
        elif 0 < factor < _LEAST_SERVICE_FACTOR:
            message = f"service_factor must be at least {_LEAST_SERVICE_FACTOR}, not {factor:g}"
            yield Fault("range", row.where, message)


def _needs_of_ratings(series: Series, ratings: KeyedTable) -> Iterator[Fault]:
    if "ratio" not in series.fields:
        return
    if not series.table_with("efficiency"):
        message = "a series with ratings needs a column 'efficiency'"
        yield Fault("reference", ratings.table.header_place, message)
    ratio = series.fields["ratio"]
    for value in ratio.values:
        if not value.replace(".", "", 1).isdecimal() or not float(value):
            yield Fault("number", ratio.line(), f"ratio {quote(value)} is not a positive number")
