"""The Motovario tables against physics, and against figures read from its VSF catalogue."""

import csv

import pytest

import configurator
from configurator.model.catalog import other_makers
from tests.sizing.oracle import CATALOG

FEET = ("foot_pitch_along", "foot_pitch_across", "foot_height")


def rows(name, series=None, **where):
    with (CATALOG / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return [
            row
            for row in csv.DictReader(file)
            if (series is None or series in row["series"].split())
            and all(row[key] == value for key, value in where.items())
        ]


def validate(text):
    return configurator.validate(text, catalog=other_makers(configurator.load_catalog()))


def implied_efficiency(row):
    speed = float(row["input_speed"]) / float(row["ratio"])
    return float(row["rated_torque"]) * speed / (9550 * float(row["rated_power"]))


def test_the_printed_power_follows_from_torque_and_efficiency():
    rated = [row for row in rows("motovario/ratings", "NMRV") if row["rated_torque"]]
    assert len(rated) == 3 * 57
    for row in rated:
        power = float(row["rated_power"])
        (middle,) = (
            other
            for other in rated
            if other["efficiency"]
            and (other["size"], other["ratio"]) == (row["size"], row["ratio"])
        )
        expected = power * implied_efficiency(row) / float(middle["efficiency"])
        # A worm's efficiency rises with its speed, and the power is printed to 0.01 kW.
        least, most = {"900": (0.98, 1.12), "1400": (0.98, 1.02), "2800": (0.86, 1.02)}[
            row["input_speed"]
        ]
        assert least * expected - 0.005 <= power <= most * expected + 0.005, row


@pytest.mark.parametrize(
    ("series", "size", "ratio", "speed", "torque", "load"),
    [
        ("NMRV", "050", "30", "1400", "88", "2865"),
        ("NMRV", "050", "30", "2800", "64", "2274"),
        ("NMRV-P", "075", "100", "900", "196", "7380"),
        ("SW", "030", "20", "2800", "12", "752"),
        ("NMRV", "025", "30", "1400", "", ""),
    ],
)
def test_ratings(series, size, ratio, speed, torque, load):
    (row,) = rows("motovario/ratings", series, size=size, ratio=ratio, input_speed=speed)
    assert (row["rated_torque"], row["radial_load"]) == (torque, load)


@pytest.mark.parametrize("size", ["40", "50", "63", "75"])
def test_the_feet_of_sw_stand_where_those_of_bfk_do(size):
    (theirs,) = rows("motovario/versions", "SW", size=f"0{size}", version="PA")
    (ours,) = rows("tramec/worm/versions", "BFK", output_size=size, version="A")
    assert [theirs[name] for name in FEET] == [ours[name] for name in FEET]


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("NMRV050 1/100", {"series": "NMRV", "size": "050", "ratio": "100"}),
        ("NMRV 075 + IEC 90", {"size": "075", "motor_frame": "90"}),
        ("NMRV40", {"size": "040"}),
        ("NMRV 050 25", {"ratio": "25"}),
        ("NMRV-P 063 i=30", {"series": "NMRV-P", "size": "063", "ratio": "30"}),
        ("MOTOVARIO NMRV-P063", {"series": "NMRV-P", "size": "063"}),
        ("NMRV 050 FA 7,5 160x14 VS 25 B3", {"motor_frame": "71", "motor_flange": "B5"}),
        ("SW 063 PA 30 80 B14 28 B3", {"series": "SW", "version": "PA", "bore": "28"}),
    ],
)
def test_codes_are_read(text, fields):
    verdict = validate(text)
    assert not verdict.problems
    assert fields.items() <= verdict.fields.items()


@pytest.mark.parametrize(
    "text",
    ["NMRV 050 100 80 B5", "NMRV 030 i=100", "SW 063 PAS 30", "NMRV 050 30 160x14 80 B5"],
)
def test_what_the_catalogue_does_not_list_is_invalid(text):
    assert validate(text).status == "invalid"
