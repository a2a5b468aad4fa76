"""Price lists as companies keep them."""

import io
import shlex
from decimal import Decimal

import pytest
import xlsxwriter

import configurator
from configurator.model.catalog import series_named
from configurator.pricing.tariff import itemise, motor_item, prices_motors, total
from tests.files.books import text_file, workbook

SFK = "SFK 50 A 30 71 B5 H24 B3"
LIMITED = "SFK 50 A 30 71 B5 H24 LD B3"
HEADER = ["code", "price"]


def load(text, **options):
    source = text_file(text.replace("|", "\n")) if isinstance(text, str) else text
    return configurator.load_prices(source, **{"date": "2030-06-15", **options})


def cost(prices, code=SFK, quantity=1):
    series = series_named(configurator.load_catalog(), "SFK")
    fields = configurator.validate(code).fields
    values = {name: fields.get(name, "") for name in series.fields}
    return total(itemise(prices, series, values, quantity=quantity))


@pytest.mark.parametrize(
    "text",
    [
        "Product;Cost;Sales Price|SFK 50;60;100",
        "Artikel;EK-Preis;VK-Preis;Preis inkl. MwSt|SFK 50;60;100;119",
        "code;Old price;New price;Weight|SFK 50;90;100;3,5",
        "Item Code;Price List;Rate|SFK 50;Standard Buying;60|SFK 50;Standard Selling;100",
        "code;Price (per 100)|SFK 50;10000",
        "Artikel;Preis €/100 Stk|SFK 50;10000",
        "Prices per 10 pieces|code;price|SFK 50;1000",
        "Artikel;Preis;PE|SFK 50;10000,00;100",
        "code;price|SFK 50;1000 / 10 pcs",
        "code;price|SFK 50;99.9950",
        "code;price;valid from|SFK 50;90;1.1.2029|SFK 50;100;1.1.2030|SFK 50;110;1.1.2031",
        "code;price;from;to|SFK 50;100;;|SFK 50 A 30;70;2030-01-01;2030-06-14",
        "code;price;status|SFK 50;100;active|SFK 50 A;70;obsolete",
        "code;price|SFK 50;100|SFK 75;on request|SFK 63;|SFK 40;0|SFK 30;#N/A",
        "code;price|Oil 1 l;14|NMRV 050;9|M12;1|SKF 6204;3|Seal kit SFK 50;5|100234;7|SFK 50;100",
        "code;price|SFK 50 i=5-25;90|SFK 50 i=30-100;100",
        "code;price|BFK/SFK 50;100",
        "code;price|SFK 50 / BFK 50;100",
        "Series;Size;Ratio;Price|SFK;50;5-25;90|SFK;50;30;100|SFK;63;30;150",
        "code;price;;code;price|BFK 63;200;;SFK 50;100|BFK 50;90",
        "code;price|BFK 63;200||Worm gearboxes|cost;Artikel;Preis|60;SFK 50;100",
        "Codice;Prezzo|Riduttori a vite;|SFK;|SFK 50;100",
    ],
)
def test_an_ordinary_list_gives_its_price_without_a_question(text):
    prices = load(text)
    assert (cost(prices), prices.questions) == (100, ())


@pytest.mark.parametrize(
    "text",
    [
        "code;min_qty;price|SFK 50;10;90|SFK 50;1;100|SFK 50;50;80",
        "code;qty;price|SFK 50;1-9;100|SFK 50;10-49;90|SFK 50;50+;80",
        "Artikel;von;bis;Preis|SFK 50;1;9;100|SFK 50;10;49;90|SFK 50;50;;80",
        "Artikel;Preis;ab 10 Stk;ab 50 Stk|SFK 50;100;90;80",
        "code;1-9;10-49;>49|SFK 50;100;90;80",
        "code;1;10;50|SFK 50;100;90;80",
        "code;Price 1 pc;Price 10 pcs;Price 50 pcs|SFK 50;100;90;80",
        "Codice;Prezzo;;|;fino a 9;da 10 a 49;50+|SFK 50;100;90;80",
    ],
)
def test_quantity_breaks(text):
    prices = load(text)
    assert [cost(prices, quantity=n) for n in (1, 9, 10, 49, 50)] == [100, 100, 90, 90, 80]
    assert not prices.questions
    duty = {"torque": 20, "speed": 47, "quantity": 10}
    assert configurator.select(duty, prices=prices).alternatives[0].cost == 90


