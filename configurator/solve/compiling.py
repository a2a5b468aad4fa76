"""Compiling a problem into a decision diagram.

Fields are decided along an elimination tree, so that independent groups of fields part ways.
Each relation is walked as a minimal automaton; two partial assignments that leave all automata
in the same states have the same completions, and share one node.
"""

import math
from collections import Counter
from collections.abc import Callable
from operator import itemgetter
from typing import Any

from configurator.errors import LimitError
from configurator.garbage_collection import collection_paused
from configurator.solve.automata import DEAD, FREE, Automata
from configurator.solve.diagram import Diagram, Node
from configurator.solve.problem import Problem

# Work is counted in steps, not seconds, so that a refusal is the same on every machine.
MAX_STEPS = 12_000_000
_STEPS_PER_NODE = 20

Neighbours = dict[str, set[str]]


class _OutOfStepsError(Exception):
    pass


def compile_diagram(problem: Problem, max_steps: int = MAX_STEPS) -> Diagram:
    uses = Counter(field for relation in problem.relations for field in relation.fields)
    place = {field: index for index, field in enumerate(problem.domains)}

    def fewest_combinations(field: str, neighbours: Neighbours) -> tuple[int, ...]:
        near = neighbours[field]
        # Where the order costs nothing, the fields that most rules turn on are decided first.
        if all(len(near - neighbours[other]) == 1 for other in near):
            return 0, uses[field], -place[field]
        return 1, math.prod(len(problem.domains[other]) for other in near)

    def fewest_new_links(field: str, neighbours: Neighbours) -> tuple[int, int]:
        near = neighbours[field]
        return sum(len(near - neighbours[other]) - 1 for other in near), len(near)

    for heuristic in (fewest_combinations, fewest_new_links):
        try:
            with collection_paused():
                return _Compiler(problem, heuristic, max_steps // 2).diagram()
        except _OutOfStepsError:
            continue
    raise LimitError(
        f"the rules are too tangled to count within {max_steps:,} steps; split the series, "
        "or make each rule span fewer fields"
    )


class _Compiler:
    def __init__(
        self, problem: Problem, heuristic: Callable[[str, Neighbours], Any], steps: int
    ) -> None:
        self._domains = problem.domains
        self._steps = steps
        self._order, self._below = _elimination_tree(problem, heuristic)
        depth = {field: index for index, field in enumerate(self._order)}
        automata = Automata(problem.domains)
        self._transitions = automata.transitions
        self._states: list[int] = []
        self._touching: dict[str, list[int]] = {field: [] for field in depth}
        under_way: dict[str, list[int]] = {field: [] for field in depth}
        parent = {child: field for field, below in self._below.items() for child in below}
        for number, relation in enumerate(problem.relations):
            fields = sorted(relation.fields, key=depth.__getitem__)
            self._states.append(automata.add(relation, fields))
            for field in fields:
                self._touching[field].append(number)
            step: Any = fields[-1]
            while step != fields[0]:
                under_way[step].append(number)
                step = parent[step]
        self._context = {f: itemgetter(*ns) if ns else len for f, ns in under_way.items()}
        self._seen: dict[str, dict[object, int]] = {field: {} for field in depth}
        self._numbers: dict[Node, int] = {}

    def diagram(self) -> Diagram:
        roots = tuple(self._node(field) for field in self._below[None])
        return Diagram(self._domains, list(self._numbers), None if DEAD in roots else roots)

    def _node(self, field: str) -> int:
        states = self._states
        context = self._context[field](states)
        known = self._seen[field].get(context)
        if known is not None:
            return known
        active = [(n, states[n], self._transitions[states[n]]) for n in self._touching[field]]
        active = [automaton for automaton in active if automaton[1] != FREE]
        values = self._domains[field]
        self._steps -= (
            _STEPS_PER_NODE + len(values) + (len(context) if type(context) is tuple else 0)
        )
        for _, _, transitions in active:
            values = [value for value in values if value in transitions]
        self._steps -= len(values) * (len(active) + len(self._below[field]))
        if self._steps < 0:
            raise _OutOfStepsError
        edges: dict[tuple[int, ...], list[str]] = {}
        for value in values:
            for number, _, transitions in active:
                states[number] = transitions[value]
            children = []
            for below in self._below[field]:
                children.append(self._node(below))
                if children[-1] == DEAD:
                    break
            else:
                edges.setdefault(tuple(children), []).append(value)
        for number, before, _ in active:
            states[number] = before
        node = (field, tuple([(tuple(taken), children) for children, taken in edges.items()]))
        result = self._numbers.setdefault(node, len(self._numbers)) if edges else DEAD
        self._seen[field][context] = result
        return result


def _elimination_tree(
    problem: Problem, heuristic: Callable[[str, Neighbours], Any]
) -> tuple[list[str], dict[str | None, list[str]]]:
    """The order of deciding, and the fields right below each field (below `None`: the roots)."""
    neighbours: Neighbours = {field: set() for field in problem.domains}
    for relation in problem.relations:
        for field in relation.fields:
            neighbours[field].update(other for other in relation.fields if other != field)
    scores = {field: heuristic(field, neighbours) for field in neighbours}
    eliminated: dict[str, set[str]] = {}
    while scores:
        field = min(scores, key=scores.__getitem__)
        del scores[field]
        near = eliminated[field] = neighbours.pop(field)
        for other in near:
            neighbours[other] |= near
            neighbours[other] -= {other, field}
        for other in near:
            scores[other] = heuristic(other, neighbours)
    order = list(reversed(eliminated))
    depth = {field: index for index, field in enumerate(order)}
    below: dict[str | None, list[str]] = {field: [] for field in (None, *order)}
    for field in order:
        below[max(eliminated[field], key=depth.__getitem__, default=None)].append(field)
    return order, below
