"""What keeps a total from being final, and shows only once the lines are priced."""

from collections.abc import Iterator, Sequence

from configurator.errors import InputError, quote
from configurator.files.amounts import read_amount
from configurator.files.numbers import format_amount
from configurator.files.questions import Question
from configurator.model.catalog import Catalog
from configurator.orders.entries import OrderEntry, OrderList
from configurator.orders.reading.account import A_MOTOR, SKIP, TAKE, Doubt, questions_from
from configurator.orders.reading.wording.signals import is_harmless
from configurator.pricing.price_list import PriceList
from configurator.pricing.tariff import money, prices_motors
from configurator.validation.verdict import Verdict


def price_questions(
    catalog: Catalog, order: OrderList, verdicts: Sequence[Verdict], prices: PriceList
) -> Iterator[Question]:
    doubts: dict[str | None, list[Doubt]] = {}
    for entry, verdict in zip(order.entries, verdicts, strict=True):
        if (verdict.remarks or entry.stated_price) and not entry.taken and verdict.cost is not None:
            doubts.setdefault(entry.sheet, []).extend(_doubts(catalog, entry, verdict, prices))
    for aside in order.set_aside:
        if aside.reason == A_MOTOR and aside.row and prices_motors(prices):
            text = f"{quote(aside.text)} is a motor. To order it, add it to its gearbox's line."
            doubts.setdefault(aside.sheet, []).append(Doubt(aside.row, text, (SKIP,)))
    several_sheets = bool(order._further) or any(a.sheet is None for a in order.set_aside)
    for sheet, found in doubts.items():
        yield from questions_from(found, sheet, name_sheet=several_sheets)
    yield from prices.questions


def _doubts(
    catalog: Catalog, entry: OrderEntry, verdict: Verdict, prices: PriceList
) -> Iterator[Doubt]:
    for remark in verdict.remarks:
        if remark not in entry.remarks and not is_harmless(catalog, remark):
            yield Doubt(entry.row, f"{quote(remark)} beside the code may change it or its price.")
    if entry.stated_price and _differs(entry.stated_price, verdict, prices.currency):
        ours = format_amount(verdict.cost, prices.currency)
        text = f"the customer's price is {quote(entry.stated_price)}, and ours {ours}. Take ours?"
        yield Doubt(entry.row, text, (TAKE, SKIP))


def _differs(stated: str, verdict: Verdict, currency: str | None) -> bool:
    """A price of 0, or words such as `to be quoted`, state none."""
    amounts = []
    for decimal_mark in ".,":
        try:
            amounts.append(read_amount(stated, decimal_mark))
        except InputError:
            continue
    if not amounts:
        return any(map(str.isdigit, stated))
    return not any(
        not cents or (money(cents) == verdict.cost and (named or currency) == (currency or named))
        for cents, named in amounts
    )
