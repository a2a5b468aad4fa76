"""Whether a motor is strong enough for every step of the duty, and for their heat."""

import math
from collections.abc import Iterator

from configurator.duties.duty import Motor
from configurator.duties.motors.envelope import TorqueCurve, continuous_curve, peak_curve
from configurator.duties.physics import power_of
from configurator.files.numbers import format_number
from configurator.sizing.case import OURS, Case, guards
from configurator.sizing.checks.motor_load import (
    Demand,
    MotorLoad,
    RunUp,
    spinning_inertia,
    static_efficiency,
)
from configurator.sizing.findings import (
    FAIL,
    PASS,
    Check,
    Finding,
    WarningText,
    condition,
    doubt,
    limit,
    only_doubted,
    within,
)

_MOTOR = "the duty's motor"
_OWN_INERTIA = " with J × α of rotor and gearbox"


def starting_curve(case: Case, motor: Motor) -> TorqueCurve | None:
    """Its peak torque, or else a multiple of its rated torque."""
    continuous = continuous_curve(motor)
    assumed = continuous and continuous.times(case.constant("starting_torque_factor").value)
    return peak_curve(motor) or assumed


def is_intermittent(case: Case) -> bool:
    return case.profile.minutes_per_hour < 60 or case.profile.running_share < 100