@pytest.mark.parametrize(
    "text",
    [
        "code;price;kind|SFK 50;100;|SFK LD;15 %;extra",
        "code;price|SFK 50;100|SFK LD;+15",
        "code;price|SFK 50;100|Mehrpreis SFK LD;15",
        "Artikel;Preis|SFK 50;100|Mehrpreise;|Schneckengetriebe;|SFK 50 LD;15",
        "code;price;surcharge|SFK 50;100;|LD;;15",
        workbook(Options=[HEADER, ["SFK LD", 15]], Base=[HEADER, ["SFK 50", 100]]),
    ],
)
def test_surcharges(text):
    prices = load(text)
    assert (cost(prices), cost(prices, LIMITED), prices.questions) == (100, 115, ())


@pytest.mark.parametrize(
    "text",
    [
        "code;price|SFK;100|SFK 50;auf Anfrage",
        "code;price|SFK;100|SFK 50;0",
        "code;price|SFK;100|SFK 50;#REF!",
        "code;min qty;price|SFK 50;50;70",
        "code;price;kind|SFK 50;100;|LD;on request;extra",
        "code;price;kind;valid to|SFK 50;100;;|LD;5;extra;2029-12-31",
    ],
)
def test_no_price(text):
    assert cost(load(text), LIMITED) is None


@pytest.mark.parametrize(
    ("text", "answered"),
    [
        ("Codice;Prezzo;Sconto %;Netto|SFK 50;100;30;70", [100, 70]),
        ("code;price;discount|SFK 50;100;30%", [100]),
        ("code;cost|SFK 50;60", [60]),
        ("code;price|SFK 50;100|All prices plus 5% surcharge", [100]),
        ("code;price;;code;price|SFK 50;100;;SFK 50;90", [100, 90]),
        (workbook(A=[HEADER, ["SFK 50", 100]], B=[HEADER, ["SFK 50", 90]]), [100, 90]),
        (workbook(A=[HEADER, ["SFK 50", 100]], B=[HEADER, ["SFK 50 A", 90]]), [100, 90]),
    ],
)
def test_each_answer_settles_its_question(text, answered):
    (question,) = load(text).questions
    flags = map(shlex.split, question.answers)
    settled = [load(text, **{flag.removeprefix("--price-"): value}) for flag, value in flags]
    assert [(cost(p), p.questions) for p in settled] == [(price, ()) for price in answered]
    found = configurator.select({"torque": 20, "speed": 47}, prices=load(text))
    assert question.text in found.warnings[-1]


def test_a_list_past_its_date_is_a_question():
    text = "Valid until 31.12.2029|code;price|SFK 50;100"
    assert load(text).questions[0].answers == ("--date YYYY-MM-DD",)
    assert not load(text, date="2029-12-31").questions


def test_a_date_that_can_be_read_two_ways_is_refused_only_where_it_matters():
    assert cost(load("code;price;valid to|SFK 50;100;1/2/2031")) == 100
    with pytest.raises(configurator.InputError, match=r"row 2: .* can be two dates"):
        load("code;price;valid to|SFK 50;100;1/12/2030")


def test_hidden_and_struck_rows_give_no_price():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        rows = [HEADER, ["SFK 50", 80], ["SFK 50", 100], ["SFK 50 A", 70], ["SFK 50 A LD", 90]]
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row, struck if index == 3 else None)
        for index in (1, 4):
            sheet.set_row(index, options={"hidden": True})
    prices = load(configurator.FileContent("list.xlsx", content.getvalue()))
    assert (cost(prices), cost(prices, LIMITED)) == (100, None)
    assert "rows 2 and 5: no price, as the row is hidden" in prices.notes[0]


def test_select_finds_the_least_of_all_codes_prices():
    prices = load(
        "code;price;kind|SFK 50;100;|SFK 50 A 30;98.10;|SFK 50 B 30;ask;|SFK 50 V 30;97;|"
        "SFK V;5%;extra|SFK motor_flange=B5;-10%;extra|SFK B3;ask;extra|SFK LD;1;extra"
    )
    duty = configurator.load_duty({"torque": 30, "speed": 47})
    costs = [
        v.cost
        for v in configurator.validate(list(configurator.codes("SFK 50", duty=duty)), prices=prices)
    ]
    best = configurator.select(duty, prices=prices).alternatives[0]
    assert best.cost == min(filter(None, costs)) == Decimal("88.29")


def test_motors():
    prices = load(
        "code;price|SFK 50;100|Motor 0,37 kW 4-pole;80|Motore 0.37kW 6 poli;95|"
        "Brake motor 0.55 kW 4p;200|AM8032-0D;700"
    )
    assert prices_motors(prices)
    assert not prices_motors(load("code;price|SFK 50;100"))
    assert motor_item(prices, power=0.37, poles=4).cost == 80
    assert motor_item(prices, name="am8032 0d").cost == 700
    assert motor_item(prices, power=0.37) is None
    assert motor_item(prices, power=0.55, poles=4) is None
