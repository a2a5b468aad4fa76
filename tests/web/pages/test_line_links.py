"""A line opens on Configure and as a data sheet, with its extras and motor."""

import html
import re

import pytest

LINE = "SFK 50 P 30 71 B5 H24 B3 + torque arm + motor 0.37 kW 4-pole"
DUTY = {"duty.torque": 30, "duty.speed": 47}


def words(reply):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", reply.text)).split())


def copied(reply):
    return html.unescape(re.search(r'data-copy="([^"]*)"', reply.text)[1])


def test_a_whole_line_is_finished_and_rated(client):
    reply = client.get("/configure", params={"code": LINE})
    assert copied(reply) == LINE
    assert "Status valid Rated torque 66 Nm Output speed 46.67 rpm at 1,400 rpm in" in words(reply)
    assert "Codes left" not in words(reply)
    assert "torque_arm" not in words(reply)


def test_extras_and_motor_stay_through_a_further_choice(client):
    opened = client.get("/configure", params={"code": LINE})
    assert 'name="line.additions" value="+ torque arm + motor 0.37 kW 4-pole"' in opened.text
    address = opened.headers["HX-Push-Url"]
    assert copied(client.get(address.replace("=B3", "=B6"))) == LINE.replace("B3", "B6")
    on_feet = client.get(address.replace("version=P", "version=A").replace("&mounting=B3", ""))
    assert "torque arm needs version P" in words(on_feet)


@pytest.mark.parametrize(
    ("code", "line"), [(LINE.partition(" +")[0], LINE.replace("4-pole", "1400 rpm")), (LINE, LINE)]
)
def test_the_duty_s_extra_and_motor_are_copied_once(client, code, line):
    duty = {**DUTY, "duty.extras": "torque_arm", "duty.motor.power": 0.37, "duty.motor.speed": 1400}
    assert copied(client.get("/configure", params={"code": code, **duty})) == line


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("SFK 50 ? 30", "SFK 50 ? 30 ? ? H24 ?"),
        ("SFK 50 P 33 71 B5 H24 B3", "SFK has no ratio 33"),
        ("<b>nothing</b>", "No series is known for “<b>nothing</b>”"),
    ],
)
def test_a_partial_or_wrong_line_opens_with_what_is_known(client, line, shown):
    assert shown in words(client.get("/configure", params={"code": line}))


def test_the_standard_bore_is_marked_once_the_size_is_known(client):
    assert "24 mm standard" in words(client.get("/configure?series=SFK&size=50"))
    assert 'class="standard"' not in client.get("/configure?series=SFK").text


def test_series_are_grouped_and_explained(client):
    assert "Combined worm gearboxes Two worm gearboxes in a row" in words(client.get("/configure"))


def test_only_an_alternative_of_select_keeps_its_calculation_sheet(client):
    search = {"torque": 80, "speed": 35, "require.series": "SFK"}
    offered = client.get("/sheet", params={**search, "code": "SFK 63 A 40 71 B5 H25 B3"})
    assert "<title>Calculation sheet" in offered.text
    other = client.get("/sheet", params={**search, "code": LINE})
    assert "This gearbox does not carry the duty" in words(other)


def test_the_data_sheet_links_to_its_pdf(client):
    page = client.get("/sheet", params={"code": LINE, **DUTY})
    assert "every check of the duty passes" in words(page)
    address = html.unescape(re.search(r'href="([^"]*)">Download as PDF', page.text)[1])
    assert "duty.torque=30" in address
    assert client.get(address).content.startswith(b"%PDF")
