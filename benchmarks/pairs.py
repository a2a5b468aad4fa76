"""Choosing among all built-in motors, beside one selection with the motor named."""

from functools import partial

import configurator
from benchmarks.harness import ROOT, agree, timed, within

TABLE = {"kind": "table", "mass": 400, "diameter": 1200, "angle": 90, "move_time": 2}
DUTIES = {
    "rack axis": ROOT / "examples/rack-axis.toml",
    "vertical axis": ROOT / "examples/vertical-axis.toml",
    "heavy table": {"application": TABLE | {"pause_time": 5}},
}


def run() -> None:
    for name, source in DUTIES.items():
        choose = partial(configurator.select, source, choose_motor=True)
        best = choose().alternatives[0]
        named = configurator.load_duty(source, changes={"motor.name": best.motor.name})
        ours, _ = timed(choose, 5)
        one, found = timed(partial(configurator.select, named), 5)
        agree(best.cost, found.alternatives[0].cost, name)
        within(f"Choose the motor / one selection, {name}", ours, one, 10)