@guards("motor torque")
def motor_torque(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    if not motor.has_torque or case.duty.load_power:
        return
    load, continuous, peak = MotorLoad(case), continuous_curve(motor), peak_curve(motor)
    starting = starting_curve(case, motor)
    assert starting
    if peak:
        yield _against("motor_peak_torque", case, "peak", load.peak(peak), load)
    if continuous:
        yield from _heat(case, load, continuous, load.run_up(starting.at(0)))
        yield from _running(case, load, continuous)
    yield from starts(case, load, motor, starting)


def _against(name: str, case: Case, what: str, demand: Demand, load: MotorLoad) -> Check:
    own = _OWN_INERTIA if load.drag and case.profile.accelerates else ""
    text = (
        f"{what}{own} ≤ T1 × i × Rd = {format_number(demand.available / load.gain)} × "
        f"{case.ratio:g} × {format_number(case.efficiency)}"
    )
    if case.duty.motor.curve or (case.duty.motor.rated_speed and not case.duty.motor.on_mains):
        text += ", with T1 at each step's speed"
    return limit(name, *demand, "Nm", _MOTOR, text)


def _heat(
    case: Case, load: MotorLoad, continuous: TorqueCurve, run_up: RunUp | None
) -> Iterator[Finding]:
    motor, rms = case.duty.motor, load.rms(continuous, run_up)
    what = "RMS torque with the run-ups" if run_up else "RMS torque"
    # Where the curve is known, the power says nothing more.
    curve_known = bool(motor.curve or (motor.rated_speed and not motor.on_mains))
    if motor.rated_torque or curve_known:
        yield _against("motor_rated_torque", case, what, rms, load)
    if motor.power and not curve_known:
        # Without a rated torque, all that is known is the power at the motor's top speed.
        speed = case.input_speed if motor.rated_torque else motor.speed or motor.max_speed or 0
        own = _OWN_INERTIA if load.drag and case.profile.accelerates else ""
        text = (
            f"P' = {what}{own} × n1 / (9550 × i × Rd) = {format_number(rms.needed)} × "
            f"{format_number(speed)} / (9550 × {case.ratio:g} × {format_number(case.efficiency)})"
        )
        needed = power_of(rms.needed / load.gain, speed)
        yield limit("motor_power", needed, motor.power, "kW", _MOTOR, text)
        if speed > case.input_speed:
            yield (
                f"The motor is taken to reach its power at {format_number(speed)} rpm; give "
                "motor.rated_torque or rated_speed if it does so sooner."
            )


def _running(case: Case, load: MotorLoad, continuous: TorqueCurve) -> Iterator[Check]:
    """An average never excuses a step."""
    motor = case.duty.motor
    if not is_intermittent(case) and not case.duty.cycle:
        return  # its one step is the RMS
    longest = case.constant("longest_overload").value
    may_overload = motor.peak_torque and (motor.servo or not motor.speed)
    running = load.running(continuous, longest if may_overload else 0)
    if running is None or (may_overload and within(*running)):
        return
    check = _against("motor_running_torque", case, "each step at constant speed", running, load)
    if may_overload:
        yield only_doubted(check, f"it is above its rating for more than {longest:g} s")
    elif motor.on_mains:
        yield allowing_overload(case, check)
    elif motor.speed and not motor.servo:
        yield check
    else:
        yield only_doubted(check, "give motor.peak_torque if the drive can overload it")


def allowing_overload(case: Case, check: Check) -> Check:
    """A mains motor may run a little above its rating, if it rests in between."""
    most = case.constant("intermittent_overload_factor").value
    if check.status == FAIL and is_intermittent(case):
        assert check.required is not None and check.allowed is not None
        if within(check.required, most * check.allowed):
            return only_doubted(check, "ask its maker about this overload in intermittent duty")
    return check


def starts(case: Case, load: MotorLoad, motor: Motor, starting: TorqueCurve) -> Iterator[Finding]:
    """The peaks of a motor whose peak torque is not known, and breaking away from rest."""
    factor = case.constant("starting_torque_factor").value
    origin = "its peak torque" if motor.peak_torque else f"{factor:g} times its rated torque"
    peak = load.peak(starting)
    if not motor.peak_torque and not within(peak.share * factor, 1):
        check = _start_check("motor_starting_torque", "the peak", peak, load.gain, origin)
        yield only_doubted(check, "give motor.peak_torque if it has more")
        if check.status == PASS and not motor.speed and case.duty.motor.has_torque:
            yield WarningText(
                f"The drive must overload the motor to {format_number(peak.needed / load.gain)} "
                "Nm; its peak torque is not given."
            )
    run_up, move = load.run_up(starting.at(0)), 60 * case.profile.running_minutes
    if run_up and math.isfinite(run_up.seconds) and not within(run_up.seconds, move):
        reason = (
            f"the run-up takes {format_number(run_up.seconds)} s, so a move of "
            f"{format_number(move)} s never reaches its speed"
        )
        yield doubt("motor_run_up", OURS, reason, (run_up.seconds, move, "s"))
    if static := static_efficiency(case):
        what = f"breaking away at the static efficiency of {format_number(static)}"
        demand = load.breakaway(starting, static)
        check = _start_check("motor_breakaway_torque", what, demand, case.ratio * static, origin)
        certain = motor.peak_torque and not motor.on_mains
        yield check if certain else only_doubted(check, "ask the motor's maker whether it starts")


def _start_check(name: str, what: str, demand: Demand, gain: float, origin: str) -> Check:
    needed, available = (torque / gain for torque in demand)
    text = (
        f"{what} takes {format_number(needed)} Nm at the motor; {origin} is "
        f"{format_number(available)} Nm"
    )
    return condition(name, within(needed, available), OURS, text, (needed, available, "Nm"))


@guards("motor torque")
def unknown_figures(case: Case) -> Iterator[Finding]:
    motor = case.duty.motor
    if not motor.has_torque or case.duty.load_power:
        return
    if case.profile.accelerates and not motor.inertia:
        yield "The motor's inertia is not given, so its own acceleration is not counted."
    elif spinning_inertia(case) and not case.maybe("inertia"):
        yield "The gearbox's inertia is not printed, so only the rotor's is counted."
    if continuous_curve(motor) is None:
        load = MotorLoad(case)
        rms = load.rms(TorqueCurve([(0, 1)])).needed / load.gain
        yield WarningText(
            f"The motor's rated torque is not given; the duty takes {format_number(rms)} Nm RMS "
            "of it."
        )
    yield from _self_cooling(case)
    flat_up_to = case.constant("flat_torque_speed").value
    is_flat = not (motor.curve or motor.rated_speed) and (motor.rated_torque or motor.peak_torque)
    if is_flat and (motor.servo or not motor.speed) and not within(case.input_speed, flat_up_to):
        yield WarningText(
            f"The motor runs at {format_number(case.input_speed)} rpm, and its torque was taken "
            "as flat up to there. Give motor.rated_speed or motor.curve."
        )


def _self_cooling(case: Case) -> Iterator[Finding]:
    """An induction motor's fan sits on its shaft."""
    motor, continuous = case.duty.motor, continuous_curve(case.duty.motor)
    if motor.servo or motor.speed or motor.stall_torque or not (motor.power and continuous):
        return
    rated_speed = motor.rated_speed or motor.max_speed or 0
    slow = case.input_speed < case.constant("self_cooled_speed_share").value * rated_speed
    share = MotorLoad(case).rms(continuous).share
    if slow and share > case.constant("self_cooled_torque_share").value:
        yield WarningText(
            f"The motor gives {share:.0%} of its rated torque at only "
            f"{format_number(case.input_speed)} rpm: an induction motor needs a forced fan there."
        )


@guards("inertia ratio")
def inertia_ratio(case: Case) -> Iterator[Finding]:
    load, rotor, most = case.duty.load_inertia, case.duty.motor.inertia, case.duty.max_inertia_ratio
    if load and not rotor and most:
        yield doubt("inertia_ratio", OURS, "the motor's inertia is not known")
    elif load and not rotor and (case.profile.accelerates or "load_inertia" in case.duty.given):
        yield "The inertia ratio is not known: the motor's inertia is not given."
    if not (load and rotor):
        return
    gearbox = case.maybe("inertia")
    own = gearbox.value if gearbox else 0
    ratio = (load / case.ratio**2 + own) / rotor
    text = (
        f"({format_number(load)} / {case.ratio:g}² + {format_number(own)} of the gearbox) / "
        f"{format_number(rotor)} kg cm²"
    )
    usual = case.constant("usual_inertia_ratio").value
    if most is None and within(ratio, usual):
        yield f"Inertia ratio {format_number(ratio)} = {text}."
    elif most is None:
        reason = (
            f"{format_number(ratio)} = {text} is above the usual {usual:g}; give "
            "max_inertia_ratio if the drive can control more"
        )
        yield doubt("inertia_ratio", OURS, reason, (ratio, usual, ""))
    elif gearbox or not within(ratio, most):
        yield limit("inertia_ratio", ratio, most, "", gearbox.source if gearbox else OURS, text)
    else:
        text = f"{format_number(ratio)} without the gearbox's own inertia, which is not printed"
        yield doubt("inertia_ratio", OURS, text, (ratio, most, ""))
