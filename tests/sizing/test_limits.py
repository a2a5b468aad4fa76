"""Each check at a limit worked out by hand, and just to either side of it."""

import math

import pytest

import configurator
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
    check,
    cycle,
    steady,
    verdict,
)

G = 9.80665
DRIVE = {"max_speed": 9000}
TAPERED = ["tapered_bearings"]
AT_1500 = {"speed": 1500}


def driven(torque, speed, motor=None, **keys):
    return steady(torque, speed, motor=DRIVE | (motor or {}), **keys)


def move(peak, running, period=10, run=1, speed=100, **keys):
    """Half of `run` accelerating and half at speed, then a pause."""
    steps = (run / 2, peak, [0, speed]), (run / 2, running, speed), (period - run, 0, 0)
    return cycle(*steps, **{"motor": DRIVE} | keys)


def ralpe(torque, **keys):
    return steady(torque, 37, **{"motor": AT_1500} | keys)


# 2800 rpm in at 30 °C: 65 K × 2.68 W/K − 106 W of loss, which is 1.5 % of the input power.
HOTTEST = (65 * 2.68 - 106) / 0.015 * 0.96 * 9.55 / (2800 / 3)
# With 100 Nm it would settle 96.08 K above the air.
RISE = (106 + 0.015 * 100 * 2800 / 3 / 9.55 / 0.96) / 2.68

