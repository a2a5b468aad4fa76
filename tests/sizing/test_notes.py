"""Every ruling that bears on a result is in its notes, and no key is dropped in silence."""

import pytest

from configurator.duties.building import with_keys
from configurator.duties.keys import MOTOR, TOP
from tests.sizing.samples import (
    BIG_REP,
    EP,
    HTA,
    MTA,
    RALPE,
    REP,
    SCFK,
    SFK,
    SRK,
    cycle,
    notes,
    steady,
    verdict,
    warnings,
)

LIMITED = "SFK 50 A 30 71 B5 H24 LD B3"
DRIVE = {"max_speed": 6000}


@pytest.mark.parametrize(
    ("code", "duty", "words"),
    [
        (REP, steady(10, 50, motor={"max_speed": 3000}), "runs at 1,000 rpm only"),
        (REP, steady(10, 70, starts_per_hour=1500), "cycle factor 1.35 is read linearly"),
        # 18.6 / (20 × 0.93), and 50 / 1.5 through the same gears.
        (REP, steady(18.6, 200, motor=DRIVE), "torque limit to 1 Nm, and never above 1.792 Nm"),
        (REP, steady(18.6, 70), "torque limit is 1.792 Nm"),
        (REP, steady(10, 70, motor={"peak_torque": 1}), "18.6 Nm that the motor can give"),
        (REP, steady(10, 70, load_class="heavy"), "taken to peak at 15 Nm"),
        (REP, steady(10, 70, radial_load=100, load_distance=5), "Inferred: the off-centre"),
        (REP, steady(1, 200, motor=DRIVE), "rise with speed²"),
        (REP, steady(1, 200, motor=DRIVE | {"power": 1}), "reach its power at 6,000 rpm"),
        (EP, steady(10, 160, radial_load=100, motor=DRIVE), "rated at 100 rpm, and scaled down"),
        (MTA, steady(10, 280, life=30_000), "those for 100,000 h"),
        (HTA, steady(10, 280, radial_load=100), "Bearing life is not computed"),
        (SFK, steady(10, 30, motor={"speed": 1200}), "interpolated"),
        (SFK, steady(10, 10, motor={"speed": 400}), "ratings for 500 rpm are used"),
        (SFK, steady(10, 22.5, motor={"speed": 900}), "the same loss is kept"),
        (SFK, steady(80, 35, hours_per_day=4), "only the service factor of 0.8 allows"),
        (SFK, steady(10, 35, self_locking=True), "needs a brake"),
        (SFK, steady(10, 35, life=10_000), "Life is not checked"),
        (SFK, cycle((60, 10, 35), (60, 0, 0)), "sized as a steady 10 Nm"),
        ("SRK 50 A 5 H24 B3", steady(5, 560, axial_load=9, motor=DRIVE), "at 280 rpm, and scaled"),
        (
            "SFK 50 A 40 71 B5 H24 LD B3",
            steady(60, 35),
            "66.7 Nm to hold the peak; with the nut at 1.5 turns",
        ),
        (SCFK, steady(10, 4.67), "prints no thermal power"),
        (SCFK, steady(10, 4.67, self_locking=True), "the stage that locks best"),
        (RALPE, steady(10, 35), "Capacity is the highest torque"),
    ],
)
def test_rulings_show_in_the_notes(code, duty, words):
    assert words in notes(code, duty)


@pytest.mark.parametrize(
    ("code", "duty", "words"),
    [
        (REP, steady(10, 70, radial_load=100, load_distance=500), "beyond the end of the"),
        (REP, steady(10, 70, motor={"rated_torque": 20}), "rated torque alone gives 372 Nm"),
        (SFK, steady(10, 44, motor={"speed": 1750}), "must run on an inverter"),
        (SFK, steady(10, 35, motor={"power": 0.55}), "can give 100.5 Nm"),
        (SFK, steady(10, 35, self_locking=True), "does not stop a load that is moving"),
        (REP, steady(5, 200, motor=DRIVE | {"rated_torque": 1}), "taken as flat"),
        (REP, steady(5, 70, motor={"peak_torque": 1}), "rated torque is not given"),
        # T2M is 66 Nm, and 76 / 0.9 = 84.4.
        (LIMITED, steady(76, 46.7, hours_per_day=1), "As delivered the limiter slips at 66 Nm"),
        (LIMITED, steady(76, 46.7, hours_per_day=1), "84.4 Nm lies above T2M"),
    ],
)
def test_what_could_cost_a_machine_is_a_warning_and_no_note(code, duty, words):
    assert words in warnings(code, duty)
    assert words not in notes(code, duty)


def test_a_missing_figure_is_reported_by_checks_only():
    found = verdict("RALPE 3-MT 868 FACE1", steady(20, 1.6, motor={"power": 0.18}))
    assert [c.name for c in found.checks if c.status != "pass"] == ["rated_torque", "motor_torque"]


CHANGES = {
    "peak_torque": 150,
    "emergency_torque": 200,
    "speed_tolerance": 3,
    "radial_load": 333,
    "axial_load": 33,
    "load_distance": 60,
    "axial_offset": 10,
    "input_radial_load": 10,
    "input_axial_load": 10,
    "load_class": "heavy",
    "hours_per_day": 0.01,
    "starts_per_hour": 1500,
    "minutes_per_hour": 5,
    "longest_run": 1,
    "reversing": True,
    "ambient": 10,
    "cooling": "fan",
    "life": 10_000,
    "max_backlash": 10,
    "self_locking": True,
    "load_inertia": 100,
    "extras": ["torque_arm"],
    "safety_factor": 1.5,
    "motor.rated_speed": 1000,
    "motor.curve": [[0, 2, 6], [3000, 1, 4]],
    "motor.kind": "engine",
    "motor.brake": True,
    "motor.coupling": "shaft",
    "motor.power": 1,
    "motor.rated_torque": 5,
    "motor.peak_torque": 9,
    "motor.inertia": 2,
    "motor.frame": "80 B14",
    "motor.shaft_diameter": 14,
    "motor.shaft_length": 30,
    "motor.pilot_diameter": 70,
    "motor.bolt_circle": 85,
}
# These describe no load, or are tested with the keys that they need.
ELSEWHERE = {"name", "quantity", "torque", "speed", "drive_element", "drive_diameter"}
ELSEWHERE |= {"max_inertia_ratio", "motor.max_inertia_ratio"}
ELSEWHERE |= {"motor.name", "motor.speed", "motor.max_speed"}
ELSEWHERE |= {"ratio", "motor.stall_torque", "motor.servo"}


def test_the_changes_cover_every_key():
    assert {*CHANGES, *ELSEWHERE} == {*TOP, *(f"motor.{key}" for key in MOTOR)}


@pytest.mark.parametrize("loads", [{}, {"radial_load": 300, "axial_load": 30, "peak_torque": 120}])
@pytest.mark.parametrize("code", [BIG_REP, EP, MTA, HTA, SFK, SRK, SCFK, RALPE])
def test_every_key_changes_a_check_or_a_note(code, loads):
    duty = steady(100, 35, motor={"speed": 2800}, **loads)

    def findings(keys):
        found = verdict(code, keys)
        return found.checks, found.notes

    plain = findings(duty)
    assert [k for k, v in CHANGES.items() if findings(with_keys(duty, {k: v})) == plain] == []
