import tomllib
from urllib.parse import parse_qsl

import pytest

import configurator
from configurator.web.pages.duty_form.layout import duty_form
from configurator.web.pages.duty_text import read_duty_text
from tests.web.servers import EXAMPLES


def read(query):
    return read_duty_text(parse_qsl(query, keep_blank_values=True))


def test_an_address_gives_the_duty_of_the_file_with_the_same_keys():
    address = read(
        "name=Indexing+axis&radial_load=600&max_backlash=10&motor.max_speed=3000"
        "&motor.rated_torque=2.4&motor.peak_torque=4.5&motor.shaft_diameter=14"
        "&motor.shaft_length=30&motor.pilot_diameter=50&motor.bolt_circle=70"
        "&cycle.time=0.2&cycle.torque=55&cycle.speed=0&cycle.end_speed=115"
        "&cycle.time=1&cycle.torque=25&cycle.speed=115&cycle.end_speed="
        "&cycle.time=0.2&cycle.torque=-5&cycle.speed=115&cycle.end_speed=0"
        "&cycle.time=3&cycle.torque=0&cycle.speed=0&cycle.end_speed="
    )
    file = tomllib.loads((EXAMPLES / "servo-cycle.toml").read_text("utf-8"))
    assert configurator.load_duty(address.document()) == configurator.load_duty(file)
    assert read_duty_text(address.query()) == address


def test_only_the_chosen_motion_counts_and_blanks_do_not():
    duty = read("motion=application&torque=80&cycle.time=1&application.mass=5&ambient=+")
    assert duty.document() == {"application": {"mass": "5"}}


def test_a_list_may_repeat_or_be_separated_and_keeps_decimal_commas():
    duty = read("require.series=EP&require.series=REP&require.ratio=7,5;+10,+15")
    assert duty.document()["require"] == {"series": ["EP", "REP"], "ratio": ["7,5", "10", "15"]}


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("torque=1&torque=2", "torque: given twice"),
        ("motor=big&motor.power=1", "motor: given both"),
        ("motor.power=1&motor=big", "motor: given both"),
        ("cycle.time=1&cycle.time=2&cycle.torque=5", "once for every step"),
        ("cycle.time=1&cycle.tork=5", "a step has only"),
        ("&".join(["cycle.time=1"] * 101), "limit of 100 steps"),
        ("motion=fast", "motion: use steady"),
    ],
    ids=range(7),
)
def test_an_unclear_address_is_refused(query, cause):
    with pytest.raises(configurator.InputError, match=cause):
        read(query).document()


def test_a_change_keeps_the_users_units_and_can_be_read_back():
    duty = read("torque=40+lbf+ft&speed=35&require.series=SFK&self_locking=yes")
    changed = duty.changed({"speed": 1.125, "require.series": None, "self_locking": False})
    assert changed.values["torque"] == "40 lbf ft"
    loaded = configurator.load_duty(changed.document())
    assert (loaded.speed, loaded.require, loaded.self_locking) == (1.125, {}, False)


def test_a_changed_cycle_replaces_the_steps():
    steps = [{"time": 2.0, "torque": 4.125, "speed": [0.0, 50.0]}]
    changed = read("cycle.time=2&cycle.torque=9&cycle.speed=5").changed({"cycle": steps})
    assert configurator.load_duty(changed.document()).cycle == (configurator.Step(2, 4.125, 0, 50),)


def test_the_form_loses_nothing_of_an_address():
    duty = read("torque=80&load_class=Heavy&require.mounting=V5&tork=3&motor.brake=true")
    controls = {c.key: c for section in duty_form(duty).sections.values() for c in section}
    assert {key: controls[key].value for key in duty.values} == duty.values
    assert "Heavy" in controls["load_class"].choices
    assert "true" in controls["motor.brake"].choices
