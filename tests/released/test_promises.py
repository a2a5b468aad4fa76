"""What a release offered is still offered, and what its users stored still opens.

Each folder here is a release. Its `offered.txt` lists one promise a line, and is never edited.
"""

import inspect
import re
from pathlib import Path

import attrs
import pytest

import configurator

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/offered.txt"))
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def promised(release, kind):
    lines = (release / "offered.txt").read_text("utf-8").splitlines()
    found = [line.removeprefix(f"{kind} ") for line in lines if line.startswith(f"{kind} ")]
    assert found
    return found


def is_offered(promise):
    name, member, argument, place = re.fullmatch(
        r"(\w+)(?:\.(\w+)|\((\w+)\)(?: at (\d+))?)?", promise
    ).groups()
    if name not in configurator.__all__:
        return False
    thing = getattr(configurator, name)
    if member:
        return hasattr(thing, member) or (attrs.has(thing) and member in attrs.fields_dict(thing))
    if not argument:
        return True
    parameters = inspect.signature(thing).parameters
    by_place = [p.name for p in parameters.values() if p.kind != p.KEYWORD_ONLY]
    return by_place[int(place) :][:1] == [argument] if place else argument in parameters


def holds_key(value, path):
    if isinstance(value, list) and path:
        return any(holds_key(item, path) for item in value)
    return not path or (
        isinstance(value, dict) and path[0] in value and holds_key(value[path[0]], path[1:])
    )


def arguments_of(call):
    """The list joins arguments with spaces, and those in capitals or digits make one code."""
    return re.findall(r"[A-Z]{3} [0-9](?:(?! --).)*|\S+", call)


def test_names_and_arguments(release):
    assert [promise for promise in promised(release, "python") if not is_offered(promise)] == []


def test_no_further_argument_is_needed(release):
    called = {p.partition("(")[0] for p in promised(release, "python") if "(" in p}
    needed = {
        f"{name}({parameter.name})"
        for name in called
        for parameter in inspect.signature(getattr(configurator, name)).parameters.values()
        if parameter.default is parameter.empty
    }
    assert needed <= set(promised(release, "needs"))


def test_flags(release, gearcode):
    for promise in promised(release, "flag"):
        *command, flag = promise.split()
        assert flag in re.findall(r"--[a-z-]+", gearcode(*command, "--help").out), promise


def test_stored_files_open_and_give_the_same_json_keys(release, gearcode, monkeypatch):
    monkeypatch.chdir(release)
    answers = {}
    for promise in promised(release, "opens"):
        arguments = arguments_of(promise.removesuffix(": read"))
        run = gearcode(*arguments, "--format", "json")
        assert run.status in (0, 1), run.err
        answers.setdefault(arguments[0], []).append(run.json)
    for promise in promised(release, "json"):
        command, path = promise.split(" .", 1)
        assert holds_key(answers[command], path.split(".")), promise


def test_routes(release, client):
    schema = client.get("/openapi.json").json()
    for promise in promised(release, "route"):
        method, path, *takes = promise.split()
        route = schema["paths"][path][method]
        if takes:
            body = route["requestBody"]["content"]["application/json"]["schema"]["$ref"]
            assert takes[1] in schema["components"]["schemas"][body.split("/")[-1]]["properties"]


def test_saved_links(release, client):
    assert [link for link in promised(release, "link") if client.get(link).is_error] == []
