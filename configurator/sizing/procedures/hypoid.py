"""TRAMEC's procedure for its precision planetary and hypoid gearboxes."""

from collections.abc import Iterator, Mapping

from configurator.files.numbers import format_number
from configurator.sizing.case import Case, guards
from configurator.sizing.checks import ratings
from configurator.sizing.findings import Finding, doubt, limit, within
from configurator.sizing.procedures import servo

# Keeps the life of an all but unloaded bearing a number that JSON can hold.
_ENDLESS_HOURS = 1e12


@guards("torque", "rated_torque")
def torques(case: Case) -> Iterator[Finding]:
    if ratings.is_intermittent(case):
        yield from servo.intermittent_torques(case)
    else:
        yield servo.torque_check(case, "peak_torque", "T2A", servo.factored_peak(case))
        mean = servo.Peak(case.profile.cubic_mean_torque, "T2E, the cubic mean torque")
        yield servo.torque_check(case, "rated_torque", "T2N", mean)


@guards("input speed")
def mean_input_speed(case: Case) -> Iterator[Finding]:
    if not ratings.is_intermittent(case):
        yield ratings.mean_speed_check(case, case.profile.mean_speed_with_pauses)


@guards("radial load")
def radial_load(case: Case) -> Iterator[Finding]:
    if case.duty.radial_load:
        allowed, source = case.figure("radial_load")
        yield limit("radial_load", case.duty.radial_load, allowed, "N", source, "Fr ≤ FR2")


@guards("axial load")
def axial_load(case: Case) -> Iterator[Finding]:
    if case.duty.axial_load:
        allowed, source = case.figure("axial_load")
        yield limit("axial_load", case.duty.axial_load, allowed, "N", source, "Fa ≤ FA2")


@guards("radial load")
def tilting_moment(case: Case) -> Iterator[Finding]:
    if case.duty.radial_load or (case.duty.axial_load and case.duty.axial_offset):
        moment, text = _moment(case)
        allowed, source = case.figure("tilting_moment")
        yield limit("tilting_moment", moment, allowed, "Nm", source, f"M2R ≥ {text}")


@guards("bearing life")
def bearing_life(case: Case) -> Iterator[Finding]:
    duty = case.duty
    if not (duty.radial_load or duty.axial_load):
        return
    capacity = case.maybe("bearing_capacity")
    share, source = case.constant("bearing_life_axial_share")
    if capacity is None:
        yield "Bearing life is not computed: the catalogue gives no bearing capacity."
    elif not within(duty.axial_load, share * duty.radial_load):
        reason = f"the formula holds only while Fa / Fr ≤ {format_number(share)}; ask the maker"
        yield doubt("bearing_life", source, reason, (duty.life, None, "h"))
    else:
        moment, _ = _moment(case)
        speed = case.profile.mean_speed_with_pauses * case.speed_scale
        constant = case.constant("bearing_life_constant").value
        exponent = case.constant("bearing_life_exponent").value
        hours = min(constant / speed * (capacity.value / moment) ** exponent, _ENDLESS_HOURS)
        text = (
            f"L10h = ({constant:g} / n2E) × (Ceq / M2rE)^{exponent:g}, with n2E "
            f"{format_number(speed)} rpm, "
            f"Ceq {format_number(capacity.value)} Nm and M2rE {format_number(moment)} Nm"
        )
        yield limit("bearing_life", duty.life, hours, "h", source, text)


def _moment(case: Case) -> tuple[float, str]:
    duty = case.duty
    if duty.load_distance is None:
        lever = 1000 * case.figure("tilting_moment").value / case.figure("radial_load").value
    else:
        lever = case.figure("load_b").value + duty.load_distance
    moment = (duty.radial_load * lever + duty.axial_load * duty.axial_offset) / 1000
    return moment, (
        f"(Fr × (b + x) + Fa × y) / 1000 = ({format_number(duty.radial_load)} × "
        f"{format_number(lever)} + "
        f"{format_number(duty.axial_load)} × {format_number(duty.axial_offset)}) / 1000"
    )


def _ratings(case: Case) -> Mapping[str, float | None]:
    factored = case.figure("peak_torque").value / servo.highest_use_factor(case)
    continuous = min(case.figure("rated_torque").value, factored)
    return {**servo.printed_ratings(case), "continuous_torque": continuous}


PROCEDURE = servo.procedure(
    torques,
    lambda _: "peak_torque",
    (mean_input_speed, radial_load, axial_load, tilting_moment, bearing_life),
    _ratings,
)
