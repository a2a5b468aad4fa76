"""Real Chromium, through each page's main task."""

import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from python_calamine import CalamineWorkbook

from tests.web.orders import workbook
from tests.web.servers import EXAMPLES

AXE = Path(__file__).with_name("vendor") / "axe.min.js"
DESKTOP, PHONE = {"width": 1366, "height": 900}, {"width": 320, "height": 640}
ALL_RULES = {"rules": {"target-size": {"enabled": True}}}
LAYOUT_RULES = {"runOnly": ["target-size", "scrollable-region-focusable"]}
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
SFK_ONLY = "select?torque=80&speed=35&require.series=SFK"
OVERLOADED = "select?torque=100&speed=35&radial_load=5000&require.series=SFK"
PATIENCE_MS = 20_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def tab(server):
    names = [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    program = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if program is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Chromium is not installed: run `make browser`, or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        allowed = ["clipboard-read", "clipboard-write"]
        yield browser.new_context(base_url=server, permissions=allowed).new_page()
        browser.close()


@pytest.fixture
def page(tab):
    """One tab serves every test, since opening one takes as long as a test."""
    tab.set_viewport_size(DESKTOP)
    yield tab
    tab.unroute_all()
    tab.evaluate("location.origin === 'null' || localStorage.clear()")
    errors, lines = tab.page_errors(filter="all"), tab.console_messages(filter="all")
    tab.clear_page_errors()
    tab.clear_console_messages()
    assert errors + [line.text for line in lines if "Security Policy" in line.text] == []


def button(page, name):
    return page.get_by_role("button", name=name)


def choose(page, field, value):
    fold = page.locator(f"#field-{field}")
    if fold.get_attribute("open") is None:
        fold.locator("summary").click()
    fold.locator(f"input[value='{value}']").click()
    expect(page.locator("#notice")).to_be_hidden()


def held_requests(page, pattern):
    """Requests that get no reply until the test lets them go."""
    held = []
    page.route(re.compile(pattern), lambda route: held.append(route))
    return held


def wait_until_held(page, held, count):
    for _ in range(PATIENCE_MS // 20):
        if len(held) == count:
            return
        page.wait_for_timeout(20)
    pytest.fail(f"{len(held)} requests were sent, not {count}")


def assert_accessible(page):
    """At both widths: no finding of axe-core, and no scrolling sideways."""
    page.evaluate(AXE.read_text("utf-8"))
    for size, rules in [(PHONE, ALL_RULES), (DESKTOP, LAYOUT_RULES)]:
        page.set_viewport_size(size)
        options = {"resultTypes": ["violations"], **rules}
        found = page.evaluate("async options => (await axe.run(options)).violations", options)
        assert [(fault["id"], fault["nodes"][0]["html"]) for fault in found] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


def test_select_compare_and_go_back(page):
    page.goto("select")
    expect(page.get_by_label("Output torque")).to_have_value("")
    page.get_by_role("link", name="Infeed belt", exact=True).click()
    first = page.locator(".alternative h3").first
    expect(first).to_have_text("BFK 63 A 40 71 B5 H25 B3")
    # 80 Nm with a service factor of 1.3, against the catalogue's 150 Nm.
    expect(page.locator(".margins li").first).to_contain_text("30 % spare")
    assert_accessible(page)

    page.get_by_label("Output torque").fill("2 daNm")
    expect(page.locator("#answer")).to_have_attribute("inert", "")
    expect(page.locator("#notice")).to_contain_text("Out of date")
    page.keyboard.press("Enter")
    expect(page.locator("#answer .lead")).to_contain_text("20 Nm at 35 rpm")
    expect(page.locator("#answer")).not_to_have_attribute("inert", "")
    expect(page).to_have_url(re.compile(r"/select\?torque=2\+daNm&speed=35&radial_load=1500&"))

    columns = page.locator("#comparison thead code")
    page.get_by_role("checkbox", name="Compare").nth(3).check()
    expect(columns).to_have_count(4)
    page.reload()
    expect(columns).to_have_count(4)

    page.go_back()
    expect(columns).to_have_count(3)
    page.go_back()
    expect(page.get_by_label("Output torque")).to_have_value("80")
    expect(first).to_have_text("BFK 63 A 40 71 B5 H25 B3")

    page.get_by_role("link", name="Calculation sheet SFK 63").click()
    expect(page.locator(".result code")).to_have_text("SFK 63 A 40 71 B5 H25 B3")


def test_a_cycle_an_application_and_a_faulty_key(page):
    page.goto("select")
    lead = page.locator("#answer .lead")
    page.get_by_role("link", name="Indexing cycle", exact=True).click()
    expect(page.locator("#cycle-plot .total")).to_have_text("4.4 s")
    button(page, "Remove step 3").click()
    button(page, "Add a step").click()
    for text in ("0.5", "-70", "115", "0"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect(page.get_by_label("Torque in Nm, step 4")).to_have_value("-70")
    page.reload()
    expect(page.locator("#cycle-plot .total")).to_have_text("4.7 s")
    expect(page.locator("#cycle-plot [data-plots=torque] .least")).to_have_text("-70")
    expect(page.locator("#answer")).to_have_attribute("inert", "")
    button(page, "Find gearboxes").click()
    expect(lead).to_contain_text("peak 70 Nm")

    page.get_by_role("link", name="Rack axis").click()
    # The catalogue's worked example.
    expect(lead).to_contain_text("peak 55 Nm")

    page.get_by_label("Machine", exact=True).select_option("screw")
    expect(page.get_by_label("Diameter in mm", exact=True)).to_be_hidden()
    page.get_by_label("Lead in mm").fill("10 kg")
    button(page, "Find gearboxes").click()
    expect(page.get_by_label("Lead in mm")).to_have_accessible_description(
        re.compile("not a length")
    )
    assert_accessible(page)


def test_another_machine_takes_nothing_from_the_example(page):
    page.goto("select")
    page.get_by_role("link", name="Infeed belt", exact=True).click()
    load = page.locator("#key-radial_load")
    expect(page.locator("#borrowed")).to_be_visible()
    page.get_by_label("Hours per day").fill("16")
    page.get_by_role("radio", name="Application").check()
    expect(page.locator("#cleared")).to_contain_text("Radial load 1500 N")
    page.get_by_label("Machine", exact=True).select_option("belt")
    page.get_by_label("Typical friction").select_option(label="0.35: Belt on a steel slider bed")
    page.reload()
    sent = page.evaluate("[...new FormData(document.forms.duty)].filter(([, text]) => text)")
    assert dict(sent) == {
        "motion": "application",
        "torque": "80",
        "speed": "35",
        "application.kind": "belt",
        "application.friction": "0.35",
        "hours_per_day": "16",
        "top": "5",
    }
    page.get_by_role("radio", name="Steady").check()
    expect(load).to_have_value("1500")


def test_a_proposed_change_applies_in_one_click(page):
    page.goto(OVERLOADED)
    assert_accessible(page)
    page.get_by_role("link", name=re.compile("Apply.*radial load")).click()
    expect(page.locator("#key-radial_load")).to_have_value("3500")
    expect(page.locator(".alternative h3").first).to_contain_text("SFK 75")


def test_a_slow_reply_never_replaces_a_newer_one_or_an_edit(page):
    page.goto(SFK_ONLY)
    held, torque = held_requests(page, "torque=(11|33)&"), page.get_by_label("Output torque")
    torque.fill("11")
    torque.press("Enter")
    wait_until_held(page, held, 1)
    with page.expect_event("requestfailed"):
        torque.fill("22")
    torque.press("Enter")
    expect(page.locator("#answer .lead")).to_contain_text("22 Nm")
    held[0].continue_()

    torque.fill("33")
    torque.press("Enter")
    wait_until_held(page, held, 2)
    with page.expect_event("requestfailed"):
        torque.fill("44")
    held[1].continue_()
    expect(page.locator("#answer[inert] .lead")).to_contain_text("22 Nm")
    expect(page.locator("#notice")).to_contain_text("Out of date")


def test_without_an_answer_the_old_result_stays_out_of_date(page):
    page.goto(SFK_ONLY)
    page.route(re.compile("torque=11&"), lambda route: route.abort())
    page.route(re.compile("torque=22&"), lambda route: route.fulfill(status=502, body="proxy"))
    for torque, cause in [("11", "cannot be reached"), ("22", "502"), ("3" * 16_000, "limit")]:
        page.get_by_label("Output torque").fill(torque)
        page.keyboard.press("Enter")
        expect(page.locator("#notice")).to_contain_text(cause)
        expect(page.locator("#answer")).to_have_attribute("inert", "")
        expect(page).to_have_url(re.compile("torque=80&"))


def test_configure_in_any_order(page):
    page.goto("configure")
    assert_accessible(page)
    page.get_by_role("link", name="REP Planetary").click()
    choose(page, "input_flange", "P03")
    choose(page, "size", "075")
    expect(page.locator("#field-input_flange summary")).to_contain_text(
        "pilot 40 mm, bolt circle 63 mm"
    )
    impossible = page.locator("[name=output_shaft][value=AU19]")
    expect(impossible).to_be_disabled()
    expect(impossible).to_have_accessible_description("Not made with size 075:")
    expect(page.locator("#cost")).to_have_text("from 350.00 EUR")
    shapes = page.get_by_role("img", name="Motor flange").locator("g > *")
    plate, pilot = (shapes.nth(index).bounding_box() for index in (0, 1))
    assert pilot["width"] / plate["width"] == pytest.approx(40 / 60, abs=0.02)

    for field, value in [("ratio", "20"), ("output_shaft", "AU16"), ("input_shaft", "AE12")]:
        choose(page, field, value)
    # Two output flanges, in four mounting positions.
    expect(page.locator("#count")).to_have_text("8")
    choose(page, "mounting", "B5")
    choose(page, "output_flange", "FLQ")
    expect(page.locator("#code")).to_have_text("REP 075 2 C 20 AU16 FLQ AE12 P03 B5")
    expect(page.locator("#status")).to_have_text("valid")
    expect(page.locator("#cost")).to_have_text("430.50 EUR")
    page.locator(".summary [data-copy]").click()
    expect(button(page, "Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == "REP 075 2 C 20 AU16 FLQ AE12 P03 B5"

    page.go_back()
    expect(page.locator("#code")).to_have_text("REP 075 2 C 20 AU16 ? AE12 P03 B5")
    expect(page.locator("#any-output_flange")).to_be_checked()


def test_choices_that_outrun_the_server_all_count_and_a_clash_can_be_undone(page):
    page.goto("configure?series=TOY")
    held = held_requests(page, "motor_plate=&")
    page.locator("#value-size-1").check()
    wait_until_held(page, held, 1)
    expect(page.locator(".summary")).to_have_attribute("inert", "")
    with page.expect_event("requestfailed"):
        page.locator("#value-motor_plate-MP4").click()
    held[0].continue_()
    expect(page.locator("#count")).to_have_text("0")
    expect(page.locator("#field-size summary")).to_contain_text("Not made with motor plate MP4")
    assert_accessible(page)
    choose(page, "size", "3")
    expect(page.locator("#code")).to_contain_text(re.compile("TOY 3-.* MP4"))


def test_from_a_duty_to_a_code_by_keyboard_alone(page):
    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    page.set_viewport_size(PHONE)
    page.goto("select?torque=5&speed=35&require.series=SFK&top=1")
    tab_to("[name=torque]")
    page.keyboard.type("100\n")
    expect(page.locator("#answer h2")).to_be_focused()
    tab_to("a[href^='configure?']")
    page.keyboard.press("Enter")
    expect(page.locator("#code")).to_have_text("SFK 63 ? 40 ? ? H25 ?")
    for field in ("version", "motor_frame", "motor_flange", "mounting"):
        tab_to(f"[name={field}]")
        page.keyboard.press("ArrowRight")
        expect(page).to_have_url(re.compile(f"&{field}="))
        expect(page.locator("#notice")).to_be_hidden()
        expect(page.locator(f"[name={field}]:checked")).to_be_focused()
    expect(page.locator("#code")).to_have_text("SFK 63 A 40 71 B5 H25 B3")
    expect(page.get_by_role("region", name="Against the duty")).to_contain_text("allows 150 Nm")
    assert_accessible(page)


def test_check_pasted_codes(page):
    page.goto("check")
    button(page, "Try an example").click()
    expect(page.locator("#tally")).to_have_text("2 valid 1 incomplete 1 invalid")
    expect(page.locator("#row-3 mark")).to_have_text(["075", "2", "100"])
    assert_accessible(page)

    button(page, "Accept REP 075 3 C 100").press("Enter")
    expect(page.locator("#row-3 .badge")).to_have_text("valid")
    expect(page.locator("#row-3")).to_be_focused()
    button(page, "Accept BFK 40").click()
    expect(page.locator("#tally")).to_have_text("4 valid")
    button(page, "Undo row 3").click()
    expect(page.locator("#tally")).to_have_text("3 valid 1 invalid")

    page.get_by_label("One code a line").fill("SFK 50 A 7,5 80B14 H24 LD B3")
    expect(page.locator("#answer")).to_have_attribute("inert", "")
    button(page, "Check the codes").click()
    expect(page.locator("#total b")).to_have_text("164.00 EUR")


def test_upload_a_list_and_download_it_checked(page):
    page.goto("check")
    page.get_by_role("radio", name="Upload a list").check()
    upload = page.get_by_label("XLSX, XLS")
    upload.set_input_files({"name": "big.csv", "mimeType": "text/csv", "buffer": b" " * 2_000_001})
    button(page, "Check the codes").click()
    expect(page.locator("#notice")).to_have_text("big.csv is over the limit of 2 MB.")

    upload.set_input_files(EXAMPLES / "order.csv")
    button(page, "Check the codes").click()
    button(page, "Accept REP 075 3 C 100").click()
    # 2 × 412.50 + 4 × 118 + (118 + 46) + 498
    expect(page.locator("#total b")).to_have_text("1,959.00 EUR")
    with page.expect_download() as started:
        button(page, "Download XLSX").click()
    with started.value.path().open("rb") as file:
        row = CalamineWorkbook.from_filelike(file).get_sheet_by_index(0).to_python()[5]
    assert row[1] == "REP 075 2 C 100 AU16 FLT AE12 P03 B5"
    assert row[3:6] == ["Turntable", "valid", "REP 075 3 C 100 AU16 FLT AE12 P03 B5"]
    assert "suggestion accepted" in row[6].lower()


def test_settle_an_order_by_keyboard(page):
    page.goto("check")
    page.get_by_role("radio", name="Upload a list").check()
    file = {"name": "order.xlsx", "mimeType": "application/octet-stream", "buffer": workbook()}
    page.get_by_label("XLSX, XLS").set_input_files(file)
    button(page, "Check the codes").click()
    total = page.locator("#total")
    expect(page.locator("#not-final")).to_contain_text("1 question is open")
    expect(page.locator("#questions")).not_to_contain_text("--")
    page.locator("#set-aside summary").press("Enter")
    assert_accessible(page)

    button(page, "Include row 3").press("Enter")
    # 2 × 118 + 3 × 176 + 84
    expect(total).to_have_text("848.00 EUR total")
    expect(page.locator("#summary")).to_be_focused()
    expect(page.locator("#set-aside")).to_have_attribute("open", "")

    button(page, "Edit row 2").press("Enter")
    expect(page.get_by_label("Code, extras and motor")).to_be_focused()
    assert_accessible(page)
    page.keyboard.press("Tab")
    page.keyboard.type("10\n")
    expect(total).to_have_text("1,792.00 EUR total")
    expect(page.locator("#row-2")).to_be_focused()

    button(page, "Dismiss row 3").press("Enter")
    expect(total).to_have_text("1,264.00 EUR total")
    expect(page.locator("#row-4")).to_be_focused()
    button(page, "Undo Leave out row 3").press("Enter")
    expect(total).to_have_text("1,792.00 EUR total")
    button(page, "Undo Include row 3").press("Enter")
    expect(total).to_contain_text("not final")


def test_a_copied_code_keeps_its_extras(page):
    page.goto("check")
    page.get_by_label("One code a line").fill("sfk50 p 1/30 71b5 b3 with torque arm")
    button(page, "Check the codes").click()
    button(page, "Copy SFK 50").click()
    expect(button(page, "Copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert re.fullmatch("SFK 50 P 30 71 B5 H24 B3 .*torque arm", copied)


def test_the_api_reference(page):
    page.goto("docs")
    page.get_by_role("link", name="DutyKeys").first.click()
    expect(page.locator("#type-DutyKeys")).to_contain_text("motor.power")
    # The types are all alike, and axe-core takes seconds over the lot.
    page.evaluate("document.querySelectorAll('[id^=type-] ~ [id^=type-]').forEach(e => e.remove())")
    assert_accessible(page)
