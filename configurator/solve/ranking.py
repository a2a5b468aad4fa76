"""Solutions by rising weight, from the diagram alone."""

import heapq
from collections.abc import Iterator, Sequence

from configurator.solve.problem import Weights
from configurator.solve.space import Space

Ranked = tuple[int, dict[str, str]]


def ascending(space: Space, weights: Weights, fields: Sequence[str]) -> Iterator[Ranked]:
    """Each combination of values that `fields` can take, with its least weight, lightest first.

    Ties are broken in the order of the fields and their values. This is Lawler's method: what is
    left when a part's best is taken out is split by the first field that differs from it.
    """
    choices = space.values
    queue: list[tuple[int, list[int], dict[str, str], Space, Sequence[str]]] = []

    def offer(part: Space, free: Sequence[str]) -> None:
        if found := _first_lightest(part, weights, fields):
            weight, values = found
            ranks = [choices[field].index(value) for field, value in values.items()]
            heapq.heappush(queue, (weight, ranks, values, part, free))

    offer(space, [field for field in fields if len(choices[field]) > 1])
    while queue:
        weight, _, values, part, free = heapq.heappop(queue)
        yield weight, values
        for at, field in enumerate(free):
            offer(part.where({field: set(choices[field]) - {values[field]}}), free[at:])
            part = part.pinned({field: values[field]})


def _first_lightest(space: Space, weights: Weights, fields: Sequence[str]) -> Ranked | None:
    while found := space.lightest_values(weights):
        weight, left = found
        first = {field: left[field][0] for field in fields}
        tied = next((field for field in fields if len(left[field]) > 1), None)
        if tied is None:
            return weight, first
        space = space.where({**left, tied: (first[tied],)})
    return None
