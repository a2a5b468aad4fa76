"""Serving many demands from few sources at least cost (facility location), by CP-SAT."""

import math
import time
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from configurator.solve.cpsat import MAX_OBJECTIVE, Model, Outcome, OutOfTimeError, Terms

# For each demand, what it costs from each source that can serve it.
Offers = Sequence[Mapping[int, int]]

# Half the limit, since a coarse objective comes back as a constraint with one more term.
_SAFE_TOTAL = MAX_OBJECTIVE // 2


class Cover(NamedTuple):
    # For each demand, its source.
    sources: Sequence[int]
    cost: int
    # No cover costs less than this.
    bound: int

    @property
    def size(self) -> int:
        return len(set(self.sources))

    @property
    def optimal(self) -> bool:
        return self.bound >= self.cost


class Covering:
    """Sources are numbers; between equal offers the lower number wins."""

    def __init__(self, offers: Offers) -> None:
        useful = _undominated(offers)
        self._offers = [{s: c for s, c in offer.items() if s in useful} for offer in offers]
        self._floor = sum(min(offer.values()) for offer in offers)

    def each_its_cheapest(self, time_limit: float) -> Cover:
        """Every demand at its lowest cost, from as few sources as that allows."""
        lowest = [(offer, min(offer.values())) for offer in self._offers]
        ties = [{s: cost for s, cost in offer.items() if cost == least} for offer, least in lowest]
        return Covering(ties).fewest(time_limit)[0]

    def fewest(self, time_limit: float) -> tuple[Cover, int]:
        """A cover with few sources, and a number of sources that none can go below."""
        chosen, least = self._greedy(), 1
        model, opened = self._coverage()
        model.hint({variable: source in chosen for source, variable in opened.items()})
        deadline = time.monotonic() + time_limit
        if outcome := _minimise(model, dict.fromkeys(opened.values(), 1), deadline):
            found = {source for source, variable in opened.items() if outcome.values[variable]}
            chosen, least = min(found, chosen, key=len), max(least, outcome.bound)
        return self.served_from(chosen, 0, self._floor), least

    def cheapest(self, start: Cover, most: int | None, source_cost: int, limit: float) -> Cover:
        """The best cover with at most `most` sources. `start` is any cover within that."""
        deadline = time.monotonic() + limit
        best = self.served_from(start.sources, source_cost, self._floor + source_cost)
        if limit <= 0 or best.optimal:
            return best
        model, opened = self._coverage()
        terms = self._surcharges(model, opened)
        terms.update(dict.fromkeys(opened.values(), source_cost) if source_cost else {})
        if most is not None:
            model.linear(dict.fromkeys(opened.values(), 1), highest=most)
        model.hint({variable: source in best.sources for source, variable in opened.items()})
        # What alone costs more than a known cover is in no better one.
        dearest = best.cost - self._floor + 1
        terms = {variable: min(weight, dearest) for variable, weight in terms.items()}
        for values, least in _refinements(model, terms, deadline):
            chosen = [source for source, variable in opened.items() if values[variable]]
            bound = max(best.bound, self._floor + least)
            found = self.served_from(chosen, source_cost, bound)
            best = min(found, best._replace(bound=bound), key=lambda c: (c.cost, c.size))
            if best.optimal:
                break
        return best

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
            levels: dict[int, list[int]] = {}
            for source, cost in offer.items():
                levels.setdefault(cost, []).append(source)
            cheaper: frozenset[int] = frozenset()
            for cost, following in pairwise(sorted(levels)):
                level = levels[cost]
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


def _minimise(model: Model, terms: Terms, deadline: float) -> Outcome | None:
    """`None` if time runs out before any solution."""
    seconds = deadline - time.monotonic()
    try:
        return model.minimise(terms, seconds, relax=True) if seconds > 0 else None
    except OutOfTimeError:
        return None


def _refinements(
    model: Model, terms: Terms, deadline: float
) -> Iterator[tuple[Sequence[int], int]]:
    """Solutions and rising lower bounds for weights of any size on 0-or-1 variables.

    Weights too large for CP-SAT are minimised by their leading digits first. The optimum is then
    within a known number of those coarse units, so the next solve needs only that excess and the
    remaining digits. The last bound is exact unless time runs out.
    """
    highest, settled = dict.fromkeys(terms, 1), 0
    while True:
        total = sum(weight * highest[variable] for variable, weight in terms.items())
        unit = max(1, math.gcd(*terms.values()))
        if total // unit > _SAFE_TOTAL:
            unit = total // _SAFE_TOTAL + 1
        coarse = {v: weight // unit for v, weight in terms.items() if weight >= unit}
        rest = {v: weight % unit for v, weight in terms.items() if weight % unit}
        outcome = _minimise(model, coarse, deadline)
        if outcome is None:
            return
        settled += outcome.bound * unit
        yield outcome.values, settled
        if not rest or not outcome.optimal:
            return
        spare = sum(weight * outcome.values[v] for v, weight in rest.items()) // unit
        excess = model.variable(spare)
        model.linear({**coarse, excess: -1}, highest=outcome.objective)
        model.hint(dict(enumerate([*outcome.values, 0])))
        terms, highest[excess] = {**rest, excess: unit}, max(spare, 1)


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
