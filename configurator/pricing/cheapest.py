"""A tariff as weights on a space, and the cheapest code in it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import product

import attrs

from configurator.model.series import Series
from configurator.pricing.cost_index import CostIndex
from configurator.pricing.tariff import BASE, EXTRA, Price, Prices, Tariff, matching
from configurator.solve.listing import solutions
from configurator.solve.problem import Relation, Weights, project
from configurator.solve.space import Space

Rows = dict[tuple[str, ...], int]


@attrs.frozen(eq=False)
class Region:
    """Codes of one space that all take their base price from rows of the same fields."""

    cents: int
    # Holds every code of that cost, and perhaps dearer ones.
    space: Space
    weights: Weights
    least_weight: int

    @cached_property
    def solved(self) -> Mapping[str, str]:
        from configurator.solve.optimising import cheapest

        found = cheapest(self.space.problem, self.weights)
        assert found is not None
        return found


def cheapest_regions(
    space: Space, series: Series, tariff: Tariff, extras: Sequence[str] = ()
) -> Sequence[Region]:
    """Where the cheapest codes are; nowhere if no code has a price."""
    if isinstance(tariff, CostIndex):
        return _cheapest_by_index(space, series, tuple(extras))
    return _least(list(_regions(space, series, tariff, extras)))


@lru_cache(maxsize=4096)
def _cheapest_by_index(space: Space, series: Series, extras: tuple[str, ...]) -> Sequence[Region]:
    """The index is the same for every question. A price list is not, and is too large to keep."""
    return _least(list(_regions(space, series, CostIndex(), extras)))


def _least(regions: Sequence[Region]) -> list[Region]:
    least = min((region.cents for region in regions), default=0)
    return [region for region in regions if region.cents == least]


def first_cheapest(
    series: Series, regions: Sequence[Region], *, by_listing: bool = False
) -> dict[str, str]:
    """Of the cheapest codes, the first in the catalogue's order: by CP-SAT, or by enumeration."""
    found = [_listed(region) if by_listing else region.solved for region in regions]
    fields = series.fields.values()
    best = min(found, key=lambda values: [f.values.index(values[f.name]) for f in fields])
    return {name: best[name] for name in series.fields}


def cheapest_code(
    series: Series, spaces: Sequence[Space], tariff: Tariff, extras: Sequence[str] = ()
) -> dict[str, str]:
    """The cheapest code of any of the spaces; by the cost index if none has a price."""
    for source in (tariff, CostIndex()):
        if regions := _least([r for s in spaces for r in _regions(s, series, source, extras)]):
            return first_cheapest(series, regions)
    return first_cheapest(series, unpriced(spaces[0]))


def unpriced(space: Space) -> list[Region]:
    return [Region(0, space, {}, 0)]


def _listed(region: Region) -> Mapping[str, str]:
    return next(
        values
        for values in solutions(region.space)
        if sum(costs.get(values[f], 0) for f, costs in region.weights.items())
        == region.least_weight
    )


def _regions(
    space: Space, series: Series, tariff: Tariff, extras: Sequence[str]
) -> Iterator[Region]:
    known = {field: values[0] for field, values in space.values.items() if len(values) == 1}
    bases = matching(tariff, series, known, BASE)
    ordered = [matching(tariff, series, known, extra) for extra in extras]
    added = [*matching(tariff, series, known, EXTRA), *(p for group in ordered for p in group)]
    outranked: list[Relation] = []
    for group in ordered:
        space = _priced_by_any(space, [_free(prices, known) for prices in group])
    for prices in added:
        if denied := [row for row in prices.rows if not row.priced]:
            fields, rows = _free(Prices(prices.fields, denied), known)
            if not fields:
                return
            space = space.under([Relation(fields, rows.keys(), allow=False)])
    has_percent = any(row.percent is not None for prices in added for row in prices.rows)
    for base in bases if space else ():
        for cents, alike in _by_price(base, has_percent).items():
            costs = _Costs(space)
            costs.add(*_free(Prices(base.fields, alike), known), required=True)
            for prices in added:
                costs.add(*_free(prices, known, cents), required=False)
            under = space.under([*outranked, *costs.relations], costs.new_fields)
            if found := under.least(costs.weights):
                yield Region(costs.fixed + found[0], found[1], costs.weights, found[0])
        fields, rows = _free(base, known)
        if not fields:
            return
        outranked.append(Relation(fields, rows.keys(), allow=False))


def _by_price(base: Prices, apart: bool) -> dict[int, list[Price]]:
    """The rows that give a price. An extra in percent needs each base price `apart`."""
    groups: dict[int, list[Price]] = {}
    for row in base.rows:
        if row.priced:
            groups.setdefault(row.cents if apart else 0, []).append(row)
    return groups


def _priced_by_any(space: Space, tables: Sequence[tuple[tuple[str, ...], Rows]]) -> Space:
    """The codes that match a row of at least one table."""
    fields = tuple(dict.fromkeys(field for own, _ in tables for field in own))
    if any(not own for own, _ in tables):
        return space
    fields = fields or tuple(space.values)[:1]
    rows = [
        row
        for row in product(*(space.values[field] for field in fields))
        if any(tuple(row[fields.index(f)] for f in own) in cents for own, cents in tables)
    ]
    return space.under([Relation(fields, rows)])


def _free(prices: Prices, known: Mapping[str, str], base: int = 0) -> tuple[tuple[str, ...], Rows]:
    """The prices by the fields that are still open. Rows that coincide add up."""
    free = [index for index, field in enumerate(prices.fields) if field not in known]
    if not free:
        return (), {(): sum(row.on_base(base) for row in prices.rows)}
    rows: Rows = {}
    for key, row in zip(project((r.values for r in prices.rows), free), prices.rows, strict=True):
        rows[key] = rows.get(key, 0) + row.on_base(base)
    return tuple(prices.fields[index] for index in free), rows


class _Costs:
    """Costs that depend on several fields become a further field, whose value is the cost."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self.fixed = 0
        self.weights: dict[str, dict[str, int]] = {}
        self.relations: list[Relation] = []
        self.new_fields: dict[str, list[str]] = {}

    def add(self, fields: tuple[str, ...], rows: Rows, *, required: bool) -> None:
        """If `required`, a code without a row is left out; otherwise it costs nothing more."""
        if not fields:
            self.fixed += rows[()]
        elif len(fields) == 1:
            weights = self.weights.setdefault(fields[0], {})
            for (value,), cents in rows.items():
                weights[value] = weights.get(value, 0) + cents
            if required:
                self.relations.append(Relation(fields, rows.keys()))
        elif required:
            name = self._new_field(set(rows.values()))
            priced = [(*row, str(cents)) for row, cents in rows.items()]
            self.relations.append(Relation((*fields, name), priced))
        else:
            name = self._new_field({0, *rows.values()})
            every = product(*(self._space.values[field] for field in fields))
            priced = [(*row, str(rows.get(row, 0))) for row in every]
            self.relations.append(Relation((*fields, name), priced))

    def _new_field(self, costs: set[int]) -> str:
        name = f"cost {len(self.new_fields)}"
        self.new_fields[name] = [str(cents) for cents in sorted(costs)]
        self.weights[name] = {str(cents): cents for cents in costs}
        return name
