"""Codes as people type them."""

import csv
from pathlib import Path

import pytest

import configurator
from configurator.model.catalog import series_named
from tests.order_codes.samples import CATALOG, RESPELLINGS, drawn

with Path(__file__).with_name("spellings.tsv").open(encoding="utf-8") as file:
    CASES = list(csv.reader(file, delimiter="\t"))[1:]

REP = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
SFK = "SFK 50 A 30 71 B5 H24 B3"


def messages(verdict):
    return " ".join(problem.message for problem in verdict.problems)


@pytest.mark.parametrize(("text", "status", "expected"), CASES)
def test_listed_spellings(text, status, expected):
    verdict = configurator.validate(text)
    assert verdict.status == status
    if status == "valid":
        assert verdict.code == expected
    else:
        fields = dict(pair.split("=") for pair in expected.split())
        assert fields.items() <= verdict.fields.items()


@pytest.mark.parametrize("name", CATALOG.names)
def test_every_respelling_of_a_generated_code_reads_back(name):
    series = series_named(CATALOG, name)
    for code, values in drawn(name, 12):
        texts = [respell(series, values) for respell in RESPELLINGS.values()]
        read = {v.input: (v.status, v.code) for v in configurator.validate(texts)}
        assert read == dict.fromkeys(texts, ("valid", code))


@pytest.mark.parametrize(
    "text",
    [
        "acme 040 1/7,5 f1",
        "ACME40-i=7.5-F1",
        "Getriebe “ACME 4O 7,5:1 F 1”.",
        "F1 ACME size=40 7.5",
    ],
)
def test_a_users_own_series_is_read_as_forgivingly(tmp_path, text):
    fields = {"size": ["40", "60"], "ratio": ["7.5", "75"], "flange": ["F1", "F2"]}
    rules = 'series = "ACME"\ntemplate = "ACME {size} {ratio} {flange}"\n'
    rules += "".join(f'[[field]]\nname = "{n}"\nvalues = {v}\n' for n, v in fields.items())
    (tmp_path / "acme.toml").write_text(rules)
    verdict = configurator.validate(text, catalog=tmp_path)
    assert (verdict.status, verdict.code) == ("valid", "ACME 40 7.5 F1")


@pytest.mark.parametrize(
    "text", ["SFK 50 A 7,5 80 B14 B3", "SFK,50,A,7,5,80,B14,H24,B3", "SFK50A7,580B14H24B3"]
)
def test_a_decimal_comma_stays_one_number(text):
    assert configurator.validate(text).code == "SFK 50 A 7.5 80 B14 H24 B3"


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"{REP} ATEX", "'ATEX' is not understood"),
        ("SFK 50 A 30 red paint 71 B5 B3", "'red paint' is not understood"),
        (f"RALPE {SFK}", "'RALPE' is not understood"),
        (f"{SFK} V5", "mounting is given twice: B3 and V5"),
        ("SFK 50 A 30 71 B5 B3 V5", "mounting is given twice: B3 and V5"),
        (f"{SFK} i=40", "ratio is given twice: 30 and 40"),
        (f"{SFK} 1/77", "ratio is given twice: 30 and 77"),
        (f"{SFK} ratoi=30", "did you mean 'ratio'"),
        ("SFK 50 A 63 71 B5 H24 B3", "no ratio 63"),
        ("SFK 50 A i>30 71 B5 B3", ">30' is not understood"),
        ("SFK 50 A i≠30 71 B5 B3", "≠30' is not understood"),
        (f"{SFK} != LD", "is not understood"),
        ("a gearbox SRK 50 i=30 B3", "'a' is not understood"),
        (f"planetary gearbox {SFK}", "'planetary' is not understood"),
        ("Winkelgetriebe EP 90 1 C 5 A A AE14 P05 V1", "'Winkelgetriebe' is not understood"),
        (f"{SFK} LS LD", "limiter is given twice: LS and LD"),
        ("SCFK 50/75 A 1200 71 B5 SeA a B3", "no second input SEA"),
        ("NMRV 050 i=30", "Motovario"),
        ("VF 49 A i=28 P71 B5 B3", "Bonfiglioli"),
        ("Bolt M 12 x 40", "names no known series"),
        ("SKF 50 A 30 71 B5 B3", "did you mean SFK"),
        ("", "empty"),
        ("R" * 1001, "at most 1,000 characters"),
    ],
)
def test_what_is_wrong_is_named(text, named):
    verdict = configurator.validate(text)
    assert verdict.status == "invalid"
    assert named in messages(verdict)


