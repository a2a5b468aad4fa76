"""Every rating in the tables of a user's series is checked. The series is fictional."""

import math

import pytest

import configurator
from tests.rule_directories import write_directory

RULES = """\
series = "ACME"
template = "ACME {size} {ratio}"

[[field]]
name = "size"
table = "ratios.csv"

[[field]]
name = "ratio"
table = "ratios.csv"

[data]
ratings = "ratios.csv"
"""
BY_SPEED = (
    "size,ratio,input_speed,rated_torque,efficiency\n"
    "A,10,2800,60,0.9\nA,10,700,100,0.7\nA,10,1400,80,0.8\n"
)
PAUSED = [{"torque": 50, "speed": 140, "time": 10}, {"torque": 0, "speed": 0, "time": 30}]


def one_row(**figures):
    row = {"size": "A", "ratio": 10, "rated_torque": 100, "efficiency": 0.8, **figures}
    return f"{','.join(row)}\n{','.join(map(str, row.values()))}\n"


@pytest.fixture
def checks(tmp_path):
    def of(table, motor_speed=1400, **duty):
        catalog = configurator.load_catalog(write_directory(tmp_path, RULES, ratios=table))
        steady = {} if "cycle" in duty else {"torque": 50, "speed": motor_speed / 10}
        duty = {**steady, "motor": {"speed": motor_speed}, **duty}
        verdict = configurator.validate("ACME A 10", duty=duty, catalog=catalog)
        return {check.name: check for check in verdict.checks}

    return of


@pytest.mark.parametrize(
    ("speed", "torque", "status"),
    [
        (500, 100, "pass"),
        (1400, 80, "pass"),
        (1400 * math.sqrt(2), 70, "pass"),
        (2800, 60, "pass"),
        (3000, 60, "unconfirmed"),
    ],
)
def test_a_row_holds_at_its_input_speed(checks, speed, torque, status):
    found = checks(BY_SPEED, speed)
    assert found["rated_torque"].allowed == pytest.approx(torque)
    assert found["rating_speed"].status == status


def test_a_blank_rating_at_a_speed_is_unknown(checks):
    assert checks(BY_SPEED.replace("60", ""), 2800)["rating_speed"].status == "unconfirmed"


@pytest.mark.parametrize(("rated", "status"), [(1400, "pass"), (1399, "fail"), ("", "unconfirmed")])
def test_rated_input_speed(checks, rated, status):
    assert checks(one_row(rated_input_speed=rated))["mean_input_speed"].status == status


def test_rated_input_speed_is_for_continuous_duty(checks):
    assert "mean_input_speed" not in checks(one_row(rated_input_speed=1000), cycle=PAUSED)


# 50 Nm × 140 rpm / 9550 / 0.8 = 0.916 kW, and a quarter of that with the pauses.
@pytest.mark.parametrize(
    ("rated", "duty", "status"),
    [
        (0.92, {}, "pass"),
        (0.91, {}, "fail"),
        ("", {}, "unconfirmed"),
        (0.24, {"cycle": PAUSED}, "pass"),
        (0.22, {"cycle": PAUSED}, "fail"),
    ],
)
def test_thermal_power(checks, rated, duty, status):
    assert checks(one_row(thermal_power=rated), **duty)["thermal_power"].status == status


def test_thermal_power_keeps_its_loss_at_another_speed(checks):
    table = (
        "size,ratio,input_speed,rated_torque,efficiency,thermal_power\n"
        "A,10,700,100,0.7,\nA,10,1400,80,0.8,0.9\n"
    )
    assert checks(table, 700)["thermal_power"].allowed == pytest.approx(0.9 * 0.2 / 0.3)


@pytest.mark.parametrize(
    ("static", "stated", "status"),
    [
        (0.4, "", "pass"),
        (0.5, "", "unconfirmed"),
        (0.6, "", "fail"),
        ("", "", "unconfirmed"),
        (0.4, "no", "fail"),
        (0.6, "yes", "unconfirmed"),
    ],
)
def test_self_locking(checks, static, stated, status):
    table = one_row(static_efficiency=static, self_locking=stated)
    assert checks(table, self_locking=True)["self_locking"].status == status


def test_the_exact_ratio_gives_the_speed(tmp_path):
    table = "size,ratio,exact_ratio,rated_torque,efficiency\nA,10,10,100,0.8\nB,10,11.2,100,0.8\n"
    catalog = configurator.load_catalog(write_directory(tmp_path, RULES, ratios=table))
    duty = {"torque": 50, "speed": 125, "speed_tolerance": 1, "motor": {"speed": 1400}}
    (found,) = configurator.select(duty, series="ACME", catalog=catalog).alternatives
    assert (found.code, found.output_speed) == ("ACME B 10", pytest.approx(125))


