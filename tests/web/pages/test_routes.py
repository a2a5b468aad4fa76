"""The pages over plain HTTP: addresses, refusals and escaping."""

import html
import io
import json
import re
from urllib.parse import urljoin

import pytest
from python_calamine import CalamineWorkbook

import configurator
from configurator.web import limits

REP = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
WRONG_STAGES = "REP 075 2 C 100 AU16 FLT AE12 P03 B5"
MARKUP = "<b onclick='x'>\"&</textarea>"
CONVEYOR = "duty.torque=80&duty.speed=35&duty.load_class=moderate&duty.starts_per_hour=10"


def words(reply):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", reply.text)).split())


def links(reply, start):
    return [html.unescape(found) for found in re.findall(rf'href="({start}[^"]*)"', reply.text)]


# People have saved addresses like these. They must keep opening in every release.
SAVED = [
    ("/select?name=Infeed+belt&torque=80&speed=35", "Infeed belt: 80 Nm at 35 rpm"),
    ("/", "What has your customer asked for?"),
    ("/?torque=80&speed=35&top=1", "80 Nm at 35 rpm"),
    ("/select?torque=8+daNm&speed=35&require.series=SFK&top=1&utm_source=mail", "80 Nm at 35 rpm"),
    ("/select?torque=80&speed=35&include_unconfirmed=yes&compare=", "Tick “Compare”"),
    ("/select?cycle.time=1&cycle.torque=20&cycle.speed=0&cycle.end_speed=90", "peak 20 Nm"),
    (
        "/select?application.kind=rack&application.mass=200&application.diameter=100"
        "&application.linear_speed=0.6&application.acceleration_time=0.2&application.force=500"
        "&motor.name=Shelf+servo+2&require.series=EP",
        "peak 55 Nm",
    ),
    ("/sheet?torque=80&speed=35&require.series=SFK&code=SFK+63+A+40+71+B5+H25+B3", "T2M"),
    ("/configure", "Fictional helical gearbox"),
    ("/configure?series=REP&size=075&input_flange=P03", "REP 075 ? C ? ? ? ? P03 ?"),
    ("/configure?series=SFK&size=50&limiter=-&ratio=7.5", "Limiter none"),
    (f"/configure?series=SFK&{CONVEYOR}", "Not offered for this duty: 30 40 50"),
]


@pytest.mark.parametrize(("address", "shown"), SAVED, ids=range(len(SAVED)))
def test_saved_addresses_open(client, address, shown):
    reply = client.get(address)
    assert reply.status_code == 200
    assert shown in words(reply)


