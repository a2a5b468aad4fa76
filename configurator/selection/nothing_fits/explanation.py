"""When nothing fits: what clashes, and which gearboxes come nearest."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from configurator.duties.duty import Duty, Motor
from configurator.duties.motion.profile import profile_of
from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.catalog import all_series
from configurator.model.constants import common_constants
from configurator.order_codes.problems import broken_rules
from configurator.selection.nothing_fits.changes import single_changes
from configurator.selection.results import Blocker
from configurator.sizing.findings import Check
from configurator.sizing.objections import objections, shortfall
from configurator.sizing.sizer import Gearbox, Sizer
from configurator.solve.conflicts import minimal_conflict
from configurator.statuses import BlockerKind

_NEAREST = 3
_MOST_CONFLICTS = 3


def explain(sizer: Sizer, hidden: int, include_unconfirmed: bool) -> list[Blocker]:
    clashes = conflicts(sizer, include_unconfirmed)
    blockers = [next(clashes)]
    changes = single_changes(sizer, include_unconfirmed)
    if not changes:
        blockers += islice(clashes, _MOST_CONFLICTS - 1)
    blockers += _direct_drive(sizer)
    if hidden:
        many = "1 gearbox may" if hidden == 1 else f"{hidden} gearboxes may"
        message = (
            f"{many} fit, but only with the maker's word; include unconfirmed ones to see why."
        )
        blockers.append(Blocker(BlockerKind.UNCONFIRMED, message))
    return blockers + changes + _nearest(sizer)


def _direct_drive(sizer: Sizer) -> Iterator[Blocker]:
    duty, constants = sizer.duty, common_constants(sizer.catalog)
    fastest = duty.motor.speed or duty.motor.max_speed or 0
    if 1 - duty.speed_tolerance / 100 <= fastest / duty.speed < constants["direct_drive_ratio"]:
        message = (
            f"Only a ratio near 1 would fit: {format_number(duty.speed)} rpm from a motor of "
            f"{format_number(fastest)} rpm. The axis may need no gearbox."
        )
        yield Blocker(BlockerKind.CONFLICT, message, ("speed",))


def conflicts(sizer: Sizer, include_unconfirmed: bool) -> Iterator[Blocker]:
    """Minimal sets of requirements that clash. Each still stands when the earlier are given up."""
    demands = [demand.name for demand in sizer.demands]
    checkers = (
        checker for series in all_series(sizer.catalog) for checker in sizer.checkers(series)
    )
    everything = list(dict.fromkeys([*demands, *(checker.requirement for checker in checkers)]))

    def possible(kept: Collection[str], unconfirmed: bool = include_unconfirmed) -> bool:
        ignoring = set(everything).difference(kept)
        return any(found.space(unconfirmed) for found in sizer.candidates(ignoring))

    left = everything
    while left and not possible(left):
        clash = minimal_conflict(left, possible)
        yield Blocker(
            BlockerKind.CONFLICT, _message(sizer, clash, possible(clash, True)), tuple(clash)
        )
        given_up = [name for name in clash if name not in demands] or clash or left
        left = [name for name in left if name not in given_up]


def _message(sizer: Sizer, clash: Sequence[str], only_unconfirmed: bool) -> str:
    if not clash:
        return "No series has the ratings that sizing needs."
    demands = {demand.name: demand.text for demand in sizer.demands}
    words = [demands.get(name) or _worded(name, sizer.duty) for name in clash]
    listed = {1: "", 2: "both "}.get(len(words), "all of ") + join_words(words, "and")
    if only_unconfirmed:
        return f"No gearbox is known to meet {listed}; for some, only the maker can say."
    if set(clash) <= demands.keys():
        return " ".join([f"No gearbox has {listed}.", *dict.fromkeys(_rules_against(sizer, clash))])
    return f"No gearbox meets {listed}."


def _rules_against(sizer: Sizer, clash: Collection[str]) -> Iterator[str]:
    ignoring = [demand.name for demand in sizer.demands if demand.name not in clash]
    for series in list(sizer.series_in_scope(ignoring))[:_NEAREST]:
        wanted = sizer.demanded_values(series, ignoring)
        pins = {field: next(iter(values)) for field, values in wanted.items() if len(values) == 1}
        yield from (f"{problem.message}." for problem in broken_rules(series, pins))


def _worded(requirement: str, duty: Duty) -> str:
    peak = f" (peak {format_number(duty.peak_torque)} Nm)" if duty.peak_torque else ""
    motor = duty.motor
    # Some makers size for all that the motor can give.
    peak += (
        f" with a motor peak of {format_number(motor.peak_torque)} Nm" if motor.peak_torque else ""
    )
    drive = (
        f"± {format_number(duty.speed_tolerance)} % from {format_number(motor.speed)}"
        if motor.speed
        else f"from a drive of {format_number(motor.max_speed or 0)}"
    )
    figures = {
        "speed": f"{format_number(duty.speed)} rpm {drive} rpm",
        "torque": f"of {format_number(duty.load_power)} kW"
        if duty.load_power
        else f"{format_number(duty.torque)} Nm{peak}",
        "emergency torque": f"{format_number(duty.emergency_torque or 0)} Nm",
        "radial load": f"{format_number(duty.radial_load)} N",
        "axial load": f"{format_number(duty.axial_load)} N",
        "backlash": f"at most {format_number(duty.max_backlash or 0)}′",
        "inertia ratio": f"at most {format_number(duty.max_inertia_ratio)}"
        if duty.max_inertia_ratio
        else "as usual",
        "ambient": f"{format_number(duty.ambient)} °C",
        "heat": f"at {format_number(duty.ambient)} °C",
        "life": f"{format_number(duty.life)} h",
        "bearing life": f"{format_number(duty.life)} h",
        "starts": f"at {format_number(profile_of(duty).cycles_per_hour)} an hour",
        "input speed": f"{format_number(motor.speed)} rpm" if motor.speed else "within its limit",
        "motor fit": f"for {_motor_size(motor)}",
        "motor torque": _motor_strength(motor),
        "braking": "of the load's inertia",
        "coupling": "by a free input shaft",
        "extras": join_words(duty.extras, "and"),
    }
    return f"{requirement} {figures.get(requirement, '')}".strip()


def _motor_size(motor: Motor) -> str:
    if motor.frame:
        return f"frame {motor.frame} {motor.flange or ''}".strip()
    sizes = {
        "shaft": motor.shaft_diameter,
        "shaft length": motor.shaft_length,
        "pilot": motor.pilot_diameter,
        "bolt circle": motor.bolt_circle,
    }
    given = ", ".join(f"{name} {format_number(size)} mm" for name, size in sizes.items() if size)
    if motor.name or given:
        return motor.name or f"a motor with {given}"
    return "a servo motor" if motor.servo else "its power"


def _motor_strength(motor: Motor) -> str:
    figures = {"kW": motor.power, "Nm rated": motor.rated_torque, "Nm peak": motor.peak_torque}
    given = ", ".join(f"{format_number(value)} {unit}" for unit, value in figures.items() if value)
    return f"({given})" if given else "from a catalogue motor"


def _nearest(sizer: Sizer) -> list[Blocker]:
    misses = _misses(sizer, ()) or _misses(sizer, ["speed"])
    misses.sort(key=lambda miss: (len(miss[1]), sum(map(shortfall, miss[1])), miss[0].name))
    return [
        Blocker(
            BlockerKind.NEAREST,
            f"{gearbox.name}: {'; '.join(check.summary for check in checks)}.",
            gearbox=gearbox.name,
            checks=tuple(checks),
        )
        for gearbox, checks in misses[:_NEAREST]
    ]


def _misses(sizer: Sizer, ignoring: Collection[str]) -> list[tuple[Gearbox, list[Check]]]:
    found = []
    for series in sizer.series_in_scope():
        if (allowed := sizer.offered(series)) is None:
            continue
        for gearbox in sizer.gearboxes(series, allowed, ignoring):
            if gearbox.variants.where(allowed):
                found.append((gearbox, objections(sizer, gearbox, allowed)))
    return [miss for miss in found if miss[1]]
