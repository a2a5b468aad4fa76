"""The cheapest solution of a problem, by CP-SAT."""

import math
from collections.abc import Iterator

from configurator.errors import SolverError
from configurator.solve.cpsat import MAX_OBJECTIVE, Model, Outcome, Terms
from configurator.solve.problem import Problem, Relation, Weights

_MANY_PAIRS = 1_000


def cheapest(problem: Problem, weights: Weights) -> dict[str, str] | None:
    """The solution of least weight; among equals, the first in the order of fields and values."""
    return _Encoding(problem, weights).first_of_the_cheapest()


class _Encoding:
    """A variable for each field, which holds the position of the field's value."""

    def __init__(self, problem: Problem, weights: Weights) -> None:
        self._domains = problem.domains
        self._model = model = Model()
        self._variables = {f: model.variable(len(v) - 1) for f, v in problem.domains.items()}
        self._positions = {f: {v: i for i, v in enumerate(vs)} for f, vs in problem.domains.items()}
        for relation in problem.relations:
            if self._as_bounds(relation):
                continue
            positions = [self._positions[field] for field in relation.fields]
            encoded = (
                [at[value] for at, value in zip(positions, row, strict=True)]
                for row in sorted(relation.rows)
            )
            model.table(
                [self._variables[field] for field in relation.fields], encoded, relation.allow
            )
        self._objective: dict[int, int] = {}
        total = 0
        for field, costs in weights.items():
            listed = [costs.get(value, 0) for value in problem.domains[field]]
            above = [cost - min(listed) for cost in listed] if len(set(listed)) > 1 else []
            if above:
                cost = model.variable(max(above))
                model.table([self._variables[field], cost], enumerate(above), True)
                self._objective[cost] = 1
                total += max(above)
        if total > MAX_OBJECTIVE:
            raise SolverError("the costs differ by too much to be compared exactly")

    def _as_bounds(self, relation: Relation) -> bool:
        """Encodes many forbidden pairs as bounds on the second field, if they leave it no gaps.

        A comparison of two ranges is of this kind, and as a table it is many times slower.
        """
        if relation.allow or len(relation.fields) != 2 or len(relation.rows) < _MANY_PAIRS:
            return False
        first, second = relation.fields
        bounds = []
        for value, position in self._positions[first].items():
            forbidden = {row[1] for row in relation.rows_with(0, [value])}
            left = [i for v, i in self._positions[second].items() if v not in forbidden]
            if left and left[-1] - left[0] >= len(left):
                return False
            bounds += [(position, left[0], left[-1])] if left else []
        lowest, highest = (self._model.variable(len(self._domains[second])) for _ in range(2))
        self._model.table([self._variables[first], lowest, highest], bounds, True)
        self._model.linear({self._variables[second]: 1, lowest: -1}, lowest=0)
        self._model.linear({self._variables[second]: 1, highest: -1}, highest=0)
        return True

    def first_of_the_cheapest(self) -> dict[str, str] | None:
        outcome = None
        # Ties are broken in solves of their own, not with weights that dwarf each other.
        for terms in [*filter(None, [self._objective]), *self._orderings()]:
            outcome = _proved(self._model.minimise(terms))
            if outcome is None:
                return None
            if terms:
                self._model.linear(terms, highest=outcome.objective)
        assert outcome is not None
        return {f: self._domains[f][outcome.values[v]] for f, v in self._variables.items()}

    def _orderings(self) -> Iterator[Terms]:
        """The fields as digits of as few numbers as keep the objective small."""
        free = [field for field in self._domains if len(self._domains[field]) > 1]
        while True:
            sizes: list[int] = []
            for field in free:
                if math.prod(sizes) * len(self._domains[field]) > MAX_OBJECTIVE:
                    break
                sizes.append(len(self._domains[field]))
            yield {self._variables[free[i]]: math.prod(sizes[i + 1 :]) for i in range(len(sizes))}
            free = free[len(sizes) :]
            if not free:
                return


def _proved(outcome: Outcome | None) -> Outcome | None:
    if outcome is not None and not outcome.optimal:
        raise SolverError("the solver could not prove its answer the best in the time allowed")
    return outcome
