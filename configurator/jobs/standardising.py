"""`standardise`: the cheapest set of gearbox types for many duties."""

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

import attrs

from configurator.errors import InputError, LimitError
from configurator.jobs.costing import first_cheapest
from configurator.jobs.duty_files import MAX_DUTIES, UnreadDuty, duties_in
from configurator.jobs.inputs import (
    CatalogSource,
    DutySource,
    FileContent,
    FileSource,
    PriceSource,
    catalog_of,
    tariff_of,
)
from configurator.jobs.ranking import Offer, alternative
from configurator.jobs.selecting import offers_for
from configurator.jobs.sizer import Gearbox, Sizer
from configurator.model.catalog import Catalog
from configurator.pricing.amounts import MAX_AMOUNT
from configurator.pricing.tariff import Tariff, basis, money
from configurator.sizing.duty import Duty
from configurator.solve.covering import Cover, Covering

_CURVE_POINTS = 12
# The share of the time limit for finding the fewest types; the plan gets the rest, and the
# curve whatever the plan leaves.
_FEWEST_SHARE = 0.3


@attrs.frozen
class Assignment:
    duty: str
    code: str
    # The gearbox: a series, size, stage count and ratio.
    type: str
    status: str
    quantity: int
    unit_cost: Decimal
    cost: Decimal
    open: Mapping[str, tuple[str, ...]]


@attrs.frozen
class CurvePoint:
    """The least cost found with at most this many types."""

    types: int
    cost: Decimal
    optimal: bool


@attrs.frozen
class Unserved:
    duty: str
    reason: str
    # `False` if the duty itself could not be read.
    read: bool = True


@attrs.frozen
class Plan:
    # `optimal` only with proof; `feasible` when time ran out first; `unknown` when it ran out
    # before any plan within `max_types` was found; or `infeasible`.
    status: str
    # With the cost of stocking the types.
    cost: Decimal | None
    types: int
    assignments: tuple[Assignment, ...]
    unserved: tuple[Unserved, ...]
    curve: tuple[CurvePoint, ...]
    # No plan costs less than `bound`; `gap` is (cost − bound) / cost.
    bound: Decimal | None
    gap: float | None
    type_cost: Decimal
    cost_basis: str
    currency: str | None
    notes: tuple[str, ...]


class _Demand(NamedTuple):
    sizer: Sizer
    offers: Mapping[Gearbox, Offer]


def standardise(
    duties: "DutySource | Iterable[DutySource]",
    *,
    max_types: int | None = None,
    type_cost: float | Decimal | str = 0,
    series: str | Sequence[str] = (),
    time_limit: float = 60,
    prices: PriceSource = None,
    motors: FileSource | None = None,
    include_unconfirmed: bool = False,
    progress: Callable[[int], None] | None = None,
    catalog: CatalogSource = None,
) -> Plan:
    """Choose gearbox types for all the duties: duty files, mappings, or spreadsheets of duties.

    `time_limit` is the solver's, in seconds. `progress` is called with the number of duties sized.
    """
    stocking = _checked_settings(max_types, type_cost, time_limit)
    loaded = catalog_of(catalog)
    tariff, names = tariff_of(prices, loaded), [series] if isinstance(series, str) else series
    demands, unserved = [], []
    for done, duty in enumerate(_read(duties, loaded, motors), 1):
        if isinstance(duty, UnreadDuty):
            unserved.append(Unserved(*duty, read=False))
            continue
        sizer = Sizer(loaded, duty, names)
        offers, hidden = offers_for(sizer, tariff, include_unconfirmed)
        if priced := {offer.candidate.gearbox: offer for offer in offers if offer.priced}:
            demands.append(_Demand(sizer, priced))
        else:
            unserved.append(
                Unserved(duty.name, _why_unserved(sizer, offers, hidden, include_unconfirmed))
            )
        if progress:
            progress(done)
    empty = Plan(
        "infeasible", None, 0, (), tuple(unserved), (), None, None,
        money(stocking), basis(tariff), tariff.currency, tariff.notes,
    )  # fmt: skip
    return _solved(empty, demands, tariff, max_types, stocking, time_limit) if demands else empty


def _checked_settings(max_types: int | None, type_cost: object, time_limit: float) -> int:
    """The cost of a type, in cents."""
    if max_types is not None and not 0 < max_types < 10**9:
        raise InputError("the most types must be at least 1, and less than a billion")
    if not 0 < time_limit <= 86_400:
        raise InputError("the time limit must be above 0 and at most 86,400 s")
    try:
        cost = Decimal(str(type_cost))
        if 0 <= cost <= MAX_AMOUNT:
            return int(cost.scaleb(2).to_integral_value())
    except InvalidOperation:
        pass
    raise InputError(f"the cost of a type must be from 0 to {MAX_AMOUNT:,}")


