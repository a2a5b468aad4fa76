import signal
import threading
from itertools import combinations

import pytest
from ortools.sat.python import cp_model_helper

from configurator.solve.cpsat import Model


def test_ctrl_c_stops_a_search_that_would_run_to_its_time_limit(monkeypatch):
    responses = []

    class Watched(cp_model_helper.SolveWrapper):
        def solve(self, model):
            threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
            responses.append(super().solve(model))
            return responses[0]

    monkeypatch.setattr(cp_model_helper, "SolveWrapper", Watched)
    # Ramsey: among 18 points, four have all their edges in one colour. No search proves it soon.
    model = Model()
    edges = {pair: model.variable() for pair in combinations(range(18), 2)}
    for points in combinations(range(18), 4):
        among = [edges[pair] for pair in combinations(points, 2)]
        model.any_of(among)
        model.any_of((), among)
    with pytest.raises(KeyboardInterrupt):
        model.minimise({}, time_limit=60)
    assert responses[0].status.name == "UNKNOWN"
    assert responses[0].wall_time < 59
