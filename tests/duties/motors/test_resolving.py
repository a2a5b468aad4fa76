import pytest

import configurator
from tests.sizing.samples import REP, SFK, check, steady, verdict

FITTING = {"shaft_diameter": 14, "shaft_length": 30, "pilot_diameter": 70, "bolt_circle": 85}


def first(motor, series, torque=20, speed=70):
    return configurator.select(steady(torque, speed, motor=motor), series=series).alternatives[0]


@pytest.mark.parametrize("name", ["R88M-G40030", "r88m g40030"])
def test_a_named_motor_settles_shaft_and_flange(name):
    best = first({"name": name}, "REP")
    sizes = {c.name: c.allowed for c in best.checks}
    assert best.fields["input_shaft"] == "AE14"
    assert (sizes["motor_pilot_diameter"], sizes["motor_bolt_circle"]) == (50, 70)
    assert "input_shaft" not in best.open


def test_given_keys_replace_those_of_a_named_motor():
    keys = {"name": "R88M-G40030", "peak_torque": 2, "speed": 3000}
    motor = configurator.load_duty(steady(1, 1, motor=keys)).motor
    assert (motor.peak_torque, motor.rated_torque) == (2, 1.3)
    assert (motor.speed, motor.max_speed) == (3000, None)


def test_a_motor_from_the_users_list(tmp_path):
    (tmp_path / "motors.csv").write_text("Motor;Shaft diameter;Max speed\nOld one;12,7;2000\n")
    duty = steady(1, 1, motor={"name": "old one"})
    motor = configurator.load_duty(duty, motors=tmp_path / "motors.csv").motor
    assert (motor.shaft_diameter, motor.max_speed) == (12.7, 2000)


def test_a_motor_list_names_every_bad_row(tmp_path):
    (tmp_path / "motors.csv").write_text("motor,power\nA,-1\nB,2\nB,3\n")
    with pytest.raises(configurator.InputError) as refusal:
        configurator.load_duty(steady(1, 1), motors=tmp_path / "motors.csv")
    negative, twice = refusal.value.causes
    assert "power: must be greater than 0" in negative
    assert "'B' is listed twice" in twice


@pytest.mark.parametrize("frame", ["71 B14", "71B14", "IEC 71 b14", "PAM71 B14", "71A B14"])
def test_a_frame_fits_worm_and_planetary_units(frame):
    assert first({"frame": frame}, "SFK").code == "SFK 40 A 20 71 B14 H19 B3"
    assert verdict(REP, steady(20, 70, motor={"frame": frame})).status == "valid"


def test_a_frame_without_its_flange_form_takes_either():
    assert first({"frame": "71"}, "SFK").open["motor_flange"] == ("B5", "B14")


def test_a_power_settles_the_frame():
    best = first({"power": "1 CV"}, "SFK")
    assert (best.fields["motor_frame"], "motor_frame" in best.open) == ("80", False)


@pytest.mark.parametrize(("torque", "power", "frame"), [(32, 0.18, "63"), (41, 0.25, "71")])
def test_without_a_motor_the_smallest_that_is_enough_is_named(torque, power, frame):
    """P' = T × 35 / (9550 × 0.67): 0.175 and 0.224 kW."""
    duty = steady(torque, 35, require={"series": "SFK", "size": "50"})
    motor = configurator.select(duty).alternatives[0].motor
    assert (motor.power, motor.frame, motor.speed) == (power, frame, 1400)


@pytest.mark.parametrize(
    ("key", "size", "words"),
    [
        ("shaft_diameter", 11, "shaft diameter is 11 mm; the gearbox takes 14 mm"),
        ("shaft_length", 40, "shaft length is 40 mm; the gearbox takes up to 37 mm"),
        ("pilot_diameter", 60, "pilot diameter is 60 mm; the gearbox takes 70 mm"),
        ("bolt_circle", 90, "bolt circle is 90 mm; the gearbox takes 85 mm"),
    ],
)
def test_a_misfit_names_the_dimension(key, size, words):
    (problem,) = verdict(REP, steady(20, 70, motor=FITTING | {key: size})).problems
    assert words in problem.message
    assert problem.fields == ("input_shaft", "input_flange")


def test_the_wrong_frame_is_named():
    found = check(SFK, steady(20, 35, motor={"frame": "71 B14"}), "motor_frame")
    assert (found.status, found.formula) == ("fail", "the motor is 71 B14; the gearbox takes 71 B5")


def test_without_dimensions_the_input_is_left_open():
    assert {"input_shaft", "input_flange"} <= set(first({}, "REP").open)


@pytest.mark.parametrize(
    "text",
    [
        "Motor;Rated torque (Ncm);Shaft diameter [in];Remarks\nShelf;130;0,5;spare",
        "motor,rated_torque,shaft_diameter,voltage\n-,Ncm,in,V\nShelf,130,0.5,400",
    ],
)
def test_a_motor_list_may_have_units_and_remarks(text):
    motors = configurator.FileContent("motors.csv", text.encode())
    motor = configurator.load_duty(steady(1, 1, motor={"name": "shelf"}), motors=motors).motor
    assert (motor.rated_torque, motor.shaft_diameter) == (1.3, 12.7)
