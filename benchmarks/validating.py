"""Validating 100,000 distinct codes, all of them valid, and repairing badly mistyped ones."""

import csv
import random
import tempfile
from operator import itemgetter
from pathlib import Path

import configurator
from benchmarks.harness import GEARCODE, agree, alternating, faster, timed, within
from benchmarks.lists import command_of
from benchmarks.peers import python_constraint, raw_problem

SERIES = ["REP", "EP", "TEP", "MTA", "HTA"]
COUNT = 100_000
MISTYPED = 400


def run() -> None:
    every = [code for series in SERIES for code in configurator.codes(series)]
    codes = random.Random(1).sample(every, COUNT)
    del every
    problems = {series: raw_problem(series) for series in SERIES}

    def ours() -> list[bool]:
        return [verdict.status == "valid" for verdict in configurator.validate(codes)]

    def solve_each() -> list[bool]:
        verdicts = []
        for code in codes:
            series, *values = code.split()
            pins = dict(zip(problems[series].domains, values, strict=True))
            inside = all(value in problems[series].domains[field] for field, value in pins.items())
            model = python_constraint(problems[series], pins)
            verdicts.append(inside and model.getSolution() is not None)
        return verdicts

    look_ups = {series: _look_ups(problem) for series, problem in problems.items()}

    def look_up_each() -> list[bool]:
        verdicts = []
        for code in codes:
            words = code.split()
            for pick, rows in look_ups[words[0]]:
                if pick(words) not in rows:
                    verdicts.append(False)
                    break
            else:
                verdicts.append(True)
        return verdicts

    ours()
    seconds, verdicts = timed(ours, 5)
    for name, work, repeats, compare, target in [
        ("a python-constraint solve for each", solve_each, 1, faster, 2),
        ("split and set look-ups", look_up_each, 5, within, 4),
    ]:
        theirs, found = timed(work, repeats)
        agree(verdicts, found, name)
        compare(f"Validate {COUNT:,} codes / {name}", seconds, theirs, target)


def against(earlier: Path) -> None:
    """Codes with several slips each, through the command, beside an earlier checkout."""
    draw = random.Random(3)
    codes = draw.sample(list(configurator.codes("SCFK size=40/63 mounting=B3")), MISTYPED)
    lines = [_mistyped(code, draw) for code in codes]
    programs = {"ours.csv": GEARCODE, "peer.csv": command_of(earlier)}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "order.csv").write_text("\n".join(["code", *lines]), "utf-8")
        listed = ("validate", "--file", folder / "order.csv", "--output")
        commands = [[*program, *listed, folder / to] for to, program in programs.items()]
        ours, peer = alternating(commands, 1)
        answers = [_answers(folder / to) for to in programs]
    agree(answers[0], answers[1], "verdicts and repairs")
    repaired = sum(bool(suggestion) for _, suggestion in answers[0])
    work = f"{MISTYPED} mistyped codes, {repaired} repaired / the earlier checkout"
    faster(work, ours.seconds, peer.seconds, 5)


def _mistyped(code: str, draw: random.Random) -> str:
    """The size and three other words with a number get a wrong digit."""
    words = code.split()
    size, *others = (at for at, word in enumerate(words) if word[-1].isdigit())
    for at in (size, *draw.sample(others, 3)):
        words[at] = words[at][:-1] + draw.choice("1279".replace(words[at][-1], ""))
    return " ".join(words)


def _answers(path: Path) -> list[tuple[str, str]]:
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    return [(row["status"], row["suggestion"]) for row in rows]


def _look_ups(problem) -> list:
    """A set for each rule, and one for each field that no rule covers."""
    place = {field: index for index, field in enumerate(problem.domains, 1)}
    tests = [(itemgetter(*map(place.get, r.fields)), set(r.rows)) for r in problem.relations]
    ruled = {field for relation in problem.relations for field in relation.fields}
    return tests + [(itemgetter(place[f]), set(problem.domains[f])) for f in place.keys() - ruled]
