"""RALPE's procedure for helical-worm gearboxes. Its tables are in mkg and kgf."""

from collections.abc import Iterator, Mapping

from configurator.duties.physics import GRAVITY
from configurator.files.numbers import format_number
from configurator.model.constants import CitedFigure
from configurator.model.tables import Row
from configurator.sizing.case import Case, NotPrintedError, Procedure, guards
from configurator.sizing.checks import (
    general,
    installed_motor,
    locking,
    motor,
    motor_fit,
)
from configurator.sizing.checks.unused_keys import HEAT_KEYS, unused_keys
from configurator.sizing.findings import (
    Check,
    Finding,
    condition,
    doubt,
    doubted,
    limit,
    within,
)
from configurator.sizing.lookups import highest, interpolate, service_factor_row, step_up


def _capacity(case: Case) -> CitedFigure | None:
    """The highest torque that the selection table prints for this model and ratio."""
    rows = case.rows("selection")
    if not rows:
        return None
    torque, source = case.taken(highest(rows, "torque_mkg"), "torque_mkg")
    return CitedFigure(torque * GRAVITY, source)


def _efficiency(case: Case) -> float:
    rows = case.rows("selection")
    if not rows:
        raise NotPrintedError("efficiency")
    if power := case.duty.load_power:
        return interpolate([(row.value("power"), row.value("efficiency")) for row in rows], power)
    points = [(row.value("torque_mkg") * GRAVITY, row.value("efficiency")) for row in rows]
    return interpolate(points, case.profile.design_torque)


def _ratings(case: Case) -> Mapping[str, float | None]:
    capacity, column = _capacity(case), _radial_column(case)
    torque = capacity.value if capacity else None
    radial = column.value("radial_load_kg") * GRAVITY if column else None
    return {
        **dict.fromkeys(("rated_torque", "continuous_torque", "peak_torque"), torque),
        "max_input_speed": case.constant("rating_speed").value,
        "radial_load": radial,
        "axial_load": radial and radial * case.constant("ignored_axial_share").value,
    }


def _torque_check(case: Case, name: str, needed: float, text: str) -> Check:
    capacity, model = _capacity(case), case.row_with("max_torque_mkg")
    if model is None:
        raise NotPrintedError("max_torque_mkg")
    most = model.value("max_torque_mkg") * GRAVITY
    if capacity and within(needed, capacity.value):
        return limit(name, needed, capacity.value, "Nm", capacity.source, f"capacity ≥ {text}")
    if not within(needed, most):
        return limit(name, needed, most, "Nm", model.source, f"the model's maximum ≥ {text}")
    printed = (
        f"above the {format_number(capacity.value)} Nm printed"
        if capacity
        else "no torque is printed"
    )
    reason = (
        f"{text} = {format_number(needed)} Nm: {printed} for this ratio, and the model's maximum "
        "of "
        f"{format_number(most)} Nm holds at its best ratio only"
    )
    return doubt(name, model.source, reason, (needed, capacity.value if capacity else None, "Nm"))


@guards("torque", "rated_torque")
def torques(case: Case) -> Iterator[Finding]:
    duty, torque = case.duty, case.profile.design_torque
    rows, starts = case.rows("service_factors"), case.profile.starts_per_hour
    row = service_factor_row(tuple(rows), duty.load_class, duty.hours_per_day, starts)
    factor = row.value("service_factor")
    text = f"T × service factor = {format_number(torque)} × {format_number(factor)}"
    if case.profile.reverses or duty.motor.kind != "electric":
        harder = case.constant("engine_or_reversing_factor").value
        factor *= harder
        text += (
            f" × {format_number(harder)} for "
            f"{'reversing' if case.profile.reverses else 'the engine'}"
        )
    yield _torque_check(case, "rated_torque", torque * factor, text)
    if duty.peak_torque:
        yield _torque_check(case, "peak_torque", duty.peak_torque, "the peak")
    yield "Capacity is the highest torque that the selection table prints for this model and ratio."
    yield from general.cycle_torque_note(case)


@guards("emergency torque")
def emergency_torque(case: Case) -> Iterator[Finding]:
    if stop := case.duty.emergency_torque:
        yield _torque_check(case, "emergency_torque", stop, "the emergency-stop torque")


