"""Another maker's code is recognised, stays invalid, and is compared with ours."""

import subprocess
import sys

import pytest

import configurator
from tests.files.books import text_file


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 x NMRV063 1:25", ("Motovario", "NMRV", "063", 25)),
        ("Schneckengetriebe nmrv 40 i=7,5", ("Motovario", "NMRV", "040", 7.5)),
        ("NMRV-P075 20", ("Motovario", "NMRV-P", "075", 20)),
        ("VF 44 A 46 P63 B14", ("Bonfiglioli", "VF", "44", 46)),
        ("PLE080-010-SSSA3AE-Z14/30/50/70/B5/M4", ("Neugart", "PLE", "080", 10)),
        ("Lenze GST04-2M", ("Lenze", None, None, None)),
    ],
)
def test_whose_code_it_is(text, expected):
    verdict = configurator.validate(text)
    found = verdict.other_maker
    assert (found.maker, found.series, found.size, found.ratio) == expected
    assert (verdict.status, verdict.code, verdict.suggestions) == ("invalid", None, ())


@pytest.mark.parametrize(
    "text", ["SFK 50 A 30 71 B5 H24 B3 instead of NMRV 050", "spanner SW 13", "motor 370 W 71 B5"]
)
def test_what_is_no_foreign_code(text):
    assert configurator.validate(text).other_maker is None


def test_the_nearest_equivalent_is_valid_and_says_how_it_falls_short():
    nearest, stronger = configurator.validate("NMRV 050 i=30 71 B5").equivalents
    fields = configurator.validate(nearest.code).fields
    assert (fields["size"], fields["ratio"], fields["motor_frame"]) == ("50", "30", "71")
    assert "66 Nm against 88 Nm" in nearest.remark
    assert (nearest.meets_ratings, stronger.meets_ratings) == (False, True)
    assert configurator.validate(stronger.code).status == "valid"


def test_a_motor_that_the_code_does_not_tell_is_left_open():
    nearest = configurator.validate("NMRV 050 i=30").equivalents[0]
    assert "motor_frame" in configurator.validate(nearest.code).missing


def test_its_line_stays_unpriced():
    order = configurator.read_order(text_file("Article;Qty\nSW 063 i=30;2\nPEII 090-010;1"))
    checked = configurator.check_order(order, prices=text_file("code;price\nBFK;1\nSFK;1"))
    assert [line.verdict.other_maker.series for line in checked.results] == ["SW", "PEII"]
    assert (checked.total, checked.partial) == (0, True)


def test_what_meets_every_rating_comes_before_the_same_size_that_falls_short():
    found = configurator.replace("NMRV 050 i=30").alternatives
    statuses = [alternative.status for alternative in found]
    assert statuses == sorted(statuses, reverse=True)
    assert set(statuses) == {"valid", "unconfirmed"}
    torques = [next(c for c in a.checks if c.name == "rated_torque") for a in found]
    assert all(check.required == 88 for check in torques)
    assert (found[-1].fields["size"], torques[-1].allowed) == ("50", 66)
    assert not any(alternative.drop_in for alternative in found)


@pytest.mark.parametrize(("power", "status"), [(0.37, "valid"), (0.55, "unconfirmed")])
def test_the_motors_torque_decides(power, status):
    # 9550 × 0.37 / 1400 × 30 × 0.71 = 54 Nm, and 80 Nm with 0.55 kW; size 50 is rated 66.
    by_flag = configurator.replace("NMRV 050 i=30", motor_power=power, series="SFK", top=None)
    in_line = configurator.replace(f"NMRV 050 i=30 {power} kW", series="SFK", top=None)
    for found in (by_flag, in_line):
        (own_size,) = (a for a in found.alternatives if a.fields["size"] == "50")
        check = next(check for check in own_size.checks if check.name == "motor_torque")
        assert own_size.status == status
        assert check.required == pytest.approx(9550 * power / 1400 * 30 * 0.71)


def test_without_ratings_the_centre_distance_decides():
    found = configurator.replace("VF 49 F1 28 P71 B14")
    assert {(a.fields["size"], a.status) for a in found.alternatives} == {("50", "unconfirmed")}
    assert "ratings were not compared" in found.warnings[0]


