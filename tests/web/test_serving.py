import signal
import socket
import subprocess
import sys

import httpx
import pytest

from tests.web.servers import serving


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


def test_a_taken_port_is_a_clear_error(gearcode, taken_port):
    run = gearcode("serve", "--port", taken_port)
    assert run.status == 2
    assert f"port {taken_port} on 127.0.0.1 is taken" in run.err


@pytest.mark.parametrize(
    ("flag", "content", "cause"),
    [
        ("--prices", "code,price\nREP 075,dear\n", "dear"),
        ("--prices", None, "own.csv"),
        ("--motors", "motor,power\nBig,much\n", "much"),
        ("--catalog", None, "own.csv"),
    ],
)
def test_a_bad_file_is_reported_before_the_port_is_tried(
    gearcode, tmp_path, taken_port, flag, content, cause
):
    if content:
        (tmp_path / "own.csv").write_text(content)
    run = gearcode("serve", "--port", taken_port, flag, tmp_path / "own.csv")
    assert run.status == 2
    assert cause in run.err
    assert "is taken" not in run.err


@pytest.mark.parametrize(
    ("flag", "value", "cause"), [("--port", 70_000, "0 to 65535"), ("--workers", 0, "1 to 64")]
)
def test_a_setting_out_of_range_is_a_clear_error(gearcode, flag, value, cause):
    run = gearcode("serve", flag, value)
    assert (run.status, cause in run.err) == (2, True)


def test_workers_quote_the_prices_of_the_start_and_stop_quietly(tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text("code,price\nSFK 63,176.00\n")
    question = {"duty": {"torque": 80, "speed": 35}, "series": ["SFK"], "top": 1}
    with serving("--workers", "2", "--prices", prices) as server:
        prices.unlink()
        url = f"{server.address}/api/select"
        reply = httpx.post(url, json=question, timeout=120, trust_env=False)
        assert reply.json()["alternatives"][0]["cost"] == 176
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(120) == 0
        assert len(server.log.read_text().splitlines()) == 1


def test_the_command_loads_nothing_of_the_server_until_it_runs():
    script = "import sys, configurator.cli.serve_command; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "configurator.cli.serve_command" in loaded
    assert not {"configurator.web", "fastapi", "uvicorn", "pydantic"} & set(loaded)
