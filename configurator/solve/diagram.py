"""A decision diagram of all solutions: counts, open values and least costs without listing."""

import math
from collections.abc import Callable, Iterable, Sequence

from configurator.solve.problem import Allowed, Domains, Weights

# Taking one of an edge's values leaves its children, which are independent of each other.
Edge = tuple[Sequence[str], tuple[int, ...]]
Node = tuple[str, tuple[Edge, ...]]
OpenValues = dict[str, tuple[str, ...]]


class _Memo(dict[int, float]):
    """A result for each node, worked out when it is first asked for."""

    def __init__(self, work: Callable[[int], float]) -> None:
        self._work = work

    def __missing__(self, number: int) -> float:
        result = self[number] = self._work(number)
        return result


class Diagram:
    """Every question takes `allowed`: the values that are left to some of the fields."""

    def __init__(
        self, domains: Domains, nodes: Sequence[Node], roots: tuple[int, ...] | None
    ) -> None:
        self._nodes = nodes
        self._roots = roots
        self._by_value: dict[int, dict[str, list[Edge]]] = {}
        self._ranks = {
            f: {v: rank for rank, v in enumerate(values)} for f, values in domains.items()
        }

    def count_and_values(self, allowed: Allowed) -> tuple[int, OpenValues]:
        """How many solutions there are, and each field's values that occur in one."""
        live: dict[int, list[Edge]] = {}

        def count_below(number: int) -> float:
            total: float = 0
            edges = live[number] = []
            for edge in self._edges(number, allowed):
                if completions := math.prod(map(below, edge[1])):
                    total += len(edge[0]) * completions
                    edges.append(edge)
            return total

        below = _Memo(count_below).__getitem__
        count = 0 if self._roots is None else int(math.prod(map(below, self._roots)))
        return count, self._values_on(live if count else {})

    def least(self, allowed: Allowed, weights: Weights) -> tuple[int, OpenValues] | None:
        """The least total weight, and each field's values that occur in a solution of it."""
        best: dict[int, list[Edge]] = {}

        def least_below(number: int) -> float:
            costs = weights.get(self._nodes[number][0])
            least = math.inf
            edges: list[Edge] = []
            for values, children in self._edges(number, allowed):
                cost = sum(map(below, children))
                if costs:
                    own = min([costs.get(value, 0) for value in values])
                    values = [value for value in values if costs.get(value, 0) == own]
                    cost += own
                if cost < least:
                    least, edges = cost, []
                if cost == least:
                    edges.append((values, children))
            best[number] = edges
            return least

        below = _Memo(least_below).__getitem__
        total = math.inf if self._roots is None else sum(map(below, self._roots))
        return None if total == math.inf else (int(total), self._values_on(best))

    def _edges(self, number: int, allowed: Allowed) -> Iterable[Edge]:
        field, edges = self._nodes[number]
        if field not in allowed:
            return edges
        left = allowed[field]
        if len(left) == 1:
            (only,) = left
            if number not in self._by_value:
                self._by_value[number] = {
                    v: [((v,), below)] for taken, below in edges for v in taken
                }
            return self._by_value[number].get(only, ())
        cut = (([value for value in values if value in left], below) for values, below in edges)
        return [edge for edge in cut if edge[0]]

    def _values_on(self, edges: dict[int, list[Edge]]) -> OpenValues:
        found: dict[str, set[str]] = {field: set() for field in self._ranks}
        reached = set(self._roots or ())
        # A node has a higher number than its children.
        for number in sorted(edges, reverse=True):
            if number in reached:
                seen = found[self._nodes[number][0]]
                for values, children in edges[number]:
                    seen.update(values)
                    reached.update(children)
        return {
            field: tuple(sorted(seen, key=self._ranks[field].__getitem__))
            for field, seen in found.items()
        }
