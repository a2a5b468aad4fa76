"""The server as users start it and end it."""

import json
import os
import signal
import socket
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest

from tests.web.servers import SCRIPT, serving

MODULE = (sys.executable, "-m", "configurator")
SELECTION = {"duty": {"torque": 80, "speed": 35}, "series": ["SFK"], "top": 1}
needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def select(server):
    return httpx.post(f"{server.address}/api/select", json=SELECTION, timeout=120, trust_env=False)


def eventually(condition):
    deadline = time.monotonic() + 50
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def descendants(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    children = [int(child) for listed in lists for child in listed.read_text().split()]
    return [*children, *(found for child in children for found in descendants(child))]


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@contextmanager
def stuck_request(server):
    """Its solver is suspended, so it never ends by itself."""
    assert select(server).status_code == 200
    [solver] = descendants(server.process.pid)
    os.kill(solver, signal.SIGSTOP)
    body = json.dumps(SELECTION)
    head = f"POST /api/select HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
    try:
        with socket.create_connection(("127.0.0.1", httpx.URL(server.address).port)) as client:
            client.sendall((head + body).encode())
            # Requests are taken up in turn, so the first is now with its solver.
            httpx.get(f"{server.address}/", timeout=120, trust_env=False)
            yield client, solver
    finally:
        if not has_ended(solver):
            os.kill(solver, signal.SIGKILL)


@pytest.mark.parametrize(("program", "workers"), [(SCRIPT, "1"), (MODULE, "1"), (MODULE, "2")])
def test_python_files_in_the_working_directory_are_not_imported(tmp_path, program, workers):
    for name in ("token", "select", "pickle"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    with serving("--workers", workers, program=program, cwd=tmp_path) as server:
        assert select(server).json()["alternatives"][0]["code"].startswith("SFK")
        assert len(server.log.read_text().splitlines()) == 1


@needs_proc
def test_a_client_that_leaves_frees_its_solver():
    with serving() as server, stuck_request(server) as (client, solver):
        client.close()
        eventually(lambda: has_ended(solver))
        assert select(server).status_code == 200
        assert len(server.log.read_text().splitlines()) == 1


@needs_proc
@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_during_a_request_stops_everything_quietly(presses):
    with serving(start_new_session=True) as server, stuck_request(server) as (client, solver):
        for _ in range(presses):
            os.killpg(server.process.pid, signal.SIGINT)
            time.sleep(0.2)
        assert server.process.wait(50) == 0
        assert has_ended(solver)
        assert len(server.log.read_text().splitlines()) == 1
        if presses == 1:
            assert b"the server is stopping" in client.makefile("rb").read()


@needs_proc
def test_nothing_outlives_a_killed_parent():
    with serving("--workers", "2") as server:
        assert select(server).status_code == 200
        started = descendants(server.process.pid)
        assert len(started) >= 3
        server.process.kill()
        eventually(lambda: all(map(has_ended, started)))


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in browser is a shell script")
def test_open_gives_the_address_to_the_browser(tmp_path):
    browser, seen = tmp_path / "browser", tmp_path / "seen"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{seen}"\n')
    browser.chmod(0o755)
    with serving("--open", env=os.environ | {"BROWSER": str(browser)}) as server:
        assert eventually(lambda: seen.exists() and seen.read_text()) == f"{server.address}/\n"
