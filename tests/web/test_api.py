import base64
import json
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.web.orders import mail, workbook
from tests.web.servers import CATALOG, EXAMPLES, MOTORS, PRICES

REP = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
WRONG_STAGES = "REP 075 2 C 100 AU16 FLT AE12 P03 B5"
SFK = "SFK 50 A 30 71 B5 H24 B3"
CONVEYOR, HOIST = EXAMPLES / "conveyor.toml", EXAMPLES / "hoist.toml"


def duty(name):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text("utf-8"))


QUESTIONS = [
    ("select", {"duty": duty("conveyor")}, [CONVEYOR, *PRICES]),
    ("select", {"duty": duty("overloaded")}, [EXAMPLES / "overloaded.toml", *PRICES]),
    (
        "select",
        {"duty": duty("rotary-table"), "top": 2, "series": ["EP"], "include_unconfirmed": True},
        [
            *(EXAMPLES / "rotary-table.toml", "--top", 2, "--series", "EP"),
            *("--include-unconfirmed", *PRICES, *MOTORS),
        ],
    ),
    ("validate", {"codes": [REP, WRONG_STAGES, "?"]}, [REP, WRONG_STAGES, "?", *PRICES]),
    (
        "validate",
        {"codes": [SFK], "duty": duty("conveyor"), "suggest": False},
        [SFK, "--duty", CONVEYOR, "--no-suggest", *PRICES],
    ),
    ("validate", {"codes": [SFK], "delivery_days": 5}, [SFK, "--delivery", 5, *PRICES]),
    ("options", {"partial": "REP 075 2"}, ["REP 075 2"]),
    ("options", {"partial": "TOY 2"}, ["TOY 2"]),
    ("options", {"partial": "SFK", "duty": duty("conveyor")}, ["SFK", "--duty", CONVEYOR]),
    ("show", {"code": SFK}, [SFK]),
    ("replace", {"code": SFK, "ratio_tolerance": 20}, [SFK, "--ratio-tolerance", 20, *PRICES]),
    (
        "standardise",
        {"duties": [duty("conveyor"), duty("hoist")], "type_cost": 5},
        [CONVEYOR, HOIST, "--type-cost", 5, *PRICES],
    ),
]


@pytest.mark.parametrize(("route", "body", "arguments"), QUESTIONS)
def test_the_answer_is_that_of_the_command_line(client, gearcode, route, body, arguments):
    reply = client.post(f"/api/{route}", json=body)
    assert reply.status_code == 200, reply.text
    assert reply.json() == gearcode(route, *arguments, *CATALOG, "--format", "json").json


def test_parallel_requests_get_the_answers_of_serial_ones(client):
    def ask(question):
        route, body, _ = question
        return client.post(f"/api/{route}", json=body).raise_for_status().json()

    serial = list(map(ask, QUESTIONS))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(ask, QUESTIONS)) == serial


def test_the_pages_of_codes_make_up_the_whole_listing(client, gearcode):
    listed, offset = [], 0
    while offset is not None:
        page = client.post("/api/codes", json={"partial": "TOY 2", "limit": 50, "offset": offset})
        listed += page.json()["codes"]
        offset = page.json()["next_offset"]
    assert listed == gearcode("codes", "TOY 2", *CATALOG).out.splitlines()
    assert page.json()["count"] == len(listed) > 50


def test_a_page_past_the_end_is_empty(client):
    page = client.post("/api/codes", json={"offset": 2**53}).json()
    assert (page["codes"], page["next_offset"]) == ([], None)


def test_one_bad_code_does_not_stop_the_others(client):
    results = client.post("/api/validate", json={"codes": ["x" * 5000, "\0", REP]}).json()[
        "results"
    ]
    assert [result["status"] for result in results] == ["invalid", "invalid", "valid"]


def document(content):
    return {"base64": base64.b64encode(content).decode()}


def test_an_order_is_final_once_its_questions_are_answered(client):
    body = {"document": document(workbook())}
    asked = client.post("/api/validate", json=body).json()
    [question] = asked["questions"]
    assert (asked["partial"], question["rows"]) == (True, [3])
    assert any("Hex bolt" in item["text"] for item in asked["set_aside"])
    taking = [answer for answer in question["answers"] if answer.startswith("--take")]
    settled = client.post("/api/validate", json=body | {"answers": taking}).json()
    assert (settled["total"], settled["partial"]) == (2 * 118 + 3 * 176 + 84, False)


@pytest.mark.parametrize(
    "body",
    [
        {"document": document(mail())},
        {"document": document(f"<table><tr><th>Code<th>Qty<tr><td>{SFK}<td>2</table>".encode())},
        {"text": SFK, "answers": ["--quantity 1=2"]},
    ],
)
def test_an_order_comes_as_text_or_as_a_document(client, body):
    checked = client.post("/api/validate", json=body).json()
    assert (checked["total"], checked["partial"]) == (2 * 118, False)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({}, "codes: missing"),
        ({"codes": [SFK], "text": SFK}, "only one"),
        ({"codes": [SFK], "answers": ["--skip 1"]}, "not codes"),
        ({"document": {"base64": "né"}}, "not valid Base64"),
        ({"document": {"name": "a.pdf", **document(b"%PDF-1.4 cut")}}, "a.pdf"),
        ({"text": SFK, "answers": ["--tkae 1"]}, "--tkae"),
    ],
)
def test_a_faulty_order_gets_its_cause(client, body, cause):
    reply = client.post("/api/validate", json=body)
    assert reply.status_code == 422
    assert cause in reply.json()["detail"]


