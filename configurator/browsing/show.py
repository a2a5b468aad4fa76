"""`show` and `configure`: what a code's fields mean, and what else they could be."""

from collections.abc import Mapping
from decimal import Decimal

import attrs

from configurator.browsing.figures import Figure, FigureTable, figures_of, meaning
from configurator.errors import InputError, unknown
from configurator.files.sources import CatalogSource, PriceSource, catalog_of, tariff_of
from configurator.model.catalog import Catalog, headings, series_named
from configurator.model.series import Series
from configurator.model.template import ABSENT, OPEN
from configurator.order_codes.completion import choices_left
from configurator.order_codes.partial_codes import clashing, why_impossible
from configurator.order_codes.problems import Problem, describe, remarks
from configurator.pricing.cheapest import cheapest_code
from configurator.pricing.tariff import basis, itemise, total
from configurator.solve.space import space_of
from configurator.validation.validator import validate
from configurator.validation.verdict import INVALID, Verdict


@attrs.frozen
class SeriesInfo:
    name: str
    maker: str
    title: str


@attrs.frozen
class CodePart:
    """A piece of a code's text; `field` is `None` for the text between the fields."""

    text: str
    field: str | None


@attrs.frozen
class FieldMeaning:
    field: str
    label: str
    value: str
    meaning: str


@attrs.frozen
class Description:
    input: str
    status: str
    code: str | None
    fields: Mapping[str, str]
    series: SeriesInfo | None
    meanings: tuple[FieldMeaning, ...]
    figures: tuple[Figure, ...]
    tables: tuple[FigureTable, ...]
    # The order extras that this code can have, and what each is.
    extras: Mapping[str, str]
    missing: Mapping[str, tuple[str, ...]]
    problems: tuple[Problem, ...]
    notes: tuple[str, ...]


@attrs.frozen
class Choice:
    """An empty `value` means "left out"."""

    value: str
    meaning: str
    possible: bool
    # Why it is not possible.
    reason: str


@attrs.frozen
class FieldChoices:
    field: str
    label: str
    chosen: str | None
    # Each is judged against the other fields' chosen values.
    choices: tuple[Choice, ...]


@attrs.frozen
class Configuration:
    series: SeriesInfo
    # With `?` for the fields that are still open.
    code: str
    complete: bool
    count: int
    fields: tuple[FieldChoices, ...]
    # Of the code if it is complete; otherwise of its cheapest completion.
    cost: Decimal | None
    cost_basis: str
    currency: str | None
    figures: tuple[Figure, ...]
    notes: tuple[str, ...]


def list_series(*, catalog: CatalogSource = None) -> list[SeriesInfo]:
    """Every series, with its maker and what it is."""
    loaded = catalog_of(catalog)
    return [_info(loaded, name) for name in loaded.names]


def show(code: str, *, catalog: CatalogSource = None) -> Description:
    """What each field of a whole or partial code means, with the figures that it settles."""
    loaded = catalog_of(catalog)
    verdict = validate(code, suggest=False, catalog=loaded)
    empty = Description(
        code, verdict.status, verdict.code, verdict.fields, None, (), (), (), {},
        verdict.missing, verdict.problems, verdict.notes,
    )  # fmt: skip
    if "series" not in verdict.fields or verdict.status == INVALID:
        return empty
    series, values = values_of(loaded, verdict)
    figures, tables, notes = figures_of(series, values)
    return attrs.evolve(
        empty,
        series=_info(loaded, series.name),
        meanings=tuple(
            FieldMeaning(name, series.fields[name].label, value, meaning(series, name, values))
            for name, value in values.items()
            if value
        ),
        figures=tuple(figures),
        tables=tuple(t for t in tables if t.name != "limiter settings" or values.get("limiter")),
        extras=_extras(loaded, series, values) if verdict.code else {},
        notes=tuple(dict.fromkeys([*verdict.notes, *notes])),
    )


def values_of(catalog: Catalog, verdict: Verdict) -> tuple[Series, dict[str, str]]:
    """The series and field values of a verdict that names a series."""
    series = series_named(catalog, verdict.fields["series"])
    known = [name for name in series.fields if verdict.code or name in verdict.fields]
    return series, {name: verdict.fields.get(name, ABSENT) for name in known}


