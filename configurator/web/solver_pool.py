"""Where the work is done, so that a long solve holds nothing else up.

Sizing is CPU-bound Python. In a thread it would make every other request wait for the interpreter
lock, and it could not be stopped. So it runs in solver processes, a few at a time.
"""

from collections.abc import Callable
from enum import Enum, auto
from typing import TypeVar

import anyio
from anyio import to_process, to_thread
from starlette.requests import ClientDisconnect, Request

from configurator import public
from configurator.web import limits
from configurator.web.server_data import ServerData, ServerFiles, load_server_data

Answer = TypeVar("Answer")


class Effort(Enum):
    # Milliseconds of table look-ups: done in the serving process.
    LOOKUP = auto()
    # Sizing for one duty.
    SOLVE = auto()
    # Many duties or codes. These queue apart, so they never take every solver.
    BATCH = auto()


SOLVERS = {Effort.SOLVE: 2, Effort.BATCH: 1}
_SHORT_LIST = 20


class Unavailable(public.GearcodeError):
    """The question may be sound, but this server could not answer it now."""


def effort_for_codes(count: int) -> Effort:
    return Effort.SOLVE if count <= _SHORT_LIST else Effort.BATCH


class SolverPool:
    def __init__(self, files: ServerFiles) -> None:
        self.server = load_server_data(files)
        self._files = files
        self._turns = {effort: anyio.Semaphore(count) for effort, count in SOLVERS.items()}
        self._processes = anyio.CapacityLimiter(sum(SOLVERS.values()))

    async def run(
        self, job: Callable[[ServerData], Answer], effort: Effort, request: Request
    ) -> Answer:
        """Beyond a look-up, the job and its answer must be picklable."""
        if effort is Effort.LOOKUP:
            return await to_thread.run_sync(job, self.server)
        turns = self._turns[effort]
        if turns.statistics().tasks_waiting >= limits.WAITING_REQUESTS:
            raise Unavailable("the server is busy; try again in a moment")
        async with turns:
            if await request.is_disconnected():
                raise ClientDisconnect
            return await self._in_solver(job)

    async def _in_solver(self, job: Callable[[ServerData], Answer]) -> Answer:
        try:
            with anyio.fail_after(limits.WORK_SECONDS):
                return await to_process.run_sync(
                    _work, self._files, job, cancellable=True, limiter=self._processes
                )
        except TimeoutError:
            raise Unavailable(
                f"stopped at the limit of {limits.WORK_SECONDS} s; ask for less at a time"
            ) from None
        except anyio.BrokenWorkerProcess as error:
            raise Unavailable("the solver process ended without an answer; try again") from error


def _work(files: ServerFiles, job: Callable[[ServerData], Answer]) -> Answer:
    return job(load_server_data(files))


def pool_of(request: Request) -> SolverPool:
    pool: SolverPool = request.app.state.pool
    return pool
