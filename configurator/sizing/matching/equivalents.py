"""Our gearboxes that can stand in for another maker's, whose code may be partial."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from configurator.duties.duty import Duty, Motor
from configurator.duties.motors.resolving import frame_number
from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog, common_table, other_makers
from configurator.model.constants import common_constants, setting
from configurator.model.series import Series
from configurator.order_codes.foreign import Foreign
from configurator.sizing.case import FieldNeededError, NotPrintedError
from configurator.sizing.checks.motor_fit import MOTOR_FIELDS
from configurator.sizing.findings import UNCONFIRMED, Check
from configurator.sizing.matching.checks import RATING_UNITS, Original, standing_in
from configurator.sizing.matching.fixings import Span, fixed_by, fixings_of, with_fixings, with_part
from configurator.sizing.matching.traits import NOT_KNOWN, locks
from configurator.sizing.sizer import Candidate, Sizer, bare_case
from configurator.solve.space import Space, space_of

_SAME_POWER = 0.03
_CLAMP = {
    "shaft_diameter": "input_bore",
    "pilot_diameter": "pilot_diameter",
    "bolt_circle": "bolt_circle",
    "shaft_length": "max_shaft_length",
}


class Match(NamedTuple):
    candidate: Candidate
    # Its variants that are most like the original.
    space: Space
    sizer: Sizer
    # It meets every rating that is known, and some are.
    meets: bool
    # How far its size is from the original's, as a share; `None` if it is another size.
    size_gap: float | None


class Equivalents:
    def __init__(
        self,
        catalog: Catalog,
        foreign: Foreign,
        tolerance: float,
        speed: float,
        motor_power: float | None = None,
        series: str | Sequence[str] = (),
    ) -> None:
        """The code must have a known size and a ratio."""
        assert foreign.series
        self._catalog, self.series, self._scope = catalog, foreign.series, series
        self.values, self.doubts = _settled(foreign)
        self._extras = foreign.extras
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
        self._frames_it_takes = set(map(frame_number, variants.values.get("motor_frame", ())))
        self.flange = self.values.get("motor_flange") or (motor.flange if motor else None)
        self.motor = Motor(speed=speed, **self._clamp())  # type: ignore[arg-type]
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
        case = bare_case(other_makers(self._catalog), self.series, self.values, self.speed)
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
        motors = common_table(self._catalog, "iec_motors")
        speed = min({row.value("speed") for row in motors}, key=lambda s: abs(s - self.speed))
        alike = (r for r in motors if abs(r.value("power") / self.power - 1) < _SAME_POWER)
        return [row["motor_frame"] for row in alike if row.value("speed") == speed]

    def _clamp(self) -> dict[str, float]:
        """What a servo gearbox's code tells of its motor."""
        sizes: dict[str, float] = {}
        for key, name in _CLAMP.items():
            table = self.series.table_with(name)
            if table and all(field in self.values for field in table.keys):
                for row in table.rows(self.values):
                    sizes |= {key: row.value(name)} if row[name] else {}
        return sizes

    def matches(self, include_unconfirmed: bool) -> tuple[list[Match], int]:
        """Those that meet every rating or are of its size, and how many more are unconfirmed."""
        found: dict[str, Match] = {}
        hidden = set()
        for lenient in (False, True) if self.is_rated else (True,):
            adapt = partial(standing_in, self.wanted._replace(lenient=lenient))
            sizer = Sizer(self._catalog, self.duty, self._scope, adapt)
            for candidate in self._candidates(sizer):
                name, gap = candidate.gearbox.name, self._size_gap(candidate)
                if name in found or (lenient and gap is None):
                    continue
                space = self._for_motor(candidate.series, candidate.space(False))
                doubtful = space or self._for_motor(candidate.series, candidate.space(True))
                if space or (doubtful and (lenient or include_unconfirmed)):
                    alike = self._most_alike(candidate.series, doubtful)
                    found[name] = Match(candidate, alike, sizer, not lenient, gap)
                elif doubtful:
                    hidden.add(name)
        return list(found.values()), len(hidden - found.keys())

    def _candidates(self, sizer: Sizer) -> Iterator[Candidate]:
        """Of the same layout, and with the same kind of motor input."""
        layout, is_iec = setting(self.series, "shafts"), "motor_frame" in self.series.fields
        for series in sizer.series_in_scope():
            same_layout = not layout or setting(series, "shafts") == layout
            same_input = ("motor_frame" in series.fields) == is_iec
            allowed = sizer.offered(series) if self._scope or (same_layout and same_input) else None
            if allowed is not None:
                yield from sizer.candidates_in(series, allowed)

    def _for_motor(self, series: Series, space: Space) -> Space:
        if not space or "motor_frame" not in series.fields:
            return space
        if wanted := self.frames or self._frames_it_takes:
            frames = [v for v in space.values["motor_frame"] if frame_number(v) in wanted]
            space = space.where({"motor_frame": frames})
        if self.flange and "motor_flange" in series.fields:
            return space.pinned({"motor_flange": self.flange})
        fixed = setting(series, "motor_flange")
        return space.where({"motor_frame": ()}) if self.flange and fixed != self.flange else space

    def _most_alike(self, series: Series, space: Space) -> Space:
        for extra in self._extras:
            space = space.where((setting(series, "extras") or {}).get(extra, {})) or space
        for name, field in series.fields.items():
            # An option such as an output flange, under whatever letters.
            if field.optional and self.values.get(name) and name not in MOTOR_FIELDS:
                space = space.where({name: field.values[1:]}) or space
        space = with_fixings(series, with_part(series, space, self.fixed_by), self.fixings)
        mounting = self.values.get("mounting")
        if mounting and mounting in space.values.get("mounting", ()):
            space = space.pinned({"mounting": mounting})
        return space

    def _size_gap(self, candidate: Candidate) -> float | None:
        """By centre distance; where neither has one, by the size's name, which is its width."""
        own = fixings_of(candidate.series, candidate.gearbox.values).get("centre_distance")
        theirs = self.fixings.get("centre_distance")
        if own and theirs:
            gap = abs(own[0] / theirs[0] - 1)
        elif own or theirs:
            return None
        else:
            try:
                gap = abs(float(candidate.gearbox.values["size"]) / float(self.values["size"]) - 1)
            except (KeyError, ValueError, ZeroDivisionError):
                return None
        kind = "same" if self.ratings["rated_torque"] and own else "near"
        return (
            gap if 100 * gap <= common_constants(self._catalog)[f"{kind}_size_tolerance"] else None
        )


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


def shortfalls(checks: Sequence[Check]) -> list[str]:
    """`rated torque 66 Nm against 88 Nm, 25 % less`"""
    return [
        f"{check.label} {format_number(check.allowed)} {check.unit} against "
        f"{format_number(check.required)} {check.unit}, "
        f"{100 * (1 - check.allowed / check.required):.0f} % less"
        for check in falling_short(checks)
        if check.required and check.allowed is not None
    ]


def falling_short(checks: Sequence[Check]) -> list[Check]:
    return [
        check
        for check in checks
        if check.status == UNCONFIRMED and check.required and check.allowed is not None
        if check.allowed < check.required and not _repeats_rated_torque(check, checks)
    ]


def _repeats_rated_torque(check: Check, checks: Sequence[Check]) -> bool:
    rated = next((c for c in checks if c.name == "rated_torque"), check)
    return check is not rated and (check.required, check.allowed) == (rated.required, rated.allowed)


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
