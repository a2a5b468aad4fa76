import csv
from collections import Counter

import attrs
import pytest

import configurator


def test_the_built_in_list():
    listed = configurator.motors().motors
    makers = Counter(motor.maker for motor in listed)
    assert makers == {"Siemens": 82, "Beckhoff": 40, "Yaskawa": 22, "Omron": 7}
    assert all(motor.servo and motor.source for motor in listed)


def test_a_duty_can_name_each_built_in_motor():
    for name in configurator.motor_names():
        duty = configurator.load_duty({"torque": 10, "speed": 100, "motor": {"name": name}})
        assert duty.motor.rated_torque, name


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("1FK7042-2AF71-1RG0", (2.6, 10.5, 3, 3000, 6400, 0.8, 2.9, 19, 40, 80, 100)),
        ("SGM7J-04AFA61", (1.27, 4.46, 3000, 6000, 0.4, 0.486, 14, 30, 50, 70)),
        ("AM8032-0D20-0000", (2.3, 11.66, 2.38, 3000, 10_000, 0.72, 0.85, 14, 30, 60, 75)),
        ("R88M-G1K020T", (4.8, 13.5, 2000, 3000, 6.17, 22, 55, 110, 145)),
    ],
)
def test_figures_are_those_of_the_source(text, figures):
    (motor,) = configurator.motors(text).motors
    assert tuple(value for value in attrs.astuple(motor) if type(value) is float) == figures


def test_words_match_the_name_or_the_maker(gearcode):
    found = gearcode("motors", "beckhoff", "am8032", "--format", "json").json["motors"]
    assert [motor["name"] for motor in found] == ["AM8032-0D", "AM8032-0E", "AM8032-0H"]


def test_no_match_gives_the_nearest_names(gearcode):
    run = gearcode("motors", "SGM7J-05A")
    assert run.status == 1
    assert "did you mean" in run.words
    assert "'SGM7J-04A'" in run.words or "'SGM7J-01A'" in run.words


def test_an_own_list_comes_first_with_its_prices_and_notes(gearcode, tmp_path):
    path = tmp_path / "m.csv"
    path.write_text(
        f"motor,peak_torque,price (EUR),colour\nr88m g40030,2,310.5,red\n{'Long ' * 9}name,1,,\n"
    )
    run = gearcode("motors", "--motors", path)
    assert "310.50 EUR" in run.words
    assert "not needed: 'colour'" in run.words
    assert "R88M-G40030" not in run.out
    assert [line for line in run.out.splitlines() if len(line) > 80 and "m.csv" not in line] == []
    table = gearcode("motors", "G40030", "--motors", path, "--format", "csv")
    (row,) = csv.DictReader(table.out.splitlines())
    assert (row["name"], row["price"], row["currency"]) == ("r88m g40030", "310.50", "EUR")
    assert "'colour'" in table.err
