"""`select --choose-motor`: the cheapest pairs of motor and gearbox.

Motors are tried best first, and only until no further one can make a better pair.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, islice
from typing import Any, NamedTuple

import attrs

from configurator.duties.duty import Duty, Motor
from configurator.duties.loading import changed_duty
from configurator.duties.motors.envelope import continuous_curve
from configurator.duties.motors.lists import MotorKeys, MotorList, built_in_motors, own_motors
from configurator.duties.motors.resolving import resolve_motor
from configurator.duties.physics import power_of
from configurator.errors import InputError, join_words
from configurator.model.constants import common_constants
from configurator.pricing.tariff import CostItem, Tariff, basis, money, motor_item, price_doubts
from configurator.selection.nothing_fits.explanation import conflicts
from configurator.selection.ranking import Offer, alternative, offers_for, ranked
from configurator.selection.results import Alternative, Blocker, Selection
from configurator.sizing.findings import ChosenMotor
from configurator.sizing.sizer import Sizer
from configurator.statuses import BlockerKind, SearchStatus

# The keys of `[motor]` that say how it is used. The others say which motor it is.
_KEPT_KEYS = ("brake", "coupling", "max_inertia_ratio")


class _Choice(NamedTuple):
    name: str
    motor: Motor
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
    in_price_list = {
        name: int(item.cost.scaleb(2))
        for name in listed
        if (item := motor_item(tariff, name=name, quantity=sizer.duty.quantity))
    }
    prices = {**in_price_list, **prices}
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
        least, fastest = _least_ratio(choice.motor, sizer, unconfirmed), choice.motor.max_speed
        if fastest and least * sizer.duty.speed > fastest:
            continue
        paired = _with_choice(sizer, choice.name, listed)
        offers, left_out = offers_for(paired, tariff, unconfirmed, least)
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
        blockers=() if pairs else tuple(_why_none(sizer, choices, listed, hidden)),
        feasible=len(pairs),
        hidden_unconfirmed=hidden,
        notes=(*notes, *tariff.notes),
        warnings=tuple(w for w in sizer.duty.warnings if all(w in a.warnings for a in alternatives))
        + price_doubts(tariff),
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
    choices, unusable = [], {}
    for name in listed:
        try:
            motor, _ = resolve_motor(sizer.catalog, {"name": name}, {name: listed[name]}, True, [])
        except InputError as error:
            unusable[name] = error.causes[0]
            continue
        continuous = continuous_curve(motor)
        if continuous is None:
            unusable[name] = "no rated torque or power is listed"
        elif duty.max_inertia_ratio and not motor.inertia:
            unusable[name] = "no inertia is listed"
        else:
            rated = continuous.at(motor.rated_speed or 0)
            choices.append(_Choice(name, motor, rated, prices.get(name)))
    for cause in dict.fromkeys(unusable.values()):
        names = [name for name, own in unusable.items() if own == cause]
        notes.append(f"Not tried: {join_words(names, 'and', most=6)}; {cause}.")
    return sorted(choices, key=lambda c: (c.cents is None, c.cents or 0, c.rated_torque, c.name))


def _with_choice(sizer: Sizer, name: str, listed: MotorKeys) -> Sizer:
    duty = sizer.duty
    cleared = {f"motor.{key}": None for key in duty.given.get("motor", {}) if key not in _KEPT_KEYS}
    changes = {**cleared, "motor.name": name}
    return sizer.for_duty(changed_duty(sizer.catalog, duty, changes, {name: listed[name]}))


def _least_ratio(motor: Motor, sizer: Sizer, unconfirmed: bool) -> float:
    """Below this the motor is too weak or too light even behind a gearbox without losses."""
    duty = sizer.duty
    bounds = [(duty.peak_torque or duty.torque) / motor.peak_torque if motor.peak_torque else 0]
    if duty.cycle and (continuous := continuous_curve(motor)):
        squares = sum(step.torque**2 * step.time for step in duty.cycle)
        rms = math.sqrt(squares / sum(step.time for step in duty.cycle))
        bounds.append(
            rms / max(torque for _, torque in continuous.points) if motor.max_speed else 0
        )
    usual = None if unconfirmed else common_constants(sizer.catalog)["usual_inertia_ratio"]
    if duty.load_inertia and motor.inertia and (most := duty.max_inertia_ratio or usual):
        bounds.append(math.sqrt(duty.load_inertia / motor.inertia / most))
    return max(bounds) * (1 - 1e-6)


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
            found = alternative(sizer, offer.candidate.series, values, offer.space, tariff)
            yield _with_motor(attrs.evolve(found, duty=sizer.duty), choice)


def _with_motor(found: Alternative, choice: _Choice) -> Alternative:
    motor = choice.motor
    speed = motor.speed or motor.rated_speed or motor.max_speed or 0
    power = motor.power or round(power_of(choice.rated_torque, speed), 3)
    chosen = ChosenMotor(power, motor.frame or "", speed, choice.name)
    found = attrs.evolve(found, motor=chosen, ordered_motor=choice.name)
    if choice.cents is None or found.cost is None:
        return found
    item = CostItem(f"motor {choice.name}", money(choice.cents))
    return attrs.evolve(found, cost=found.cost + item.cost, cost_items=(*found.cost_items, item))


def _why_none(
    sizer: Sizer, choices: Sequence[_Choice], listed: MotorKeys, hidden: int
) -> Iterator[Blocker]:
    message = f"None of the {len(choices)} motors carries this duty on any gearbox."
    yield Blocker(BlockerKind.CONFLICT, message)
    if choices:
        largest = max(choices, key=lambda choice: choice.rated_torque).name
        for clash in islice(conflicts(_with_choice(sizer, largest, listed), False), 1):
            yield attrs.evolve(clash, message=f"With the largest, {largest}: {clash.message}")
    if hidden:
        message = "Some pairs may fit; include unconfirmed ones to see what is in doubt."
        yield Blocker(BlockerKind.UNCONFIRMED, message)
