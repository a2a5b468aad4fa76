"""What is valid on paper and still needs a word."""

import pytest

import configurator
from tests.files.books import text_file
from tests.sizing.samples import REP, SFK, check, steady, warnings

LIFT = {"kind": "hoist", "mass": 20, "diameter": 100, "linear_speed": 0.183, "distance": 2000}


def test_a_steep_belt_is_said_to_be_sized_going_up_only():
    belt = LIFT | {"kind": "belt", "incline": 90}
    assert "going up only" in configurator.load_duty({"application": belt}).warnings[0]
    assert not configurator.load_duty({"application": belt | {"return_mass": 5}}).warnings


def test_both_ropes_pull_on_a_sheave():
    lift = LIFT | {"mass": 150, "counterweight": 120, "return_mass": 20}
    # 150 + 120 kg hang on it, of which the torque tells the 100 kg between 120 and 20.
    assert "add 1,667 N" in " ".join(configurator.load_duty({"application": lift}).working)


def test_a_limiter_does_not_hold_a_lift():
    assert "between the load and any brake" in warnings(f"{SFK} LD", {"application": LIFT})


@pytest.mark.parametrize(("speed", "warned"), [(10, True), (30, False)])
def test_a_slow_induction_motor_needs_a_fan(speed, warned):
    motor = {"max_speed": 1400, "power": 0.25}  # 1.7 Nm, or about 41 Nm at the output
    assert ("forced fan" in warnings(SFK, steady(37, speed, motor=motor))) == warned


@pytest.mark.parametrize(("power", "warned"), [(1.5, True), (0.37, False)])
def test_an_input_that_no_motor_of_the_power_fits(power, warned):
    duty = steady(20, 70, motor={"speed": 1400, "power": power})
    assert ("does not take" in warnings(REP, duty)) == warned


def test_a_move_shorter_than_its_run_up_is_unconfirmed():
    car = {"kind": "wheel", "mass": 4000, "diameter": 200, "linear_speed": 0.366}
    car |= {"friction": 0.004, "distance": 300, "pause_time": 60, "on_shaft": False}
    duty = {"application": car, "motor": {"speed": 1400, "power": 0.25}}
    assert check(SFK, duty, "motor_run_up").status == "unconfirmed"


def test_a_wheel_on_the_shaft_carries_its_weight_and_its_traction():
    car = {"kind": "wheel", "mass": 950, "diameter": 200, "linear_speed": 2, "on_shaft": True}
    duty = configurator.load_duty({"application": car | {"acceleration_time": 0.4}})
    assert duty.radial_load == pytest.approx(950 * (9.80665**2 + 5**2) ** 0.5)


@pytest.mark.parametrize(("seconds", "warned"), [(0.018, True), (0.02, False)])
def test_a_hoist_cannot_outrun_gravity(seconds, warned):
    duty = configurator.load_duty({"application": LIFT | {"acceleration_time": seconds}})
    assert ("slack" in " ".join(duty.warnings)) == warned


@pytest.mark.parametrize(("brake", "locks"), [("no", True), ("yes", False)])
def test_a_list_says_as_much_of_a_brake_as_the_duty_does(brake, locks):
    motors = text_file(f"Model,Power (kW),Speed (rpm),Frame,Brake\nM1,0.25,1400,71 B5,{brake}")
    duty = configurator.load_duty({"application": LIFT, "motor": {"name": "M1"}}, motors=motors)
    assert duty.self_locking == locks
    assert "brake" not in warnings(SFK, duty)
