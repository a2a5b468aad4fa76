"""What could change a price is used, set aside by name, or asked about."""

import pytest

from tests.pricing.test_company_lists import LIMITED, cost, load


@pytest.mark.parametrize(
    "text",
    [
        "Référence;Prix HT le cent|SFK 50;10000",
        "Código;Precio|SFK 50;10000||Precios por cada 100 unidades",
        "Item;Price;UOM|SFK 50;10000;C",
        "Référence;PA HT;PV HT;PV TTC|SFK 50;60;100;120",
        "Material;Betrag;PE;ME|SFK 50;1000;10;ST",
        "Size;BFK;SFK|40;70;|50;90;100",
        "SFK 50;100|SFK 63;150",
        "Typ;VK netto;VK brutto|SFK 50;100;119",
        "Via Roma 12, 40100 Bologna|Listino 2030 rev. 2|code;price|SFK 50;100|Payment 30 days net",
        "code;price|SFK 50;100|Spare parts|Oil seal;4",
        "code;price|SFK 50;100|Schneckenrad SFK 50 i=30;48|Bras de réaction SFK 50;19",
        "Valid until June 2030|code;price|SFK 50;100",
        "code;price;kg;EAN;VAT %|SFK 50;100;3,5;4006381333931;22|Prices plus 22% VAT|Tel. 051 1234",
    ],
)
def test_read_without_a_question(text):
    prices = load(text)
    assert (cost(prices), prices.questions) == (100, ())


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("code;price;Sc.1|SFK 50;100;30", "Sc.1"),
        ("code;price;XY|SFK 50;100;5 %", "XY"),
        ("code;price|SFK 50;100|From 10 pieces: less 5%", "less 5%"),
        ("code;price;note|SFK 50;100;prix indicatif", "prix indicatif"),
        ("code;price|SFK 50;100|* ratios 30 and above: add 15.00", "add 15.00"),
        ("code;price|Preise ab 50 Stück|SFK 50;100", "ab 50"),
        ("code;price|Spare parts|SFK 50;100", "Spare parts"),
        ("Purchase prices|code;price|SFK 50;100", "Purchase"),
        ("code;price;note|SFK 50;100;only from 5", "from 5"),
        ("code;pack size;price|SFK 50;2;100", "one piece"),
        ("customer;code;price|A;SFK 50;100|B;SFK 63;150", "customer"),
        ("code;price;unit|SFK 50;100;box", "box"),
        ("code;price|SFK 50;100|Breather SFK 50;4", "Breather"),
    ],
)
def test_naming_the_column_answers(text, quoted):
    (question,) = load(text).questions
    assert quoted in question.text
    answered = load(text, column="price")
    assert (cost(answered), answered.questions) == (100, ())


@pytest.mark.parametrize("day", ["14 June 2030", "June 14, 2030", "1er mai 2030", "May 2030"])
def test_expiry_in_words(day):
    (question,) = load(f"Valid until {day}|code;price|SFK 50;100").questions
    assert question.answers == ("--date YYYY-MM-DD",)


@pytest.mark.parametrize(
    "text",
    [
        "code;price;Torque limiter|SFK 50;100;46",
        "code;price|SFK 50;100|Suplemento limitador de par;46",
        "Art.-Nr.;Bezeichnung;Preis|1;SFK 50;100|2;Aufpreis Rutschkupplung LD;46",
        "code;price|SFK 50;100|Rutschkupplung für SFK 50;46",
        "code;price|SFK 50;100|SFK 50 with torque limiter;146",
    ],
)
def test_an_option_in_words(text):
    prices = load(text)
    assert (cost(prices), cost(prices, LIMITED)) == (100, 146)


def test_an_expiry_in_a_footer():
    (question,) = load("code;price|SFK 50;100|Tarif applicable jusqu’à fin mai 2030").questions
    assert question.answers == ("--date YYYY-MM-DD",)


def test_an_option_that_only_another_size_pays_for():
    (note,) = load("code;price|SFK 50;100|SFK 63;150|SFK 63 LD;205").notes
    assert "SFK 50: no row prices the limiter" in note


def test_breaks_that_name_the_code_once():
    prices = load("code;min qty;price|SFK 50;1;100|;10;90|SFK 63;1;150|;10;140")
    assert [cost(prices, quantity=count) for count in (9, 10)] == [100, 90]
