"""Public configuration problems of hundreds and thousands of fields, against toulbar2."""

import math
import random
import re
import statistics
import sys
import tempfile
from functools import partial
from pathlib import Path

import pytoulbar2

import configurator
from benchmarks.harness import GEARCODE, agree, alternating, faster, timed, within
from benchmarks.peers import raw_problem
from configurator.solve.problem import Problem

SERIES = "BM"
# Each problem's folder, and how many times toulbar2's time its count may take.
TARGETS = {"pc-richmond": 3, "automotive01": 3, "renault-big": 5}


def run(problems: Path) -> None:
    for name, target in TARGETS.items():
        directory = (problems / name).resolve()
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "problem.cfn")
            _dump(raw_problem(SERIES, directory), file)
            ours, peer = alternating(
                [
                    [*GEARCODE, "codes", SERIES, "--count", "--catalog", directory],
                    [sys.executable, "-m", "benchmarks.toulbar", file],
                ],
                3,
            )
        counted = re.search(r"Number of solutions\s*:\s*=?\s*(\S+)", peer.output)
        # toulbar2 counts in floating point.
        agree(math.isclose(int(ours.output), float(counted[1]), rel_tol=1e-12), True, name)
        within(
            f"Count {name} / toulbar2 ({ours.megabytes:.0f} MB)", ours.seconds, peer.seconds, target
        )
        seconds = _open_values(directory)
        faster("  open values after a choice, mean", statistics.mean(seconds), peer.seconds, 10)
        faster("  the slowest of 40 choices", max(seconds), peer.seconds, None)


def _open_values(directory: Path) -> list[float]:
    options = partial(configurator.options, catalog=configurator.load_catalog(directory))
    pairs = [(field, v) for field, values in options(SERIES).options.items() for v in values]
    first, *texts = (f"{SERIES} {f}={v}" for f, v in random.Random(1).sample(pairs, 41))
    options(first)
    return [timed(partial(options, text), 1)[0] for text in texts]


def _dump(problem: Problem, file: Path) -> None:
    """toulbar2 writes the problem itself, so that its timed run only reads and counts."""
    network = pytoulbar2.CFN(1)
    for field, values in problem.domains.items():
        network.AddVariable(field, [f"v{place}" for place in range(len(values))])
    for relation in problem.relations:
        places = [{v: at for at, v in enumerate(problem.domains[f])} for f in relation.fields]
        rows = [[at[v] for at, v in zip(places, row, strict=True)] for row in relation.rows]
        costs = [int(not relation.allow)] * len(rows)
        network.AddCompactFunction(list(relation.fields), int(relation.allow), rows, costs)
    network.Dump(str(file))
