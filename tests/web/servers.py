"""Real `gearcode serve` processes on free loopback ports."""

import re
import subprocess
import sysconfig
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
CATALOG = ("--catalog", EXAMPLES / "own-catalog")
PRICES = ("--prices", EXAMPLES / "prices.csv")
MOTORS = ("--motors", EXAMPLES / "motors.csv")
SCRIPT = (Path(sysconfig.get_path("scripts"), "gearcode"),)
_PATIENCE = 120


class Server(NamedTuple):
    address: str
    process: subprocess.Popen
    log: Path


@contextmanager
def serving(*flags, program=SCRIPT, **how):
    command = [*program, "serve", "--port", "0", *flags]
    with tempfile.TemporaryDirectory() as directory:
        log = Path(directory, "log")
        with log.open("wb") as sink, subprocess.Popen(command, stderr=sink, **how) as process:
            try:
                yield Server(_address(process, log), process, log)
            finally:
                process.terminate()


def _address(process, log):
    deadline = time.monotonic() + _PATIENCE
    while not (found := re.search(r"(http://\S+)/ ", log.read_text())):
        assert process.poll() is None and time.monotonic() < deadline, log.read_text()
        time.sleep(0.02)
    return found[1]
