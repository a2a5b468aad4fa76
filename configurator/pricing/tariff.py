"""What a code costs, from any source of prices."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, Protocol

import attrs

from configurator.files.questions import Question
from configurator.model.series import Series

BASE, EXTRA = "base", "extra"


@attrs.frozen
class CostItem:
    label: str
    cost: Decimal


class Price(NamedTuple):
    values: tuple[str, ...]
    cents: int
    label: str
    # Of the base price, on top of `cents`.
    percent: Decimal | None = None
    # False for a row that denies a price, such as `on request`.
    priced: bool = True

    def on_base(self, base: int) -> int:
        """In cents, for a code with this base price."""
        if self.percent is None:
            return self.cents
        return self.cents + int((base * self.percent / 100).to_integral_value(ROUND_HALF_UP))


class Prices(NamedTuple):
    """Prices that all pin the same fields."""

    fields: tuple[str, ...]
    rows: Sequence[Price]


class Tariff(Protocol):
    _basis: str
    currency: str | None
    notes: tuple[str, ...]
    questions: tuple[Question, ...]
    _prices_motors: bool

    def _for_quantity(self, quantity: int) -> "Tariff":
        """The prices of one piece in an order line of so many."""

    def _motor(self, power: float | None, poles: int | None, name: str | None) -> Price | None:
        """`power` is in kW."""

    def _matching(self, series: Series, known: Mapping[str, str], kind: str) -> Iterable[Prices]:
        """The prices that agree with `known`, those that pin most fields first.

        `kind` is `BASE`, `EXTRA`, or the name of an order extra.
        """


def basis(tariff: Tariff) -> str:
    """`index` or `prices`."""
    return tariff._basis


def for_quantity(tariff: Tariff, quantity: int) -> Tariff:
    return tariff._for_quantity(quantity)


def prices_motors(tariff: Tariff) -> bool:
    return tariff._prices_motors


def motor_item(
    tariff: Tariff,
    *,
    power: float | None = None,
    poles: int | None = None,
    name: str | None = None,
    quantity: int = 1,
) -> CostItem | None:
    """One motor's price, by its name or its kW and poles. None if it has none, or several."""
    found = for_quantity(tariff, quantity)._motor(power, poles, name)
    return CostItem(found.label, money(found.cents)) if found else None


def price_doubts(tariff: Tariff) -> tuple[str, ...]:
    """The open questions, as warnings."""
    return tuple(
        f"The prices are not final. {question.text}"
        + (f" Answer with {' or '.join(question.answers)}." if question.answers else "")
        for question in tariff.questions
    )


def matching(tariff: Tariff, series: Series, known: Mapping[str, str], kind: str) -> list[Prices]:
    return [prices for prices in tariff._matching(series, known, kind) if prices.rows]


def money(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)


def itemise(
    tariff: Tariff,
    series: Series,
    values: Mapping[str, str],
    extras: Sequence[str] = (),
    quantity: int = 1,
) -> tuple[CostItem, ...]:
    """The items of one piece. None if the code, or one of its order extras, has no price."""
    tariff = for_quantity(tariff, quantity)
    bases = matching(tariff, series, values, BASE)
    ordered = [matching(tariff, series, values, extra) for extra in extras]
    if not bases or not all(ordered):
        return ()
    rows = [bases[0].rows[0]]
    rows += [row for prices in matching(tariff, series, values, EXTRA) for row in prices.rows]
    rows += [row for group in ordered for prices in group for row in prices.rows]
    if not all(row.priced for row in rows):
        return ()
    return tuple(CostItem(_label(row), money(row.on_base(rows[0].cents))) for row in rows)


def _label(row: Price) -> str:
    return row.label if row.percent is None else f"{row.label}, {row.percent.normalize():f} %"


def total(items: Sequence[CostItem]) -> Decimal | None:
    return sum((item.cost for item in items), Decimal(0)) if items else None
