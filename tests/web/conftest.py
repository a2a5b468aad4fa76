import httpx
import pytest

from tests.web.servers import CATALOG, MOTORS, PRICES, serving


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
