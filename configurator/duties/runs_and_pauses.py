"""How a repeating cycle's running is spread over time, which decides how hot a gearbox gets."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from configurator.duties.duty import Step

_HOUR = 3600


class Spell(NamedTuple):
    running: bool
    seconds: float


def spells_of(cycle: Sequence[Step]) -> list[Spell]:
    """Runs and pauses in turn. The end of the cycle joins its start."""
    grouped = groupby(cycle, lambda step: bool(step.start_speed or step.end_speed))
    spells = [Spell(running, sum(step.time for step in steps)) for running, steps in grouped]
    if len(spells) > 1 and spells[0].running == spells[-1].running:
        last = spells.pop()
        spells[0] = Spell(last.running, spells[0].seconds + last.seconds)
    return spells


def longest_nonstop(spells: Sequence[Spell]) -> float:
    """Minutes. For a cycle without a pause, once through."""
    return max((spell.seconds for spell in spells if spell.running), default=0) / 60


def longest_between_rests(spells: Sequence[Spell], rest: float) -> float:
    """Minutes from one pause of at least `rest` minutes to the next."""
    rests = [at for at, (runs, seconds) in enumerate(spells) if not runs and seconds >= 60 * rest]
    if not rests:
        return math.inf
    ends = [*rests[1:], rests[0] + len(spells)]
    twice = [spell.seconds for spell in spells] * 2
    return max(sum(twice[start + 1 : end]) for start, end in zip(rests, ends, strict=True)) / 60


def busiest_hour(spells: Sequence[Spell]) -> float:
    """The most minutes of running in any one hour."""
    starts = [0.0, *accumulate(spell.seconds for spell in spells)]
    run = [0.0, *accumulate(spell.seconds * spell.running for spell in spells)]

    def run_until(time: float) -> float:
        rounds, into = divmod(time, starts[-1])
        at = bisect_right(starts, into) - 1
        return rounds * run[-1] + run[at] + (into - starts[at]) * spells[at].running

    return max(run_until(start + _HOUR) - run_until(start) for start in starts[:-1]) / 60
