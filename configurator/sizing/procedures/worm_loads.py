"""Loads on a worm gearbox's output shaft, with ball or tapered bearings."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import attrs

from configurator.files.numbers import format_number
from configurator.sizing.case import Case, NotPrintedError, guards
from configurator.sizing.checks.general import extra_obstacle, extra_row, scaling_note
from configurator.sizing.findings import (
    FAIL,
    PASS,
    Check,
    Finding,
    WarningText,
    doubted,
    limit,
    within,
)
from configurator.sizing.lookups import highest, scaled_for_speed, step_up_or_last

_TAPERED, _SINGLE, _DOUBLE = "tapered_bearings", "single_output_shaft", "double_output_shaft"


class Loads(NamedTuple):
    radial: float
    axial: float
    source: str
    origin: str


def table_loads(case: Case, bearings: str) -> Loads:
    """The row of the next higher output speed, scaled down above the highest."""
    rows = [row for row in case.rows("output_loads") if row["bearings"] == bearings]
    if not rows:
        raise NotPrintedError(f"shaft load for {bearings} bearings")
    speed = case.output_speed
    if case.input_speed == case.constant("load_rating_speed").value:
        # The table prints 1400 / 15 rpm as 93, and that row is meant for it.
        speed = round(speed, 0 if speed >= 10 else 1)
    row = step_up_or_last(rows, "output_speed", speed)
    rated = row.value("output_speed")
    scale = 1 if within(speed, rated) else scaled_for_speed(rated, speed)
    origin = f"{bearings} bearings at {format_number(rated)} rpm"
    origin += f", × ∛({format_number(rated)} / {format_number(speed)})" if scale < 1 else ""
    radial, axial = (case.taken(row, name).value * scale for name in ("radial_load", "axial_load"))
    return Loads(radial, axial, row.source, origin)


@guards("radial load")
def radial_load(case: Case) -> Iterator[Finding]:
    if case.duty.radial_load:
        yield from _with_either_bearings(case, _radial)
        if case.duty.load_distance is not None:
            yield (
                "The load's place is judged on the catalogue's accessory output shaft, linearly "
                "between a third and two thirds of its length."
            )


@guards("axial load")
def axial_load(case: Case) -> Iterator[Finding]:
    if case.duty.axial_load:
        yield from _with_either_bearings(case, _axial)
        if _TAPERED in case.duty.extras:
            yield WarningText(
                "With tapered bearings the axial load must press towards the output flange."
            )


def _with_either_bearings(case: Case, check: Callable[[Case, str], Check]) -> Iterator[Finding]:
    found = check(case, "tapered" if _TAPERED in case.duty.extras else "ball")
    if found.status == FAIL and _tapered_would_pass(case, check):
        found = attrs.evolve(found, remedy=_TAPERED)
    yield found
    fastest = highest(case.rows("output_loads"), "output_speed").value("output_speed")
    if not within(case.output_speed, fastest):
        yield scaling_note(fastest)


def _tapered_would_pass(case: Case, check: Callable[[Case, str], Check]) -> bool:
    if extra_row(case, _TAPERED) is None or check(case, "tapered").status != PASS:
        return False
    return extra_obstacle(case, _TAPERED) is None


def _radial(case: Case, bearings: str) -> Check:
    loads, duty = table_loads(case, bearings), case.duty
    allowed, text = loads.radial, f"Fr ≤ Fr2 = {format_number(loads.radial)} N ({loads.origin})"
    if bearings == "tapered" and _axial_prevails(case, loads):
        share = case.constant("tapered_radial_share_of_axial").value
        allowed = min(allowed, share * loads.axial)
        text = f"the axial load prevails: Fr ≤ {format_number(share)} × Fa2 ({loads.origin})"
    factor, beyond = _place_factor(case)
    if factor != 1:
        text += f" × {format_number(factor)} for its place on the shaft"
    if _DOUBLE in duty.extras:
        ends = case.constant("double_shaft_factor").value
        factor, text = (
            factor * ends,
            f"{text} × {format_number(ends)} for each end of a double shaft",
        )
    check = limit("radial_load", duty.radial_load, allowed * factor, "N", loads.source, text)
    return doubted(check, "no limit is printed beyond two thirds of the shaft") if beyond else check


def _axial(case: Case, bearings: str) -> Check:
    loads = table_loads(case, bearings)
    allowed, text = loads.axial, f"Fa ≤ Fa2 ({loads.origin})"
    if bearings == "tapered" and case.duty.radial_load:
        share = case.constant("tapered_axial_share").value
        beside = case.constant("tapered_axial_share_of_radial").value
        allowed = max(share * loads.axial, beside * loads.radial)
        text = f"beside a radial load, Fa ≤ {format_number(share)} × Fa2 ({loads.origin})"
    return limit("axial_load", case.duty.axial_load, allowed, "N", loads.source, text)


def _axial_prevails(case: Case, loads: Loads) -> bool:
    share = case.constant("tapered_axial_share_of_radial").value
    return not within(case.duty.axial_load, share * loads.radial)


def _place_factor(case: Case) -> tuple[float, bool]:
    """The factor for the load's place, and whether that lies beyond the printed places."""
    if case.duty.load_distance is None:
        return 1, False
    shaft = extra_row(case, _DOUBLE if _DOUBLE in case.duty.extras else _SINGLE)
    if shaft is None:
        raise NotPrintedError("output shaft length")
    place = case.duty.load_distance / shaft.value("extra_shaft_length")
    # From 0 at mid-shaft to ±1 at a third and at two thirds.
    towards_end = max(-1, min(1, 6 * place - 3))
    extreme = case.constant("far_load_factor" if towards_end > 0 else "near_load_factor").value
    return 1 + (extreme - 1) * abs(towards_end), round(place, 2) > round(2 / 3, 2)
