"""What a gearbox has to do, as gearcode understood it. Units are those of the duty file."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import attrs


@attrs.frozen
class Step:
    """A part of a cycle at the output shaft, with the speed changing evenly."""

    time: float
    torque: float
    start_speed: float
    end_speed: float


@attrs.frozen
class Motor:
    """`speed` is set for a fixed-speed motor, `max_speed` for a servo or inverter drive."""

    name: str | None = None
    kind: str = "electric"
    brake: bool = False
    coupling: str = "flange"
    speed: float | None = None
    max_speed: float | None = None
    power: float | None = None
    rated_torque: float | None = None
    peak_torque: float | None = None
    inertia: float | None = None
    # An IEC frame and its flange form: `80` and `B14`.
    frame: str | None = None
    flange: str | None = None
    shaft_diameter: float | None = None
    shaft_length: float | None = None
    pilot_diameter: float | None = None
    bolt_circle: float | None = None
    # The corner and the start of its continuous curve.
    rated_speed: float | None = None
    stall_torque: float | None = None
    # Rows of speed, continuous torque and peak torque, by rising speed.
    curve: tuple[tuple[float, float, float], ...] = ()
    servo: bool = False

    @property
    def has_torque(self) -> bool:
        """Whether anything is known of its strength."""
        return bool(self.power or self.rated_torque or self.peak_torque)

    @property
    def on_mains(self) -> bool:
        """Whether it is an induction motor that is switched straight onto the mains."""
        return bool(self.speed) and self.kind == "electric" and not self.servo


class Mechanics(NamedTuple):
    """What a machine's description says beyond its steps. Torques are at the output shaft."""

    # What gravity puts on the shaft at rest.
    holding_torque: float = 0
    # The starts and stops of a duty that is no cycle.
    ramps: tuple[Step, ...] = ()
    # The most torque that goes into stopping the inertia.
    braking_torque: float = 0
    # Two if there is a way back.
    moves: int = 1
    # Where no ramp is given: the inertia to be started, in kg m², with the mechanism's losses.
    unramped_inertia: float = 0
    # Nothing says whether the motor has a brake, and the load needs one.
    brake_assumed: bool = False


@attrs.frozen
class Duty:
    """Build one with `load_duty`."""

    name: str
    # The highest torque at constant speed, the highest torque and the highest speed.
    torque: float
    peak_torque: float | None
    speed: float
    motor: Motor
    # Empty for a steady duty.
    cycle: tuple[Step, ...] = ()
    # How a steady duty gets up to speed, where that is known.
    start: Step | None = None
    quantity: int = 1
    emergency_torque: float | None = None
    speed_tolerance: float = 10
    # With the pull of any sprocket, gear or pulley.
    radial_load: float = 0
    axial_load: float = 0
    load_distance: float | None = None
    axial_offset: float = 0
    input_radial_load: float = 0
    input_axial_load: float = 0
    load_class: str = "uniform"
    hours_per_day: float = 8
    starts_per_hour: float = 2
    minutes_per_hour: float | None = None
    longest_run: float | None = None
    reversing: bool = False
    ambient: float = 30
    cooling: str = "natural"
    life: float = 20000
    max_backlash: float | None = None
    self_locking: bool = False
    load_inertia: float | None = None
    max_inertia_ratio: float | None = None
    extras: tuple[str, ...] = ()
    require: Mapping[str, tuple[str, ...]] = attrs.field(factory=dict)
    # How the figures were derived, line by line.
    working: tuple[str, ...] = ()
    # The keys that were given, in the duty file's own units.
    given: Mapping[str, Any] = attrs.field(factory=dict, repr=False)
    # Every torque above already holds it.
    safety_factor: float = 1
    # In kW, where the motor's power is the load. `torque` is then that before the gearbox's losses.
    load_power: float | None = None
    # What the user must see before ordering any gearbox for it.
    warnings: tuple[str, ...] = ()
    _mechanics: Mechanics | None = attrs.field(default=None, repr=False)


def mechanics_of(duty: Duty) -> Mechanics | None:
    """`None` unless the duty is an application."""
    return duty._mechanics
