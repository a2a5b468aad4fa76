"""A constraint problem: fields with their values, and tables over them."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple

Domains = Mapping[str, Sequence[str]]
Allowed = Mapping[str, Collection[str]]
# The cost of each value of a field. A value that is not listed costs nothing.
Weights = Mapping[str, Mapping[str, int]]


class Relation(NamedTuple):
    """The only combinations that are allowed, or those that are forbidden."""

    fields: tuple[str, ...]
    rows: Collection[tuple[str, ...]]
    allow: bool = True


class Problem(NamedTuple):
    domains: Domains
    relations: Sequence[Relation]

    def within(self, domains: Domains) -> "Problem":
        """The same problem on smaller domains, without what has nothing left to say."""
        cut = (_cut(relation, self.domains, domains) for relation in self.relations)
        return Problem(domains, [relation for relation in cut if relation is not None])


def _cut(relation: Relation, before: Domains, after: Domains) -> Relation | None:
    rows = relation.rows
    by_size = sorted(enumerate(relation.fields), key=lambda item: len(after[item[1]]))
    for position, field in by_size:
        if len(after[field]) < len(before[field]):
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


def project(rows: Iterable[tuple[str, ...]], positions: Sequence[int]) -> Iterable[tuple[str, ...]]:
    picked = map(itemgetter(*positions), rows)
    return zip(picked) if len(positions) == 1 else picked
