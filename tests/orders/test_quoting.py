"""Prices are those of examples/prices.csv, or of a list written here."""

import datetime
import json
import random
import shutil
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import configurator as gc
from configurator import Change, QuoteItem
from configurator.model.catalog import all_series
from configurator.model.words import word_file

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PRICES = EXAMPLES / "prices.csv"
WORM = "SFK 50 A 30 71 B5 H24 B3"
PLANETARY = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
RALPE = "RALPE 3-MM 15.7 IEC63 FACE1"


def file(text, name="file.csv"):
    return gc.FileContent(name, text.encode())


def line(item, prices=PRICES, **terms):
    (only,) = gc.quote([item], prices=prices, **terms).lines
    return only


def reopened(quotation):
    return gc.load_quotation(gc.FileContent("q.json", gc.quotation_file(quotation, "json")))


def cents(amount):
    return Fraction(int(amount * 100 + Fraction(1, 2)), 100)


@pytest.mark.parametrize("seed", range(40))
def test_totals_add_up_to_the_cent_and_are_saved_whole(seed):
    draw = random.Random(seed)
    prices = {code: draw.randrange(1, 10**7) for code in (WORM, PLANETARY, RALPE)}
    rows = "".join(f"{code},{c // 100}.{c % 100:02}\n" for code, c in prices.items())

    def percent():
        return Decimal(draw.choice([0, 5000, 1250, draw.randrange(10_001)])) / 100

    items = [
        QuoteItem(
            draw.choice([*prices, "no code"]),
            draw.choice([1, 3, draw.randrange(1, 10**5)]),
            discount=draw.choice([None, percent()]),
        )
        for _ in range(draw.randrange(1, 30))
    ]
    discount, vat, days = percent(), percent(), draw.choice([None, 5, 9])
    quotation = gc.quote(
        items, prices=file("code,price\n" + rows), discount=discount, vat=vat, delivery_days=days
    )
    subtotal = surcharged = Fraction(0)
    for item, quoted in zip(items, quotation.lines, strict=True):
        if item.text not in prices:
            assert quoted.amount is None
            continue
        off = Fraction(discount if item.discount is None else item.discount)
        amount = cents(Fraction(prices[item.text], 100) * item.quantity * (1 - off / 100))
        assert quoted.amount == amount
        subtotal += amount
        surcharged += 0 if item.text == RALPE else amount
    surcharge = cents(surcharged * {None: 0, 5: 15, 9: 7}[days] / 100)
    tax = cents((subtotal + surcharge) * Fraction(vat) / 100)
    assert (quotation.subtotal, quotation.surcharge, quotation.vat) == (subtotal, surcharge, tax)
    assert quotation.total == subtotal + surcharge + tax
    assert reopened(quotation) == quotation


def test_the_price_has_its_quantity_break_extras_and_motor():
    prices = file(
        "code,price,kind,min quantity\nSFK 50,100,base,1\nSFK 50,90,base,10\n"
        "SFK extra=tapered_bearings,29,extra,1\nmotor 0.37 kW 4-pole,70,base,1\n"
    )
    text = f"{WORM} + tapered bearings + motor 0.37 kW 4-pole"
    few, many = gc.quote([QuoteItem(text, 9), f"10 x {text}"], prices=prices).lines
    assert (few.unit_price, many.amount) == (199, 1890)
    assert (few.code, few.extras, few.motor) == (WORM, ("tapered_bearings",), "0.37 kW 4-pole")


def test_a_motor_that_is_not_ordered_is_not_offered():
    quoted = line(f"{WORM} for motor 0.37 kW 4-pole")
    assert (quoted.motor, quoted.unit_price) == (None, 118)


