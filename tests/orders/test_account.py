"""Everything in an order is used, set aside with a reason, or asked about."""

import pytest

import configurator
from tests.files.books import text_file, workbook

A = "SFK 50 A 30 71 B5 H24 B3"
B = "BFK 63 A 40 71 B5 H25 B3"
PRICES = text_file("code;price;kind\nSFK 50;100;base\nBFK 63;1000;base\nSFK LD;50;extra")


def checked(source, *answers):
    source = text_file(source) if isinstance(source, str) else source
    order = configurator.read_order(source, answers=answers)
    return configurator.check_order(order, prices=PRICES, suggest=False)


def mail(body, below=""):
    return f"Hello,\n\n{body}\n\nBest regards\nPurchasing\nTel. 051 000000\n{below}"


@pytest.mark.parametrize(
    ("text", "total"),
    [
        (mail(f"please send 2 x {A} and 3 x {B}."), 3200),
        (mail(f"we would like to order 2 pcs {A}, thanks."), 200),
        (mail(f"we need two {A}."), 200),
        (mail(f"{A}\nQty: 3"), 300),
        (mail(f"2 x {A}\n24 x hex screw M8\n\nDelivery in week 12, please confirm."), 200),
        (
            mail(f"we order:\n5 x {A}", f"\nOn 3 March 2025, Sales wrote:\n> 2 x {A}\n> 1 x {B}"),
            500,
        ),
        (
            mail(
                f"we order:\n5 x {A}",
                f"\nFrom: sales@example.com\nSent: Monday\nSubject: x\n\n1 x {B}",
            ),
            500,
        ),
        (f"Subject: Order for SFK 50\n\n2 x {A}", 200),
        (f"Order 4711\n\n2 x {A}\n3 x {B}\n", 3200),
        (f"Description;Description 2;Qty\n{A[:-7]};H24 LD B3;2", 300),
        (f"Pos;Article;Qty\n1;{A[:-7]};2\n;H24 LD B3;\n2;{B};1", 1300),
        (f"Pos;Article;Qty\n1;Worm gearbox;2\n;{A};\n2;{B};1", 1200),
        (f"Article;Description;Qty\n{A};Worm gearbox size 50, i=30;2", 200),
        (f"Article;Description;Qty\n100234;{A};2\n{B};Worm;1\n7;Limit switch;4", 1200),
        (f"Article;Qty;Remarks\n{A};2;for conveyor 3\n{B};1;urgent", 1200),
        (f"Article;Qty;Unit;Price\n{A};2,000;ST;100,00", 200),
        (f"Article;Qty;Qty in stock;Rev\n{A};2;7;3", 200),
        (f"Article;Quantity;Qty. to Receive;Quantity Received\n{A};2;2;0", 200),
        (f"Level;Part;Qty\n1;Drive station;1\n2;{A};2", 200),
        (f"Part;Qty\n{A};2\nM5 x 20 screw;8\nM4 x 16;8\nGearbox mounting plate;1", 200),
        (f"Pos;Article;Qty;Total\n1;{A};2;200,00\n;Net amount;;200,00\n;VAT 19 %;;38,00", 200),
        ("Type;Size;Version;Ratio;Motor;Shaft;Mounting;Qty\nSFK;50;A;30;71 B5;H24;B3;2", 200),
        (f"1;{A};2\n2;{B};3", 3200),
        (f"Please supply\n{A}\nQty: 4\nDelivery: ASAP", 400),
        (f"Description;Quantity;Qty. per Unit of Measure\n{A};2;1", 200),
        (mail(f"I hope you are well.\nArticle: {A}\nQuantity: 2\nInvoice us as usual."), 200),
        (f"Désignation;Qté\nRéducteur roue et vis {A};2", 200),
        (mail(f"2 x {A}\n{B}\nQuantité : 3"), 3200),
        (mail(f"2 x {A}\n\nWe need them within 5 days, by 3 March, at gate 4."), 200),
        (
            mail(f"we would like to order the following: 2 pcs {A[:-7]}\n{A[-6:]} and 3 x {B}."),
            3200,
        ),
    ],
)
def test_a_plain_order_gets_no_question(text, total):
    result = checked(text)
    assert (result.questions, result.partial, result.total) == ((), False, total)


