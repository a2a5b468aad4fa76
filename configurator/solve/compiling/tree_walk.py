"""Compiling a problem along its elimination tree, which is the quickest way for most.

Independent groups of fields part ways in the tree. Each relation is walked as a minimal automaton;
two partial assignments that leave all automata in the same states have the same completions, and
share one node.
"""

from operator import itemgetter
from typing import Any

from configurator.solve.compiling.automata import DEAD, FREE, Automata
from configurator.solve.compiling.budget import Budget
from configurator.solve.compiling.ordering import Tree
from configurator.solve.diagram import Diagram, Node
from configurator.solve.problem import Problem

_STEPS_PER_NODE = 20


class TreeCompiler:
    def __init__(self, problem: Problem, tree: Tree, budget: Budget) -> None:
        self._domains = problem.domains
        self._budget = budget
        self._order, self._below = tree.order, tree.below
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
        steps = _STEPS_PER_NODE + len(values) + (len(context) if type(context) is tuple else 0)
        for _, _, transitions in active:
            values = [value for value in values if value in transitions]
        self._budget.spend(steps + len(values) * (len(active) + len(self._below[field])))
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
