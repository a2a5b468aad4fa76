"""The same problems, given to the solvers as they come."""

from collections.abc import Mapping

import constraint

from configurator.model.catalog import series_named
from configurator.model.loading import load_catalog
from configurator.solve.problem import Problem, Relation
from configurator.solve.space import problem_of


def raw_problem(series: str, *directories: object) -> Problem:
    """The series' tables, without those that a wider table of the same source implies."""
    problem = problem_of(series_named(load_catalog(*directories), series), False)
    relations = [Relation(r.fields, frozenset(r.rows), r.allow) for r in problem.relations]
    problem = Problem(problem.domains, relations)
    if directories:
        return problem
    kept = [
        relation
        for relation in problem.relations
        if not any(_implies(other, relation) for other in problem.relations)
    ]
    return Problem(problem.domains, kept)


def _implies(wide, narrow) -> bool:
    if not (wide.allow and narrow.allow and set(narrow.fields) < set(wide.fields)):
        return False
    positions = [wide.fields.index(field) for field in narrow.fields]
    return all(tuple(row[i] for i in positions) in narrow.rows for row in wide.rows)


def python_constraint(
    problem: Problem, pins: Mapping[str, str] | None = None
) -> constraint.Problem:
    model = constraint.Problem()
    for field, values in problem.domains.items():
        model.addVariable(field, [pins[field]] if pins else list(values))
    for relation in problem.relations:
        fields, rows, allow = relation.fields, relation.rows, relation.allow
        test = constraint.FunctionConstraint(lambda *row, r=rows, a=allow: (row in r) == a)
        model.addConstraint(test, fields)
    return model


def cp_sat(problem: Problem):
    """The model, and a variable for each field that holds the position of its value."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    variables = {f: model.new_int_var(0, len(v) - 1, f) for f, v in problem.domains.items()}
    positions = {f: {v: i for i, v in enumerate(values)} for f, values in problem.domains.items()}
    for relation in problem.relations:
        fields, rows, allow = relation.fields, relation.rows, relation.allow
        add = model.add_allowed_assignments if allow else model.add_forbidden_assignments
        coded = [
            [positions[f][v] for f, v in zip(fields, row, strict=True)] for row in sorted(rows)
        ]
        add([variables[field] for field in fields], coded)
    return model, variables


def solved(model):
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    if solver.solve(model) != cp_model.OPTIMAL:
        raise SystemExit("the CP-SAT peer found no optimum")
    return solver