@pytest.mark.parametrize(
    ("text", "answers", "total"),
    [
        (f"Article;Qty;Status\n{A};2;open\n{B};3;CANCELLED", ["--skip 3"], 200),
        (f"Article;Qty;Order now\n{A};2;yes\n{B};3;no", ["--skip 3"], 200),
        (f"Article;Qty;Remarks\n{A};2;with limiter LD", [f"--line '2={A} LD'"], 300),
        (f"Article;Qty;Remarks\n{A};2;V5", ["--take 2"], 200),
        (f"Article;Qty;Torque arm\n{A};2;x\n{B};1;no", ["--take 2"], 1200),
        (f"Article;Description;Qty\n{A};Worm gearbox i=40;2", ["--take 2"], 200),
        (f"Article;Qty;UoM\n{A};2;Pair", ["--quantity 2=4"], 400),
        (f"Article;Qty;Total Qty\n{A};2;8", ["--quantity-column C"], 800),
        (f"Article;Qty per machine\n{A};2", ["--quantity-column B"], 200),
        (f"Article;Qty;Machines\n{A};2;3", ["--quantity 2=6"], 600),
        (f"Number of machines;3\nArticle;Qty\n{A};2", ["--quantity 3=6", "--skip 1"], 600),
        (f"Article;Qty\n{A};some", ["--quantity 2=3"], 300),
        (f"Article;Qty\n3 x {A};2", ["--take 2"], 200),
        (f"Article;Qty\n{A};2\n#N/A;#N/A", [f"--line '3=2 x {B}'"], 2200),
        (f"Article;Qty\n{A};2\nTorque arm;2", ["--skip 3"], 200),
        (f"Article;Qty;Unit price\n{A};2;80,00", ["--take 2"], 200),
        (f"Level;Part;Qty\n1;Drive station;4\n2;{A};2\n1;{B};1", ["--quantity 3=8"], 1800),
        (f"Pos;Part;Qty\n1;Drive station;4\n1.1;{A};2\n2;{B};1", ["--quantity 3=8"], 1800),
        (mail(f"please cancel:\n3 x {B}\nand send:\n2 x {A}"), ["--skip 3,4"], 200),
        (mail(f"please cancel 3 x {B}\n2 x {A}"), ["--skip 3"], 200),
        (mail(f"ten pieces each of:\n{A}"), ["--quantity 4=10", "--skip 3"], 1000),
        (mail(f"2 x {A}\nor\n2 x {B}"), ["--skip 4,5"], 200),
        (mail(f"2 x {A}\n\nAll in mounting V5."), ["--skip 5"], 200),
        (mail(f"2 x {A}", "PS: make it 4"), ["--quantity 3=4", "--skip 8"], 400),
        (mail(f"2 x {A} RAL 5010"), ["--take 3"], 200),
        (mail("see below.", f"--- Forwarded message ---\n2 x {A}"), ["--take 9"], 200),
        (mail(f"please add 1 x {B}", f"On 3 May 2025, we wrote:\n> 2 x {A}"), ["--take 9"], 1200),
        (f"Artikel;Bedarf;Rest\n{A};5;2", ["--quantity-column C"], 200),
        (f"Material;Menge;Löschkz\n{A};2;\n{B};1;L", ["--skip 3"], 200),
        (f"Macchine da costruire;4\nCodice;Q.tà\n{A};1", ["--skip 1", "--quantity 3=4"], 400),
        (mail(f"{A}\n\nWe need five."), ["--skip 5", "--quantity 3=5"], 500),
        (f"Code;Qty\n{A};2\n{B};1\nPosition 2 is not yet approved.", ["--skip 3,4"], 200),
        (mail(f"2 x {A}\nThe old machine was built with:\n1 x {B}"), ["--skip 4,5"], 200),
        (mail(f"Sorry!\n1 x {B}", f"On 3 May 2025, we wrote:\n> 2 x {A}"), ["--take 10"], 1200),
        (f"Artikel;Menge;Bestellen\n{A};2;x\n{B};1;", ["--skip 3"], 200),
        (f"Pos;Artikel;Menge\n1;{A};2\n1a alt.;{B};2", ["--skip 3"], 200),
        (mail(f"2 x {A}\n1 x {B}\nThe big one turned up in our store."), ["--skip 4,5"], 200),
        (f"Line;Rev;Item;Qty\n1;0;{A};2\n1;1;{A};3", ["--skip 2", "--take 3"], 300),
        (mail(f"2 x {A}\nThe old line runs well on the 4 x {B}"), ["--skip 4"], 200),
        (f"Article;Qty;Discount\n{A};2;5%\n{B};1;0", ["--take 2"], 1200),
        (f"Article;Qty;Remark\n{A};7;or just 4", ["--quantity 2=4"], 400),
        (f"1 {A}\n2 {B}", ["--quantity 2=1", "--take 1"], 1100),
    ],
)
def test_a_doubt_is_a_question_that_a_flag_answers(text, answers, total):
    asked = checked(text)
    assert asked.partial
    assert asked.questions
    settled = checked(text, *answers)
    assert (settled.questions, settled.partial, settled.total) == ((), False, total)


