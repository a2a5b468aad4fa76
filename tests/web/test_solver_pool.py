import os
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


def test_a_solver_that_dies_or_overruns_is_replaced(tmp_path, monkeypatch):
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


def test_nothing_is_solved_for_a_client_that_has_gone():
    with pytest.raises(ClientDisconnect):
        anyio.run(SolverPool(ServerFiles()).run, jobs.die, Effort.SOLVE, Caller(gone=True))
