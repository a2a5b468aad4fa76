"""select, codes and validate against a second implementation, on seeded random duties."""

from collections import Counter

import pytest

import configurator
from tests.sizing import brute_force, oracle
from tests.sizing.brute_force import code_of, key_of, random_duty

STATUS = {oracle.PASS: "valid", oracle.UNCONFIRMED: "unconfirmed", oracle.FAIL: "invalid"}


def judged(duty):
    load = oracle.Load(duty)
    near = (g for g in brute_force.gearboxes() if brute_force.gives_the_speed(load, g))
    return [(fields, STATUS[s]) for g in near for fields, s in brute_force.variants(load, g)]


def compare(seed):
    """Returns how often each series met each verdict."""
    duty = random_duty(seed)
    expected, loaded = judged(duty), configurator.load_duty(duty)
    best = {key_of(f): "unconfirmed" for f, status in expected if status == "unconfirmed"}
    best |= {key_of(f): "valid" for f, status in expected if status == "valid"}
    if best:
        found = configurator.select(
            loaded, series=brute_force.SERIES, top=None, include_unconfirmed=True
        )
        assert {key_of(a.fields) for a in found.alternatives} == set(best), duty
    if "valid" in best.values():
        found = configurator.select(loaded, series=brute_force.SERIES, top=None)
        valid = {key for key, status in best.items() if status == "valid"}
        assert {key_of(a.fields) for a in found.alternatives} == valid, duty
        assert found.hidden_unconfirmed == len(best) - len(valid)
    sample = expected[seed % 7 :: max(1, len(expected) // 40)]
    verdicts = configurator.validate([code_of(f) for f, _ in sample], duty=loaded, suggest=False)
    assert [(v.input, v.status) for v in verdicts] == [(code_of(f), s) for f, s in sample], duty
    for fields, status in sample[::8]:
        listed = list(configurator.codes(code_of(fields), duty=loaded))
        assert (code_of(fields) in listed) == (status == "valid"), (duty, fields)
    return Counter((fields["series"], status) for fields, status in expected)


def test_the_product_agrees_with_the_oracle():
    seen = sum(map(compare, range(36)), Counter())
    wanted = {(series, status) for series in brute_force.SERIES for status in ("valid", "invalid")}
    assert wanted <= set(seen)


@pytest.mark.parametrize("seed", [0, 1])
def test_ratios_that_miss_the_speed_are_refused(seed):
    duty = random_duty(seed)
    load = oracle.Load(duty)
    far = [g for g in brute_force.gearboxes() if not brute_force.gives_the_speed(load, g)][::25]
    codes = [code_of(g.fields | g.outputs[0][0] | g.inputs[0][0]) for g in far]
    verdicts = configurator.validate(codes, duty=duty, suggest=False)
    assert {verdict.status for verdict in verdicts} == {"invalid"}
    assert all(verdict.checks for verdict in verdicts)
