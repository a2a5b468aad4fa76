"""`select --why-not`: why a given gearbox was not offered, or what beat it."""

from collections.abc import Sequence

import attrs

from configurator.duties.loading import DutySource, load_duty
from configurator.errors import InputError
from configurator.model.loading import CatalogSource, catalog_of
from configurator.pricing.loading import PriceSource, load_prices, tariff_of
from configurator.pricing.tariff import price_doubts
from configurator.selection.results import Alternative, WhyNot
from configurator.selection.select import check_top, select
from configurator.sizing.sizer import Sizer
from configurator.statuses import CodeStatus, OfferStatus
from configurator.validation.validator import validate
from configurator.validation.verdict import INVALID, Verdict, values_of


def why_not(
    duty: DutySource,
    code: str,
    *,
    series: str | Sequence[str] = (),
    top: int | None = 5,
    prices: PriceSource = None,
    include_unconfirmed: bool = False,
    catalog: CatalogSource = None,
) -> WhyNot:
    """Where a whole or partial code stands in `select` with the same arguments, and why."""
    check_top(top)
    loaded = catalog_of(catalog)
    wanted = load_duty(duty, catalog=loaded)
    verdict = validate(code, duty=wanted, suggest=False, catalog=loaded)
    if "series" not in verdict.fields:
        raise InputError(*(problem.message for problem in verdict.problems))
    found, values = values_of(loaded, verdict)
    sizer = Sizer(loaded, wanted, series)
    reasons = [problem.message for problem in verdict.problems]
    if verdict.status == INVALID:
        return WhyNot(code, OfferStatus.RULED_OUT, tuple(reasons), verdict.checks)
    if unmet := sizer.unmet_demands(found, values):
        return WhyNot(
            code, OfferStatus.RULED_OUT, (f"Only {unmet[0].text} was asked for",), verdict.checks
        )
    offered = sizer.offered(found)
    if offered is None or any(v not in offered.get(field, [v]) for field, v in values.items()):
        reason = (
            "It has no motor flange, and is offered only when [require] or the series asks for it"
        )
        return WhyNot(code, OfferStatus.ON_REQUEST, (reason, *reasons), verdict.checks)
    if "ratio" in values and not any(sizer.gearboxes(found, {"ratio": [values["ratio"]]})):
        reason = "It would run the motor too slowly for select, unless the motor's torque is given"
        return WhyNot(code, OfferStatus.RULED_OUT, (reason, *reasons), verdict.checks)
    prices = prices and load_prices(prices, catalog=loaded)
    everything = select(
        wanted,
        series=series,
        top=None,
        prices=prices,
        include_unconfirmed=include_unconfirmed,
        catalog=loaded,
    ).alternatives
    # A partial code can match gearboxes that carry the duty only with other field values.
    matching = [
        {"series": found.name, **candidate.gearbox.values}
        for candidate in sizer.candidates_in(found, offered)
        if candidate.space(include_unconfirmed).pinned(values)
    ]
    ranks = (
        rank
        for rank, other in enumerate(everything, 1)
        if any(gearbox.items() <= other.fields.items() for gearbox in matching)
    )
    if (rank := next(ranks, None)) is None:
        reasons = reasons or ["Every variant that may carry the duty needs the maker's word"]
        return WhyNot(code, OfferStatus.UNCONFIRMED, tuple(reasons), verdict.checks)
    answer = _ranked(verdict, everything, rank, top)
    warnings = (*answer.warnings, *price_doubts(tariff_of(prices, loaded)))
    return attrs.evolve(answer, warnings=warnings)


def _ranked(
    verdict: Verdict, everything: Sequence[Alternative], rank: int, top: int | None
) -> WhyNot:
    own, best = everything[rank - 1], everything[0]
    doubts = [f"Unconfirmed: {problem.message}" for problem in verdict.problems]
    carries = "may carry" if doubts or own.status != CodeStatus.VALID else "carries"
    reasons = [f"It {carries} the duty, and its gearbox ranks {rank} of {len(everything)}", *doubts]
    if verdict.code != own.code:
        reasons.append(f"That gearbox is listed as its cheapest variant, {own.code}")
    if rank > 1 and own.cost is None:
        reasons.append("It has no price, so it ranks after every gearbox that has one")
    elif rank > 1 and own.cost == best.cost:
        reasons.append(f"{best.code} costs the same, and wins on speed, options or code")
    elif rank > 1:
        reasons.append(f"It costs {own.cost:,}; {best.code} costs {best.cost:,}")
    status = OfferStatus.OFFERED if top is None or rank <= top else OfferStatus.OUTRANKED
    ahead = tuple(everything[: min(rank - 1, top or rank)])
    return WhyNot(
        verdict.input,
        status,
        tuple(reasons),
        verdict.checks or own.checks,
        rank,
        ahead,
        verdict.warnings or own.warnings,
    )
