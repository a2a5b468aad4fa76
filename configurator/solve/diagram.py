"""A decision diagram of all solutions: counts, open values and least costs without listing.

Every value of every field is one bit of an integer. Each node knows its own count and the values
below it, so a question goes only through the nodes that it changes.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from itertools import accumulate, compress
from operator import or_

from configurator.errors import LimitError
from configurator.solve.problem import Allowed, Domains, Weights

# Taking one of an edge's values leaves its children, which are independent of each other.
Edge = tuple[Sequence[str], tuple[int, ...]]
# A node has a higher number than its children.
Node = tuple[str, tuple[Edge, ...]]
OpenValues = dict[str, tuple[str, ...]]
_Edges = list[tuple[int, tuple[int, ...]]]
_MOST_BYTES = 500_000_000
_MOST_REMEMBERED = 1_000


class _FieldBits:
    def __init__(self, values: Sequence[str], offset: int) -> None:
        self.values, self.offset = values, offset
        self._places = {value: place for place, value in enumerate(values)}
        self._every = (1 << len(values)) - 1
        self._known: dict[int, tuple[str, ...]] = {}

    def of(self, values: Collection[str]) -> int:
        return self._own(values) << self.offset

    def other_than(self, values: Collection[str]) -> int:
        return (self._every ^ self._own(values)) << self.offset

    def _own(self, values: Collection[str]) -> int:
        bits, places = 0, self._places
        for value in values:
            if value in places:
                bits |= 1 << places[value]
        return bits

    def values_in(self, mask: int) -> tuple[str, ...]:
        own = mask >> self.offset & self._every
        if (found := self._known.get(own)) is None:
            digits = map(int, bin(own)[:1:-1])
            found = tuple(compress(self.values, digits))
            if len(self._known) < _MOST_REMEMBERED:
                self._known[own] = found
        return found


class Diagram:
    """Every question takes `allowed`: the values that are left to some of the fields."""

    def __init__(
        self, domains: Domains, nodes: Sequence[Node], roots: tuple[int, ...] | None
    ) -> None:
        # The fields of few values get the low bits, which keeps most integers short.
        by_size = sorted(domains, key=lambda field: len(domains[field]))
        ends = accumulate([len(domains[field]) for field in by_size], initial=0)
        offsets = dict(zip(by_size, ends, strict=False))
        self._fields = {f: _FieldBits(values, offsets[f]) for f, values in domains.items()}
        bits = sum((1 + len(edges)) * (offsets[f] + len(domains[f]) // 2) for f, edges in nodes)
        if bits // 8 > _MOST_BYTES:
            raise LimitError("its fields have too many values to count; split the series")
        self._roots = roots
        self._field_of = [field for field, _ in nodes]
        self._edges: list[_Edges] = [
            [(self._fields[field].of(values), children) for values, children in edges]
            for field, edges in nodes
        ]
        self._counts, self._masks = [0] * len(nodes), [0] * len(nodes)
        _count(dict(enumerate(self._edges)), self._counts, self._masks)

    def count_and_values(self, allowed: Allowed) -> tuple[int, OpenValues]:
        """How many solutions there are, and each field's values that occur in one."""
        if self._roots is None:
            return 0, self._values_in(0)
        removed = self._removed(allowed)
        counts, masks = self._counts[:], self._masks[:]
        _count(self._changed(removed, removed), counts, masks)
        count = math.prod([counts[root] for root in self._roots])
        return count, self._values_in(_below(masks, self._roots) if count else 0)

    def least(self, allowed: Allowed, weights: Weights) -> tuple[int, OpenValues] | None:
        """The least total weight, and each field's values that occur in a solution of it."""
        if self._roots is None:
            return None
        removed = self._removed(allowed)
        levels = {f: self._levels(f, costs) for f, costs in weights.items() if f in self._fields}
        weighed = reduce(or_, [bits for each in levels.values() for cost, bits in each if cost], 0)
        costs: list[float] = [0] * len(self._masks)
        masks = self._masks[:]
        changed = self._changed(removed | weighed, removed)
        for number in sorted(changed):
            least, mask = math.inf, 0
            own = levels.get(self._field_of[number])
            for bits, children in changed[number]:
                cost, taken = _cheapest(own, bits) if own else (0, bits)
                total = cost + sum([costs[child] for child in children])
                if total < least:
                    least, mask = total, 0
                if total == least:
                    mask |= taken | _below(masks, children)
            costs[number], masks[number] = least, mask
        total = sum([costs[root] for root in self._roots])
        if total == math.inf:
            return None
        return int(total), self._values_in(_below(masks, self._roots))

    def _removed(self, allowed: Allowed) -> int:
        removed = 0
        for name, values in allowed.items():
            if field := self._fields.get(name):
                removed |= field.other_than(values)
        return removed

    def _levels(self, field: str, costs: Mapping[str, int]) -> list[tuple[int, int]]:
        """The field's values by their cost, cheapest first."""
        bits = self._fields[field]
        levels: dict[int, list[str]] = {}
        for value in bits.values:
            levels.setdefault(costs.get(value, 0), []).append(value)
        return [(cost, bits.of(values)) for cost, values in sorted(levels.items())]

    def _changed(self, touched: int, removed: int) -> dict[int, _Edges]:
        """The nodes still reached that have a touched value below them, with their edges."""
        masks, kept = self._masks, ~removed
        changed: dict[int, _Edges] = {}
        seen = waiting = set(self._roots or ())
        while waiting:
            found: set[int] = set()
            for number in waiting:
                if masks[number] & touched:
                    edges = [
                        (bits & kept, below) for bits, below in self._edges[number] if bits & kept
                    ]
                    changed[number] = edges
                    for _, children in edges:
                        found.update(children)
            waiting = found - seen
            seen |= waiting
        return changed

    def _values_in(self, mask: int) -> OpenValues:
        return {name: field.values_in(mask) for name, field in self._fields.items()}


def _count(nodes: dict[int, _Edges], counts: list[int], masks: list[int]) -> None:
    """Work out these nodes' counts and values from their children's."""
    for number in sorted(nodes):
        total = mask = 0
        for bits, children in nodes[number]:
            completions = bits.bit_count()
            for child in children:
                completions *= counts[child]
                bits |= masks[child]
            if completions:
                total += completions
                mask |= bits
        counts[number], masks[number] = total, mask


def _below(masks: Sequence[int], nodes: Sequence[int]) -> int:
    return reduce(or_, [masks[node] for node in nodes], 0)


def _cheapest(levels: Sequence[tuple[int, int]], bits: int) -> tuple[int, int]:
    return next((cost, bits & level) for cost, level in levels if bits & level)
