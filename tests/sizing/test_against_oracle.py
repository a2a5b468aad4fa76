"""select, codes and validate against a second implementation, on seeded random duties."""

from collections import Counter

import pytest

import configurator
from tests.sizing import brute_force, oracle
from tests.sizing.brute_force import (
    code_of,
    key_of,
    random_application,
    random_duty,
    random_motor_duty,
)

STATUS = {oracle.PASS: "valid", oracle.UNCONFIRMED: "unconfirmed", oracle.FAIL: "invalid"}


def judged(load, most=None):
    near = [g for g in brute_force.gearboxes() if brute_force.gives_the_speed(load, g)]
    near = near[:: len(near) // most + 1] if most else near
    return [(fields, STATUS[s]) for g in near for fields, s in brute_force.variants(load, g)]


def compare_search(duty, load, expected):
    searched = [(f, s) for f, s in expected if oracle.is_searched(load, float(f["ratio"]))]
    best = {key_of(f): "unconfirmed" for f, status in searched if status == "unconfirmed"}
    best |= {key_of(f): "valid" for f, status in searched if status == "valid"}
    if best:
        found = configurator.select(
            duty, series=brute_force.SERIES, top=None, include_unconfirmed=True
        )
        assert {key_of(a.fields) for a in found.alternatives} == set(best), load.duty
    if "valid" in best.values():
        found = configurator.select(duty, series=brute_force.SERIES, top=None)
        valid = {key for key, status in best.items() if status == "valid"}
        assert {key_of(a.fields) for a in found.alternatives} == valid, load.duty
        assert found.hidden_unconfirmed == len(best) - len(valid)
    for fields, status in searched[:: max(1, len(searched) // 4)]:
        listed = list(configurator.codes(code_of(fields), duty=duty))
        assert (code_of(fields) in listed) == (status == "valid"), (load.duty, fields)


def compare(given, search=True):
    """Counts the verdicts by series, and the checks that alone settled a compared verdict."""
    load, duty = oracle.Load(given), configurator.load_duty(given)
    expected = judged(load, most=None if search else 40)
    if search:
        compare_search(duty, load, expected)
    # A few codes for each series, verdict and set of checks behind it.
    groups = {}
    for fields, status in expected:
        found = oracle.checks(load, fields)
        reasons = [n for n, s in found.items() if s != oracle.PASS and STATUS[s] == status]
        key = (fields["series"], status, reasons[0] if len(reasons) == 1 else len(reasons) > 1)
        groups.setdefault(key, []).append((code_of(fields), status))
    sample = [pair for group in groups.values() for pair in group[:: len(group) // 2 + 1]]
    verdicts = configurator.validate([code for code, _ in sample], duty=duty, suggest=False)
    assert [(v.input, v.status) for v in verdicts] == sample, given
    return Counter(pair for series, s, reason in groups for pair in ((series, s), (reason, s)))


def test_the_product_agrees_with_the_oracle():
    seen = sum((compare(random_duty(seed), seed % 5 == 0) for seed in range(20)), Counter())
    wanted = {(series, status) for series in brute_force.SERIES for status in ("valid", "invalid")}
    assert wanted <= set(seen)


def test_they_agree_on_motors_and_machines():
    duties = [*map(random_motor_duty, range(19)), *map(random_application, range(40))]
    # Seldom drawn: a motor that runs a worm unit, but may not start it.
    motor = {"speed": 1400, "rated_torque": 1.3, "peak_torque": 1.6}
    duties.append({"torque": 60, "speed": 14, "motor": motor})
    seen = sum((compare(duty, n % 12 == 0) for n, duty in enumerate(duties)), Counter())
    failed = ["motor peak", "motor rms", "inertia ratio", "fit", "frame", "start"]
    doubted = ["motor peak", "motor running", "breakaway", "inertia ratio", "jam", "clamp"]
    doubted += ["tapped holes", "printed power", "heat"]
    assert {(name, "invalid") for name in failed} <= set(seen)
    assert {(name, "unconfirmed") for name in doubted} <= set(seen)


@pytest.mark.parametrize("seed", [0, 1])
def test_ratios_that_miss_the_speed_are_refused(seed):
    duty = random_duty(seed)
    load = oracle.Load(duty)
    far = [g for g in brute_force.gearboxes() if not brute_force.gives_the_speed(load, g)][::25]
    codes = [code_of(g.fields | g.outputs[0][0] | g.inputs[0][0]) for g in far]
    verdicts = configurator.validate(codes, duty=duty, suggest=False)
    assert {verdict.status for verdict in verdicts} == {"invalid"}
    assert all(verdict.checks for verdict in verdicts)
