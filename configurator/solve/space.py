"""A set of solutions that can be narrowed, counted and asked for its open values."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import contains

from configurator.errors import LimitError
from configurator.model.series import Rule, Series
from configurator.solve.compiling.attempts import compile_diagram
from configurator.solve.diagram import Diagram, OpenValues
from configurator.solve.problem import Allowed, Domains, Problem, Relation, Weights


class Space:
    """Narrowing by values shares the diagram; only new relations compile another."""

    __slots__ = ("_allowed", "_diagram", "_problem", "_reduced", "_summary")

    def __init__(
        self, problem: Problem, diagram: Diagram | None = None, allowed: Allowed | None = None
    ) -> None:
        self._problem = problem
        self._diagram = diagram or compile_diagram(problem)
        self._allowed = allowed or {}
        self._summary: tuple[int, OpenValues] | None = None
        self._reduced: Problem | None = None

    def __bool__(self) -> bool:
        return self.count > 0

    @property
    def count(self) -> int:
        return self._summarised()[0]

    @property
    def values(self) -> OpenValues:
        """For each field, in the catalogue's order, the values that lead to a solution."""
        return self._summarised()[1]

    @property
    def problem(self) -> Problem:
        """The smallest problem with these solutions, for a solver. There must be a solution."""
        if self._reduced is None:
            self._reduced = self._problem.within(self.values)
        return self._reduced

    def where(self, allowed: Allowed) -> "Space":
        if not allowed:
            return self
        merged = dict(self._allowed)
        for field, values in allowed.items():
            left = frozenset(values)
            merged[field] = left.intersection(merged[field]) if field in merged else left
        # What is already reduced is quicker to reduce further.
        return Space(self._reduced or self._problem, self._diagram, merged)

    def pinned(self, values: Mapping[str, str]) -> "Space":
        return self.where({field: (value,) for field, value in values.items()})

    def under(self, relations: Sequence[Relation], new_fields: Domains | None = None) -> "Space":
        """The solutions that also satisfy `relations`, which may speak of `new_fields`."""
        if not relations or not self:
            return self
        domains = {**self.values, **(new_fields or {})}
        wide = []
        narrow: dict[str, set[str]] = {}
        for relation in relations:
            fields, allow = relation.fields, relation.allow
            inside = [set(domains[field]) for field in fields]
            kept = {row for row in relation.rows if all(map(contains, inside, row))}
            if len(fields) == 1 and not new_fields:
                before = narrow.get(fields[0], domains[fields[0]])
                narrow[fields[0]] = {value for value in before if ((value,) in kept) == allow}
            else:
                wide.append(Relation(fields, kept, allow))
        space = Space(Problem(domains, [*self.problem.relations, *wide])) if wide else self
        return space.where(narrow)

    def least(self, weights: Weights) -> tuple[int, "Space"] | None:
        """The least total weight, and a smaller space that holds every solution of that weight."""
        found = self.lightest_values(weights)
        return None if found is None else (found[0], self.where(found[1]))

    def lightest_values(self, weights: Weights) -> tuple[int, OpenValues] | None:
        """The least total weight, and each field's values that occur in a solution of it."""
        return self._diagram.least(self._allowed, weights)

    def _summarised(self) -> tuple[int, OpenValues]:
        if self._summary is None:
            self._summary = self._diagram.count_and_values(self._allowed)
        return self._summary


def problem_of(series: Series, include_unconfirmed: bool) -> Problem:
    return Problem(
        {name: field.values for name, field in series.fields.items()},
        [_relation(rule, include_unconfirmed) for rule in series.rules],
    )


def _relation(rule: Rule, include_unconfirmed: bool) -> Relation:
    listed = None if rule.remarks else rule.listed
    return Relation(rule.fields, listed or rule.deciding_rows(include_unconfirmed), rule.allow)


def space_of(series: Series, include_unconfirmed: bool) -> Space:
    """All the codes of a series. Raises `LimitError` if its rules are too tangled."""
    found = compiled(series, include_unconfirmed and any(rule.remarks for rule in series.rules))
    if isinstance(found, str):
        raise LimitError(f"{series.where}: series {series.name}: {found}")
    return found


@lru_cache(maxsize=512)
def compiled(series: Series, include_unconfirmed: bool) -> Space | str:
    """The space, or why there is none: a refusal is remembered too, as it takes longest."""
    try:
        return Space(problem_of(series, include_unconfirmed))
    except LimitError as error:
        return str(error)
