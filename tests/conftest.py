import json
import sys
from pathlib import Path
from typing import NamedTuple

import httpx
import pytest
from hypothesis import HealthCheck, settings

from configurator.cli import main
from tests.web.servers import CATALOG, MOTORS, PRICES, serving

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def words(self):
        """Both streams with line breaks undone."""
        return " ".join(f"{self.out} {self.err}".split())


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def gearcode(monkeypatch, capsys):
    """Runs the command line in this process. An unexpected exception fails the test."""
    monkeypatch.setenv("GEARCODE_DEBUG", "1")

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["gearcode", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def server():
    with serving(*CATALOG, *PRICES, *MOTORS) as running:
        yield running.address
        assert "Traceback" not in running.log.read_text()


@pytest.fixture(scope="session")
def client(server):
    # The server closes idle connections, so none is kept.
    limits = httpx.Limits(max_keepalive_connections=0)
    with httpx.Client(base_url=server, timeout=120, limits=limits, trust_env=False) as opened:
        yield opened
