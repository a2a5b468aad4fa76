"""Order lines: a code with its position, count, motor, extras and remarks."""

import csv
import random
from pathlib import Path

import pytest

from configurator import validate
from configurator.order_codes.lines.counts import split_counts
from tests.order_codes.samples import CATALOG, drawn

with Path(__file__).with_name("lines.tsv").open(encoding="utf-8") as file:
    CASES = list(csv.DictReader(file, delimiter="\t"))

SFK = "SFK 50 A 30 71 B5 H24 B3"
PENDANT = "SFK 63 P 30 80 B5 H25 B3"
RALPE = "4 MM 40.5 IEC90 FACE1"


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["line"])
def test_listed_lines(case):
    verdict = validate(case["line"])
    assert verdict.status == case["status"]
    assert (split_counts(CATALOG, case["line"]).counts or ("1",)) == (case["quantity"],)
    if case["code"]:
        assert verdict.code == case["code"]
        assert verdict.extras == tuple(case["extras"].split())
        assert (f"{verdict.motor.power:g}" if verdict.motor else "") == case["motor_kw"]


@pytest.mark.parametrize(
    ("line", "counts", "bare"),
    [
        (f"10 2 {SFK}", ("2",), False),
        (f"10 {SFK} 3 pcs", ("3",), False),
        (f"3 {SFK}", ("3",), True),
        (f"{SFK} 2 pcs with motor 0.37 kW", ("2",), False),
        (f"{SFK}, qty 4, RAL 5010", ("4",), False),
        (f"2 x {SFK} (3 pcs)", ("2", "3"), False),
        (f"{SFK} pos. 10", (), False),
        ("Pos. 1: 5 SFK 50 A 71 B5 B3", ("5",), False),
        (f"{RALPE} RAL 5010", (), False),
        (f"2 {RALPE}", ("2",), True),
        (f"3 kW {SFK}", (), False),
        (f"{SFK} pz. 2", ("2",), False),
        (f"Stk. 2 {SFK}", ("2",), False),
        (f"{SFK} 2 Stk 100", (), False),
        (f"Partida 3: 6 uds. {SFK}", ("6",), False),
        (f"Please quote 2 x {SFK}, thanks", ("2",), False),
        (f"Bitte um Angebot über 2 Stück {SFK}", ("2",), False),
        (f"Vi ordiniamo nr. 3 {SFK}", ("3",), False),
        (f"Merci de nous livrer 2 réducteurs {SFK}", ("2",), False),
        (f"Your order no. 12 {SFK}", (), False),
        (f"Angebot 12 {SFK}", (), False),
    ],
)
def test_counts(line, counts, bare):
    counted = split_counts(CATALOG, line)
    assert (counted.counts, counted.bare) == (counts, bare)


def test_a_count_is_no_ratio():
    verdict = validate("Pos. 1: 5 SFK 50 A 71 B5 B3")
    assert (verdict.status, list(verdict.missing)) == ("incomplete", ["ratio"])


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("without torque arm", "valid"),
        ("ohne Drehmomentstütze oder Kegelrollenlager", "valid"),
        (", torque arm not required", "valid"),
        ("sans bras de réaction", "valid"),
        ("senza braccio di reazione e albero lento doppio", "valid"),
        ("ohne Motor und Drehmomentstütze", "valid"),
        ("ohne Drehmomentstütze und Motor", "valid"),
        ("sin motor ni brazo de reacción", "valid"),
        ("ohne Motor, Drehmomentstütze", "unconfirmed"),
        ("no motor and torque arm", "unconfirmed"),
        ("without torque arm and motor 0.55 kW", "unconfirmed"),
        ("please do not include the torque arm", "unconfirmed"),
        ("torque arm optional", "unconfirmed"),
    ],
)
def test_a_negation_orders_nothing(words, status):
    verdict = validate(f"{PENDANT} {words}")
    assert (verdict.code, verdict.extras) == (PENDANT, ())
    assert verdict.status == status
    assert validate(verdict.line).extras == ()


@pytest.mark.parametrize(
    "words",
    [
        "no motor but with torque arm",
        "senza motore con braccio di reazione",
        "with torque arm but without motor",
        "ohne Kegelrollenlager, aber mit Drehmomentstütze",
    ],
)
def test_a_negation_ends_with_its_thing(words):
    verdict = validate(f"{PENDANT} {words}")
    assert (verdict.status, verdict.extras, verdict.motor) == ("valid", ("torque_arm",), None)