# The code, the check, the highest figure that passes, and the duty made from that figure.
FAILS_ABOVE = {
    "combined at 1450 rpm": (
        SCFK,
        "emergency_torque",
        268 * 1400 / 1450,
        lambda x: steady(10, 4.8, emergency_torque=x, motor={"speed": 1450}),
    ),
    # At 4000 rpm, three quarters of the torque are left.
    "above the rated speed": (
        REP,
        "motor_peak_torque",
        3 * 0.75 * 20 * 0.93,
        lambda x: cycle(
            (1, x, 200),
            (99, 0, 0),
            motor=DRIVE | {"rated_speed": 3000, "rated_torque": 1, "peak_torque": 3},
        ),
    ),
    "between stall and rated": (
        REP,
        "motor_rated_torque",
        1.5 * 20 * 0.93,
        lambda x: steady(x, 75, motor={"rated_speed": 3000, "rated_torque": 1, "stall_torque": 2}),
    ),
    "on a curve": (
        REP,
        "motor_rated_torque",
        1.5 * 20 * 0.93,
        lambda x: steady(x, 150, motor={"curve": [[0, 2, 6], [2000, 2, 6], [4000, 1, 2]]}),
    ),
    "speed tolerance": (SFK, "output_speed", 35 / 0.9, lambda x: steady(10, x)),
    "motor speed": (REP, "motor_speed", 150, lambda x: steady(10, x, motor={"max_speed": 3000})),
    "motor peak": (
        REP,
        "motor_peak_torque",
        2 * 20 * 0.93,
        lambda x: driven(10, 100, {"peak_torque": 2}, peak_torque=x),
    ),
    "motor RMS": (
        REP,
        "motor_rated_torque",
        18.6 * 2,
        lambda x: move(x, x, period=4, motor=DRIVE | {"rated_torque": 1}),
    ),
    # 60 rpm in 0.5 s is 4π rad/s², 20 times that at the motor, on 1.8 + 0.2 kg cm².
    "rotor acceleration": (
        REP,
        "motor_peak_torque",
        (2 - 2e-4 * 80 * math.pi) * 18.6,
        lambda x: move(x, 1, speed=60, motor=DRIVE | {"peak_torque": 2, "inertia": 1.8}),
    ),
    "motor power": (
        SFK,
        "motor_power",
        0.25 * 9550 * 0.67 / 35,
        lambda x: steady(x, 35, motor={"power": 0.25}),
    ),
    "power beside a rated torque": (
        REP,
        "motor_power",
        0.4 * 9550 * 0.93 / 100,
        lambda x: driven(x, 100, {"power": 0.4, "rated_torque": 5}),
    ),
    "strongest motor of the frame": (
        SFK,
        "motor_power",
        0.55 * 9550 * 0.67 / 35,
        lambda x: steady(x, 35),
    ),
    "inertia ratio": (
        REP,
        "inertia_ratio",
        (5 - 0.2) * 400,
        lambda x: driven(10, 100, {"inertia": 1}, load_inertia=x, max_inertia_ratio=5),
    ),
    "motor shaft": (
        REP,
        "motor_shaft_diameter",
        14.05,
        lambda x: driven(1, 100, {"shaft_diameter": x}),
    ),
    "motor pilot": (
        REP,
        "motor_pilot_diameter",
        70.05,
        lambda x: driven(1, 100, {"pilot_diameter": x}),
    ),
    "motor bolts": (REP, "motor_bolt_circle", 85.05, lambda x: driven(1, 100, {"bolt_circle": x})),
    "motor shaft length": (
        REP,
        "motor_shaft_length",
        37,
        lambda x: driven(1, 100, {"shaft_length": x}),
    ),
    "IEC bolts": (
        SFK,
        "motor_bolt_circle",
        130.05,
        lambda x: steady(1, 35, motor={"bolt_circle": x}),
    ),
    "REP continuous": (REP, "rated_torque", 50 / 1.5, lambda x: steady(x, 70)),
    "REP moderate load": (
        REP,
        "rated_torque",
        50 / 1.5 / 1.25,
        lambda x: steady(x, 70, load_class="moderate"),
    ),
    "REP heavy load": (
        REP,
        "rated_torque",
        50 / 1.5 / 1.5,
        lambda x: steady(x, 70, load_class="heavy"),
    ),
    "REP intermittent peak": (REP, "peak_torque", 70, lambda x: move(x, 10)),
    "REP intermittent running": (REP, "rated_torque", 50, lambda x: move(60, x)),
    "REP motor's peak": (
        REP,
        "peak_torque",
        70 / 18.6,
        lambda x: move(20, 10, motor=DRIVE | {"peak_torque": x}),
    ),
    "fc at 1000": (REP, "peak_torque", 70, lambda x: move(x, 10, period=3.6)),
    "fc at 1500": (REP, "peak_torque", 70 / 1.35, lambda x: move(x, 10, period=2.4)),
    "fc at 2400": (REP, "peak_torque", 70 / 1.7, lambda x: move(x, 10, period=1.5, run=0.5)),
    "fu at 60 %": (REP, "rated_torque", 50 / 1.25, lambda x: move(x, 10, run=6)),
    "fu at 80 %": (REP, "rated_torque", 50 / 1.5, lambda x: move(x, 10, run=8)),
    "a run of 20 min": (REP, "rated_torque", 50, lambda x: move(x, 10, period=4000, run=1200)),
    "REP emergency": (REP, "emergency_torque", 140, lambda x: steady(10, 70, emergency_torque=x)),
    "REP top speed": (REP, "max_input_speed", 300, lambda x: move(10, 10, speed=x)),
    "REP mean speed without pauses": (
        REP,
        "mean_input_speed",
        225 / 0.75,
        lambda x: move(10, 10, run=8, speed=x),
    ),
    "REP radial": (REP, "radial_load", 1400, lambda x: steady(10, 70, radial_load=x)),
    "REP off centre": (
        REP,
        "radial_load",
        1400 * 46 / 56,
        lambda x: steady(10, 70, radial_load=x, load_distance=26),
    ),
    "REP axial": (REP, "axial_load", 700, lambda x: steady(10, 70, axial_load=x)),
    "EP radial at speed": (
        EP,
        "radial_load",
        1800 / 1.2,
        lambda x: driven(10, 172.8, radial_load=x),
    ),
    "EP axial at speed": (EP, "axial_load", 1400 / 1.2, lambda x: driven(10, 172.8, axial_load=x)),
    "REP heat": (BIG_REP, "temperature", HOTTEST, lambda x: driven(x, 2800 / 3)),
    "REP heat with a fan": (
        BIG_REP,
        "temperature",
        95 - RISE / 1.45,
        lambda x: driven(100, 2800 / 3, cooling="fan", ambient=x),
    ),
    "REP short run": (
        BIG_REP,
        "heat_run_time",
        -1858 * math.log((RISE - 75) / RISE) / 60,
        lambda x: driven(100, 2800 / 3, ambient=20, cooling="natural", longest_run=x),
    ),
    "MTA continuous peak": (MTA, "peak_torque", 130 / 1.5, lambda x: steady(x, 280)),
    "MTA long life": (MTA, "peak_torque", 125 / 1.5, lambda x: steady(x, 280, life=25001)),
    "MTA short life": (
        MTA,
        "emergency_torque",
        265,
        lambda x: steady(10, 280, life=25000, emergency_torque=x),
    ),
    # Torque 2x for a quarter of the turns and x for the rest.
    "MTA cubic mean": (
        MTA,
        "rated_torque",
        100 / 2.75 ** (1 / 3),
        lambda x: cycle((3, 2 * x, 400), (9, x, 400)),
    ),
    "MTA mean speed with pauses": (
        MTA,
        "mean_input_speed",
        600 / 0.6,
        lambda x: move(10, 10, run=8, speed=x),
    ),
    "MTA radial": (MTA, "radial_load", 3150, lambda x: steady(10, 280, radial_load=x)),
    "MTA axial": (MTA, "axial_load", 3150, lambda x: steady(10, 280, axial_load=x)),
    "MTA moment": (
        MTA,
        "tilting_moment",
        2000,
        lambda x: steady(
            10, 280, radial_load=x, load_distance=43.25, axial_load=500, axial_offset=70
        ),
    ),
    "MTA bearing life": (
        MTA,
        "bearing_life",
        16666 / 280 * 7.9**3.33,
        lambda x: steady(10, 280, radial_load=2000, load_distance=43.25, life=x),
    ),
    "HTA moment": (
        HTA,
        "tilting_moment",
        3200,
        lambda x: steady(10, 280, radial_load=x, load_distance=25),
    ),
    "worm torque": (SFK, "rated_torque", 69, lambda x: steady(x, 35)),
    "worm FS stepped up": (
        SFK,
        "rated_torque",
        69 / 1.8,
        lambda x: steady(x, 35, load_class="moderate", hours_per_day=9, starts_per_hour=17),
    ),
    "worm brake": (
        SFK,
        "rated_torque",
        69 / 1.3,
        lambda x: steady(x, 35, starts_per_hour=16, motor={"brake": True}),
    ),
    "worm engine": (
        SRK,
        "rated_torque",
        69 / 1.3,
        lambda x: steady(x, 35, motor={"kind": "engine"}),
    ),
    "worm one cylinder": (
        SRK,
        "rated_torque",
        69 / 1.5,
        lambda x: steady(x, 35, motor={"kind": "single_cylinder_engine"}),
    ),
    # 12 cycles an hour with two starts each are in the column of 32, not of 16.
    "worm two starts a cycle": (
        SFK,
        "rated_torque",
        69 / 1.3,
        lambda x: cycle((75, x, 35), (75, 0, 0), (75, x, -35), (75, 0, 0), motor={"speed": 1400}),
    ),
    "worm peak": (SFK, "peak_torque", 69, lambda x: steady(10, 35, peak_torque=x)),
    "worm emergency": (SFK, "emergency_torque", 69, lambda x: steady(10, 35, emergency_torque=x)),
    "worm between speeds": (SFK, "rated_torque", (69 + 54) / 2, lambda x: driven(x, 35 * 2**0.5)),
    "worm below 500 rpm": (SFK, "rated_torque", 95, lambda x: driven(x, 5)),
    "worm top speed": (SFK, "max_input_speed", 70, lambda x: driven(10, x)),
    "combined torque": (SCFK, "rated_torque", 268, lambda x: driven(x, 2)),
    "worm heat": (SFK, "thermal_power", 0.5 * 9550 * 0.67 / 35, lambda x: steady(x, 35)),
    "worm heat corrected": (
        SFK,
        "thermal_power",
        0.5 * 0.92 * 0.5 * 1.2 * 9550 * 0.67 / 35,
        lambda x: steady(x, 35, ambient=31, cooling="enclosed", minutes_per_hour=25),
    ),
    "worm radial": (SFK, "radial_load", 2200, lambda x: steady(10, 35, radial_load=x)),
    "worm next higher speed": (SFK, "radial_load", 2050, lambda x: driven(10, 35.4, radial_load=x)),
    "worm row of 1400 / 15": (
        "SRK 50 A 15 H24 B3",
        "radial_load",
        1600,
        lambda x: steady(10, 93, radial_load=x),
    ),
    "worm above 280 rpm": (
        "SRK 50 A 5 H24 B3",
        "radial_load",
        1150 / 2 ** (1 / 3),
        lambda x: driven(10, 560, radial_load=x),
    ),
    "worm load at a third": (
        SFK,
        "radial_load",
        2750,
        lambda x: steady(10, 35, radial_load=x, load_distance=50 / 3),
    ),
    "worm load at two thirds": (
        SFK,
        "radial_load",
        1650,
        lambda x: steady(10, 35, radial_load=x, load_distance=100 / 3),
    ),
    "worm double shaft": (
        SFK,
        "radial_load",
        1320,
        lambda x: steady(10, 35, radial_load=x, extras=["double_output_shaft"]),
    ),
    "worm axial": (SFK, "axial_load", 440, lambda x: steady(10, 35, axial_load=x)),
    "tapered radial": (
        SFK,
        "radial_load",
        6600,
        lambda x: steady(10, 35, radial_load=x, axial_load=0.37 * 6600, extras=TAPERED),
    ),
    "tapered axial alone": (
        SFK,
        "axial_load",
        8000,
        lambda x: steady(10, 35, axial_load=x, extras=TAPERED),
    ),
    "tapered axial prevails": (
        SFK,
        "axial_load",
        4800,
        lambda x: steady(10, 35, radial_load=100, axial_load=x, extras=TAPERED),
    ),
    "tapered radial beside it": (
        SFK,
        "radial_load",
        3200,
        lambda x: steady(10, 35, radial_load=x, axial_load=2500, extras=TAPERED),
    ),
    "input radial": (SRK, "input_radial_load", 400, lambda x: steady(10, 35, input_radial_load=x)),
    "input axial": (
        SRK,
        "input_axial_load",
        80 / 2 ** (1 / 3),
        lambda x: driven(10, 70, input_axial_load=x),
    ),
    "limiter": (
        "SFK 50 A 40 71 B5 H24 LD B3",
        "slip_torque",
        0.9 * 110,
        lambda x: steady(10, 35, peak_torque=x),
    ),
    "RALPE radial": (RALPE, "radial_load", 550 * G, lambda x: ralpe(10, radial_load=x)),
    "RALPE next column": (RALPE, "radial_load", 490 * G, lambda x: driven(10, 37.8, radial_load=x)),
}

