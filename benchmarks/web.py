"""The web server on loopback: latency, latency beside long solves, and memory.

Memory is read with `ps`.
"""

import http.client
import json
import re
import statistics
import subprocess
import sys
import sysconfig
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

import configurator

_PAIRS = 2_000
_REQUESTS, _SAMPLES = 10_000, 5
_LONG_SOLVES = 3
_MOST_PROBES = 20_000


class _Client:
    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)

    def ask(self, path: str, body: object = None) -> float:
        """The milliseconds until the whole answer is read."""
        data = None if body is None else json.dumps(body).encode()
        start = time.perf_counter()
        self._connection.request("GET" if data is None else "POST", path, data)
        reply = self._connection.getresponse()
        content = reply.read()
        if reply.status != 200:
            raise RuntimeError(f"{path}: {reply.status} {content[:200]!r}")
        return 1000 * (time.perf_counter() - start)

    def close(self) -> None:
        self._connection.close()


def run() -> None:
    partials = _partials()
    with _server() as (pid, port), closing(_Client(port)) as client:
        for partial in partials:
            client.ask("/api/options", {"partial": partial})
        _latency(client, partials)
        _memory(client, partials, pid)
        _beside_long_solves(client, partials, port)


@contextmanager
def _server() -> Iterator[tuple[int, int]]:
    command = [str(Path(sysconfig.get_path("scripts"), "gearcode")), "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            line = server.stderr.readline()
            if not (port := re.search(r":(\d+)/", line)):
                sys.exit(f"the server did not start: {line}")
            yield server.pid, int(port[1])
        finally:
            server.terminate()


def _partials() -> list[str]:
    """The starts of codes spread over every series, so that no one answer can be cached."""
    partials = []
    for series in configurator.list_series():
        scope = f"series={series.name}"
        count = configurator.options(scope).count
        for offset in range(0, count, count // 20):
            [code] = configurator.codes(scope, offset=offset, limit=1)
            words = code.split()
            partials += [" ".join(words[:end]) for end in range(2, len(words))]
    return list(dict.fromkeys(partials))


def _cycled(partials: list[str], count: int) -> Iterator[dict[str, str]]:
    return ({"partial": partials[index % len(partials)]} for index in range(count))


def _latency(client: _Client, partials: list[str]) -> None:
    pairs = [
        (client.ask("/api/health"), client.ask("/api/options", body))
        for body in _cycled(partials, _PAIRS)
    ]
    health, options = map(statistics.median, zip(*pairs, strict=True))
    print(
        f"Median of {_PAIRS:,} requests over {len(partials):,} partial codes: "
        f"health {health:.2f} ms, options {options:.2f} ms, "
        f"ratio {options / health:.1f} (target: at most 3)"
    )


def _memory(client: _Client, partials: list[str], pid: int) -> None:
    """Of the server and its solvers, under a mix in which no duty or faulty code repeats."""

    def ask(index: int) -> None:
        partial = partials[index % len(partials)]
        if index % 100 == 0:
            client.ask("/api/select", {"duty": {"torque": 20 + index / 100, "speed": 35}})
        elif index % 10 == 1:
            client.ask("/api/validate", {"codes": [f"{partial} X{index}"]})
        elif index % 50 == 2:
            client.ask("/configure?series=SFK&size=50")
        else:
            client.ask("/api/options", {"partial": partial})

    step, sizes = _REQUESTS // _SAMPLES, []
    for index in range(step + _REQUESTS):
        ask(index)
        if (index + 1) % step == 0:
            sizes.append(_megabytes(pid))
    print(
        f"Memory after a warm-up and then every {step:,} of {_REQUESTS:,} mixed requests: "
        f"{', '.join(f'{size:.1f}' for size in sizes)} MB"
    )


def _megabytes(pid: int) -> float:
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss="], text=True)
    rows = [list(map(int, line.split())) for line in table.splitlines()]
    return sum(kilobytes for *family, kilobytes in rows if pid in family) / 1024


def _beside_long_solves(client: _Client, partials: list[str], port: int) -> None:
    def solve() -> float:
        duties = [{"torque": 10 + 3 * n, "speed": 20 + n} for n in range(40)]
        with closing(_Client(port)) as other:
            return other.ask("/api/standardise", {"duties": duties, "max_types": 8})

    options, selects = [], []
    with ThreadPoolExecutor(_LONG_SOLVES) as pool:
        solves = [pool.submit(solve) for _ in range(_LONG_SOLVES)]
        for index, body in enumerate(_cycled(partials, _MOST_PROBES)):
            if all(found.done() for found in solves):
                break
            options.append(client.ask("/api/options", body))
            if index % 200 == 0:
                selects.append(client.ask("/api/select", {"duty": {"torque": 80, "speed": 35}}))
        longest = max(found.result() for found in solves)
    print(
        f"Beside {_LONG_SOLVES} standardise requests ({longest / 1000:.1f} s): "
        f"options median {statistics.median(options):.2f} ms, worst {max(options):.0f} ms; "
        f"select median {statistics.median(selects):.0f} ms"
    )
