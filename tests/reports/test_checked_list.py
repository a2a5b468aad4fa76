"""The checked list: as a file, and on the command line."""

import csv
import datetime
import io
import json
import sys
import zipfile

import pytest
from python_calamine import CalamineWorkbook

import configurator
from tests.files.books import text_file, workbook

REP = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
WRONG = "REP 075 2 C 100 AU16 FLT AE12 P03 B5"
ADDED = ["status", "canonical_code", "reason", "suggestion", "unit_price", "line_total"]
PRICES = text_file("code,price\nREP 075,412.50 €")
TEXTS = ["=1+1", "+49 30", "-x", "@home", "<r>bold & co</r>"]


def written(source, kind):
    checked = configurator.check_order(configurator.read_order(source), prices=PRICES)
    return configurator.order_file(checked, kind)


def csv_rows(content, separator):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=separator))


def cells(content):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()


def part(content, name):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return archive.read(name).decode()


def test_csv_keeps_every_row_and_column_and_the_lists_own_separator():
    source = text_file(f"Order 1\ncode;qty;status\n{REP.lower()};2;rush\n\n{WRONG};1;")
    title, header, good, blank, bad = csv_rows(written(source, "csv"), ";")
    assert (title[0], any(blank)) == ("Order 1", False)
    assert header == ["code", "qty", "status", "gearcode_status", *ADDED[1:]]
    assert good == [REP.lower(), "2", "rush", "valid", REP, "", "", "412,50", "825,00"]
    assert bad[3:5] == ["invalid", ""]
    assert "with 3 stages" in bad[5] and "not priced" in bad[5]
    assert bad[6].startswith("REP 075 3 C 100")


def test_a_list_without_a_header_gets_one():
    header, line = csv_rows(written(text_file(REP), "csv"), ",")
    assert (header, line[:3]) == (["input", *ADDED], [REP, "valid", REP])


def test_a_workbook_keeps_its_numbers_and_dates_and_has_colours_and_a_total():
    due = datetime.date(2030, 1, 31)
    content = written(workbook(A=[["code", "qty", "due"], [REP, 2, due], [WRONG, 1, due]]), "xlsx")
    rows = cells(content)
    assert rows[1] == [REP, 2, due, "valid", REP, "", "", 412.5, 825]
    assert rows[-1][-4:] == ["Partial total, not final: 1 line is not priced", "", "EUR", 825]
    assert all(colour in part(content, "xl/styles.xml") for colour in ("D9F2DC", "FBD9D7"))


def test_text_stays_text():
    source = text_file("code;qty;remark\n" + "".join(f"{REP};1;{text}\n" for text in TEXTS))
    in_csv = [row[2] for row in csv_rows(written(source, "csv"), ";")[1:]]
    assert in_csv == [f"'{text}" for text in TEXTS[:4]] + TEXTS[4:]
    content = written(source, "xlsx")
    assert [row[2] for row in cells(content)[1:6]] == TEXTS
    assert "<f>" not in part(content, "xl/worksheets/sheet1.xml")


def test_no_input_is_overwritten(gearcode, tmp_path):
    order, prices = tmp_path / "order.csv", tmp_path / "prices.csv"
    order.write_text(REP)
    prices.write_bytes(PRICES.content)
    for target in (order, prices):
        run = gearcode("validate", "--file", order, "--prices", prices, "--output", target)
        assert (run.status, "this is an input" in run.err) == (2, True)
    assert (order.read_text(), prices.read_bytes()) == (REP, PRICES.content)
    assert len(list(tmp_path.iterdir())) == 2


def test_standard_input(gearcode, monkeypatch):
    content = f"{REP}\r\n{WRONG}\r\n".encode("utf-16")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    run = gearcode("validate", "--file", "-", "--format", "json")
    assert [result["status"] for result in run.json["results"]] == ["valid", "invalid"]
    assert run.status == 1


@pytest.fixture
def long_list(tmp_path):
    path = tmp_path / "long.txt"
    path.write_text(f"{REP}\n{WRONG}\n" * 1001)
    return path


def test_a_long_list_shows_progress_and_every_line_in_order(gearcode, long_list):
    run = gearcode("validate", "--file", long_list, "--no-suggest")
    rows = [int(line.split()[1]) for line in run.out.splitlines() if line.startswith("row ")]
    assert rows == list(range(1, 2003))
    assert run.out.endswith("\n\n2,002 lines: 1,001 valid, 1,001 invalid.\n")
    assert "of 2,002" in run.err


def test_a_long_list_gives_the_same_json_as_the_library(gearcode, long_list):
    checked = configurator.check_order(configurator.read_order(long_list), suggest=False)
    run = gearcode("validate", "--file", long_list, "--no-suggest", "--format", "json")
    assert run.json == json.loads(json.dumps(configurator.to_json(checked)))