def test_a_mass_on_every_speed_counts_once(tmp_path):
    header, *rows = BY_SPEED.splitlines()
    table = "\n".join([f"{header},mass", *(f"{row},4" for row in rows)])
    catalog = configurator.load_catalog(write_directory(tmp_path, RULES, ratios=table))
    duty = {"torque": 50, "speed": 140}
    (found,) = configurator.select(duty, series="ACME", catalog=catalog).alternatives
    assert found.cost == 4


def audited(folder, table, severity):
    findings = configurator.check_catalog(write_directory(folder, RULES, ratios=table)).findings
    return [f.message for f in findings if f.severity == severity and f.check != "source"]


def test_the_audit_names_what_is_shown_and_not_checked(tmp_path):
    assert audited(tmp_path, one_row(noise=60, thermal_pwr=1, exact_ratio=10.1), "warning") == [
        "column 'noise' is shown and not checked against a duty",
        "column 'thermal_pwr' is shown and not checked against a duty; did you mean "
        "'thermal_power'?",
    ]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (BY_SPEED + "A,10,1400.0,81,0.8\n", "gives other figures"),
        (BY_SPEED + "A,10,,81,0.8\n", "input_speed is empty"),
        (one_row(power=1) + "A,10,90,0.8,2\n", "gives other figures"),
        (one_row(min_shaft_length="long"), "min_shaft_length"),
        (one_row(exact_ratio=0), "exact_ratio must be above 0"),
    ],
)
def test_the_audit_refuses_what_sizing_could_not_read(tmp_path, table, cause):
    (error,) = audited(tmp_path, table, "error")
    assert cause in error


def own(tmp_path, table, rules=RULES):
    return write_directory(tmp_path, rules, ratios=table)


def verdict_of(directory, **motor):
    duty = {"torque": 20, "speed": 140, "motor": {"max_speed": 3000, **motor}}
    catalog = configurator.load_catalog(directory)
    return configurator.validate("ACME A 10", duty=duty, catalog=catalog)


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("thermal_power (W)", 400, "'thermal_power', in kW"),
        ("rated_input_speed [1/min]", 400, "'rated_input_speed', in rpm"),
        ("input_speed (rad/s)", 150, "'input_speed', in rpm"),
        ("input_radial_load_kN", 1, "'input_radial_load', in N"),
        ("exact_ratio", 100, "too far from ratio 10"),
        ("exact_ratio", 1.03, "too far from ratio 10"),
    ],
)
def test_another_unit_or_a_wild_exact_ratio_is_refused(tmp_path, column, value, cause):
    directory = own(tmp_path, one_row(**{column: value}))
    assert configurator.check_catalog(directory).status == "fail"
    with pytest.raises(configurator.InputError, match=cause):
        verdict_of(directory)


def test_an_empty_exact_ratio_is_told(tmp_path):
    table = one_row(exact_ratio="") + "B,10,200,0.8,10.33\n"
    assert any("nominal ratio 10" in text for text in verdict_of(own(tmp_path, table)).warnings)


@pytest.mark.parametrize(
    ("minutes", "run", "checked"), [(10, 5, False), (35, 19, False), (36, 5, True), (30, 20, True)]
)
def test_stated_rests_make_a_duty_intermittent(checks, minutes, run, checked):
    found = checks(one_row(rated_input_speed=1000), minutes_per_hour=minutes, longest_run=run)
    assert ("mean_input_speed" in found) == checked


def test_both_overloads_are_told(tmp_path):
    # 15 and 30 Nm × 10 × 0.8
    verdict = verdict_of(own(tmp_path, one_row(peak_torque=160)), rated_torque=15, peak_torque=30)
    told = " ".join(verdict.warnings)
    assert "120 Nm at the output at its rating, more than the gearbox's rated 100 Nm" in told
    assert "240 Nm at the output at its peak, more than the gearbox's peak rating of 160" in told


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({"static_efficiency": 0.9}, "0.9 is above efficiency 0.8"),
        ({"efficiency": ""}, "efficiency is empty"),
        ({}, "'85' is no IEC frame"),
    ],
)
def test_doubtful_figures_get_a_warning(tmp_path, figures, words):
    rules = RULES.replace("{ratio}", "{ratio} {motor_frame}")
    rules += '[[field]]\nname = "motor_frame"\nvalues = ["80", "85"]\n'
    findings = configurator.check_catalog(own(tmp_path, one_row(**figures), rules)).findings
    assert [found.severity for found in findings if words in found.message] == ["warning"]
