"""The field values that a duty's `[require]` and the series asked for hold a search to."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from configurator.errors import InputError, join_words, unknown
from configurator.model.catalog import Catalog, all_series, headings, series_named
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.order_codes.partial_codes import field_names
from configurator.order_codes.reading.reader import read_value


class FieldDemand(NamedTuple):
    """One field held to some values, which each series intervals in its own way."""

    name: str
    field: str
    text: str
    # A series that is not here cannot meet it.
    values: Mapping[str, Collection[str]]


def series_demand(catalog: Catalog, names: Iterable[str], name: str) -> FieldDemand:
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
    return FieldDemand(name, "series", f"series {join_words(list(chosen))}", chosen)


def field_demands(catalog: Catalog, require: Mapping[str, Sequence[str]]) -> list[FieldDemand]:
    """The demands of a duty's `[require]`. A field or value that no series has is an error."""
    demands = []
    for field, texts in require.items():
        try:
            if field == "series":
                demands.append(series_demand(catalog, texts, "require.series"))
            else:
                demands.append(_field_demand(all_series(catalog), field, texts))
        except InputError as error:
            raise InputError(f"require.{field}: {error}") from None
    return demands


def _field_demand(everything: Sequence[Series], field: str, texts: Sequence[str]) -> FieldDemand:
    spelled = {s: name for s in everything for name in s.fields if name.lower() == field}
    if not spelled:
        raise InputError(unknown("field", field, field_names(everything)))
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
    return FieldDemand(f"require.{field}", name, text, values)