@pytest.mark.parametrize(
    ("item", "reason"),
    [
        (QuoteItem("SFK 50 A 33 71 B5 B3", taken=True), "33"),
        (QuoteItem("SFK 50 A 30 71 B5", taken=True), "Missing: mounting"),
        (QuoteItem("NMRV 050 i=30", taken=True), "Motovario"),
        (QuoteItem("SRK 50 A 30 H24 B3"), "no price"),
        (QuoteItem(f"{WORM} + motor 0.37 kW 4-pole", taken=True), "no price for the motor"),
        (QuoteItem(f"{WORM} + single output shaft"), "no price for the single output shaft"),
        (QuoteItem(f"{WORM}; remark: painted red"), "painted red"),
        (QuoteItem(WORM, None), "quantity"),
        (QuoteItem(f"5 x {WORM}", 2), "5 pieces"),
    ],
)
def test_an_open_line_has_its_reason_and_no_price(item, reason):
    quotation = gc.quote([item, PLANETARY], prices=PRICES)
    assert reason in quotation.lines[0].open_reason
    assert quotation.lines[0].unit_price is None
    assert (quotation.is_draft, quotation.total) == (True, Decimal("412.50"))
    assert reopened(quotation) == quotation


def test_a_taken_line_is_quoted_with_its_remark():
    quoted = line(QuoteItem(f"{WORM}; remark: painted red", taken=True))
    assert (quoted.amount, quoted.remarks, quoted.warnings) == (118, ("painted red",), ())


def test_a_question_of_the_order_makes_a_draft_that_repricing_keeps():
    order = gc.read_order(file(f"Code;Qty;Unit price\n{WORM};2;99.00\n"))
    quotation = gc.quote(order, prices=PRICES)
    assert (quotation.is_draft, quotation.total) == (True, 236)
    assert "99.00" in quotation.questions[0]
    assert gc.reprice(quotation, PRICES).questions == quotation.questions


def test_a_question_of_the_price_list_goes_with_the_list():
    doubtful = gc.load_prices(file("code;price A;price B\nSFK 50;100;90\nSFK 63;150;140\n"))
    assert doubtful.questions
    quotation = gc.quote([WORM], prices=doubtful)
    assert quotation.is_draft
    assert not gc.reprice(quotation, PRICES).is_draft


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("sfk050 a 1/30 pam 71 b5 b3", []),
        ("SFK 50 A 33 71 B5 B3", [("ratio", "33", "30")]),
        ("SFK 50 A 30 90 B5 B3", [("motor_frame", "90", "71")]),
        ("SFK 55 A 30 71 B5 B3", [("size", "55", "50")]),
        ("SFK 50 A 30 71 B5", [("mounting", "", "B3")]),
        ("BFK 50 A 30 71 B5 H24 B3", [("series", "BFK", "SFK")]),
        ("SFK 50 A 30 71 B5 LD B3", [("limiter", "LD", "")]),
        (f"{WORM} + torque arm", [("extra", "torque_arm", "")]),
        (f"{WORM} + motor 0.37 kW 4-pole", [("motor", "0.37 kW 4-pole", "")]),
        (f"3 x {WORM}", [("quantity", "3", "1")]),
        ("NMRV 050 i=25", [("ratio", "25", "30")]),
    ],
)
def test_changes_lead_from_the_customers_words_to_our_code(words, changes):
    assert line(QuoteItem(WORM, words=words)).changes == tuple(Change(*c) for c in changes)


def test_answers_keep_what_the_customer_wrote():
    answers = [f"--line '2={PLANETARY}'", f"--line '2={WORM}'", "--quantity 2=6"]
    order = gc.read_order(file("Code;Qty\nSFK 50 A 33 71 B5 B3;4\n"), answers=answers)
    (quoted,) = gc.quote(order, prices=PRICES).lines
    assert quoted.item.words == "SFK 50 A 33 71 B5 B3"
    assert quoted.changes == (Change("ratio", "33", "30"), Change("quantity", "4", "6"))


def test_an_equivalent_says_what_it_replaces_and_lacks():
    weaker = line(QuoteItem(WORM, words="NMRV 050 i=30"))
    assert weaker.replaces == "Motovario NMRV 050 i=30"
    assert Change("rated_torque", "88 Nm", "66 Nm") in weaker.shortfalls
    assert line(QuoteItem("SFK 75 A 30 80 B5 B3", words="NMRV 050 i=30")).shortfalls == ()
    assert "not compared" in line(QuoteItem(WORM, words="NMRV 050")).warnings[0]


