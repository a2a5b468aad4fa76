from itertools import count
from types import SimpleNamespace

import pytest

from configurator import InputError, check_order
from configurator.orders import checking

GOOD = "SFK 50 A 30 71 B5 B3"
FAULTY = [f"SFK 50 A {ratio} 71 B5 B3" for ratio in (31, 32, 33)]


def test_lines_past_the_budget_keep_their_verdicts_and_lose_their_repairs(monkeypatch):
    # Each look at the clock takes a second.
    monkeypatch.setattr(checking, "time", SimpleNamespace(monotonic=count().__next__))
    checked = check_order([*FAULTY, GOOD], suggest_seconds=1.5)
    verdicts = [line.verdict for line in checked.results]
    assert [verdict.status for verdict in verdicts] == ["invalid"] * 3 + ["valid"]
    assert [bool(verdict.problems) for verdict in verdicts] == [True, True, True, False]
    assert [bool(verdict.suggestions) for verdict in verdicts] == [True, False, False, False]
    [note] = checked.notes
    assert "ran out of time" in note
    assert "last 2 faulty lines" in note


def test_there_is_no_note_when_no_repair_was_lost():
    assert check_order([GOOD], suggest_seconds=0).notes == ()
    assert check_order(FAULTY, suggest_seconds=3600).notes == ()
    assert check_order(FAULTY, suggest=False, suggest_seconds=0).notes == ()


@pytest.mark.parametrize("seconds", [-1, float("nan")])
def test_a_budget_that_is_no_time_is_refused(seconds):
    with pytest.raises(InputError, match="suggest_seconds"):
        check_order([GOOD], suggest_seconds=seconds)
