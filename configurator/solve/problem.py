"""A constraint problem: fields with their values, and tables over them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple

Row = tuple[str, ...]
Domains = Mapping[str, Sequence[str]]
Allowed = Mapping[str, Collection[str]]
# The cost of each value of a field. A value that is not listed costs nothing.
Weights = Mapping[str, Mapping[str, int]]


class Relation:
    """The only combinations that are allowed, or those that are forbidden."""

    __slots__ = ("_indexes", "allow", "fields", "rows")

    def __init__(self, fields: Row, rows: Collection[Row], allow: bool = True) -> None:
        self.fields = fields
        self.rows = rows
        self.allow = allow
        self._indexes: dict[int, dict[str, list[Row]]] = {}

    def rows_with(self, position: int, values: Iterable[str]) -> list[Row]:
        """From an index, as a large relation is narrowed again for every question."""
        if position not in self._indexes:
            index = defaultdict(list)
            for row in self.rows:
                index[row[position]].append(row)
            self._indexes[position] = dict(index)
        return [row for value in values for row in self._indexes[position].get(value, ())]


class Problem(NamedTuple):
    domains: Domains
    relations: Sequence[Relation]

    def within(self, domains: Domains) -> "Problem":
        """The same problem on smaller domains, without what has nothing left to say."""
        cut = (_cut(relation, self.domains, domains) for relation in self.relations)
        return Problem(domains, [relation for relation in cut if relation is not None])


def _cut(relation: Relation, before: Domains, after: Domains) -> Relation | None:
    rows = relation.rows
    shares = [(len(after[f]) / len(before[f]), i, f) for i, f in enumerate(relation.fields)]
    for share, position, field in sorted(shares):
        if share < 1 and rows is relation.rows:
            rows = relation.rows_with(position, after[field])
        elif share < 1:
            kept = set(after[field])
            rows = [row for row in rows if row[position] in kept]
    combinations = math.prod(len(after[field]) for field in relation.fields)
    if len(rows) == (combinations if relation.allow else 0):
        return None
    # A field with one value left adds nothing, but a relation keeps at least one field.
    free = [i for i, field in enumerate(relation.fields) if len(after[field]) > 1] or [0]
    if len(free) < len(relation.fields):
        rows = list(project(rows, free))
    return Relation(tuple(relation.fields[i] for i in free), rows, relation.allow)


def project(rows: Iterable[Row], positions: Sequence[int]) -> Iterable[Row]:
    picked = map(itemgetter(*positions), rows)
    return zip(picked) if len(positions) == 1 else picked