def _read(
    sources: "DutySource | Iterable[DutySource]", catalog: Catalog, motors: FileSource | None
) -> list[Duty | UnreadDuty]:
    single = isinstance(sources, str | os.PathLike | Mapping | Duty | FileContent)
    listed: list[DutySource] = [sources] if single else list(sources)  # type: ignore[list-item, arg-type]
    duties = [
        duty for source in listed[: MAX_DUTIES + 1] for duty in duties_in(source, catalog, motors)
    ]
    if len(duties) > MAX_DUTIES:
        raise LimitError(f"more than the limit of {MAX_DUTIES:,} duties")
    if all(isinstance(duty, UnreadDuty) for duty in duties):
        raise InputError(
            *[d.reason for d in duties if isinstance(d, UnreadDuty)] or ["no duties are given"]
        )
    return duties


def _why_unserved(sizer: Sizer, offers: Sequence[Offer], hidden: int, unconfirmed: bool) -> str:
    from configurator.jobs.explaining import conflict

    if offers:
        return f"None of the {len(offers)} gearboxes that carry it has a price."
    further = f" {hidden} unconfirmed may fit." if hidden else ""
    return conflict(sizer, unconfirmed).message + further


def _solved(
    plan: Plan,
    demands: Sequence[_Demand],
    tariff: Tariff,
    most: int | None,
    stocking: int,
    seconds: float,
) -> Plan:
    types = sorted(
        {gearbox for demand in demands for gearbox in demand.offers}, key=lambda g: g.name
    )
    number = {gearbox: index for index, gearbox in enumerate(types)}
    covering = Covering(
        [
            {
                number[g]: offer.cents * demand.sizer.duty.quantity
                for g, offer in demand.offers.items()
            }
            for demand in demands
        ]
    )
    deadline = time.monotonic() + seconds
    fewest, least = covering.fewest(seconds * _FEWEST_SHARE)
    free = covering.each_its_cheapest()
    best = None
    if most is None or most >= _size(fewest):
        start = free if most is None or most >= _size(free) else fewest
        best = covering.cheapest(start, most, stocking, deadline - time.monotonic())
    curve = tuple(_curve(covering, fewest, free, best, stocking, deadline))
    if best is None:
        proved = most is not None and most < least
        needed = (
            f"at least {least}" if proved else f"{_size(fewest)} in the best plan found in time"
        )
        note = f"These duties need more than {most} types: {needed}."
        return attrs.evolve(
            plan,
            status="infeasible" if proved else "unknown",
            curve=curve,
            notes=(note, *plan.notes),
        )
    chosen = zip(demands, best.sources, strict=True)
    return attrs.evolve(
        plan,
        status="optimal" if best.bound >= best.cost else "feasible",
        cost=money(best.cost),
        types=_size(best),
        assignments=tuple(_assignment(demand, types[source], tariff) for demand, source in chosen),
        curve=curve,
        bound=money(min(best.bound, best.cost)),
        gap=max(0, best.cost - best.bound) / (best.cost or 1),
    )


def _size(cover: Cover) -> int:
    return len(set(cover.sources))


def _curve(
    covering: Covering,
    fewest: Cover,
    free: Cover,
    best: Cover | None,
    stocking: int,
    deadline: float,
) -> Iterator[CurvePoint]:
    """From the fewest types up to where more types save nothing on the gearboxes."""
    low, high = _size(fewest), _size(free)
    steps = min(high - low, _CURVE_POINTS - 1)
    counts = {low + round(step * (high - low) / max(steps, 1)) for step in range(steps + 1)}
    known = [free, fewest, *([covering.served_from(best.sources, 0, free.cost)] if best else [])]
    pending = sorted(counts | {_size(best or fewest)})
    for done, count in enumerate(pending):
        start = min((cover for cover in known if _size(cover) <= count), key=lambda c: c.cost)
        seconds = 2 * (deadline - time.monotonic()) / (len(pending) - done + 1)
        cover = covering.cheapest(start, count, 0, seconds)
        known.append(cover)
        if (
            _size(cover) == count
            or count in (low, _size(best or fewest))
            or cover.cost < start.cost
        ):
            yield CurvePoint(
                count, money(cover.cost + stocking * _size(cover)), cover.bound >= cover.cost
            )
        if cover.cost == free.cost:
            return


def _assignment(demand: _Demand, gearbox: Gearbox, tariff: Tariff) -> Assignment:
    offer, duty = demand.offers[gearbox], demand.sizer.duty
    values = first_cheapest(gearbox.series, offer.regions)
    found = alternative(demand.sizer, gearbox.series, values, offer.space, tariff)
    unit = money(offer.cents)
    return Assignment(
        duty.name,
        found.code,
        gearbox.name,
        found.status,
        duty.quantity,
        unit,
        unit * duty.quantity,
        found.open,
    )
