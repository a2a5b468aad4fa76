"""The best cover and the curve of cost against the number of sources, within one time limit."""

import time
from collections.abc import Sequence
from typing import NamedTuple

from configurator.solve.covering import Cover, Covering, Offers

_CURVE_POINTS = 12
# The share of the time for each end of the curve. The best cover gets the rest, and the curve
# whatever that leaves.
_END_SHARE = 0.2


class TradeOff(NamedTuple):
    # With the cost of its sources. `None` if no cover within the most sources was found.
    best: Cover | None
    # Without the cost of their sources, from the fewest up to where more save nothing.
    curve: Sequence[Cover]
    # No cover has fewer sources.
    least: int


def trade_off(offers: Offers, most: int | None, source_cost: int, seconds: float) -> TradeOff:
    """Of equally cheap covers, the best is one with the fewest sources."""
    covering = Covering(offers)
    deadline = time.monotonic() + seconds
    most = min(most or len(offers), len(offers))
    free = covering.each_its_cheapest(seconds * _END_SHARE)
    fewest, least = covering.fewest(seconds * _END_SHARE)
    if least <= most < fewest.size:
        fewest, least = covering.fewest(deadline - time.monotonic())
    fewest = min(free, fewest, key=lambda cover: cover.size)
    if most < fewest.size:
        return TradeOff(None, _curve(covering, [fewest, free], deadline), least)

    def cheapest(within: int) -> Cover:
        start = free if free.size <= within else fewest
        return covering.cheapest(start, within, source_cost, deadline - time.monotonic())

    best = cheapest(most)
    while best.size > fewest.size and (fewer := cheapest(best.size - 1)).cost <= best.cost:
        best = fewer._replace(bound=best.bound)
    # No cover of its size or less has cheaper offers than this, or it would be a better one.
    bound = max(free.cost, best.bound - source_cost * best.size)
    curve = _curve(covering, [fewest, free, covering.served_from(best.sources, 0, bound)], deadline)
    # When time ran short, the curve may hold a better cover.
    rivals = [covering.served_from(c.sources, source_cost, best.bound) for c in curve]
    allowed = [best, *(cover for cover in rivals if cover.size <= most)]
    return TradeOff(min(allowed, key=lambda cover: (cover.cost, cover.size)), curve, least)


def _curve(covering: Covering, known: list[Cover], deadline: float) -> list[Cover]:
    sizes = {cover.size for cover in known}
    low, span = min(sizes), max(sizes) - min(sizes)
    sizes |= {low + round(span * step / (_CURVE_POINTS - 1)) for step in range(_CURVE_POINTS)}
    curve: dict[int, Cover] = {}
    for done, size in enumerate(sorted(sizes)):
        within = (cover for cover in (*known, *curve.values()) if cover.size <= size)
        cover = min(within, key=lambda c: (c.cost, -c.size, -c.bound))
        if not (cover.optimal and cover.size == size):
            seconds = 2 * (deadline - time.monotonic()) / (len(sizes) - done + 1)
            cover = covering.cheapest(cover, size, 0, seconds)
        if cover.size not in curve or cover.cost < curve[cover.size].cost:
            curve[cover.size] = cover
    return [curve[size] for size in sorted(curve)]
