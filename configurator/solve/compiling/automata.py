"""Relations as minimal automata that read one field's value at a time."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from configurator.solve.problem import Domains, Relation, project

FREE = 0  # the state that accepts whatever follows
DEAD = -1

# The rests of rows that are still possible. A rest may end in the number of a later state.
Rests = frozenset[tuple[Any, ...]]


class Automata:
    def __init__(self, domains: Domains) -> None:
        self._domains = domains
        # For each state, the state that follows each value it accepts.
        self.transitions: list[dict[str, int]] = [{}]
        self._known: dict[Rests, int] = {}
        self._allow = True

    def add(self, relation: Relation, fields: Sequence[str]) -> int:
        """The start state of the automaton that reads `fields` in this order."""
        self._known, self._allow = {}, relation.allow
        positions = [relation.fields.index(field) for field in fields]
        half = len(fields) // 2
        if not half:
            return self._state(frozenset(relation.rows), fields)
        # Halving the rows first means one pass over them: most first halves share their rests.
        rests = defaultdict(list)
        starts = project(relation.rows, positions[:half])
        for start, rest in zip(starts, project(relation.rows, positions[half:]), strict=True):
            rests[start].append(rest)
        linked = [(*start, self._state(frozenset(r), fields[half:])) for start, r in rests.items()]
        return self._state(frozenset(linked), fields[:half])

    def _state(self, rests: Rests, fields: Sequence[str]) -> int:
        if known := self._known.get(rests):
            return known
        if len(fields) == 1:
            end = FREE if self._allow else DEAD
            following = {rest[0]: rest[1] if len(rest) > 1 else end for rest in rests}
        else:
            groups = defaultdict(list)
            for rest in rests:
                groups[rest[0]].append(rest[1:])
            following = {v: self._state(frozenset(r), fields[1:]) for v, r in groups.items()}
        if not self._allow:
            every = ((value, following.get(value, FREE)) for value in self._domains[fields[0]])
            following = {value: state for value, state in every if state != DEAD}
        self._known[rests] = len(self.transitions)
        self.transitions.append(following)
        return len(self.transitions) - 1