FAILS_BELOW = {
    "speed tolerance": (SFK, "output_speed", 35 / 1.1, lambda x: steady(10, x)),
    "backlash": (REP, "backlash", 6, lambda x: steady(10, 70, max_backlash=x)),
    "worm backlash": (SFK, "backlash", 9.5, lambda x: steady(10, 35, max_backlash=x)),
    "reduced backlash": (
        SFK,
        "backlash",
        5,
        lambda x: steady(10, 35, max_backlash=x, extras=["reduced_backlash"]),
    ),
    "motor shaft": (
        REP,
        "motor_shaft_diameter",
        13.95,
        lambda x: driven(1, 100, {"shaft_diameter": x}),
    ),
}

UNCONFIRMED_ABOVE = {
    # Pt0 is 0.5 kW, and does not rise with the better efficiency at this speed.
    "worm heat at 2800 rpm": (
        SFK,
        "thermal_power",
        0.5 * 9550 * 0.72 / 70,
        lambda x: steady(x, 70, motor={"speed": 2800}),
    ),
    # J is 0.20 kg cm².
    "usual inertia ratio": (
        REP,
        "inertia_ratio",
        (30 - 0.2) * 400,
        lambda x: steady(5, 70, load_inertia=x, motor={"inertia": 1}),
    ),
    # The clamp is 9 mm in, and half of 14 mm is 7.
    "clamp": (REP, "motor_shaft_reach", 1 / 16, lambda x: driven(1, 100, {"shaft_length": 1 / x})),
    "twice the rated torque": (
        REP,
        "motor_starting_torque",
        2 * 20 * 0.93,
        lambda x: steady(5, 70, peak_torque=x, motor={"rated_torque": 1}),
    ),
    # Rs is 0.37.
    "breakaway": (
        SFK,
        "motor_breakaway_torque",
        1.5 * 40 * 0.37,
        lambda x: steady(x, 35, motor={"rated_torque": 1, "peak_torque": 1.5}),
    ),
    "long overload": (
        REP,
        "motor_running_torque",
        60,
        lambda x: cycle((x, 30, 100), (900, 0, 0), motor={"rated_torque": 1, "peak_torque": 3}),
    ),
    "hot air": (REP, "ambient", 40, lambda x: steady(10, 70, ambient=x)),
    "cold air": (SFK, "ambient", 20, lambda x: steady(10, 35, ambient=-x)),
    "RALPE's lubricant": (RALPE, "ambient", 15, lambda x: ralpe(10, ambient=-x)),
    "REP life": (REP, "life", 20_000, lambda x: steady(10, 70, life=x)),
    "MTA life": (MTA, "life", 100_000, lambda x: steady(10, 280, life=x)),
    "worm life": (SFK, "life", 20_000, lambda x: steady(10, 35, life=x)),
    "cycles": (REP, "cycle_rate", 3000, lambda x: steady(10, 70, starts_per_hour=x)),
    "axial share": (
        MTA,
        "bearing_life",
        400,
        lambda x: steady(10, 280, radial_load=1000, axial_load=x),
    ),
    "worm starts": (SFK, "starts_per_hour", 500, lambda x: steady(10, 35, starts_per_hour=x)),
    "worm load at the end": (
        SFK,
        "radial_load",
        33.74,
        lambda x: steady(10, 35, radial_load=100, load_distance=x),
    ),
    "combined speed": (
        SCFK,
        "max_input_speed",
        1500,
        lambda x: steady(10, 4.67, motor={"speed": x}),
    ),
    "RALPE capacity": (RALPE, "rated_torque", 31.7 * G, ralpe),
    "RALPE reversing": (RALPE, "rated_torque", 31.7 * G / 1.25, lambda x: ralpe(x, reversing=True)),
    "RALPE reversing cycle": (
        RALPE,
        "rated_torque",
        31.7 * G / 1.25,
        lambda x: cycle((900, x, 37), (900, x, -37), motor=AT_1500),
    ),
    "RALPE peak": (RALPE, "peak_torque", 31.7 * G, lambda x: ralpe(10, peak_torque=x)),
    "RALPE emergency": (
        RALPE,
        "emergency_torque",
        31.7 * G,
        lambda x: ralpe(10, emergency_torque=x),
    ),
    "RALPE speed": (RALPE, "max_input_speed", 1500, lambda x: ralpe(10, motor={"speed": x})),
    "RALPE axial": (RALPE, "axial_load", 200, lambda x: ralpe(10, radial_load=1000, axial_load=x)),
    "RALPE past mid-shaft": (
        RALPE,
        "radial_load",
        35,
        lambda x: ralpe(10, radial_load=100, load_distance=x),
    ),
}


