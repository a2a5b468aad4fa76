"""The order in which fields are decided, by eliminating them from the graph of the rules."""

import heapq
import math
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from configurator.solve.compiling.budget import Budget
from configurator.solve.problem import Problem

Neighbours = dict[str, set[str]]
# What it costs to eliminate a field, given its neighbours and the height of the tree below it.
Heuristic = Callable[[str, Neighbours, int], tuple[int, ...]]


class Tree(NamedTuple):
    order: list[str]
    # The fields right below each field; below `None`, the roots.
    below: dict[str | None, list[str]]


def fewest_combinations(problem: Problem) -> Heuristic:
    uses = Counter(field for relation in problem.relations for field in relation.fields)
    place = {field: index for index, field in enumerate(problem.domains)}

    def cost(field: str, neighbours: Neighbours, _: int) -> tuple[int, ...]:
        near = neighbours[field]
        # Where the order costs nothing, the fields that most rules turn on are decided first.
        if all(len(near - neighbours[other]) == 1 for other in near):
            return 0, uses[field], -place[field]
        return 1, math.prod(len(problem.domains[other]) for other in near)

    return cost


def fewest_new_links(field: str, neighbours: Neighbours, _: int) -> tuple[int, ...]:
    near = neighbours[field]
    return sum(len(near - neighbours[other]) - 1 for other in near), len(near)


def fewest_neighbours(field: str, neighbours: Neighbours, height: int) -> tuple[int, ...]:
    """Quick to work out. It halves a chain of fields, rather than walk along it."""
    return max(2, len(neighbours[field])), height


def elimination_tree(problem: Problem, heuristic: Heuristic, budget: Budget | None = None) -> Tree:
    neighbours: Neighbours = {field: set() for field in problem.domains}
    for relation in problem.relations:
        for field in relation.fields:
            neighbours[field].update(relation.fields)
    for field, near in neighbours.items():
        near.discard(field)
    place = {field: index for index, field in enumerate(neighbours)}
    heights = dict.fromkeys(neighbours, 0)
    costs = {field: heuristic(field, neighbours, 0) for field in neighbours}
    waiting = sorted((cost, place[field], field) for field, cost in costs.items())
    eliminated: Neighbours = {}
    while waiting:
        cost, _, field = heapq.heappop(waiting)
        if field in eliminated or cost != costs[field]:
            continue
        near = eliminated[field] = neighbours.pop(field)
        if budget:
            budget.spend(len(near) ** 2 // 10)
        for other in near:
            neighbours[other] |= near
            neighbours[other] -= {other, field}
            heights[other] = max(heights[other], heights[field] + 1)
        for other in near:
            costs[other] = heuristic(other, neighbours, heights[other])
            heapq.heappush(waiting, (costs[other], place[other], other))
    order = list(reversed(eliminated))
    depth = {field: index for index, field in enumerate(order)}
    below: dict[str | None, list[str]] = {field: [] for field in (None, *order)}
    for field in order:
        below[max(eliminated[field], key=depth.__getitem__, default=None)].append(field)
    return Tree(order, below)
