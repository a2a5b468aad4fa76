"""The built wheel and a git URL, each installed and run outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

SOURCES = ["pyproject.toml", "README.md", "configurator", "rules", "catalog"]
# The dependencies are those of the running tests, so that nothing is downloaded.
PIP = [sys.executable, "-m", "pip", "--quiet", "--isolated", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(source, folder):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, source)
    return next(folder.glob("*.whl"))


def git_url(source, _):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *step, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_copy_selects(package, root, tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    others = shutil.ignore_patterns("__pycache__")
    shutil.copytree(
        root,
        source,
        ignore=lambda at, names: (
            set(names) - set(SOURCES) if at == str(root) else others(at, names)
        ),
    )
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", site, package(source, tmp_path))
    source.rename(tmp_path / "gone")
    outside = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}

    where = run(sys.executable, "-c", "import configurator as c; print(c.__file__)", **outside)
    assert where.startswith(str(site))
    duty = ["--torque", 30, "--speed", 70, "--series", "REP", "--report", "sheet.html"]
    found = json.loads(run(site / "bin/gearcode", "select", *duty, "--format", "json", **outside))
    # 30 Nm × 1.5 for continuous duty is within REP 075's 50 Nm at ratio 20.
    assert found["alternatives"][0]["code"].startswith("REP 075 2 C 20 ")
    assert "REP 075 2 C 20" in (tmp_path / "sheet.html").read_text("utf-8")
    assert not (site / "rules").exists()