@pytest.mark.parametrize(
    "article",
    ["100234", "as above", '"', "SKF 50 A 30 71 B5", "NMRV 050", "редуктор", f"\x1b[31m{A}"],
)
def test_what_may_be_a_gearbox_is_never_set_aside(article):
    result = checked(f"Article;Qty\n{A};2\n{article};3")
    assert [(line.verdict.status, line.quantity) for line in result.results][1] == ("invalid", 3)
    assert result.partial


def test_a_second_sheet_with_quantities_is_asked_about_and_a_look_up_list_is_not():
    book = workbook(
        One=[["Article", "Qty"], [A, 2], [A, 1]],
        Two=[["Article", "Qty"], [B, 1]],
        Articles=[["Article", "Stock"], *[[A, 10]] * 5],
    )
    (question,) = checked(book).questions
    assert question.answers == ("--take 'Two!all'", "--skip 'Two!all'")
    taken, skipped = (checked(book, answer) for answer in question.answers)
    assert (taken.total, taken.partial, skipped.total, skipped.partial) == (1300, False, 300, False)
    assert [line.sheet for line in taken.results] == ["One", "One", "Two"]
    assert [aside.sheet for aside in taken.set_aside] == ["Articles"]


def test_every_row_of_a_mail_is_accounted_for():
    text = mail(f"we order:\n2 x {A}\n8 x washer", f"\nOn 3 May 2025, we wrote:\n> 1 x {B}")
    result = checked(text)
    rows = {line.row for line in result.results} | {aside.row for aside in result.set_aside}
    assert rows == {row for row, line in enumerate(text.splitlines(), 1) if line}


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("--take", "no answer"),
        ("--keep 2", "unknown answer"),
        ("--take 9", "row 9"),
        ("--quantity 2", "ROW=N"),
        ("--quantity 2=0", "above 0"),
        ("--skip 'Other!2'", "sheet"),
        ("--quantity-column Z", "column"),
    ],
)
def test_a_wrong_answer_is_refused(answer, cause):
    with pytest.raises(configurator.InputError, match=f"(?i){cause}"):
        checked(f"Article;Qty\n{A};2", answer)


def test_the_customers_own_numbers_stay_with_the_line():
    result = checked(f"Pos;Article;Qty;Customer part no\n10;{A};2;KX-991\n20;{B};1;")
    assert [line.reference for line in result.results] == ["Pos. 10, KX-991", "Pos. 20"]
