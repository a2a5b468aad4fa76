"""The Check page's account of an order, used as a browser without scripts would."""

import html
import io
import re
from html.parser import HTMLParser

import pytest
from python_calamine import CalamineWorkbook

from configurator.web.pages.check import answers
from tests.web.orders import HEADER, SFK_40, SFK_50, SFK_63, mail, workbook
from tests.web.servers import serving

WRONG_STAGES = "REP 075 2 C 100 AU16 FLT AE12 P03 B5"  # 498 with three stages
REPAIR = "Accept REP 075 3 C 100"


class Form(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.fields, self.buttons, self._button = {}, [], None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "input" and given.get("type") not in ("radio", "file"):
            self.fields.setdefault(given["name"], []).append(given["value"])
        elif tag == "button" and "name" in given:
            self._button = ["", {given["name"]: given["value"]}]
            self.buttons.append(self._button)

    def handle_data(self, data):
        if self._button:
            self._button[0] += data

    def handle_endtag(self, tag):
        if tag == "button":
            self._button = None


class Visit:
    def __init__(self, client, text="", file=None):
        self.client, self.text, self.file, self.form = client, text, file, Form("")
        self.send()

    def post(self, route, more=None):
        data = {**self.form.fields, "codes": self.text, **(more or {})}
        return self.client.post(route, data=data, files=self.file and {"file": self.file})

    def send(self, more=None):
        self.reply = self.post("/check", more)
        self.form = Form(self.reply.text)
        self.words = " ".join(html.unescape(re.sub(r"<[^>]*>", "", self.reply.text)).split())
        return self.words

    def press(self, label, **typed):
        sent = next(sent for words, sent in self.form.buttons if re.match(label, words))
        return self.send(sent | {f"typed-{name}": text for name, text in typed.items()})

    def download(self):
        book = CalamineWorkbook.from_filelike(io.BytesIO(self.post("/checked.xlsx").content))
        return [
            row for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python()
        ]


def test_a_question_is_answered_by_a_click_and_the_answer_undone(client):
    visit = Visit(client, file=("order.xlsx", workbook()))
    assert "Not final: 1 question is open" in visit.words
    assert f"Row 3: 3 × {SFK_63}" in visit.words
    assert not any("--" in words for words, _ in visit.form.buttons)
    # 2 × 118 + 3 × 176 + 84
    assert "848.00 EUR total" in visit.press("Include row 3")
    assert any(848 in row for row in visit.download())
    assert "Not final: 1 question is open" in visit.press("Undo Include row 3")
    assert "320.00 EUR total" in visit.press("Leave out row 3")
    assert any(320 in row for row in visit.download())


def test_a_missing_quantity_is_typed_in(client):
    rows = [HEADER, (SFK_50, "a few"), (SFK_40, 1)]
    visit = Visit(client, file=("order.xlsx", workbook({"Order": rows}, hidden=())))
    name = re.search(r'id="typed-([\d-]+)"[^>]*numeric', visit.reply.text)[1]
    refused = visit.press("Use as: Quantity", **{name: "many"})
    assert "write a whole number" in refused and "2 lines checked" in refused
    assert "556.00 EUR total" in visit.press("Use as: Quantity", **{name: " 4"})


def test_quoted_history_is_set_aside_and_can_be_taken(client):
    visit = Visit(client, file=("order.eml", mail()))
    assert "236.00 EUR total" in visit.words
    row = re.search(rf"{SFK_63}[^:]*?[Rr]ow (\d+): .*?quoted", visit.words)[1]
    assert "1,468.00 EUR total" in visit.press(f"Take as a line.* row {row}$")


def test_a_line_is_edited_dismissed_and_put_back(client):
    visit = Visit(client, f"2 x {SFK_50}\n{SFK_40}")
    visit.press("Edit row 1")
    assert "436.00 EUR total" in visit.press("Save", line=SFK_63)
    visit.press("Edit row 1")
    assert "964.00 EUR total" in visit.press("Save", quantity="5")
    assert "84.00 EUR total" in visit.press("Dismiss row 1")
    assert "964.00 EUR total" in visit.press("Put back row 1")
    assert "674.00 EUR total" in visit.press("Undo Read row 1")


def test_the_only_line_can_be_dismissed_and_put_back(client):
    visit = Visit(client, SFK_50)
    assert "0 lines checked" in visit.press("Dismiss row 1")
    assert "118.00 EUR total" in visit.press("Put back")


def test_one_of_a_rows_lines_is_edited_or_dismissed_alone(client):
    visit = Visit(client, f"Please send 2 x {SFK_50} and 3 x {SFK_63}")
    assert "764.00 EUR total" in visit.words
    visit.press("Edit row 1")
    assert visit.form.fields["typed-line"] == [f"2 x {SFK_50}; 3 x {SFK_63}"]
    assert "646.00 EUR total" in visit.press("Save", line=f"1 x {SFK_50}; 3 x {SFK_63}")
    assert "528.00 EUR total" in visit.press("Dismiss row 1")


def test_an_acceptance_belongs_to_one_sheet_and_survives_answers(client):
    sheets = {"Line 1": [HEADER, (WRONG_STAGES, 1)], "It's a=b!": [HEADER, (WRONG_STAGES, 2)]}
    visit = Visit(client, file=("order.xlsx", workbook(sheets, hidden=())))
    visit.press("Include all of “It's")
    assert "1 valid 1 invalid" in visit.press(f"{REPAIR}.* of Line 1")
    assert "1 line checked 1 invalid" in visit.press("Dismiss row 2 of Line 1")
    assert "1 valid 1 invalid" in visit.press("Put back")
    visit.press(f"{REPAIR}.* of It's")
    visit.press("Edit row 2 of It's")
    assert "1,992.00 EUR total" in visit.press("Save", quantity="3")


def test_after_an_edit_an_acceptance_follows_its_line_and_answers_lapse(client):
    visit = Visit(client, f"{WRONG_STAGES}\n{SFK_40}")
    visit.press(REPAIR)
    assert "498.00 EUR total" in visit.press("Dismiss row 2")
    visit.text = f"{SFK_50}\n{visit.text}"
    assert "no longer hold: Leave out row 2" in visit.send()
    assert "700.00 EUR total" in visit.words
    assert "2 valid 1 invalid" in visit.press("Undo row 2")


def test_a_faulty_edit_loses_no_acceptance(client):
    visit = Visit(client, WRONG_STAGES)
    visit.press(REPAIR)
    visit.text = " "
    assert "cannot be read" in visit.send()
    visit.text = f"\n{WRONG_STAGES}"
    assert "498.00 EUR total" in visit.send()


def test_an_accepted_code_keeps_its_extras_and_motor(client):
    visit = Visit(client, "SFK 50 P 31 71 B5 H24 B3 with torque arm, with motor 0.37 kW 4-pole")
    words = visit.press("Accept SFK 50 P 30 ")
    assert "Extras: torque arm" in words
    assert "Motor: 0.37 kW 4-pole" in words
    assert "Not final: 1 line is priced only in part" in words


def test_a_question_about_the_price_list_has_no_button(client, tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text("code,price A,price B\nSFK 50,118,130\n")
    with serving("--prices", prices) as server:
        reply = client.post(f"{server.address}/check", data={"codes": SFK_50})
    assert "Only whoever starts the server" in reply.text
    assert "not final" in reply.text
    assert not any("--price" in str(sent) for _, sent in Form(reply.text).buttons)


def test_customers_words_in_the_account_stay_text(client):
    markup = "<b onclick='x'>\"&"
    sheets = {markup: [HEADER, (SFK_50, markup), (SFK_63, 1), (markup, 1)], "B": [(SFK_40,)]}
    visit = Visit(client, file=("order.xlsx", workbook(sheets)))
    for label in ("Edit row 2", "Save", "Dismiss row 2"):
        visit.press(label, line=f"{SFK_40} {markup}")
        assert visit.reply.status_code == 200
        assert "&lt;b onclick" in visit.reply.text and "<b onclick" not in visit.reply.text


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        ("--take 3", "Include row 3"),
        ("--skip 3,4", "Leave out rows 3, 4"),
        ("--skip 'Old!all'", "Leave out all of “Old”"),
        ("--quantity 'a=b!3=5'", "The quantity in row 3 of “a=b” is 5"),
        ("--line '3=SFK 50 i=30 now!4=5'", "Read row 3 as “SFK 50 i=30 now!4=5”"),
        ("--quantity-column D", "The quantities are in column D"),
    ],
)
def test_an_answer_in_plain_words(flag, words):
    answer = answers.parse(flag)
    assert (answer.words, str(answer)) == (words, flag)