def test_a_description_is_in_each_languages_words_and_numbers():
    said = line("SFK 50 A 7.5 80 B14 H24 LD B3").description
    assert said["en"].startswith("Worm gearbox, S housing, size 50, version A (foot-mounted)")
    assert "Übersetzung 7,5" in said["de"]
    assert "limitatore di coppia LD (a destra)" in said["it"]
    assert "eje hueco, 24 mm" in said["es"]
    assert said["fr"].endswith("position de montage B3")


def test_every_built_in_title_and_label_is_translated():
    phrases = word_file("field_names") | word_file("descriptions")
    assert {len(texts) for texts in phrases.values()} == {5}
    for series in all_series(gc.load_catalog()):
        parts = [*series.heading.title.split(", "), *(f.label for f in series.fields.values())]
        assert [p for p in parts if p not in phrases and not p.endswith(" housing")] == []


def test_an_own_series_is_described_and_opens_without_its_catalogue(tmp_path):
    own = shutil.copytree(EXAMPLES / "own-catalog", tmp_path / "own")
    (own / "words").mkdir()
    words = own / "words/descriptions.toml"
    words.write_text('"fictional helical gearbox" = ["a", "b", "Spielzeug", "d", "e"]')
    terms = {"prices": EXAMPLES / "own-catalog-prices.csv", "catalog": own}
    quotation = reopened(gc.quote(["TOY 1-7.5 K16 MP1 FLOOR"], **terms))
    assert quotation.total == 95
    assert quotation.lines[0].description["de"].startswith("Spielzeug, Größe 1")
    words.write_text('gearbox = "Getriebe"')
    with pytest.raises(gc.InputError, match="'gearbox' must be a list"):
        gc.quote([], **terms)


def test_repricing_says_what_changed_and_keeps_the_terms():
    items = [QuoteItem(WORM, 2, discount=Decimal(50)), PLANETARY, "SRK 50 A 30 H24 B3"]
    old = gc.quote(items, prices=PRICES, vat=10, date=datetime.date(2020, 1, 1), valid_days=7)
    new = gc.reprice(reopened(old), file("code,price,currency\nSFK 50,120,EUR\nSRK 50,80,EUR\n"))
    assert new.notes[:4] == (
        f"Line 1, {WORM}: was 118.00 EUR, is now 120.00 EUR.",
        f"Line 2, {PLANETARY}: was 412.50 EUR, is now not quoted.",
        "Line 3, SRK 50 A 30 H24 B3: was not quoted, is now 80.00 EUR.",
        "The total was 583.55 EUR, and is now 220.00 EUR.",
    )
    assert new.date > old.date
    assert (new.valid_until - new.date).days == 7


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format": 1', '"format": 2', "format 1, not '2'"),
        ('"format": 1,', "", "not a saved quotation"),
        ('"total": 236.0', '"total": 235.99', "total is '235.99', but the figures give 236.00"),
        ('"unit_price": 118.0', '"unit_price": 18', r"lines\[0\].amount"),
        *(
            ('"unit_price": 118.0', f'"unit_price": {price}', "unit_price must be")
            for price in ("NaN", "1e999", "-118", "118.001", "true", '"118"', "9" * 400)
        ),
        ('"quantity": 2', '"quantity": 0', "quantity must be"),
        ('"quantity": 2', '"quantity": ' + "9" * 30_000, "not valid JSON"),
        ('"vat_percent": null', '"vat_percent": 101', "vat_percent must be"),
        ('"is_draft": false', '"is_draft": true', "is_draft"),
        ('"language": "en"', '"language": "pl"', "unknown language 'pl'"),
        ('"date": "2030-01-01"', '"date": "2030-13-01"', "date must be a date"),
        ('"date": "2030-01-01"', '"date": "2031-01-01"', "valid_until"),
        ('"customer": ""', '"customer": "\\ud800"', "damaged text"),
        ('"customer": ""', '"custmer": ""', "did you mean 'customer'"),
        ('"customer": ""', '"customer": "", "customer": "B"', "twice"),
        ('"customer": ""', '"customer": ' + "[" * 100_000, "nested too deeply"),
        ("}", "", "not valid JSON"),
    ],
    ids=lambda text: text[:30],
)
def test_a_damaged_saved_quotation_is_refused(old, new, cause):
    quotation = gc.quote([QuoteItem(WORM, 2)], prices=PRICES, date=datetime.date(2030, 1, 1))
    text = gc.quotation_file(quotation, "json").decode()
    assert old in text
    with pytest.raises(gc.InputError, match=f"q.json: .*{cause}"):
        gc.load_quotation(file(text.replace(old, new, 1), "q.json"))


