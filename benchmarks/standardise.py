"""`standardise` on 200 seeded duties, beside a greedy search on the same costs."""

import math
import random
import time
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

import configurator
from benchmarks.harness import agree, faster, in_turns

DUTIES = 200
# The most types, and the cost of stocking one.
QUESTIONS = ((None, 20), (None, 200), (25, 0), (15, 0))

# For each duty, its cost in cents on each type that carries it.
Costs = Sequence[Mapping[str, int]]


def plant(count: int, seed: int = 1) -> list[dict[str, object]]:
    """Mains-driven duties of 5 to 250 Nm at 15 to 200 rpm."""
    draw = random.Random(seed)

    def between(low: float, high: float) -> int:
        return round(low * (high / low) ** draw.random())

    return [
        {
            "name": f"Drive {number}",
            "quantity": draw.randint(1, 8),
            "torque": between(5, 250),
            "speed": between(15, 200),
            "radial_load": draw.choice([0, between(200, 2500)]),
            "load_class": draw.choice(["uniform", "moderate", "heavy"]),
            "hours_per_day": draw.choice([4, 8, 16, 24]),
        }
        for number in range(1, count + 1)
    ]


def costs_of(duties: Sequence[Mapping[str, object]]) -> Costs:
    costs = []
    for duty in map(configurator.load_duty, duties):
        offers = {}
        for found in configurator.select(duty, top=None).alternatives:
            name = " ".join(found.fields.get(f, "") for f in ("series", "size", "stages", "ratio"))
            offers[name] = int(100 * (found.cost or 0)) * duty.quantity
        costs += [offers] if offers else []
    return costs


def greedy(costs: Costs, most: int | None, type_cents: int) -> tuple[int, int] | None:
    """Cover the duties, then add, drop or swap one type for as long as that saves anything.

    Returns the cost and the number of types, or `None` if it finds no plan within `most`.
    """
    serves: dict[str, dict[int, int]] = {}
    for duty, offers in enumerate(costs):
        for name, cents in offers.items():
            serves.setdefault(name, {})[duty] = cents
    # Dearer than any plan, so that a duty is never left out to save money.
    unserved = sum(max(offers.values()) + type_cents for offers in costs) + 1

    def paid(stock: Collection[str]) -> list[int]:
        return [min((o[name] for name in stock if name in o), default=unserved) for o in costs]

    def moves(stock: frozenset[str]) -> list[tuple[int, list[str]]]:
        """Keeping `stock`, or adding one type to it."""
        now = paid(stock)
        total = sum(now) + type_cents * len(stock)
        found = [(total, sorted(stock))]
        for name, duties in serves.items() if len(stock) < (most or math.inf) else ():
            saved = sum(max(0, now[duty] - cents) for duty, cents in duties.items())
            found.append((total - saved + type_cents, sorted(stock | {name})))
        return found

    cost, stock = unserved * len(costs), frozenset[str]()
    while True:
        best = min(moves(stock))
        if best[0] >= cost:
            best = min(move for name in stock for move in moves(stock - {name}))
        if best[0] >= cost:
            return (cost, len(stock)) if cost < unserved else None
        cost, stock = best[0], frozenset(best[1])


def compare(
    duties: Sequence[Mapping[str, object]], costs: Costs, most: int | None, type_cost: int
) -> str:
    clock = [time.perf_counter()]
    plan = configurator.standardise(
        duties,
        max_types=most,
        type_cost=type_cost,
        progress=lambda _: clock.append(time.perf_counter()),
    )
    solved = time.perf_counter()
    baseline = greedy(costs, most, 100 * type_cost)
    searched = time.perf_counter() - solved
    question = f"at most {most}" if most else f"{type_cost} a type"
    ours = f"{plan.cost}, {plan.types} types, {plan.status}, {solved - clock[-1]:.2f} s"
    theirs = f"{baseline[0] / 100:.2f}, {baseline[1]} types" if baseline else "no plan"
    return f"{question:<12}{clock[-1] - clock[0]:>6.1f} s  {ours:<38}{theirs}, {searched:.2f} s"


def against(earlier: Path) -> None:
    """Sizing the plant, with the catalogue loaded, in turns with an earlier checkout."""
    ours, theirs = in_turns(earlier, _size, plant(5, seed=2), plant(DUTIES))
    agree(ours.answers, theirs.answers, "the plan's cost and the duties served")
    faster(f"Sizing {DUTIES} duties / the earlier checkout", ours.seconds, theirs.seconds, 2)


def _size(seen, duties):
    import time

    import configurator

    configurator.standardise(seen)
    clock = [time.process_time()]
    plan = configurator.standardise(
        duties, time_limit=1, progress=lambda _: clock.append(time.process_time())
    )
    return clock[-1] - clock[0], [str(plan.cost), len(plan.assignments)]


def run() -> None:
    duties = plant(DUTIES)
    costs = costs_of(duties)
    print(f"standardise: {len(costs)} of {DUTIES} seeded duties can be served; cost index")
    print("Both need the duties sized first. gearcode's time includes the cost curve.")
    print(f"{'Question':<12}{'Sizing':>8}  {'gearcode':<38}Greedy with swaps")
    for most, type_cost in QUESTIONS:
        print(compare(duties, costs, most, type_cost))
