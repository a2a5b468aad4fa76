"""What only a real process shows: imports, pipes and the terminal."""

import os
import subprocess
import sys
from importlib.metadata import requires

import pytest

import configurator

GEARCODE = [sys.executable, "-m", "configurator"]
CODE = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "configurator", *arguments]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    return {line.split("|")[-1].strip().split(".")[0] for line in run.stderr.splitlines()}


def test_validating_a_clean_code_imports_nothing_heavy():
    modules = imported_by("validate", CODE)
    assert "typer" in modules
    assert modules.isdisjoint({"ortools", "constraint", "pint", "fastapi", "jinja2"})
    # From 0.29 typer itself parses arguments with pydantic.
    assert "pydantic" not in modules or any(r.startswith("pydantic") for r in requires("typer"))


def test_select_uses_cp_sat_without_pandas():
    modules = imported_by("select", "--torque", "120", "--speed", "35")
    assert "ortools" in modules
    assert modules.isdisjoint({"pandas", "numpy", "pint"})


def test_codes_ends_quietly_when_its_pipe_closes():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*GEARCODE, "codes", "REP"], **pipes) as process:
        assert process.stdout.readline() == b"REP 075 1 C 3 AU12 FLT AE6 P01 B5\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_an_ascii_only_output_does_not_crash():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    run = subprocess.run([*GEARCODE, "show", CODE], capture_output=True, env=environment)
    assert (run.returncode, run.stderr) == (0, b"")


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_gets_colour_and_a_users_markup_stays_text():
    screen, child = os.openpty()
    environment = {"PATH": os.environ["PATH"], "TERM": "xterm", "LANG": "C.UTF-8"}
    text = "[bold]REP[/] \x1b[2J"
    subprocess.run([*GEARCODE, "validate", "--no-suggest", text], stdout=child, env=environment)
    shown = os.read(screen, 10_000).decode()
    os.close(screen)
    os.close(child)
    assert "\x1b[1;31minvalid" in shown
    assert "[bold]REP[/] \\x1b[2J" in shown


def test_every_public_name_can_be_imported():
    assert {"select", "validate", "options", "codes", "show", "replace"} <= set(dir(configurator))
    assert [
        name for name in configurator.__all__ if not callable(getattr(configurator, name))
    ] == []
