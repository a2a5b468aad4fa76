import pytest

import configurator
from configurator.duties.motors.lists import built_in_motors, own_motors
from configurator.duties.motors.names import listed_name, why_unknown

BUILT_IN = built_in_motors(configurator.load_catalog())


def with_own(text):
    return {**BUILT_IN, **own_motors(configurator.FileContent("m.csv", text.encode()))}


@pytest.mark.parametrize(
    ("typed", "listed"),
    [
        ("1FK7042-2AF71-1RG0", "1FK7042-2AF7"),
        ("1fk70422af711rg0", "1FK7042-2AF7"),
        ("Siemens 1FK7042-2AF71-1RG0-Z N05", "1FK7042-2AF7"),
        ("1FK7042-2AK71", "1FK7042-2AK7"),
        ("1FK2104-5AK10-0MA0", "1FK2104-5AK"),
        ("SGM7J-04AFA61", "SGM7J-04A"),
        ("YASKAWA SGM7J 04A", "SGM7J-04A"),
        ("AM8032-0D20-0000", "AM8032-0D"),
        ("Beckhoff AM8032-1E21", "AM8032-0E"),
        ("R88M-G40030H-S2", "R88M-G40030"),
        ("Omron R88M-G1K020T-BS2", "R88M-G1K020T"),
    ],
)
def test_a_designation_finds_its_motor(typed, listed):
    assert listed_name(typed, BUILT_IN) == listed_name(typed, list(BUILT_IN)) == listed


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("1FK7042-2AH71-1RG0", "1FK7042-2AF7"),  # another winding
        ("1FK7042", "1FK7042-2AK7"),
        ("R88M-G1K010T", "R88M-G1K020T"),
        ("R88M-G400300", "R88M-G40030"),
        ("SGM7J-04DFF6S", "SGM7J-04A"),  # 400 V
        ("SGM7J-04A7AH161", "SGM7J-04A"),  # with a gearhead
        ("AM8051-0G20-9000", "AM8051-0G"),  # another flange
        ("AM8053-0KHA-0000", "AM8053-0K"),  # with a fan
        ("Siemens SGM7J-04A", "SGM7J-04A"),
    ],
)
def test_another_motor_is_offered_but_never_taken(typed, offered):
    assert listed_name(typed, BUILT_IN) is None
    assert f"'{offered}'" in why_unknown(typed, BUILT_IN)


def test_every_motor_is_found_by_its_own_name():
    assert [listed_name(name.lower(), BUILT_IN) for name in BUILT_IN] == list(BUILT_IN)


def test_digits_are_not_regrouped():
    both = ["SV 1.5", "SV 15"]
    assert [listed_name(name, both) for name in ("sv1,5", "sv-15", "SV 1-5")] == [*both, None]
    assert "fits several motors" in why_unknown("SV 1-5", both)
    assert listed_name("SV 15", ["SV 1.5"]) is None
    assert listed_name("SV 1.5", ["SV 15"]) is None
    assert listed_name("AB 1-12", ["AB 11-2"]) is None
    assert listed_name("SV 150", both) is None


@pytest.mark.parametrize("own", ["r88m g40030", "R88M-G40030", "R88M-G40030H"])
def test_the_users_own_motor_wins(own):
    known = with_own(f"motor,peak_torque\n{own},2")
    assert known[listed_name("R88M-G40030H-S2", known)] == {"peak_torque": 2}


def test_the_maker_of_an_own_motor_may_stand_before_it():
    known = with_own("motor,maker,peak_torque\nB 2,Acme Drives,2")
    assert listed_name("Acme B2", known) == "B 2"
    assert listed_name("Omron B2", known) is None
