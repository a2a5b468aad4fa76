import random
from decimal import Decimal

import pytest

import configurator
from benchmarks.standardise import greedy, plant
from configurator import FileContent
from tests.solve import covers

SERIES = ["SFK", "BFK"]
BELT = {"name": "Belt", "torque": 80, "speed": 35}


def price_list(draw, dearest):
    sizes = [f"{series} {size}" for series in SERIES for size in (30, 40, 50, 63, 75)]
    lines = [f"{size},{draw.randint(1, 100 * dearest) / 100:.2f}" for size in draw.sample(sizes, 9)]
    return configurator.load_prices(
        FileContent("p.csv", "\n".join(["code,price", *lines]).encode())
    )


def brute_force(duties, prices, most, type_cost):
    """Over every set of types, from what `select` offers for each duty."""
    offers = [
        {
            (a.fields["series"], a.fields["size"], a.fields["ratio"]): a.cost * duty["quantity"]
            for a in configurator.select(duty, series=SERIES, top=None, prices=prices).alternatives
            if a.cost is not None
        }
        for duty in duties
    ]
    return covers.brute_force(offers, most or len(duties), type_cost) or (None, 0)


@pytest.mark.parametrize("seed", range(12))
def test_equal_to_brute_force(seed):
    draw, huge = random.Random(seed), seed % 3 == 2
    duties = [
        {
            "name": f"Drive {number}",
            "torque": draw.randint(5, 110),
            "speed": draw.choice([35, 47]),
            "quantity": draw.randint(1, 10**6 if huge else 9),
        }
        for number in range(5)
    ]
    prices = price_list(draw, 10**7 if huge else 500) if seed % 3 else None
    most = [None, 1, 2, 3][seed % 4]
    type_cost = Decimal("9999999.99" if huge else draw.choice(["0", "2.50", "40"]))
    plan = configurator.standardise(
        duties, series=SERIES, prices=prices, max_types=most, type_cost=type_cost
    )
    assert (plan.cost, plan.types) == brute_force(duties, prices, most, type_cost)
    assert plan.status == ("optimal" if plan.cost else "infeasible")
    for duty, assignment in zip(duties, plan.assignments, strict=bool(plan.cost)):
        assert configurator.validate(assignment.code, duty=duty).status == "valid"
    if plan.cost:
        assert plan.cost == sum(a.cost for a in plan.assignments) + type_cost * plan.types
        assert configurator.CurvePoint(plan.types, plan.cost, True) in plan.curve


def test_two_hundred_duties_are_proved_optimal():
    plan = configurator.standardise(plant(200), max_types=25)
    assert (plan.status, plan.gap, len(plan.assignments)) == ("optimal", 0, 200)
    assert len({assignment.type for assignment in plan.assignments}) == plan.types <= 25


def test_the_benchmarks_baseline_swaps_its_way_out_of_a_bad_first_choice():
    costs = [{"big": 10, "a": 1}, {"big": 10, "b": 1}]
    assert [greedy(costs, most, 3) for most in (1, 2)] == [(23, 1), (8, 2)]


def test_out_of_time_it_gives_a_bound_and_claims_no_proof(gearcode, root):
    arguments = ["standardise", root / "examples/plant.csv", "--type-cost", 20]
    proved = gearcode(*arguments, "--format", "json").json
    hurried = gearcode(*arguments, "--time-limit", 1e-9, "--format", "json").json
    assert (proved["status"], hurried["status"]) == ("optimal", "feasible")
    assert hurried["bound"] <= proved["cost"] <= hurried["cost"]
    assert hurried["gap"] == pytest.approx(1 - hurried["bound"] / hurried["cost"])
    words = gearcode(*arguments, "--time-limit", 1e-9).words
    assert "a gap of" in words
    assert "optimal" not in words


def test_too_few_types_is_called_impossible_only_with_proof(root):
    # Its speeds of about 35, 47 and 70 rpm need three ratios.
    duties = root / "examples/plant.csv"
    plan = configurator.standardise(duties, max_types=2)
    assert (plan.status, plan.notes) == (
        "infeasible",
        ("These duties need at least 3 types, not 2.",),
    )
    assert configurator.standardise(duties, max_types=2, time_limit=1e-9).status == "unknown"


def test_unserved_and_unreadable_duties_are_named_and_the_rest_solved(gearcode, tmp_path):
    (tmp_path / "plant.csv").write_text("name,torque,speed\nBelt,80,35\nTypo,x,35\nMill,9e5,35\n")
    (tmp_path / "broken.toml").write_text("torque = = 1")
    (tmp_path / "notes.csv").write_text("no,duties\nin,here\n")
    files = [tmp_path / name for name in ("gone.toml", "broken.toml", "notes.csv", "plant.csv")]
    run = gearcode("standardise", *files, "--format", "json")
    assert run.status == 2
    assert [assignment["duty"] for assignment in run.json["assignments"]] == ["Belt"]
    unserved = run.json["unserved"]
    assert [duty["read"] for duty in unserved] == [False, False, False, False, True]
    causes = ["gone.toml", "broken.toml", "notes.csv", "torque", "900,000 Nm"]
    assert all(cause in duty["reason"] for cause, duty in zip(causes, unserved, strict=True))
    assert [duty["duty"] for duty in unserved[3:]] == ["Typo", "Mill"]


def test_what_has_no_price_is_left_out_and_said():
    prices = FileContent("p.csv", b"code,price\nSFK 30,62\n")
    plan = configurator.standardise([BELT, {"torque": 5, "speed": 35}], prices=prices)
    assert (plan.cost, plan.unserved[0].duty) == (62, "Belt")
    assert "has a price" in plan.unserved[0].reason
    assert "no price are left out" in plan.notes[0]


@pytest.mark.parametrize(
    "options",
    [{"max_types": 0}, {"time_limit": 0}, *({"type_cost": c} for c in (-1, "nan", "x", 0.005))],
)
def test_bad_settings_are_refused(options):
    with pytest.raises(configurator.InputError, match="must be"):
        configurator.standardise(BELT, **options)
