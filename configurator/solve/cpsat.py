"""A small CP-SAT model.

It fills OR-Tools' model proto directly: the `cp_model` front end imports pandas and NumPy, which
takes longer than a whole selection.
"""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from ortools.sat.python import cp_model_helper

from configurator.errors import SolverError

TIME_LIMIT = 30.0
# CP-SAT has returned wrong optima for objectives whose terms total more than this.
MAX_OBJECTIVE = 2**31 - 1
_UNBOUNDED = 2**60
_WAKE_SECONDS = 0.1

# Variables and their coefficients.
Terms = Mapping[int, int]


class Outcome(NamedTuple):
    values: Sequence[int]
    objective: int
    # No solution has a lower objective than this.
    bound: int

    @property
    def optimal(self) -> bool:
        return self.bound >= self.objective


class OutOfTimeError(SolverError):
    """The time limit passed before any solution was found."""


class Model:
    def __init__(self) -> None:
        self._proto: Any = cp_model_helper.CpModelProto()
        self._size = 0

    def variable(self, highest: int = 1, lowest: int = 0) -> int:
        self._proto.variables.add().domain.extend([lowest, highest])
        self._size += 1
        return self._size - 1

    def table(self, variables: Sequence[int], rows: Iterable[Iterable[int]], allow: bool) -> None:
        table = self._proto.constraints.add().table
        for variable in variables:
            expression = table.exprs.add()
            expression.vars.append(variable)
            expression.coeffs.append(1)
        table.values.extend([value for row in rows for value in row])
        table.negated = not allow

    def linear(self, terms: Terms, lowest: int = -_UNBOUNDED, highest: int = _UNBOUNDED) -> None:
        linear = self._proto.constraints.add().linear
        linear.vars.extend(list(terms))
        linear.coeffs.extend(list(terms.values()))
        linear.domain.extend([lowest, highest])

    def any_of(self, true: Iterable[int], false: Iterable[int] = ()) -> None:
        """One of `true` is 1, or one of `false` is 0."""
        self._proto.constraints.add().bool_or.literals.extend([*true, *(-v - 1 for v in false)])

    def hint(self, values: Mapping[int, int]) -> None:
        self._proto.clear_solution_hint()
        self._proto.solution_hint.vars.extend(list(values))
        self._proto.solution_hint.values.extend(list(values.values()))

    def minimise(
        self, terms: Terms, time_limit: float = TIME_LIMIT, *, relax: bool = False
    ) -> Outcome | None:
        """The best solution found, or `None` when it is proved that there is none.

        `relax` puts every constraint in the linear relaxation, which covering problems need.
        """
        self._proto.clear_objective()
        if terms:
            self._proto.objective.vars.extend(list(terms))
            self._proto.objective.coeffs.extend(list(terms.values()))
        parameters: Any = cp_model_helper.SatParameters()
        parameters.num_workers = 1
        parameters.catch_sigint_signal = False
        parameters.max_time_in_seconds = time_limit
        parameters.symmetry_level = 0
        parameters.cp_model_probing_level = 0
        parameters.linearization_level = 2 if relax else 0
        solver: Any = cp_model_helper.SolveWrapper()
        solver.set_parameters(parameters)
        response = _solve_interruptibly(solver, self._proto)
        status = response.status.name
        if status == "INFEASIBLE":
            return None
        if status == "UNKNOWN":
            raise OutOfTimeError(f"the solver found no answer within {time_limit:g} s")
        if status not in ("OPTIMAL", "FEASIBLE"):
            raise SolverError(f"the solver refused the model: {response.solution_info}")
        values = list(response.solution)
        objective = sum(values[variable] * weight for variable, weight in terms.items())
        bound = objective if status == "OPTIMAL" else response.inner_objective_lower_bound
        return Outcome(values, objective, min(bound, objective))


def _solve_interruptibly(solver: Any, model: Any) -> Any:
    """Python sees Ctrl+C only between its own steps, so the search runs in another thread.

    CP-SAT's own handler would pass an interrupted search off as one that ran out of time.
    """
    with ThreadPoolExecutor(1) as thread:
        try:
            search = thread.submit(solver.solve, model)
            while not search.done():
                wait([search], _WAKE_SECONDS)  # on Windows no signal ends an endless wait
        except BaseException:
            solver.stop_search()
            raise
        return search.result()
