"""How a quoted line differs from what the customer asked for."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog
from configurator.order_codes.foreign import Foreign, foreign_code
from configurator.order_codes.lines.motors import LineMotor
from configurator.order_codes.ruling import ruling_on
from configurator.order_codes.suggestion import Change
from configurator.sizing.matching.checks import standing_in
from configurator.sizing.matching.foreign_gearbox import (
    ForeignGearbox,
    default_settings,
    why_not_compared,
)
from configurator.sizing.matching.shortfalls import falling_short
from configurator.sizing.matching.traits import locks, loses_locking
from configurator.sizing.sizer import Sizer
from configurator.validation.verdict import Line, Verdict

_NOT_COMPARED = "Its ratings were not compared with those of the gearbox that it replaces."


class Departure(NamedTuple):
    changes: tuple[Change, ...] = ()
    replaces: str | None = None
    shortfalls: tuple[Change, ...] = ()
    warnings: tuple[str, ...] = ()


def departure(catalog: Catalog, asked: Line, offered: Line) -> Departure:
    """`offered` has a whole code."""
    foreign = foreign_code(catalog, asked.verdict.input) if asked.verdict.other_maker else None
    if foreign is None:
        changes = (
            *_of_fields(asked.verdict, offered),
            *_of_additions(asked.verdict.extras, asked.motor, offered),
        )
        return Departure(changes)
    theirs, ours = foreign.values.get("ratio"), offered.verdict.fields.get("ratio")
    ratio = [Change("ratio", theirs, ours)] if theirs and ours and not _same(theirs, ours) else []
    motor = foreign.motor if foreign.motor and foreign.motor.ordered else None
    changes = (*ratio, *_of_additions(foreign.extras, motor, offered))
    return Departure(changes, foreign.title, *_compared(catalog, foreign, offered))


def _same(one: str, other: str) -> bool:
    try:
        return float(one) == float(other)
    except ValueError:
        return one == other


def _of_fields(asked: Verdict, offered: Line) -> Iterator[Change]:
    """A value that the customer wrote and that no code has is known only to the repairs."""
    before = dict(asked.fields)
    for suggestion in asked.suggestions:
        before |= {change.field: change.before for change in suggestion.changes if change.before}
    assert offered.complete
    series, values = offered.complete
    # To leave out a field with a standard value is to ask for that value.
    stated = {name: value for name, value in values.items() if not series.fields[name].standard}
    usual = ruling_on(series, stated).values
    before = {name: usual[name] for name in usual.keys() - stated.keys()} | before
    after = offered.verdict.fields
    for name in dict.fromkeys([*after, *before]):
        if (old := before.get(name, "")) != (new := after.get(name, "")):
            yield Change(name, old, new)


def _of_additions(
    extras: tuple[str, ...], motor: LineMotor | None, offered: Line
) -> Iterator[Change]:
    ours = offered.verdict.extras
    yield from (Change("extra", name, "") for name in extras if name not in ours)
    yield from (Change("extra", "", name) for name in ours if name not in extras)
    old, new = (motor_in_words(each) or "" for each in (motor, offered.motor))
    if old != new:
        yield Change("motor", old, new)


def motor_in_words(motor: LineMotor | None) -> str | None:
    return motor.description or motor.title if motor else None


def _compared(
    catalog: Catalog, foreign: Foreign, offered: Line
) -> tuple[tuple[Change, ...], tuple[str, ...]]:
    """The ratings in which ours falls short, and what else the customer must know."""
    assert offered.complete
    series = offered.complete[0]
    values: Mapping[str, str] = offered.complete[1]
    if why_not_compared(foreign):
        return (), (_NOT_COMPARED,)
    try:
        original = ForeignGearbox(catalog, foreign, *default_settings(catalog, foreign, None, None))
    except InputError:
        return (), (_NOT_COMPARED,)
    adapt = partial(standing_in, original.wanted._replace(lenient=True))
    sizer = Sizer(catalog, original.duty, (), adapt)
    examiner = sizer.examiner(series)
    if not examiner or not original.is_rated:
        return (), (_NOT_COMPARED,)
    short = [
        (check.name, check.required, check.allowed, check.unit)
        for check in falling_short(sizer.findings(series, values).checks)
    ]
    case = examiner.case(values)
    fastest = case.maybe("max_input_speed")
    if fastest and original.top_speed and original.speed <= fastest.value < original.top_speed:
        short.append(("max_input_speed", original.top_speed, fastest.value, "rpm"))
    shortfalls = tuple(
        Change(name, f"{format_number(theirs or 0)} {unit}", f"{format_number(ours or 0)} {unit}")
        for name, theirs, ours, unit in short
    )
    lost = loses_locking(original.locks, locks(case))
    return shortfalls, ("It loses the self-locking of the gearbox that it replaces.",) * lost
