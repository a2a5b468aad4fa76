import json
from urllib.parse import unquote_plus

import pytest

from configurator.public import InputError
from configurator.web.pages.quote.page import opened, quote_page
from configurator.web.pages.quote.work import Work, quotation_of
from configurator.web.server_data import ServerFiles, load_server_data
from tests.web.pages.test_routes import MARKUP, words

SFK = "SFK 50 A 30 71 B5 H24 B3"


@pytest.mark.parametrize(
    ("text", "address", "unused"),
    [
        (SFK, "check", ""),
        ("REP 075 2", "configure?code=REP 075 2", ""),
        ("NMRV 050 i=30", "replace?code=NMRV 050 i=30", ""),
        # Only Check has a place for the quantity.
        ("3 x NMRV 050 i=30", "check", ""),
        ("REP 075 2\nREP 075 3", "check", ""),
        ("worm gearbox size 50 ratio 30", "check", ""),
        ("80 Nm at 35 rpm", "select?torque=80 Nm&speed=35 rpm", ""),
        ("0.37 kW, 1:30", "select?motor.power=0.37 kW&ratio=30", ""),
        ("hoist, 80 Nm, 35 rpm", "select?torque=80 Nm&speed=35 rpm", "hoist"),
        ("80 Nm 1400 rpm to 35 rpm", "select?torque=80 Nm", "1400 rpm to 35 rpm"),
    ],
)
def test_the_box_leads_to_the_right_page(client, text, address, unused):
    found = client.post("/destination", content=text).json()
    assert (unquote_plus(found["address"]), found["unused"]) == (address, unused)


def test_a_bad_quantity_leaves_only_its_line_open_and_text_stays_text(client):
    items = [{"text": SFK, "quantity": "two"}, {"text": SFK, "quantity": "2", "words": MARKUP}]
    work = {"items": items, "questions": [{"text": MARKUP}], "head": {"seller.name": MARKUP}}
    reply = client.post("/quote", json=work)
    assert "1 line is not quoted; 1 question is open" in words(reply)
    assert "236.00 EUR" in words(reply)
    assert "<b onclick" not in reply.text


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        ({"head": {"vat": "much"}}, "VAT must be a percentage"),
        ({"head": {"valid_days": "0"}}, "days of validity must be a whole number"),
        ({"head": {"date": "20271-01-01"}}, "the date must be"),
        ({"items": [{"text": SFK, "discount": "120"}]}, "line 1: the discount"),
        ({"items": [{"text": SFK}] * 1001}, "limit of 1,000 lines"),
        ({"items": 3}, "start a new quotation"),
        ({"saved": "{}"}, "not a saved quotation"),
    ],
)
def test_bad_work_is_refused_with_its_cause(client, work, cause):
    reply = client.post("/quotation.pdf", json=work)
    assert reply.status_code == 422
    assert cause in words(reply)


def test_a_saved_quotation_opens_unchanged_with_or_without_prices(client):
    item = {"text": SFK, "quantity": 2, "discount": "7,5", "asked": 3, "remarks": ["Line 4"]}
    work = {"items": [item], "head": {"vat": "22", "seller.name": "Ours", "date": "2020-02-29"}}
    saved = client.post("/quotation.json", json=work).content
    again = client.post("/quote/open", content=saved).json()
    assert client.post("/quotation.json", json=again).json() == json.loads(saved)

    bare = load_server_data(ServerFiles())
    assert "gearcode serve --prices FILE" in quote_page(bare).html
    # 236 less 7.5 % is 218.30, and 22 % of that 48.03.
    assert str(quotation_of(Work(**opened(saved, bare)), bare).total) == "266.33"
    with pytest.raises(InputError, match="no price list"):
        quotation_of(Work(**work), bare)
