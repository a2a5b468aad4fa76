"""`select --choose-motor`: the cheapest pairs of motor and gearbox.

Motors are tried best first, and only until no further one can make a better pair.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, islice
from typing import Any, NamedTuple

import attrs

from configurator.duties.duty import Duty
from configurator.duties.loading import changed_duty
from configurator.duties.motors.envelope import continuous_curve
from configurator.duties.motors.lists import MotorKeys, MotorList, built_in_motors, own_motors
from configurator.duties.physics import power_of
from configurator.errors import InputError, join_words
from configurator.pricing.tariff import CostItem, Tariff, basis, money
from configurator.selection.ranking import Offer, alternative, offers_for, ranked
from configurator.selection.results import Alternative, Blocker, Selection
from configurator.sizing.findings import ChosenMotor
from configurator.sizing.sizer import Sizer
from configurator.statuses import BlockerKind, SearchStatus

# The keys of `[motor]` that say how it is used. The others say which motor it is.
_KEPT_KEYS = ("brake", "coupling", "max_inertia_ratio")


class _Choice(NamedTuple):
    name: str
    duty: Duty
    rated_torque: float
    # Only where it can be added to a gearbox's.
    cents: int | None


class _Pair(NamedTuple):
    order: tuple[Any, ...]
    motor: _Choice
    sizer: Sizer
    offer: Offer


def cheapest_pairs(
    sizer: Sizer, own: MotorList | None, tariff: Tariff, top: int | None, unconfirmed: bool
) -> Selection:
    listed = own_motors(own) or built_in_motors(sizer.catalog)
    prices = own._prices if own and basis(tariff) == "prices" else {}
    if own and prices and len({own.currency, tariff.currency} - {None}) > 1:
        raise InputError(
            f"the motors' prices are in {own.currency}, the gearboxes' in {tariff.currency}"
        )
    notes = list(_set_aside(sizer.duty, own, priced=bool(prices)))
    choices = _choices(sizer, listed, prices, notes)
    pairs: list[_Pair] = []
    hidden = 0
    for place, choice in enumerate(choices):
        if top and len(pairs) >= top and pairs[top - 1].order < _least_order(choice):
            notes.append(
                f"The first {place} of {len(choices)} motors were tried; no other does better."
            )
            break
        paired = sizer.for_duty(choice.duty)
        offers, left_out = offers_for(paired, tariff, unconfirmed)
        hidden += left_out
        pairs += (_Pair(_order(choice, place, offer), choice, paired, offer) for offer in offers)
        pairs.sort(key=lambda pair: pair.order)
    alternatives = tuple(islice(_described(pairs, tariff, by_listing=top is None), top))
    return Selection(
        status=SearchStatus.OPTIMAL if pairs else SearchStatus.INFEASIBLE,
        cost_basis=basis(tariff),
        currency=tariff.currency,
        duty=sizer.duty,
        alternatives=alternatives,
        blockers=() if pairs else tuple(_why_none(len(choices), hidden)),
        feasible=len(pairs),
        hidden_unconfirmed=hidden,
        notes=(*notes, *tariff.notes),
        warnings=tuple(
            w for w in sizer.duty.warnings if all(w in a.warnings for a in alternatives)
        ),
    )


def _set_aside(duty: Duty, own: MotorList | None, *, priced: bool) -> Iterator[str]:
    if keys := [f"motor.{key}" for key in duty.given.get("motor", {}) if key not in _KEPT_KEYS]:
        yield f"The motor is chosen, so the duty's own is set aside: {join_words(keys, 'and')}."
    if own and own._prices and not priced:
        yield "The motors' prices are not counted: they need a price list for the gearboxes."
    yield (
        "Pairs with both prices come first, by their sum."
        if priced
        else ("The smallest motor comes first, by rated torque; the cost is the gearbox's alone.")
    )


def _choices(
    sizer: Sizer, listed: MotorKeys, prices: Mapping[str, int], notes: list[str]
) -> list[_Choice]:
    """Those with a price first and by it; the others by size."""
    duty = sizer.duty
    if duty.load_power:
        raise InputError("choosing a motor needs the load's torque")
    cleared = {f"motor.{key}": None for key in duty.given.get("motor", {}) if key not in _KEPT_KEYS}
    choices, unusable = [], {}
    for name in listed:
        changes = {**cleared, "motor.name": name}
        try:
            driven = changed_duty(sizer.catalog, duty, changes, {name: listed[name]})
        except InputError as error:
            unusable[name] = error.causes[0]
            continue
        if continuous := continuous_curve(driven.motor):
            rated = continuous.at(driven.motor.rated_speed or 0)
            choices.append(_Choice(name, driven, rated, prices.get(name)))
        else:
            unusable[name] = "it has no rated torque or power"
    for cause in dict.fromkeys(unusable.values()):
        names = [name for name, own in unusable.items() if own == cause]
        notes.append(f"Not tried: {join_words(names, 'and', most=6)}; {cause}.")
    return sorted(choices, key=lambda c: (c.cents is None, c.cents or 0, c.rated_torque, c.name))


def _order(choice: _Choice, place: int, offer: Offer) -> tuple[Any, ...]:
    if choice.cents is not None and offer.priced:
        return 0, choice.cents + offer.cents, choice.rated_torque, place
    return 1, choice.rated_torque, not offer.priced, offer.cents, place


def _least_order(choice: _Choice) -> tuple[Any, ...]:
    """No pair with this motor, or with one after it, comes before this."""
    return (1, choice.rated_torque) if choice.cents is None else (0, choice.cents)


def _described(
    pairs: Sequence[_Pair], tariff: Tariff, *, by_listing: bool
) -> Iterator[Alternative]:
    for _, group in groupby(pairs, lambda pair: pair.order):
        equals = list(group)
        _, choice, sizer, _ = equals[0]
        for offer, values in ranked(sizer, [pair.offer for pair in equals], by_listing=by_listing):
            yield _with_motor(
                alternative(sizer, offer.candidate.series, values, offer.space, tariff), choice
            )


def _with_motor(found: Alternative, choice: _Choice) -> Alternative:
    motor = choice.duty.motor
    speed = motor.speed or motor.rated_speed or motor.max_speed or 0
    power = motor.power or round(power_of(choice.rated_torque, speed), 3)
    found = attrs.evolve(
        found, motor=ChosenMotor(power, motor.frame or "", speed, choice.name), duty=choice.duty
    )
    if choice.cents is None or found.cost is None:
        return found
    item = CostItem(f"motor {choice.name}", money(choice.cents))
    return attrs.evolve(found, cost=found.cost + item.cost, cost_items=(*found.cost_items, item))


def _why_none(motors: int, hidden: int) -> Iterator[Blocker]:
    message = (
        f"None of the {motors} motors carries this duty on any gearbox. Select with one motor "
        "named to see what stands in its way."
    )
    yield Blocker(BlockerKind.CONFLICT, message)
    if hidden:
        message = f"{hidden} pairs may fit; include unconfirmed ones to see what is in doubt."
        yield Blocker(BlockerKind.UNCONFIRMED, message)
