"""The written file keeps every sheet with lines, the questions and what was set aside."""

import io

import attrs
import pytest
from python_calamine import CalamineWorkbook

import configurator
from configurator import OrderEntry, OrderList, Question, SetAside
from configurator.files.sheets import Sheet
from tests.files.books import text_file
from tests.reports.test_checked_list import ADDED, REP, csv_rows

WORM = "SFK 50 P 30 71 B5 H24 B3"
PRICES = text_file("code,price\nREP 075,400 €\nSFK 50,100 €")
HIDDEN = Question("Row 3 is hidden. Is it ordered?", (3,), ("--take 3", "--skip 3"), "A")


def two_sheets(second="B"):
    rows = [["code", "qty"], [REP, "2"], [WORM, "1"], ["Hex bolt M8", "40"]]
    return OrderList(
        (OrderEntry(2, REP, 2, sheet="A"), OrderEntry(2, WORM, 3, sheet=second)),
        sheet=Sheet("o.xlsx", rows, title="A"),
        header=0,
        further=((Sheet("o.xlsx", [["pos", "item", "n"], ["1", WORM, "3"]], title=second), 0),),
        set_aside=(
            SetAside("A", 4, "Hex bolt M8", "another article"),
            SetAside("Terms", None, "=Net 30", "no gearbox"),
        ),
        questions=(HIDDEN,),
    )


def written(order, kind, prices=PRICES):
    content = configurator.order_file(configurator.check_order(order, prices=prices), kind)
    if kind == "csv":
        return csv_rows(content, ",")
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_a_workbook_has_each_sheet_the_account_and_a_total_that_is_not_final():
    book = written(two_sheets(), "xlsx")
    assert list(book) == ["A", "B", "Account"]
    assert [row[2] for row in book["A"][1:4]] == ["valid", "question", "set aside"]
    assert book["A"][2][4].endswith(f"Question: {HIDDEN.text} Answer with --take 3 or --skip 3")
    total = "Partial total of all sheets, not final: 1 question is open"
    assert book["A"][-1][-4:] == [total, "", "EUR", 2 * 400 + 3 * 100]
    assert book["B"][1] == ["1", WORM, "3", "valid", WORM, "", "", 100, 300]
    assert book["Account"][1:4] == [
        ["question", "A", "3", HIDDEN.text, "", "--take 3 or --skip 3"],
        ["set aside", "A", "4", "Hex bolt M8", "another article", ""],
        ["set aside", "Terms", "", "=Net 30", "no gearbox", ""],
    ]


def test_without_prices_a_workbook_still_says_that_it_is_not_final():
    assert "Not final: 1 question is open" in written(two_sheets(), "xlsx", None)["A"][-1]


def test_csv_has_the_sheets_in_line_and_then_what_has_no_row():
    rows = written(two_sheets(), "csv")
    assert [row[3] for row in rows if row[3:]] == [
        *("status", "valid", "question", "set aside"),
        *("status", "valid", "set aside"),
    ]
    assert ["Sheet: B"] in rows
    assert rows[-1][5] == "Terms: no gearbox: =Net 30"


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("a", "a (2)"),
        ("'po[1].xlsx: x/y'", "po_1_.xlsx_ x_y"),
        ("x" * 40, "x" * 31),
        ("Account", "Account"),
        ("History", "History (2)"),
    ],
)
def test_any_title_becomes_a_name_that_a_workbook_allows(title, name):
    names = list(written(two_sheets(title), "xlsx"))
    assert (names[1], len(names)) == (name, 3)


def test_a_sentence_with_two_codes_gets_a_row_for_each():
    sentence = f"Please send 2 {REP} and one {WORM}."
    sheet = Sheet("o.eml", [["Hello,"], [sentence], ["Pos", "Item"]], flowing=True)
    order = OrderList((OrderEntry(2, REP, 2), OrderEntry(2, WORM, 1)), sheet=sheet, header=2)
    header, _, first, second, _ = written(order, "csv")
    assert header == ["column 1", "column 2", *ADDED]
    assert first == [sentence, "", "valid", REP, "Quantity 2", "", "400.00", "800.00"]
    assert second == ["", "", "valid", WORM, "Quantity 1", "", "100.00", "100.00"]


def test_a_question_about_the_price_list_marks_no_row_of_the_order():
    order = OrderList((OrderEntry(1, REP),), sheet=Sheet("o.txt", [[REP]]))
    asked = Question("Selling prices, or costs?", (1,), ("--price-column B",))
    checked = attrs.evolve(configurator.check_order(order), questions=(asked,))
    _, line, question = csv_rows(configurator.order_file(checked, "csv"), ",")
    assert (line[3], question[1]) == ("", "question")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_question_stays_open_when_the_written_file_is_read_again(kind):
    content = configurator.order_file(configurator.check_order(two_sheets()), kind)
    again = configurator.read_order(configurator.FileContent(f"checked.{kind}", content))
    assert any(3 in question.rows for question in again.questions)


def test_a_written_code_and_its_suggestion_keep_extras_and_motor():
    additions = " + torque arm + motor 0.37 kW 4-pole"
    _, good, bad = written([WORM + additions, WORM.replace(" P ", " A ") + additions], "csv")
    assert good[3] == bad[5] == WORM + additions
