import shutil

import pytest

import configurator
from tests.rule_directories import write_directory


def errors(folder):
    findings = configurator.check_catalog(folder).findings
    return [(f.check, f"{f.where}: {f.message}") for f in findings if f.severity == "error"]


@pytest.fixture
def toy(root, tmp_path):
    """The example series, and a function that plants an error in it."""
    shutil.copytree(root / "examples/own-catalog", tmp_path / "toy")

    def plant(name, old, new):
        path = tmp_path / "toy" / name
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), "utf-8")
        return path.parent

    return plant


def test_a_directory_is_reported_alone(gearcode, root):
    run = gearcode("catalog", "check", root / "examples/own-catalog", "--format", "json")
    assert (run.status, run.json["series"], run.json["tables"] < 9) == (0, 1, True)
    assert [(f["severity"], f["check"]) for f in run.json["findings"]] == [("note", "unknown")]


def test_the_built_in_catalogue_passes_with_its_misprints_listed(gearcode):
    run = gearcode("catalog", "check", "--format", "json")
    assert run.status == 0
    assert {finding["severity"] for finding in run.json["findings"]} == {"accepted"}
    assert any("182 Nm" in finding["message"] for finding in run.json["findings"])


def test_the_least_directory_passes_with_a_warning_about_sources(tmp_path):
    audit = configurator.check_catalog(write_directory(tmp_path))
    assert audit.status == "pass"
    assert [f.check for f in audit.findings if f.severity == "warning"] == ["source"]


def test_each_planted_error_is_found_and_none_hides_another(toy, gearcode):
    planted = [
        ("motor_plates.csv", "3,MP4", "4,MP4", "reference", "line 7: '4' is not a value"),
        ("motor_plates.csv", "1,MP1,11,50", "1,MP1,11,75", "order", "line 2: pilot_diameter 75"),
        ("ratings.csv", "1;10;24;40;0,96", "1;10;24;40;96", "range", "line 4: efficiency"),
        ("ratings.csv", "2;10;55;95", "2;10;155;95", "order", "line 7: rated_torque 155"),
        ("ratings.csv", "3;10;130;", "3;10;l30;", "number", "line 10: rated_torque: 'l30'"),
        ("ratings.csv", "3;40;150", "3;20;150", "duplicate", "line 12: duplicate of line 11"),
        ("shafts.csv", "1500,Toytown TOY §2", "1500,", "source", "line 5: the row has no source"),
        ("shafts.csv", "2,K25", "2,K20", "duplicate", "line 4: gives other figures"),
        (
            "toy.toml",
            "[data]",
            '[[rule]]\ntable = "gone.csv"\nfields = ["size"]\n[data]',
            "reference",
            "gone.csv",
        ),
    ]
    for name, old, new, _, _ in planted:
        folder = toy(name, old, new)
    found = errors(folder)
    for _, _, _, check, words in [*planted, (0, 0, 0, "unusable", "motor plate MP4")]:
        assert any(kind == check and words in text for kind, text in found), words
    assert gearcode("catalog", "check", folder).status == 1


def test_a_gearbox_without_ratings_is_found(toy):
    folder = toy("ratings.csv", "2;40;62;", "2;40;;")
    assert [text.split(": ")[-1] for _, text in errors(folder)] == ["no rated_torque for TOY 2 40"]


def test_a_power_that_contradicts_the_torque_is_found_and_can_be_accepted(toy):
    folder = toy("toy.toml", "[sizing]", 'powers = "powers.csv"\n[sizing]')
    # 24 Nm × 140 rpm / (9550 × 0.96) = 0.366 kW
    header = "size,ratio,input_speed,rated_torque,efficiency,rated_power,source\n"
    (folder / "powers.csv").write_text(
        f"{header}1,10,1400,24,0.96,0.37,x\n2,10,1400,55,0.96,0.60,x\n"
    )
    ((check, text),) = errors(folder)
    assert check == "power"
    assert "line 3: the torque, speed and efficiency give 0.84 kW, not 0.6 kW" in text

    toy("toy.toml", "[sizing]", '[reference]\nmisprints = "misprints.csv"\n[sizing]')
    (folder / "misprints.csv").write_text("size,check,reason,source\n2,power,Printed so.,x\n")
    audit = configurator.check_catalog(folder)
    assert audit.status == "pass"
    assert any(f.check == "power" and f.message.endswith("Printed so.") for f in audit.findings)


def test_a_missing_directory_is_bad_input(gearcode, tmp_path):
    assert gearcode("catalog", "check", tmp_path / "gone").status == 2
