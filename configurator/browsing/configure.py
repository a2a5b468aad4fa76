"""`configure`: one step of building a code."""

from collections.abc import Mapping
from decimal import Decimal

import attrs

from configurator.browsing.figures import Figure, figures_of, meaning
from configurator.browsing.ratings import Rating, ratings_of
from configurator.browsing.series_list import SeriesInfo, series_info
from configurator.errors import InputError, unknown
from configurator.model.catalog import series_named
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.model.series_tables import loose
from configurator.model.template import ABSENT
from configurator.order_codes.completion import choices_left, standard_value
from configurator.order_codes.partial_codes import clashing, why_impossible
from configurator.order_codes.problems import broken_rules, describe, remarks
from configurator.pricing.cheapest import cheapest_code
from configurator.pricing.loading import PriceSource, tariff_of
from configurator.pricing.tariff import basis, itemise, price_doubts, total
from configurator.solve.space import space_of


@attrs.frozen
class Choice:
    """An empty `value` means "left out"."""

    value: str
    meaning: str
    possible: bool
    # Why it is not possible.
    reason: str
    # What the maker supplies unless told otherwise.
    standard: bool = False


@attrs.frozen
class FieldChoices:
    field: str
    label: str
    chosen: str | None
    # Each is judged against the other fields' chosen values.
    choices: tuple[Choice, ...]
    # Of a free figure: its lowest value, its highest, and the step between them.
    range: tuple[str, str, str] | None = None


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
    ratings: tuple[Rating, ...] = ()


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
    cost, notes = None, [found.heading.note, *price_doubts(tariff)]
    if space:
        cheapest = cheapest_code(found, [space.pinned(values)], tariff)
        cost = total(itemise(tariff, found, cheapest))
        doubts, inferred = remarks(found, values)
        notes += [*(f"Unconfirmed: {doubt.message}" for doubt in doubts), *inferred]
    else:
        notes += why_impossible(found, pins)
    figures = figures_of(found, values)[0] if space else []
    return Configuration(
        series=series_info(loaded, found.name),
        code=found.write(values),
        complete=complete,
        count=space.count,
        fields=tuple(_choices(found, name, pins, include_unconfirmed) for name in found.fields),
        cost=cost,
        cost_basis=basis(tariff),
        currency=tariff.currency,
        figures=tuple(figures),
        notes=tuple(filter(None, notes)),
        ratings=ratings_of(found, values, figures) if space else (),
    )


def _checked_pins(series: Series, chosen: Mapping[str, str]) -> dict[str, str]:
    pins = {}
    for name, value in chosen.items():
        if name not in series.fields:
            raise InputError(f"{series.name}: {unknown('field', name, series.fields)}")
        field = series.fields[name]
        pins[name] = loose(value) if field.range else value
        if pins[name] in field.values:
            continue
        if field.range:
            raise InputError(broken_rules(series, {name: value})[0].message)
        raise InputError(
            f"{series.name}: {unknown(field.label, value, filter(None, field.values))}"
        )
    return {name: pins[name] for name in series.fields if name in pins}


def _choices(series: Series, name: str, pins: Mapping[str, str], unconfirmed: bool) -> FieldChoices:
    others = {field: value for field, value in pins.items() if field != name}
    still_open = space_of(series, unconfirmed).pinned(others).values
    left, standard = set(still_open[name]), standard_value(series, name, still_open)
    field, choices = series.fields[name], []
    for value in field.values:
        wanted = {**others, name: value}
        if value in left:
            reason = ""
        elif field.range and value != pins.get(name):  # too many to trace each one's cause
            reason = "Not possible with the other choices"
        else:
            reason = _obstacle(series, name, wanted)
        words = meaning(series, name, {name: value} if reason else wanted)
        choices.append(Choice(value, words, not reason, reason, value == standard))
    span = field.range and (field.range.lowest, field.range.highest, field.range.step)
    return FieldChoices(name, field.label, pins.get(name), tuple(choices), span)


def _obstacle(series: Series, name: str, wanted: Mapping[str, str]) -> str:
    everything = space_of(series, True)
    if everything.pinned(wanted):
        return "Unconfirmed: needs the maker's word"
    clash = clashing(everything, {name: wanted[name], **wanted})
    against = {field: value for field, value in clash.items() if field != name}
    return f"Not made with {describe(series, against)}" if against else "Not made"