def statuses(code, name, figure, duty_with):
    """Just below the figure, at it and just above. A check with nothing to say has passed."""
    found = (verdict(code, duty_with(figure * scale)) for scale in (0.9995, 1, 1.0005))
    return [next((c.status for c in v.checks if c.name == name), "pass") for v in found]


@pytest.mark.parametrize("case", FAILS_ABOVE)
def test_fails_above_the_limit(case):
    assert statuses(*FAILS_ABOVE[case]) == ["pass", "pass", "fail"]


@pytest.mark.parametrize("case", FAILS_BELOW)
def test_fails_below_the_limit(case):
    assert statuses(*FAILS_BELOW[case]) == ["fail", "pass", "pass"]


@pytest.mark.parametrize("case", UNCONFIRMED_ABOVE)
def test_is_unconfirmed_above_the_limit(case):
    assert statuses(*UNCONFIRMED_ABOVE[case]) == ["pass", "pass", "unconfirmed"]


def test_ralpe_fails_above_the_models_maximum():
    assert statuses(RALPE, "rated_torque", 36 * G, ralpe) == ["unconfirmed", "unconfirmed", "fail"]


@pytest.mark.parametrize(
    ("code", "status"),
    [
        (SFK, "pass"),  # Rs 0.37
        ("SRK 40 A 25 H19 B3", "unconfirmed"),  # 0.45
        ("SRK 40 A 15 H19 B3", "unconfirmed"),  # 0.55
        ("SRK 50 A 10 H24 B3", "fail"),  # 0.65
        (SCFK, "unconfirmed"),  # 0.47 in its output stage
        ("RALPE 5-MT 1019 FACE1", "unconfirmed"),  # Rd 0.48
        (RALPE, "fail"),
        (REP, "fail"),
        (HTA, "fail"),
    ],
)
def test_self_locking(code, status):
    assert check(code, steady(10, 35, self_locking=True), "self_locking").status == status