def test_the_sellers_defaults_hold_unless_others_are_given():
    seller = file('name = "A"\nvat = "7,7 %"\nvalid_days = 14\nlanguage = "DE"', "s.toml")
    terms = {"prices": PRICES, "seller": seller, "date": datetime.date(2030, 1, 1)}
    own = gc.quote([WORM], **terms)
    assert (own.vat, own.language, own.valid_until.day) == (Decimal("9.09"), "de", 15)
    told = gc.quote([WORM], vat=0, language="fr", valid_days=1, **terms)
    assert (told.vat, told.language, told.valid_until.day) == (0, "fr", 2)


def test_each_fault_of_a_seller_is_named():
    with pytest.raises(gc.InputError) as refusal:
        gc.load_seller(file('adress = "x"\nvat = 120\nphone = 123\nvalid_days = true', "s.toml"))
    starts = ["line 1: unknown key", "line 2: vat must", "line 3: phone must", "line 4: valid_days"]
    for cause, start in zip(refusal.value.causes, [*starts, "name is missing"], strict=True):
        assert start in cause
    with pytest.raises(gc.InputError, match="format 1, not '2'"):
        gc.load_seller(file('format = 2\nname = "A"'))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--discount", "110"], "discount must be"),
        (["--vat", "nan"], "VAT must be"),
        (["--language", "pl"], "unknown language"),
        (["--valid-days", "0"], "days of validity"),
        (["--delivery", "3"], "quick delivery"),
    ],
)
def test_the_command_refuses_bad_terms(gearcode, tmp_path, flags, cause):
    target = tmp_path / "q.json"
    run = gearcode("quote", EXAMPLES / "order.csv", "--prices", PRICES, "--output", target, *flags)
    assert (run.status, target.exists()) == (2, False)
    assert cause in run.err


def test_the_command_exits_with_1_for_a_draft_and_keeps_its_input(gearcode, tmp_path):
    target = tmp_path / "q.json"
    command = ["quote", EXAMPLES / "order.csv", "--prices", PRICES, "--output", target]
    draft = gearcode(*command)
    assert draft.status == 1
    assert "Row 7: BFK 40 worm gearbox (i = 10) Not quoted. Missing: version" in draft.words
    assert gearcode(*command, "--skip", "6,7,8").status == 0
    before = target.read_bytes()
    assert json.loads(before)["total"] == 2 * 412.5 + 4 * 118 + 118 + 46
    assert "this is an input" in gearcode("quote", target, "--output", target).err
    assert "--vat" in gearcode("quote", target, "--vat", 5, "--output", tmp_path / "q.pdf").err
    assert target.read_bytes() == before


def test_the_api_answers_with_a_saved_quotation(client):
    body = {"items": [{"text": WORM, "quantity": 4, "discount": 10}], "date": "2030-01-01"}
    reply = client.post("/api/quote", json=body | {"vat": 22})
    assert (reply.json()["total"], reply.json()["valid_until"]) == (518.26, "2030-01-31")
    assert gc.load_quotation(gc.FileContent("reply", reply.content)).total == Decimal("518.26")
    assert client.post("/api/quote", json={"text": f"2 x {WORM}"}).json()["total"] == 236
    for fault in ({"vat": -1}, {"codes": [WORM]}, {"date": "9999-12-31"}):
        assert client.post("/api/quote", json=body | fault).status_code == 422
