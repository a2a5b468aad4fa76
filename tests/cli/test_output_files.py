"""What every command that writes a file does to the file that was there."""

import errno
import os
import stat
from pathlib import Path

import pytest

from tests.cli.test_streams import CODE, fill_disk_at, posix_only, run

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PRICES = ["--prices", EXAMPLES / "prices.csv"]
QUOTE = ["quote", EXAMPLES / "order.csv", *PRICES]
WRITERS = {
    "list.csv": ["validate", CODE, "--output"],
    "list.xlsx": ["validate", CODE, "--output"],
    "offer.xlsx": [*QUOTE, "--output"],
    "data.html": ["show", CODE, "--report"],
    "sizing.html": ["select", "--torque", "120", "--speed", "35", "--report"],
}
every_writer = pytest.mark.parametrize("name", WRITERS)


@posix_only
@every_writer
def test_a_link_is_written_through_and_its_file_keeps_its_mode(gearcode, tmp_path, name):
    real, link = tmp_path / "real", tmp_path / name
    real.write_bytes(b"old")
    real.chmod(0o640)
    link.symlink_to("real")
    gearcode(*WRITERS[name], link)
    assert link.is_symlink()
    assert real.read_bytes() != b"old"
    assert stat.S_IMODE(real.stat().st_mode) == 0o640
    assert set(tmp_path.iterdir()) == {real, link}


@posix_only
def test_a_new_file_follows_the_umask(tmp_path):
    run("validate", CODE, "--output", tmp_path / "new.csv", umask=0o027)
    assert stat.S_IMODE((tmp_path / "new.csv").stat().st_mode) == 0o640


@pytest.mark.parametrize(
    ("name", "command"),
    [("a.csv", ["validate", "--file", "-"]), ("a.html", ["quote", "-", *PRICES])],
)
def test_the_file_that_is_standard_input_is_kept(tmp_path, name, command):
    path = tmp_path / name
    path.write_text(CODE)
    with path.open() as file:
        done = run(*command, "--output", path, stdin=file)
    assert (done.returncode, path.read_text()) == (2, CODE)
    assert b"this is an input" in done.stderr


@every_writer
def test_a_file_that_is_open_in_excel_says_so(gearcode, tmp_path, monkeypatch, name):
    def as_on_windows(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    path = tmp_path / name
    path.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", as_on_windows)
    done = gearcode(*WRITERS[name], path)
    assert (done.status, path.read_bytes(), list(tmp_path.iterdir())) == (2, b"old", [path])
    assert "open in Excel" in done.err


def test_a_read_only_file_is_kept(gearcode, tmp_path, monkeypatch):
    path = tmp_path / "list.xlsx"
    path.write_bytes(b"old")
    access = os.access  # an administrator may write to any file
    monkeypatch.setattr(
        os, "access", lambda p, mode: (p, mode) != (path, os.W_OK) and access(p, mode)
    )
    done = gearcode("validate", CODE, "--output", path)
    assert (done.status, path.read_bytes()) == (2, b"old")
    assert "read-only" in done.err


@posix_only
@pytest.mark.parametrize(
    ("name", "room"), [("list.xlsx", 100), ("list.xlsx", 3_000), ("offer.xlsx", 100)]
)
def test_a_full_disk_gets_a_plain_message(tmp_path, name, room):
    path = tmp_path / name
    path.write_bytes(b"old")
    done = run(*WRITERS[name], path, preexec_fn=lambda: fill_disk_at(room))
    assert (done.returncode, path.read_bytes(), list(tmp_path.iterdir())) == (2, b"old", [path])
    (message,) = done.stderr.decode().splitlines()
    assert "cannot be written" in message
    assert message.endswith("(File too large)")


@posix_only
@pytest.mark.parametrize("name", ["list.csv", "list.xlsx"])
def test_an_argument_that_is_no_text_can_be_written(tmp_path, name):
    done = run("validate", os.fsdecode(b"REP \xff"), "--output", tmp_path / name)
    assert (done.returncode, (tmp_path / name).exists()) == (1, True)


@pytest.mark.parametrize(
    ("customer", "name", "warned"),
    [("中村 Ltd", "a.pdf", True), ("Müller Ωμέγα", "a.pdf", False), ("中村 Ltd", "a.html", False)],
)
def test_quote_warns_of_what_the_font_lacks(gearcode, tmp_path, customer, name, warned):
    words = gearcode(*QUOTE, "--customer", customer, "--output", tmp_path / name).words
    assert ("font lacks" in words) is warned
    assert ("lacks 中, 村; each is spelt out, as in [U+4E2D]" in words) is warned


def test_a_huge_cell_does_not_swell_the_quotation(gearcode, tmp_path):
    order, offer, huge = tmp_path / "order.csv", tmp_path / "offer.html", "word " * 40_000
    order.write_text(f"code,qty,note\n{huge},2,\n{CODE},3,{huge}\n")
    done = gearcode("quote", order, *PRICES, "--output", offer)
    assert "Lines quoted: 1 of 2" in done.out
    assert len(done.out) + offer.stat().st_size < len(huge) / 4


def test_a_cell_too_long_for_excel_says_that_it_is_cut(gearcode, tmp_path):
    import openpyxl

    order, output = tmp_path / "order.csv", tmp_path / "checked.xlsx"
    order.write_text(f"Code;Qty;Note\nSFK 50 A 30 71 B5 H24 B3;1;{'n' * 40_000}")
    gearcode("validate", "--file", order, "--output", output)
    assert openpyxl.load_workbook(output).active["C2"].value.endswith("40,000 characters)")


def test_printed_csv_marks_a_row_that_is_asked_about(gearcode, tmp_path):
    order = tmp_path / "order.csv"
    order.write_text("Code;Qty;Status\nSFK 50 A 30 71 B5 H24 B3;1;cancelled")
    assert "On hold" in gearcode("validate", "--file", order, "--format", "csv").out
