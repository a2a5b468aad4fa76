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
        if keys := [key for key in without_rule(case) if _is_given(case, key)]:
            yield f"No rule for this gearbox counts {join_words(keys)}."
        for key, reason in _idle_keys(case):
            if _is_given(case, key):
                yield f"The key {key} has no effect: {reason}."

    return notes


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
    if not duty.load_inertia and not case.profile.accelerates:
        yield "motor.inertia", "the duty has neither a load inertia nor an acceleration"
