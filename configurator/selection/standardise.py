"""`standardise`: the cheapest set of gearbox types for many duties."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from itertools import islice
from typing import NamedTuple

import attrs

from configurator.duties.duty import Duty
from configurator.duties.loading import DutySource
from configurator.duties.motors.lists import MotorSource, load_motors
from configurator.duties.spreadsheets import MAX_DUTIES, UnreadDuty, duties_in
from configurator.errors import InputError, LimitError
from configurator.files.amounts import MAX_AMOUNT
from configurator.files.sources import FileContent
from configurator.files.text import MAX_FILE_BYTES
from configurator.model.catalog import Catalog
from configurator.model.loading import CatalogSource, catalog_of
from configurator.pricing.cheapest import first_cheapest
from configurator.pricing.loading import PriceSource, tariff_of
from configurator.pricing.tariff import Tariff, basis, money, price_doubts
from configurator.selection.ranking import Offer, alternative, offers_for
from configurator.sizing.sizer import Gearbox, Sizer
from configurator.solve.covering_curve import trade_off
from configurator.statuses import CodeStatus, SearchStatus


@attrs.frozen
class Assignment:
    duty: str
    code: str
    # The gearbox: a series, size, stage count and ratio.
    type: str
    status: CodeStatus
    quantity: int
    unit_cost: Decimal
    cost: Decimal
    open: Mapping[str, tuple[str, ...]]
    warnings: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()
    _line: str = attrs.field(default="", repr=False, eq=False)

    @property
    def line(self) -> str:
        """What to order, as `validate` reads it: the code with its extras and motor."""
        return self._line or self.code


@attrs.frozen
class CurvePoint:
    """The cheapest plan found with this many types, their stocking included."""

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
    status: SearchStatus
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


class _SizedDuty(NamedTuple):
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
    motors: MotorSource = None,
    include_unconfirmed: bool = False,
    progress: Callable[[int], None] | None = None,
    catalog: CatalogSource = None,
    max_duties: int = MAX_DUTIES,
    max_bytes: int = MAX_FILE_BYTES,
) -> Plan:
    """Choose gearbox types for all the duties: duty files, mappings, or spreadsheets of duties.

    `time_limit` is the solver's, in seconds. `progress` is called with the number of duties sized.
    More than `max_duties`, or a spreadsheet that unpacks to more than `max_bytes`, is refused.
    """
    stocking = _checked_settings(max_types, type_cost, time_limit)
    loaded = catalog_of(catalog)
    tariff = tariff_of(prices, loaded)
    demands, unserved, unpriced = [], [], set[Gearbox]()
    notes: list[str] = []
    most = min(max_duties, MAX_DUTIES)
    read = _read(duties, loaded, motors and load_motors(motors), notes, most, max_bytes)
    for done, duty in enumerate(read, 1):
        if isinstance(duty, UnreadDuty):
            unserved.append(Unserved(*duty, read=False))
            continue
        sizer = Sizer(loaded, duty, series)
        offers, hidden = offers_for(sizer, tariff, include_unconfirmed)
        unpriced.update(offer.candidate.gearbox for offer in offers if not offer.priced)
        if priced := {offer.candidate.gearbox: offer for offer in offers if offer.priced}:
            # A fresh sizer, as the used one holds every check that it made.
            demands.append(_SizedDuty(sizer.for_duty(duty), priced))
        else:
            unserved.append(
                Unserved(duty.name, _why_unserved(sizer, offers, hidden, include_unconfirmed))
            )
        if progress:
            progress(done)
    left_out = [f"Gearboxes that would serve but have no price are left out: {len(unpriced):,}."]
    empty = Plan(
        status=SearchStatus.INFEASIBLE,
        cost=None,
        types=0,
        assignments=(),
        unserved=tuple(unserved),
        curve=(),
        bound=None,
        gap=None,
        type_cost=money(stocking),
        cost_basis=basis(tariff),
        currency=tariff.currency,
        notes=(*price_doubts(tariff), *(left_out if unpriced else ()), *notes, *tariff.notes),
    )
    return _solved(empty, demands, tariff, max_types, stocking, time_limit) if demands else empty


def _checked_settings(max_types: int | None, type_cost: object, time_limit: float) -> int:
    """The cost of a type, in cents."""
    if max_types is not None and not 0 < max_types < 10**9:
        raise InputError("the most types must be at least 1, and less than a billion")
    if not 0 < time_limit <= 86_400:
        raise InputError("the time limit must be above 0 and at most 86,400 s")
    try:
        cost = Decimal(str(type_cost))
        if 0 <= cost <= MAX_AMOUNT and cost == round(cost, 2):
            return int(cost.scaleb(2))
    except InvalidOperation:
        pass
    raise InputError(f"the cost of a type must be from 0 to {MAX_AMOUNT:,}, in whole cents")


def _read(
    sources: "DutySource | Iterable[DutySource]",
    catalog: Catalog,
    motors: MotorSource,
    notes: list[str],
    most: int,
    max_bytes: int,
) -> list[Duty | UnreadDuty]:
    single = isinstance(sources, str | os.PathLike | Mapping | Duty | FileContent)
    listed: list[DutySource] = [sources] if single else list(sources)  # type: ignore[list-item, arg-type]
    duties: list[Duty | UnreadDuty] = []
    for source in listed:
        try:
            duties.extend(islice(duties_in(source, catalog, motors, notes, max_bytes), most + 1))
        except LimitError:
            raise
        except InputError as error:
            name = source.name if isinstance(source, FileContent) else str(source)
            duties.append(UnreadDuty(name, "; ".join(error.causes)))
        if len(duties) > most:
            raise LimitError(f"more than the limit of {most:,} duties")
    if all(isinstance(duty, UnreadDuty) for duty in duties):
        reasons = dict.fromkeys(duty.reason for duty in duties if isinstance(duty, UnreadDuty))
        raise InputError(*reasons or ["no duties are given"])
    return duties


def _why_unserved(sizer: Sizer, offers: Sequence[Offer], hidden: int, unconfirmed: bool) -> str:
    from configurator.selection.nothing_fits.explanation import conflicts

    if offers:
        return f"No gearbox that carries it has a price ({len(offers)} found)."
    further = f" Unconfirmed gearboxes that may fit: {hidden}." if hidden else ""
    return next(conflicts(sizer, unconfirmed)).message + further


def _solved(
    plan: Plan,
    demands: Sequence[_SizedDuty],
    tariff: Tariff,
    most: int | None,
    stocking: int,
    seconds: float,
) -> Plan:
    types = sorted(
        {gearbox for demand in demands for gearbox in demand.offers}, key=lambda g: g.name
    )
    number = {gearbox: index for index, gearbox in enumerate(types)}
    costs = [
        {number[g]: offer.cents * demand.sizer.duty.quantity for g, offer in demand.offers.items()}
        for demand in demands
    ]
    best, covers, least = trade_off(costs, most, stocking, seconds)
    curve = tuple(CurvePoint(c.size, money(c.cost + stocking * c.size), c.optimal) for c in covers)
    if best is None:
        proved = most is not None and most < least
        note = (
            f"These duties need at least {least} types, not {most}."
            if proved
            else f"No plan within {most} types was found in time; the best has {covers[0].size}."
        )
        status = SearchStatus.INFEASIBLE if proved else SearchStatus.UNKNOWN
        return attrs.evolve(plan, status=status, curve=curve, notes=(note, *plan.notes))
    chosen = zip(demands, best.sources, strict=True)
    return attrs.evolve(
        plan,
        status=SearchStatus.OPTIMAL if best.optimal else SearchStatus.FEASIBLE,
        cost=money(best.cost),
        types=best.size,
        assignments=tuple(_assignment(demand, types[source], tariff) for demand, source in chosen),
        curve=curve,
        bound=money(best.bound),
        gap=(best.cost - best.bound) / (best.cost or 1),
    )


def _assignment(demand: _SizedDuty, gearbox: Gearbox, tariff: Tariff) -> Assignment:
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
        found.warnings,
        found.extras,
        found.line,
    )
