"""`python -m benchmarks [NAME...] [--problems DIR] [--before DIR]`"""

import argparse
import io
import subprocess
import tarfile
import tempfile
from importlib import import_module
from pathlib import Path

from benchmarks.harness import ROOT

ALONE = ["listing", "selecting", "pairs", "validating", "cold", "scale", "lists"]
ALONE += ["standardise", "web"]
# These have `against`, which measures them beside an earlier release.
AGAINST = ["selecting", "standardise", "validating", "lists"]
NAMES = [*ALONE, "before", "renault", "large"]
EARLIER_RELEASE = "90af5a5"


def against_earlier(checkout: Path | None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        if checkout is None:
            archive = subprocess.run(
                ["git", "archive", EARLIER_RELEASE], cwd=ROOT, stdout=subprocess.PIPE, check=False
            )
            if archive.returncode:
                print(f"Skipped: give a checkout of {EARLIER_RELEASE} with BEFORE=DIR.")
                return
            with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
                files.extractall(folder, filter="data")
        for name in AGAINST:
            import_module(f"benchmarks.{name}").against(checkout or Path(folder))


parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
parser.add_argument("--problems", type=Path, metavar="DIR", help="the public problems' folders")
parser.add_argument("--renault", type=Path, metavar="DIR", help="the Renault Megane rule directory")
parser.add_argument("--before", type=Path, metavar="DIR", help="an earlier checkout")
arguments = parser.parse_args()
if set(arguments.names) - set(NAMES):
    parser.error("unknown benchmark")
problems = arguments.problems
folders = {"renault": arguments.renault or (problems and problems / "renault"), "large": problems}

for name in arguments.names or NAMES:
    print(f"\n== {name}", flush=True)
    if name == "before":
        against_earlier(arguments.before)
    elif name in ALONE:
        import_module(f"benchmarks.{name}").run()
    elif folders[name]:
        import_module(f"benchmarks.{name}").run(folders[name])
    else:
        print("Skipped: give the folder of the public problems with PROBLEMS=DIR.")
