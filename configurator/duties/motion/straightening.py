"""Samples of a recording as steps: straight stretches of speed, each of nearly one torque.

Taken as it stands, noise on the speed would read as thousands of starts and steep ramps.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean, linear_regression, median
from typing import Any, NamedTuple

# Of the highest speed or torque, what always counts as noise.
_NOISE = 0.02
# Noise reaches about so many times as far as the median bend from one sample to the next.
_BENDS_PER_NOISE = 3
# Of the noise; less is an offset of the measurement.
_SLOWEST_CREEP = 0.15
_FEWEST_FOR_A_MEAN = 10


class Sample(NamedTuple):
    time: float
    speed: float
    torque: float
    row: int


class _Stretch(NamedTuple):
    """Samples over which the speed changes evenly."""

    first: int
    last: int
    start: float
    end: float


def steps_of(samples: Sequence[Sample], most: int, *, noisy: bool) -> list[dict[str, Any]] | None:
    """As the `cycle` of a duty file; `None` if that would take more than `most` steps."""
    noise = _noise([sample.speed for sample in samples]) if noisy else 0
    corners = _corners(samples, noise, most)
    if corners is None:
        return None
    stretches = [_stretch(samples, first, last, noise) for first, last in pairwise(corners)]
    torques = _torques(samples, stretches, noise)
    spread = _noise(torques) if noisy else 0
    for coarseness in (1, 2, 4, 8):
        steps = [
            s
            for part in stretches
            for s in _steps(samples, torques, part, coarseness * spread, noise)
        ]
        if len(steps) <= most:
            return steps
    return None


def _noise(values: Sequence[float]) -> float:
    bends = (abs(a - 2 * b + c) for a, b, c in zip(values, values[1:], values[2:], strict=False))
    top = max(map(abs, values))
    # A coarse table bends too, and its bends are no noise.
    return min(max(_NOISE * top, _BENDS_PER_NOISE * median(bends)), 5 * _NOISE * top)


def _corners(samples: Sequence[Sample], noise: float, most: int) -> list[int] | None:
    """The samples between which straight lines stay within the noise (Douglas–Peucker)."""
    corners, ends = [0], [len(samples) - 1]
    while ends:
        first, last = samples[corners[-1]], samples[ends[-1]]
        inner = range(corners[-1] + 1, ends[-1])
        slope = (last.speed - first.speed) / (last.time - first.time or 1)
        off = [
            abs(samples[at].speed - first.speed - slope * (samples[at].time - first.time))
            for at in inner
        ]
        if off and (max(off) > noise or not noise):
            # Of a repeated motion's equal corners the middle one, which keeps the search short.
            worst = max(off) - noise / 10
            near = [at for at, distance in zip(inner, off, strict=True) if distance >= worst]
            ends.append(_summit(off, near[len(near) // 2] - inner.start, worst) + inner.start)
        else:
            corners.append(ends.pop())
        if len(corners) + len(ends) > most:
            return None
    return corners


def _summit(heights: Sequence[float], at: int, least: float) -> int:
    """The highest of the run of heights around `at` that reach `least`."""
    first = last = at
    while first and heights[first - 1] >= least:
        first -= 1
    while last + 1 < len(heights) and heights[last + 1] >= least:
        last += 1
    return max(range(first, last + 1), key=lambda other: (heights[other], -abs(other - at)))


def _stretch(samples: Sequence[Sample], first: int, last: int, noise: float) -> _Stretch:
    inside = samples[first : last + 1]
    start, end = inside[0].speed, inside[-1].speed
    if noise and inside[0].time < inside[-1].time:
        line = linear_regression([s.time for s in inside], [s.speed for s in inside])
        start, end = (line.intercept + line.slope * s.time for s in (inside[0], inside[-1]))
        if abs(end - start) <= noise:
            start = end = fmean(sample.speed for sample in inside)
    return _Stretch(first, last, *(0 if abs(speed) <= noise else speed for speed in (start, end)))


def _torques(samples: Sequence[Sample], stretches: Sequence[_Stretch], noise: float) -> list[float]:
    """Noise blurs a corner, so the torques just beside a ramp are taken to be the ramp's."""
    torques = [sample.torque for sample in samples]
    for before, after in pairwise(stretches if noise else ()):
        for ramp, level, outwards in ((before, after, +1), (after, before, -1)):
            if ramp.start == ramp.end or level.start != level.end:
                continue
            blurred = round(2 * noise * (ramp.last - ramp.first) / abs(ramp.end - ramp.start))
            edge = ramp.last - 1 if outwards > 0 else ramp.first
            beside = [
                edge + outwards * (n + 1)
                for n in range(min(blurred, (level.last - level.first) // 4))
            ]
            for at in beside:
                torques[edge] = max(torques[edge], torques[at], key=abs)
                torques[at] = torques[beside[-1] + outwards]
    return torques


def _steps(
    samples: Sequence[Sample],
    torques: Sequence[float],
    stretch: _Stretch,
    spread: float,
    noise: float,
) -> Iterator[dict[str, Any]]:
    """Each step takes the highest torque that it holds, so no peak is lost."""
    at, last, start, end = stretch
    begins, span = samples[at].time, samples[last].time - samples[at].time
    while at < last:
        low = high = torques[at]
        until = at + 1
        while until < last and max(high, torques[until]) - min(low, torques[until]) <= spread:
            low, high, until = min(low, torques[until]), max(high, torques[until]), until + 1
        # A sample holds until the next. One that lasts no time counts for the step before it.
        lasts = until + 1 < len(samples) and samples[until + 1].time > samples[until].time
        times = (samples[at].time, samples[until].time)
        if times[1] > times[0]:
            speeds = [start + (end - start) * (time - begins) / span for time in times]
            yield {
                "time": times[1] - times[0],
                "torque": max(low, high, 0 if lasts else torques[until], key=abs),
                "speed": speeds if start or end else 2 * [_creep(samples[at:until], noise)],
            }
        at = until


def _creep(samples: Sequence[Sample], noise: float) -> float:
    """A speed within the noise is standstill, unless it keeps clear of zero."""
    speeds = [sample.speed for sample in samples]
    if len(speeds) < _FEWEST_FOR_A_MEAN:
        return 0
    typical = median(speeds)
    scatter = median(abs(speed - typical) for speed in speeds)
    return typical if abs(typical) > max(_SLOWEST_CREEP * noise, 2 * scatter) else 0
