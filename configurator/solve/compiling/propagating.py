"""Compiling a tangled problem, by following every choice through the rules at once.

A choice fixes other fields and settles rules, so what is left falls into parts that no order could
foresee. Parts that ask the same of the same fields share one node.
"""

from collections.abc import Generator, Hashable, Iterable, Sequence
from typing import NamedTuple

from configurator.solve.compiling.budget import Budget
from configurator.solve.compiling.narrowing import Clause, Narrowed, Table, bits_of, narrower
from configurator.solve.diagram import Diagram, Node
from configurator.solve.problem import Problem

_STEPS_PER_VALUE = 30
_STEPS_PER_NARROWING = 4
# The relations that still have something to say.
Open = dict[Clause | Table, Narrowed]


class _Part(NamedTuple):
    fields: int
    relations: Open
    # The values left to every field of the problem.
    left: list[int]


# It yields each part that it needs, is sent that part's node, and returns its own. `None` is dead.
Compiling = Generator[_Part, int | None, int | None]


class PropagatingCompiler:
    def __init__(self, problem: Problem, order: Sequence[str], budget: Budget) -> None:
        """Fields are numbered in the order of deciding, so a part starts at its lowest bit."""
        self._domains, self._order, self._budget = problem.domains, order, budget
        self._bits = [{v: 1 << at for at, v in enumerate(problem.domains[f])} for f in order]
        numbers = {field: number for number, field in enumerate(order)}
        self._relations = [
            narrower(each, numbers, self._bits, budget) for each in problem.relations
        ]
        self._tables = {relation for relation in self._relations if isinstance(relation, Table)}
        self._many_valued = sum(1 << at for at, bits in enumerate(self._bits) if len(bits) > 2)
        self._touching: list[list[Clause | Table]] = [[] for _ in order]
        for relation in self._relations:
            for field in relation.fields:
                self._touching[field].append(relation)
        self._nodes: dict[Node, int] = {}
        self._leaves: dict[tuple[int, int], int] = {}
        self._known: dict[Hashable, int | None] = {}

    def diagram(self) -> Diagram:
        left = [(1 << len(bits)) - 1 for bits in self._bits]
        relations = dict.fromkeys(self._relations, Narrowed(()))
        roots = None
        if all(left) and self._propagate(left, relations, self._relations):
            parts, leaves = self._split((1 << len(left)) - 1, relations, left)
            found = [self._compiled(part) for part in parts]
            nodes = [node for node in found if node is not None]
            roots = (*nodes, *leaves) if len(nodes) == len(found) else None
        return Diagram(self._domains, list(self._nodes), roots)

    def _compiled(self, part: _Part) -> int | None:
        """With a stack of its own, as thousands of fields are too deep for Python's."""
        stack, node = [self._node(part)], None
        while stack:
            try:
                stack.append(self._node(stack[-1].send(node)))
                node = None
            except StopIteration as done:
                stack.pop()
                node = done.value
        return node

    def _node(self, part: _Part) -> Compiling:
        key = self._key(part)
        if key in self._known:
            return self._known[key]
        field = (part.fields & -part.fields).bit_length() - 1
        edges: dict[tuple[int, ...], int] = {}
        for value in bits_of(part.left[field]):
            self._budget.spend(_STEPS_PER_VALUE + part.fields.bit_count() + len(part.relations))
            left, relations = part.left[:], dict(part.relations)
            left[field] = value
            if not self._propagate(left, relations, self._touching[field]):
                continue
            parts, children = self._split(part.fields ^ (1 << field), relations, left)
            for smaller in parts:
                child = yield smaller
                if child is None:
                    break
                children.append(child)
            else:
                edges[tuple(children)] = edges.get(tuple(children), 0) | value
        node = self._known[key] = self._number(field, edges) if edges else None
        return node

    def _key(self, part: _Part) -> Hashable:
        """Equal only where the same is still asked of the same fields and values."""
        tables = self._tables.intersection(part.relations)
        rests = frozenset([table.rest(part.relations[table]) for table in tables])
        # A field of two values that is still tied has both.
        values = tuple([part.left[field] for field in _numbers(part.fields & self._many_valued)])
        return part.fields, frozenset(part.relations.keys() - tables), rests, values

    def _propagate(self, left: list[int], relations: Open, start: Iterable[Clause | Table]) -> bool:
        """Narrow `left` as far as the relations do. False if a field has no value left."""
        queue = [relation for relation in start if relation in relations]
        waiting = set(queue)
        for relation in queue:
            found = relation.narrowed(left)
            if found is None:
                break
            for field, values in found.changes:
                left[field] = values
                woken = [r for r in self._touching[field] if r in relations and r not in waiting]
                waiting.update(woken)
                queue += woken
            waiting.remove(relation)
            if found.ties:
                relations[relation] = found
            else:
                del relations[relation]
        self._budget.spend(_STEPS_PER_NARROWING * len(queue))
        return not waiting

    def _split(
        self, fields: int, relations: Open, left: list[int]
    ) -> tuple[list[_Part], list[int]]:
        """The independent parts, and a node for each field that no relation ties."""
        parts = []
        while relations:
            tied = next(iter(relations.values())).ties
            own: Open = {}
            grown = True
            while grown:
                others: Open = {}
                for relation, state in relations.items():
                    if state.ties & tied:
                        tied |= state.ties
                        own[relation] = state
                    else:
                        others[relation] = state
                self._budget.spend(len(relations) // 4)
                relations, grown = others, 0 < len(others) < len(relations)
            parts.append(_Part(tied, own, left))
            fields ^= tied
        parts.sort(key=lambda part: part.fields)
        return parts, [self._leaf(field, left[field]) for field in _numbers(fields)]

    def _leaf(self, field: int, values: int) -> int:
        if (field, values) not in self._leaves:
            self._leaves[field, values] = self._number(field, {(): values})
        return self._leaves[field, values]

    def _number(self, field: int, edges: dict[tuple[int, ...], int]) -> int:
        bits = self._bits[field].items()
        named = tuple(
            (tuple([value for value, bit in bits if bit & taken]), children)
            for children, taken in edges.items()
        )
        return self._nodes.setdefault((self._order[field], named), len(self._nodes))


def _numbers(fields: int) -> list[int]:
    return [bit.bit_length() - 1 for bit in bits_of(fields)]
