"""The valid codes nearest to an invalid one.

Nearest means fewest fields changed and, among those, the changes that alter the machine least.
A free figure that its range has is the customer's own, and is never changed.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from heapq import nsmallest
from itertools import islice

from configurator.files.numbers import NUMBER
from configurator.model.series import Field, Range, Series
from configurator.model.tables import Key
from configurator.model.template import ABSENT
from configurator.order_codes.completion import Choices, open_choices
from configurator.order_codes.problems import distance
from configurator.order_codes.reading.vocabulary import stem
from configurator.order_codes.suggestion import Change, Suggestion
from configurator.solve.problem import Weights
from configurator.solve.ranking import ascending
from configurator.solve.space import Space, space_of

MOST_SUGGESTIONS = 3
# A value whose number is e times as large weighs this much more than the field itself.
_POINTS_PER_LOG = 30
_FARTHEST = 4
_PRECISION = 10

Values = Mapping[str, str]


def nearest_codes(
    series: Series, given: Values, spaces: Sequence[Space] | None = None
) -> list[Suggestion]:
    """The nearest codes in `spaces`, or among all the series' confirmed codes.

    An optional field that is not given counts as left out, if the code is otherwise whole.
    """
    whole = series.is_whole(given)
    target = {name: given.get(name, ABSENT) for name in series.fields} if whole else given
    kept = {
        name: value
        for name, value in target.items()
        if value and series.fields[name].range and value in series.fields[name].values
    }
    if spaces is None and (found := _by_one_change(series, target, kept)):
        return found
    spaces = [space_of(series, False)] if spaces is None else spaces
    return _by_solver(series, target, [space.pinned(kept) for space in spaces])


def _by_one_change(series: Series, target: Values, kept: Values) -> list[Suggestion]:
    """Most faults are one slip, and looking its repairs up is a hundred times quicker."""
    listed = {name: v for name, v in target.items() if v in series.fields[name].values}
    faults: list[Collection[str]] = [[name] for name in target if name not in listed]
    faults += [
        fields
        for fields, rows, allow in _confirmed_rules(series)
        if all(name in listed for name in fields)
        and (tuple([listed[name] for name in fields]) in rows) != allow
    ]
    repairs = []
    in_every_fault = set(target).intersection(*faults).difference(kept)
    for name in (name for name in target if name in in_every_fault):
        others = {other: value for other, value in target.items() if other != name}
        choices = open_choices(series, others, include_unconfirmed=False)[name]
        if (field := series.fields[name]).range:
            choices = tuple(nsmallest(1, choices, partial(_effect, field, target[name])))
        repairs += [(name, target[name], new) for new in choices]
    repairs.sort(key=lambda repair: _effect(series.fields[repair[0]], *repair[1:]))
    # `75` is far from `7.5`, but may be that with its decimal mark lost.
    slips = [r for r in repairs[MOST_SUGGESTIONS:] if r[2].replace(".", "") == r[1]][:1]
    suggestions = []
    for name, old, new in repairs[: MOST_SUGGESTIONS - len(slips)] + slips:
        values = {**target, name: new}
        left = open_choices(series, values, include_unconfirmed=False)
        suggestions.append(Suggestion(_written(series, values, left), _only_change(name, old, new)))
    return suggestions


@lru_cache(maxsize=4096)
def _only_change(name: str, old: str, new: str) -> tuple[Change]:
    """Shared, as a long list repeats the same slips."""
    return (Change(name, old, new),)


@lru_cache(maxsize=512)
def _confirmed_rules(series: Series) -> list[tuple[tuple[str, ...], frozenset[Key], bool]]:
    return [(rule.fields, rule.deciding_rows(False), rule.allow) for rule in series.rules]


def _by_solver(series: Series, target: Values, spaces: Sequence[Space]) -> list[Suggestion]:
    suggestions: dict[object, Suggestion] = {}
    for _, values, space in sorted(_repairs(series, target, spaces), key=lambda found: found[0]):
        changes = tuple(Change(n, target[n], v) for n, v in values.items() if v != target[n])
        # Of the repairs that differ only in a free figure, the nearest is enough.
        key = tuple(n if series.fields[n].range else (n, v) for n, v in values.items())
        if key not in suggestions and len(suggestions) < MOST_SUGGESTIONS:
            left = space.pinned(values).values if len(values) < len(series.fields) else {}
            suggestions[key] = Suggestion(_written(series, values, left), changes)
    return list(suggestions.values())


def _repairs(
    series: Series, target: Values, spaces: Sequence[Space]
) -> Iterator[tuple[int, Values, Space]]:
    """The best few repairs of the most promising spaces, each with its weight and its space."""
    changed = _weights(series, target, lambda *_: 1)
    nearest = [(*found, space) for space in spaces if (found := space.least(changed))]
    fewest = min((changes for changes, _, _ in nearest), default=0)
    # One more change always weighs more than any choice of changes.
    effects = _weights(series, target, _effect)
    step = 1 + sum(max(costs.values(), default=0) for costs in effects.values())
    weights = _weights(series, target, lambda *change: step + _effect(*change))
    promising = [
        (least[0], close, space)
        for changes, close, space in nearest
        if changes == fewest and (least := close.least(weights))
    ]
    for _, close, space in nsmallest(MOST_SUGGESTIONS, promising, lambda found: found[0]):
        for weight, values in islice(ascending(close, weights, list(target)), MOST_SUGGESTIONS):
            if weight // step > fewest:
                break
            yield weight, values, space


def _weights(series: Series, target: Values, cost: Callable[[Field, str, str], int]) -> Weights:
    return {
        name: {v: cost(series.fields[name], old, v) for v in series.fields[name].values if v != old}
        for name, old in target.items()
    }


@lru_cache(maxsize=50_000)
def _effect(field: Field, old: str, new: str) -> int:
    """How much the change alters the machine. A value of another kind (`NF` for `Q101`) is far."""
    apart = 0.0
    if field.range:
        apart = _half_steps(field.range, old, new) / _POINTS_PER_LOG / _PRECISION
    elif field.weight > 1:
        kind = stem(old)
        other_kind = new and kind and kind != stem(new) and kind in map(stem, field.values)
        apart = _FARTHEST if other_kind else min(distance(old, new) or 0, _FARTHEST)
    return round(_PRECISION * (min(max(field.weight, 0), 1000) + _POINTS_PER_LOG * apart))


def _half_steps(span: Range, old: str, new: str) -> int:
    """How far a free figure moves. Leaving it out is farther than any value."""
    lowest, highest, step = map(float, span)
    if not (new and NUMBER.fullmatch(old)):
        return math.ceil(2 * (highest - lowest) / step) + 1
    start = min(max(float(old), lowest), highest)
    return math.ceil(round(2 * abs(float(new) - start) / step, 6))


def _written(series: Series, values: Values, left: Choices) -> str:
    """A missing field is filled if it has one value left; a choice stays with the user."""
    forced = {name: choices[0] for name, choices in left.items() if len(choices) == 1}
    missing = [n for n, choices in left.items() if n not in forced and ABSENT not in choices]
    if all(series.fields[name].standard for name in missing):
        forced |= {name: left[name][0] for name in missing}
    return series.write({**values, **forced})
