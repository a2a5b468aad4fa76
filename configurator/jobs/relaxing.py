"""The smallest single changes to a duty that let a gearbox carry it. Each is tried, not guessed."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from configurator.errors import InputError
from configurator.files.numbers import format_number as show
from configurator.jobs.duty_files import changed_duty
from configurator.jobs.selection import Blocker
from configurator.jobs.sizer import Gearbox, Sizer
from configurator.sizing.duty_keys import APPLICATION, MOTOR, TOP, Number
from configurator.sizing.motors import DIMENSIONS

Changes = Mapping[str, Any]

# Values are proposed with three significant digits: 900 of them to a power of ten.
_PER_DECADE = 900
_FURTHEST = 3 * _PER_DECADE
_MOST_TRIES = 12

_LOADS = ("radial load", "axial load", "bearing life")
_STRAIN = ("torque", "heat", "motor torque", "inertia ratio", *_LOADS)


class _Dial(NamedTuple):
    path: str
    direction: int
    # The requirements that turning it can help with.
    helps: Collection[str]


_DIALS = (
    _Dial("speed_tolerance", +1, ["speed"]),
    _Dial("torque", -1, _STRAIN),
    _Dial("peak_torque", -1, _STRAIN),
    _Dial("emergency_torque", -1, ["emergency torque"]),
    _Dial("radial_load", -1, _LOADS),
    _Dial("axial_load", -1, _LOADS),
    _Dial("load_distance", -1, _LOADS),
    _Dial("drive_diameter", +1, _LOADS),
    _Dial("input_radial_load", -1, ["input shaft load"]),
    _Dial("input_axial_load", -1, ["input shaft load"]),
    _Dial("max_backlash", +1, ["backlash"]),
    _Dial("life", -1, ["life", "bearing life", "torque", "emergency torque"]),
    _Dial("ambient", -1, ["ambient", "heat"]),
    _Dial("hours_per_day", -1, ["torque", "heat"]),
    _Dial("starts_per_hour", -1, ["torque", "starts"]),
    _Dial("max_inertia_ratio", +1, ["inertia ratio"]),
    _Dial("motor.max_inertia_ratio", +1, ["inertia ratio"]),
    _Dial("motor.power", +1, ["motor torque", "motor fit"]),
    _Dial("motor.rated_torque", +1, ["motor torque"]),
    _Dial("motor.peak_torque", +1, ["motor torque"]),
    _Dial("motor.peak_torque", -1, ["torque"]),
    _Dial("application.mass", -1, _STRAIN),
    _Dial("application.force", -1, _STRAIN),
    _Dial("application.acceleration_time", +1, [*_STRAIN, "starts"]),
)


def single_changes(sizer: Sizer, series: Sequence[str], include_unconfirmed: bool) -> list[Blocker]:
    trials = _Trials(sizer, series, include_unconfirmed)
    proposals = [*filter(None, map(trials.turned, _DIALS)), *trials.lighter_cycle()]
    proposals += [*trials.other_speed(), *trials.switched()]
    return [proposal for _, proposal in sorted(proposals, key=lambda entry: entry[0])]


class _Trials:
    """Each proposal comes with its size, for putting the smallest first."""

    def __init__(self, sizer: Sizer, series: Sequence[str], include_unconfirmed: bool) -> None:
        self._sizer = sizer
        self._duty = sizer.duty
        self._series = series
        self._unconfirmed = include_unconfirmed

    def turned(self, dial: _Dial) -> tuple[float, Blocker] | None:
        table, _, key = dial.path.rpartition(".")
        given = self._duty.given.get(table, {}) if table else self._duty.given
        start = given.get(key)
        if start is None and (table == "motor" or key == "speed_tolerance"):
            start = getattr(self._duty.motor if table else self._duty, key, None)
        if start is None or (start <= 0 and dial.direction < 0):
            return None
        kind = {"": TOP, "motor": MOTOR, "application": APPLICATION}[table][key]
        assert isinstance(kind, Number)
        hopeful = self._without(dial.helps)
        found = self._search(
            lambda value: {dial.path: value}, start or 0.1, dial.direction, hopeful
        )
        if found is None and kind.lowest == 0 and dial.direction < 0:
            found = (0, gearbox) if (gearbox := self._fit({dial.path: 0}, hopeful)) else None
        if found is None:
            return None
        value, gearbox = found
        amount = f"{show(value)} {kind.unit}".strip()
        further = "" if not value else " or more" if dial.direction > 0 else " or less"
        # Too low a torque limit or too large a motor fails again.
        further *= dial.path not in ("motor.peak_torque", "motor.power")
        words = f"{dial.path.replace('.', ' ').replace('_', ' ')} {amount}{further}"
        return _size(start, value), _proposal(words, {dial.path: value}, gearbox)

    def lighter_cycle(self) -> Iterator[tuple[float, Blocker]]:
        steps = self._duty.given.get("cycle")

        def scaled(percent: float) -> Changes:
            return {"cycle": [{**s, "torque": s["torque"] * percent / 100} for s in steps or ()]}

        if steps and (found := self._search(scaled, 100, -1, self._without(_STRAIN))):
            words = f"cycle torques at {show(found[0])} % or less"
            yield _size(100, found[0]), _proposal(words, scaled(found[0]), found[1])

    def other_speed(self) -> Iterator[tuple[float, Blocker]]:
        """The nearest wanted speed, or top speed of the drive, that some ratio gives."""
        duty, hopeful = self._duty, self._without(["speed"])
        ratios = {float(gearbox.values["ratio"]) for gearbox in hopeful}
        if duty.motor.speed and "speed" in duty.given:
            path, start = "speed", duty.speed
            values = {float(f"{duty.motor.speed / ratio:.4g}") for ratio in ratios}
        elif duty.motor.max_speed:
            path, start = "motor.max_speed", duty.motor.max_speed
            needed = (duty.speed * ratio for ratio in ratios)
            values = {float(math.ceil(n) if n > start else max(1, 2 * n // 1)) for n in needed}
        else:
            return
        for value in sorted(values, key=lambda value: _size(start, value))[:_MOST_TRIES]:
            if gearbox := self._fit({path: value}, hopeful):
                words = f"{path.replace('.', ' ').replace('_', ' ')} {show(value)} rpm"
                yield _size(start, value), _proposal(words, {path: value}, gearbox)
                return

    def switched(self) -> Iterator[tuple[float, Blocker]]:
        for words, changes in self._switches():
            if gearbox := self._fit(changes, None):
                yield (0 if "extras" in changes else math.inf), _proposal(words, changes, gearbox)

    def _switches(self) -> Iterator[tuple[str, Changes]]:
        duty = self._duty
        for remedy in list(self._sizer.remedies):
            yield f"the order extra {remedy.replace('_', ' ')}", {"extras": [*duty.extras, remedy]}
        for extra in duty.extras:
            yield (
                f"no {extra.replace('_', ' ')}",
                {"extras": [x for x in duty.extras if x != extra]},
            )
        for field in duty.require:
            yield f"any {field.replace('_', ' ')}", {f"require.{field}": None}
        if duty.self_locking:
            yield "a brake instead of self-locking", {"self_locking": False}
        if duty.max_backlash and not self._fit({"max_backlash": 1e6}, None):
            yield "no backlash limit", {"max_backlash": None}
        if duty.cooling != "fan" and self._without(["heat"]):
            yield "a cooling fan", {"cooling": "fan"}
        if duty.ambient < 0:
            coldest = next(
                filter(None, map(self._sizer.examiner, self._sizer.series_in_scope())), None
            )
            air = coldest.case({}).constant("lowest_ambient").value if coldest else 0
            yield f"ambient {show(air)} °C or more", {"ambient": air}
        if duty.motor.coupling == "shaft":
            yield "a flanged motor", {"motor.coupling": "flange"}
        if any(getattr(duty.motor, key) for key in DIMENSIONS):
            strength = ("speed", "max_speed", "rated_torque", "peak_torque", "inertia", "power")
            kept = {key: value for key in strength if (value := getattr(duty.motor, key))}
            stated = duty.given.get("motor", {})
            dropped = dict.fromkeys(key for key in ("name", "frame", *DIMENSIONS) if key in stated)
            changes = {
                f"motor.{k}": v for k, v in ((kept if "name" in stated else {}) | dropped).items()
            }
            yield "a motor with another shaft or flange", changes

    def _without(self, requirements: Collection[str]) -> list[Gearbox]:
        """The gearboxes that only these requirements rule out."""
        candidates = self._sizer.candidates(requirements)
        return [found.gearbox for found in candidates if found.space(self._unconfirmed)]

    def _fit(self, changes: Changes, among: Iterable[Gearbox] | None) -> Gearbox | None:
        try:
            duty = changed_duty(self._sizer.catalog, self._duty, changes)
        except InputError:
            return None
        sizer = Sizer(self._sizer.catalog, duty, self._series)
        if among is None:
            candidates = sizer.candidates()
        else:
            tried = (sizer.candidate(g, sizer.offered(g.series) or {}) for g in among)
            candidates = filter(None, tried)
        return next((found.gearbox for found in candidates if found.space(self._unconfirmed)), None)

    def _search(
        self,
        changes: Callable[[float], Changes],
        start: float,
        direction: int,
        among: list[Gearbox],
    ) -> tuple[float, Gearbox] | None:
        """Move away from `start` in growing strides until something fits, then close in."""
        origin = _index_of(start)

        def fit(distance: int) -> Gearbox | None:
            return self._fit(changes(_value_at(origin + direction * distance)), among)

        near = -1
        for far in _strides(origin, direction) if among else ():
            if gearbox := fit(far):
                while far - near > 1:
                    middle = (near + far) // 2
                    if closer := fit(middle):
                        far, gearbox = middle, closer
                    else:
                        near = middle
                return _value_at(origin + direction * far), gearbox
            near = far
        return None


def _strides(origin: int, direction: int) -> Iterator[int]:
    """Distances on the scale of values: steps of a tenth at first, then of a half."""
    start = _value_at(origin)
    factors = [1.1**power for power in range(1, 15)] + [4 * 2**power for power in range(9)]
    for factor in factors:
        yield min(abs(_index_of(start * factor**direction) - origin), _FURTHEST)


def _index_of(value: float) -> int:
    digits, exponent = f"{value:.2e}".split("e")
    return int(exponent) * _PER_DECADE + int(digits.replace(".", "")) - 100


def _value_at(index: int) -> float:
    exponent, digits = divmod(index, _PER_DECADE)
    return float(f"{digits + 100}e{exponent - 2}")


def _size(start: float, value: float) -> float:
    return abs(math.log(value / start)) if start and value else 1e6


def _proposal(words: str, changes: Changes, gearbox: Gearbox) -> Blocker:
    message = f"With {words}, {gearbox.name} fits."
    return Blocker("change", message, change=changes, gearbox=gearbox.name)
