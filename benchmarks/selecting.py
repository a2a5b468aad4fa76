"""The cheapest gearbox of all 15 series, warm, with the same sizing on both sides."""

from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

import configurator
from benchmarks.harness import ROOT, agree, faster, in_turns, timed
from benchmarks.peers import cp_sat, solved
from benchmarks.standardise import plant
from configurator.model.series import Series
from configurator.pricing.cost_index import CostIndex
from configurator.pricing.tariff import itemise, total
from configurator.sizing.sizer import Sizer
from configurator.solve.listing import solutions
from configurator.solve.problem import Problem, Relation

DUTIES = [
    ROOT / "examples/conveyor.toml",
    ROOT / "examples/servo-cycle.toml",
    ROOT / "examples/slow-drive.toml",
    {"torque": 25, "speed": 140, "radial_load": 400},
]


def run() -> None:
    duties = [configurator.load_duty(source) for source in DUTIES]

    def ours() -> list[int]:
        return [int(configurator.select(d, top=1).alternatives[0].cost * 100) for d in duties]

    ours()
    seconds, costs = timed(ours, 9)
    for name, left_out, target in [
        ("all feasible tuples", _never_ruled, 5),
        ("tuples without the input flange", _never_ruled_or_flange, None),
    ]:
        theirs, found = timed(partial(_peer, duties, left_out), 1 if target else 3)
        agree(costs, [cost for cost, _ in found], name)
        tuples = sum(count for _, count in found)
        faster(f"{len(duties)} duties / CP-SAT, {name} ({tuples:,})", seconds, theirs, target)


def against(earlier: Path) -> None:
    """Duties that the process has not seen, after others, in turns with an earlier checkout."""
    ours, theirs = in_turns(earlier, _select_new, plant(40, seed=2), plant(80, seed=3))
    agree(ours.answers, theirs.answers, "the five best codes and their costs")
    faster("A warm select on a new duty / the earlier checkout", ours.seconds, theirs.seconds, 2)


def _select_new(seen, new):
    import time

    import configurator

    for duty in seen:
        configurator.select(duty)
    start = time.process_time()
    found = [[(a.code, str(a.cost)) for a in configurator.select(d).alternatives] for d in new]
    return (time.process_time() - start) / len(new), found


def _never_ruled(series: Series) -> set[str]:
    """Fields that no rule mentions need no place in a tuple."""
    return set(series.fields) - {field for rule in series.rules for field in rule.fields}


def _never_ruled_or_flange(series: Series) -> set[str]:
    """A leaner peer, which knows that the input flange does not change the index."""
    return _never_ruled(series) | {"input_flange"}


def _peer(duties, left_out: Callable[[Series], Collection[str]]) -> list[tuple[int, int]]:
    return [_cheapest_tuple(duty, left_out) for duty in duties]


def _cheapest_tuple(duty, left_out: Callable[[Series], Collection[str]]) -> tuple[int, int]:
    """One table of every feasible tuple with its cost, and one solve."""
    tuples = []
    for found in Sizer(configurator.load_catalog(), duty).candidates():
        if space := found.space(False):
            series, costs = found.series, {}
            firsts = {f: space.values[f][0] for f in left_out(series) if f in series.fields}
            for values in solutions(space.pinned(firsts)):
                priced = tuple(values.get(field) for field in _PRICED)
                if priced not in costs:
                    costs[priced] = int(total(itemise(CostIndex(), series, values)) * 100)
                tuples.append({"series": series.name, **values, "cost": costs[priced]})
    fields = tuple(dict.fromkeys(field for row in tuples for field in row))
    rows = [tuple(str(row.get(field, "")) for field in fields) for row in tuples]
    domains = {
        f: sorted(set(column)) for f, column in zip(fields, zip(*rows, strict=True), strict=True)
    }
    domains["cost"].sort(key=int)
    model, variables = cp_sat(Problem(domains, [Relation(fields, rows)]))
    model.minimize(variables["cost"])
    return int(domains["cost"][solved(model).value(variables["cost"])]), len(rows)


_PRICED = ("type", "output_type", "output_flange", "limiter", "second_input")
