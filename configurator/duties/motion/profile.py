"""A duty's motion, reduced to the means and shares that the makers' procedures use."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from configurator.duties.duty import Duty, Mechanics, Step, mechanics_of
from configurator.duties.motion.runs_and_pauses import Interval, busiest_hour, intervals_of
from configurator.duties.physics import RAD_S_PER_RPM

# The steps of a long cycle are gathered into so many speeds, each rounded outwards.
_SPEED_LEVELS = 16

Points = Sequence[tuple[float, float]]


class Band(NamedTuple):
    """The steps between two speeds, as a motor sees them. α is in rad/s²."""

    slowest: float
    fastest: float
    # Their shares of the whole cycle's means of T², of |T| × |α| and of α².
    moments: tuple[float, float, float]
    # |T| and |α| of those that can ask most.
    extremes: Points
    # |T| and the seconds of those at constant speed that can ask most.
    steady: Points


class Profile(NamedTuple):
    peak_torque: float
    # The highest at constant speed.
    running_torque: float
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
    accelerates: bool
    bands: Sequence[Band]
    # |T| and |α| of the steps that leave standstill and can ask most.
    breakaways: Points
    mechanics: Mechanics


def profile_of(duty: Duty) -> Profile:
    steps = duty.cycle or (Step(1, duty.torque, duty.speed, duty.speed),)
    mechanics = mechanics_of(duty) or _mechanics_in(steps)
    ramps = mechanics.ramps or ([duty.start] if duty.start else [])
    period = sum(step.time for step in steps)
    running = sum(step.time for step in steps if step.start_speed or step.end_speed)
    turns = [step.time * _mean_speed(step) for step in steps]
    cubes = sum(abs(step.torque) ** 3 * share for step, share in zip(steps, turns, strict=True))
    cubic_mean = (cubes / sum(turns)) ** (1 / 3) if duty.cycle else duty.torque
    stated = duty.given.get("starts_per_hour", 0)
    cycles = round(3600 / period, 9) if duty.cycle else duty.starts_per_hour
    speeds = [speed for step in steps for speed in (step.start_speed, step.end_speed)]
    starts, intervals = starts_in([*speeds, speeds[0]]), intervals_of(steps)
    # Whole minutes, so that the part of a short cycle at the hour's end counts for nothing.
    minutes = max(round(60 * running / period, 9), math.floor(busiest_hour(intervals) + 1e-9))
    # To the makers' procedures each move, out or back, is a cycle.
    moves = mechanics.moves if duty.cycle else 1
    # The ramps of a motion without end take their share of each hour's running.
    ramp_rate = 0 if duty.cycle else stated / mechanics.moves / 60 / (duty.minutes_per_hour or 60)
    starting = _leaving_rest(steps) + [ramp for ramp in ramps if not ramp.start_speed]
    return Profile(
        peak_torque=max(duty.peak_torque or 0, duty.torque),
        running_torque=duty.torque,
        cubic_mean_torque=cubic_mean,
        design_torque=max(duty.torque, cubic_mean),
        running_mean_speed=sum(turns) / running,
        mean_speed_with_pauses=sum(turns) / period,
        # Rounded so that a share of exactly 60 % is not taken for 59.999….
        running_share=round(100 * running / period, 9),
        running_minutes=running / 60 / moves if duty.cycle else math.inf,
        minutes_per_hour=duty.minutes_per_hour or minutes,
        intervals=intervals,
        cycles_per_hour=max(cycles * moves, stated),
        starts_per_hour=max(cycles * starts, stated) if starts else duty.starts_per_hour,
        reverses=duty.reversing or min(speeds) < 0 < max(speeds),
        accelerates=any(map(acceleration_of, [*steps, *ramps])),
        bands=() if duty.load_power else _bands(steps, ramps, ramp_rate, duty.speed),
        breakaways=_undominated([(abs(s.torque), acceleration_of(s)) for s in starting]),
        mechanics=mechanics,
    )


def _mechanics_in(steps: Sequence[Step]) -> Mechanics:
    """What the steps themselves show."""
    holding = braking = before = 0.0
    for step in steps:
        if step.start_speed == step.end_speed:
            before = step.torque
            if not step.start_speed:
                holding = max(holding, abs(step.torque))
        elif abs(step.end_speed) < abs(step.start_speed) or step.start_speed * step.end_speed < 0:
            braking = max(braking, min(abs(step.torque), abs(step.torque - before)))
    return Mechanics(holding_torque=holding, braking_torque=braking)


def _leaving_rest(steps: Sequence[Step]) -> list[Step]:
    """A motion that never rests has to start all the same."""
    leaving = [
        step
        for before, step in pairwise([steps[-1], *steps])
        if starts_in([before.end_speed, step.start_speed, step.end_speed])
    ]
    return leaving or [max(steps, key=lambda step: abs(step.torque))]


def _bands(steps: Sequence[Step], ramps: Sequence[Step], rate: float, top: float) -> list[Band]:
    """Each of the `ramps` of a duty that is no cycle comes `rate` times in a second of running."""
    period, ramping = sum(step.time for step in steps), rate * sum(ramp.time for ramp in ramps)
    shares = [(step, step.time / period * max(0, 1 - ramping)) for step in steps]
    shares += [(ramp, rate * ramp.time / max(1, ramping)) for ramp in ramps]
    coarse = len({_speed_range(step) for step, _ in shares}) > _SPEED_LEVELS
    grouped: dict[tuple[float, float], list[tuple[float, float, float, float]]] = {}
    for step, share in shares:
        slowest, fastest = _speed_range(step)
        if coarse:
            level = top / _SPEED_LEVELS
            slowest = level * math.floor(slowest / level)
            fastest = min(top, level * math.ceil(fastest / level))
        load = (abs(step.torque), acceleration_of(step), share, step.time)
        grouped.setdefault((slowest, fastest), []).append(load)
    return [
        Band(
            *speeds,
            moments=(
                sum(torque**2 * share for torque, _, share, _ in loads),
                sum(torque * acceleration * share for torque, acceleration, share, _ in loads),
                sum(acceleration**2 * share for _, acceleration, share, _ in loads),
            ),
            extremes=_undominated([load[:2] for load in loads]),
            steady=_undominated([(torque, time) for torque, a, _, time in loads if not a]),
        )
        for speeds, loads in grouped.items()
    ]


def _speed_range(step: Step) -> tuple[float, float]:
    slowest, fastest = sorted((abs(step.start_speed), abs(step.end_speed)))
    return 0 if step.start_speed * step.end_speed < 0 else slowest, fastest


def starts_in(speeds: Sequence[float]) -> int:
    """How often a run of speeds leaves standstill or passes through it."""
    return sum(after != 0 and before * after <= 0 for before, after in pairwise(speeds))


def _mean_speed(step: Step) -> float:
    """The mean of |speed|, also for a ramp through standstill."""
    start, end = abs(step.start_speed), abs(step.end_speed)
    if step.start_speed * step.end_speed < 0:
        return (start**2 + end**2) / (2 * (start + end))
    return (start + end) / 2


def acceleration_of(step: Step) -> float:
    """|α| in rad/s²."""
    return abs(step.end_speed - step.start_speed) * RAD_S_PER_RPM / step.time


def _undominated(points: Points) -> Points:
    kept: list[tuple[float, float]] = []
    for point in sorted(points, reverse=True):
        if not kept or point[1] > kept[-1][1]:
            kept.append(point)
    return kept
