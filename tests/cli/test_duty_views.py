"""At 80 columns every line fits and every code stays whole, the longest ones too."""

import pytest

LONG = """
name = "The rake of the second settling tank, at the far end of the north yard"
quantity = 1200
torque = 60
speed = 0.14

[require]
output_flange = "F1S"
limiter = "LD"
second_input = "SeA1"
motor_flange = "B14"
"""


@pytest.mark.parametrize(
    "arguments",
    [
        ["select", "long.toml"],
        ["select", "long.toml", "--checks", "--top", "2", "--include-unconfirmed"],
        ["select", "long.toml", "--prices", "prices.csv"],
        ["standardise", "long.toml", "--prices", "prices.csv"],
        ["replace", "SCFK 40/63 P F1S 10000 56 B5 H25 LD SeA1 a B3", "--include-unconfirmed"],
        ["replace", "HTA 16 1 T 10 HW2 AU15 FLQ AE19 Q101 B5", "--checks", "--input-speed", "900"],
    ],
    ids=" ".join,
)
def test_lines_fit_and_codes_stay_whole(gearcode, tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "long.toml").write_text(LONG)
    (tmp_path / "prices.csv").write_text("code,price,currency\nSCFK,1234567.89,EUR\n")
    data, out = gearcode(*arguments, "--format", "json").json, gearcode(*arguments).out
    codes = [entry["code"] for entry in data.get("alternatives") or data["assignments"]]
    assert max(map(len, codes)) >= 38
    assert [code for code in codes if code not in out] == []
    assert [line for line in out.splitlines() if len(line) > 80] == []
