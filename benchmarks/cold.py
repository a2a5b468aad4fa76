"""Whole processes from a cold start, and the memory of each command."""

import sys

from benchmarks.harness import GEARCODE, agree, alternating, process, within

CODE = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
COMMANDS = [
    ["select", "--torque", "10", "--speed", "50", "--speed-tolerance", "100", "--all"],
    ["select", "examples/overloaded.toml"],
    ["codes", "--count"],
    ["codes", "TEP"],
    ["replace", CODE, "--all"],
    ["standardise", "examples/plant.csv", "--max-types", "4"],
    ["validate", "--file", "examples/order.csv"],
    ["catalog", "check"],
]


def run() -> None:
    for name, arguments, imports, target in [
        ("validate", [CODE], "typer, rich, attrs", 1.5),
        ("validate", [CODE], "typer, rich.console, attrs", 1.5),
        ("select", ["examples/conveyor.toml"], "ortools.sat.python.cp_model", 1.4),
    ]:
        commands = [[*GEARCODE, name, *arguments], [sys.executable, "-c", f"import {imports}"]]
        ours, peer = alternating(commands, 15)
        agree(ours.status, peer.status, name)
        within(f"Cold {name} / import {imports}", ours.seconds, peer.seconds, target)
    for arguments in COMMANDS:
        done = process([*GEARCODE, *arguments])
        limit = "met" if done.megabytes < 300 else "MISSED"
        shown = " ".join(arguments)[:56]
        print(
            f"{shown:<58}{done.seconds * 1e3:>9,.0f} ms {done.megabytes:>7.0f} MB  < 300: {limit}"
        )
