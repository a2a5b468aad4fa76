"""Real Chromium, through the Replace and Standardise pages."""

from playwright.sync_api import expect

from tests.web.servers import EXAMPLES
from tests.web.test_browser import assert_accessible, button, page, tab  # noqa: F401


def test_replace_and_give_the_frame(page):  # noqa: F811
    page.goto("replace")
    page.get_by_label("Code or nameplate").fill("NMRV 050 i=30")
    page.keyboard.press("Enter")
    expect(page.locator(".assumed").first).to_contain_text("does not tell the motor")
    assert_accessible(page)
    page.get_by_role("link", name="Give the motor’s frame").first.click()
    page.keyboard.type("80 B14\n")
    expect(page.locator(".assumed")).to_have_count(0)
    page.reload()
    expect(page.locator(".replacement h4").first).to_contain_text("30 80 B14")


def test_a_plan_survives_a_reload(page):  # noqa: F811
    page.goto("standardise")
    expect(page.locator("#duties")).to_be_empty()
    button(page, "Fill in an example").click()
    button(page, "Find the plan").click()
    button(page, "at most 4 types").click()
    heading = page.locator("#answer h2")
    expect(heading).to_contain_text("4 types serve 8 duties")
    assert_accessible(page)
    page.locator("#duties").fill("")
    page.get_by_label("Upload a table").check()
    page.locator("#file").set_input_files(EXAMPLES / "plant.csv")
    button(page, "Find the plan").click()
    expect(page.locator("#notice")).to_be_hidden()
    page.reload()
    expect(heading).to_contain_text("4 types serve 8 duties")
