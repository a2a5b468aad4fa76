"""What sizing finds: checks, warnings, notes and a chosen motor."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import attrs

from configurator.duties.duty import Motor
from configurator.files.numbers import format_number
from configurator.statuses import CheckStatus

PASS, FAIL, UNCONFIRMED = CheckStatus
# A limit that is met exactly passes, whatever floating point makes of the product.
_ROUNDING = 1 + 1e-9


@attrs.frozen
class Check:
    """One comparison of what the duty needs with what the gearbox allows."""

    name: str
    status: CheckStatus
    required: float | None
    allowed: float | None
    unit: str
    source: str
    # The rule with its figures, or why it could not be checked.
    formula: str
    # The share of `allowed` that is to spare, for checks where that means strength.
    margin: float | None = None
    # An order extra with which a failed check would pass.
    remedy: str | None = None

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    @property
    def percent_spare(self) -> int:
        """The margin, rounded down so that it is never shown larger than it is."""
        return math.floor(round(100 * (self.margin or 0), 6))

    @property
    def summary(self) -> str:
        """`rated torque: needs 156 Nm, allows 150 Nm`, or the reason in words."""
        if self.required is None or self.allowed is None or self.margin is None:
            return f"{self.label}: {self.formula}"
        needs, allows = format_number(self.required), format_number(self.allowed)
        if needs == allows and self.status == FAIL:
            needs, allows = f"{self.required:.8g}", f"{self.allowed:.8g}"
        unit = f" {self.unit}".rstrip()
        text = f"{self.label}: needs {needs}{unit}, allows {allows}{unit}"
        return f"{text} ({self.formula})" if self.status == UNCONFIRMED else text


@attrs.frozen
class ChosenMotor:
    """The motor that gearcode names or chooses. A servo has no `frame`."""

    power: float
    frame: str
    speed: float
    name: str = ""
    # What it gives at the output at its rating, and the gearbox's rated torque over that: FS'.
    output_torque: float | None = None
    service_factor: float | None = None
    poles: int | None = None


def motor_asked_for(motor: Motor, listed: ChosenMotor | None) -> str:
    """A listed motor by its name, or a flanged mains motor by its power."""
    if motor.coupling != "flange":
        return ""
    if motor.name and motor.has_torque:
        return motor.name
    if motor.power and motor.on_mains:
        return listed.name if listed else f"{motor.power:.3g} kW {motor.speed:.0f} rpm"
    return ""


class WarningText(NamedTuple):
    """It leaves a result valid, and the user must see it before ordering."""

    text: str


Points = Sequence[tuple[float, float]]


class OperatingChart(NamedTuple):
    """Speeds and torques at the output shaft."""

    # Each step as what it asks of the motor, from its first speed to its last.
    steps: Sequence[tuple[float, float, float]]
    motor_curves: Mapping[str, Points]
    torque_limits: Mapping[str, float]
    speed_limit: float | None


# A `str` is a note.
Finding = Check | ChosenMotor | WarningText | OperatingChart | str


def within(required: float, allowed: float) -> bool:
    return required <= allowed * (_ROUNDING if allowed > 0 else 1)


def limit(
    name: str, required: float, allowed: float, unit: str, source: str, formula: str
) -> Check:
    """`required` must not exceed `allowed`."""
    passed = within(required, allowed)
    margin = 1 - required / allowed if allowed > 0 else -1.0
    status = PASS if passed else FAIL
    return Check(
        name, status, required, allowed, unit, source, formula, max(margin, 0) if passed else margin
    )


def condition(
    name: str,
    met: bool,
    source: str,
    formula: str,
    figures: tuple[float, float, str] | None = None,
) -> Check:
    """Something that is so or not, without a margin."""
    required, allowed, unit = figures or (None, None, "")
    return Check(name, PASS if met else FAIL, required, allowed, unit, source, formula)


def doubt(
    name: str, source: str, reason: str, figures: tuple[float, float | None, str] | None = None
) -> Check:
    required, allowed, unit = figures or (None, None, "")
    return Check(name, UNCONFIRMED, required, allowed, unit, source, reason)


def doubted(check: Check, reason: str) -> Check:
    """A check that passes on a figure which may not hold is unconfirmed."""
    if check.status != PASS:
        return check
    return attrs.evolve(check, status=UNCONFIRMED, formula=f"{check.formula}; {reason}")


def only_doubted(check: Check, reason: str) -> Check:
    """A check that fails on a figure which may be too low is unconfirmed."""
    if check.status != FAIL:
        return check
    return attrs.evolve(check, status=UNCONFIRMED, formula=f"{check.formula}; {reason}")
