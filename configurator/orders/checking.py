"""Checking and pricing a customer's whole order list."""

import time
from collections.abc import Callable, Iterable, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import TYPE_CHECKING

import attrs

from configurator.errors import InputError, join_words, spaced
from configurator.files.numbers import format_choices
from configurator.files.questions import Question
from configurator.model.catalog import Catalog, common_table, headings
from configurator.model.loading import CatalogSource, catalog_of
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.orders.entries import LEFT_OUT, OrderEntry, OrderList, SetAside
from configurator.validation.validator import Validator
from configurator.validation.verdict import UNCONFIRMED, VALID, Verdict

if TYPE_CHECKING:
    from configurator.duties.loading import DutySource
    from configurator.pricing.loading import PriceSource


@attrs.frozen
class OrderLine:
    verdict: Verdict = attrs.field(metadata={"json": None})
    row: int
    quantity: int | None
    unit_price: Decimal | None
    line_total: Decimal | None
    # What needs attention besides the code: its quantity, or its want of a price.
    flag: str | None
    sheet: str | None = None
    reference: str | None = None

    @property
    def reason(self) -> str:
        """Everything that needs saying about the line, for one cell."""
        verdict = self.verdict
        reasons = [problem.message for problem in verdict.problems]
        if verdict.missing:
            missing = (
                f"{name} ({join_words(format_choices(values))})"
                for name, values in verdict.missing.items()
            )
            reasons.append(f"Missing: {', '.join(missing)}")
        reasons += [
            *(f"Ours: {found.code}. {found.remark}" for found in verdict.equivalents),
            self.flag or "",
            *(f"Warning: {text}" for text in verdict.warnings),
            *verdict.notes,
        ]
        return "; ".join(reason.rstrip(".") for reason in reasons if reason)

    @property
    def proposals(self) -> tuple[str, ...]:
        """The suggested codes, the possible readings or the cheapest completion."""
        verdict = self.verdict
        completions = [verdict.completion.code] if verdict.completion else []
        codes = [found.code for found in verdict.suggestions]
        codes += [found.code for found in verdict.equivalents]
        return (*codes, *verdict.readings, *completions)


@attrs.frozen
class CheckedOrder:
    results: tuple[OrderLine, ...]
    # Only with a price list. The total includes the surcharge.
    total: Decimal | None
    # The total is not final: a line or a part of one has no price, or a question is open.
    partial: bool
    surcharge: Decimal | None
    currency: str | None
    notes: tuple[str, ...]
    _order: OrderList = attrs.field(repr=False)
    set_aside: tuple[SetAside, ...] = ()
    questions: tuple[Question, ...] = ()

    @property
    def _further_notes(self) -> list[str]:
        """Without those that repeat what is set aside."""
        return [note for note in self.notes if not note.startswith(LEFT_OUT)]


