"""Order lists as they arrive."""

from decimal import Decimal

import pytest

import configurator
from tests.files.books import text_file, workbook

REP = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
SFK = "SFK 50 A 7.5 80 B14 H24 B3"
TYPED = "sfk 50 a 7,5 80b14 h24 b3"
ROWS = [["Order 4711"], [], ["Pos", "Article", "Qty"], [1, REP, 2], [2, TYPED, 4]]
PRICES = text_file("code;price\nREP 075;412,50 €\nSFK 50;118,00 €\nRALPE 4;500,00 €")


def lines(source, **options):
    order = configurator.read_order(source, **options)
    results = configurator.check_order(order, suggest=False).results
    return [(line.verdict.code or line.verdict.input, line.quantity) for line in results]


def notes(source):
    return " ".join(configurator.read_order(source).notes)


@pytest.mark.parametrize(
    "text",
    [
        f"code;qty\n{REP};2\n{TYPED};4",
        f"Menge\tBezeichnung\r\n2 Stk.\t{REP}\r\n4,0\t{TYPED}\r\n",
        f'code,quantity\r{REP},2\r\r"{TYPED}",4',
        f"sep=|\ncode|qty\n{REP}|2\n{TYPED}|4",
        f"code,qty\n{REP},2\n{TYPED},4",
        f"code,qty\n{REP},2\nSFK 50 A 7,5 80 B14 H24 B3,4",
        f"{REP},2\n{TYPED},4",
        f"{REP};2\n{TYPED};4",
        f"2\t{REP}\n4\t{TYPED}",
        f"4711;{REP};2\n4712;{TYPED};4",
        f"0012;{REP};2\n0013;{TYPED};4",
        f"Article;Description;Qty;Price\n100234;{REP};2;400\n100877;{TYPED};4;100",
        f"Spares for the SFK 50 line\ncode;qty\n{REP};2\n{TYPED};4",
        f"Wat;Hoeveel\n{REP};2\n{TYPED};4",
        f"code;units;qty\n{REP};pcs;2\n{TYPED};pcs;4",
        f"code;qty\n;pcs\n{REP};2\ncode;qty\n{TYPED};4\nTotal;6",
        f"Pos;code;qty\n1;{REP};2\n2;{TYPED};4\nSumme;;6",
        f"code;qty\n{REP}\0\0;2\n**{TYPED}**;4",
        f"```csv\ncode;qty\n{REP};2\n{TYPED};4\n```\n",
        f"2 x {REP}\n4 pcs {TYPED}\nTotal: 6 pcs",
        f"{REP}, 2 pcs\n4 x {TYPED}",
        f"Code;Qty;Week\n{REP};2;12\n\nCode;Week;Qty\n{TYPED};14;4",
        f"Code;Qty\n{REP};2\nQty;Code\n4;{TYPED}",
        f"Pos  Code    Qty\n1    {REP}  2\n2    {TYPED}     4",
        f"| Code | Qty |\n|---|---|\n| {REP} | 2 |\n| {TYPED} | 4 |",
        f"Code;Qty required;Bin\n{REP};2;7\n{TYPED};4;9",
        f"Subject: order 4711\n\n2 x {REP}\n4 x {TYPED}\nBest regards,\nPurchasing",
        f"1. {REP}, 2 pcs\n2) {TYPED} x4",
        f"Dear Ms Rossini,\n\nplease quote, by Friday:\n- 2x {REP}\n- {TYPED} (qty 4)\n\nRegards",
    ],
)
def test_the_same_order_however_it_is_laid_out(text):
    assert lines(text_file(text)) == [(REP, 2), (SFK, 4)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    text = f"Désignation;Stück\nRéducteur {REP};2\n{TYPED.replace(' ', '–')};4"
    assert lines(text_file(text, encoding)) == [(REP, 2), (SFK, 4)]


@pytest.mark.parametrize("header", ["", "code\n"])
@pytest.mark.parametrize("before", [0, 1, 100])
def test_a_decimal_comma_does_not_cut_a_list_of_one_column(header, before):
    text = header + f"{REP}\n" * before + "SFK 50 A 7,5 80 B14 H24 B3\n"
    assert lines(text_file(text)) == [(REP, 1)] * before + [(SFK, 1)]


@pytest.mark.parametrize("name", ["order.xls", "order.ods"])
def test_old_and_open_workbooks(root, name):
    path = root / "tests" / "files" / name
    assert lines(path) == [(REP, 2), (SFK, 4), ("NMRV 050 i=30", 1)]
    assert [entry.row for entry in configurator.read_order(path).entries] == [4, 5, 6]


def test_the_sheet_with_the_codes_is_read_and_the_others_are_named():
    book = workbook(Cover=[["Terms"]], Order=ROWS, Spares=[[SFK]])
    assert lines(book) == [(REP, 2), (SFK, 4)]
    assert "not read: 'Cover', 'Spares'" in notes(book)
    assert lines(book, sheet="spares") == lines(book, sheet="3") == [(SFK, 1)]
    with pytest.raises(configurator.InputError, match="did you mean 'Order'"):
        lines(book, sheet="Ordre")


@pytest.mark.parametrize("column", ["new", "B", "2"])
def test_columns_can_be_named(column):
    source = text_file(f"Old;New;Now;Later\n{REP};{SFK};1;5")
    assert lines(source, column=column, quantity_column="later") == [(SFK, 5)]


@pytest.mark.parametrize(
    "text",
    [
        f"{REP};2;5",
        f"code;qty ordered;qty shipped\n{REP};2;5",
        f"code,qty\n{REP},2,5",
        f"code;Qty in stock;Order\n{REP};50;2",
        f"code;Qty delivered;Open\n{REP};50;2",
    ],
)
def test_a_doubtful_quantity_is_not_guessed(text):
    assert lines(text_file(text)) == [(REP, None)]


@pytest.mark.parametrize("amount", ["", "0", "-2", "2,5", "1.000", "some", "1e400"])
def test_a_bad_quantity_spoils_only_its_own_line(amount):
    order = configurator.read_order(text_file(f"code;qty\n{REP};{amount}\n{SFK};4"))
    assert [entry.quantity for entry in order.entries] == [None, 4]
    assert order.entries[0].flag.startswith("quantity: ")


def test_a_quantity_that_few_lines_give_is_not_overlooked():
    assert lines(text_file(f"{REP};2\n{SFK}\n{SFK}")) == [(REP, 2), (SFK, None), (SFK, None)]


def test_a_garbled_first_line_is_not_taken_for_the_header():
    order = configurator.read_order(text_file(f"what;why\nsome box;spare\n{REP};new"))
    assert (2, "some box spare") in [(aside.row, aside.text) for aside in order.set_aside]


def test_line_numbers_are_no_quantities():
    assert lines(text_file(f"1;{REP}\n2;{REP}\n3;{REP}")) == [(REP, 1)] * 3


def test_a_first_line_of_another_maker_is_no_header():
    assert lines(text_file(f"NMRV 050;3;pcs\n{REP};2;pcs")) == [("NMRV 050", 3), (REP, 2)]


def test_rows_that_are_left_out_are_named():
    assert "a total: row 3" in notes(text_file(f"code;qty\n{REP};2\nTotal;2"))
    mail = text_file(f"Hello,\n{REP}\nXYZ 40\na small SFK\nThanks")
    assert [text for text, _ in lines(mail)] == [REP, "XYZ 40", "a small SFK"]
    assert "rows 1 and 5" in notes(mail)


def test_an_unclosed_quote_spoils_no_other_line():
    assert lines(text_file(f'code;qty\n"{REP};2\n{SFK};4')) == [(REP, 2), (SFK, 4)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"code;qty\n", "no codes"),
        (b"a;b\nc;d\n1;2", "no column holds order codes"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x02", "photo"),
        (workbook(Order=ROWS).content[:900], "cannot be read as a workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_list_is_refused(content, cause):
    with pytest.raises(configurator.InputError, match=cause):
        configurator.read_order(configurator.FileContent("list.csv", content))


def test_totals_are_exact_and_say_when_they_are_partial():
    order = configurator.read_order(workbook(Order=ROWS))
    checked = configurator.check_order(order, prices=PRICES)
    assert (checked.total, checked.partial, checked.currency) == (Decimal("1297.00"), False, "EUR")
    checked = configurator.check_order([REP, "BRK 40 A 30 H18 B3", f"{REP} ATEX"], prices=PRICES)
    assert (checked.total, checked.partial) == (Decimal("412.50"), True)
    assert [line.flag for line in checked.results] == [None, "not priced", "not priced"]


def test_the_delivery_surcharge_falls_on_its_makers_lines_only(root):
    rows = (root / "catalog/tramec/delivery.csv").read_text("utf-8").splitlines()
    header, first = rows[0].split(","), rows[1].split(",")
    days, percent = (int(first[header.index(name)]) for name in ("working_days", "percent"))
    codes = [SFK, "RALPE 4-M 40.5 FACE1"]
    checked = configurator.check_order(codes, prices=PRICES, delivery_days=days)
    assert checked.surcharge == Decimal(118 * percent) / 100
    assert checked.total == 618 + checked.surcharge
    with pytest.raises(configurator.InputError, match="working days, not 2"):
        configurator.check_order(codes, prices=PRICES, delivery_days=2)


def test_too_many_rows_are_refused():
    with pytest.raises(configurator.LimitError, match="1,000,000 rows"):
        configurator.read_order(text_file("x\n" * 1_001_000))
    with pytest.raises(configurator.LimitError, match="10 rows"):
        configurator.read_order(workbook(Order=[[REP]] * 200), max_rows=10)


def test_too_large_a_file_is_refused_unread(tmp_path):
    path = tmp_path / "large.csv"
    with path.open("wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(configurator.LimitError, match="100 MB"):
        configurator.read_order(path)


def test_a_workbook_counts_as_large_as_it_unpacks():
    book = workbook(Order=[[REP, f"{'x' * 30_000}{n}"] for n in range(10)])
    assert len(book.content) < 20_000
    with pytest.raises(configurator.LimitError, match="once unpacked"):
        configurator.read_order(book, max_bytes=100_000)


def test_one_far_off_cell_does_not_fill_the_memory():
    book = workbook(Order=[[REP], *[[]] * 5000, [None] * 16_000 + ["x"]])
    with pytest.raises(configurator.LimitError, match="cells"):
        configurator.read_order(book)


@pytest.mark.parametrize("rest", [", with LD", ", ATEX, 3 pcs", f", {SFK}"])
def test_words_behind_a_comma_are_not_lost_as_a_column(rest):
    order = configurator.read_order(text_file(f"{REP}{rest}\n" * 2))
    assert configurator.check_order(order, prices=PRICES, suggest=False).partial


@pytest.mark.parametrize("text", [f"{REP};ATEX", f"Code;Spare\n{REP};SFK 50 i=30"])
def test_a_column_that_may_be_part_of_the_order_is_named(text):
    assert "Column B is not checked" in notes(text_file(text))


def test_words_right_under_a_code_in_a_mail_are_checked():
    mail = text_file(f"Hello,\n\n2 x {REP}\nwith a brake\n\nIt is urgent")
    (entry,) = configurator.read_order(mail).entries
    assert (entry.text, entry.quantity) == (f"{REP} with a brake", 2)


def test_an_article_is_no_total():
    text = f"Pos;Code;Qty\n1;{REP};2\n2;Totale cover;1\n;Total NMRV 050;4\n;Total;7"
    assert lines(text_file(text)) == [(REP, 2), ("Total NMRV 050", 4)]
    reasons = [
        (aside.row, aside.reason) for aside in configurator.read_order(text_file(text)).set_aside
    ]
    assert reasons == [(3, "another article"), (5, "a total")]


def test_a_lead_time_is_no_quantity():
    assert lines(text_file(f"Article;Lead time (weeks)\n{REP};3")) == [(REP, 1)]
