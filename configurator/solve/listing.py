"""Listing solutions: python-constraint for coupled fields, a lazy product for the rest."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice, product

from configurator.solve.problem import Problem, Relation
from configurator.solve.space import Space

# The most combinations that one group of coupled fields may span and be held in memory.
_BLOCK_LIMIT = 2_000

Solution = tuple[str, ...]
Piece = Callable[[str, str], str]


def solutions(space: Space) -> Iterator[dict[str, str]]:
    """Every solution, in the order of the fields and their values."""
    for blocks, _ in _products(space, 0):
        for parts in product(*(rows for _, rows in blocks)):
            yield dict(zip(space.values, chain.from_iterable(parts), strict=True))


def texts(space: Space, head: str, piece: Piece, tail: str, skip: int = 0) -> Iterator[str]:
    """Every solution after the first `skip`, written as `head`, a piece a field, and `tail`."""

    def written(blocks: "_Blocks", within: int) -> Iterator[str]:
        columns = [[head]]
        for fields, rows in blocks:
            pieces = ["".join(map(piece, fields, row)) for row in rows]
            if len(columns[-1]) * len(pieces) <= _BLOCK_LIMIT:
                columns[-1] = [start + end for start in columns[-1] for end in pieces]
            else:
                columns.append(pieces)
        columns[-1] = [text + tail for text in columns[-1]]
        joined = map("".join, product(*columns))
        return islice(joined, within, None) if within else joined

    return chain.from_iterable(written(*found) for found in _products(space, skip))


def combinations(space: Space, fields: Sequence[str]) -> Iterator[tuple[dict[str, str], Space]]:
    """Each combination of `fields` that leads to a solution, with its solutions."""
    if not fields:
        yield {}, space
        return
    for value in space.values[fields[0]]:
        for rest, inner in combinations(space.pinned({fields[0]: value}), fields[1:]):
            yield {fields[0]: value, **rest}, inner


_Blocks = list[tuple[list[str], list[Solution]]]


def _products(space: Space, skip: int) -> Iterator[tuple[_Blocks, int]]:
    """The space as products of independent blocks, each with how many of its start to skip."""
    # A stack, as thousands of fields are too deep to recurse through.
    stack = [iter([space])]
    while stack:
        part = next(stack[-1], None)
        if part is None:
            stack.pop()
        elif skip >= part.count:
            skip -= part.count
        # Skipping inside a product takes time, so a far start is reached by counting instead.
        elif skip <= _BLOCK_LIMIT**2 and (blocks := _blocks(part.problem)) is not None:
            yield blocks, skip
            skip = 0
        else:
            stack.append(_by_first_open_field(part))


def _by_first_open_field(space: Space) -> Iterator[Space]:
    field = next(field for field, values in space.values.items() if len(values) > 1)
    return (space.pinned({field: value}) for value in space.values[field])


def _blocks(problem: Problem) -> _Blocks | None:
    """`None` if some are too large to hold."""
    groups = _independent_runs(problem)
    coupled = (group for group in groups if len(group) > 1)
    if any(math.prod(len(problem.domains[f]) for f in group) > _BLOCK_LIMIT for group in coupled):
        return None
    return [(group, _enumerate(problem, group)) for group in groups]


def _independent_runs(problem: Problem) -> list[list[str]]:
    """The fields in order, cut wherever no relation reaches across."""
    position = {field: index for index, field in enumerate(problem.domains)}
    joined_to_next: set[int] = set()
    for relation in problem.relations:
        places = [position[field] for field in relation.fields]
        joined_to_next.update(range(min(places), max(places)))
    runs: list[list[str]] = []
    for field, index in position.items():
        if index - 1 not in joined_to_next:
            runs.append([])
        runs[-1].append(field)
    return runs


def _enumerate(problem: Problem, fields: Sequence[str]) -> list[Solution]:
    relations = [relation for relation in problem.relations if relation.fields[0] in fields]
    if not relations:
        return list(product(*(problem.domains[field] for field in fields)))
    import constraint

    coupled = constraint.Problem()
    for field in fields:
        coupled.addVariable(field, list(problem.domains[field]))
    for relation in relations:
        coupled.addConstraint(constraint.FunctionConstraint(_test(relation)), relation.fields)
    found = [tuple([solution[field] for field in fields]) for solution in coupled.getSolutions()]
    ranks = [{value: rank for rank, value in enumerate(problem.domains[f])} for f in fields]
    return sorted(found, key=lambda row: [rank[v] for rank, v in zip(ranks, row, strict=True)])


def _test(relation: Relation) -> Callable[..., bool]:
    rows = frozenset(relation.rows)
    return lambda *values: (values in rows) == relation.allow
