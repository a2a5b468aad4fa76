"""The fictional series in examples/ works in every command, with no code of its own."""

import pytest

DUTY = ("--torque", 40, "--speed", 70, "--series", "TOY")


@pytest.fixture
def toy(gearcode, root):
    def run(*arguments, priced=False):
        prices = ("--prices", root / "examples/own-catalog-prices.csv") * priced
        own = ("--catalog", root / "examples/own-catalog", "--format", "json")
        return gearcode(*arguments, *own, *prices).json

    return run


def test_count(toy):
    # Backstop and mounting: 3 positions without one, and 2 for each of 2 with one.
    assert toy("codes", "TOY", "--count") == (3 * 1 * 2 + 4 * 2 * 2 + 3 * 1 * 2) * (3 + 2 * 2)


def test_select_sizes_fits_and_prices(toy):
    found = toy("select", *DUTY, "--radial-load", 1800, "--motor-frame", "80 B14", priced=True)
    assert [(a["code"], a["cost"]) for a in found["alternatives"]] == [
        ("TOY 2-20 K25 MP3 FLOOR", 149.5),
        ("TOY 3-20 K30 MP3 FLOOR", 235),
    ]


def test_validate_reads_loosely_and_repairs(toy):
    loose, wrong = toy("validate", "toy2 i=7,5 mp2 cw wall", "TOY 2-20 K20 MP1 WALL")["results"]
    assert (loose["status"], loose["code"]) == ("valid", "TOY 2-7.5 K20 MP2 CW WALL")
    assert wrong["suggestions"][0]["code"] == "TOY 2-20 K20 MP2 WALL"


def test_options_and_show(toy):
    assert toy("options", "TOY CW")["options"]["mounting"] == ["FLOOR", "WALL"]
    figures = {f["name"]: f["value"] for f in toy("show", "TOY 2-20 K25 MP3 FLOOR")["figures"]}
    assert (figures["mass"], figures["radial_load"]) == (5.1, 2000)


def test_replace(toy):
    found = toy("replace", "TOY 2-20 K20 MP3 WALL", "--series", "TOY")
    assert [a["code"] for a in found["alternatives"]] == ["TOY 3-20 K30 MP3 WALL"]


def test_standardise(toy, tmp_path):
    (tmp_path / "duties.csv").write_text("name,torque,speed\nlight,20,70\nheavy,100,70\n")
    plan = toy("standardise", tmp_path / "duties.csv", "--max-types", 1, priced=True)
    assert (plan["cost"], plan["types"]) == (2 * 235, 1)
