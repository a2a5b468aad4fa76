"""The data sheet and its drawings, against the catalogue's figures."""

import html
import io
import re
import subprocess
import sys
from xml.etree import ElementTree

import pdfplumber
import pytest

import configurator

LINE = "SFK 50 P F1S 30 71 B5 H24 B3 + torque arm + motor 0.37 kW 4-pole"
MARKUP = "<b>Łódź</b> & co"


def text_of(line, kind, **more):
    content = configurator.data_sheet(line, kind, **more)
    if kind == "html":
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", content.decode())).split())
    with pdfplumber.open(io.BytesIO(content)) as document:
        return " ".join(" ".join(page.extract_text() for page in document.pages).split())


@pytest.mark.parametrize("kind", ["html", "pdf"])
def test_the_sheet_holds_the_line_its_ratings_and_its_checks(kind):
    text = text_of(LINE, kind, duty={"name": MARKUP, "torque": 200, "speed": 47})
    # TRAMEC SFK/BFK §2.5: 66 Nm and 0.46 kW at 1,400 rpm, which is 1,400 / 30 at the output.
    assert "1,400 46.67 66 0.46 0.71" in text
    for part in (LINE, MARKUP, "does not carry the duty", "Output flange", "TRAMEC SFK/BFK §2.5"):
        assert part in text


@pytest.mark.parametrize("series", configurator.load_catalog().names)
def test_every_series_has_a_sheet(series):
    code = next(iter(configurator.codes(f"series={series}")))
    assert code in text_of(code, "html")
    assert configurator.data_sheet(code, "pdf").startswith(b"%PDF")


@pytest.mark.parametrize(
    ("line", "name", "cause"),
    [
        ("SFK 50 A 30", "a.pdf", "it lacks the motor frame"),
        ("SFK 50 A 30 71 B5 H24 B3 + torque arm", "a.html", "needs version P"),
        (LINE, "a.docx", "html or pdf"),
    ],
)
def test_no_sheet_is_written_for_bad_input(tmp_path, line, name, cause):
    with pytest.raises(configurator.InputError, match=cause):
        configurator.write_data_sheet(line, tmp_path / name)
    assert not list(tmp_path.iterdir())


def drawn(code):
    return {d.title: d for d in configurator.scale_drawings(configurator.show(code).figures)}


def extents(drawing, index):
    """The width and height of one of its polygons."""
    polygon = ElementTree.fromstring(drawing.svg).findall(".//{*}polygon")[index]
    xs, ys = zip(*(map(float, p.split(",")) for p in polygon.get("points").split()), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def test_feet_and_bore_are_to_scale():
    # TRAMEC SFK/BFK §2.8: 9 mm holes at 85 by 96 to 102; a 24 mm bore, 27.3 over its keyway.
    parts = drawn("SFK 50 A 30 71 B5 H24 B3")
    per_mm = extents(parts["Feet"], 0)[0] / 85
    assert [n / per_mm for n in extents(parts["Feet"], 1)] == pytest.approx([9, 12], abs=0.05)
    width, height = extents(parts["Output bore"], 0)
    assert height / width == pytest.approx(27.3 / 24, abs=0.005)


def test_only_what_the_tables_settle_is_drawn():
    assert list(drawn("SFK")) == []
    assert list(drawn("REP 075 2 C 20 AU16 FLT AE12 P03 B5")) == ["Output shaft", "Motor flange"]
    assert list(drawn(LINE)) == ["Output flange", "Output bore", "Motor flange"]


def test_the_command_writes_the_sheet_of_a_gearbox_that_fails_its_duty(tmp_path):
    duty, sheet = tmp_path / "duty.toml", tmp_path / "sheet.html"
    duty.write_text("torque = 200\nspeed = 47\n")
    command = [sys.executable, "-m", "configurator", "show", LINE, "--duty", duty]
    assert subprocess.run([*command, "--report", sheet], capture_output=True).returncode == 1
    assert "does not carry the duty" in sheet.read_text(encoding="utf-8")
    assert b"--duty needs --report" in subprocess.run(command, capture_output=True).stderr
