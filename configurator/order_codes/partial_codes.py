"""Which codes a question is about: partial codes, `[require]` and the series asked for."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from configurator.errors import InputError, join_words, quote, unknown
from configurator.model.catalog import Catalog, all_series, headings, series_named
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.order_codes.problems import broken_rules, clash
from configurator.order_codes.reading.reader import Reading, read, read_value, why_no_series
from configurator.solve.conflicts import minimal_conflict
from configurator.solve.space import Space, space_of


class Wish(NamedTuple):
    """One field held to some values, which each series spells in its own way."""

    name: str
    field: str
    text: str
    # A series that is not here cannot meet the wish.
    values: Mapping[str, Collection[str]]


class Partial(NamedTuple):
    """A series and the field values pinned in it."""

    series: Series
    pins: Mapping[str, str]


def read_partial(catalog: Catalog, text: str) -> list[Partial]:
    """The series that a partial code can belong to; every series for an empty text."""
    if not text.strip():
        return [Partial(series, {}) for series in all_series(catalog)]
    readings = read(catalog, text, need_series=False)
    check_understood(catalog, text, readings)
    return [Partial(reading.series, _with_passed(reading)) for reading in readings]


def check_understood(catalog: Catalog, text: str, readings: Sequence[Reading]) -> None:
    if not readings or (readings[0].faults and not read(catalog, text)):
        raise InputError(_why_unread(catalog, text, readings))
    first = readings[0]
    strays = [n for n, value in first.values.items() if value not in first.series.fields[n].values]
    if first.faults or strays:
        broken = broken_rules(first.series, first.values)
        causes = [problem.message for problem in broken[: len(strays)]]
        raise InputError(*(message for _, message in first.faults), *causes)
    same = [reading for reading in readings if reading.series is first.series]
    if len(same) > 1:
        both = join_words([f"'{reading.series.write(reading.values)}'" for reading in same])
        raise InputError(f"{quote(text)} can be read as {both}; write field=value to say which")


def _why_unread(catalog: Catalog, text: str, readings: Sequence[Reading]) -> str:
    name, equals, _ = text.split()[0].partition("=")
    if not readings or not equals:
        return why_no_series(catalog, text)
    known = _field_names(all_series(catalog))
    if name.lower() not in map(str.lower, known) and name in readings[0].faults[0][1]:
        return unknown("field", name, known)
    return readings[0].faults[0][1]


def _field_names(everything: Sequence[Series]) -> list[str]:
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


def series_wish(catalog: Catalog, names: Iterable[str], name: str) -> Wish:
    """A maker's name stands for all its series."""
    chosen: dict[str, Collection[str]] = {}
    for word in (word for text in names for word in text.replace(",", " ").split()):
        made = [n for n, h in headings(catalog).items() if h.maker.upper() == word.upper() != n]
        # Only a series that is named itself counts as asked for.
        chosen = dict.fromkeys(made, ()) | chosen
        if not made:
            series = series_named(catalog, word).name
            chosen[series] = (series,)
    if not chosen:
        raise InputError("no series is named")
    return Wish(name, "series", f"series {join_words(list(chosen))}", chosen)


def required_values(catalog: Catalog, require: Mapping[str, Sequence[str]]) -> list[Wish]:
    """The wishes of a duty's `[require]`. A field or value that no series has is an error."""
    wishes = []
    for field, texts in require.items():
        try:
            if field == "series":
                wishes.append(series_wish(catalog, texts, "require.series"))
            else:
                wishes.append(_field_wish(all_series(catalog), field, texts))
        except InputError as error:
            raise InputError(f"require.{field}: {error}") from None
    return wishes


def _field_wish(everything: Sequence[Series], field: str, texts: Sequence[str]) -> Wish:
    spelled = {s: name for s in everything for name in s.fields if name.lower() == field}
    if not spelled:
        raise InputError(unknown("field", field, _field_names(everything)))
    values: dict[str, set[str]] = {}
    for text in texts:
        found = {s.name: read_value(s, name, text) for s, name in spelled.items()}
        if all(value is None for value in found.values()):
            made = dict.fromkeys(
                v for s, name in spelled.items() for v in s.fields[name].values if v
            )
            raise InputError(unknown("value", text, made))
        if ABSENT in found.values():
            found |= {series.name: ABSENT for series in everything if series not in spelled}
        for name, value in found.items():
            if value is not None:
                values.setdefault(name, set()).add(value)
    name = next(iter(spelled.values()))
    text = f"{name.replace('_', ' ')} {join_words([text or 'none' for text in texts])}"
    return Wish(f"require.{field}", name, text, values)


def check_extras(catalog: Catalog, extras: Sequence[str]) -> None:
    offered = order_extras(catalog) if extras else []
    for extra in extras:
        if extra not in offered:
            raise InputError(f"extras: {unknown('extra', extra, offered)}")


def order_extras(catalog: Catalog) -> list[str]:
    tables = (series.table("extras") for series in all_series(catalog))
    return list(dict.fromkeys(row["extra"] for found in tables if found for row in found.table))
