"""The timing of a move: a trapezoid of speed, from whichever of its figures are given."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from configurator.errors import InputError
from configurator.files.numbers import format_number

# Figures that were rounded for a data sheet still agree.
_AGREEMENT = 0.01


class Pace(NamedTuple):
    """The keys of a straight or a turning motion, and their units."""

    speed_key: str
    speed_unit: str
    travel_key: str
    travel_unit: str
    # The travel of one second at a speed of one.
    travel_per_second: float


STRAIGHT = Pace("linear_speed", "m/s", "distance", "mm", 1000)
TURNING = Pace("speed", "rpm", "angle", "°", 6)


class Timing(NamedTuple):
    speed: float
    # Both are 0 where no ramp is given.
    accelerating: float
    braking: float
    # `None` for a motion that goes on.
    running: float | None
    pause: float = 0

    @property
    def moving(self) -> float:
        return self.accelerating + (self.running or 0) + self.braking


def timing_of(keys: Mapping[str, Any], pace: Pace, moves: int, working: list[str]) -> Timing:
    """`moves` make one cycle, and each is followed by a pause."""
    share = 60 / keys["cycles_per_minute"] / moves if "cycles_per_minute" in keys else None
    move_time = keys.get("move_time")
    if share and "pause_time" in keys and not keys.keys() & {"move_time", "run_time"}:
        move_time = share - keys["pause_time"]
        if move_time <= 0:
            raise _fault(f"pause_time must be under {format_number(share)} s at this rate")
    timing = _trapezoid(keys, pace, move_time)
    if timing.running is None:
        for key in keys.keys() & {"pause_time", "cycles_per_minute"}:
            raise InputError(f"application.{key} needs run_time, move_time or {pace.travel_key}")
        return timing
    if not timing.moving:
        raise _fault("the move takes no time; give run_time or acceleration_time")
    timing = timing._replace(pause=_pause(keys, timing.moving, share, moves))
    if move_time or share or pace.travel_key in keys:
        parts = (timing.accelerating, timing.running or 0, timing.braking)
        rest = f"a pause of {format_number(timing.pause)} s" if timing.pause else "no pause"
        working.append(
            f"A move takes {' + '.join(map(format_number, parts))} s (start, run, stop), at up to "
            f"{format_number(timing.speed)} {pace.speed_unit}, with {rest} after it"
        )
    return timing


def _trapezoid(keys: Mapping[str, Any], pace: Pace, move_time: float | None) -> Timing:
    speed, running = keys.get(pace.speed_key), keys.get("run_time")
    # The travel, as speed × seconds.
    travel = keys.get(pace.travel_key, 0) / pace.travel_per_second
    accelerating, braking = _ramps(keys, pace, move_time, travel)
    ramps = accelerating + braking
    if move_time:
        if ramps > move_time * (1 + 1e-9):
            raise _fault(f"move_time must be at least {format_number(ramps)} s, for the two ramps")
        if running is not None:
            _agree("run_time", running, move_time - ramps, "s", "move_time and the ramps")
        running = max(0.0, move_time - ramps)
    if travel and running is not None and running + ramps > 0:
        needed = travel / (running + ramps / 2)
        if speed:
            _agree(
                pace.speed_key, speed, needed, pace.speed_unit, f"the {pace.travel_key} and times"
            )
        speed = speed or needed
    elif travel and speed:
        running = travel / speed - ramps / 2
        if running < -_AGREEMENT * ramps:
            raise _fault(
                f"the {pace.travel_key} is too short to reach the speed; it agrees with a "
                f"{pace.speed_key} of up to {format_number(2 * travel / ramps)} {pace.speed_unit}, "
                f"or ramps of {format_number(travel / speed)} s"
            )
        running = max(0.0, running)
    if not speed:
        raise InputError(
            f"application.{pace.speed_key} is missing for a {keys['kind']}; or give "
            f"{pace.travel_key} and move_time"
        )
    return Timing(speed, accelerating, braking, running)


def _ramps(
    keys: Mapping[str, Any], pace: Pace, move_time: float | None, travel: float
) -> tuple[float, float]:
    accelerating, braking = keys.get("acceleration_time"), keys.get("deceleration_time")
    if accelerating:
        return accelerating, braking or accelerating
    if not move_time:
        if braking:
            raise InputError("application.deceleration_time needs acceleration_time or move_time")
        return 0, 0
    if travel and (speed := keys.get(pace.speed_key)):
        ramps = 2 * (move_time - travel / speed)
        if not (braking or 0) < ramps <= move_time * (1 + _AGREEMENT):
            slowest, fastest = travel / (move_time - (braking or 0) / 2), 2 * travel / move_time
            raise _fault(
                f"this {pace.travel_key} in {format_number(move_time)} s agrees with a "
                f"{pace.speed_key} above {format_number(slowest)} and up to "
                f"{format_number(fastest)} {pace.speed_unit}, not {format_number(speed)}"
            )
        ramps = min(ramps, move_time)
    elif "run_time" in keys:
        ramps = move_time - keys["run_time"]
        if ramps <= (braking or 0):
            raise _fault("run_time leaves nothing of move_time for the ramps")
    else:
        return move_time / 3, braking or move_time / 3
    return (ramps - braking, braking) if braking else (ramps / 2, ramps / 2)


def _pause(keys: Mapping[str, Any], moving: float, share: float | None, moves: int) -> float:
    if share is None:
        return float(keys.get("pause_time", 0))
    cycle = "a cycle is the way out and back, and " if moves > 1 else ""
    if moving > share * (1 + _AGREEMENT):
        raise _fault(
            f"{cycle}a move takes {format_number(moving)} s; that agrees with cycles_per_minute "
            f"up to {format_number(60 / moving / moves)}"
        )
    if "pause_time" in keys:
        rate = 60 / (moving + keys["pause_time"]) / moves
        _agree("cycles_per_minute", keys["cycles_per_minute"], rate, "", "the moves and pauses")
    return max(0.0, round(share - moving, 9))


def _agree(key: str, stated: float, derived: float, unit: str, others: str) -> None:
    if abs(stated - derived) > _AGREEMENT * max(stated, derived):
        figures = [f"{format_number(figure)} {unit}".strip() for figure in (stated, derived)]
        raise InputError(
            f"application.{key} is {figures[0]}, but {others} give {figures[1]}; "
            "correct one, or leave one out"
        )


def _fault(cause: str) -> InputError:
    return InputError(f"application: {cause}")
