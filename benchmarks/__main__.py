"""`python -m benchmarks [NAME...] [--renault DIR] [--before DIR]`"""

import argparse
from importlib import import_module
from pathlib import Path

NAMES = [
    "listing",
    "selecting",
    "pairs",
    "validating",
    "cold",
    "scale",
    "lists",
    "standardise",
    "web",
]

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join([*NAMES, "renault"]))
parser.add_argument("--renault", type=Path, metavar="DIR", help="the Renault Megane rule directory")
parser.add_argument("--before", type=Path, metavar="DIR", help="an earlier checkout, for lists")
arguments = parser.parse_args()
if set(arguments.names) - {*NAMES, "renault"}:
    parser.error("unknown benchmark")

for name in arguments.names or [*NAMES, "renault"]:
    print(f"\n== {name}", flush=True)
    module = import_module(f"benchmarks.{name}")
    if name == "lists" and arguments.before:
        module.against(arguments.before)
    elif name != "renault":
        module.run()
    elif arguments.renault:
        module.run(arguments.renault)
    else:
        print("Skipped: give its directory with RENAULT=DIR.")
