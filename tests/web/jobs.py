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


def hoard(_shop):
    return len(bytes(3_000_000_000))


def chatter(_shop):
    print("not an answer", flush=True)
    return "an answer"


def divide_by_zero(_shop):
    return 1 / 0
