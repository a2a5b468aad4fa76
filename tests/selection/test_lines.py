"""An alternative's line orders what was sized, and no more."""

import pytest

import configurator

STEADY = {"torque": 80, "speed": 35}
POWER, FRAMED = " + motor 1.5 kW 1400 rpm", " + motor 1.5 kW, frame 90 L, 1400 rpm"


@pytest.mark.parametrize(
    ("duty", "ending", "power"),
    [
        (STEADY, "", None),
        (STEADY | {"extras": ["torque_arm"]}, " + torque arm", None),
        (STEADY | {"motor": {"power": 0.55, "speed": 900}}, " + motor 0.55 kW 900 rpm", 0.55),
        ({"speed": 35, "motor": {"power": 1.5}, "require": {"series": "MTA"}}, POWER, 1.5),
        ({"speed": 70, "motor": {"power": "2 CV"}, "require": {"series": "SFK"}}, FRAMED, 1.5),
        (STEADY | {"motor": {"power": 0.55, "coupling": "shaft"}}, "", None),
        (STEADY | {"motor": {"name": "80 B14"}}, "", None),
    ],
)
def test_a_line_keeps_the_extras_and_a_motor_that_was_asked_for(duty, ending, power):
    alternatives = configurator.select(duty, top=1).alternatives
    assert alternatives
    for found in alternatives:
        assert found.line == found.code + ending
        verdict = configurator.validate(found.line)
        assert (verdict.status, verdict.code, verdict.extras) == ("valid", found.code, found.extras)
        assert (verdict.motor and verdict.motor.power) == power


@pytest.mark.parametrize("motor", [{}, {"name": "R88M-G75030"}])
def test_a_line_keeps_a_chosen_or_named_servo(motor):
    duty = {"torque": 20, "speed": 100, "motor": motor}
    [found] = configurator.select(duty, series="EP", top=1, choose_motor=not motor).alternatives
    verdict = configurator.validate(found.line)
    assert (verdict.status, verdict.motor.name) == ("valid", motor.get("name") or found.motor.name)
