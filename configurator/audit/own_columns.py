"""What sizing makes of the columns of a user's series: which it skips, and which it cannot read."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from configurator.duties.motors.resolving import frame_number
from configurator.errors import InputError, join_words, nearest_word, quote
from configurator.model.constants import constants_of
from configurator.model.series import Series
from configurator.model.tables import KeyedTable, Row
from configurator.sizing.table_faults.own_series import READ_FIGURES, WORDS
from configurator.sizing.table_faults.plausibility import Fault

# They explain a field's value, or say at which speed a row holds.
_NO_FIGURES = ("meaning", "standard", "input_speed")
# What becomes of a duty where the series lacks these ratings.
_WITHOUT = {
    "a peak is held to the rated torque": ("peak_torque",),
    "a duty with such a load is unconfirmed": ("emergency_torque", "radial_load", "axial_load"),
    "such a limit is not checked": ("max_input_speed", "rated_input_speed", "thermal_power"),
}
_SLIP_SIMILARITY = 0.75


def unchecked_columns(series: Series, own_tables: Collection[str]) -> Iterator[Fault]:
    lacking = [name for name in (*READ_FIGURES, "input_speed") if not series.table_with(name)]
    for figures in (t for t in series.tables() if t.table.name in own_tables):
        for column in figures.columns if _holds_figures(figures) else ():
            owner = series.table_with(column)
            if column in _NO_FIGURES or (column in READ_FIGURES and owner is figures):
                continue
            message = f"column {quote(column)} is shown and not checked against a duty"
            if not figures.keys:
                message = f"column {quote(column)} is not checked: no column here is a field"
            elif column in READ_FIGURES and owner:
                message += f": that of {owner.table.name} is"
            elif meant := nearest_word(column, lacking, _SLIP_SIMILARITY):
                message += f"; did you mean '{meant}'?"
            yield Fault("unchecked", figures.table.header_place, message)


def missing_ratings(series: Series) -> Iterator[Fault]:
    """So that a clean report is not taken to mean that every duty can be checked."""
    if lacking := [n for names in _WITHOUT.values() for n in names if not series.table_with(n)]:
        outcomes = [
            f"no {join_words(names)}: {outcome}"
            for outcome, ratings in _WITHOUT.items()
            if (names := [name for name in ratings if name in lacking])
        ]
        yield Fault("unknown", series.where, f"{series.name} gives {'; '.join(outcomes)}")


def doubtful_figures(series: Series) -> Iterator[Fault]:
    """What can be sized, but is likely a slip or leaves results unconfirmed."""
    running, static = series.table_with("efficiency"), series.table_with("static_efficiency")
    for row in running.table if running else ():
        if not row["efficiency"]:
            message = "efficiency is empty, so a check that needs it may be unconfirmed"
            yield Fault("unknown", row.where, message)
    if running and static:
        yield from _static_above_running(static, running)
    if (field := series.fields.get("motor_frame")) and (frames := series.table("iec_frames")):
        known = {row["motor_frame"] for row in frames.table}
        for value in (v for v in field.values if v and frame_number(v) not in known):
            message = f"motor_frame {quote(value)} is no IEC frame that gearcode knows"
            yield Fault("reference", field.line(), message)


def _static_above_running(static: KeyedTable, running: KeyedTable) -> Iterator[Fault]:
    for row in static.table:
        values = {key: row[key] for key in static.keys if key in running.keys}
        # Text in a figure is reported as an error of its own.
        with suppress(InputError):
            for other in [row] if static is running else running.matching(values):
                at_rest, moving = row.number("static_efficiency"), other.number("efficiency")
                if at_rest and moving and at_rest > moving:
                    message = f"static_efficiency {at_rest:g} is above efficiency {moving:g}"
                    yield Fault("order", row.where, f"{message} of {other.where}")
                    break


def _holds_figures(figures: KeyedTable) -> bool:
    ratings = {"rated_torque", "max_input_speed", "rated_input_speed", "thermal_power"}
    return bool(figures.table.rows and (figures.keys or ratings.intersection(figures.columns)))


def unreadable_figures(series: Series) -> Iterator[Fault]:
    """What would stop only those duties that come to read it."""
    for name in READ_FIGURES:
        figures = series.table_with(name)
        if figures is None:
            continue
        seen: dict[tuple[object, ...], Row] = {}
        for row in figures.table:
            try:
                speed = row.number("input_speed")
                if name not in WORDS:
                    row.number(name)
            except InputError as error:
                yield Fault("number", row.where, str(error).removeprefix(f"{row.where}: "))
                continue
            key = (*(row[column] for column in figures.keys), speed)
            if key not in seen:
                seen[key] = row
            elif seen[key][name] != row[name]:
                yield Fault("duplicate", row.where, other_figures(figures, seen[key].where))
    constants_of(series)


def other_figures(figures: KeyedTable, first: str) -> str:
    return (
        f"gives other figures for the same {join_words(figures.keys, 'and')} as {first}; "
        "is a field's column misnamed or missing?"
    )
