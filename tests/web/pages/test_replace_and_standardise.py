"""The Replace and Standardise pages over plain HTTP, and the overlay's geometry."""

import json
import re

import pytest

from configurator import Fixing
from configurator.web import limits
from configurator.web.pages.replace.overlay import Shape, overlay
from tests.web.pages.test_routes import MARKUP, words

HEAD = "Name,Quantity,Torque (Nm),Speed (rpm)\n"
UNTOLD = "The original does not tell the motor."


def replace(client, code, **settings):
    return client.get("/replace", params={"code": code, **settings})


def fixing(name, original=(), replacement=()):
    return Fixing(name, name.replace("_", " "), original, replacement, None)


def test_a_slot_runs_between_its_two_pitches():
    (feet,) = overlay(
        [
            fixing("foot_pitch_along", (80,), (85,)),
            fixing("foot_pitch_across", (70,), (96, 102)),
            fixing("foot_hole", (8.5,), (9,)),
        ]
    ).views
    assert Shape(-40, 35, -40, 35, 4.25) in feet.original
    assert Shape(42.5, 48, 42.5, 51, 4.5) in feet.replacement
    assert Shape(42.5, -51, 42.5, -48, 4.5) in feet.replacement


def test_what_is_not_known_is_named_and_not_drawn():
    drawing = overlay([fixing("foot_pitch_along", (80,)), fixing("face_pilot", (), (70,))])
    (face,) = drawing.views
    assert (face.original, face.replacement) == ([], [Shape(0, 0, 0, 0, 35)])
    assert "the original’s face pilot" in drawing.not_drawn[0]


def test_what_meets_the_ratings_comes_before_what_falls_short(client):
    text = words(replace(client, "NMRV 050 i=30"))
    order = ["Meets every", "BFK 75 A 30", "but falls short", "rated torque 66 Nm against 88 Nm"]
    places = [text.index(part) for part in order]
    assert places == sorted(places)
    assert text.index(UNTOLD) < text.index("Add to quotation", places[0])


@pytest.mark.parametrize(
    "code", ["NMRV 050 i=30", "NMRV 050 i=30 80B14", "NMRV 050 i=30 + motor 0.55 kW 4-pole"]
)
def test_the_frame_settles_the_motor(client, code):
    text = words(replace(client, code, motor_frame="80 b14"))
    assert " 30 80 B14 " in text
    assert UNTOLD not in text


def test_extras_and_motor_are_kept_or_said_to_be_left_out(client):
    reply = replace(client, "NMRV 050 i=30 80B14 with torque arm 0.55 kW")
    assert "SFK 63 P 30 80 B14 H25 B3 + torque arm + motor 0.55 kW" in reply.text
    assert "BFK 63 P 30 80 B14 H25 B3 + torque arm + motor 0.55 kW" in reply.text
    reply = replace(client, "SFK 63 P 40 71 B5 H25 B3 + torque arm", series="REP")
    assert "Left out: torque arm" in words(reply)


def test_figures_are_accepted_as_pages_print_them(client):
    reply = replace(client, "SFK 63 A 40 71 B5 H25 B3", input_speed="1,400 rpm", motor_power="0,37")
    assert "compared at 1,400 rpm" in words(reply)
    assert "BFK 63 A 40 71 B5 H25 B3 drop-in" in words(reply)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"motor_frame": "80 B5"}, "does not go with this code"),
        ({"motor_power": "lots"}, "Motor power: “lots” is not a number in kW"),
        ({"powr": "1"}, "unknown parameter"),
    ],
)
def test_a_setting_that_cannot_be_used_is_refused(client, settings, cause):
    reply = replace(client, "NMRV 050 i=30 71B5", **settings)
    assert reply.status_code == 422
    assert cause in words(reply)


def test_a_plan_names_what_is_not_served(client):
    rows = "Belt,4,80,35\nCrane,1,900000,35\nTypo,1,much,35\n"
    text = words(client.post("/standardise", data={"duties": HEAD + rows}))
    assert "1 type serves 1 of 3 duties" in text
    assert "4 × " in text
    assert text.index("Not served") < text.index("Crane:") < text.index("Typo:")


def test_too_many_duties_are_refused(client):
    table = HEAD + "Belt,1,80,35\n" * (limits.DUTIES + 1)
    reply = client.post("/standardise", files={"file": ("plant.csv", table)})
    assert reply.status_code == 422
    assert "limit of 100 duties" in words(reply)


def test_text_stays_text(client):
    plan = client.post("/standardise", data={"duties": f"{HEAD}{MARKUP},1,80,35"})
    for reply in (plan, replace(client, f"NMRV 050 i=30 {MARKUP}")):
        assert "&lt;b onclick" in reply.text
        assert "<b onclick" not in reply.text


def test_a_duty_is_added_with_its_quantity_and_motor(client):
    table = "Name\tQuantity\tTorque\tSpeed\tPower\nBelt\t4\t60\t35\t0.37\n"
    reply = client.post("/standardise", data={"duties": table})
    (added,) = map(json.loads, re.findall(r"data-add='([^']*)'", reply.text))
    assert (added["quantity"], added["reference"]) == (4, "Belt")
    assert "+ motor 0.37 kW" in added["text"]


def test_configure_adds_the_dutys_quantity(client):
    duty = {"duty.torque": 40, "duty.speed": 47, "duty.quantity": 6}
    reply = client.get("/configure", params={"code": "SFK 50 A 30 71 B5 H24 B3", **duty})
    (added,) = map(json.loads, re.findall(r"data-add='([^']*)'", reply.text))
    assert added["quantity"] == 6


def test_a_line_cannot_be_added_past_an_open_question(client):
    line = "Hello,\n2 x SFK 50 A 30 71 B5 H24 B3\n"
    assert "data-add" in client.post("/check", data={"codes": line}).text
    asked = client.post("/check", data={"codes": f"{line}\nMake the first one 6 pieces."})
    assert "data-add" not in asked.text
