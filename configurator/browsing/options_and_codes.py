"""`options` and `codes`: what a partial code can still become."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING

import attrs

from configurator.errors import InputError
from configurator.model.catalog import Catalog
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.order_codes.partial_codes import Partial, read_partial, why_impossible
from configurator.solve.listing import texts
from configurator.solve.space import Space, space_of

if TYPE_CHECKING:
    from configurator.duties.loading import DutySource

_MAX_POSITION = 2**63 - 1


@attrs.frozen
class Options:
    count: int
    # Each field's values that lead to a valid code. An empty value means "left out".
    options: Mapping[str, tuple[str, ...]]
    # The fields that the partial code pins.
    fields: Mapping[str, str]
    # Why no code is left, if none is.
    notes: tuple[str, ...] = ()


def options(
    partial: str = "",
    *,
    duty: "DutySource | None" = None,
    include_unconfirmed: bool = False,
    catalog: CatalogSource = None,
) -> Options:
    """The values that each field can still take, and the number of codes left."""
    loaded = catalog_of(catalog)
    partials = read_partial(loaded, partial)
    spaces = list(_spaces(loaded, partials, duty, include_unconfirmed, named=bool(partial.strip())))
    count = sum(space.count for _, space in spaces)
    live = sorted({series for series, _ in spaces}, key=lambda series: series.name)
    values: dict[str, tuple[str, ...]] = {}
    if len(partials) > 1:
        values["series"] = tuple(series.name for series in live)
    if len(spaces) == 1:
        values |= spaces[0][1].values
    elif len(partials) == 1 or len({series.template.fields for series in live}) == 1:
        values |= _merged(live, spaces)
    pins = {"series": partials[0].series.name} if len(partials) == 1 else {}
    notes = [] if count else _why_none(partials, duty is not None)
    return Options(count, values, {**pins, **partials[0].pins}, tuple(notes))


def codes(
    partial: str = "",
    *,
    limit: int | None = None,
    offset: int = 0,
    duty: "DutySource | None" = None,
    include_unconfirmed: bool = False,
    catalog: CatalogSource = None,
) -> Iterator[str]:
    """Every valid code that completes `partial`, made as it is asked for."""
    if offset < 0 or (limit or 0) < 0:
        raise InputError("limit and offset cannot be negative")
    loaded = catalog_of(catalog)
    partials = read_partial(loaded, partial)
    spaces = _spaces(loaded, partials, duty, include_unconfirmed, named=bool(partial.strip()))
    every = chain.from_iterable(_listings(spaces, offset))
    return every if limit is None else islice(every, min(limit, _MAX_POSITION))


def _listings(spaces: Iterator[tuple[Series, Space]], skip: int) -> Iterator[Iterator[str]]:
    for series, space in spaces:
        template = series.template
        yield texts(space, template.head, template.piece, template.tail, skip)
        skip = max(0, skip - space.count)


def _spaces(
    catalog: Catalog,
    partials: Sequence[Partial],
    duty: "DutySource | None",
    unconfirmed: bool,
    *,
    named: bool,
) -> Iterator[tuple[Series, Space]]:
    if duty is None:
        found = ((series, space_of(series, unconfirmed).pinned(pins)) for series, pins in partials)
        return (pair for pair in found if pair[1])
    from configurator.duties.loading import load_duty
    from configurator.sizing.sizer import Sizer

    sizer = Sizer(catalog, load_duty(duty, catalog=catalog))
    in_scope = list(sizer.series_in_scope())

    def carrying(series: Series, pins: Mapping[str, str]) -> Iterator[tuple[Series, Space]]:
        asked = {field: [value] for field, value in pins.items()}
        asked |= {"series": [series.name]} if named and len(partials) == 1 else {}
        allowed = sizer.offered(series, asked=asked) if series in in_scope else None
        for candidate in () if allowed is None else sizer.candidates_in(series, allowed):
            if space := candidate.space(unconfirmed):
                yield series, space

    return chain.from_iterable(carrying(*partial) for partial in partials)


def _merged(
    live: Sequence[Series], spaces: Sequence[tuple[Series, Space]]
) -> dict[str, tuple[str, ...]]:
    merged = {}
    for name in live[0].fields if live else ():
        found = {value for _, space in spaces for value in space.values[name]}
        every = dict.fromkeys(value for series in live for value in series.fields[name].values)
        values = [value for value in every if value in found]
        numeric = len(live) > 1 and all(value.replace(".", "", 1).isdecimal() for value in values)
        merged[name] = tuple(sorted(values, key=float) if numeric else values)
    return merged


def _why_none(partials: Sequence[Partial], with_duty: bool) -> list[str]:
    if with_duty and any(space_of(series, False).pinned(pins) for series, pins in partials):
        return ["No such code carries the duty; select says why"]
    return [reason for series, pins in partials[:3] for reason in why_impossible(series, pins)]
