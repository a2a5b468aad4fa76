"""The Renault Megane problem: 99 fields, 113 tables and 2,835,456,006,272 configurations."""

import random
import statistics
import sys
from functools import partial
from pathlib import Path

import configurator
from benchmarks.harness import GEARCODE, agree, alternating, faster, timed
from benchmarks.peers import cp_sat, raw_problem, solved

SERIES = "MEGANE"
WALKS = 5


def run(directory: Path) -> None:
    directory = directory.resolve()
    ours, peer = alternating(
        [
            [*GEARCODE, "codes", SERIES, "--count", "--catalog", directory],
            [sys.executable, "-m", "benchmarks.elimination", directory],
        ],
        5,
    )
    agree(ours.output, peer.output, "the count")
    faster(f"Count {int(ours.output):,} / variable elimination", ours.seconds, peer.seconds, 3)
    limit = "met" if ours.megabytes < 500 else "MISSED"
    print(
        f"  {ours.megabytes:.0f} MB against the peer's {peer.megabytes:.0f} MB; under 500: {limit}"
    )

    catalog = configurator.load_catalog(directory)
    options = partial(configurator.options, catalog=catalog)
    everything = options(SERIES).options
    choices = random.Random(1).sample(
        [(f, v) for f, values in everything.items() for v in values], 40
    )
    seconds = [timed(partial(options, f"{SERIES} {f}={v}"), 1)[0] for f, v in choices]

    problem, (field, value) = raw_problem(SERIES, directory), choices[0]
    model, variables = cp_sat(problem)
    model.add(variables[field] == problem.domains[field].index(value))
    theirs, solver = timed(partial(solved, model), 1)
    left = options(f"{SERIES} {field}={value}").options
    found = {f: problem.domains[f][solver.value(variable)] for f, variable in variables.items()}
    agree([f for f in found if found[f] not in left[f]], [], "the open values")
    faster(
        "Open values after a choice, mean / one CP-SAT solve", statistics.mean(seconds), theirs, 100
    )
    faster("  the slowest of 40 choices", max(seconds), theirs, None)

    for seed in range(WALKS):
        code = _walk(options, random.Random(seed))
        agree(configurator.validate(code, catalog=catalog).status, "valid", "a random walk")
    print(f"{WALKS} random walks through options each ended in a valid code.")


def _walk(options, chance: random.Random) -> str:
    text = SERIES
    while (found := options(text)).count > 1:
        field = chance.choice([f for f, values in found.options.items() if len(values) > 1])
        text += f" {field}={chance.choice(found.options[field])}"
    return " ".join([SERIES, *(values[0] for values in found.options.values())])
