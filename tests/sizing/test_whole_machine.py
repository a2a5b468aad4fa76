"""Machines that stall, jam or drop their load are not called valid."""

import csv
from pathlib import Path

import pytest

import configurator
from tests.sizing.samples import steady, verdict

DUTIES = Path(__file__).with_name("duties")


def offered(name, **options):
    return configurator.select(DUTIES / f"{name}.toml", top=None, **options).alternatives


def not_passed(code, duty):
    return {c.name: c.status for c in verdict(code, duty).checks if c.status != "pass"}


@pytest.mark.parametrize("name", ["hoist-weak-motor", "servo-above-rated-speed"])
def test_nothing_fits_a_motor_that_is_too_weak(name):
    assert offered(name, include_unconfirmed=True) == ()


def test_a_drive_holds_its_load_unless_it_has_a_brake():
    # 55 kg on 30 mm take 16.2 Nm; the motor gives 1.3 × 10 × 0.96 = 12.5.
    code, duty = "EP 75 1 C 10 A A AE14 P17 B5", DUTIES / "vertical-axis-holding.toml"
    assert not_passed(code, duty)["motor_rated_torque"] == "fail"
    braked = configurator.load_duty(duty, changes={"motor.brake": True})
    assert (verdict(code, braked).status, verdict(code, braked).warnings) == ("valid", ())


def test_a_mains_motor_is_taken_to_have_a_brake_or_else_the_gearbox_must_lock():
    hoist = {"application": {"kind": "hoist", "mass": 50, "diameter": 100, "linear_speed": 0.5}}
    runs_back = "SFK 63 A 15 80 B5 H25 B3"
    # 50 kg × 9.807 × 0.05 m / 15.
    assert "brake of at least 1.634 Nm" in verdict(runs_back, hoist).warnings[0]
    assert not_passed(runs_back, hoist | {"motor": {"brake": False}}) == {"self_locking": "fail"}


def test_a_servo_of_unknown_size_gets_no_iec_input():
    found = offered("servo-table")
    assert found
    assert [a.code for a in found if "motor_frame" in a.fields] == []


@pytest.mark.parametrize(
    ("name", "code", "check"),
    [
        ("table-on-locking-worm", "BFK 63 A 100 71 B5 H25 B3", "braking_torque"),
        ("table-inertia-ratio", "EP 75 1 C 10 A A AE14 P17 B5", "inertia_ratio"),
        ("b14-on-tapped-flange", "MTA 16 1 C 3 PL AU16 FLQ AE19 Q101 B5", "motor_bolt_holes"),
        ("short-shaft", "EP 90 1 C 10 A A AE14 P28 B5", "motor_shaft_reach"),
    ],
)
def test_what_is_unconfirmed(name, code, check):
    assert not_passed(code, DUTIES / f"{name}.toml") == {check: "unconfirmed"}


def test_a_direct_start_is_shown_and_sized():
    duty = DUTIES / "travel-drive-direct-start.toml"
    assert verdict("BFK 40 A 25 63 B5 H18 B3", duty).status == "invalid"
    found = verdict("BFK 50 A 25 71 B5 H25 B3", duty)
    # 2 × 0.25 kW give 63.1 Nm, 21.1 of them for friction; 18.59 kg m² / 0.9 reach 56 rpm.
    seconds = 18.588 / 0.9 * 56 * 0.10472 / (2 * 0.25 * 9550 / 56 * 0.74 - 21.1)
    assert f"the run-up takes {seconds:.3g}" in " ".join(found.notes).replace("2.884", "2.88")
    (start,) = [check for check in found.checks if check.name == "starting_torque"]
    assert (start.required, start.allowed) == (pytest.approx(63.1, abs=0.05), 65)


