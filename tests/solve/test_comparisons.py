"""The cheapest solution under many forbidden pairs, against brute force."""

import random
from itertools import product

import pytest

import configurator
from configurator.solve.optimising import cheapest
from configurator.solve.problem import Problem, Relation

VALUES = [str(number) for number in range(60)]


@pytest.mark.parametrize(
    "holds",
    [lambda a, b: a < b, lambda a, b: a >= b, lambda a, b: a == b, lambda a, b: (a + b) % 2],
)
@pytest.mark.parametrize("seed", range(3))
def test_the_cheapest_pair_is_found(holds, seed):
    chance = random.Random(seed)
    weights = {field: {value: chance.randrange(50) for value in VALUES} for field in "ab"}
    allowed = {pair: holds(*map(int, pair)) for pair in product(VALUES, VALUES)}
    relation = Relation(("a", "b"), [pair for pair in allowed if not allowed[pair]], allow=False)
    a, b = min(filter(allowed.get, allowed), key=lambda p: weights["a"][p[0]] + weights["b"][p[1]])
    assert cheapest(Problem({"a": VALUES, "b": VALUES}, [relation]), weights) == {"a": a, "b": b}


def test_exact_field_names_are_read_even_where_one_starts_another(tmp_path):
    fields = "".join(
        f'[[field]]\nname = "{n}"\nvalues = ["x0", "x1"]\n' for n in ("v0", "v9", "v9_0")
    )
    (tmp_path / "b.toml").write_text(
        f'series = "BM"\ntemplate = "BM {{v0}} {{v9}} {{v9_0}}"\n{fields}'
    )
    found = configurator.options("BM v9_0=x1", catalog=tmp_path)
    assert (found.count, found.options["v9_0"]) == (4, ("x1",))