@pytest.mark.parametrize("keys", [{"longest_run": 90}, {"hours_per_day": 1.5}])
def test_a_short_run_spares_a_worm_the_heat_check(keys):
    longer = {key: value + 0.01 for key, value in keys.items()}
    assert verdict(SFK, steady(60, 35, cooling="enclosed", **keys)).status == "valid"
    assert verdict(SFK, steady(60, 35, cooling="enclosed", **longer)).status == "invalid"


def test_short_runs_need_pauses_that_cool():
    """It would settle 192 K above the air, and is allowed 65 K."""

    def heat(run, pause):
        duty = cycle((run, 100, 2800 / 3), (pause, 0, 0), cooling="enclosed")
        return check(BIG_REP, duty, "heat_run_time").status

    assert heat(10, 30) == "pass"  # a quarter of the time: 48 K
    assert heat(10, 10) == "unconfirmed"  # half: 96 K
    assert heat(800, 20_000) == "fail"  # tmax is 767 s


@pytest.mark.parametrize(
    ("code", "duty", "name"),
    [
        ("RALPE 5-MT 1019 FACE1", steady(10, 1.4, radial_load=1), "radial_load"),
        (RALPE, ralpe(10, max_backlash=60), "backlash"),
        (SCFK, steady(10, 4.67, max_backlash=60), "backlash"),
        (SFK, steady(10, 35, input_radial_load=1), "input_radial_load"),
        (REP, steady(10, 70, axial_load=10, axial_offset=5), "axial_offset"),
    ],
)
def test_what_the_catalogue_does_not_rate_is_unconfirmed(code, duty, name):
    assert check(code, duty, name).status == "unconfirmed"
    assert verdict(code, duty).status == "unconfirmed"