def test_a_code_of_exactly_the_longest_length_is_read():
    assert configurator.validate(REP.ljust(1000)).code == REP


def test_a_value_said_twice_is_remarked_on():
    verdict = configurator.validate(f"{SFK} B3")
    assert verdict.code == SFK
    assert "second B3" in verdict.notes[0]


def test_a_number_is_not_dropped_to_make_a_suggestion():
    verdict = configurator.validate("SFK 50 A 7 5 80 B14 H24 B3")
    assert (verdict.status, verdict.suggestions) == ("invalid", ())


@pytest.mark.parametrize("text", ["RALPE 4-MM 40.5 FACE1", "ralpe 4 mm 40,5 face 1"])
def test_a_geared_motor_without_its_frame_is_incomplete_however_it_is_spelled(text):
    verdict = configurator.validate(text)
    assert (verdict.status, list(verdict.missing)) == ("incomplete", ["motor_frame"])


@pytest.fixture
def pairs(tmp_path):
    """`PAIR112` is 1 and 12, or 11 and 2."""
    (tmp_path / "pair.toml").write_text(
        'series = "PAIR"\ntemplate = "PAIR {size} {ratio}"\n'
        '[[field]]\nname = "size"\nvalues = ["1", "11"]\n'
        '[[field]]\nname = "ratio"\nvalues = ["2", "12", "3", "13"]\n'
        '[[rule]]\ntable = "gaps.csv"\nfields = ["size", "ratio"]\nkind = "forbid"\n'
    )
    (tmp_path / "gaps.csv").write_text("size,ratio\n1,13\n")
    return tmp_path


def test_two_readings_are_both_shown_and_neither_is_taken(pairs):
    verdict = configurator.validate("PAIR112", catalog=pairs)
    assert (verdict.status, verdict.code) == ("incomplete", None)
    assert sorted(verdict.readings) == ["PAIR 1 12", "PAIR 11 2"]
    assert verdict.fields == {"series": "PAIR"}


def test_a_duty_does_not_choose_between_readings(pairs):
    duty = {"torque": 1, "speed": 100, "require": {"size": "11"}}
    assert len(configurator.validate("PAIR112", catalog=pairs, duty=duty).readings) == 2


def test_a_reading_that_is_not_made_gives_way_and_is_mentioned(pairs):
    verdict = configurator.validate("PAIR113", catalog=pairs)
    assert (verdict.status, verdict.code) == ("valid", "PAIR 11 3")
    assert "'PAIR 1 13', which is not made" in verdict.notes[-1]


def test_a_field_with_two_possible_values_is_not_filled_in():
    verdict = configurator.validate("REP 075 i=36 AU16 FLT AE12 P03 B5")
    assert verdict.missing == {"stages": ("2", "3")}
    assert verdict.completion.code == "REP 075 2 C 36 AU16 FLT AE12 P03 B5"


@pytest.mark.parametrize("form", ["„{}“", "「{}」", "> {}!", "<{}>", "Reductor sinfín corona {}"])
def test_what_stands_around_a_code_says_nothing(form):
    verdict = configurator.validate(form.format(SFK))
    assert (verdict.status, verdict.code, verdict.notes) == ("valid", SFK, ())


@pytest.mark.parametrize("word", ["gearmotor", "Schneckengetriebemotor", "motoréducteur"])
def test_a_geared_motor_is_told_that_its_motor_is_not_covered(word):
    verdict = configurator.validate(f"{word} {SFK}")
    assert verdict.code == SFK
    assert "only the gearbox" in verdict.notes[0]


def test_a_negation_is_not_dropped_to_make_a_suggestion():
    verdict = configurator.validate(f"{SFK} ohne LD")
    assert (verdict.status, verdict.suggestions) == ("invalid", ())


def test_a_lost_decimal_mark_is_among_the_repairs():
    verdict = configurator.validate("SFK 50 A 75 80 B14 H24 B3")
    assert [s.changes[0].after for s in verdict.suggestions] == ["40", "30", "7.5"]
