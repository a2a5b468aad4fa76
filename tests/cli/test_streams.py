"""Output in a Windows code page, to a terminal, and into a pipe that nobody reads."""

import csv
import io
import json
import os
import subprocess
import sys

import pytest

CODE = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
WRONG = "REP 075 2 C 21 AU16 FLT AE12 P03 B5"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and terminals")


def run(*arguments, encoding="utf-8", **streams):
    return subprocess.run(
        [sys.executable, "-m", "configurator", *map(str, arguments)],
        env={**os.environ, "PYTHONIOENCODING": encoding, "PYTHONUNBUFFERED": ""},
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_text_falls_back_to_ascii_marks(encoding):
    shown = run("validate", WRONG, encoding=encoding).stdout.decode(encoding)
    assert "  x " in shown
    assert "21 -> 20" in shown
    assert "\\" not in shown


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_csv_and_json_are_utf_8_in_any_code_page(encoding):
    text = "Größe 中 ✗"
    table = run("validate", text, "--format", "csv", encoding=encoding).stdout.decode()
    assert text in list(csv.reader(io.StringIO(table)))[1]
    data = run("validate", text, "--format", "json", encoding=encoding).stdout.decode()
    assert json.loads(data)["results"][0]["input"] == text


def test_csv_passes_no_escape_sequence_on(gearcode):
    table = gearcode("validate", "REP \x1b[2J\x9b\x07", "--format", "csv").out
    assert "REP \\x1b[2J\\x9b\\x07" in table
    assert table.replace("\n", "").isprintable()


@posix_only
def test_csv_on_a_terminal_cannot_turn_its_line_around():
    screen, child = os.openpty()
    run("validate", "--no-suggest", "REP \x1b[2J\u202e", "--format", "csv", stdout=child)
    shown = os.read(screen, 10_000).decode()
    os.close(screen)
    os.close(child)
    assert "REP \\x1b[2J\\u202e" in shown


@posix_only
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["validate", CODE], 0),
        (["validate", WRONG], 1),
        (["validate", WRONG, "--format", "csv"], 1),
        (["codes", "REP", "--format", "json"], 0),
        (["codes", "REP 075 2 C 100", "--format", "csv"], 1),
        (["codes", "REP 075 2 C 100", "--count"], 1),
        (["validate", "--file", "missing.csv"], 2),
    ],
)
def test_a_closed_pipe_keeps_the_status_of_the_answer(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    assert run(*arguments, stdout=writer, stderr=writer).returncode == status
    os.close(writer)


@posix_only
def test_output_to_a_full_disk_is_an_error(tmp_path):
    with (tmp_path / "out").open("wb") as file:
        done = run("validate", CODE, stdout=file, preexec_fn=lambda: fill_disk_at(10))
    assert done.returncode == 2
    assert done.stderr == b"error: the output cannot be written (File too large)\n"


def fill_disk_at(size):
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.skipif(os.name != "posix", reason="it closes a descriptor")
def test_a_closed_output_keeps_the_status():
    command = [sys.executable, "-m", "configurator", "validate", "SFK 50 A 30 71 B5 H24 B3"]
    done = subprocess.run(
        command, stderr=subprocess.PIPE, preexec_fn=lambda: os.close(1), check=False
    )
    assert (done.returncode, done.stderr) == (0, b"")
