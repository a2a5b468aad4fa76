"""The valid codes nearest to an invalid one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice

from configurator.jobs.verdict import Change, Suggestion
from configurator.model.series import Field, Series
from configurator.model.template import ABSENT
from configurator.notation.problems import distance
from configurator.solve.optimising import ascending
from configurator.solve.problem import Weights
from configurator.solve.space import Space

MOST_SUGGESTIONS = 3
# A value whose number is e times as large weighs this much more than the field itself.
_POINTS_PER_LOG = 30
_FARTHEST = 4
_PRECISION = 10


def nearest_codes(
    series: Series, given: Mapping[str, str], spaces: Sequence[Space]
) -> Iterator[Suggestion]:
    """Fewest fields changed; among those, the changes that alter the machine least.

    An optional field that is not given counts as left out, if the code is otherwise whole.
    """
    whole = given.keys() | series.optional >= series.fields.keys()
    target = {name: given.get(name, ABSENT) for name in series.fields} if whole else given
    changed = _weights(series, target, lambda *_: 1)
    nearest = [(found, space) for space in spaces if (found := space.least(changed))]
    fewest = min((found[0] for found, _ in nearest), default=0)
    effect = _weights(series, target, _effect)
    # Within these spaces one more change always weighs more than any choice of changes.
    step = 1 + sum(max(costs.values(), default=0) for costs in effect.values())
    weights = {f: {v: step + cost for v, cost in costs.items()} for f, costs in effect.items()}

    def weight(values: Mapping[str, str]) -> int:
        return sum(costs.get(values[field], 0) for field, costs in weights.items())

    bounds = [
        (least[0], found[1], space)
        for found, space in nearest
        if found[0] == fewest and (least := found[1].least(weights))
    ]
    repairs = []
    for _, close, space in sorted(bounds, key=lambda bound: bound[0])[:MOST_SUGGESTIONS]:
        for values in islice(ascending(close.problem, weights, list(target)), MOST_SUGGESTIONS):
            if weight(values) // step > fewest:
                break
            repairs.append((weight(values), {name: values[name] for name in target}, space))
    offered: set[tuple[Change, ...]] = set()
    for _, values, space in sorted(repairs, key=lambda repair: repair[0]):
        changes = tuple(Change(n, target[n], v) for n, v in values.items() if v != target[n])
        if changes not in offered and len(offered) < MOST_SUGGESTIONS:
            offered.add(changes)
            yield Suggestion(series.write(_with_forced(series, values, space)), changes)


def _weights(
    series: Series, target: Mapping[str, str], cost: Callable[[Field, str, str], int]
) -> Weights:
    return {
        name: {v: cost(series.fields[name], old, v) for v in series.fields[name].values if v != old}
        for name, old in target.items()
    }


def _effect(field: Field, old: str, new: str) -> int:
    apart = min(distance(old, new) or 0, _FARTHEST) if field.weight > 1 else 0
    return round(_PRECISION * (min(max(field.weight, 0), 1000) + _POINTS_PER_LOG * apart))


def _with_forced(series: Series, values: Mapping[str, str], space: Space) -> dict[str, str]:
    """A missing field is filled if it has one value left; a choice stays with the user."""
    left = space.pinned(values).values
    forced = {name: choices[0] for name, choices in left.items() if len(choices) == 1}
    missing = [n for n, choices in left.items() if n not in forced and ABSENT not in choices]
    if all(series.fields[name].standard for name in missing):
        forced |= {name: left[name][0] for name in missing}
    return forced
