import random

import pytest

from configurator.solve.covering import Covering
from configurator.solve.covering_curve import trade_off
from configurator.solve.cpsat import MAX_OBJECTIVE, Model
from tests.solve.covers import brute_force


def random_offers(draw, cost, demands=9, sources=8, offers=4):
    return [{s: cost() for s in draw.sample(range(sources), offers)} for _ in range(demands)]


def assert_equal_to_brute_force(offers, most, source_cost):
    best, curve, least = trade_off(offers, most, source_cost, 30)
    assert (best and (best.cost, best.size)) == brute_force(offers, most, source_cost)
    if best:
        paid = sum(offer[source] for offer, source in zip(offers, best.sources, strict=True))
        assert best.bound == best.cost == paid + source_cost * best.size
    assert least == curve[0].size
    assert least == 1 or brute_force(offers, least - 1, 0) is None
    assert curve[-1].cost == sum(min(offer.values()) for offer in offers)
    for cover in curve:
        assert cover.optimal
        assert cover.cost == brute_force(offers, cover.size, 0)[0]


@pytest.mark.parametrize("seed", range(30))
def test_small_cases_with_many_ties(seed):
    draw = random.Random(seed)
    offers = random_offers(draw, lambda: draw.randint(0, 6))
    assert_equal_to_brute_force(offers, draw.choice([None, 1, 2, 3, 4]), draw.choice([0, 0, 1, 5]))


@pytest.mark.parametrize("seed", range(15))
def test_huge_costs_are_exact_to_the_cent_with_small_objectives(seed, monkeypatch):
    totals, minimise = [], Model.minimise

    def watched(model, terms, *arguments, **options):
        ranges = {v: list(model._proto.variables[v].domain)[-1] for v in terms}
        totals.append(sum(weight * ranges[v] for v, weight in terms.items()))
        return minimise(model, terms, *arguments, **options)

    monkeypatch.setattr(Model, "minimise", watched)
    draw = random.Random(seed)
    big = draw.choice([10**9, 10**13, 10**20])
    offers = random_offers(draw, lambda: big * draw.randint(1, 3) + draw.randint(0, 9))
    assert_equal_to_brute_force(offers, draw.choice([None, 3, 4]), draw.choice([1, big + 1]))
    assert max(totals) <= MAX_OBJECTIVE


@pytest.mark.parametrize("seconds", [1e-9, 0.02, 0.2])
def test_out_of_time_the_bound_holds_and_nothing_is_called_optimal(seconds):
    draw = random.Random(1)
    offers = random_offers(draw, lambda: draw.randint(1, 5), demands=400, sources=120, offers=8)
    best, curve, least = trade_off(offers, None, 1000, seconds)
    assert all(source in offer for offer, source in zip(offers, best.sources, strict=True))
    assert sum(min(offer.values()) for offer in offers) <= best.bound < best.cost
    assert least < curve[0].size
    assert not curve[0].optimal


def test_the_fewest_sources_beat_the_greedy_choice():
    # Source 2 serves most, but 0 and 1 are enough without it.
    serves = [(0, 2), (0, 2), (0,), (1, 2), (1, 2), (1,)]
    cover, least = Covering([dict.fromkeys(sources, 1) for sources in serves]).fewest(30)
    assert (set(cover.sources), least) == ({0, 1}, 2)
