"""How a repeating cycle's running is spread over time, which decides how hot a gearbox gets."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from configurator.duties.duty import Step

_HOUR = 3600


class Interval(NamedTuple):
    running: bool
    seconds: float


def intervals_of(cycle: Sequence[Step]) -> list[Interval]:
    """Runs and pauses in turn. The end of the cycle joins its start."""
    grouped = groupby(cycle, lambda step: bool(step.start_speed or step.end_speed))
    intervals = [Interval(running, sum(step.time for step in steps)) for running, steps in grouped]
    if len(intervals) > 1 and intervals[0].running == intervals[-1].running:
        last = intervals.pop()
        intervals[0] = Interval(last.running, intervals[0].seconds + last.seconds)
    return intervals


def longest_nonstop(intervals: Sequence[Interval]) -> float:
    """Minutes. For a cycle without a pause, once through."""
    return max((interval.seconds for interval in intervals if interval.running), default=0) / 60


def longest_between_rests(intervals: Sequence[Interval], rest: float) -> float:
    """Minutes from one pause of at least `rest` minutes to the next."""
    rests = [
        at for at, (runs, seconds) in enumerate(intervals) if not runs and seconds >= 60 * rest
    ]
    if not rests:
        return math.inf
    ends = [*rests[1:], rests[0] + len(intervals)]
    twice = [interval.seconds for interval in intervals] * 2
    return max(sum(twice[start + 1 : end]) for start, end in zip(rests, ends, strict=True)) / 60


def busiest_hour(intervals: Sequence[Interval]) -> float:
    """The most minutes of running in any one hour."""
    starts = [0.0, *accumulate(interval.seconds for interval in intervals)]
    run = [0.0, *accumulate(seconds if running else 0 for running, seconds in intervals)]

    def run_until(time: float) -> float:
        rounds, into = divmod(time, starts[-1])
        at = bisect_right(starts, into) - 1
        return rounds * run[-1] + run[at] + (into - starts[at] if intervals[at].running else 0)

    return max(run_until(start + _HOUR) - run_until(start) for start in starts[:-1]) / 60
