"""What is known of another maker's gearbox, whose code may be partial."""

from collections.abc import Collection, Mapping
from contextlib import suppress

from configurator.duties.duty import Duty, Motor
from configurator.duties.motors.resolving import frame_number
from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog, common_table, other_makers
from configurator.model.constants import common_constants
from configurator.order_codes.foreign import Foreign
from configurator.sizing.case import FieldNeededError, NotPrintedError
from configurator.sizing.matching.checks import RATING_UNITS, Original
from configurator.sizing.matching.fixings import Span, fixed_by, fixings_of
from configurator.sizing.matching.traits import NOT_KNOWN, locks
from configurator.sizing.sizer import bare_case
from configurator.solve.space import space_of

_SAME_POWER = 0.03


class ForeignGearbox:
    def __init__(
        self,
        catalog: Catalog,
        foreign: Foreign,
        tolerance: float,
        speed: float,
        motor_power: float | None = None,
    ) -> None:
        """The code must have a known size and a ratio."""
        assert foreign.series
        self.catalog, self.series = catalog, foreign.series
        self.values, self.doubts = _settled(foreign)
        self.extras = foreign.extras
        motor = foreign.motor
        self.power = motor_power or (motor.power if motor else None)
        self.speed, self.ratio = speed, float(foreign.values["ratio"])
        if not 0 < self.ratio < 1e6:
            raise InputError("the ratio must be above 0 and below 1,000,000")
        self.locks = NOT_KNOWN
        self.ratings, self.efficiency = self._ratings()
        self.fixings: Mapping[str, Span] = fixings_of(self.series, self.values)
        self.fixed_by = fixed_by(self.series, self.values)
        if motor and motor.power and self.power != motor.power:
            told = f"{format_number(motor.power)} kW; {format_number(self.power or 0)} kW"
            self.doubts.append(f"The line says {told} is taken, as you gave it.")
        self.frames = self._frames(foreign)
        variants = space_of(self.series, True).pinned(self.values)
        self.frames_it_takes = set(map(frame_number, variants.values.get("motor_frame", ())))
        self.flange = self.values.get("motor_flange") or (motor.flange if motor else None)
        self.motor = Motor(
            speed=speed,
            shaft_diameter=self._dimension("input_bore"),
            shaft_length=self._dimension("max_shaft_length"),
            pilot_diameter=self._dimension("pilot_diameter"),
            bolt_circle=self._dimension("bolt_circle"),
        )
        self.wanted = Original(self.ratio, tolerance, self.ratings, None, self.power, partial=True)
        torque = self.ratings["rated_torque"] or 1e-6
        self.duty = Duty(foreign.title, torque, None, speed / self.ratio, self.motor)

    @property
    def is_rated(self) -> bool:
        return bool(self.power or self.ratings["rated_torque"])

    @property
    def knows_motor(self) -> bool:
        return bool(self.frames or self.motor.shaft_diameter)

    def _ratings(self) -> tuple[dict[str, float | None], float | None]:
        ratings: dict[str, float | None] = dict.fromkeys(RATING_UNITS)
        efficiency = None
        case = bare_case(other_makers(self.catalog), self.series, self.values, self.speed)
        with suppress(NotPrintedError, FieldNeededError):
            if case and "ratio" in self.values:
                ratings |= case.procedure.ratings(case)
                speeds = case.rated_speeds("rated_torque")
                if speeds and self.speed > max(speeds):
                    top = format_number(max(speeds))
                    self.doubts.append(f"Its ratings stop at {top} rpm, and those are compared.")
                self.locks = locks(case)
                efficiency = case.efficiency
        fastest = self.top_speed = ratings["max_input_speed"]
        if fastest and self.speed > fastest:
            raise InputError(
                f"the input speed is above the original's {format_number(fastest)} rpm"
            )
        # As fast as the comparison is enough: the original's top speed is no demand of its machine.
        return ratings | {"max_input_speed": self.speed}, efficiency

    def _frames(self, foreign: Foreign) -> Collection[str]:
        """The IEC frames that the motor may have."""
        if self.values.get("motor_frame"):
            return [frame_number(self.values["motor_frame"])]
        if foreign.motor and foreign.motor.frames:
            return foreign.motor.frames
        if not (self.power and "motor_frame" in self.series.fields):
            return ()
        motors = common_table(self.catalog, "iec_motors")
        speed = min({row.value("speed") for row in motors}, key=lambda s: abs(s - self.speed))
        alike = (r for r in motors if abs(r.value("power") / self.power - 1) < _SAME_POWER)
        return [row["motor_frame"] for row in alike if row.value("speed") == speed]

    def _dimension(self, name: str) -> float | None:
        """What a servo gearbox's code tells of its motor."""
        table = self.series.table_with(name)
        if not (table and all(field in self.values for field in table.keys)):
            return None
        sizes = [row.value(name) for row in table.rows(self.values) if row[name]]
        return sizes[-1] if sizes else None


def _settled(foreign: Foreign) -> tuple[dict[str, str], list[str]]:
    """The values that the maker's tables have together, with those that follow from them."""
    assert foreign.series
    series, space = foreign.series, space_of(foreign.series, True)
    doubts = []
    for name in sorted(foreign.values, key=lambda name: (name != "size", name != "ratio")):
        value, label = foreign.values[name], series.fields[name].label
        if value in space.values[name]:
            space = space.pinned({name: value})
        else:
            doubts.append(f"Check the code: our tables do not have {label} {value} with the rest.")
    for name, field in series.fields.items():
        if name not in foreign.values and (field.standard or field.optional):
            space = space.pinned({name: space.values[name][0]})
    values = {name: left[0] for name, left in space.values.items() if len(left) == 1}
    # The motor is the customer's, whatever the tables say that the gearbox takes.
    stated = {n: v for n, v in foreign.listed.items() if n in ("motor_frame", "motor_flange")}
    wrong = {name for name, value in foreign.values.items() if values.get(name) != value}
    return {n: v for n, v in values.items() if n not in wrong} | stated, doubts


def why_not_compared(foreign: Foreign) -> str | None:
    """What the code or our tables lack for a comparison."""
    series = foreign.series
    if series is None:
        return f"We have no tables for this {foreign.maker} code. Size its duty with select."
    if foreign.combined:
        return "It names two gearboxes. Give each by itself, or size a combined unit with select."
    size = foreign.values.get("size")
    if size and "size" not in foreign.listed:
        sizes = ", ".join(series.fields["size"].values)
        return f"Our tables of {series.name} have the sizes {sizes}, and not {size}."
    lacking = [name for name in ("size", "ratio") if not foreign.values.get(name)]
    return f"Give its {' and '.join(lacking)} to have it compared with ours." if lacking else None


def default_settings(
    catalog: Catalog, foreign: Foreign | None, tolerance: float | None, speed: float | None
) -> tuple[float, float]:
    """The ratio's tolerance and the input speed, which a motor in the line may tell."""
    defaults, motor = common_constants(catalog), foreign.motor if foreign else None
    if speed is None and motor:
        by_poles = (
            r for r in common_table(catalog, "iec_motors") if r.value("poles") == motor.poles
        )
        speed = motor.speed or next((row.value("speed") for row in by_poles), None)
    tolerance = defaults["replacement_ratio_tolerance"] if tolerance is None else tolerance
    speed = defaults["replacement_input_speed"] if speed is None else speed
    if not 0 <= tolerance <= 100:
        raise InputError("the ratio tolerance must be from 0 to 100 %")
    if not 1 <= speed <= 1e6:
        raise InputError("the input speed must be from 1 to 1,000,000 rpm")
    return tolerance, speed
