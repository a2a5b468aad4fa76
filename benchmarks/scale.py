"""Seeded catalogues of 1, 10 and 100 times the built-in one's 15,000 rows."""

import random
import sys
import tempfile
from pathlib import Path

from benchmarks.harness import GEARCODE, agree, process

SIZES_AT_ONE = 23
FIELDS = {
    "ratio": [str(ratio) for ratio in range(5, 205, 5)],
    "input": [f"AE{bore}" for bore in range(8, 38)],
    "flange": [f"P{number}" for number in range(1, 61)],
    "shaft": [f"AU{diameter}" for diameter in range(10, 40)],
    "mounting": ["B3", "B5", "V1", "V3"],
}


def run() -> None:
    print(f"{'':<5}{'rows':>10}{'codes':>16}", *(f"{name:>17}" for name in _commands(Path(), "")))
    for scale in (1, 10, 100):
        with tempfile.TemporaryDirectory() as folder:
            directory = Path(folder)
            rows, count, code = write_catalogue(
                directory, SIZES_AT_ONE * scale, random.Random(scale)
            )
            runs = {name: process(command) for name, command in _commands(directory, code).items()}
        agree(
            [int(runs[name].output) for name in ("count", "peer count")], [count] * 2, "the count"
        )
        agree([done.status for done in runs.values()], [0] * len(runs), "the exit status")
        cells = (f"{done.seconds:>7.2f} s {done.megabytes:>4.0f} MB" for done in runs.values())
        print(f"{scale:>3}× {rows:>10,}{count:>16,}", *cells, flush=True)


def _commands(directory: Path, code: str) -> dict[str, list[object]]:
    own = ["--catalog", directory]
    return {
        "count": [*GEARCODE, "codes", "GEN", "--count", *own],
        "peer count": [sys.executable, "-m", "benchmarks.elimination", directory],
        "validate": [*GEARCODE, "validate", code, *own],
        "select": [*GEARCODE, "select", "--torque", 20, "--speed", 35, "--series", "GEN", *own],
    }


def write_catalogue(directory: Path, sizes: int, chance: random.Random) -> tuple[int, int, str]:
    """A series shaped like a real one. Returns its rows, its number of codes and one code."""
    tables = {"ratings": [], "inputs": [], "flanges": [], "outputs": []}
    names, count, code = [str(100 + number) for number in range(sizes)], 0, ""
    for number, size in enumerate(names):
        ratios, bores = chance.sample(FIELDS["ratio"], 20), chance.sample(FIELDS["input"], 12)
        flanges = {bore: chance.sample(FIELDS["flange"], 34) for bore in bores}
        pairs = [(ratio, bore) for ratio in ratios for bore in chance.sample(bores, 11)]
        shafts = chance.sample(FIELDS["shaft"], 10)
        tables["ratings"] += [f"{size},{r},{30 + number},0.9,{2 + number / 10:g}" for r in ratios]
        tables["inputs"] += [f"{size},{ratio},{bore}" for ratio, bore in pairs]
        tables["flanges"] += [f"{size},{b},{flange}" for b in bores for flange in flanges[b]]
        tables["outputs"] += [f"{size},{shaft}" for shaft in shafts]
        count += len(pairs) * 34 * len(shafts) * len(FIELDS["mounting"])
        code = f"GEN {size} {' '.join(pairs[0])} {flanges[pairs[0][1]][0]} {shafts[0]} B3"
    headers = {
        "ratings": "size,ratio,rated_torque,efficiency,mass",
        "inputs": "size,ratio,input",
        "flanges": "size,input,flange",
        "outputs": "size,shaft",
    }
    fields = {"size": names, **FIELDS}
    lines = ['series = "GEN"', f'template = "GEN {" ".join(f"{{{name}}}" for name in fields)}"']
    lines += [f'[[field]]\nname = "{name}"\nvalues = {values}' for name, values in fields.items()]
    for name, header in headers.items():
        (directory / f"{name}.csv").write_text("\n".join([header, *tables[name]]) + "\n")
        if name != "ratings":
            lines.append(
                f'[[rule]]\ntable = "{name}.csv"\nfields = {header.split(",")}\nkind = "allow"'
            )
    (directory / "gen.toml").write_text("\n".join([*lines, '[data]\nratings = "ratings.csv"\n']))
    return sum(map(len, tables.values())), count, code
