"""`select` against brute force over every code, on random price lists."""

import random
from decimal import Decimal
from functools import cache

import pytest

import configurator

DUTIES = [
    {"torque": 20, "speed": 47, "require": {"series": "SFK", "mounting": "B3", "size": [40, 50]}},
    {"torque": 150, "speed": 36, "require": {"series": "M"}},
    {
        "torque": 10,
        "speed": 150,
        "motor": {"speed": 1400, "shaft_diameter": 14, "pilot_diameter": 50},
        "require": {"series": ["REP", "EP"], "mounting": ["B5", "V1"]},
    },
]


@cache
def feasible(number):
    codes = list(configurator.codes(duty=DUTIES[number]))
    return {verdict.code: verdict.fields for verdict in configurator.validate(codes)}


def gearbox(fields):
    return tuple(fields.get(name) for name in ("series", "size", "stages", "ratio"))


def random_rows(chance, codes):
    """Base rows of one series pin different numbers of fields, or the same fields."""
    rows, shapes = {}, {}
    for kind in ["base"] * 14 + ["extra"] * 6:
        fields = chance.choice(codes)
        names = [name for name in fields if name != "series"]
        picked = chance.sample(names, chance.randint(kind == "extra", 3))
        if kind == "base":
            picked = shapes.setdefault((fields["series"], len(picked)), picked)
        pins = {name: fields[name] for name in ["series", *picked] if name in fields}
        if len(pins) == len(picked) + 1:
            cents = chance.randint(100, 130) * 101 if kind == "base" else chance.randint(-300, 900)
            rows[kind, frozenset(pins.items())] = Decimal(cents).scaleb(-2)
    return rows


def price(fields, rows):
    matches = [(k, len(pins), p) for (k, pins), p in rows.items() if pins <= fields.items()]
    bases = [(size, amount) for kind, size, amount in matches if kind == "base"]
    return max(bases)[1] + sum(a for kind, _, a in matches if kind == "extra") if bases else None


@pytest.mark.parametrize("seed", range(12))
def test_select_finds_each_gearboxs_cheapest_code(seed):
    chance, number = random.Random(seed), seed % len(DUTIES)
    codes = feasible(number)
    rows = random_rows(chance, list(codes.values()))
    lines = ["code,price,kind"]
    for (kind, pins), amount in rows.items():
        named = " ".join(f"{name}={value}" for name, value in sorted(pins) if name != "series")
        lines.append(f"{dict(pins)['series']} {named},{amount},{kind}")
    prices = configurator.load_prices(configurator.FileContent("p.csv", "\n".join(lines).encode()))
    expected = {}
    for fields in codes.values():
        expected.setdefault(gearbox(fields), []).append(price(fields, rows))

    listed = configurator.select(DUTIES[number], top=None, prices=prices).alternatives
    assert len(listed) == len(expected) > 1
    for found in listed:
        costs = expected[gearbox(found.fields)]
        assert found.cost == min((cost for cost in costs if cost is not None), default=None)
        assert found.cost == price(codes[found.code], rows)
        assert found.cost == (sum(item.cost for item in found.cost_items) if found.cost else None)
        assert found.variants == len(costs)
    order = [(found.cost is None, found.cost or 0) for found in listed]
    assert order == sorted(order)
    # --all enumerates with python-constraint; --top solves with CP-SAT.
    assert configurator.select(DUTIES[number], top=99, prices=prices).alternatives == listed


def test_the_index_is_mass_times_the_familys_factor_plus_options():
    require = {"series": "REP", "size": "075", "ratio": 20, "output_flange": "FLQ"}
    (found,) = configurator.select({"torque": 10, "speed": 70, "require": require}).alternatives
    # 1.6 kg × 8, and 2 % of that for the square flange.
    assert [item.cost for item in found.cost_items] == [Decimal("12.80"), Decimal("0.26")]
    assert found.cost == Decimal("13.06")


def test_an_order_extra_adds_its_price_or_leaves_the_gearbox_unpriced():
    rows = "code,price,kind\nSFK,100,base\nSFK 50 extra=tapered_bearings,25,extra\n"
    duty = {"torque": 20, "speed": 47, "extras": ["tapered_bearings"], "require": {"series": "SFK"}}
    found = configurator.select(duty, prices=configurator.FileContent("p.csv", rows.encode()))
    first, *rest = found.alternatives
    assert (first.fields["size"], first.cost) == ("50", 125)
    assert {alternative.cost for alternative in rest} == {None}
