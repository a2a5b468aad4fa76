"""Work for solver processes, which must be able to import it."""

import os
import time


def process_id(_shop):
    return os.getpid()


def wait_for(gate, _shop):
    """Leaves a mark, and then works until the gate exists."""
    gate.with_name(f"started-{time.monotonic_ns()}").touch()
    deadline = time.monotonic() + 120
    while not gate.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return "done"


def die(_shop):
    os._exit(1)
