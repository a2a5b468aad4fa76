"""Where the work is done, so that a long solve holds nothing else up.

Sizing is CPU-bound Python. In a thread it would make every other request wait for the interpreter
lock, and it could not be stopped. So it runs in solver processes, a few at a time.
"""

import asyncio
import logging
from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import TypeVar

import anyio
from anyio import to_thread
from starlette.requests import ClientDisconnect, Request

from configurator import public
from configurator.web import limits
from configurator.web.server_data import ServerData, ServerFiles, load_server_data
from configurator.web.solver_process import SolverEndedError, SolverProcess

Answer = TypeVar("Answer")
_log = logging.getLogger("uvicorn.error")


class Effort(Enum):
    # Milliseconds of table look-ups: done in the serving process.
    LOOKUP = auto()
    # Sizing for one duty.
    SOLVE = auto()
    # Many duties or codes. These queue apart, so they never take every solver.
    BATCH = auto()


SOLVERS = {Effort.SOLVE: 2, Effort.BATCH: 1}
_SHORT_LIST = 20
_WATCH_SECONDS = 0.1
# The pages drop a request at each edit, and to finish it is quicker than to start a new solver.
_SECONDS_AFTER_LEAVING = 2
_SECONDS_AFTER_STOP = 1


class Unavailable(public.GearcodeError):
    """The question may be sound, but this server could not answer it now."""


def effort_for_codes(count: int) -> Effort:
    return Effort.SOLVE if count <= _SHORT_LIST else Effort.BATCH


class SolverPool:
    def __init__(self, files: ServerFiles) -> None:
        self.server = load_server_data(files)
        self._files = files
        self._turns = {effort: anyio.Semaphore(count) for effort, count in SOLVERS.items()}
        self._idle: list[SolverProcess] = []
        self._stopping = False

    def stop(self) -> None:
        """Refuse whatever is not done in a moment. A signal handler may call this."""
        self._stopping = True

    async def run(
        self, job: Callable[[ServerData], Answer], effort: Effort, request: Request
    ) -> Answer:
        """Beyond a look-up, the job and its answer must be picklable."""
        if effort is Effort.LOOKUP:
            return await to_thread.run_sync(job, self.server)
        turns = self._turns[effort]
        if turns.statistics().tasks_waiting >= limits.WAITING_REQUESTS:
            raise Unavailable("the server is busy; try again in a moment")
        unwanted = anyio.CancelScope()
        # Not in a task group, which would wrap the job's errors in a group of its own.
        watcher = asyncio.create_task(self._cancel_when_unwanted(unwanted, request))
        try:
            with unwanted:
                async with turns:
                    if not await request.is_disconnected():
                        return await self._in_solver(job)
        finally:
            unwanted.cancel()
            watcher.cancel()
        raise Unavailable("the server is stopping") if self._stopping else ClientDisconnect

    async def _cancel_when_unwanted(self, work: anyio.CancelScope, request: Request) -> None:
        while not (work.cancel_called or self._stopping or await request.is_disconnected()):
            await anyio.sleep(_WATCH_SECONDS)
        await anyio.sleep(_SECONDS_AFTER_STOP if self._stopping else _SECONDS_AFTER_LEAVING)
        work.cancel()

    async def _in_solver(self, job: Callable[[ServerData], Answer]) -> Answer:
        solver, work = self._free_solver(), partial(_work, self._files, job)
        try:
            with anyio.move_on_after(limits.WORK_SECONDS):
                answer = await to_thread.run_sync(solver.ask, work, abandon_on_cancel=True)
                self._idle.append(solver)
                return answer
        except SolverEndedError:
            _discard(solver, solver.why_ended())
            if solver.ran_out_of_memory:
                raise Unavailable("the work ran out of memory; ask for less at a time") from None
            raise Unavailable("the solver process ended without an answer; try again") from None
        except Exception:  # the job's own error
            self._idle.append(solver)
            raise
        except BaseException:  # cancelled
            solver.end()
            raise
        reason = f"stopped at the limit of {limits.WORK_SECONDS} s"
        _discard(solver, reason)
        raise Unavailable(f"{reason}; ask for less at a time")

    def _free_solver(self) -> SolverProcess:
        while self._idle:
            solver = self._idle.pop()
            if solver.is_running:
                return solver
            _discard(solver, solver.why_ended())
        try:
            return SolverProcess(limits.SOLVER_MEGABYTES)
        except OSError as error:
            _log.error("A solver process could not start: %s", error)
            raise Unavailable("a solver process could not start; try again") from None


def _discard(solver: SolverProcess, reason: str) -> None:
    _log.warning("Solver process %d ended: %s", solver.pid, reason)
    solver.end()


def _work(files: ServerFiles, job: Callable[[ServerData], Answer]) -> Answer:
    return job(load_server_data(files))


def pool_of(request: Request) -> SolverPool:
    pool: SolverPool = request.app.state.pool
    return pool
