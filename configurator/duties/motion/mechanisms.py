"""From a machine's masses and motion to the torques and speeds at the gearbox output."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from configurator.duties.duty import Mechanics, Step
from configurator.duties.motion.machines import (
    Kind,
    forces,
    inertia_of,
    is_under_gravity,
    kind_of,
    lever_of,
)
from configurator.duties.motion.moves import TURNING, Timing, timing_of
from configurator.duties.physics import GRAVITY, KG_CM2_PER_KG_M2, RAD_S_PER_RPM
from configurator.errors import InputError
from configurator.files.numbers import format_number


class Motion(NamedTuple):
    torque: float
    speed: float
    # Each rest has the torque that holds the load there.
    cycle: tuple[Step, ...]
    load_inertia: float
    mechanics: Mechanics
    working: list[str]


class ShaftLoad(NamedTuple):
    """What the machine puts on the output shaft."""

    # The element that pulls on it, and its diameter.
    element: tuple[str, float] | None = None
    # Weight that rests on it, in N.
    radial: float = 0
    axial: float = 0


class _Leg(NamedTuple):
    """The way out or the way back."""

    start: Step
    run: Step
    stop: Step
    rest: Step
    # In kg m², at the output.
    inertia: float


def derive_motion(keys: Mapping[str, Any], factor: float, steel_density: float) -> Motion:
    """`factor` multiplies every torque."""
    kind = kind_of(keys)
    comes_back = "return_mass" in keys or (is_under_gravity(keys) and not kind.one_way)
    machine = _Machine(keys, kind, 2 if comes_back else 1, factor, steel_density)
    legs = [machine.leg(keys["mass"], +1)]
    if comes_back:
        legs.append(machine.leg(keys.get("return_mass", keys["mass"]), -1))
    timing = machine.timing
    torque = max(abs(leg.run.torque) for leg in legs)
    if not torque and not timing.accelerating:
        raise InputError(
            "application: nothing resists the motion; give force, friction or acceleration_time"
        )
    inertia = max(leg.inertia for leg in legs)
    steps = tuple(s for leg in legs for s in (leg.start, leg.run, leg.stop, leg.rest) if s.time)
    goes_on = timing.running is None
    mechanics = Mechanics(
        holding_torque=max(abs(leg.rest.torque) for leg in legs),
        ramps=steps if goes_on else (),
        braking_torque=max(_braking_torque(leg, factor) for leg in legs),
        moves=len(legs),
        unramped_inertia=0 if timing.accelerating else factor * inertia / machine.efficiency,
    )
    cycle, load_inertia = () if goes_on else steps, inertia * KG_CM2_PER_KG_M2
    return Motion(torque, machine.top, cycle, load_inertia, mechanics, machine.working)


def shaft_load(keys: Mapping[str, Any], peak_torque: float, working: list[str]) -> ShaftLoad:
    name, kind = keys["kind"], kind_of(keys)
    if not keys.get("on_shaft", kind.element is not None and "transmission_ratio" not in keys):
        if kind.element:
            working.append(f"The {kind.element} is not on the output shaft: it adds no shaft load.")
        else:
            working.append(
                f"The {name} is taken to run in bearings of its own: it adds no shaft load."
            )
        return ShaftLoad()
    balance = keys.get("counterweight", 0)
    weight = (max(keys["mass"], keys.get("return_mass", 0)) + balance) * GRAVITY
    if kind.element:
        # Both ropes pull on a sheave, and the torque tells only their difference.
        masses = (keys["mass"], keys.get("return_mass", keys["mass"]))
        difference = max(abs(mass - balance) for mass in masses) * GRAVITY
        ropes = weight - difference if balance and name != "rack" else 0
        if "incline" in keys:
            ropes = ropes and 2 * balance * GRAVITY
        if ropes:
            working.append(f"The counterweight and what it balances add {format_number(ropes)} N.")
        return ShaftLoad((kind.element, keys["diameter"]), radial=ropes)
    working.append(f"The whole weight, {format_number(weight)} N, rests on the output shaft.")
    if name == "wheel":
        traction = peak_torque / lever_of(keys)
        working.append(
            f"The wheel's traction, {format_number(traction)} N, acts at right angles to it."
        )
        return ShaftLoad(radial=math.hypot(weight, traction))
    if keys.get("axis") == "vertical":
        return ShaftLoad(axial=weight)
    return ShaftLoad(radial=weight)


def _braking_torque(leg: _Leg, factor: float) -> float:
    """What the stop takes, as far as that is the inertia's doing."""
    if not leg.stop.time:
        return 0
    dynamic = factor * leg.inertia * abs(leg.stop.start_speed) * RAD_S_PER_RPM / leg.stop.time
    return min(dynamic, abs(leg.stop.torque))


