"""Compiling a problem into a decision diagram, by the first of three attempts that gets through."""

from contextlib import suppress

from configurator.errors import LimitError
from configurator.garbage_collection import collection_paused
from configurator.solve.compiling.budget import Budget, OutOfStepsError
from configurator.solve.compiling.ordering import (
    Heuristic,
    elimination_tree,
    fewest_combinations,
    fewest_neighbours,
    fewest_new_links,
)
from configurator.solve.compiling.propagating import PropagatingCompiler
from configurator.solve.compiling.tree_walk import TreeCompiler
from configurator.solve.diagram import Diagram
from configurator.solve.problem import Problem

# For each attempt.
MAX_STEPS = 6_000_000
# A tree is walked by recursion, as deep as it has fields.
_MOST_FIELDS_FOR_A_TREE = 250


def compile_diagram(problem: Problem, max_steps: int = MAX_STEPS) -> Diagram:
    def along(heuristic: Heuristic) -> Diagram:
        tree = elimination_tree(problem, heuristic)
        return TreeCompiler(problem, tree, Budget(max_steps)).diagram()

    is_small = len(problem.domains) <= _MOST_FIELDS_FOR_A_TREE
    with collection_paused():
        with suppress(OutOfStepsError):
            if is_small:
                return along(fewest_combinations(problem))
        with suppress(OutOfStepsError):
            budget = Budget(max_steps)
            order = elimination_tree(problem, fewest_neighbours, budget).order
            return PropagatingCompiler(problem, order, budget).diagram()
        with suppress(OutOfStepsError):
            if is_small:
                return along(fewest_new_links)
    raise LimitError(
        f"the rules are too tangled to count within {max_steps:,} steps; split the series, "
        "or make each rule span fewer fields"
    )