STEP = {"time": 1, "torque": 5, "speed": 50}
BAD_BODIES = [
    ("options", b"", "not valid JSON"),
    ("options", b'{"partial": ', "not valid JSON"),
    ("options", b"\xff\xfe{\0}\0", "not valid JSON"),
    ("options", b'{"partial": "\\ud800"}', "not valid JSON"),
    ("options", b'{"\\udc00": 1}', "not valid JSON"),
    ("options", b'{"partial": "\xed\xa0\x80"}', "not valid JSON"),
    ("options", b"[" * 100_000 + b"]" * 100_000, "recursion limit"),
    ("options", b'{"partial": "EP", "partial": "REP"}', "partial: given twice"),
    ("options", b"null", "the body"),
    ("options", [], "the body: must be a JSON object"),
    ("options", {"partail": "REP"}, "partail: unknown key"),
    ("options", {"partial": 5}, "partial: must be a valid string"),
    ("options", {"partial": "REP 075 banana"}, "banana"),
    ("select", b'{"duty": {"torque": NaN, "speed": 35}}', "not valid JSON"),
    ("select", b'{"duty": {"torque": 1e999, "speed": 35}}', "torque: must be a finite"),
    ("select", b'{"duty": {"torque": ' + b"9" * 5000 + b"}}", "out of range"),
    ("select", {"duty": {"torque": 10**400, "speed": 35}}, "torque: must be at most"),
    ("select", {"duty": {"torqe": 80, "speed": 35}}, "did you mean 'torque'"),
    ("select", {"duty": {"torque": "80 kW", "speed": 35}}, "not a torque"),
    ("select", {"duty": {"Cycle": [STEP] * 101}}, "limit of 100 steps"),
    ("select", {"duty": duty("conveyor"), "top": 0}, "top: must be greater"),
    ("select", {"duty": duty("conveyor"), "series": ["SKF"]}, "did you mean 'SFK'"),
    ("select", {}, "duty: missing"),
    ("validate", {"codes": REP}, "codes: must be a valid list"),
    ("validate", {"codes": [REP] * 1001}, "codes: more than the limit of 1,000"),
    ("codes", {"limit": 10_001}, "limit: must be less than or equal to 10000"),
    ("codes", {"offset": 10**30}, "offset: must be less"),
    ("replace", b'{"code": "SFK", "input_speed": 1e999}', "input_speed: must be a finite"),
    ("replace", {"code": SFK, "input_speed": 10**400}, "input_speed"),
    ("standardise", {"duties": [{}] * 101}, "duties: more than the limit of 100"),
    ("standardise", {"duties": [{}], "time_limit": 21}, "time_limit: must be less"),
    ("standardise", {"duties": [duty("hoist")], "type_cost": 1e300}, "cost of a type"),
    # Text where a duty belongs must never be taken for the name of a file.
    ("select", {"duty": str(CONVEYOR)}, "duty: must be a JSON object"),
    ("validate", {"codes": [REP], "duty": str(CONVEYOR)}, "duty: must be a JSON object"),
    ("options", {"duty": str(CONVEYOR)}, "duty: must be a JSON object"),
    ("codes", {"duty": str(CONVEYOR)}, "duty: must be a JSON object"),
    ("standardise", {"duties": [str(CONVEYOR)]}, "duties.0: must be a JSON object"),
    ("standardise", {"duties": str(CONVEYOR)}, "duties: must be a valid list"),
    ("select", {"duty": duty("conveyor"), "prices": str(PRICES[1])}, "prices: unknown key"),
]


@pytest.mark.parametrize(
    ("route", "body", "cause"), BAD_BODIES, ids=[f"{r}-{cause}" for r, _, cause in BAD_BODIES]
)
def test_bad_input_gets_422_and_its_cause(client, route, body, cause):
    content = body if isinstance(body, bytes) else json.dumps(body)
    reply = client.post(f"/api/{route}", content=content)
    assert reply.status_code == 422
    assert cause in reply.json()["detail"]
    assert cause in reply.json()["causes"][0]


@pytest.mark.parametrize("kind", ["application/x-www-form-urlencoded", "text/plain"])
def test_json_is_read_whatever_it_is_called_and_with_a_byte_order_mark(client, kind):
    body = json.dumps({"code": REP}).encode("utf-8-sig")
    reply = client.post("/api/show", content=body, headers={"content-type": kind})
    assert reply.json()["status"] == "valid"


@pytest.mark.parametrize("chunked", [False, True])
@pytest.mark.parametrize(("size", "status"), [(1_000_000, 200), (1_000_001, 413)])
def test_a_body_may_be_as_large_as_the_limit_and_no_larger(client, size, status, chunked):
    body = b'{"partial": "TOY"}'.ljust(size)
    reply = client.post("/api/options", content=iter([body[:9], body[9:]]) if chunked else body)
    assert reply.status_code == status
    assert ("1,000,000 bytes" in reply.text) == (status == 413)


def test_a_wrong_route_or_method_is_refused_in_json(client):
    assert client.get("/api/nothing").json()["detail"] == "Not Found"
    reply = client.get("/api/select")
    assert (reply.status_code, reply.headers["allow"]) == (405, "POST")


def test_health(client):
    assert client.get("/api/health").json()["status"] == "ok"
