"""What the motor that is installed, given or named, can do to the gearbox."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from configurator.duties.motion.profile import acceleration_of
from configurator.duties.motors.envelope import TorqueCurve, continuous_curve, peak_curve
from configurator.duties.physics import power_of
from configurator.files.numbers import format_number
from configurator.sizing.case import OURS, Case, NotPrintedError, guards
from configurator.sizing.checks.catalogue_motors import motor_for, naming_of, reduced_frame
from configurator.sizing.checks.motor_load import MotorLoad, RunUp, starts_direct
from configurator.sizing.findings import (
    ChosenMotor,
    Finding,
    OperatingChart,
    WarningText,
    doubt,
    limit,
    within,
)

_CURVE_POINTS = 40
_MOST_CHARTED_STEPS = 400


class Installed(NamedTuple):
    """Its torques, at the motor."""

    continuous: TorqueCurve | None
    peak: TorqueCurve | None

    def rated_torque(self, case: Case) -> float | None:
        return self.continuous.at(case.input_speed) if self.continuous else None

    def power(self, case: Case) -> float | None:
        torque = self.rated_torque(case)
        return case.duty.motor.power or (torque and power_of(torque, case.input_speed))


def installed(case: Case) -> Installed:
    if naming := naming_of(case):
        return Installed(TorqueCurve([(0, naming.rated_torque)]), None)
    return Installed(continuous_curve(case.duty.motor), peak_curve(case.duty.motor))


def run_up_of(case: Case) -> RunUp | None:
    """`None` unless the duty starts direct on line."""
    if not starts_direct(case):
        return None
    continuous, peak = installed(case)
    factor = case.constant("starting_torque_factor").value
    starting = peak or (continuous and continuous.times(factor))
    return MotorLoad(case).run_up(starting.at(0)) if starting else None


def long_run_up(case: Case) -> RunUp | None:
    """One that is too long to pass for a shock, which the service factor covers."""
    run_up = run_up_of(case)
    return (
        None if not run_up or within(run_up.seconds, case.constant("long_run_up").value) else run_up
    )


@guards("torque", "starting_torque")
def direct_start(case: Case) -> Iterator[Finding]:
    run_up = long_run_up(case)
    if run_up is None:
        return
    if math.isinf(run_up.seconds):
        yield doubt("starting_torque", OURS, "the motor has no torque to spare for the run-up")
        return
    text = f"the motor's starting torque, for a run-up of {format_number(run_up.seconds)} s"
    if case.procedure.stands_peak:
        yield case.procedure.stands_peak(case, "starting_torque", run_up.torque, text)
        return
    ratings = case.once(case.procedure.ratings)
    allowed = ratings["peak_torque"] or ratings["rated_torque"]
    if allowed is None:
        raise NotPrintedError("peak_torque")
    source = case.series.heading.maker or case.series.name
    yield limit("starting_torque", run_up.torque, allowed, "Nm", source, f"the rating ≥ {text}")


@guards("torque")
def run_up_note(case: Case) -> Iterator[Finding]:
    run_up = run_up_of(case)
    if run_up and math.isfinite(run_up.seconds):
        rotor = "" if case.duty.motor.inertia else "; the rotor's inertia is not given"
        yield (
            f"Started direct on line with {format_number(run_up.torque / case.gain)} Nm, the "
            f"run-up takes {format_number(run_up.seconds)} s{rotor}."
        )


@guards("torque")
def service_factor(case: Case) -> Iterator[Finding]:
    """FS' on the installed power, as the makers' tables of geared motors print it."""
    motor = installed(case)
    rated = motor.rated_torque(case)
    if rated is None:
        return
    torque, rating = rated * case.gain, case.once(case.procedure.ratings)["rated_torque"]
    factor = rating / torque if rating else None
    if listed := motor_for(case):
        power = case.duty.load_power or listed.power
        yield ChosenMotor(power, listed.frame, listed.speed, listed.name, torque, factor)
        yield from reduced_frame(listed)
    if rating and factor and not case.duty.motor.servo:
        yield (
            f"On the installed {format_number(motor.power(case) or 0)} kW, T2 is "
            f"{format_number(torque)} Nm and FS' = {format_number(rating)} / "
            f"{format_number(torque)} = {factor:.2f}."
        )


@guards("torque")
def overload(case: Case) -> Iterator[Finding]:
    """A limiter is there for this, and has warnings of its own."""
    continuous, peak = installed(case)
    ratings = case.once(case.procedure.ratings)
    rated, short = ratings["rated_torque"], ratings["peak_torque"]
    tabled = case.series.table_with("peak_torque")
    for curve, speed, words, rating, kind in (
        (continuous, case.input_speed, "rating", rated, "rated"),
        (peak, 0, "peak", short or rated, "peak rating of" if short and tabled else "rated"),
    ):
        torque = curve.at(speed) * case.gain if curve else 0
        if rating and not within(torque, rating) and not case.value("limiter"):
            yield WarningText(
                f"The motor can give {format_number(torque)} Nm at the output at its {words}, more "
                f"than the gearbox's {kind} {format_number(rating)} Nm: make sure that the machine "
                "cannot jam, or limit the torque."
            )
            # A maker whose one rating covers peaks too has one limit, and so one warning.
            if short and not tabled:
                return


@guards("motor torque")
def chart(case: Case) -> Iterator[Finding]:
    duty, motor = case.duty, installed(case)
    if duty.load_power or not (duty.cycle or case.profile.accelerates or any(motor)):
        return
    load, top = MotorLoad(case), duty.motor.speed or duty.motor.max_speed or 0
    steps = [
        (
            abs(step.start_speed),
            abs(step.end_speed),
            abs(step.torque) + load.drag * acceleration_of(step),
        )
        for step in duty.cycle or case.profile.mechanics.ramps
    ]
    steps += [] if duty.cycle else [(duty.speed, duty.speed, duty.torque)]
    highest = sorted(set(steps), key=lambda step: -step[2])
    thinned = highest[:: math.ceil(len(highest) / _MOST_CHARTED_STEPS)]
    speeds = [top * point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1)]
    ratio = case.ratio
    curves = {"Motor, continuous": motor.continuous, "Motor, peak": motor.peak}
    ratings = case.once(case.procedure.ratings)
    limits = {"Gearbox, rated": ratings["rated_torque"]}
    if ratings["peak_torque"] != ratings["rated_torque"]:
        limits["Gearbox, peak"] = ratings["peak_torque"]
    fastest = ratings["max_input_speed"]
    yield OperatingChart(
        [
            (start * case.speed_scale, end * case.speed_scale, torque)
            for start, end, torque in thinned
        ],
        {
            name: [(speed / ratio, curve.at(speed) * load.gain) for speed in speeds]
            for name, curve in curves.items()
            if curve
        },
        {name: torque for name, torque in limits.items() if torque},
        fastest / ratio if fastest else None,
    )
