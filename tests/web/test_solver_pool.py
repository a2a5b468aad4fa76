import os
import signal
import sys
from functools import partial

import anyio
import pytest
from starlette.requests import ClientDisconnect

from configurator.web import limits
from configurator.web.server_data import ServerFiles
from configurator.web.solver_pool import Effort, SolverPool, Unavailable
from tests.web import jobs


class Caller:
    def __init__(self, gone=False):
        self.gone = gone

    async def is_disconnected(self):
        return self.gone


def test_batches_take_turns_and_hold_nothing_else_up(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WAITING_REQUESTS", 1)
    gate = tmp_path / "gate"

    async def scenario():
        run = partial(SolverPool(ServerFiles()).run, request=Caller())
        async with anyio.create_task_group() as batches:
            for _ in range(2):
                batches.start_soon(run, partial(jobs.wait_for, gate), Effort.BATCH)
            while not any(tmp_path.iterdir()):
                await anyio.sleep(0.01)
            assert await run(jobs.process_id, Effort.LOOKUP) == os.getpid()
            assert await run(jobs.process_id, Effort.SOLVE) != os.getpid()
            with pytest.raises(Unavailable, match="busy"):
                await run(jobs.process_id, Effort.BATCH)
            assert len(list(tmp_path.glob("started-*"))) == 1
            gate.touch()
        assert len(list(tmp_path.glob("started-*"))) == 2

    anyio.run(scenario)


def test_a_solver_that_dies_or_overruns_is_replaced(tmp_path, monkeypatch, caplog):
    async def scenario():
        run = partial(SolverPool(ServerFiles()).run, effort=Effort.BATCH, request=Caller())
        with pytest.raises(Unavailable, match="ended without an answer"):
            await run(jobs.die)
        solver = await run(jobs.process_id)
        monkeypatch.setattr(limits, "WORK_SECONDS", 0.2)
        with pytest.raises(Unavailable, match="stopped at the limit"):
            await run(partial(jobs.wait_for, tmp_path / "never"))
        with pytest.raises(ProcessLookupError):
            os.kill(solver, 0)

    anyio.run(scenario)
    reasons = [message.partition("ended: ")[2] for message in caplog.messages]
    assert reasons == ["exit status 1", "stopped at the limit of 0.2 s"]


def test_a_solver_killed_while_idle_costs_no_request(caplog):
    async def scenario():
        run = partial(SolverPool(ServerFiles()).run, jobs.process_id, Effort.SOLVE, Caller())
        first = await run()
        os.kill(first, signal.SIGKILL)
        os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
        assert await run() != first

    anyio.run(scenario)
    assert "signal 9" in caplog.text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps memory")
def test_a_solver_s_memory_is_capped(caplog):
    with pytest.raises(Unavailable, match="out of memory"):
        anyio.run(SolverPool(ServerFiles()).run, jobs.hoard, Effort.SOLVE, Caller())
    assert "the limit is 2,000 MB" in caplog.text


def test_a_solver_survives_a_job_that_prints_or_fails():
    async def scenario():
        run = partial(SolverPool(ServerFiles()).run, effort=Effort.SOLVE, request=Caller())
        solver = await run(jobs.process_id)
        assert await run(jobs.chatter) == "an answer"
        with pytest.raises(ZeroDivisionError) as raised:
            await run(jobs.divide_by_zero)
        assert "in divide_by_zero" in raised.value.__notes__[0]
        assert await run(jobs.process_id) == solver

    anyio.run(scenario)


def test_solvers_need_no_event_loop_that_can_start_processes(monkeypatch):
    """As in uvicorn's workers on Windows."""
    monkeypatch.delattr("asyncio.BaseEventLoop.subprocess_exec")
    solver = anyio.run(SolverPool(ServerFiles()).run, jobs.process_id, Effort.SOLVE, Caller())
    assert solver != os.getpid()


@pytest.mark.parametrize("error", [ClientDisconnect, Unavailable])
def test_work_ends_when_its_client_leaves_or_the_server_stops(tmp_path, error):
    pool, caller = SolverPool(ServerFiles()), Caller()

    async def interrupt():
        while not any(tmp_path.iterdir()):
            await anyio.sleep(0.01)
        if error is ClientDisconnect:
            caller.gone = True
        else:
            pool.stop()

    async def scenario():
        solver = await pool.run(jobs.process_id, Effort.BATCH, caller)
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(interrupt)
            with pytest.raises(error, match=None if error is ClientDisconnect else "stopping"):
                await pool.run(partial(jobs.wait_for, tmp_path / "never"), Effort.BATCH, caller)
        with pytest.raises(ProcessLookupError):
            os.kill(solver, 0)

    anyio.run(scenario)


def test_nothing_is_solved_for_a_client_that_has_gone():
    with pytest.raises(ClientDisconnect):
        anyio.run(SolverPool(ServerFiles()).run, jobs.die, Effort.SOLVE, Caller(gone=True))
