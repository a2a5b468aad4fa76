"""Machines and moves as published sizing examples state them, against hand calculations."""

import pytest

import configurator

G = 9.80665
RACK = {"kind": "rack", "mass": 100, "diameter": 100}


def duty(**machine):
    return configurator.load_duty({"application": machine})


def times(found):
    return [step.time for step in found.cycle]


def test_a_ball_screw_by_its_dimensions(root):
    """Yaskawa Σ-V-MD manual, §2.2.2."""
    found = configurator.load_duty(root / "tests/sizing/duties/screw-move.toml")
    assert times(found) == pytest.approx([0.1, 1, 0.1, 0.3])
    figures = (found.speed, found.torque, found.load_inertia)
    assert figures == pytest.approx((1500, 0.867, 7.57), rel=1e-3)


def test_a_belt_with_further_resistance():
    """Yaskawa Junma catalogue."""
    belt = {"kind": "belt", "mass": 4, "diameter": 64, "linear_speed": "30 m/min"}
    found = duty(**belt, friction=0.2, torque=0.05, efficiency=0.9)
    assert (found.speed, found.torque) == pytest.approx((149, 0.334), rel=3e-3)


@pytest.mark.parametrize(
    "given",
    [
        {"move_time": 1.5},
        {"move_time": 1.5, "linear_speed": 1},
        {"move_time": 1.5, "acceleration_time": 0.5},
        {"linear_speed": 1, "acceleration_time": 0.5},
        {"move_time": 1.5, "linear_speed": 1, "acceleration_time": 0.5, "run_time": 0.5},
        {"cycles_per_minute": 24},
    ],
)
def test_any_two_figures_settle_a_move(given):
    found = duty(**RACK, distance=1000, pause_time=1, **given)
    assert times(found) == pytest.approx([0.5, 0.5, 0.5, 1])
    assert found.speed == pytest.approx(190.99, rel=1e-4)


@pytest.mark.parametrize(
    ("given", "agrees"),
    [
        ({"move_time": 1.5, "linear_speed": 2, "acceleration_time": 0.5}, "give 1 m/s"),
        ({"move_time": 1, "linear_speed": 0.9}, "above 1 and up to 2 m/s"),
        ({"linear_speed": 4, "acceleration_time": 0.5}, "up to 2 m/s, or ramps of 0.25 s"),
        ({"move_time": 0.5, "acceleration_time": 0.5}, "at least 1 s"),
        ({"move_time": 2, "cycles_per_minute": 40}, "cycles_per_minute up to 30"),
        ({"move_time": 1, "cycles_per_minute": 20, "incline": 90, "pause_time": 2}, "give 10"),
    ],
)
def test_a_contradiction_says_what_would_agree(given, agrees):
    with pytest.raises(configurator.InputError, match=agrees):
        duty(**RACK, distance=1000, **given)


def test_a_hoist_goes_up_rests_comes_down_and_rests(root):
    found = configurator.load_duty(root / "tests/sizing/duties/hoist-quick-stop.toml")
    weight = 100 * G * 0.05
    expected = [5, 0, -50, 0, -5, 0, 50, 0]
    assert [step.torque - weight for step in found.cycle] == pytest.approx(expected)
    assert [step.end_speed > 0 for step in found.cycle[:2]] == [True, True]
    assert [step.end_speed < 0 for step in found.cycle[4:6]] == [True, True]


def test_an_inclined_belt_runs_one_way():
    found = duty(kind="belt", mass=100, diameter=100, incline=30, distance=1000, move_time=3)
    assert times(found) == pytest.approx([1, 1, 1])


def test_an_arm_is_sized_at_its_worst_angle():
    arm = {"kind": "arm", "mass": 25, "radius": 200, "angle": 90, "move_time": 4.5}
    # J × α = 1 kg m² × (30 °/s in 1.5 s) = 0.349 Nm.
    assert duty(**arm).peak_torque == pytest.approx(25 * G * 0.2 + 0.349, rel=1e-4)
    assert duty(**arm, axis="vertical").peak_torque == pytest.approx(0.349, rel=1e-3)


def test_a_counterweight_lightens_the_torque_and_loads_the_shaft():
    lift = {"kind": "hoist", "mass": 500, "counterweight": 400, "diameter": 200, "linear_speed": 1}
    found = duty(**lift)
    assert (found.torque, found.radial_load) == pytest.approx((100 * G * 0.1, 900 * G))
    assert found.load_inertia == pytest.approx(900 * 100)
    # Coming back empty, the counterweight is the heavier side.
    assert duty(**lift, return_mass=100).torque == pytest.approx(300 * G * 0.1)


def test_pulleys_are_solid_discs_and_a_way_back_may_be_heavier():
    found = duty(**RACK, pulley_mass=10, return_mass=300, distance=1000, move_time=1.5)
    assert found.load_inertia == pytest.approx((300 + 5) * 25)
    assert found.peak_torque == pytest.approx(305 * 2 * 0.05)


def test_a_safety_factor_multiplies_every_torque():
    plain = {"torque": 10, "peak_torque": 20, "emergency_torque": 30, "speed": 50}
    found = configurator.load_duty(plain | {"safety_factor": 1.5})
    assert (found.torque, found.peak_torque, found.emergency_torque) == (15, 30, 45)
    machine = {
        "application": RACK | {"incline": 90, "distance": 100, "move_time": 1, "pause_time": 1}
    }
    once, twice = (configurator.load_duty(machine | {"safety_factor": f}) for f in (1, 2))
    assert [s.torque for s in twice.cycle] == pytest.approx([2 * s.torque for s in once.cycle])


def test_a_drive_without_a_ramp_gets_a_warning():
    machine = {"application": RACK | {"linear_speed": 1, "force": 100}}
    assert configurator.load_duty(machine).warnings == ()
    on_drive = configurator.load_duty(machine | {"motor": {"max_speed": 3000}})
    assert "Acceleration is not sized" in on_drive.warnings[0]
