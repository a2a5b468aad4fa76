"""`select`: the cheapest gearboxes that carry a duty."""

from collections.abc import Iterator, Sequence
from itertools import islice

from configurator.duties.loading import DutySource, load_duty
from configurator.duties.motors.lists import MotorSource, load_motors
from configurator.errors import InputError, join_words
from configurator.model.loading import CatalogSource, catalog_of
from configurator.pricing.loading import PriceSource, tariff_of
from configurator.pricing.tariff import Tariff, basis, money, price_doubts
from configurator.selection.helpful_extras import spelled_extras, with_remedies
from configurator.selection.ranking import Offer, alternative, offers_for, ranked
from configurator.selection.results import Selection
from configurator.sizing.sizer import Sizer
from configurator.statuses import SearchStatus


def select(
    duty: DutySource,
    *,
    series: str | Sequence[str] = (),
    top: int | None = 5,
    prices: PriceSource = None,
    include_unconfirmed: bool = False,
    choose_motor: bool = False,
    motors: MotorSource = None,
    catalog: CatalogSource = None,
) -> Selection:
    """The `top` cheapest gearboxes that carry the duty; all of them for `top=None`.

    With `choose_motor` they are pairs of gearbox and motor, from `motors` or the built-in list.
    """
    check_top(top)
    loaded = catalog_of(catalog)
    own = None if motors is None else load_motors(motors)
    duty = load_duty(duty, motors=own, catalog=loaded, choose_motor=choose_motor)
    if choose_motor:
        from configurator.selection.motor_pairs import cheapest_pairs

        sizer, tariff = Sizer(loaded, duty, series), tariff_of(prices, loaded)
        return cheapest_pairs(sizer, own, tariff, top, include_unconfirmed)
    sizer, tariff = (
        Sizer(loaded, duty, series),
        tariff_of(prices, loaded),
    )
    offers, hidden = offers_for(sizer, tariff, include_unconfirmed)
    best = islice(ranked(sizer, offers, by_listing=top is None), top)
    alternatives = [alternative(sizer, o.candidate.series, v, o.space, tariff) for o, v in best]
    notes = list(_unsized(sizer))
    blockers = []
    if offers:
        notes += _cheaper_with_extras(sizer, offers, tariff, include_unconfirmed)
    else:
        from configurator.selection.nothing_fits.explanation import explain

        blockers = explain(sizer, hidden, include_unconfirmed)
    return Selection(
        status=SearchStatus.OPTIMAL if offers else SearchStatus.INFEASIBLE,
        cost_basis=basis(tariff),
        currency=tariff.currency,
        duty=sizer.duty,
        alternatives=tuple(alternatives),
        blockers=tuple(blockers),
        feasible=len(offers),
        hidden_unconfirmed=hidden,
        notes=(*notes, *tariff.notes),
        warnings=(*duty.warnings, *price_doubts(tariff)),
    )


def check_top(top: int | None) -> None:
    if top is not None and not 0 < top < 10**9:
        raise InputError("top must be at least 1, and less than a billion")


def _unsized(sizer: Sizer) -> Iterator[str]:
    names = [series.name for series in sizer.series_in_scope() if not sizer.examiner(series)]
    if names:
        yield f"Not sized, for want of a ratio or a rated_torque: {join_words(names, 'and')}."


def _cheaper_with_extras(
    sizer: Sizer, offers: list[Offer], tariff: Tariff, unconfirmed: bool
) -> Iterator[str]:
    best = min((not offer.priced, offer.cents) for offer in offers)
    for added, other in with_remedies(sizer):
        found = offers_for(other, tariff, unconfirmed)[0]
        for offer, values in islice(ranked(other, found), 1):
            if not offer.priced or (False, offer.cents) < best:
                names = spelled_extras(added)
                kind = "an order extra" if len(added) == 1 else "order extras"
                cost = f"for {money(offer.cents)}" if offer.priced else "(not priced)"
                listed = ", ".join(f'"{extra}"' for extra in other.duty.extras)
                yield (
                    f"With {names}, {kind}, {offer.candidate.series.write(values)} also fits "
                    f"{cost}: put extras = [{listed}] in the duty."
                )
