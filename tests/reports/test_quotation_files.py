"""Quotations are read back from their files. The figures are worked out by hand."""

import datetime
import io
import json
import re
from decimal import Decimal
from html.parser import HTMLParser

import openpyxl
import pdfplumber
import pytest
from attrs import evolve

from configurator import Change, InputError, load_catalog, quotation_file, quote, write_quotation
from configurator.model.catalog import all_series
from configurator.model.words import word_file
from configurator.orders.quoting.quotation import (
    LANGUAGES,
    Quotation,
    QuoteItem,
    QuoteLine,
    Seller,
)
from configurator.sizing.matching.checks import RATING_UNITS

FORMATS = ("pdf", "xlsx", "html")
CODE = "SFK 50 A 30 71B5 B3"
LINE = QuoteLine(
    QuoteItem(CODE, 4, words="NMRV 050 i=30", reference="Infeed belt"),
    open_reason=None,
    code=CODE,
    description=dict.fromkeys(LANGUAGES, "Worm gearbox") | {"de": "Schneckengetriebe"},
    motor="0.37 kW 4-pole",
    extras=("torque_arm",),
    warnings=("Check the fixings.",),
    changes=(
        Change("ratio", "7.5", "30"),
        Change("mounting", "", "B3"),
        Change("bore", "H9", ""),
        Change("extra", "tapered_bearings", ""),
    ),
    replaces="NMRV 050",
    shortfalls=(
        Change("rated_torque", "88 Nm", "66.5 Nm"),
        Change("radial_load", "2,865 N", "2,050 N"),
    ),
    unit_price=Decimal("1234.50"),
    discount=Decimal("12.5"),
    surcharge_percent=Decimal(10),
)
OPEN = QuoteLine(QuoteItem("BFK 40", 3), open_reason="the ratio is missing", code=None)
# 4 × 1234.50 less 12.5 % is 4320.75; 10 % of it 432.08; 22 % of 4752.83 is 1045.62.
QUOTATION = Quotation(
    Seller("Example Drives", "Via Uno 1\nBologna", vat_id="IT000", terms="Ex works.\n30 days net."),
    customer="Łódź Plzeň\nΑθήνα Київ",
    reference="Q-4711",
    date=datetime.date(2026, 3, 2),
    valid_until=datetime.date(2026, 4, 1),
    language="en",
    currency="EUR",
    lines=(LINE,),
    vat_percent=Decimal(22),
    delivery_days=5,
    notes=("for the seller alone",),
)


def pages(quotation):
    with pdfplumber.open(io.BytesIO(quotation_file(quotation, "pdf"))) as file:
        for page in file.pages:
            assert all(50 < c["x0"] <= c["x1"] < 546 and c["bottom"] < 815 for c in page.chars)
        return [page.extract_text(use_text_flow=True) for page in file.pages]


def worksheet(quotation):
    return openpyxl.load_workbook(io.BytesIO(quotation_file(quotation, "xlsx"))).active


def cells(quotation):
    return [cell for row in worksheet(quotation).iter_rows() for cell in row if cell.value]


def text_of(quotation, kind):
    if kind == "pdf":
        parts = pages(quotation)
    elif kind == "xlsx":
        parts = [str(cell.value) for cell in cells(quotation)]
    else:
        parts, parser = [], HTMLParser()
        parser.handle_data = parts.append
        parser.feed(quotation_file(quotation, kind).decode().partition("</style>")[2])
    return " ".join(" ".join(parts).split())


def with_text(text):
    item = evolve(LINE.item, words=text, reference=text)
    return evolve(
        QUOTATION,
        seller=Seller(text, text, terms=text),
        customer=text,
        reference=text,
        lines=(evolve(LINE, item=item), evolve(OPEN, item=QuoteItem(text))),
    )


@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_says_it_all_in_the_customers_language(kind):
    text = text_of(evolve(QUOTATION, language="de"), kind)
    for expected in (
        *("Angebot", "Example Drives", "USt-IdNr. IT000", "Łódź Plzeň", "Αθήνα Київ", "Q-4711"),
        *("5 Arbeitstage", CODE, "Schneckengetriebe", "Motor: 0,37 kW 4-polig", "Drehmomentstütze"),
        *("„NMRV 050 i=30“", "Infeed belt", "Übersetzung 30 statt 7,5", "ergänzt: Einbaulage B3"),
        *("Radiallast 2.050 N statt 2.865 N", "ohne Kegelrollenlager"),
        *("ohne Bohrung H9", "Ersatz für: NMRV 050", "Nenndrehmoment 66,5 Nm statt 88 Nm"),
        *("Check the fixings.", "Lieferzuschlag", "MwSt. 22 %", "30 days net."),
    ):
        assert expected in text
    assert "ENTWURF" not in text
    assert "seller alone" not in text


@pytest.mark.parametrize("kind", ["pdf", "html"])
@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ["2 March 2026", "€1,234.50", "12.5%", "€432.08", "€1,045.62", "€5,798.45"]),
        ("it", ["2 marzo 2026", "12,5%", "798,45 €"]),
        ("de", ["2. März 2026", "12,5 %", "5.798,45 €"]),
        ("es", ["2 de marzo de 2026", "798,45 €"]),
        ("fr", ["2 mars 2026", "5 798,45 €"]),
    ],
)
def test_numbers_and_dates_are_the_languages(kind, language, expected):
    text = text_of(evolve(QUOTATION, language=language), kind)
    assert [part for part in expected if part not in text] == []


