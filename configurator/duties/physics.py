"""Conversions that every procedure uses."""

import math

RAD_S_PER_RPM = math.tau / 60
GRAVITY = 9.80665  # m/s², which is also N per kgf and Nm per mkg
KG_CM2_PER_KG_M2 = 10_000
# The makers' rounding of 60,000 / 2π.
_NM_RPM_PER_KW = 9550


def power_of(torque: float, speed: float) -> float:
    """kW from Nm and rpm."""
    return torque * speed / _NM_RPM_PER_KW


def torque_of(power: float, speed: float) -> float:
    """Nm from kW and rpm."""
    return power * _NM_RPM_PER_KW / speed
