"""`--choose-motor` against one selection for every motor."""

import random

import pytest

import configurator
from configurator import FileContent

COLUMNS = "motor,rated_torque,peak_torque,rated_speed,max_speed,inertia,shaft_diameter,"
COLUMNS += "shaft_length,pilot_diameter,bolt_circle,price"
MOUNTINGS = ["11,30,50,70", "14,30,50,70", "19,35,70,90", "19,40,95,115", "24,50,110,145"]
PRICES = FileContent(
    "prices.csv", b"code,price\nEP 55,200\nEP 75,260\nEP 90,390\nREP 075,420\nREP 100,610\n"
)


def question(seed):
    chance, torques, prices, rows = random.Random(seed), {}, {}, [COLUMNS]
    for number in range(8):
        name, torque = (
            f"Motor {'ABCDEFGH'[number]}",
            round(0.3 * 1.6**number * chance.uniform(0.8, 1.3), 2),
        )
        torques[name], prices[name] = torque, chance.choice([None, *range(200, 900, 50)])
        rows.append(
            f"{name},{torque},{3 * torque:.2f},3000,5000,{0.2 * torque**1.3:.4f},"
            f"{MOUNTINGS[number * 5 // 8]},{prices[name] or ''}"
        )
    machine = {"kind": "rack", "mass": chance.randint(10, 150), "diameter": 60, "pause_time": 2}
    machine |= {"distance": chance.randint(200, 900), "move_time": 1.5}
    machine |= {"incline": chance.choice([0, 90])}
    return {"application": machine}, FileContent("m.csv", "\n".join(rows).encode()), torques, prices


@pytest.mark.parametrize("priced", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_pairs_are_the_best_of_all(seed, priced):
    duty, motors, torques, prices = question(seed)
    options = {"motors": motors, "prices": PRICES if priced else None, "series": ["EP", "REP"]}
    every = []
    for name, torque in torques.items():
        for found in configurator.select(
            duty | {"motor": {"name": name}}, top=None, **options
        ).alternatives:
            if priced and prices[name] and found.cost is not None:
                every.append(
                    ((0, found.cost + prices[name], torque), name, found.cost + prices[name])
                )
            else:
                every.append(((1, torque, found.cost is None, found.cost or 0), name, found.cost))
    expected = [pair[1:] for pair in sorted(every)]
    assert len(expected) > 5
    for top in (1, 5, None):
        pairs = configurator.select(duty, choose_motor=True, top=top, **options).alternatives
        assert [(pair.motor.name, pair.cost) for pair in pairs] == expected[:top]


def test_the_smallest_built_in_motor_that_works_is_chosen(root):
    duty = root / "examples/rack-axis.toml"
    found = configurator.select(duty, choose_motor=True, top=1)
    assert "motor.name" in found.notes[0]
    best = found.alternatives[0]
    listed = {motor.name: motor.rated_torque for motor in configurator.motors().motors}
    for name, torque in listed.items():
        if torque < listed[best.motor.name] or name == best.motor.name:
            named = configurator.load_duty(duty, changes={"motor.name": name})
            assert bool(configurator.options(duty=named).count) == (name == best.motor.name)


def test_a_motor_price_counts_only_when_the_motor_is_chosen():
    duty, motors, _, prices = question(0)
    pair = configurator.select(duty, choose_motor=True, motors=motors, prices=PRICES).alternatives[
        0
    ]
    named = duty | {"motor": {"name": pair.motor.name}}
    alone = configurator.select(named, motors=motors, prices=PRICES).alternatives[0]
    assert pair.cost == alone.cost + prices[pair.motor.name] == sum(i.cost for i in pair.cost_items)
