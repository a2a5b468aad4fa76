"""Filling in what a code leaves unsaid, where only one thing can be meant."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.solve.space import Space, space_of

Choices = Mapping[str, tuple[str, ...]]


class Filled(NamedTuple):
    values: dict[str, str]
    notes: list[str]


def fill(series: Series, given: Mapping[str, str]) -> Filled | None:
    """Fill fields with one possible value or a standard; `None` if no code has the values.

    `given` must break no rule by itself.
    """
    values, notes = dict(given), []
    left = open_choices(series, values, include_unconfirmed=True)
    if not all(left.values()):
        return None
    while found := _next_fill(series, left):
        name, value, reason = found
        values[name] = value
        notes.append(f"Filled in: {series.fields[name].label} {value}, {reason}.")
        left = open_choices(series, values, include_unconfirmed=True)
    # Leaving an optional field out is a choice only once nothing else is missing.
    if series.optional >= left.keys():
        for name in list(left):
            if ABSENT in left[name]:
                values[name] = ABSENT
                left = open_choices(series, values, include_unconfirmed=True)
    return Filled({name: values[name] for name in series.fields if name in values}, notes)


def open_choices(series: Series, given: Mapping[str, str], *, include_unconfirmed: bool) -> Choices:
    """The values left to each field that is not given. `given` must break no rule by itself.

    Only the given fields that share a rule with an open one matter, so a long list of different
    codes asks few different questions.
    """
    open_fields = tuple([name for name in series.fields if name not in given])
    context = tuple([(name, given[name]) for name in _neighbours(series, open_fields)])
    return _choices_within(series, open_fields, context, include_unconfirmed)


def choices_left(
    series: Series, values: Mapping[str, str], space: Space
) -> dict[str, tuple[str, ...]]:
    """The missing fields: those without a value that cannot be left out."""
    left = space.values.items()
    return {name: choices for name, choices in left if name not in values and ABSENT not in choices}


def standard_value(series: Series, name: str, left: Mapping[str, tuple[str, ...]]) -> str | None:
    """The field's standard, once the fields that it depends on are settled."""
    if not (series.fields[name].standard and left[name]):
        return None
    settled = all(len(left[n]) == 1 or ABSENT in left[n] for n in _neighbours(series, (name,)))
    return left[name][0] if settled else None


@lru_cache(maxsize=4096)
def _neighbours(series: Series, fields: tuple[str, ...]) -> tuple[str, ...]:
    """The other fields that share a rule with one of `fields`."""
    rules = [rule for rule in series.rules if not set(fields).isdisjoint(rule.fields)]
    bound = {name for rule in rules for name in rule.fields} - set(fields)
    return tuple(name for name in series.fields if name in bound)


@lru_cache(maxsize=20_000)
def _choices_within(
    series: Series,
    open_fields: tuple[str, ...],
    context: tuple[tuple[str, str], ...],
    include_unconfirmed: bool,
) -> Choices:
    if not open_fields:
        return {}
    left = space_of(series, include_unconfirmed).pinned(dict(context)).values
    return {name: left[name] for name in open_fields}


def _next_fill(series: Series, left: Choices) -> tuple[str, str, str] | None:
    missing = {name: choices for name, choices in left.items() if ABSENT not in choices}
    for name, choices in missing.items():
        if len(choices) == 1:
            return name, choices[0], "the only one possible"
    for name, choices in missing.items():
        if series.fields[name].standard and missing.keys().isdisjoint(_neighbours(series, (name,))):
            return name, choices[0], "the standard one"
    return None
