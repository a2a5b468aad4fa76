import json

import pytest

import configurator


def test_a_status_equals_prints_and_serialises_as_its_text():
    verdict = configurator.validate("REP 075 2 C 100 AU16 FLT AE12 P03 B5")
    assert verdict.status == "invalid"
    assert f"{verdict.status} {[verdict.status]}" == "invalid ['invalid']"
    assert json.dumps(verdict.problems[0].status) == '"fail"'
    assert type(configurator.to_json(verdict)["status"]) is str


@pytest.mark.parametrize(
    ("margin", "shown"), [(0.299, 29), (1 - 70 / 100, 30), (0.29, 29), (-0.004, -1), (-0.07, -7)]
)
def test_a_margin_is_never_shown_larger_than_it_is(margin, shown):
    assert configurator.Check("", "pass", 1, 1, "", "", "", margin).percent_spare == shown
