import re
from html.parser import HTMLParser

import pytest

import configurator

EXAMPLES = ["conveyor", "servo-cycle", "rack-axis", "overloaded"]
MARKUP = '</title><script>alert(1)</script><img src="x">&amp;{{ 7 * 7 }}'


class Sheet(HTMLParser):
    def __init__(self, duty, **options):
        super().__init__()
        self.tags, self._texts = [], []
        self.selection = configurator.select(duty, **options)
        self.source = configurator.calculation_sheet(self.selection)
        self.feed(self.source)
        self.text = " ".join(" ".join(self._texts).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self._texts.append(data)


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_needs_no_other_file_and_shows_every_check_and_note(root, name):
    sheet = Sheet(root / f"examples/{name}.toml")
    links = [v for _, keys in sheet.tags for k, v in keys.items() if k.endswith(("src", "href"))]
    assert links == ["data:,"]
    assert not re.search(r"url\(|@import|<script", sheet.source)
    expected = [*sheet.selection.duty.working]
    for best in sheet.selection.alternatives[:1]:
        expected += [best.code, *best.notes]
        expected += [text for check in best.checks for text in (check.formula, check.source)]
    for blocker in sheet.selection.blockers:
        expected += [check.formula for check in blocker.checks] or [blocker.message]
    assert len(expected) > 5
    assert [text for text in expected if text not in sheet.text] == []


def test_users_text_stays_text():
    motors = configurator.FileContent("m.csv", b"motor,speed\n<b>M</b>,1400\n")
    keys = {"name": MARKUP, "torque": 80, "speed": 35, "motor": {"name": "<b>M</b>"}}
    sheet = Sheet(configurator.load_duty(keys, motors=motors))
    assert not {"script", "img", "b"} & {tag for tag, _ in sheet.tags}
    assert MARKUP in sheet.text
    assert "<b>M</b>" in sheet.text


def test_figures_margins_and_assumptions(root):
    # 80 Nm × 1.3 against the 150 Nm of size 63 leaves 30.7 %.
    text = Sheet(root / "examples/conveyor.toml").text
    assert "104 Nm 150 Nm 30 % pass" in text
    assert "ambient * 30 °C" in text
    assert "hours per day 8 h" in text
    assert "friction * 0 efficiency * 1" in Sheet(root / "examples/rack-axis.toml").text


def test_the_plot_is_to_scale():
    cycle = [
        {"time": 1, "torque": 30, "speed": [0, 50]},
        {"time": 2, "torque": -5, "speed": 50},
        {"time": 3, "torque": 0, "speed": 0},
    ]
    speed, torque = (k["points"] for tag, k in Sheet({"cycle": cycle}).tags if tag == "polygon")
    # 100 units a second; 70 units from the highest to the lowest value.
    assert speed == "0,70 0,70 100,0 100,0 300,0 300,70 600,70 600,70"
    assert torque == "0,60 0,0 100,0 100,70 300,70 300,60 600,60 600,60"


def test_an_unconfirmed_choice_says_so_at_the_top():
    hot = {"torque": 20, "speed": 35, "ambient": 45}
    assert "Unconfirmed: get the maker's word" in Sheet(hot, include_unconfirmed=True).text
    assert "No gearbox is confirmed for this duty" in Sheet(hot, series="SFK").text


def test_the_command_writes_the_sheet_but_never_over_the_duty(gearcode, tmp_path):
    duty, keys = tmp_path / "duty.toml", "torque = 80\nspeed = 35\n"
    duty.write_text(keys)
    assert gearcode("select", duty, "--report", tmp_path / "sheet.html").status == 0
    assert (tmp_path / "sheet.html").read_text("utf-8").startswith("<!doctype html>")
    assert gearcode("select", duty, "--report", duty).status == 2
    assert duty.read_text() == keys


def test_the_chart_has_the_steps_at_their_speeds_and_torques():
    duty = {
        "cycle": [{"time": 1, "torque": 20, "speed": 100}, {"time": 3, "torque": 0, "speed": 0}]
    }
    duty |= {"motor": {"max_speed": 4000, "rated_speed": 3000, "rated_torque": 1, "peak_torque": 2}}
    found = configurator.select(duty | {"require": {"series": "REP", "ratio": "20"}})
    chart = configurator.operating_chart(found.alternatives[0])
    assert chart in configurator.calculation_sheet(found)
    # The axes run to 250 rpm over 400 units, and to 80 Nm over 200.
    assert 'cx="160.0" cy="150.0"' in chart
    # 2 Nm × 20 × 0.93 = 37.2 Nm up to 150 rpm, and three quarters of that at 200 rpm.
    assert "L240.0 107.0" in chart and "L320.0 130.2" in chart
    assert "Gearbox, peak: 70 Nm" in chart
