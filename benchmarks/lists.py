"""Time and peak memory of the command line on long order lists and price lists.

Every code of a list is different, so nothing is gained from remembering verdicts.
"""

import random
import sys
import tempfile
from collections.abc import Callable
from itertools import islice
from pathlib import Path

import configurator
from benchmarks.harness import GEARCODE, ROOT, agree, alternating, process, within

SIZES = (10_000, 100_000)
SERIES = ("REP", "TEP", "MTA", "HTA", "SFK", "BFK", "SCFK", "BCFK")
EXAMPLES = ROOT / "examples"


def different_codes(count: int) -> list[str]:
    """Codes of every gearbox of several series, in a seeded order."""
    gearboxes = [
        f"{series} size={size} ratio={ratio}"
        for series in SERIES
        for size in configurator.options(series).options["size"]
        for ratio in configurator.options(f"{series} size={size}").options["ratio"]
    ]
    each = 3 * count // len(gearboxes) + 1
    codes = [code for start in gearboxes for code in islice(configurator.codes(start), each)]
    return random.Random(1).sample(codes, count)


def messy(code: str, draw: random.Random) -> str:
    separator = draw.choice(["-", "\xa0", "_", " - ", " "])
    return draw.choice(["{}", "TRAMEC {}", "gearbox {}."]).format(
        code.lower().replace(".", ",").replace(" ", separator)
    )


def invalid(code: str, draw: random.Random) -> str:
    """One of the code's numbers becomes another, which no series has."""
    words = code.split()
    at = draw.choice([i for i, word in enumerate(words) if word[-1].isdigit()])
    words[at] += draw.choice(["31", "47", "93"])
    return " ".join(words)


KINDS: dict[str, Callable[[str, random.Random], str]] = {
    "clean": lambda code, _: code,
    "messy": messy,
    "invalid": invalid,
}


def measure(work: str, *arguments: object) -> None:
    done = process([*GEARCODE, *arguments])
    if done.status not in (0, 1):
        raise SystemExit(f"{work}: {done.output}")
    print(f"{work:<58}{done.seconds:>9.1f} s {done.megabytes:>7.0f} MB", flush=True)


def of_size(folder: Path, count: int) -> None:
    codes, draw = different_codes(count), random.Random(2)
    order, prices = folder / "order.csv", folder / "prices.csv"
    listed = ("validate", "--file", order, "--prices", EXAMPLES / "prices.csv", "--output")
    for kind, spell in KINDS.items():
        lines = (f"{spell(code, draw)};{draw.randint(1, 9)}\n" for code in codes)
        order.write_text("code;quantity\n" + "".join(lines), "utf-8")
        for ending in ("csv", "xlsx") if kind == "clean" else ("csv",):
            measure(f"{count:,} {kind} codes to {ending}", *listed, folder / f"checked.{ending}")
    rows = (f"{code};{draw.randint(100, 2000)},50\n" for code in codes)
    prices.write_text("code;price\n" + "".join(rows), "utf-8")
    measure(
        f"select with {count:,} prices", "select", EXAMPLES / "conveyor.toml", "--prices", prices
    )


def command_of(earlier: Path) -> list[str]:
    if not (earlier / "configurator").is_dir():
        raise SystemExit(f"{earlier} is no checkout of gearcode")
    start = f"import sys; sys.path[0] = {str(earlier.resolve())!r}; import configurator.cli as c"
    return [sys.executable, "-c", f"{start}; c.main()"]


def against(earlier: Path) -> None:
    """A long clean list, in turns with an earlier checkout of gearcode."""
    count, draw = SIZES[-1], random.Random(2)
    programs = {"ours.csv": GEARCODE, "peer.csv": command_of(earlier)}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lines = (f"{code};{draw.randint(1, 9)}\n" for code in different_codes(count))
        (folder / "order.csv").write_text("code;quantity\n" + "".join(lines), "utf-8")
        listed = ("validate", "--file", folder / "order.csv", "--prices", EXAMPLES / "prices.csv")
        commands = [
            [*program, *listed, "--output", folder / to] for to, program in programs.items()
        ]
        ours, peer = alternating(commands, 3)
        totals = [
            [row.rpartition(";")[2] for row in (folder / to).read_text("utf-8").splitlines()]
            for to in programs
        ]
    agree(totals[0], totals[1], "line totals")
    within(f"{count:,} clean codes to CSV / the earlier checkout", ours.seconds, peer.seconds, 1.5)


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for count in SIZES:
            of_size(Path(folder), count)
