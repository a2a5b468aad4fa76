"""Hidden, struck, merged and error cells in duty sheets, motor lists and rule tables."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

import configurator
from configurator.duties.spreadsheets import duties_in
from configurator.model.table_store import TableStore
from tests.files.books import text_file


def book(rows, *, hidden=(), struck=(), merged=(), percent=()):
    made, content = openpyxl.Workbook(), io.BytesIO()
    sheet = made.active
    for row in rows:
        sheet.append(row)
    for number in hidden:
        sheet.row_dimensions[number].hidden = True
    for cell in (cell for number in struck for cell in sheet[number]):
        cell.font = Font(strike=True)
    for cells in merged:
        sheet.merge_cells(cells)
    for address in percent:
        sheet[address].number_format = "0%"
    made.save(content)
    return configurator.FileContent("t.xlsx", content.getvalue())


def duties(source):
    notes = []
    return list(duties_in(source, configurator.load_catalog(), None, notes)), " ".join(notes)


def test_a_duty_row_is_read_as_shown_or_not_at_all():
    rows = [["name", "torque", "speed", "speed_tolerance"], [None, "daNm", "rpm"]]
    rows += [["A", 5, 35, 0.1], ["B", 6, None, "#REF!"], ["C", 7, 9], ["D", 7, 9], ["E", "=1+1", 9]]
    source = book(rows, hidden=[5], struck=[6], merged=["A1:A2", "C3:C4"], percent=["D3"])
    (first, *others), _ = duties(source)
    assert first.given == {"name": "A", "torque": 50, "speed": 35, "speed_tolerance": 10}
    causes = ["'#REF!' is an error", "hidden", "struck through", "without a value"]
    assert all(cause in duty.reason for cause, duty in zip(causes, others, strict=True))


def test_headings_other_columns_and_totals():
    text = "Tag;Antrieb;Owner;Drehmoment;Drehzahl\nM-1;Band;Ops;50;35\nM-2;Total flow pump;;40;70\n"
    read, notes = duties(text_file(text + ";Total drives;;90;"))
    assert [(d.name, d.given["torque"]) for d in read] == [("Band", 50), ("Total flow pump", 40)]
    assert "'Tag' and 'Owner'" in notes and "row 4: set aside" in notes
    with pytest.raises(configurator.InputError, match="unknown column 'overhung'"):
        duties(text_file("torque;speed;Overhung\n50;35;3000"))


def test_a_guessed_code_page_is_noted():
    duty = configurator.load_duty(text_file('name = "Förder"\ntorque = 9\nspeed = 35', "cp1252"))
    assert "cp1252" in duty.working[0]


def test_a_motor_list():
    rows = [["motor", "power", "speed", "Brake"], ["A", 1, 1400, "x"], ["B", 2, None, "optional"]]
    motors = configurator.load_motors(book([*rows, ["C", 3, 900]], struck=[4], merged=["C2:C3"]))
    assert {name: dict(keys) for name, keys in motors._keys.items()} == {
        "A": {"power": 1, "speed": 1400, "brake": True},
        "B": {"power": 2, "speed": 1400},
    }
    assert "struck" in motors.notes[0] and "brake" in motors.notes[1]
    with pytest.raises(configurator.InputError, match="row 2: power: '#N/A' is an error"):
        configurator.load_motors(book([rows[0], ["A", "#N/A", 1400]]))


def test_a_rule_table(tmp_path):
    def read(source):
        (tmp_path / "t").write_bytes(source.content)
        return TableStore(tmp_path, built_in=False).read("t", ["size"]).rows

    rows = [["size", "efficiency"], [2, 0.85], [None, 0.8]]
    assert read(book(rows, merged=["A2:A3"], percent=["B2"])) == [["2", "0.85"], ["2", "0.8"]]
    assert read(text_file("size,mass\n2.0,3.0")) == [["2", "3.0"]]
    with pytest.raises(configurator.InputError, match="line 3: the row is hidden"):
        read(book(rows, hidden=[3]))
