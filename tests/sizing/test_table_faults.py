"""A slip in a user's ratings is named, and never taken for a figure that is not given."""

import pytest

import configurator
from tests.rule_directories import ACME, write_directory

RULES = f"""{ACME}
[data]
ratings = "ratings.csv"
[reference]
service_factors = "factors.csv"
[sizing]
shafts = "coaxial"
on_request = {{ flange = ["F2"] }}
"""
FILES = {
    "rules": RULES,
    "ratings": "size,ratio,rated_torque,peak_torque,efficiency,max_input_speed,self_locking\n"
    "040,5,40,70,0.9,3000,no\n040,7.5,50,90,0.9,3000,no\n"
    "060,7.5,80,95,0.9,3000,no\n060,10,80,96,0.9,3000,no\n",
    "factors": "load_class,hours_per_day,starts_per_hour,service_factor\n"
    "uniform,8,10,1\nmoderate,8,10,1.45\n",
}
# 40 × 1.45 = 58 Nm is too much for size 040; 40 × 1.25 = 50 Nm would not be.
DUTY = {"torque": 40, "speed": 187, "load_class": "moderate"}


def changed(folder, old, new):
    assert sum(old in text for text in FILES.values()) == 1
    return write_directory(folder, **{name: text.replace(old, new) for name, text in FILES.items()})


@pytest.mark.parametrize(
    ("old", "new"),
    [("moderate", "Moderate"), ("rated_torque", "Rated torque [Nm]"), ("_speed", " speed (rpm)")],
)
def test_a_spreadsheets_spelling_changes_nothing(tmp_path, old, new):
    found = configurator.select(DUTY, series="ACME", catalog=changed(tmp_path, old, new))
    assert [a.code for a in found.alternatives] == ["ACME 060 7.5 F1"]
    assert "max_input_speed" in [check.name for check in found.alternatives[0].checks]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("moderate", "medium", "factors.csv, line 3: unknown load class"),
        ("uniform,8,10,1", "moderate,8,10,1", "factors.csv, line 3: gives another factor"),
        ("1.45", "0.145", "factors.csv, line 3: service_factor must be at least 0.5"),
        ("starts_per_hour", "starts", "factors.csv, line 1: the table has no column 'starts_per"),
        ("service_factors =", "factors =", "name it service_factors"),
        ("max_input_speed", "max_imput_speed", "line 1: .* did you mean 'max_input_speed'"),
        ("rated_torque", "rated_torque (lbf ft)", "did you mean 'rated_torque', in Nm"),
        ("rated_torque", "Nominal torque", "did you mean 'rated_torque'"),
        ("efficiency", "eta", "line 1: a series with ratings needs a column 'efficiency'"),
        ("50,90", "500,90", "ratings.csv, line 3: rated_torque 500 is above peak_torque 90"),
        ("96,0.9", "96,90", "ratings.csv, line 5: efficiency must be"),
        ("3000,no\n060,10", "3000,ja\n060,10", "line 4: self_locking must be yes or no"),
        ('"10"]', '"10", "2O"]', "acme.toml, line 8: ratio '2O' is not a positive number"),
        ('["F2"] }', '["FX"] }', "line 28: 'FX' is not a value of field flange"),
        ("coaxial", "coaxal", "line 27: .* did you mean 'coaxial'"),
    ],
)
def test_select_and_the_audit_both_name_a_slip(tmp_path, old, new, cause):
    folder = changed(tmp_path, old, new)
    with pytest.raises(configurator.InputError, match=cause) as error:
        configurator.select(DUTY, series="ACME", catalog=folder)
    findings = configurator.check_catalog(folder).findings
    errors = [f"{f.where}: {f.message}" for f in findings if f.severity == "error"]
    assert errors.count(error.value.causes[0]) == 1


def test_a_load_class_that_the_table_lacks_is_unconfirmed(tmp_path):
    folder = write_directory(tmp_path, **FILES)
    duty = DUTY | {"load_class": "heavy"}
    assert (
        configurator.validate("ACME 060 7.5 F1", duty=duty, catalog=folder).status == "unconfirmed"
    )


def test_a_series_may_have_its_own_ambient_range(tmp_path):
    rules = RULES.replace("[reference]", '[reference]\nown_constants = "air.csv"')
    air = "name,value\nlowest_ambient,-30\nhighest_ambient,70\n"
    folder = write_directory(tmp_path, **FILES | {"rules": rules, "air": air})
    for ambient, status in (70, "valid"), (71, "unconfirmed"):
        duty = DUTY | {"ambient": ambient}
        assert configurator.validate("ACME 060 7.5 F1", duty=duty, catalog=folder).status == status