@pytest.mark.parametrize(
    ("words", "written"),
    [
        ("con motor de 0,5 CV 4 polos", "+ motor 0.37 kW 4-pole"),
        ("con motore da 1/2 HP a 4 poli", "+ motor 0.37 kW 4-pole"),
        (", moteur 0,37 kW fourni par le client", "for motor 0.37 kW"),
        ("to suit existing 0.37 kW motor", "for motor 0.37 kW"),
        ("per motore esistente 0,37 kW", "for motor 0.37 kW"),
    ],
)
def test_a_motor_in_prose(words, written):
    verdict = validate(f"{SFK} {words}")
    assert (verdict.status, verdict.line) == ("valid", f"{SFK} {written}")


@pytest.mark.parametrize("words", ["Liefertermin KW 12", "Lieferung in KW 4", "KW12", "bis 3 KW"])
def test_a_calendar_week_is_no_motor(words):
    verdict = validate(f"2 Stk {SFK} {words}")
    assert (verdict.code, verdict.motor, verdict.remarks) == (SFK, None, (words,))
    assert validate(f"{SFK} KW 4").status == "invalid"


def test_options_in_words():
    assert validate(f"{SFK} con limitatore a destra").code == "SFK 50 A 30 71 B5 H24 LD B3"
    assert validate(f"{SFK} with torque limiter").missing == {"limiter": ("LS", "LD")}
    assert validate("SFK 50 A 30 71 B5 H24 LD B3 without limiter").status == "invalid"
    assert validate(f"{SFK} sea freight").code == SFK


def test_a_description_names_the_series_that_could_be_meant():
    verdict = validate("worm gearbox size 50, ratio 30, for a 71 B14 motor")
    assert sorted(verdict.missing["series"]) == ["BFK", "SFK"]


def test_a_motor_that_can_overload_gets_a_warning():
    assert validate(f"{SFK} 0.55 kW 4-pole").warnings
    assert not validate(f"{SFK} 0.25 kW 4-pole").warnings


def test_a_motor_that_does_not_fit_is_one_fault():
    verdict = validate("REP 075 2 C 20 AU16 FLT AE12 P03 B5 + Siemens 1FK7042-2AF71-1RG0")
    assert (verdict.status, len(verdict.problems)) == ("invalid", 1)
    assert validate(verdict.with_additions(verdict.suggestions[0].code)).status == "valid"


def test_the_lines_motor_drives_the_duty():
    duty = {"torque": 40, "speed": 46.7}
    assert validate(f"{SFK} 0.37 kW 4-pole", duty=duty).status == "valid"
    assert validate(f"{SFK} 0.37 kW 2-pole", duty=duty).status == "invalid"


def test_what_has_no_price_is_named(tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text("code,price\nSFK 63,200\n")
    verdict = validate(f"{PENDANT} + torque arm + motor 0.55 kW 4-pole", prices=prices)
    assert (verdict.cost, verdict.unpriced) == (200, ("torque_arm", "motor 0.55 kW 4-pole"))
    assert validate(f"{PENDANT} for motor 0.55 kW 4-pole", prices=prices).unpriced == ()


def test_no_suggestion_on_a_code_that_is_mostly_not_understood():
    assert validate("SFK 51 foo 33 bar baz").suggestions == ()


BITS = [
    *("with", "without", "senza", "for", "and", "or", "+", ",", ";", "(", ")", "motor", "servo"),
    *("torque arm", "Kegelrollenlager", "limiter", "left", "output flange", "0,37 kW", "kW 0"),
    *("1/2 HP", "750 W", "4 poli", "8-pole", "2800 rpm", "230/400 V", "71B4", "frame 132", "B14"),
    *("PAM 19/200", "PAM 28/250", "RAL 5010", "2 pcs", "Pos. 3", "7", "R88M-G40030", "urgent"),
]


def test_any_line_gets_a_verdict_that_reads_back():
    chance = random.Random(4)
    codes = [code for name in CATALOG.names for code, _ in drawn(name, 2, seed=4)]
    statuses = set()
    for code in codes * 12:
        before, behind = (chance.choices(BITS, k=chance.randint(0, most)) for most in (1, 4))
        text = " ".join([*before, code, *behind])
        verdict = validate(text, suggest=False)
        statuses.add(verdict.status)
        assert verdict.status == "valid" or verdict.problems or verdict.missing, text
        if verdict.status in ("valid", "unconfirmed"):
            again = validate(verdict.line, suggest=False)
            assert (again.status, again.line) == (verdict.status, verdict.line), text
            assert "urgent" not in text or "urgent" in verdict.line, text
    assert len(statuses) == 4
