"""Serving many demands from few sources at least cost (facility location), by CP-SAT."""

import math
import time
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from configurator.errors import LimitError
from configurator.solve.cpsat import MAX_OBJECTIVE, Model, OutOfTimeError

# For each demand, what it costs from each source that can serve it.
Offers = Sequence[Mapping[int, int]]


class Cover(NamedTuple):
    # For each demand, its source.
    sources: Sequence[int]
    cost: int
    # No cover costs less than this.
    bound: int


class Covering:
    """Sources are numbers; between equal offers the lower number wins."""

    def __init__(self, offers: Offers) -> None:
        useful = _undominated(offers)
        self._offers = [{s: c for s, c in offer.items() if s in useful} for offer in offers]
        self._floor = sum(min(offer.values()) for offer in offers)

    def each_its_cheapest(self) -> Cover:
        return self.served_from({s for offer in self._offers for s in offer}, 0, self._floor)

    def fewest(self, time_limit: float) -> tuple[Cover, int]:
        """A cover with few sources, and a number of sources that none can go below."""
        chosen, least = self._greedy(), 1
        model, opened = self._coverage()
        model.hint({variable: source in chosen for source, variable in opened.items()})
        try:
            outcome = model.minimise(dict.fromkeys(opened.values(), 1), time_limit, relax=True)
        except OutOfTimeError:
            outcome = None
        if outcome is not None:
            found = {source for source, variable in opened.items() if outcome.values[variable]}
            chosen, least = min(found, chosen, key=len), max(least, outcome.bound)
        return self.served_from(chosen, 0, self._floor), least

    def cheapest(self, start: Cover, most: int | None, source_cost: int, limit: float) -> Cover:
        """The best cover with at most `most` sources. `start` is any cover within that."""
        deadline = time.monotonic() + limit
        known = self.served_from(start.sources, source_cost, self._floor + source_cost)
        if limit <= 0 or known.cost == known.bound:
            return known
        model, opened = self._coverage()
        terms = self._surcharges(model, opened)
        terms.update(dict.fromkeys(opened.values(), source_cost) if source_cost else {})
        if most is not None:
            model.linear(dict.fromkeys(opened.values(), 1), highest=most)
        # Dividing out a common factor keeps the objective small, and exact.
        unit = math.gcd(*terms.values()) or 1
        excess = known.cost - self._floor
        # What alone costs more than a known cover is in no better one.
        terms = {v: min(weight, excess + unit) // unit for v, weight in terms.items()}
        if excess // unit > MAX_OBJECTIVE:
            raise LimitError("the costs differ by too much to be compared exactly")
        model.hint({variable: source in known.sources for source, variable in opened.items()})
        try:
            outcome = model.minimise(terms, max(deadline - time.monotonic(), 1e-3), relax=True)
        except OutOfTimeError:
            outcome = None
        if outcome is None:
            return known
        chosen = [source for source, variable in opened.items() if outcome.values[variable]]
        bound = max(known.bound, self._floor + outcome.bound * unit)
        found = self.served_from(chosen, source_cost, bound)
        return min(found, known._replace(bound=bound), key=lambda c: (c.cost, len(set(c.sources))))

    def served_from(self, chosen: Collection[int], source_cost: int, bound: int) -> Cover:
        among = set(chosen)
        best = [min((c, s) for s, c in offer.items() if s in among) for offer in self._offers]
        sources = [source for _, source in best]
        return Cover(sources, sum(c for c, _ in best) + source_cost * len(set(sources)), bound)

    def _coverage(self) -> tuple[Model, dict[int, int]]:
        model = Model()
        opened = {s: model.variable() for s in sorted({s for o in self._offers for s in o})}
        for sources in dict.fromkeys(tuple(sorted(offer)) for offer in self._offers):
            model.any_of(opened[source] for source in sources)
        return model, opened

    def _surcharges(self, model: Model, opened: Mapping[int, int]) -> dict[int, int]:
        """A demand pays each step up in its costs while none of its cheaper sources is open."""
        all_closed: dict[frozenset[int], int] = {}
        terms: dict[int, int] = {}
        for offer in self._offers:
            levels = sorted(set(offer.values()))
            cheaper: frozenset[int] = frozenset()
            for cost, following in zip(levels, levels[1:], strict=False):  # noqa: RUF007
                level = [source for source in offer if offer[source] == cost]
                before, cheaper = all_closed.get(cheaper), cheaper.union(level)
                if cheaper not in all_closed:
                    all_closed[cheaper] = model.variable()
                    either = [all_closed[cheaper], *(opened[source] for source in level)]
                    model.any_of(either, [] if before is None else [before])
                terms[all_closed[cheaper]] = terms.get(all_closed[cheaper], 0) + following - cost
        return terms

    def _greedy(self) -> set[int]:
        chosen, left = set(), list(self._offers)
        while left:
            served = _demands_of(left)
            best = max(sorted(served), key=lambda source: len(served[source]))
            chosen.add(best)
            left = [offer for offer in left if best not in offer]
        return chosen


def _demands_of(offers: Iterable[Mapping[int, int]]) -> dict[int, dict[int, int]]:
    served: dict[int, dict[int, int]] = {}
    for demand, offer in enumerate(offers):
        for source, cost in offer.items():
            served.setdefault(source, {})[demand] = cost
    return served


def _undominated(offers: Offers) -> set[int]:
    """Drop each source whose demands another serves too, and none of them at a higher cost."""
    served = _demands_of(offers)
    kept = set(served)
    for source in sorted(served, reverse=True):
        costs = served[source]
        rivals = (served[s] for s in offers[next(iter(costs))] if s != source and s in kept)
        if any(all(r.get(d, math.inf) <= cost for d, cost in costs.items()) for r in rivals):
            kept.remove(source)
    return kept
