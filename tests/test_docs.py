"""The examples in the README, the manual and `--help` are run as they stand."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest

import configurator

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS = [
    "",
    "select",
    "validate",
    "quote",
    "options",
    "codes",
    "show",
    "replace",
    "standardise",
    "motors",
]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(
            re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
        )
    ]


@pytest.fixture(autouse=True)
def _beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_console_examples_print_what_they_show(block, gearcode):
    """A line of `…` stands for any lines. A command shown without output must not be refused."""
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
        command, *shown = example.rstrip("\n").split("\n")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "gearcode"
        run = gearcode(*arguments)
        if shown:
            pattern = "".join(r"(?:.*\n)*?" if s == "…" else re.escape(s) + "\n" for s in shown)
            assert re.fullmatch(pattern, run.out + run.err), run.out + run.err
        else:
            assert run.status in (0, 1), run.err


@pytest.mark.parametrize("block", blocks("python"))
def test_python_examples_hold(block):
    assert "assert " in block
    exec(block, {})


@pytest.mark.parametrize("block", blocks("toml duty"))
def test_duty_examples_can_be_read(block):
    assert configurator.load_duty(tomllib.loads(block)).speed > 0


@pytest.mark.parametrize("command", [*COMMANDS, "catalog check"])
def test_help_examples_run(command, gearcode):
    examples = re.findall(r"^ +gearcode (.*)", gearcode(*command.split(), "--help").out, re.M)
    assert examples
    for example in examples:
        run = gearcode(*shlex.split(example))
        assert run.status in (0, 1), run.err
        assert run.out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_example_of_each_code_form_is_valid():
    page = (ROOT / "docs" / "codes.md").read_text("utf-8")
    examples = re.findall(r"^\| [A-Z, ]+ \| `([^`]+)` \|", page, re.M)
    assert len(examples) == 9
    assert [(v.status, v.code) for v in configurator.validate(examples)] == [
        ("valid", example) for example in examples
    ]
