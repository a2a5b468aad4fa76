"""The smallest single changes to a duty that let a gearbox carry it. Each is tried, not guessed."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from configurator.duties.keys import APPLICATION, MOTOR, TOP, Number
from configurator.duties.loading import changed_duty
from configurator.duties.motion.profile import profile_of
from configurator.duties.motors.resolving import DIMENSIONS
from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.model.constants import common_constants
from configurator.selection.helpful_extras import spelled_extras, with_remedies
from configurator.selection.nothing_fits.round_values import nearest_passing
from configurator.selection.results import Blocker
from configurator.sizing.sizer import Candidate, Gearbox, Sizer
from configurator.solve.problem import Allowed
from configurator.statuses import BlockerKind

Changes = Mapping[str, Any]
# Gearboxes that a change may help, each with the field values that nothing else rules out.
Hopeful = Mapping[Gearbox, Allowed]

_MOST_TRIES = 12

_LOADS = ("radial load", "axial load", "bearing life")
_STRAIN = ("torque", "heat", "motor torque", "inertia ratio", "braking", *_LOADS)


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
    _Dial("motor.power", -1, [*_STRAIN, "motor fit"]),
    _Dial("safety_factor", -1, _STRAIN),
    _Dial("application.move_time", +1, [*_STRAIN, "starts"]),
    _Dial("application.deceleration_time", +1, _STRAIN),
    _Dial("application.mass", -1, _STRAIN),
    _Dial("application.force", -1, _STRAIN),
    _Dial("application.acceleration_time", +1, [*_STRAIN, "starts"]),
)


class _Proposal(NamedTuple):
    # For putting the smallest change first.
    size: float
    words: str
    changes: Changes
    gearbox: Gearbox


def single_changes(sizer: Sizer, include_unconfirmed: bool) -> list[Blocker]:
    trials = _Trials(sizer, include_unconfirmed)
    proposals = [*filter(None, map(trials.turned, _DIALS)), *trials.lighter_cycle()]
    proposals += [*trials.other_speed(), *trials.switched()]
    return [
        Blocker(
            BlockerKind.CHANGE,
            f"With {words}, {gearbox.name} fits.",
            change=changes,
            gearbox=gearbox.name,
        )
        for _, words, changes, gearbox in sorted(proposals, key=lambda proposal: proposal.size)
    ]


class _Trials:
    def __init__(self, sizer: Sizer, include_unconfirmed: bool) -> None:
        self._sizer = sizer
        self._duty = sizer.duty
        self._unconfirmed = include_unconfirmed
        self._constants = common_constants(sizer.catalog)
        self._hopeful: dict[frozenset[str], Hopeful] = {}

    def turned(self, dial: _Dial) -> _Proposal | None:
        table, _, key = dial.path.rpartition(".")
        given = self._duty.given.get(table, {}) if table else self._duty.given
        start = given.get(key)
        if start is None and (table == "motor" or key == "speed_tolerance"):
            start = getattr(self._duty.motor if table else self._duty, key, None)
        if start is None and dial.path == "max_inertia_ratio" and not self._duty.max_inertia_ratio:
            start = self._constants["usual_inertia_ratio"] if self._duty.motor.inertia else None
        if dial.path == "motor.power" and dial.direction < 0 and not self._duty.load_power:
            return None
        if start is None or (start <= 0 and dial.direction < 0):
            return None
        kind = {"": TOP, "motor": MOTOR, "application": APPLICATION}[table][key]
        assert isinstance(kind, Number)
        least = self._duty.torque if dial.path == "peak_torque" else 0
        end = kind.highest if dial.direction > 0 else max(least, start / 1000)
        found = self._search(lambda value: {dial.path: value}, start or 0.01, end, dial.helps)
        if found is None and kind.lowest == 0 and dial.direction < 0:
            gearbox = self._fit({dial.path: 0}, self._without(dial.helps))
            found = (0, gearbox) if gearbox else None
        if found is None:
            return None
        value, gearbox = found
        words = f"{_spelled(dial.path)} {format_number(value)} {kind.unit}".strip()
        # Going further can fail again: too low a torque limit, too large a motor.
        further = (
            min(max(value * factor**dial.direction, least), kind.highest) for factor in (2, 10)
        )
        if value and all(self._fit({dial.path: other}, [gearbox]) for other in further):
            words += " or more" if dial.direction > 0 else " or less"
        return _Proposal(_size(start, value), words, {dial.path: value}, gearbox)

    def lighter_cycle(self) -> Iterator[_Proposal]:
        steps = self._duty.given.get("cycle", ())

        def scaled(percent: float) -> Changes:
            return {"cycle": [{**s, "torque": s["torque"] * percent / 100} for s in steps]}

        if steps and (found := self._search(scaled, 100, 0.1, _STRAIN)):
            percent, gearbox = found
            words = f"cycle torques at {format_number(percent)} % or less"
            yield _Proposal(_size(100, percent), words, scaled(percent), gearbox)

    def other_speed(self) -> Iterator[_Proposal]:
        """The nearest wanted speed, or top speed of the drive, that some ratio gives."""
        duty, hopeful = self._duty, self._without(["speed"])
        ratios = {self._sizer.ratio(gearbox.series, gearbox.values) for gearbox in hopeful}
        unit, machine = "rpm", duty.given.get("application", {})
        if duty.motor.max_speed:
            path, start = "motor.max_speed", duty.motor.max_speed
            needed = (duty.speed * ratio for ratio in ratios)
            share = self._constants["least_speed_share"]
            values = {float(math.ceil(n) if n > start else max(1, n // share)) for n in needed}
        elif duty.motor.speed and "cycle" not in duty.given:
            path, start = "speed", duty.speed
            if "ratio" in duty.given:
                yield from self._nearest("ratio", "", duty.given["ratio"], ratios, hopeful)
                return
            if machine and not machine.keys() & {"speed", "linear_speed"}:
                return
            if machine:
                key, unit = ("speed", unit) if "speed" in machine else ("linear_speed", "m/s")
                path, start = f"application.{key}", machine[key]
            direct = start * duty.motor.speed / duty.speed
            values = {float(f"{direct / ratio:.4g}") for ratio in ratios}
        else:
            return
        yield from self._nearest(path, unit, start, values, hopeful)

    def _nearest(
        self, path: str, unit: str, start: float, values: Iterable[float], hopeful: Hopeful
    ) -> Iterator[_Proposal]:
        for value in sorted(values, key=lambda value: abs(value - start))[:_MOST_TRIES]:
            if gearbox := self._fit({path: value}, hopeful):
                words = f"{_spelled(path)} {format_number(value)} {unit}".strip()
                yield _Proposal(_size(start, value), words, {path: value}, gearbox)
                return

    def switched(self) -> Iterator[_Proposal]:
        for added, sizer in with_remedies(self._sizer):
            if gearbox := self._first_fit(sizer.candidates()):
                words = f"the order extra{'s' if len(added) > 1 else ''} {spelled_extras(added)}"
                yield _Proposal(0, words, {"extras": list(sizer.duty.extras)}, gearbox)
        for words, changes in (*self._switches(), *self._other_motors()):
            if gearbox := self._fit(changes, None):
                yield _Proposal(0 if "extras" in changes else math.inf, words, changes, gearbox)

    def _switches(self) -> Iterator[tuple[str, Changes]]:
        duty = self._duty
        for extra in duty.extras:
            yield f"no {_spelled(extra)}", {"extras": [x for x in duty.extras if x != extra]}
        for field in duty.require:
            yield f"any {_spelled(field)}", {f"require.{field}": None}
        if profile_of(duty).mechanics.holding_torque and not duty.motor.brake:
            yield "a brake on the motor", {"motor.brake": True}
        if duty.given.get("self_locking"):
            yield "a brake instead of self-locking", {"self_locking": False}
        if duty.max_backlash and not self._fit({"max_backlash": 1e6}, None):
            yield "no backlash limit", {"max_backlash": None}
        if duty.cooling != "fan" and self._without(["heat"]):
            yield "a cooling fan", {"cooling": "fan"}
        if duty.ambient < (coldest := self._constants["lowest_ambient"]):
            yield f"ambient {format_number(coldest)} °C or more", {"ambient": coldest}

    def _other_motors(self) -> Iterator[tuple[str, Changes]]:
        motor, stated = self._duty.motor, self._duty.given.get("motor", {})
        if motor.coupling == "shaft":
            yield "a flanged motor", {"motor.coupling": "flange"}
        if any(getattr(motor, key) for key in DIMENSIONS):
            strength = (
                "speed",
                "max_speed",
                "rated_torque",
                "peak_torque",
                "inertia",
                "power",
                "rated_speed",
                "stall_torque",
                "servo",
            )
            keys = {k: v for k in strength if "name" in stated and (v := getattr(motor, k))}
            keys |= {key: None for key in ("name", "frame", *DIMENSIONS) if key in stated}
            changes = {f"motor.{key}": value for key, value in keys.items()}
            yield "a motor with another shaft or flange", changes

    def _without(self, requirements: Collection[str]) -> dict[Gearbox, Allowed]:
        """The gearboxes that only these requirements rule out."""
        if (key := frozenset(requirements)) not in self._hopeful:
            spaces = ((c.gearbox, c.space(self._unconfirmed)) for c in self._sizer.candidates(key))
            self._hopeful[key] = {gearbox: space.values for gearbox, space in spaces if space}
        return dict(self._hopeful[key])

    def _changed(self, changes: Changes) -> Sizer | None:
        try:
            duty = changed_duty(self._sizer.catalog, self._duty, changes)
        except InputError:
            return None
        return self._sizer.for_duty(duty)

    def _fit(self, changes: Changes, among: Collection[Gearbox] | None) -> Gearbox | None:
        """A gearbox that passes every check of the changed duty."""
        sizer = self._changed(changes)
        if sizer is None:
            return None
        if among is None:
            return self._first_fit(sizer.candidates())
        tried = (sizer.candidate(g, sizer.offered(g.series) or {}) for g in among)
        return self._first_fit(filter(None, tried))

    def _first_fit(self, candidates: Iterable[Candidate]) -> Gearbox | None:
        return next((found.gearbox for found in candidates if found.space(self._unconfirmed)), None)

    def _helped(
        self, sizer: Sizer | None, hopeful: Hopeful, helps: Collection[str]
    ) -> Iterator[Gearbox]:
        """Those that now meet the requirements which ruled them out."""
        if sizer is None:
            return
        for gearbox, allowed in hopeful.items():
            others = {checker.requirement for checker in sizer.checkers(gearbox.series)}.difference(
                helps
            )
            found = sizer.candidate(gearbox, allowed, others)
            if found and found.space(self._unconfirmed):
                yield gearbox

    def _search(
        self, changes: Callable[[float], Changes], start: float, end: float, helps: Collection[str]
    ) -> tuple[float, Gearbox] | None:
        """The value nearest to `start` that helps a gearbox and fails it on nothing else."""
        hopeful = self._without(helps)
        sizer_at = cache(lambda value: self._changed(changes(value)))
        helped = partial(self._helped, hopeful=hopeful, helps=helps)
        while hopeful:
            value = nearest_passing(start, end, lambda value: any(helped(sizer_at(value))))
            if value is None:
                break
            gearboxes = list(helped(sizer_at(value)))
            if gearbox := self._fit(changes(value), gearboxes):
                return value, gearbox
            for failed in gearboxes:
                del hopeful[failed]
        return None


def _size(start: float, value: float) -> float:
    return abs(math.log(value / start)) if start and value else 1e6


def _spelled(path: str) -> str:
    return path.replace(".", " ").replace("_", " ")
