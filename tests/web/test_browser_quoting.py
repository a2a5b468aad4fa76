"""From a customer's file to a quotation, in real Chromium."""

import io
import json
import re

import pdfplumber
import pytest
from playwright.sync_api import expect
from reportlab.pdfgen.canvas import Canvas

from tests.web.servers import EXAMPLES, PRICES, serving
from tests.web.test_browser import assert_accessible, button, page, tab  # noqa: F401

# ruff: noqa: F811

ORDER = [
    "2 x REP 075 2 C 20 AU16 FLT AE12 P03 B5",
    "4 x sfk050 a 1/30 pam 71 b5 b3",
    "1 x REP 075 2 C 100 AU16 FLT AE12 P03 B5",
    "3 x SFK 40 A 32 63 B5 B3",
    "5 x NMRV 050 i=30 71B5",
]
LETTER = ["Dear Sir or Madam,", "please quote:", *ORDER, "Kind regards"]
DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def letter_as_pdf():
    file = io.BytesIO()
    canvas = Canvas(file)
    for at, line in enumerate(LETTER):
        canvas.drawString(72, 760 - 20 * at, line)
    canvas.save()
    return file.getvalue()


def letter_as_mail():
    return "\r\n".join(["From: buyer@mill.example", "Subject: Enquiry", "", *LETTER]).encode()


def downloaded(page, name):
    with page.expect_download() as started:
        button(page, name).click()
    return started.value.path()


@pytest.fixture(scope="module")
def sales_desk():
    with serving(*PRICES, "--seller", EXAMPLES / "seller.toml") as running:
        yield running.address


@pytest.mark.parametrize(("name", "letter"), [("a.pdf", letter_as_pdf), ("a.eml", letter_as_mail)])
def test_a_customers_file_becomes_a_quotation_within_ten_clicks(tab, sales_desk, name, letter):
    clicks = []
    with tab.context.browser.new_context() as context:
        context.expose_function("clicked", lambda: clicks.append(1))
        context.add_init_script(
            "for (const k of ['pointerdown', 'drop']) addEventListener(k, () => clicked())"
        )
        page = context.new_page()
        page.goto(sales_desk)
        page.evaluate(DROP, [name, list(letter())])
        expect(page.locator("#tally")).to_have_text("2 valid 3 invalid")
        for code in ("REP 075 3 C 100", "SFK 40 A 30", "SFK 50 P 30"):
            button(page, f"Accept {code}").click()
        expect(page.locator(".comparison")).to_contain_text("66 Nm against 88 Nm")
        page.reload()
        expect(page.locator("#tally")).to_have_text("5 valid")
        button(page, "Quote this order").click()
        page.get_by_label("Customer: name").click()
        page.keyboard.type("Młyn Łódź")
        page.keyboard.press("Tab")
        page.keyboard.type("Enquiry 17")
        expect(page.locator("#totals")).to_contain_text("Ready to send")
        with pdfplumber.open(downloaded(page, "Download PDF")) as pdf:
            text = " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())

    # The drop, three suggestions, the quotation, the customer and the download.
    assert len(clicks) == 7
    assert "draft" not in text.lower()
    for words in (
        *("Example Drives Ltd", "Młyn Łódź", "Enquiry 17", "NMRV 050 i=30 71B5", "66 Nm"),
        *("REP 075 3 C 100", "SFK 40 A 30 63 B5 H19 B3", "SFK 50 P 30 71 B5 H25 B3"),
        # 2 × 412.50 + 4 × 118 + 498 + 3 × 84 + 5 × 118, and 20 % of it
        *("2,637.00", "527.40", "3,164.40"),
    ):
        assert words in text


def test_a_quotation_is_edited_saved_and_repriced_and_outlasts_failures(page):
    page.goto("")
    assert_accessible(page)
    page.get_by_role("textbox").fill(f"{ORDER[1]}\n{ORDER[3]}\n{ORDER[0]} RAL 5010")
    page.keyboard.press("Enter")
    button(page, "Quote this order").click()
    total = page.locator("#total")
    expect(page.locator("#totals")).to_contain_text("Draft 2 lines are not quoted")
    assert_accessible(page)
    button(page, "Accept SFK 40 A 30").press("Enter")
    button(page, "Take as it stands").press("Enter")
    # 4 × 118 + 3 × 84 + 2 × 412.50
    expect(total).to_have_text("1,549.00 EUR")
    while button(page, "It is settled").count():
        button(page, "It is settled").first.click()
        expect(page.locator("#totals")).not_to_have_attribute("inert", "")
    button(page, "Remove line 3").click()
    button(page, "Move up line 2").click()
    expect(page.get_by_label("Quantity, line 1")).to_have_value("3")

    page.route(re.compile("/quote$"), lambda route: route.abort())
    page.get_by_label("Discount, %, line 1").fill("12,5")
    expect(page.locator("#notice")).to_contain_text("cannot be reached")
    expect(page.locator("#totals")).to_have_attribute("inert", "")
    page.unroute_all()
    button(page, "Try again").click()
    # 252 less an eighth, and 472
    expect(total).to_have_text("692.50 EUR")

    second = page.context.new_page()
    second.goto(page.url.removesuffix("quote") + "check")
    second.route(re.compile("/check$"), lambda route: route.abort(), times=1)
    button(second, "Accept SFK 40 A 30").click()
    button(second, "Try again").click()
    button(second, "Dismiss row 3").click()
    button(second, "Add to quotation SFK 40 A 30").click()
    expect(second.get_by_role("link", name="Quote 3 lines")).to_be_visible()
    second.close()
    expect(total).to_have_text("944.50 EUR")
    button(page, "Remove line 3").click()
    page.go_back()
    expect(page.locator("#row-2")).to_contain_text("Accepted in place of")
    page.go_forward()
    expect(total).to_have_text("692.50 EUR")

    saved = json.loads(downloaded(page, "Save as JSON").read_text("utf-8"))
    button(page, "Start a new one").click()
    expect(page.locator("#empty")).to_be_visible()
    button(page, "Undo").click()
    expect(total).to_have_text("692.50 EUR")

    # As if the second line had cost 100.
    saved["lines"][1] |= {"unit_price": 100, "amount": 400}
    saved |= dict.fromkeys(["subtotal", "net", "total"], 620.5)
    page.evaluate(DROP, ["old.json", list(json.dumps(saved).encode())])
    expect(total).to_have_text("620.50 EUR")
    page.get_by_label("Quantity, line 2").fill("5")
    expect(total).to_have_text("720.50 EUR")
    button(page, "Reprice").click()
    expect(page.locator("#repricing")).to_contain_text("was 100.00 EUR, is now 118.00 EUR")
    expect(total).to_have_text("810.50 EUR")
