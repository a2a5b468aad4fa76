import json
import math
import random

import pytest

import configurator
from configurator.duties.building import with_keys
from configurator.duties.keys import APPLICATION, MOTOR, TOP, Number
from tests.sizing import samples
from tests.sizing.samples import cycle, steady

PLAIN = steady(60, 35)
RACK = {"kind": "rack", "mass": 200, "diameter": 100, "linear_speed": 0.6, "force": 500}
TABLES = {"": TOP, "motor.": MOTOR, "application.": APPLICATION}
NUMBERS = {
    prefix + key: kind
    for prefix, table in TABLES.items()
    for key, kind in table.items()
    if isinstance(kind, Number)
}


def refusal(duty):
    with pytest.raises(configurator.InputError) as raised:
        configurator.load_duty(duty)
    (cause,) = raised.value.causes
    return cause


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf, -300, 1e13, 10**400, True, [1]])
def test_no_number_takes_nonsense(value):
    for path in NUMBERS:
        assert refusal(with_keys(PLAIN, {path: value})).startswith(f"{path}: must be ")


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        (PLAIN | {"torqe": 1}, "unknown key 'torqe'; did you mean 'torque'?"),
        (PLAIN | {"power": 1}, "power: this key belongs in the [motor] table"),
        (PLAIN | {"motor": {"ambient": 1}}, "motor.ambient: this key belongs at the top"),
        (PLAIN | {"Torque": 1}, "torque is given twice"),
        (steady(0, 35), "torque: must be greater than 0, not 0"),
        (steady(60, 0), "speed: must be greater than 0, not 0"),
        (steady(1e-12, 35), "torque: must be at least 1e-09"),
        (steady("60 rpm", 35), "torque: "),
        ({}, "the duty needs torque and speed"),
        ({"torque": 1}, "speed is missing"),
        (PLAIN | {"hours_per_day": 25}, "hours_per_day: must be at most 24 h"),
        (PLAIN | {"quantity": 1.5}, "quantity: must be a whole number"),
        (PLAIN | {"load_class": "hevy"}, "did you mean 'heavy'?"),
        (PLAIN | {"self_locking": "perhaps"}, "self_locking: must be true or false"),
        (PLAIN | {"peak_torque": 50}, "peak_torque (50 Nm) is below the duty's own torque (60 Nm)"),
        (PLAIN | {"drive_element": "gear"}, "drive_element and drive_diameter go together"),
        (PLAIN | {"max_inertia_ratio": 5}, "max_inertia_ratio needs motor.inertia"),
        (PLAIN | {"extras": ["tapered_bearing"]}, "did you mean 'tapered_bearings'?"),
        (PLAIN | {"motor": 3}, "motor must be a [motor] table"),
        (PLAIN | {"motor": {"speed": 1, "max_speed": 1}}, "not both"),
        (PLAIN | {"motor": {"frame": "81 B5"}}, "motor.frame: unknown IEC frame '81 B5'"),
        (PLAIN | {"motor": {"name": "R88M-G7503"}}, "did you mean 'R88M-G75030'"),
        (PLAIN | {"motor": {"frame": "80", "shaft_diameter": 14}}, "frame 80 has 19 mm"),
        (PLAIN | {"require": {"mountng": "B5"}}, "did you mean 'mounting'?"),
        (PLAIN | {"require": {"mounting": "Z9"}}, "require.mounting: unknown value 'Z9'"),
        (PLAIN | {"require": {"series": []}}, "require.series: the list is empty"),
        (PLAIN | {"require": {"series": ""}}, "require.series: no series is named"),
        (PLAIN | cycle((1, 1, 1)), "give torque or cycle, not both"),
        (cycle(), "a cycle has 1 to 10,000 steps, not 0"),
        (cycle(*[(1, 1, 1)] * 10_001), "not 10,001"),
        (cycle((1, 1, 1), (0, 1, 1)), "cycle step 2: time: must be greater than 0"),
        (cycle((1, 1, [1, 2, 3])), "cycle step 1: speed is one number, or two for a ramp"),
        (cycle((1, 1, 0)), "no step has any speed"),
        (cycle((1, 0, 1)), "no step has any torque"),
        ({"application": RACK | {"force": 0}}, "nothing resists the motion"),
        ({"application": RACK | {"lead": 5}}, "application.lead does not apply to a rack"),
        ({"application": RACK | {"pause_time": 5}}, "application.pause_time needs run_time"),
        ({"application": RACK | {"diameter": 1e-9}}, "beyond any gearbox"),
    ],
)
def test_a_fault_gets_one_clear_message(duty, message):
    assert message in refusal(duty)


def test_every_fault_is_named_at_once():
    with pytest.raises(configurator.InputError) as raised:
        configurator.load_duty(steady(-1, math.nan, motor={"power": 0}))
    assert [c.partition(":")[0] for c in raised.value.causes] == ["torque", "speed", "motor.power"]


def extreme_duty(rng):
    def extreme(path):
        kind = NUMBERS[path]
        return rng.choice([kind.lowest, kind.highest, min(1, kind.highest)])

    steps = [(rng.choice([1e-9, 1, 1e9]), *rng.choices([0, 1e-9, -1e9, 35], k=2)) for _ in range(2)]
    moving = RACK | {"acceleration_time": 1, "run_time": 1}
    duty = rng.choice([PLAIN | {"radial_load": 1}, cycle(*steps), {"application": moving}])
    paths = [p for p in NUMBERS if "application" in duty or not p.startswith("application.")]
    return with_keys(duty, {path: extreme(path) for path in rng.sample(paths, 3)})


def test_extreme_figures_give_a_verdict_or_a_message():
    codes = [samples.REP, samples.MTA, samples.SFK, samples.SCFK, samples.RALPE]
    rng, judged = random.Random(0), 0
    for _ in range(300):
        try:
            duty = configurator.load_duty(extreme_duty(rng))
        except configurator.InputError:
            continue
        for found in configurator.validate(codes, duty=duty, suggest=False):
            figures = [(c.required, c.allowed, c.margin) for c in found.checks]
            assert json.dumps(figures, allow_nan=False) != "[]"
        judged += 1
    assert judged > 100