def code_parts(fields: Mapping[str, str], *, catalog: CatalogSource = None) -> list[CodePart]:
    """A result's `fields` as the pieces of their code, for marking one of them."""
    if "series" not in fields:
        return []
    series = series_named(catalog_of(catalog), fields["series"])
    parts = [CodePart(series.template.head, None)]
    for name in series.fields:
        if value := fields.get(name, ABSENT if name in series.optional else OPEN):
            parts += [CodePart(series.template.leads[name], None), CodePart(value, name)]
    return [*parts, CodePart(series.template.tail, None)]


def configure(
    series: str,
    chosen: Mapping[str, str] | None = None,
    *,
    prices: PriceSource = None,
    include_unconfirmed: bool = False,
    catalog: CatalogSource = None,
) -> Configuration:
    """One step of building a code: every value of every field, possible or not, and why."""
    loaded = catalog_of(catalog)
    found, tariff = series_named(loaded, series), tariff_of(prices, loaded)
    pins = _checked_pins(found, chosen or {})
    space = space_of(found, include_unconfirmed).pinned(pins)
    values = {name: left[0] for name, left in space.values.items() if len(left) == 1} | pins
    complete = bool(space) and not choices_left(found, values, space)
    if complete:
        settled = dict.fromkeys(found.optional, ABSENT) | values
        complete = bool(space.pinned(settled))
        values = settled if complete else values
    cost, notes = None, [found.heading.note]
    if space:
        cheapest = cheapest_code(found, [space.pinned(values)], tariff)
        cost = total(itemise(tariff, found, cheapest))
        doubts, inferred = remarks(found, values)
        notes += [*(f"Unconfirmed: {doubt.message}" for doubt in doubts), *inferred]
    else:
        notes += why_impossible(found, pins)
    return Configuration(
        series=_info(loaded, found.name),
        code=found.write(values),
        complete=complete,
        count=space.count,
        fields=tuple(_choices(found, name, pins, include_unconfirmed) for name in found.fields),
        cost=cost,
        cost_basis=basis(tariff),
        currency=tariff.currency,
        figures=tuple(figures_of(found, values)[0]) if space else (),
        notes=tuple(filter(None, notes)),
    )


def _checked_pins(series: Series, chosen: Mapping[str, str]) -> dict[str, str]:
    for name, value in chosen.items():
        if name not in series.fields:
            raise InputError(f"{series.name}: {unknown('field', name, series.fields)}")
        if value not in series.fields[name].values:
            made = filter(None, series.fields[name].values)
            raise InputError(f"{series.name}: {unknown(series.fields[name].label, value, made)}")
    return {name: chosen[name] for name in series.fields if name in chosen}


def _choices(series: Series, name: str, pins: Mapping[str, str], unconfirmed: bool) -> FieldChoices:
    others = {field: value for field, value in pins.items() if field != name}
    left = space_of(series, unconfirmed).pinned(others).values[name]
    choices = []
    for value in series.fields[name].values:
        wanted = {**others, name: value}
        reason = "" if value in left else _obstacle(series, name, wanted)
        words = meaning(series, name, {name: value} if reason else wanted)
        choices.append(Choice(value, words, not reason, reason))
    return FieldChoices(name, series.fields[name].label, pins.get(name), tuple(choices))


def _obstacle(series: Series, name: str, wanted: Mapping[str, str]) -> str:
    everything = space_of(series, True)
    if everything.pinned(wanted):
        return "Unconfirmed: needs the maker's word"
    clash = clashing(everything, {name: wanted[name], **wanted})
    against = {field: value for field, value in clash.items() if field != name}
    return f"Not made with {describe(series, against)}" if against else "Not made"


def _info(catalog: Catalog, name: str) -> SeriesInfo:
    heading = headings(catalog)[name]
    return SeriesInfo(heading.name, heading.maker, heading.title)


def _extras(catalog: Catalog, series: Series, values: Mapping[str, str]) -> dict[str, str]:
    from configurator.sizing.checks.general import extra_obstacle, extra_row
    from configurator.sizing.sizer import bare_case

    case = bare_case(catalog, series, values)
    names = dict.fromkeys(row["extra"] for row in case.rows("extras")) if case else {}
    rows = {n: extra_row(case, n) for n in names if case and not extra_obstacle(case, n)}
    return {name: row["meaning"] for name, row in rows.items() if row}
