"""What select calls valid completes its motion in a simulation, on seeded random machines."""

from collections import Counter
from functools import cache

import pytest

import configurator
from tests.sizing.brute_force import KINDS, MOTORS, random_application
from tests.sizing.simulation import Motor, Run

SEEDS = range(40)


@cache
def chosen(seed):
    """The duty, and the fields and the motor's data sheet of its cheapest valid gearboxes."""
    duty = random_application(seed)
    duty.pop("safety_factor", None)  # it would only hide a fault
    return duty, cheapest_valid(duty)


def cheapest_valid(duty):
    sheets = [
        (dict(found.fields), duty["motor"] | ({"power": found.motor.power} if found.motor else {}))
        for found in configurator.select(duty, top=8).alternatives
    ]
    known = {"name", "power", "rated_torque", "curve"}
    return [(fields, sheet) for fields, sheet in sheets if known & set(sheet)]


def faults(seed, strength=1):
    duty, valid = chosen(seed)
    return [Run(duty, fields, Motor(sheet, strength)).faults for fields, sheet in valid]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_valid_gearbox_completes_its_motion(seed):
    assert not any(faults(seed)), chosen(seed)


CAR = {"kind": "wheel", "mass": 4000, "diameter": 200, "linear_speed": 0.5, "friction": 0.008}
AWKWARD = {
    "a move shorter than its run-up": {
        "application": CAR | {"distance": 500, "pause_time": 60},
        "motor": {"speed": 1400, "power": 0.25},
    },
    "frequent ramps in an endless motion": {
        "application": CAR | {"acceleration_time": 1},
        "starts_per_hour": 400,
        "motor": {"max_speed": 3000, "rated_torque": 1, "peak_torque": 5},
    },
}


@pytest.mark.parametrize("duty", AWKWARD.values(), ids=AWKWARD)
def test_an_awkward_machine_is_refused_or_completes_its_motion(duty):
    for fields, sheet in cheapest_valid(duty):
        assert not Run(duty, fields, Motor(sheet)).faults, fields


def test_every_kind_of_machine_and_motor_is_simulated():
    solved = [seed for seed in SEEDS if chosen(seed)[1]]
    seen = Counter(names[seed % len(names)] for seed in solved for names in (KINDS, MOTORS))
    assert all(seen[name] >= 2 for name in KINDS + MOTORS), seen


def test_a_motor_a_third_as_strong_is_rejected():
    runs = [found for seed in SEEDS if (found := faults(seed, strength=1 / 3))]
    assert sum(map(any, runs)) > len(runs) / 2  # the others have that much to spare
    seen = {fault for found in runs for run in found for fault in run}
    assert {"motor torque", "RMS torque", "overload", "breakaway", "run-up"} <= seen


def test_the_other_limits_can_fail():
    hoist = {"kind": "hoist", "mass": 200, "diameter": 200, "linear_speed": 5}
    duty = {"application": hoist | {"acceleration_time": 1, "run_time": 1, "pause_time": 1}}
    fields = {"series": "SFK", "size": "40", "ratio": "10", "motor_frame": "71"}
    drive = Motor({"max_speed": 3000, "rated_torque": 100})
    assert Run(duty, fields, drive).faults == {"motor speed", "input speed", "gearbox torque"}
    unbraked = Motor({"speed": 1400, "power": 15, "brake": False})
    assert "holding" in Run(duty, fields, unbraked).faults
