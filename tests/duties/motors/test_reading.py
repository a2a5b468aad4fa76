from pathlib import Path

import pytest

import configurator
from tests.files.books import text_file, workbook

SHEETS = Path(__file__).parent / "sheets"


def load(text):
    return configurator.load_motors(text_file(text))


def refusal(text):
    with pytest.raises(configurator.InputError) as error:
        load(text)
    return error.value.causes


@pytest.mark.parametrize(
    ("file", "name", "figures"),
    [
        ("m-fits", "Stock B", {"shaft_diameter": 14, "pilot_diameter": 50}),
        ("m-inertia-scale", "Stock B", {"inertia": 0.45, "max_speed": 4500}),
        ("m-names-differ-by-point", "SV 1.5", {"rated_torque": 4.8}),
        ("m-names-differ-by-point", "SV 15", {"rated_torque": 0.16}),
        ("m-rated-and-max-speed", "Stock B", {"rated_speed": 3000, "max_speed": 6000}),
        ("m-vendor-headings", "Stock B", {"inertia": 0.45, "max_speed": 4500, "peak_torque": 3.8}),
    ],
)
def test_makers_tables(file, name, figures):
    duty = {"torque": 1, "speed": 100, "motor": {"name": name}}
    motor = configurator.load_duty(duty, motors=SHEETS / f"{file}.csv").motor
    assert {key: getattr(motor, key) for key in figures} == pytest.approx(figures, rel=1e-4)
    assert (motor.servo, motor.speed) == (True, None)


@pytest.mark.parametrize(
    ("title", "cell", "key", "value"),
    [
        ("Nenndrehmoment Mn [Nm]", "1,27", "rated_torque", 1.27),
        ("Torque, rated / Ncm", "127", "rated_torque", 1.27),
        ("Torque (peak) (N·m)", "3.8", "peak_torque", 3.8),
        ("Instantaneous maximum torque N·m", "3.8", "peak_torque", 3.8),
        ("Stillstandsdrehmoment M0 (100 K) in Nm", "3", "stall_torque", 3),
        ("Peak (Nm)", "3.8", "peak_torque", 3.8),
        ("M0 [Nm]", "3", "stall_torque", 3),
        ("Max. Drehzahl [1/min]", "6.000", "max_speed", 6000),
        ("Maximum motor speed (min⁻¹)", "6,000", "max_speed", 6000),
        ("nmax", "6000", "max_speed", 6000),
        ("Rated output (W)", "400", "power", 0.4),
        ("rated_power_w", "400", "power", 0.4),
        ("rotor_inertia_kgm2", "4.5e-05", "inertia", 0.45),
        ("Rotor moment of inertia (without brake) (kg·m² ×10⁻⁴)", "0.45", "inertia", 0.45),
        ("Trägheitsmoment J [10^-3 kgm²]", "0,045", "inertia", 0.45),
        ("inertia_1e-4_kgm2", "0.45", "inertia", 0.45),
        ("J (g cm²)", "450", "inertia", 0.45),
        ("shaft_diameter_m", "0.014", "shaft_diameter", 14),
        ("Shaft Ø", "⌀14k6", "shaft_diameter", 14),
        ("Wellendurchmesser", "14 mm h6", "shaft_diameter", 14),
        ("Shaft (mm)", "Ø14 h6 × 30", "shaft_length", 30),
        ("Zentrierrand", "50 0/-0.025", "pilot_diameter", 50),
        ("Bolt circle M", "70 ±0.2", "bolt_circle", 70),
        ("Baugröße", "71 B14", "frame", "71 B14"),
    ],
)
def test_headings_and_cells(title, cell, key, value):
    assert load(f"Typ;{title}\nA;{cell}")._keys["A"][key] == value


def test_units_may_stand_under_the_headings():
    motors = load("Model;Inertia;Price\nUnit;10-4 kg·m²;EUR\nA;0.45;12")
    assert (motors._keys, motors.currency) == ({"A": {"inertia": 0.45}}, "EUR")


def test_other_numbers_settle_the_decimal_mark():
    assert load("motor;rated_torque\nA;1,275\nB;2,4")._keys["A"] == {"rated_torque": 1.275}
    assert "ambiguous" in refusal("motor;rated_torque\nA;1,275")[0]


def test_a_workbook():
    rows = [["Servos"], ["Model", "J (kg m²)", "Price €", "Frame"], [7, 4.5e-5, 1125, 71]]
    motors = configurator.load_motors(workbook(Motors=rows))
    assert motors._keys == {"7": {"inertia": 0.45, "frame": "71"}}
    assert (motors._prices, motors.currency) == ({"7": 112_500}, "EUR")