@pytest.mark.parametrize("currency", ["JPY", None])
def test_no_currency_rounds_the_cents_away(currency):
    assert "5,798.45" in text_of(evolve(QUOTATION, currency=currency), "html")


def test_a_workbook_holds_numbers_and_fits_the_page():
    values = [cell.value for cell in cells(QUOTATION) if cell.data_type != "s"]
    dates = [datetime.datetime(2026, 3, 2), datetime.datetime(2026, 4, 1)]
    line = [1, 4, 1234.5, 0.125, 4320.75]
    assert values == [*dates, *line, 4320.75, 432.08, 4752.83, 1045.62, 5798.45]
    sheet = worksheet(QUOTATION)
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.print_title_rows


@pytest.mark.parametrize("kind", FORMATS)
def test_a_draft_says_so_and_why(kind):
    draft = evolve(QUOTATION, lines=(LINE, OPEN), vat_percent=None, questions=("Which column?",))
    text = text_of(draft, kind)
    for expected in ("DRAFT", "BFK 40", "Not quoted: the ratio is missing", "Which column?"):
        assert expected in text
    assert "Prices exclude VAT. Not quoted, and not in the total: pos. 2." in text
    assert "DRAFT" in text_of(evolve(QUOTATION, lines=()), kind)


def test_every_page_has_the_headings_its_number_and_the_stamp():
    draft = evolve(QUOTATION, lines=(*[LINE] * 12, OPEN))
    printed = pages(draft)
    assert len(printed) > 2
    for number, page in enumerate(printed, 1):
        assert f"Page {number} of {len(printed)}" in page
        assert "DRAFT" in page
        assert page.count(CODE) == page.count("Check the fixings.")
        assert "Unit price" in page or CODE not in page
    assert "".join(printed).count(CODE) == 12
    assert "DRAFT" in worksheet(draft).oddHeader.center.text


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize(
    "text", ["=1+1", "{=A1}", "<b>a</i> &amp; <img src='x'/>", "<r>x</r>", "{0} {{ 1 }} &P"]
)
def test_customers_text_stays_text(kind, text):
    assert text_of(with_text(text), kind).count(text) >= 8
    if kind == "xlsx":
        assert all(cell.data_type != "f" for cell in cells(with_text(text)))


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("text", ["Ж" * 2500, "ЖЖЖЖЖ " * 500, "Ж\n" * 90], ids=len)
def test_nothing_of_a_long_text_is_lost(kind, text):
    printed = text_of(with_text(text), kind)
    if kind == "pdf":
        printed = re.sub(r"Draft quotation Ж.*?Page \d+ of", "", printed)
    assert printed.count("Ж") == 8 * text.count("Ж")


def test_a_warning_about_a_replacement_is_translated(root):
    item = QuoteItem(CODE, words="VF 49 i=30")
    quotation = quote([item], prices=root / "examples" / "prices.csv", language="de")
    assert "nicht mit denen des ersetzten Getriebes verglichen" in text_of(quotation, "html")


def test_no_line_of_a_long_quotation_is_lost_or_repeated():
    lines = tuple(evolve(OPEN, item=QuoteItem(f"item-{n}"), open_reason=None) for n in range(130))
    text = text_of(evolve(QUOTATION, lines=lines), "pdf")
    assert re.findall(r"item-(\d+)", text) == [str(n) for n in range(130)]


def test_a_character_that_the_font_lacks_is_spelt_out():
    text = text_of(evolve(QUOTATION, customer="中 Plzen\u030c\x07"), "pdf")
    assert "[U+4E2D] Plzeň[U+0007]" in text


def test_every_word_is_in_every_language_with_the_same_gaps():
    words = word_file("quotation_paper")
    for table in words.values():
        for key, texts in table.items():
            assert tuple(texts) == LANGUAGES, key
            assert len({tuple(re.findall("{.*?}", text)) for text in texts.values()}) == 1, key
    fields = {field for series in all_series(load_catalog()) for field in series.fields}
    assert {field.replace("_", " ") for field in fields} <= set(word_file("field_names"))
    assert {*RATING_UNITS, *word_file("lines")["extras"]} <= set(words["names"])


def test_the_ending_chooses_the_format_and_an_input_is_kept(tmp_path):
    path = tmp_path / "offer.PDF"
    write_quotation(QUOTATION, path)
    assert path.read_bytes().startswith(b"%PDF")
    with pytest.raises(InputError, match="this is an input"):
        write_quotation(QUOTATION, path, inputs=[path])
    with pytest.raises(InputError, match=r"not as '\.doc'"):
        write_quotation(QUOTATION, tmp_path / "offer.doc")


def test_a_name_in_a_wrong_encoding_stops_no_format():
    quotation = evolve(QUOTATION, customer="M\udcfcller")
    assert "M[U+DCFC]ller" in text_of(quotation, "pdf")
    assert all("M?ller" in text_of(quotation, kind) for kind in ("xlsx", "html"))
    assert json.loads(quotation_file(quotation, "json"))["customer"] == "M\ufffdller"
