"""The torque that a motor can give at each speed."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from configurator.duties.duty import Motor
from configurator.duties.physics import torque_of


class TorqueCurve(NamedTuple):
    """Straight between its points of speed and torque, and flat below the first."""

    points: Sequence[tuple[float, float]]
    # Past the last point it falls with constant power; otherwise it stays flat.
    falls: bool = False

    def at(self, speed: float) -> float:
        corner, torque = self.points[-1]
        if speed >= corner:
            return torque * corner / speed if self.falls else torque
        for (left, low), (right, high) in pairwise(self.points):
            if left < speed <= right:
                return low + (high - low) * (speed - left) / (right - left)
        return self.points[0][1]

    def least(self, slowest: float, fastest: float) -> float:
        if slowest == fastest:
            return self.at(fastest)
        inner = [torque for speed, torque in self.points if slowest < speed < fastest]
        return min(self.at(slowest), self.at(fastest), *inner)

    def times(self, factor: float) -> "TorqueCurve":
        return TorqueCurve([(speed, factor * torque) for speed, torque in self.points], self.falls)


def continuous_curve(motor: Motor) -> TorqueCurve | None:
    if motor.curve:
        return TorqueCurve([(speed, torque) for speed, torque, _ in motor.curve])
    speed = motor.speed or motor.rated_speed or motor.max_speed
    rated = motor.rated_torque or (torque_of(motor.power, speed) if motor.power and speed else None)
    if rated is None:
        return None
    if motor.rated_speed and motor.stall_torque and not motor.on_mains:
        return TorqueCurve([(0, motor.stall_torque), (motor.rated_speed, rated)], falls=True)
    return _from_corner(motor, rated)


def peak_curve(motor: Motor) -> TorqueCurve | None:
    """Beside a curve, `peak_torque` is the drive's limit."""
    if not motor.peak_torque:
        return None
    if motor.curve:
        return TorqueCurve([(n, min(peak, motor.peak_torque)) for n, _, peak in motor.curve])
    return _from_corner(motor, motor.peak_torque)


def _from_corner(motor: Motor, torque: float) -> TorqueCurve:
    if motor.rated_speed and not motor.on_mains:
        return TorqueCurve([(motor.rated_speed, torque)], falls=True)
    return TorqueCurve([(0, torque)])