def test_what_is_not_needed_is_named():
    others = ["mass_kg", "torque_constant_nm_a", "Inertia (with brake)", "Frame size", "type"]
    motors = load(
        f"part_number,peak_torque,{','.join(others)}\nRange 1\nA,3,1,1,1,80,AC\nB,4,1,1,1,80,AC"
    )
    assert motors._keys == {"A": {"peak_torque": 3}, "B": {"peak_torque": 4}}
    columns, rows = motors.notes
    assert [title for title in others if f"'{title}'" not in columns] == []
    assert rows == "list.csv: rows set aside, as they hold no figure: 2."


def test_which_rows_are_servos():
    motors = load(
        "motor,speed,rated_speed,max_speed,peak_torque,frame\n"
        "drive,-,n/a,4000,3,–\nrated,,3000,,3,\nmains,1400,,,3,\n"
        "iec,1400,,3000,3,80\nplate,,1420,,,80"
    )
    assert motors._keys == {
        "drive": {"max_speed": 4000, "peak_torque": 3, "servo": True},
        "rated": {"rated_speed": 3000, "max_speed": 3000, "peak_torque": 3, "servo": True},
        "mains": {"speed": 1400, "peak_torque": 3},
        "iec": {"rated_speed": 1400, "max_speed": 3000, "peak_torque": 3, "frame": "80"},
        "plate": {"speed": 1420, "frame": "80"},
    }


@pytest.mark.parametrize(
    ("titles", "words"),
    [
        ("peak_torqe,power", "unknown column 'peak_torqe'; did you mean 'peak_torque'?"),
        ("Rated torqe (Nm),power", "did you mean 'rated_torque'?"),
        ("inertia_slugs,power", "column 'inertia_slugs' is not understood"),
        ("Torque,power", "column 'Torque' is not understood"),
        ("Max speed (kg),power", "'kg' is no known unit of max_speed"),
        ("Inertia (×10-4),power", "is no known unit of inertia"),
        ("rated_torque_230v_nm,rated_torque_400v_nm", "each give rated_torque; keep one"),
        ("power,power", "each give power"),
    ],
)
def test_a_doubtful_heading_is_refused(titles, words):
    (cause,) = refusal(f"motor,{titles}\nA,1,2")
    assert cause.startswith("list.csv, row 1: ")
    assert words in cause


def test_of_one_figure_in_two_units_ours_is_taken():
    motors = load("motor,Rated torque (lb-in),Rated torque (Nm)\nA,11.2,1.27")
    assert motors._keys["A"] == {"rated_torque": 1.27}
    assert "'Rated torque (lb-in)'" in motors.notes[0]


def test_no_fault_hides_another():
    causes = refusal("motor,power,inertia,bolt_circel\nA,x,-1,\nB,1,1,\n,1,1,")
    assert [cause.split(":")[0] for cause in causes] == [f"list.csv, row {n}" for n in (1, 2, 2, 4)]


def test_prices():
    motors = load("motor;power;Preis\nA;1;1.234,50 €\nB;1;on request\nC;1;-")
    assert (motors._prices, motors.currency) == ({"A": 123_450}, "EUR")
    assert motors.notes == ("list.csv, row 3: 'on request' is not a price; 'B' has no price.",)
    assert load("motor,power,price_usd\nA,1,5").currency == "USD"
    mixed = load("motor,power,price\nA,1,€5\nB,1,$5")
    assert (mixed._prices, mixed.currency) == ({}, None)
    assert "mix EUR and USD" in mixed.notes[0]


def test_a_total_is_no_motor():
    motors = load("motor,power,Price （EUR）\nA,1,5\nTotal,1,5")
    assert (list(motors._keys), motors.currency) == (["A"], "EUR")
    assert motors.notes == ("list.csv, row 3: set aside, as it is a total.",)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Starting torque Ma/Mn,Mk/Mn", "1.5,2.4"),
        ("Starting torque (Nm),Max torque (Nm)", "5.7,11"),
    ],
)
def test_a_mains_motor_starts_with_its_starting_torque(headings, cells):
    motors = load(f"Model,Speed (rpm),Rated torque (Nm),{headings}\nM80,1390,3.8,{cells}")
    duty = {"torque": 20, "speed": 70, "motor": {"name": "M80"}}
    assert configurator.load_duty(duty, motors=motors).motor.peak_torque == pytest.approx(5.7)