@guards("input speed")
def max_input_speed(case: Case) -> Iterator[Finding]:
    speed, (rated, source) = case.input_speed, case.constant("rating_speed")
    text = (
        f"the input runs at {format_number(speed)} rpm; the ratings are for up to "
        f"{format_number(rated)} rpm"
    )
    if within(speed, rated):
        yield condition("max_input_speed", True, source, text, (speed, rated, "rpm"))
    else:
        yield doubt("max_input_speed", source, text, (speed, rated, "rpm"))


@guards("self-locking")
def self_locking(case: Case) -> Iterator[Finding]:
    if not case.duty.self_locking:
        return
    efficiency, (most, source) = case.efficiency, case.constant("locking_efficiency")
    text = (
        f"efficiency {format_number(efficiency)}; a unit that locks has at most "
        f"{format_number(most)}"
    )
    check = condition("self_locking", efficiency <= most, source, text, (efficiency, most, ""))
    yield doubted(check, "whether this one locks is not printed")
    yield locking.BRAKE_NOTE


def _radial_column(case: Case) -> Row | None:
    """The column within the tolerance of the speed, or else the next higher one."""
    tolerance = 1 + case.constant("speed_column_tolerance").value / 100
    return step_up(case.rows("radial_loads"), "output_speed", case.output_speed / tolerance)


@guards("radial load")
def radial_load(case: Case) -> Iterator[Finding]:
    load, distance = case.duty.radial_load, case.duty.load_distance
    if not load:
        return
    column = _radial_column(case)
    if column is None:
        raise NotPrintedError("radial load at this speed")
    kilos = column.value("radial_load_kg")
    text = f"Fr ≤ {format_number(kilos)} kgf at {column['output_speed']} rpm, at mid-shaft"
    check = limit("radial_load", load, kilos * GRAVITY, "N", column.source, text)
    if distance is not None:
        length = case.maybe("output_length")
        if length is None:
            check = doubted(check, "no shaft length is printed to judge the load's place by")
        elif not within(distance, length.value / 2):
            check = doubted(check, "no limit is printed beyond mid-shaft")
    yield check


@guards("axial load")
def axial_load(case: Case) -> Iterator[Finding]:
    duty = case.duty
    if duty.axial_load:
        share, source = case.constant("ignored_axial_share")
        figures = (duty.axial_load, share * duty.radial_load, "N")
        text = (
            f"an axial load up to {format_number(share)} of the radial "
            f"({format_number(figures[1])} N) is ignored"
        )
        if within(*figures[:2]):
            yield condition("axial_load", True, source, text, figures)
        else:
            yield doubt(
                "axial_load",
                source,
                f"{text}; ask the maker about {format_number(figures[0])} N",
                figures,
            )


@guards("motor torque")
def printed_power(case: Case) -> Iterator[Finding]:
    rows, power = case.rows("selection"), installed_motor.installed(case).power(case)
    if not (rows and power):
        return
    strongest = highest(rows, "power")
    most = strongest.value("power")
    if not within(power * (1 - case.constant("power_slack").value / 100), most):
        reason = (
            f"the motor has {format_number(power)} kW; the selection table stops at "
            f"{format_number(most)} kW for this model and ratio"
        )
        yield doubt("printed_power", strongest.source, reason, (power, most, "kW"))


@guards("heat")
def heat(_: Case) -> Iterator[Finding]:
    yield "Heat is not checked: the catalogue prints no thermal power."


PROCEDURE = Procedure(
    checkers=(
        general.output_speed,
        torques,
        max_input_speed,
        emergency_torque,
        self_locking,
        general.backlash,
        radial_load,
        axial_load,
        general.axial_on_axis,
        heat,
        *general.SURROUNDINGS,
        motor_fit.coupling,
        *motor.CHECKS,
        printed_power,
    ),
    efficiency=_efficiency,
    peak_torque=general.stated_peak,
    ratings=_ratings,
    remarks=(
        *motor.REMARKS,
        installed_motor.overload,
        unused_keys(lambda _: (*HEAT_KEYS, "motor.brake")),
    ),
    stands_peak=_torque_check,
)
