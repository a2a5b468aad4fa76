import httpx
import pytest

from configurator import InputError
from configurator.web.host_names import allowed_names, objection
from tests.web.servers import serving

ALLOWED = allowed_names(["Gears.Example.com", "zahnräder.example", "10.0.0.7"])


@pytest.mark.parametrize(
    "host",
    [
        "127.0.0.1:8000",
        "192.168.1.20",
        "[::1]:8000",
        "[::ffff:127.0.0.1]",
        "localhost:8000",
        "LOCALHOST.",
        "gearcode",
        "",
        "gears.example.com:443",
        "GEARS.example.com.",
        "xn--zahnrder-4za.example",
    ],
)
def test_addresses_plain_names_and_allowed_names_are_answered(host):
    assert objection(host, ALLOWED) is None


@pytest.mark.parametrize(
    "name", ["example.com", "127.0.0.1.example.com", "localhost.example", "a.gears.example.com"]
)
def test_any_other_name_is_told_the_flag(name):
    assert objection(f"{name}:8000", ALLOWED).endswith(f"--allow-host {name}")


@pytest.mark.parametrize("name", ["", "*", "*.example.com", "https://a.example", "a.example:80"])
def test_what_could_never_match_is_not_taken_as_a_name(name):
    with pytest.raises(InputError, match="--allow-host takes one name"):
        allowed_names([name])


def test_the_server_refuses_other_names_on_pages_and_in_the_api():
    with (
        serving("--allow-host", "a.example", "--allow-host", "b.example") as server,
        httpx.Client(base_url=server.address, timeout=120, trust_env=False) as client,
    ):
        for path in ("/", "/api/health"):
            for name in ("a.example", "b.example", "gearcode"):
                assert client.get(path, headers={"Host": name}).status_code == 200
            refusal = client.get(path, headers={"Host": "c.example"})
            assert refusal.status_code == 403
            assert "--allow-host c.example" in refusal.text
