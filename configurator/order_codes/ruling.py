"""What a series' rules say of some field values."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator.errors import LimitError
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.order_codes.problems import Problem, broken_rules, clash, remarks
from configurator.order_codes.reading.canonical import canonical_of


class Ruling(NamedTuple):
    """What the series' rules say, before any duty."""

    # With whatever could be filled in.
    values: Mapping[str, str]
    broken: Sequence[Problem] = ()
    doubts: Sequence[Problem] = ()
    notes: Sequence[str] = ()


def ruling_on(series: Series, given: Mapping[str, str]) -> Ruling:
    listed = all(value in series.fields[name].values for name, value in given.items())
    if listed and series.is_whole(given):
        values = {name: given.get(name, ABSENT) for name in series.fields}
        if canonical_of(series).is_plain(tuple(values.values())):
            return Ruling(values)
        if not broken_rules(series, values):
            return Ruling(values, (), *remarks(series, values))
    # Here an optional field counts as open: the want of it may be all that is wrong.
    if broken := broken_rules(series, given):
        return Ruling(given, broken)
    return _ruling_on_part(series, given)


def _ruling_on_part(series: Series, given: Mapping[str, str]) -> Ruling:
    from configurator.order_codes.completion import fill

    try:
        filled = fill(series, given)
    except LimitError:
        return Ruling(given, (), *remarks(series, given))
    if filled:
        doubts, inferred = remarks(series, filled.values)
        return Ruling(filled.values, (), doubts, [*filled.notes, *inferred])
    from configurator.order_codes.partial_codes import clashing
    from configurator.solve.space import space_of

    return Ruling(given, [clash(series, clashing(space_of(series, True), given))])