@pytest.mark.parametrize(
    ("name", "key"),
    [("diameter-in-metres", "application.diameter"), ("power-in-watts", "motor.power")],
)
def test_a_slip_is_a_warning_that_names_its_key(name, key, gearcode):
    path = DUTIES / f"{name}.toml"
    best = configurator.select(path).alternatives[0]
    assert key in best.warnings[0]
    assert key in verdict(best.code, path).warnings[0]
    assert key in configurator.standardise(path).assignments[0].warnings[0]
    assert key in configurator.calculation_sheet(configurator.select(path)).partition("<h2>")[0]
    for command in (["select"], ["standardise"], ["validate", best.code, "--duty"]):
        assert f"Warning: {key}" in gearcode(*command, path).words


@pytest.mark.parametrize("name", ["conveyor", "rack-axis", "servo-cycle", "geared-motor"])
def test_a_plain_duty_has_no_warning(name, root):
    found = configurator.select(root / f"examples/{name}.toml")
    assert (found.warnings, found.alternatives[0].warnings) == ((), ())


def test_a_nameplate_speed_keeps_the_combined_units():
    best = configurator.select(steady(60, 4.7, motor={"speed": 1420})).alternatives[0]
    assert best.fields["series"] in ("BCFK", "SCFK")


def test_a_motor_beyond_ralpes_table_is_unconfirmed():
    duty = steady(470, 10, hours_per_day=2, motor={"speed": 1500})
    assert not_passed("RALPE 4-MM 148 IEC80 FACE1", duty) == {"printed_power": "unconfirmed"}


def test_a_limiter_is_set_a_tenth_above_the_peak():
    found = verdict("SFK 50 A 100 63 B5 H24 LD B3", steady(44, 14))
    assert "at least 48.9 Nm" in " ".join(found.notes)


@pytest.mark.parametrize(
    ("code", "duty"),
    [
        ("SFK 75 A 7.5 112 B5 H28 B3", steady(125, 373, motor={"power": 5.5, "speed": 2800})),
        ("SCFK 40/63 A 900 63 B14 H25 a B3", steady(200, 1.56, motor={"power": 0.11})),
    ],
)
def test_the_makers_own_geared_motors_are_not_invalid(code, duty):
    assert verdict(code, duty).status in ("valid", "unconfirmed")


def test_a_reduced_frame_is_named(root):
    best = configurator.select(root / "examples/conveyor.toml").alternatives[0]
    assert "0.55 kW in 71 C is a reduced frame; the usual frame is 80." in best.notes


def test_an_axis_may_need_no_gearbox():
    found = configurator.select(DUTIES / "screw-move.toml")
    assert any("may need no gearbox" in blocker.message for blocker in found.blockers)


def test_a_power_as_the_load_gives_the_printed_t2_and_service_factor(root):
    with (root / "catalog/tramec/worm/gearmotors.csv").open(encoding="utf-8") as file:
        printed = [row for row in csv.DictReader(file) if not row["status"]]
    assert len(printed) > 300
    for row in printed:
        motor = {"power": float(row["motor_power"]), "speed": float(row["input_speed"])}
        duty = {"ratio": float(row["ratio"]), "motor": motor, "hours_per_day": 8}
        gearbox = f"{row['series'].split()[0]} size={row['size']} i={row['ratio']}"
        frames = configurator.options(gearbox, include_unconfirmed=True).options["motor_frame"]
        found = [verdict(f"{gearbox} motor_frame={frame}", duty) for frame in frames]
        fits = [c.status for v in found for c in v.checks if c.name == "motor_frame"]
        assert "pass" in fits and "fail" not in fits, row
        rated = next(check for check in found[0].checks if check.name == "rated_torque")
        # The service factor of a uniform load for 8 h is 1, and T2 is printed in whole Nm.
        torque = float(row["motor_output_torque"])
        assert rated.required == pytest.approx(torque, rel=0.04, abs=0.6), row
        factor = float(row["motor_service_factor"])
        rounding = 0.05 + factor * (0.04 + 0.5 / torque + 0.5 / rated.allowed)
        assert rated.allowed / rated.required == pytest.approx(factor, abs=rounding), row
