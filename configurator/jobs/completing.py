"""Filling in what a code leaves unsaid, where only one thing can be meant."""

from collections.abc import Mapping
from typing import NamedTuple

from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.solve.space import Space, space_of


class Filled(NamedTuple):
    values: dict[str, str]
    notes: list[str]
    # All the codes that the text can stand for.
    space: Space


def fill(series: Series, given: Mapping[str, str]) -> Filled:
    """Fill fields with one possible value or a standard. Some code must have the `given` values."""
    values, notes = dict(given), []
    space = space_of(series, True).pinned(values)
    while found := _next_fill(series, values, space):
        name, value, reason = found
        values[name] = value
        notes.append(f"The {series.fields[name].label} is filled in as {value}, {reason}.")
        space = space.pinned({name: value})
    # Leaving an optional field out is a choice only once nothing else is missing.
    if values.keys() | series.optional >= series.fields.keys():
        for name in series.fields:
            if name not in values and ABSENT in space.values[name]:
                values[name] = ABSENT
                space = space.pinned({name: ABSENT})
    return Filled({name: values[name] for name in series.fields if name in values}, notes, space)


def choices_left(
    series: Series, values: Mapping[str, str], space: Space
) -> dict[str, tuple[str, ...]]:
    """The missing fields: those without a value that cannot be left out."""
    left = space.values.items()
    return {name: choices for name, choices in left if name not in values and ABSENT not in choices}


def _next_fill(
    series: Series, values: Mapping[str, str], space: Space
) -> tuple[str, str, str] | None:
    missing = choices_left(series, values, space)
    for name, choices in missing.items():
        if len(choices) == 1:
            return name, choices[0], "the only one possible"
    for name, choices in missing.items():
        bound_to = {other for rule in series.rules if name in rule.fields for other in rule.fields}
        if series.fields[name].standard and (bound_to - {name}).isdisjoint(missing):
            return name, choices[0], "the standard one"
    return None