class _Machine:
    def __init__(
        self, keys: Mapping[str, Any], kind: Kind, moves: int, factor: float, steel_density: float
    ) -> None:
        self._keys = keys
        self._factor = factor
        self._steel_density = steel_density
        self._radius = lever_of(keys)
        self._ratio = keys.get("transmission_ratio", 1)
        self.efficiency: float = keys.get("efficiency", 1) * keys.get("transmission_efficiency", 1)
        self.working: list[str] = []
        self.timing: Timing = timing_of(keys, kind.pace, moves, self.working)
        self._speed = self.timing.speed if kind.pace is TURNING else self._shaft_speed()
        self.top: float = self._speed * self._ratio

    def _shaft_speed(self) -> float:
        radius = format_number(self._radius)
        if "lead" in self._keys:
            self.working.append(
                f"Lever r = {format_number(self._keys['lead'])} mm / 2π = {radius} m"
            )
        speed = self.timing.speed * 60 / (math.tau * self._radius)
        self.working.append(
            f"Speed n = 60 × {format_number(self.timing.speed)} m/s / (2π × {radius} m) = "
            f"{format_number(speed)} rpm"
        )
        return speed

    def leg(self, mass: float, direction: int) -> _Leg:
        """Torques and speeds are positive the way out, which under gravity is up."""
        pull, resistance, written = forces(self._keys, mass)
        inertia, terms = inertia_of(self._keys, mass, self._steel_density)
        gravity = pull * self._radius
        drag = resistance * self._radius + self._keys.get("torque", 0)
        timing, top = self.timing, direction * self.top

        def torque(dynamic: float) -> float:
            resisted = self._at_output(gravity + direction * (drag + dynamic), direction)
            if gravity * direction >= 0:
                return resisted
            # Drag that helps to hold a falling load back may be absent, so it earns no credit.
            return max(resisted, self._at_output(gravity + direction * dynamic, direction), key=abs)

        momentum = inertia * self._speed * RAD_S_PER_RPM
        speeding = momentum / timing.accelerating if timing.accelerating else 0
        slowing = momentum / timing.braking if timing.braking else 0
        leg = _Leg(
            Step(timing.accelerating, torque(speeding), 0, top),
            Step(timing.running or 0, torque(0), top, top),
            Step(timing.braking, torque(-slowing), top, 0),
            Step(timing.pause, self._factor * gravity / self._ratio, 0, 0),
            inertia / self._ratio**2,
        )
        if direction > 0:
            self._write_load(leg, pull + resistance, written, terms)
            self._write_ramps(leg, gravity + drag, speeding, slowing)
        else:
            self._write_way_back(leg, mass)
        return leg

    def _at_output(self, torque: float, direction: int) -> float:
        """Losses help with braking; no credit is taken for that."""
        losses = self.efficiency if torque * direction > 0 else 1
        return float(self._factor * torque / self._ratio / losses)

    def _written_losses(self, torque: float) -> str:
        divisors = (self._ratio, self.efficiency if torque > 0 else 1)
        text = "".join(f" / {format_number(divisor)}" for divisor in divisors if divisor != 1)
        return text if self._factor == 1 else f"{text} × {format_number(self._factor)} for safety"

    def _write_load(self, leg: _Leg, force: float, written: str, terms: list[str]) -> None:
        place = {"table": " at the rim", "arm": " at its worst angle"}.get(self._keys["kind"], "")
        self.working.append(f"Resistance{place} F = {written} = {format_number(force)} N")
        body = " + ".join(terms)
        if self._ratio != 1:
            body = f"{f'({body})' if terms[1:] else body} / {format_number(self._ratio)}²"
        inertia = format_number(leg.inertia * KG_CM2_PER_KG_M2)
        self.working.append(f"Load inertia J = {body} = {inertia} kg cm²")
        if self._ratio != 1:
            self.working.append(
                f"Output speed n2 = {format_number(self._speed)} rpm × "
                f"{format_number(self._ratio)} = {format_number(self.top)} rpm"
            )
        moment = f"{format_number(force)} N × {format_number(self._radius)} m"
        if further := self._keys.get("torque"):
            moment = f"({moment} + {format_number(further)} Nm)"
        self.working.append(
            f"Running torque T = {moment}{self._written_losses(leg.run.torque)} = "
            f"{format_number(leg.run.torque)} Nm"
        )

    def _write_ramps(self, leg: _Leg, steady: float, speeding: float, slowing: float) -> None:
        ramps = [("Accelerating", leg.start, "+", speeding), ("Braking", leg.stop, "−", slowing)]
        for name, step, sign, dynamic in ramps if leg.start.time else ():
            self.working.append(
                f"{name} in {format_number(step.time)} s: T = ({format_number(steady)} {sign} "
                f"{format_number(dynamic)} for J × α){self._written_losses(step.torque)} = "
                f"{format_number(step.torque)} Nm"
            )

    def _write_way_back(self, leg: _Leg, mass: float) -> None:
        named = {"starting": leg.start, "running": leg.run, "stopping": leg.stop}
        torques = ", ".join(
            f"{name} {format_number(step.torque)} Nm"
            for name, step in named.items()
            if step.time or step is leg.run
        )
        way = "down" if is_under_gravity(self._keys) else "back"
        self.working.append(f"On the way {way}, with {format_number(mass)} kg: {torques}")
