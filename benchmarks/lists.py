"""CPU time and peak memory of the command line on long order lists and price lists.

Every code of a list is different, so nothing is gained from remembering verdicts.
"""

import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import configurator

SIZES = (10_000, 100_000)
SERIES = ("REP", "TEP", "MTA", "HTA", "SFK", "BFK", "SCFK", "BCFK")
EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
OUTPUTS = {
    "text": (),
    "json": ("--format", "json"),
    "csv": ("--format", "csv"),
    "file.csv": ("--output", "checked.csv"),
    "file.xlsx": ("--output", "checked.xlsx"),
}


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


def measure(folder: Path, arguments: Sequence[str | Path]) -> str:
    """The CPU seconds and the peak megabytes of one command."""
    command = [sys.executable, "-m", "configurator", *arguments]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise RuntimeError(f"failed: {command}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return f"{usage.ru_utime + usage.ru_stime:.1f} s {peak / 1e6:.0f} MB"


def rows(folder: Path, count: int) -> Iterator[list[str]]:
    codes, draw = different_codes(count), random.Random(2)
    listed = ("validate", "--file", "order.csv", "--prices")
    for kind, spell in KINDS.items():
        lines = (f"{spell(code, draw)};{draw.randint(1, 9)}\n" for code in codes)
        (folder / "order.csv").write_text("code;quantity\n" + "".join(lines), "utf-8")
        priced = (*listed, EXAMPLES / "prices.csv")
        yield [f"{count:,} {kind}", *(measure(folder, (*priced, *o)) for o in OUTPUTS.values())]
    prices = (f"{code};{draw.randint(100, 2000)},50\n" for code in codes)
    (folder / "prices.csv").write_text("code;price\n" + "".join(prices), "utf-8")
    (folder / "order.csv").write_text("\n".join(codes), "utf-8")
    uses = {
        "select": ("select", EXAMPLES / "conveyor.toml", "--prices"),
        "validate one code": ("validate", codes[0], "--prices"),
        "validate them all": listed,
    }
    for name, arguments in uses.items():
        yield [f"{count:,} prices, {name}", measure(folder, (*arguments, "prices.csv"))]


def run() -> None:
    def show(cells: Sequence[str]) -> None:
        print(f"{cells[0]:<34}" + "".join(f"{cell:>15}" for cell in cells[1:]), flush=True)

    show(["rows", *OUTPUTS])
    with tempfile.TemporaryDirectory() as folder:
        for count in SIZES:
            for row in rows(Path(folder), count):
                show(row)


if __name__ == "__main__":
    run()
