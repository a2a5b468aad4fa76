"""The cost index: mass × a factor for the family, and a few percent for each added part."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

from configurator.files.questions import Question
from configurator.model.series import Series
from configurator.pricing.tariff import BASE, EXTRA, Price, Prices

_ANY = "*"


class _Option(NamedTuple):
    field: str
    values: Sequence[str]
    percent: Decimal


class CostIndex:
    _basis = "index"
    currency: str | None = None
    notes: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    _prices_motors = False

    def _for_quantity(self, quantity: int) -> "CostIndex":
        return self

    def _motor(self, power: float | None, poles: int | None, name: str | None) -> None:
        return None

    def _matching(self, series: Series, known: Mapping[str, str], kind: str) -> Iterator[Prices]:
        masses = series.table_with("mass")
        if masses is None:
            return
        factor, options = _factors(series)
        bases = []
        for row in masses.matching({key: known[key] for key in masses.keys if key in known}):
            if mass := row.number("mass"):
                cents = _whole(Decimal(str(mass)) * factor * 100)
                label = f"{mass:g} kg × {factor}"
                bases.append(Price(tuple([row[key] for key in masses.keys]), cents, label))
        if kind == BASE:
            yield Prices(masses.keys, bases)
            return
        for field, values, percent in options:
            if kind != EXTRA and field == EXTRA:
                yield Prices(masses.keys, [_added(b, (), percent, kind) for b in bases])
            elif kind == EXTRA and field != EXTRA:
                label = series.fields[field].label
                rows = [
                    _added(base, (value,), percent, f"{label} {value}")
                    for base in bases
                    for value in values
                    if known.get(field, value) == value
                ]
                yield Prices((*masses.keys, field), rows)


def _added(base: Price, values: tuple[str, ...], percent: Decimal, label: str) -> Price:
    return Price(base.values + values, _whole(base.cents * percent / 100), f"{label}, {percent} %")


def _whole(cents: Decimal) -> int:
    return int(cents.to_integral_value(ROUND_HALF_UP))


@lru_cache(maxsize=512)
def _factors(series: Series) -> tuple[Decimal, list[_Option]]:
    table = series.table("cost_index")
    factor, options = Decimal(1), []
    for row in table.table if table else ():
        field, value = row["option"], row["value"]
        if not field:
            factor = Decimal(f"{row.value('mass_factor'):g}")
        elif field == EXTRA or field in series.fields:
            made = series.fields[field].values if field in series.fields else ()
            values = [v for v in made if v and value in (v, _ANY)]
            options.append(_Option(field, values, Decimal(f"{row.value('percent'):g}")))
    return factor, options
