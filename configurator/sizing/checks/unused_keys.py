"""Names the keys of a duty that no check counts, so that none is dropped in silence."""

from collections.abc import Callable, Iterable, Iterator

from configurator.errors import join_words
from configurator.sizing.case import Case, Checker, guards
from configurator.sizing.findings import Finding

HEAT_KEYS = ("cooling", "minutes_per_hour", "longest_run")


def unused_keys(without_rule: Callable[[Case], Iterable[str]]) -> Checker:
    """`without_rule` gives the keys for which a procedure has no rule."""

    @guards("torque")
    def notes(case: Case) -> Iterator[Finding]:
        counted = _counted_by_motor(case)
        if keys := [k for k in without_rule(case) if _is_given(case, k) and k not in counted]:
            yield f"No rule for this gearbox counts {join_words(keys)}."
        for key, reason in _idle_keys(case):
            if _is_given(case, key):
                yield f"The key {key} has no effect: {reason}."

    return notes


def _counted_by_motor(case: Case) -> list[str]:
    counted = ["motor.brake"] if case.profile.mechanics.holding_torque else []
    if case.duty.motor.on_mains and case.duty.motor.has_torque and not case.duty.load_power:
        counted.append("minutes_per_hour")
    return counted


def _is_given(case: Case, path: str) -> bool:
    table, _, key = path.rpartition(".")
    given = case.duty.given.get(table, {}) if table else case.duty.given
    return given.get(key) not in (None, False, "electric")


def _idle_keys(case: Case) -> Iterator[tuple[str, str]]:
    duty, motor = case.duty, case.duty.motor
    if not motor.speed:
        yield "speed_tolerance", "a drive sets the speed exactly"
    if not duty.radial_load:
        yield "load_distance", "there is no radial load"
    if not duty.axial_load:
        yield "axial_offset", "there is no axial load"
    if duty.starts_per_hour < min(case.profile.cycles_per_hour, case.profile.starts_per_hour):
        yield "starts_per_hour", "the cycle itself starts more often"
    if motor.on_mains and motor.rated_speed != motor.speed:
        yield "motor.rated_speed", "a mains motor runs at motor.speed"
    if not duty.load_inertia and not case.profile.accelerates:
        yield "motor.inertia", "the duty has neither a load inertia nor an acceleration"
    if not motor.rated_speed or motor.on_mains or motor.curve:
        yield "motor.stall_torque", "it needs a drive with motor.rated_speed and no curve"
