import math

import pytest
from pytest import approx

import configurator
from tests.sizing.samples import REP, check

G = 9.80665
RACK = {"kind": "rack", "mass": 200, "diameter": 100, "linear_speed": 0.6, "force": 500}
RACK |= {"acceleration_time": 0.2}


def load_duty(application, **keys):
    return configurator.load_duty({"application": application, **keys})


def test_the_catalogues_carriage():
    duty = load_duty(RACK | {"run_time": 1, "pause_time": 3})
    assert (duty.torque, duty.peak_torque, duty.speed) == approx((25, 55, 114.59), abs=0.01)
    assert [(s.time, round(s.torque)) for s in duty.cycle] == [
        (0.2, 55),
        (1, 25),
        (0.2, -5),
        (3, 0),
    ]
    assert (duty.load_inertia, duty.radial_load) == approx((5000, 2 * 55 * 1.25 / 0.1))
    assert duty.motor.max_speed == 3000


def test_without_a_run_time_the_motion_is_continuous():
    duty = load_duty(RACK)
    assert (duty.cycle, duty.peak_torque, duty.motor.speed) == ((), approx(55), 1400)


def test_the_catalogues_table():
    table = {"kind": "table", "mass": 20, "diameter": 1000, "speed": 300, "acceleration_time": 0.3}
    assert load_duty(table).peak_torque == approx(261.8, abs=0.01)


def test_a_published_screw():
    screw = {"kind": "screw", "lead": 5, "mass": 1000, "friction": 0.01, "efficiency": 0.94}
    duty = load_duty(screw | {"linear_speed": 0.1})
    assert (round(duty.torque, 3), duty.speed, duty.radial_load) == (0.083, approx(1200), 0)
    assert any(line.endswith("= 98.07 N") for line in duty.working)


def test_a_published_table_needs_a_ratio_above_25_25():
    table = {"kind": "table", "mass": 50, "diameter": 500, "speed": 60, "acceleration_time": 1}
    duty = load_duty(table, max_inertia_ratio=3, motor={"inertia": 8.17, "max_speed": 3000})
    assert duty.load_inertia == approx(15_625)
    at_25, at_28 = (f"EP 75 2 C {i} A A AE14 P05 B5" for i in (25, 28))
    assert check(at_25, duty, "inertia_ratio").status == "fail"
    assert check(at_28, duty, "inertia_ratio").status == "pass"


def test_a_hoist_lifts_its_weight_and_hangs_it_on_the_shaft():
    duty = load_duty({"kind": "hoist", "mass": 100, "diameter": 200, "linear_speed": "6 m/min"})
    assert (duty.torque, duty.speed, duty.radial_load) == approx((10 * G, 30 / math.pi, 100 * G))


@pytest.mark.parametrize(("kind", "factor"), [("belt", 1.5), ("chain", 1), ("rack", 1.25)])
def test_an_incline(kind, factor):
    keys = {"mass": 100, "diameter": 200, "linear_speed": 1, "incline": 30, "friction": 0.2}
    force = 100 * G * (0.5 + 0.2 * math.sqrt(3) / 2)
    duty = load_duty(keys | {"kind": kind})
    assert (duty.torque, duty.radial_load) == approx((force * 0.1, force * factor))


def test_an_outside_transmission_takes_the_pinion_off_the_shaft():
    duty = load_duty(RACK | {"transmission_ratio": 2, "transmission_efficiency": 0.8})
    assert (duty.torque, duty.peak_torque) == approx((25 / 1.6, 55 / 1.6))
    assert (duty.speed, duty.load_inertia, duty.radial_load) == approx((229.18, 1250, 0), abs=0.01)


def test_a_pulley_adds_to_the_radial_load():
    keys = {"torque": 30, "speed": 70, "drive_element": "pulley", "drive_diameter": 150}
    assert check(REP, keys | {"radial_load": 100}, "radial_load").required == approx(700)