@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        ("/select?torqe=80&speed=35", 422, "did you mean 'torque'"),
        ("/select?motion=steady&torque=&speed=", 422, "needs torque and speed"),
        ("/select?torque=nan&speed=%ff%00", 422, "is not a number"),
        ("/select?top=51", 422, "from 1 to 50"),
        ("/select?include_unconfirmed=perhaps", 422, "must be yes or no"),
        ("/select?name=" + "x" * 16_000, 414, "limit of 16,000 bytes"),
        ("/sheet?torque=80&speed=35&code=SFK+30", 422, "has no data sheet: it lacks the version"),
        ("/configure?size=075", 422, "series: missing"),
        ("/configure?series=RPE", 422, "did you mean 'REP'"),
        ("/configure?series=REP&size=076", 422, "076"),
        ("/configure?series=REP&size=075&size=100", 422, "size: given twice"),
        ("/configure?series=REP&duty.torque=5", 422, "speed is missing"),
        ("/no/such/page", 404, "no such page"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_bad_address_gets_a_page_with_the_cause(client, address, status, cause):
    reply = client.get(address)
    assert reply.status_code == status
    assert cause in words(reply)


def test_the_address_of_an_empty_form_does_not_turn_into_the_example(client):
    address = client.get("/select?motion=steady&torque=").headers["hx-push-url"]
    assert "needs torque and speed" in words(client.get(address))


def test_every_proposed_change_gives_an_answer(client):
    reply = client.get("/select?torque=100&speed=35&radial_load=5000&require.series=SFK")
    changes = re.findall(r'href="([^"]*)">Apply', reply.text)
    assert len(changes) >= 3
    for address in changes:
        assert 'class="alternatives"' in client.get(html.unescape(address)).text


@pytest.mark.parametrize("series", ["SFK", "REP", "RALPE", "TOY"])
def test_configure_starts_with_the_variants_that_select_counted(client, series):
    duty = {"torque": 60, "speed": 70, "require": {"series": series}}
    [first] = client.post("/api/select", json={"duty": duty, "top": 1}).json()["alternatives"]
    page = client.get(f"/select?torque=60&speed=70&require.series={series}&top=1")
    assert f"Codes left {first['variants']:,} " in words(client.get(links(page, r"configure\?")[0]))


def test_a_field_that_the_duty_forces_is_filled_in(client):
    address = f"/configure?series=SFK&size=63&version=A&ratio=40&mounting=B3&{CONVEYOR}"
    assert "SFK 63 A 40 80 B14 H25 B3 Status valid" in words(
        client.get(f"{address}&duty.motor.frame=80+B14")
    )


def test_a_value_that_ends_in_a_digit_is_not_read_as_two_fields(client):
    shown = words(client.get(f"/configure?series=HTA&size=40&ratio=40&output_type=HW2&{CONVEYOR}"))
    assert "HTA 40 2 T 40 HW2" in shown


def test_a_complete_code_that_fails_the_duty_is_not_called_valid(client):
    fields = "size=30&version=A&ratio=40&motor_frame=56&motor_flange=B5&mounting=B3"
    shown = words(client.get(f"/configure?series=SFK&{fields}&{CONVEYOR}"))
    assert "Status invalid Codes left 0" in shown


@pytest.mark.parametrize("series", configurator.load_catalog().names)
def test_every_series_can_be_configured(client, series):
    assert "Status incomplete" in words(client.get(f"/configure?series={series}"))


def test_an_own_series_is_checked_and_drawn(client):
    checked = client.post("/check", data={"codes": "TOY 2 MP3 CW CEILING"})
    assert "A backstop runs dry on the ceiling" in words(checked)
    assert re.findall(r"<mark[^>]*>(\w+)", checked.text) == ["CW", "CEILING"]
    drawn = words(client.get("/configure?series=TOY&motor_plate=MP3"))
    assert "Bolt circle Ø100 mm Pilot Ø80 mm" in drawn


def test_users_text_stays_text(client):
    token = json.dumps([1, WRONG_STAGES, MARKUP])
    replies = [
        client.get("/select", params={"torque": 80, "speed": 35, "name": MARKUP}),
        client.get("/select", params={"torque": MARKUP, MARKUP: 1, "require.series": MARKUP}),
        client.get("/select", params={"load_class": MARKUP, "cycle.time": MARKUP}),
        client.get("/sheet", params={"torque": 80, "speed": 35, "name": MARKUP}),
        client.get("/configure", params={"series": MARKUP}),
        client.get(f"/configure?series=SFK&{CONVEYOR}&duty.name=%3Cb+onclick%3E"),
        client.post("/check", data={"codes": f"{REP}\n{MARKUP}\nSFK 50 {MARKUP}"}),
        client.post("/check", data={"codes": WRONG_STAGES, "accept": token}),
        client.post("/check", data={"codes": REP, "column": MARKUP}),
        client.post("/check", files={"file": ("<b onclick>.csv", b"")}),
    ]
    for reply in replies:
        assert "&lt;b onclick" in reply.text
        assert "<b onclick" not in reply.text


@pytest.mark.parametrize("page", ["/select", "/configure?series=EP", "/check", "/docs", "/a/b/c"])
def test_a_page_needs_only_this_server_and_works_under_any_path(client, page):
    reply = client.get(page)
    assert "default-src 'self'" in reply.headers["content-security-policy"]
    targets = re.findall(r'(?:href|src|action|hx-get|hx-post)="([^"#]+)"', reply.text)
    resolved = {urljoin(f"/server{page}", target) for target in targets}
    assert all(target.startswith("/server/") for target in resolved)
    assets = [target.removeprefix("/server") for target in resolved if "/static/" in target]
    assert {client.get(asset).status_code for asset in assets} == {200}


@pytest.mark.parametrize(
    ("sent", "status", "cause"),
    [
        ({"data": {"codes": " "}}, 422, "The pasted text"),
        ({"data": {"source": "file", "codes": REP}}, 422, "choose a file"),
        ({"data": {"codes": f"{REP}\n" * 1001}}, 422, "limit of 1,000 rows"),
        ({"data": {"codes": REP, "accept": "[1]"}}, 422, "reload the page"),
        ({"files": {"file": ("a.xlsx", b"PK\3\4 broken")}}, 422, "a.xlsx"),
        ({"files": {"file": ("a.csv", b" " * 2_000_000)}}, 413, "limit of 2,000,000 bytes"),
        ({"content": b"x", "headers": {"content-type": "multipart/form-data"}}, 422, "boundary"),
        (
            {"content": b"x\r\n", "headers": {"content-type": "multipart/form-data; boundary=b"}},
            422,
            "multipart",
        ),
    ],
    ids=range(8),
)
@pytest.mark.parametrize("route", ["/check", "/checked.xlsx"])
def test_a_bad_list_gets_its_cause(client, route, sent, status, cause):
    reply = client.post(route, **sent)
    assert reply.status_code == status
    assert cause in words(reply)


def test_a_list_may_be_as_long_as_the_limit(client):
    assert "1,000 valid" in words(client.post("/check", data={"codes": f"{REP}\n" * 1000}))


def test_an_acceptance_lapses_when_its_row_changes(client):
    token = json.dumps([1, WRONG_STAGES, REP])
    assert "1 valid" in words(
        client.post("/check", data={"codes": WRONG_STAGES, "accepted": token})
    )
    assert "1 invalid" in words(client.post("/check", data={"codes": "SFK 51", "accepted": token}))


def test_the_workbook_holds_a_formula_as_text(client):
    reply = client.post("/checked.xlsx", data={"codes": f"{REP}\n=1+1"})
    rows = CalamineWorkbook.from_filelike(io.BytesIO(reply.content)).get_sheet_by_index(0)
    assert [row[:2] for row in rows.to_python()[1:3]] == [[REP, "valid"], ["=1+1", "invalid"]]


def test_the_manual_states_every_limit(root):
    manual = (root / "docs" / "web.md").read_text("utf-8")
    stated = re.search(r"## Limits(.*?)\n## ", manual, re.S)[1]
    figures = set(re.findall(r"\d[\d,]*\d", stated))
    assert {f"{value:,}" for name, value in vars(limits).items() if name.isupper()} <= figures
