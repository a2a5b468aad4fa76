"""What a duty asks of the motor behind one gearbox. Torques are those at the output shaft."""

import math
from typing import NamedTuple

from configurator.duties.motors.envelope import TorqueCurve
from configurator.duties.physics import KG_CM2_PER_KG_M2, RAD_S_PER_RPM, power_of
from configurator.sizing.case import Case

_HOUR = 3600


class Demand(NamedTuple):
    """A torque that is needed, and the torque that the motor has for it."""

    needed: float
    available: float

    @property
    def share(self) -> float:
        return self.needed / self.available


class RunUp(NamedTuple):
    """A start direct on line. `seconds` is infinite if the motor never gets up to speed."""

    torque: float
    seconds: float


def input_power(case: Case) -> float:
    """P', in kW."""
    torque = case.profile.design_torque or case.profile.peak_torque
    return power_of(torque, case.output_speed) / case.efficiency


def static_efficiency(case: Case) -> float | None:
    """With which the gearbox starts from rest, where the catalogue prints one."""
    found = case.maybe("static_efficiency") or case.maybe("starting_efficiency")
    return found.value if found else None


def spinning_inertia(case: Case) -> float:
    """Of rotor and gearbox in kg m², where the duty accelerates and the rotor's is known."""
    rotor, profile = case.duty.motor.inertia, case.profile
    if not rotor or not (profile.accelerates or starts_direct(case)):
        return 0
    gearbox = case.maybe("inertia")
    return (rotor + (gearbox.value if gearbox else 0)) / KG_CM2_PER_KG_M2


def starts_direct(case: Case) -> bool:
    return bool(case.profile.mechanics.unramped_inertia) and case.duty.motor.on_mains


class MotorLoad:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._profile = case.profile
        self.gain = case.gain
        self._to_input = case.ratio * case.speed_scale
        # What rotor and gearbox take for each rad/s² of the duty's.
        self.drag = spinning_inertia(case) * self._to_input * self.gain

    def _available(self, curve: TorqueCurve, slowest: float, fastest: float) -> float:
        return self.gain * curve.least(slowest * self._to_input, fastest * self._to_input)

    def peak(self, curve: TorqueCurve) -> Demand:
        """The step that takes the largest share of the curve. A stated peak has any speed."""
        case, profile = self._case, self._profile
        demands = [
            Demand(
                max(torque + self.drag * acceleration for torque, acceleration in band.extremes),
                self._available(curve, band.slowest, band.fastest),
            )
            for band in profile.bands
        ]
        stated = case.procedure.peak_torque(case)
        if all(stated > band.extremes[0][0] for band in profile.bands):
            demands.append(Demand(stated, self._available(curve, 0, case.duty.speed)))
        return max(demands, key=lambda demand: demand.share)

    def running(self, curve: TorqueCurve, least_seconds: float = 0) -> Demand | None:
        """The same among the steps at constant speed that last longer than this."""
        demands = (
            Demand(torque, self._available(curve, band.slowest, band.fastest))
            for band in self._profile.bands
            for torque, seconds in band.steady
            if seconds > least_seconds
        )
        return max(demands, key=lambda demand: demand.share, default=None)

    def rms(self, curve: TorqueCurve, run_up: RunUp | None = None) -> Demand:
        """Each step heats the motor by its share of the continuous torque at its own speed."""
        squares = heat = 0.0
        for band in self._profile.bands:
            torques, products, accelerations = band.moments
            square = torques + 2 * self.drag * products + self.drag**2 * accelerations
            squares += square
            heat += square / self._available(curve, band.slowest, band.fastest) ** 2
        available = math.sqrt(squares / heat) if heat else self._available(curve, 0, 0)
        duty, profile = self._case.duty, self._profile
        if duty.motor.on_mains and not duty.cycle:
            squares *= profile.minutes_per_hour / 60
        if run_up and math.isfinite(run_up.seconds):
            # The run-ups take the place of running, for as long as there is any.
            share = profile.starts_per_hour * run_up.seconds / _HOUR
            running = profile.running_share / 100 if duty.cycle else profile.minutes_per_hour / 60
            squares = squares * max(0, 1 - share / running) + share * run_up.torque**2
        return Demand(math.sqrt(squares), available)

    def breakaway(self, curve: TorqueCurve, static: float) -> Demand:
        """Leaving standstill, through the gearbox's static efficiency."""
        less = static / self._case.efficiency
        needed = max(t + self.drag * less * alpha for t, alpha in self._profile.breakaways)
        return Demand(needed, self._available(curve, 0, 0) * less)

    def run_up(self, starting_torque: float) -> RunUp | None:
        """`None` unless the duty starts direct on line."""
        case, torque = self._case, starting_torque * self.gain
        if not starts_direct(case):
            return None
        inertia = self._profile.mechanics.unramped_inertia + self.drag / case.speed_scale
        spare = torque - self._profile.running_torque
        momentum = inertia * case.output_speed * RAD_S_PER_RPM
        return RunUp(torque, momentum / spare if spare > 0 else math.inf)


def peak_with_inertia(case: Case) -> float:
    """The most that the motor must give."""
    return MotorLoad(case).peak(TorqueCurve([(0, 1)])).needed
