"""Price lists, and every way in which one is refused."""

from decimal import Decimal

import pytest

import configurator
from tests.files.books import text_file, workbook

REP = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
SFK = "SFK 50 A 30 71 B5 H24 B3"


def cost(code, text, **options):
    return configurator.validate(code, prices=text_file(text), **options).cost


@pytest.mark.parametrize(
    ("written", "currency"),
    [
        ("1234.5", None),
        ("1.234,50 €", "EUR"),
        ("1,234.50", None),
        ("$1,234.50", "USD"),
        ("EUR 1\xa0234,50", "EUR"),
        ("CHF 1'234.50", "CHF"),
        ("1234,50 euro", "EUR"),
        ("1.2345E+03", None),
        ("１２３４．５０", None),
    ],
)
def test_amounts(written, currency):
    prices = configurator.load_prices(text_file(f"code;price\nREP 075;{written}"))
    assert configurator.validate(REP, prices=prices).cost == Decimal("1234.50")
    assert prices.currency == currency


@pytest.mark.parametrize(
    "source",
    [
        text_file("Prices 2030\r\n\r\nCodice;Prezzo (€)\r\nrep075;412,50\r\n", "cp1252"),
        text_file("price\tcode\tcurrency\n412.5\tREP 075\teur.", "utf-16"),
        text_file("Article;Description;Net price EUR\n100234;REP 075;412,50"),
        text_file("code,price\n,€\nREP 075,412.50\ncode,price\nTotal,412.50"),
        workbook(Terms=[["Ex works"]], List=[["code", "price €"], ["REP 075", 412.50000000001]]),
    ],
)
def test_layouts(source):
    prices = configurator.load_prices(source)
    assert configurator.validate(REP, prices=prices).cost == Decimal("412.50")
    assert prices.currency == "EUR"


def test_the_choice_between_price_columns_is_said():
    prices = configurator.load_prices(text_file("code;list price;net price\nREP;10;8"))
    assert "'list price' is used" in prices.notes[0]


def test_the_row_that_pins_most_sets_the_price_and_extras_add_up():
    text = "code,price,kind\nREP,1,\nREP 075 2,400.10,\nREP 075,2,\nREP FLT,0.20,extra\nB5,-5,extra"
    assert cost(REP, text) == Decimal("395.30")
    assert cost(REP.replace("2 C 20", "1 C 3"), text) == Decimal("-2.80")
    assert cost(SFK, text) is None


def test_a_whole_code_prices_itself_and_not_its_variants_with_options():
    for written in (SFK, SFK.lower(), "SFK 50 A 30 71 B5 B3"):
        assert cost(SFK, f"code,price\n{written},100") == 100
    for written in (SFK, SFK.lower()):
        assert cost(SFK.replace("B3", "LD B3"), f"code,price\n{written},100") is None


def test_an_order_extra_is_priced_only_when_it_is_ordered():
    text = "code,price,kind\nSFK 50,100,base\nSFK extra=tapered_bearings,29,extra"
    duty = {"torque": 20, "speed": 47}
    assert cost(SFK, text, duty=duty) == 100
    assert cost(SFK, text, duty=duty | {"extras": ["tapered_bearings"]}) == 129


def test_a_number_with_both_marks_settles_the_others():
    assert cost(REP, "code;price\nREP 075;1.234\nREP 100;2.000,50") == 1234


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("REP 100;1.234", "ambiguous"),
        ("REP 100;1,234", "ambiguous"),
        ("REP 100;$5", "mixed currencies: 'USD' here, EUR in row 2"),
        ("REP 100;-5", "cannot be negative"),
        ("REP 100;1,2 Mio", "not a price"),
        ("REP 100;1e99", "above the limit"),
        ("REP 100;5;bsae", "did you mean 'base'"),
        ("REP 100;5;base;x", "more cells"),
        (";5", "the code is empty"),
        ("REP 076;5", "matches no product"),
        ("REP 075 2 C 100;5", "matches no product: REP 075 makes ratio 100 with 3 stages"),
        ("REP 100 ATEX;5", "'ATEX' is not understood"),
        ("SKF 50;5", "did you mean SFK"),
        ("REP 100 i=2000-3000;5", "no ratio is made"),
        ("REP 100;5%;base", "cannot be a percentage"),
        ("SFK extra=wings;5;extra", "unknown extra 'wings'"),
        ("rep 75;6", "can price the same code"),
        ("REP FLQ;6", "can price the same code"),
    ],
)
def test_a_faulty_row_is_named(row, cause):
    with pytest.raises(configurator.InputError) as refusal:
        configurator.load_prices(text_file(f"code;price;kind\nREP 075;5 €\n{row}"))
    (message,) = refusal.value.causes
    assert "row 3" in message
    assert cause in message


def test_one_faulty_row_hides_no_other():
    with pytest.raises(configurator.InputError) as refusal:
        configurator.load_prices(text_file("code;price\nREP 076;5\nREP 075;5\nEP 90;x"))
    assert [cause.split(":")[0] for cause in refusal.value.causes] == [
        "list.csv, row 2",
        "list.csv, row 4",
    ]


def test_rows_that_no_one_code_matches_do_not_conflict():
    # Size 075 has no AU32 shaft.
    assert cost(REP, "code;price\nREP 075;5\nREP AU32;6") == 5


def test_an_export_of_whole_codes_prices_each_and_selects_the_cheapest():
    duty = configurator.load_duty({"torque": 30, "speed": 47})
    codes = list(configurator.codes("BFK 50 A"))
    amounts = {code: 100 + index * 7919 % 1009 for index, code in enumerate(codes)}
    rows = "".join(f"{code};{amount}\n" for code, amount in amounts.items())
    prices = configurator.load_prices(text_file(f"code;price\n{rows}"))
    assert {v.code: v.cost for v in configurator.validate(codes, prices=prices)} == amounts
    best = configurator.select(duty, prices=prices).alternatives[0]
    assert best.cost == min(amounts[code] for code in configurator.codes("BFK 50 A", duty=duty))
