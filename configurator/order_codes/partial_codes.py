"""Partial codes: the series that they can belong to, and why no code completes one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator.errors import InputError, join_words, quote, unknown
from configurator.model.catalog import Catalog, all_series, series_named
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.order_codes.problems import broken_rules, clash
from configurator.order_codes.reading.reader import Reading, read, why_no_series
from configurator.solve.conflicts import minimal_conflict
from configurator.solve.space import Space, space_of


class Partial(NamedTuple):
    """A series and the field values pinned in it."""

    series: Series
    pins: Mapping[str, str]


def read_partial(catalog: Catalog, text: str) -> list[Partial]:
    """The series that a partial code can belong to; every series for an empty text."""
    if not text.strip():
        return [Partial(series, {}) for series in all_series(catalog)]
    if assigned := _assigned(catalog, text):
        return [assigned]
    readings = read(catalog, text, need_series=False)
    check_understood(catalog, text, readings)
    return [Partial(reading.series, _with_passed(reading)) for reading in readings]


def _assigned(catalog: Catalog, text: str) -> Partial | None:
    """`SERIES field=value …`, all exactly as the rule file has them, can mean only one thing."""
    name, *words = text.split()
    if name not in catalog.names or not all("=" in word for word in words):
        return None
    series = series_named(catalog, name)
    pins = {field: value for field, _, value in (word.partition("=") for word in words)}
    fields = series.fields
    exact = all(value and f in fields and value in fields[f].values for f, value in pins.items())
    if not exact or len(pins) < len(words):
        return None
    return Partial(series, {field: pins[field] for field in fields if field in pins})


def check_understood(catalog: Catalog, text: str, readings: Sequence[Reading]) -> None:
    if not readings or (readings[0].faults and not read(catalog, text)):
        raise InputError(_why_unread(catalog, text, readings))
    first = readings[0]
    unlisted = [
        n for n, value in first.values.items() if value not in first.series.fields[n].values
    ]
    if first.faults or unlisted:
        broken = broken_rules(first.series, first.values)
        causes = [problem.message for problem in broken[: len(unlisted)]]
        raise InputError(*(message for _, message in first.faults), *causes)
    same = [reading for reading in readings if reading.series is first.series]
    if len(same) > 1:
        both = join_words([f"'{reading.series.write(reading.values)}'" for reading in same])
        raise InputError(f"{quote(text)} can be read as {both}; write field=value to say which")


def _why_unread(catalog: Catalog, text: str, readings: Sequence[Reading]) -> str:
    name, equals, _ = text.split()[0].partition("=")
    if not readings or not equals:
        return why_no_series(catalog, text)
    known = field_names(all_series(catalog))
    if name.lower() not in map(str.lower, known) and name in readings[0].faults[0][1]:
        return unknown("field", name, known)
    return readings[0].faults[0][1]


def field_names(everything: Sequence[Series]) -> list[str]:
    return list(dict.fromkeys(["series", *(name for s in everything for name in s.fields)]))


def _with_passed(reading: Reading) -> Mapping[str, str]:
    """The start of a code leaves out the optional fields that it steps over, where it may."""
    pins = dict(reading.values)
    for field in reading.passed:
        if ABSENT in space_of(reading.series, True).pinned(pins).values[field]:
            pins[field] = ABSENT
    return pins


def why_impossible(series: Series, pins: Mapping[str, str]) -> list[str]:
    """Why no code has these values, or only unconfirmed ones have."""
    if broken := broken_rules(series, pins):
        return list(dict.fromkeys(problem.message for problem in broken))
    if space_of(series, True).pinned(pins):
        return [f"Every such {series.name} code is unconfirmed: it needs the maker's word"]
    return [clash(series, clashing(space_of(series, True), pins)).message]


def clashing(space: Space, pins: Mapping[str, str]) -> dict[str, str]:
    """A minimal part of `pins` that no solution has."""
    fields = minimal_conflict(
        list(pins), lambda kept: bool(space.pinned({f: pins[f] for f in kept}))
    )
    return {field: pins[field] for field in fields}
