"""The diagram, python-constraint and CP-SAT against brute force, on random problems."""

import inspect
import random
import sys
import tracemalloc
from itertools import combinations, pairwise, product

import pytest

from configurator import LimitError, SolverError
from configurator.solve import listing
from configurator.solve.compiling.attempts import compile_diagram
from configurator.solve.compiling.budget import Budget
from configurator.solve.compiling.propagating import PropagatingCompiler
from configurator.solve.conflicts import minimal_conflict
from configurator.solve.optimising import cheapest
from configurator.solve.problem import Problem, Relation
from configurator.solve.ranking import ascending
from configurator.solve.space import Space

SEEDS = range(120)


def random_problem(chance):
    domains = {
        f"f{n}": chance.sample("abcde", chance.randint(1, 4)) for n in range(chance.randint(1, 6))
    }
    return Problem(domains, [random_relation(chance, domains) for _ in range(chance.randint(0, 4))])


def random_relation(chance, domains):
    fields = tuple(chance.sample(list(domains), chance.randint(1, min(5, len(domains)))))
    allow = chance.random() < 0.6
    every = product(*(domains[field] for field in fields))
    return Relation(fields, {row for row in every if (chance.random() < 0.75) == allow}, allow)


def brute_force(domains, relations):
    every = (dict(zip(domains, row, strict=True)) for row in product(*domains.values()))
    return [
        values
        for values in every
        if all((tuple(map(values.get, r.fields)) in r.rows) == r.allow for r in relations)
    ]


def narrowed(seed):
    """A space that was narrowed in both ways, and its solutions by brute force."""
    chance = random.Random(seed)
    domains, relations = problem = random_problem(chance)
    more = [random_relation(chance, domains) for _ in range(chance.randint(0, 2))]
    field = chance.choice(list(domains))
    allowed = chance.sample("abcde", 4)
    space = Space(problem).where({field: allowed}).under(more)
    expected = [v for v in brute_force(domains, [*relations, *more]) if v[field] in allowed]
    weights = {f: {v: chance.randint(-2, 3) for v in values} for f, values in domains.items()}
    return space, expected, weights


def weight(values, weights):
    return sum(weights[field][value] for field, value in values.items())


def test_the_random_problems_are_neither_all_empty_nor_all_small():
    counts = [len(narrowed(seed)[1]) for seed in SEEDS]
    assert 0 in counts
    assert sum(count > 10 for count in counts) > 15


def test_counts_and_open_values():
    for seed in SEEDS:
        space, expected, _ = narrowed(seed)
        assert space.count == len(expected), seed
        for field, values in space.values.items():
            assert set(values) == {solution[field] for solution in expected}, seed


