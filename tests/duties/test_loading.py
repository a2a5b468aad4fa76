"""Duty files, duty spreadsheets and their units."""

import subprocess
import sys

import pytest

import configurator
from configurator.duties.spreadsheets import duties_in
from tests.files.books import text_file, workbook

DUTY = 'name = "Förderband"\ntorque = 12.5\nspeed = 35\n'


def sheet_duties(source):
    return list(duties_in(source, configurator.load_catalog(), None))


@pytest.mark.parametrize(
    "source",
    [
        *(text_file(DUTY, name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        *(text_file(DUTY.replace("\n", end)) for end in ("\r\n", "\r", " \n\n")),
        text_file("name = “Förderband”\ntorque\xa0= 12,5 Nm\nSpeed = 35 rpm # output"),
        text_file(f"```toml\n{DUTY}```"),
    ],
)
def test_a_duty_file_as_people_save_it(source):
    duty = configurator.load_duty(source)
    assert (duty.name, duty.torque, duty.speed) == ("Förderband", 12.5, 35)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("torque = 1\nspeed = [", "not valid TOML"),
        ("torqe = 1\nspeed = 35", "did you mean 'torque'"),
        ('torque = "2 kW"\nspeed = 35', "torque: '2 kW' is not a torque"),
        ("torque = 1,200\nspeed = 35", "ambiguous"),
        ("[[cycle]]\ntime=1\ntorque=1\nspeed=1\n" * 10_001, "10,000 steps"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_duty_file_is_named_with_the_cause(text, cause):
    with pytest.raises(configurator.InputError, match=f"list.csv: .*{cause}"):
        configurator.load_duty(text_file(text))


def test_the_same_duty_in_other_units_selects_the_same_gearboxes():
    def selected(torque, speed, load, ambient):
        duty = {"torque": torque, "speed": speed, "radial_load": load, "ambient": ambient}
        return [found.code for found in configurator.select(duty, series=["SFK"]).alternatives]

    metric = selected(98.0665, 36, 1961.33, 40)
    assert metric
    assert selected("10 mkg", "36 1/min", "200 kgf", "40 °C") == metric
    assert selected("72.33 lbf ft", "3.76991 rad/s", "440.92 lbf", "104 °F") == metric
    assert selected("10 Nm", 36, 1961.33, 40) != metric


@pytest.mark.parametrize(
    ("torque", "imported"), [("80", False), ("80 Nm", False), ("8 daNm", True)]
)
def test_pint_is_imported_only_to_convert(torque, imported):
    script = (
        f"import sys, configurator; configurator.load_duty({{'torque': '{torque}', 'speed': 35}}); "
        "print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == f"{imported}\n"


@pytest.mark.parametrize(
    "source",
    [
        text_file("name,quantity,torque,speed\nBelt,2,80,35.5"),
        text_file("Plant\n\nName;Qty (pcs);Torque [daNm];Speed（rpm）;Remarks\nBelt;2;8;35,5;old"),
        text_file("name;qty;torque;speed\n;pcs;daNm;1/min\nBelt;2;8;35,5\nTotal;2;8;35,5"),
        text_file("name;qty;torque;speed\n;-;-;-\nBelt;2;80;35,5"),
        workbook(
            Cover=[["Plant"]], A=[["duty", "qty", "torque (daNm)", "speed"], ["Belt", 2, 8, 35.5]]
        ),
    ],
)
def test_a_spreadsheet_of_duties(source):
    (duty,) = sheet_duties(source)
    assert (duty.name, duty.quantity, duty.torque, duty.speed) == ("Belt", 2, 80, 35.5)


def test_one_faulty_duty_stops_no_other():
    bad, good = sheet_duties(text_file("name;torque;speed\nA;lots;35\nB;80;35"))
    assert (bad.name, good.name) == ("A", "B")
    assert bad.reason.startswith("list.csv, row 2: torque")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("torque;speed;radial_lod\n1;2;3", "did you mean 'radial_load'"),
        ("torque;speed;Torque (Nm)\n1;2;3", "two columns give torque"),
        ("torque;speed\n", "no duty"),
        ("1;2\n", "no header"),
    ],
)
def test_a_faulty_spreadsheet_is_refused(text, cause):
    with pytest.raises(configurator.InputError, match=cause):
        sheet_duties(text_file(text))
