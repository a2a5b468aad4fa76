"""The tables against figures read from the catalogues, and the catalogues' example codes."""

import pytest

import configurator
from tests.sizing.oracle import rows, table

HYPOID_RATIOS = "3 4 5 7 10 12 16 20 25 28 35 40 50 70 100"


def column(name, figure, **where):
    return " ".join(row["text"][figure] for row in rows(name, **where))


def test_there_are_402_servo_gearboxes():
    found = [*table("hypoid/ratings"), *table("planetary/ratings")]
    assert (
        len(found) == len({(r["series"], r["size"], r["stages"], r["ratio"]) for r in found}) == 402
    )


@pytest.mark.parametrize(
    ("series", "size", "figure", "printed"),
    [
        ("MTA", "16", "ratio", HYPOID_RATIOS),
        ("MTA", "16", "rated_torque", "45 52 50 47 35 56 58 60 60 63 60 63 60 52 40"),
        ("MTA", "16", "peak_torque", "72 72 68 60 50 74 74 74 70 74 70 74 70 60 50"),
        ("MTA", "16", "long_life_rated_torque", "35 40 40 36 33 40 40 41 41 43 41 43 41 37 32"),
        ("HTA", "16", "ratio", HYPOID_RATIOS),
        # Ratio 50 is not printed, and takes the figure of ratio 35.
        ("HTA", "16", "peak_torque", "31 33 33 31 23 33 33 33 33 33 33 33 33 31 23"),
        ("REP", "075", "ratio", "3 4 5 6 9 12 16 20 24 30 36 27 36 48 64 80 100 120 144 180 216"),
        (
            "REP",
            "075",
            "rated_torque",
            "35 45 35 30 40 50 50 50 50 40 35 40 55 55 55 55 55 55 55 40 35",
        ),
        (
            "REP",
            "075",
            "peak_torque",
            "55 65 55 50 60 70 70 70 70 60 55 60 80 80 80 80 80 80 80 60 55",
        ),
    ],
)
def test_servo_ratings(series, size, figure, printed):
    family = "planetary" if series == "REP" else "hypoid"
    assert column(f"{family}/ratings", figure, series=series, size=size) == printed


@pytest.mark.parametrize(
    ("speed", "figure", "printed"),
    [
        ("1400", "rated_torque", "62 70 73 74 75 65 66 69 70 64 60 55"),
        ("1400", "efficiency", "0.87 0.86 0.84 0.80 0.78 0.74 0.71 0.67 0.62 0.58 0.54 0.51"),
        ("900", "rated_torque", "75 83 86 88 87 75 79 75 80 74 67 58"),
    ],
)
def test_worm_ratings(speed, figure, printed):
    assert column("worm/ratings", figure, series="SFK", size="50", input_speed=speed) == printed


def test_worm_shaft_loads():
    loads = column(
        "worm/output_loads", "radial_load", series="BFK", output_size="63", bearings="ball"
    )
    assert loads.startswith("1300 1500 1700 1900 2100 2300 2500 2700 2900 3100 3300 3500 3700")


def test_rep_heat():
    assert column("planetary/thermal", "thermal_time_constant", size="125") == "1255 1590 1891"
    assert column("planetary/thermal", "no_load_loss_2800", size="150") == "106 132 136"


def test_ralpe():
    assert column("ralpe/models", "max_torque_mkg", series="M") == "17 36 60 120 215 325"
    assert column("ralpe/models", "max_torque_mkg", series="MT") == "17 36 60 133 215 350"
    assert column("ralpe/gearboxes", "ratio", series="MT", size="8") == "1173 676 473 338"
    # 186 rows are printed, one of them twice.
    assert len(table("ralpe/selection")) == 185


@pytest.mark.parametrize(
    ("code", "reasons"),
    [
        ("MTA 16 1 C 3 PL AU16 FLQ AE9 Q101 B5", ["Q101 takes AE16 or AE19 only"]),
        ("HTA 16 1 T 3 PL AU15 FLQ AE9 Q101 B5", ["Q101 takes AE16 or AE19 only"]),
        ("REP 075 2 C 100 AU16 FLT AE12 P03 B5", ["ratio 100 with 3 stages, not 2"]),
        ("TEP 55 2 T 100 A A AE.. P.. B5", ["ratio 100 with 3 stages, not 2"]),
        ("SFK 50 A F1S 10 80 B14 H25 LD SeA B3", ["needs version P"]),
        ("BFK 50 A F1S 10 80 B14 H25 LD SeA B3", ["needs version P", "limiter"]),
        ("SCFK 50/75 A F1S 1200 P.A.M. H25 LD SeA1 a B3", ["needs version P", "no bore H25"]),
    ],
)
def test_the_catalogues_example_codes_are_refused(code, reasons):
    found = configurator.validate(code, suggest=False)
    said = " ".join(problem.message for problem in found.problems)
    assert found.status == "invalid"
    assert [reason for reason in reasons if reason not in said] == []


def test_the_ep_example_is_merely_incomplete():
    assert configurator.validate("EP 55 2 C 100 A A AE.. P.. B5").status == "incomplete"


@pytest.mark.parametrize(
    ("series", "bores"), [("SRK", "14 19 24 25 28"), ("BRK", "14 18 25 25 28")]
)
def test_a_missing_bore_is_the_standard_one(series, bores):
    for size, bore in zip((30, 40, 50, 63, 75), bores.split(), strict=True):
        found = configurator.validate(f"{series} {size} A 30 B3")
        assert (found.status, found.code) == ("valid", f"{series} {size} A 30 H{bore} B3")
