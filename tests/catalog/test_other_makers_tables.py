"""Spot figures of the Bonfiglioli, Neugart and Apex Dynamics tables, and their real codes."""

import csv
from pathlib import Path

import pytest

import configurator
from configurator.model.catalog import other_makers
from configurator.model.loading import load_catalog

CATALOG = Path(__file__).parents[2] / "catalog"


def read(text):
    return configurator.validate(text, catalog=other_makers(load_catalog()))


def rows(name):
    with (CATALOG / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("VF 49 F1 28 P71 B14", {"series": "VF", "size": "49", "ratio": "28", "motor_frame": "71"}),
        ("VF44 P35 P71 B5", {"size": "44", "version": "P", "ratio": "35", "motor_flange": "B5"}),
        ("W63 UFC1 30 P90 B14", {"series": "W", "size": "63", "ratio": "30", "motor_frame": "90"}),
        (
            "PLE120-040-SSSA3AF-Z19/40/70/90/B5/M6",
            {"size": "120", "ratio": "40", "shaft": "19", "length": "40", "pilot": "70"},
        ),
        ("VF 30 A 7 P63 B14", {"size": "30", "ratio": "7", "motor_frame": "63"}),
        ("PLE060-008-SSSA3AD-Y12.7/31.5/50/70/B5/M4", {"shaft": "12.7", "length": "31.5"}),
        ("PEII 090 - 010", {"series": "PEII", "size": "090", "ratio": "10"}),
    ],
)
def test_a_real_code_is_read(text, fields):
    result = read(text)
    assert not result.problems
    assert fields.items() <= result.fields.items()


@pytest.mark.parametrize("text", ["PLE160-007", "PLE160-100", "PEII 090-008"])
def test_a_ratio_that_is_not_made_is_refused(text):
    assert read(text).status == "invalid"


def test_a_motor_frame_is_not_taken_for_version_and_ratio():
    assert "ratio" not in read("VF 49 P71 B14").fields


@pytest.mark.parametrize(
    ("maker", "size", "ratio", "figures"),
    [
        ("neugart", "120", "40", [195, 365, 500, 3500, 9]),
        ("neugart", "040", "512", [6, 12, 27, 5000, 22]),
        ("neugart", "160", "3", [340, 450, 800, 1150, 6]),
        ("apex", "090", "10", [68, 122.4, 204, 3600, 6]),
        ("apex", "155", "100", [308, 554.4, 924, 2500, 8]),
    ],
)
def test_spot_ratings(maker, size, ratio, figures):
    [row] = [r for r in rows(f"{maker}/ratings.csv") if (r["size"], r["ratio"]) == (size, ratio)]
    names = ["rated_torque", "peak_torque", "emergency_torque", "rated_input_speed", "backlash"]
    assert [float(row[name]) for name in names] == figures


@pytest.mark.parametrize(("maker", "count"), [("neugart", 4 * 24 + 12), ("apex", 5 * 16)])
def test_every_gearbox_has_rising_torques_and_a_source(maker, count):
    ratings = rows(f"{maker}/ratings.csv")
    assert len(ratings) == count
    for row in ratings:
        rated, peak, stop = (float(row[f"{k}_torque"]) for k in ("rated", "peak", "emergency"))
        assert rated < peak < stop
        assert row["source"]
