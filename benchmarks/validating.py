"""Validating 100,000 distinct codes, all of them valid."""

import random
from operator import itemgetter

import configurator
from benchmarks.harness import agree, faster, timed, within
from benchmarks.peers import python_constraint, raw_problem

SERIES = ["REP", "EP", "TEP", "MTA", "HTA"]
COUNT = 100_000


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


def _look_ups(problem) -> list:
    """A set for each rule, and one for each field that no rule covers."""
    place = {field: index for index, field in enumerate(problem.domains, 1)}
    tests = [(itemgetter(*map(place.get, r.fields)), set(r.rows)) for r in problem.relations]
    ruled = {field for relation in problem.relations for field in relation.fields}
    return tests + [(itemgetter(place[f]), set(problem.domains[f])) for f in place.keys() - ruled]