def check_order(
    order: OrderList | Iterable[str],
    *,
    duty: "DutySource | None" = None,
    prices: "PriceSource" = None,
    delivery_days: int | None = None,
    suggest: bool = True,
    progress: Callable[[int], None] | None = None,
    catalog: CatalogSource = None,
    suggest_seconds: float | None = None,
) -> CheckedOrder:
    """Validate each line, and price it if there is a price list.

    `delivery_days` adds the maker's surcharge for quick delivery. `progress` is called now and
    then with the number of lines done. After `suggest_seconds`, the remaining lines get their
    verdicts without repairs, and a note says so.
    """
    loaded = catalog_of(catalog)
    if not isinstance(order, OrderList):
        texts = [order] if isinstance(order, str) else order
        order = OrderList(
            tuple(typed_entry(loaded, row, text) for row, text in enumerate(texts, 1))
        )
    if delivery_days is not None and prices is None:
        raise InputError("a delivery surcharge needs a price list")
    if suggest_seconds is not None and not suggest_seconds >= 0:
        raise InputError(f"suggest_seconds must be 0 or more, not {suggest_seconds}")
    rates, terms = ({}, []) if delivery_days is None else delivery_rates(loaded, delivery_days)
    validator = Validator(loaded, duty, prices, suggest)
    deadline = (
        time.monotonic() + suggest_seconds if suggest and suggest_seconds is not None else None
    )
    in_time = len(order.entries)
    lines: list[OrderLine] = []
    for done, entry in enumerate(order.entries, 1):
        if deadline is not None and time.monotonic() >= deadline:
            validator = Validator(loaded, duty, validator.prices, suggest=False)
            deadline, in_time = None, len(lines)
        verdict = validator.verdict(entry.text, entry.quantity or 1)
        lines.append(_line(entry, verdict, priced=prices is not None))
        if progress and done % 100 == 0:
            progress(done)
    asked, notes = order.questions, (*order.notes, *_unrepaired(lines[in_time:]))
    if validator.prices is None:
        return CheckedOrder(
            tuple(lines), None, bool(asked), None, None, notes, order, order.set_aside, asked
        )
    from configurator.orders.price_questions import price_questions

    verdicts = [line.verdict for line in lines]
    asked += (*price_questions(loaded, order, verdicts, validator.prices),)
    totals = [(line, line.line_total) for line in lines if line.line_total is not None]
    surcharge = _surcharge(loaded, totals, rates) if rates else None
    return CheckedOrder(
        results=tuple(lines),
        total=sum((amount for _, amount in totals), surcharge or Decimal("0.00")),
        partial=len(totals) < len(lines) or bool(asked) or any(v.unpriced for v in verdicts),
        surcharge=surcharge,
        currency=validator.prices.currency,
        notes=(*notes, *validator.prices.notes, *terms),
        order=order,
        set_aside=order.set_aside,
        questions=asked,
    )


def _unrepaired(late: Sequence[OrderLine]) -> list[str]:
    count = sum(line.verdict.status not in (VALID, UNCONFIRMED) for line in late)
    which = "faulty line" if count == 1 else f"{count:,} faulty lines"
    note = (
        f"Repairs ran out of time. Every line has its verdict, but no repair was looked for on the "
        f"last {which}. A shorter list gets them."
    )
    return [note] if count else []


def typed_entry(catalog: Catalog, row: int, text: str) -> OrderEntry:
    """A line given by itself, whose count is its quantity. Its verdict shows it as it was typed."""
    if canonical_reader(catalog).read(text):
        return OrderEntry(row, text)
    from configurator.order_codes.lines.counts import split_counts
    from configurator.orders.reading.wording.quantities import quantity_or_flag

    counted = split_counts(catalog, text)
    quantity, flag = quantity_or_flag(" or ".join(counted.counts) or "1")
    return OrderEntry(row, text, quantity, flag, reference=counted.reference)


def _line(entry: OrderEntry, verdict: Verdict, *, priced: bool) -> OrderLine:
    flag, price = entry.flag, verdict.cost
    if priced and price is None:
        flag = "; ".join(filter(None, [flag, "not priced"]))
    elif verdict.unpriced:
        things = spaced(join_words(verdict.unpriced, "and"))
        flag = "; ".join(filter(None, [flag, f"not priced: {things}"]))
    if entry.remarks:
        verdict.remarks += entry.remarks
    amount = None if price is None or entry.quantity is None else price * entry.quantity
    return OrderLine(
        verdict, entry.row, entry.quantity, price, amount, flag, entry.sheet, entry.reference
    )


def delivery_rates(catalog: Catalog, days: int) -> tuple[dict[str, Decimal], list[str]]:
    """Each maker's percentage, and the terms in words."""
    table = common_table(catalog, "delivery")
    rows = [row for row in table if row.value("working_days") == days]
    if not rows:
        offered = join_words(list(dict.fromkeys(table.column("working_days"))))
        raise InputError(f"quick delivery is offered in {offered} working days, not {days}")
    terms = [
        f"{row['maker']} lines carry {row['percent']} % for delivery in {days} working days, by "
        f"agreement; its offers hold for {row['offer_days']} days ({row.source})."
        for row in rows
    ]
    return {row["maker"]: Decimal(row["percent"]) for row in rows}, terms


def _surcharge(
    catalog: Catalog, totals: Sequence[tuple[OrderLine, Decimal]], rates: dict[str, Decimal]
) -> Decimal:
    makers = {name: heading.maker for name, heading in headings(catalog).items()}
    shares = (
        amount * rates.get(makers[line.verdict.fields["series"]], 0) for line, amount in totals
    )
    return (sum(shares, Decimal(0)) / 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