@pytest.mark.parametrize("block_limit", [2, 2000])
def test_listing_is_in_order_from_any_offset(monkeypatch, block_limit):
    monkeypatch.setattr(listing, "_BLOCK_LIMIT", block_limit)
    for seed in SEEDS:
        space, expected, _ = narrowed(seed)
        assert list(listing.solutions(space)) == expected, seed
        texts = [f"<{''.join(values.values())}>" for values in expected]
        for skip in {0, 1, len(texts) // 2, len(texts)}:
            assert list(listing.texts(space, "<", lambda _, v: v, ">", skip)) == texts[skip:], seed


def test_the_diagram_and_cp_sat_find_the_first_cheapest():
    for seed in SEEDS:
        space, expected, weights = narrowed(seed)
        if not expected:
            assert space.least(weights) is None, seed
            continue
        best = min(expected, key=lambda values: weight(values, weights))
        least, pruned = space.least(weights)
        assert least == weight(best, weights), seed
        assert cheapest(space.problem, weights) == cheapest(pruned.problem, weights) == best, seed


def test_cp_sat_reports_that_there_is_no_solution():
    problem = Problem({"a": "xy"}, [Relation(("a",), {("x",), ("y",)}, allow=False)])
    assert cheapest(problem, {}) is None


def test_ascending_gives_each_combination_once_by_rising_weight_and_then_in_order():
    for seed in SEEDS:
        space, expected, weights = narrowed(seed)
        fields = list(space.values)[: 1 + seed % 4]
        least = {}
        for values in sorted(expected, key=lambda values: weight(values, weights)):
            least.setdefault(tuple(map(values.get, fields)), weight(values, weights))
        in_order = [row for row in product(*map(space.values.get, fields)) if row in least]
        found = [(w, tuple(values.values())) for w, values in ascending(space, weights, fields)]
        assert found == [(least[row], row) for row in sorted(in_order, key=least.get)], seed


def test_ties_are_broken_in_order_across_many_fields():
    domains = {f"f{n}": "zyx" for n in range(45)}
    unlike = [
        Relation(pair, {(v, v) for v in "zyx"}, False)
        for pair in zip(domains, list(domains)[1:], strict=False)
    ]
    assert "".join(cheapest(Problem(domains, unlike), {}).values()) == "zy" * 22 + "z"


def test_costs_too_large_for_cp_sat_are_refused():
    with pytest.raises(SolverError, match="differ by too much"):
        cheapest(Problem({"a": "xy"}, []), {"a": {"y": 2**31}})


def test_a_tangled_problem_is_refused_within_its_budget():
    chance = random.Random(1)
    domains = {f"f{n}": "abcd" for n in range(40)}
    pairs = chance.sample(list(combinations(domains, 2)), 200)
    relations = [Relation(pair, {tuple(chance.choices("abcd", k=2))}, False) for pair in pairs]
    with pytest.raises(LimitError, match="too tangled"):
        compile_diagram(Problem(domains, relations), max_steps=100_000)


def test_a_conflict_is_minimal():
    clashes = [{1, 4, 6}, {2, 4}, {0, 7}]

    def possible(kept):
        return not any(clash <= set(kept) for clash in clashes)

    assert minimal_conflict(range(8), possible) == [2, 4]


def test_propagating_gives_the_same_solutions_in_any_order():
    for seed in range(400):
        chance = random.Random(seed)
        domains, relations = random_problem(chance)
        for _ in range(chance.randint(0, 5)):
            fields = tuple(chance.sample(list(domains), chance.randint(1, min(3, len(domains)))))
            relations.append(
                Relation(fields, {tuple(chance.choices("abcde", k=len(fields)))}, False)
            )
        problem, order = Problem(domains, relations), chance.sample(list(domains), len(domains))
        space = Space(problem, PropagatingCompiler(problem, order, Budget(10**9)).diagram())
        expected = brute_force(domains, relations)
        assert space.count == len(expected), seed
        for field in domains:
            for value in domains[field]:
                kept = [solution for solution in expected if solution[field] == value]
                pinned = space.pinned({field: value})
                assert pinned.count == len(kept), seed
                assert all(set(pinned.values[f]) == {s[f] for s in kept} for f in domains), seed


def test_a_chain_of_thousands_of_fields_is_counted_exactly():
    domains = {f"f{n}": "01" for n in range(3000)}
    never_two = [Relation(pair, {("1", "1")}, False) for pair in pairwise(domains)]
    fibonacci, following = 1, 2
    for _ in domains:
        fibonacci, following = following, fibonacci + following
    assert Space(Problem(domains, never_two)).count == fibonacci


def test_one_field_that_settles_all_others_is_no_tangle():
    """Each model fixes 300 options that are all tied together, which no tree gets through."""
    chance = random.Random(1)
    models = {str(model): chance.choices("ab", k=300) for model in range(20)}
    domains = {"model": list(models)} | {f"f{n}": "ab" for n in range(300)}
    relations = []
    for start in range(300):
        tied = [start, *chance.sample([n for n in range(300) if n != start], 3)]
        rows = {(model, *(options[n] for n in tied)) for model, options in models.items()}
        relations.append(Relation(("model", *(f"f{n}" for n in tied)), rows))
    assert Space(Problem(domains, relations)).count == len(models)


def test_codes_of_more_fields_than_python_recurses_through_are_listed():
    domains = {f"f{n}": "01" for n in range(150)}
    rising = [Relation(pair, {("1", "0")}, False) for pair in pairwise(domains)]
    space, limit = Space(Problem(domains, rising)), sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 60)
    try:
        first = "".join(next(listing.solutions(space)).values())
    finally:
        sys.setrecursionlimit(limit)
    assert first == "0" * 150


def test_a_field_of_very_many_values_takes_little_memory():
    domains = {"part": [str(n) for n in range(100_000)], "side": "lr"}
    tracemalloc.start()
    space = Space(Problem(domains, [Relation(("side",), {("l",)})]))
    count, (_, peak) = space.pinned({"part": "77"}).count, tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 1
    assert peak < 50_000_000