def test_a_missing_shaft_length_does_not_hide_an_overload():
    def status(load):
        duty = ralpe(10, radial_load=load, load_distance=10)
        return check("RALPE 4-MMH 40.5 IEC90 FACE1", duty, "radial_load").status

    assert (status(550 * G), status(551 * G)) == ("unconfirmed", "fail")


def test_ralpe_service_factor_example():
    duty = ralpe(100, load_class="moderate", starts_per_hour=70, hours_per_day=2)
    assert check(RALPE, duty, "rated_torque").required == pytest.approx(130)
    # The motor is sized without the factor.
    power = 100 * 1500 / 40.5 / (9550 * 0.82)
    assert check(RALPE, duty, "motor_power").required == pytest.approx(power)


def test_ralpe_sprocket_example():
    duty = ralpe("31.7 mkg", drive_element="sprocket", drive_diameter="0.150 m")
    pull = check(RALPE, duty, "radial_load")
    assert (int(pull.required / G), round(pull.allowed / G)) == (422, 550)
    found = verdict(RALPE, duty)
    assert (found.status, found.motor.power) == ("valid", 1.5)


def test_a_mains_motor_may_be_a_little_overloaded_between_rests():
    def status(share, *steps):
        duty = cycle((10, share * 20 * 0.93, 70), *steps, motor={"speed": 1400, "rated_torque": 1})
        return verdict(REP, duty).status

    rest = (300, 0, 0)
    found = [status(share, rest) for share in (1, 1.001, 1.25, 1.251)]
    assert found == ["valid", "unconfirmed", "unconfirmed", "invalid"]
    assert status(1.1, (300, 1, 70)) == "invalid"


def test_a_shaft_that_misses_the_clamp_fails():
    assert verdict(REP, driven(1, 100, {"shaft_length": 8.9})).status == "invalid"


def test_a_slow_motor_narrows_a_search_and_leaves_a_given_code_valid():
    duty = steady(10, 50, motor={"max_speed": 3000})
    assert verdict(REP, duty).status == "valid"
    assert configurator.options(REP, duty=duty).count == 0
    assert configurator.why_not(duty, REP).status == "ruled_out"