def test_equal_feet_are_found():
    found = configurator.replace("SW 063 PA i=30", series="BFK", top=None)
    (own_size,) = (a for a in found.alternatives if a.fields["size"] == "63")
    same = {fixing.name: fixing.original for fixing in own_size.fixings if fixing.same}
    assert (same["foot_pitch_along"], same["foot_height"]) == ((95,), (100,))


@pytest.mark.parametrize(
    ("text", "lack"), [("NMRV 050", "ratio"), ("NMRV 090 i=30", "not 090"), ("SEW WA20", "select")]
)
def test_what_cannot_be_compared_says_why(text, lack):
    found = configurator.replace(text)
    assert not found.alternatives
    assert lack in found.blockers[-1].message


def test_a_users_series_takes_the_place_of_a_known_one(tmp_path):
    field = '[[field]]\nname = "size"\nvalues = ["050"]'
    (tmp_path / "n.toml").write_text(f'series = "NMRV"\ntemplate = "NMRV {{size}}"\n{field}')
    assert configurator.validate("NMRV 050", catalog=tmp_path).status == "valid"
    assert configurator.validate("NMRV 063", catalog=tmp_path).other_maker is None
    assert "NMRV" not in configurator.load_catalog().names


def test_one_of_our_codes_opens_no_file_of_another_maker():
    script = (
        "import sys, configurator\n"
        "sys.addaudithook(lambda event, args: event == 'open' and print(args[0]))\n"
        "configurator.validate(['sfk 50 a 30 71b5 h24 b3', 'SFK 50 A 33 71 B5 H24 B3'])"
    )
    opened = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "worm" in opened
    assert not any(word in opened for word in ("other_makers", "motovario", "neugart"))


def test_an_output_flange_is_kept_and_a_strange_figure_is_no_frame():
    verdict = configurator.validate("NMRV 050 FA 30 125")
    assert "output_flange" in configurator.validate(verdict.equivalents[0].code).fields
    assert "'125'" in verdict.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "NMRV 030/040 i=300",
        "PC071+NMRV063 i=150",
        "VF/W 44/75 U 400",
        "NMRV050 i=30 + NMRV063 i=50",
        "NMRV 050 25 rpm",
        "NMRV 050 40 Nm",
    ],
)
def test_two_gearboxes_or_a_measure_are_not_read_as_a_ratio(text):
    (line,) = configurator.check_order([text]).results
    verdict = line.verdict
    assert line.quantity == 1
    assert (verdict.other_maker.ratio, verdict.equivalents) == (None, ())


def test_a_flange_without_dimensions_is_kept():
    nearest = configurator.validate("VF 49 F1 28 P71 B14").equivalents[0]
    assert "output_flange" in configurator.validate(nearest.code).fields


def test_two_powers_are_both_named():
    found = configurator.replace("NMRV 050 i=30 0.75 kW", motor_power=0.18)
    assert "0.75 kW; 0.18 kW is taken" in found.warnings[0]


def test_a_lone_number_is_no_figure_of_the_motor():
    verdict = configurator.validate("PLE 80/90 i=20")
    assert "shaft" not in verdict.problems[0].message
    assert "'90'" in verdict.notes[0]


@pytest.mark.parametrize("text", ["NMRV 063 30 PAM 200/19", "NMRV 063 i=30 80B5"])
def test_the_motor_as_people_write_it(text):
    assert " 80 B5 " in configurator.validate(text).equivalents[0].code


def test_an_equivalent_takes_a_motor_that_the_original_takes():
    found = configurator.replace("NMRV 063 i=30", top=None).alternatives
    assert {a.fields["motor_frame"].removeprefix("IEC") for a in found} <= {"71", "80", "90"}


@pytest.mark.parametrize("text", ["W 63 U P80 B5", "W 75 U P100 B5", "PLE040 2-stage"])
def test_a_frame_or_a_count_of_stages_is_no_ratio(text):
    assert configurator.validate(text).other_maker.ratio is None


def test_a_lower_top_speed_is_named():
    remark = configurator.validate("PLE060-010").equivalents[0].remark
    assert "rpm, not 13,000" in remark


def test_an_equivalent_takes_the_lines_extra():
    verdict = configurator.validate("NMRV 063 i=40 71B5 + torque arm")
    line = verdict.with_additions(verdict.equivalents[0].code)
    assert (configurator.validate(line).status, line.endswith("torque arm")) == ("valid", True)
