"""The cheapest cover, by trying every set of sources."""

from itertools import combinations


def brute_force(offers, most, source_cost):
    """The least cost and, at that cost, the fewest sources."""
    sources = sorted({source for offer in offers for source in offer})
    plans = [
        (sum(min(o[s] for s in stock if s in o) for o in offers) + source_cost * size, size)
        for size in range(1, (most or len(sources)) + 1)
        for stock in combinations(sources, size)
        if all(offer.keys() & stock for offer in offers)
    ]
    return min(plans, default=None)
