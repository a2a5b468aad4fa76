"""One solver process, from both ends: it takes pickled jobs on a pipe, and answers on another.

The libraries' worker processes run the main module again and import from the working directory.
anyio's also need an event loop that uvicorn's workers lack on Windows.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, TypeVar

Answer = TypeVar("Answer")

_START = f"import sys; sys.path[:] = sys.argv[2:]; import {__name__} as m; m.work(int(sys.argv[1]))"
_OUT_OF_MEMORY = 86
_EXIT_SECONDS = 2


class SolverEndedError(Exception):
    """The process ended without an answer."""


class SolverProcess:
    def __init__(self, megabytes: int) -> None:
        self._megabytes = megabytes
        paths = [*filter(None, sys.path), str(Path(__file__).parents[2])]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(megabytes), *paths],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # NumPy would reserve memory for a thread on every core.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            # Ctrl+C is for the server, which then ends its solvers.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.pid = self._process.pid
        self.end = weakref.finalize(self, _end, self._process)

    def ask(self, job: Callable[[], Answer]) -> Answer:
        """Blocks until the job's answer or error comes, or until the process ends."""
        jobs, answers = self._process.stdin, self._process.stdout
        assert jobs and answers
        message = pickle.dumps(job)
        try:
            _send(jobs, message)
            reply = pickle.load(answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(_EXIT_SECONDS)
            raise SolverEndedError from None
        answer: Answer
        answer, error = pickle.loads(reply)
        if error is not None:
            raise error
        return answer

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    @property
    def ran_out_of_memory(self) -> bool:
        return self._process.poll() == _OUT_OF_MEMORY

    def why_ended(self) -> str:
        status = self._process.poll()
        if status is None:
            return "it closed its pipe"
        if self.ran_out_of_memory:
            return f"it ran out of memory (the limit is {self._megabytes:,} MB)"
        if status < 0:
            return f"signal {-status} ({signal.strsignal(-status)})"
        return f"exit status {status}"


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    with suppress(OSError), process:  # closes the pipes, and waits
        pass


def _send(pipe: IO[bytes], message: bytes) -> None:
    # Pickled once more, so that a message which cannot be loaded leaves the pipe in step.
    pickle.dump(message, pipe)
    pipe.flush()


def work(megabytes: int) -> None:
    """The solver's end."""
    # The pipes move aside, so that no library reads or prints into them.
    jobs, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    _cap_memory(megabytes * 1_000_000)
    waiting: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_receive, args=(jobs, waiting), daemon=True).start()
    try:
        while True:
            _send(answers, _reply(waiting.get()))
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
    except OSError:  # the server has gone
        os._exit(0)
    except BaseException:
        traceback.print_exc()
        os._exit(1)


def _receive(jobs: IO[bytes], waiting: SimpleQueue[bytes]) -> None:
    """The pipe closes however the server ends, and that ends this process even in mid-job."""
    try:
        while True:
            waiting.put(pickle.load(jobs))
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
    finally:
        os._exit(0)


def _reply(message: bytes) -> bytes:
    try:
        return pickle.dumps((pickle.loads(message)(), None))
    except MemoryError:
        raise
    except Exception as error:
        error.add_note(f"In the solver process:\n{traceback.format_exc()}")
        return pickle.dumps((None, error))


def _cap_memory(most: int) -> None:
    if sys.platform == "linux":  # Windows has no such limit, and macOS does not enforce it
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if soft == resource.RLIM_INFINITY or soft > most:
            resource.setrlimit(resource.RLIMIT_DATA, (most, hard))
