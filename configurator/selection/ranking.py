"""Putting gearboxes in order of cost, and describing each by its cheapest code."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from configurator.garbage_collection import collection_paused
from configurator.model.series import Series
from configurator.order_codes.problems import remarks
from configurator.pricing.cheapest import Region, cheapest_regions, first_cheapest, unpriced
from configurator.pricing.cost_index import CostIndex
from configurator.pricing.tariff import Tariff, basis, for_quantity, itemise, total
from configurator.selection.results import Alternative
from configurator.sizing.findings import PASS, motor_asked_for
from configurator.sizing.sizer import Candidate, Sizer
from configurator.solve.space import Space
from configurator.statuses import CodeStatus


class Offer(NamedTuple):
    """A gearbox and the cost of its cheapest variant."""

    candidate: Candidate
    space: Space
    priced: bool
    regions: Sequence[Region]

    @property
    def cents(self) -> int:
        return self.regions[0].cents


def offer_of(
    candidate: Candidate, tariff: Tariff, extras: Sequence[str], include_unconfirmed: bool
) -> Offer | None:
    """`None` if no variant is left. An unconfirmed variant is chosen only if it is cheaper."""
    space = candidate.space(include_unconfirmed)
    if not space:
        return None
    offer = costed(candidate, space, tariff, extras)
    confirmed = offer_of(candidate, tariff, extras, False) if include_unconfirmed else None
    if confirmed and (confirmed.priced, confirmed.cents) == (offer.priced, offer.cents):
        return confirmed._replace(space=space)
    return offer


def costed(candidate: Candidate, space: Space, tariff: Tariff, extras: Sequence[str]) -> Offer:
    """A gearbox without a price is placed among its like by the cost index."""
    if regions := cheapest_regions(space, candidate.series, tariff, extras):
        return Offer(candidate, space, True, regions)
    regions = cheapest_regions(space, candidate.series, CostIndex(), extras)
    return Offer(candidate, space, False, regions or unpriced(space))


def ranked(
    sizer: Sizer, offers: Iterable[Offer], *, by_listing: bool = False
) -> Iterator[tuple[Offer, dict[str, str]]]:
    """Cheapest first; then nearest to the wanted speed, with standard options, and by code."""

    def by_cost(offer: Offer) -> tuple[bool, int, float]:
        speed = output_speed(sizer, offer.candidate.series, offer.candidate.gearbox.values)
        return not offer.priced, offer.cents, round(abs(speed - sizer.duty.speed), 9)

    def by_code(chosen: tuple[Offer, dict[str, str]]) -> tuple[int, str]:
        series = chosen[0].candidate.series
        return _unusual_options(series, chosen[1]), series.write(chosen[1])

    for _, equals in groupby(sorted(offers, key=by_cost), by_cost):
        solved = [
            (offer, first_cheapest(offer.candidate.series, offer.regions, by_listing=by_listing))
            for offer in equals
        ]
        yield from sorted(solved, key=by_code)


def output_speed(sizer: Sizer, series: Series, values: Mapping[str, str]) -> float:
    motor = sizer.duty.motor
    return motor.speed / sizer.ratio(series, values) if motor.speed else sizer.duty.speed


def alternative(
    sizer: Sizer, series: Series, values: Mapping[str, str], space: Space, tariff: Tariff
) -> Alternative:
    findings = sizer.findings(series, values)
    doubts, inferred = remarks(series, values)
    items = itemise(tariff, series, values, sizer.duty.extras, sizer.duty.quantity)
    notes = [f"Unconfirmed: {doubt.message}" for doubt in doubts]
    notes += [*findings.notes, *inferred, series.heading.note]
    if not items and basis(tariff) == "prices":
        notes.append(
            "The price list does not price this "
            f"code{' with its extras' if sizer.duty.extras else ''}."
        )
    confirmed = not doubts and all(check.status == PASS for check in findings.checks)
    return Alternative(
        code=series.write(values),
        status=CodeStatus.VALID if confirmed else CodeStatus.UNCONFIRMED,
        fields={"series": series.name, **{field: v for field, v in values.items() if v}},
        output_speed=output_speed(sizer, series, values),
        cost=total(items),
        cost_items=items,
        open={field: left for field, left in space.values.items() if len(left) > 1},
        variants=space.count,
        checks=findings.checks,
        notes=tuple(dict.fromkeys(filter(None, notes))),
        motor=findings.motor,
        extras=sizer.duty.extras,
        warnings=findings.warnings,
        chart=findings.chart,
        ordered_motor=motor_asked_for(sizer.duty.motor, findings.motor),
    )


def _unusual_options(series: Series, values: Mapping[str, str]) -> int:
    usual = [f for name, f in series.fields.items() if f.optional or name == "mounting"]
    return sum(values[field.name] != field.values[0] for field in usual)


@collection_paused()
def offers_for(
    sizer: Sizer, tariff: Tariff, include_unconfirmed: bool, least_ratio: float = 0
) -> tuple[list[Offer], int]:
    """Every gearbox that carries the duty, and how many were left out as unconfirmed."""
    offers, hidden = [], 0
    tariff = for_quantity(tariff, sizer.duty.quantity)
    for candidate in sizer.candidates(least_ratio=least_ratio):
        if offer := offer_of(candidate, tariff, sizer.duty.extras, include_unconfirmed):
            offers.append(offer)
        elif candidate.space(True):
            hidden += 1
    return offers, hidden
