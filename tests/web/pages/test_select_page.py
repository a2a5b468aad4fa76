"""The Select page: what enters the calculation, and the words in which it answers."""

import html
import json
import re

import pytest

import configurator
from configurator.web.pages.duty_form.keys import in_words
from configurator.web.pages.duty_form.printed_figures import read_as_printed
from configurator.web.pages.duty_text import DutyText
from tests.web.pages.test_routes import links, words

SFK = "/select?torque=80&speed=35&require.series=SFK"


def test_the_form_starts_empty_and_each_example_has_an_answer(client):
    reply = client.get("/select")
    assert re.findall(r'<input (?:id|name)="[^>]* value="[^"]', reply.text) == []
    assert 'class="alternatives"' not in reply.text
    examples = set(links(reply, r"select\?name"))
    assert len(examples) == 3
    for address in examples:
        assert 'class="alternatives"' in client.get(address).text


def test_a_result_is_copied_and_quoted_with_its_extras_and_quantity(client):
    reply = client.get(f"{SFK}&extras=torque_arm&quantity=4&top=1")
    added = json.loads(html.unescape(re.search(r"data-add='([^']*)'", reply.text)[1]))
    assert (added["text"], added["quantity"]) == ("SFK 63 P 40 71 B5 H25 B3 + torque arm", 4)
    assert f'data-copy="{added["text"]}"' in reply.text


def test_a_cheaper_gearbox_with_an_extra_is_a_click_away(client):
    reply = client.get("/select?torque=100&speed=35&radial_load=3400&require.series=SFK")
    assert "extras =" not in words(reply)
    [address] = re.findall(r'href="([^"]*)">Search with tapered bearings', reply.text)
    assert "B3 + tapered bearings" in client.get(html.unescape(address)).text


def test_every_gearbox_named_when_nothing_fits_links_on(client):
    reply = client.get("/select?torque=100&speed=35&radial_load=5000&require.series=SFK")
    addresses = links(reply, r"configure\?code=SFK")
    assert len(addresses) >= 4
    assert {client.get(address).status_code for address in addresses} == {200}


def test_printed_figures_are_read_and_the_reading_is_shown(client):
    shown = words(client.get(f"{SFK}&radial_load=1,500+N&motor.speed=1,400+rpm"))
    assert "1,500 N radial; motor at 1,400 rpm" in shown
    assert "Radial load “1,500 N” is read as 1500 N" in shown


@pytest.mark.parametrize("torque", [0.125, 1.125, 12.25, 999.5, 1500, 12345, 1234567])
def test_any_printed_torque_reads_back(torque):
    typed = DutyText({"torque": f"{configurator.format_number(torque)} Nm", "speed": "35"})
    assert configurator.load_duty(read_as_printed(typed)[0].document()).torque == torque


@pytest.mark.parametrize(
    "values",
    [
        {"motor.power": "1,500 kW"},
        {"radial_load": "1,500 kN"},
        {"motor.speed": "1.425 rpm"},
        {"torque": "1,275", "speed": "3,5"},
    ],
)
def test_a_figure_that_stays_in_doubt_is_left_to_be_refused(values):
    assert read_as_printed(DutyText(values)) == (DutyText(values), [])


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("application.linear_speed is missing for a screw", "linear speed is missing for a screw"),
        ("load_class: unknown value 'very_heavy'", "load class: unknown value 'very_heavy'"),
        ("Give run_time or move_time.", "Give run time or time for a move."),
        ("max_inertia_ratio needs motor.inertia", "inertia ratio limit needs motor's inertia"),
        ("With application mass 90 kg, EP 90 fits.", "With mass 90 kg, EP 90 fits."),
    ],
)
def test_messages_use_the_labels_of_the_form(message, shown):
    assert in_words(message, ["application.mass"]) == shown


def test_every_machine_has_a_sketch_of_its_own_keys_and_a_typical_friction(client):
    keys = configurator.duty_schema()["properties"]["application"]["properties"]
    sketches = dict(re.findall(r'(?s)data-sketch="(\w+)"(.*?)</svg>', client.get("/select").text))
    typical = {machine for usual in configurator.usual_values() for machine in usual.machines}
    assert set(sketches) == typical == set(keys["kind"]["enum"])
    for machine, sketch in sketches.items():
        marked = re.findall(r'data-marks="application\.(\w+)"', sketch)
        assert "mass" in marked
        assert all(machine in keys[key].get("x-kinds", [machine]) for key in marked)
