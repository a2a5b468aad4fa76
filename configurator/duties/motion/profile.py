"""A duty's motion, reduced to the means and shares that the makers' procedures use."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from configurator.duties.duty import Duty, Step
from configurator.duties.motion.runs_and_pauses import Interval, busiest_hour, intervals_of


class Profile(NamedTuple):
    peak_torque: float
    # Weighted by speed × time: T2E.
    cubic_mean_torque: float
    # What a rating for steady running has to cover.
    design_torque: float
    running_mean_speed: float
    mean_speed_with_pauses: float
    running_share: float  # KU, in percent
    running_minutes: float  # KM
    # Of running, in the busiest hour.
    minutes_per_hour: float
    intervals: Sequence[Interval]
    cycles_per_hour: float  # Zh
    # A cycle may start from rest more than once.
    starts_per_hour: float
    reverses: bool
    # Means over the whole cycle of T², of |T| × |α| and of α², with α in rad/s².
    moments: tuple[float, float, float]
    # |T| and |α| of the steps that can ask most of a motor.
    extremes: Sequence[tuple[float, float]]

    @property
    def accelerates(self) -> bool:
        return any(acceleration for _, acceleration in self.extremes)


def profile_of(duty: Duty) -> Profile:
    steps = duty.cycle or (Step(1, duty.torque, duty.speed, duty.speed),)
    period = sum(step.time for step in steps)
    running = sum(step.time for step in steps if step.start_speed or step.end_speed)
    turns = [step.time * _mean_speed(step) for step in steps]
    cubes = sum(abs(step.torque) ** 3 * share for step, share in zip(steps, turns, strict=True))
    cubic_mean = (cubes / sum(turns)) ** (1 / 3) if duty.cycle else duty.torque
    loads = [(abs(step.torque), _acceleration(step), step.time / period) for step in steps]
    peak = max(duty.peak_torque or 0, duty.torque)
    extremes = [(torque, acceleration) for torque, acceleration, _ in loads] + [(peak, 0)]
    if duty.start:
        extremes.append((duty.start.torque, _acceleration(duty.start)))
    stated = duty.given.get("starts_per_hour", 0)
    cycles = round(3600 / period, 9) if duty.cycle else duty.starts_per_hour
    speeds = [speed for step in steps for speed in (step.start_speed, step.end_speed)]
    starts, intervals = _starts(speeds), intervals_of(steps)
    # Whole minutes, so that the part of a short cycle at the hour's end counts for nothing.
    minutes = max(round(60 * running / period, 9), math.floor(busiest_hour(intervals) + 1e-9))
    return Profile(
        peak_torque=peak,
        cubic_mean_torque=cubic_mean,
        design_torque=max(duty.torque, cubic_mean),
        running_mean_speed=sum(turns) / running,
        mean_speed_with_pauses=sum(turns) / period,
        # Rounded so that a share of exactly 60 % is not taken for 59.999….
        running_share=round(100 * running / period, 9),
        running_minutes=running / 60 if duty.cycle else math.inf,
        minutes_per_hour=duty.minutes_per_hour or minutes,
        intervals=intervals,
        cycles_per_hour=max(cycles, stated),
        starts_per_hour=max(cycles * starts, stated) if starts else duty.starts_per_hour,
        reverses=duty.reversing or min(speeds) < 0 < max(speeds),
        moments=(
            sum(torque**2 * share for torque, _, share in loads),
            sum(torque * acceleration * share for torque, acceleration, share in loads),
            sum(acceleration**2 * share for _, acceleration, share in loads),
        ),
        extremes=_undominated(extremes),
    )


def _starts(speeds: Sequence[float]) -> int:
    """How often a repeating run of speeds leaves standstill or passes through it."""
    pairs = pairwise([*speeds, speeds[0]])
    return sum(after != 0 and before * after <= 0 for before, after in pairs)


def _mean_speed(step: Step) -> float:
    """The mean of |speed|, also for a ramp through standstill."""
    start, end = abs(step.start_speed), abs(step.end_speed)
    if step.start_speed * step.end_speed < 0:
        return (start**2 + end**2) / (2 * (start + end))
    return (start + end) / 2


def _acceleration(step: Step) -> float:
    return abs(step.end_speed - step.start_speed) * math.tau / 60 / step.time


def _undominated(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    kept: list[tuple[float, float]] = []
    for point in sorted(points, reverse=True):
        if not kept or point[1] > kept[-1][1]:
            kept.append(point)
    return kept
