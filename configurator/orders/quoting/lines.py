"""An order's lines as those of a quotation: priced and described, or open with the reason."""

from collections.abc import Sequence
from decimal import Decimal

import attrs

from configurator.errors import join_words, spaced
from configurator.model.catalog import Catalog
from configurator.order_codes.suggestion import Change
from configurator.orders.checking import OrderLine, delivery_rates
from configurator.orders.entries import OrderEntry
from configurator.orders.quoting.changes import Departure, departure, motor_in_words
from configurator.orders.quoting.descriptions import Describer
from configurator.orders.quoting.quotation import QuoteItem, QuoteLine
from configurator.validation.line_judge import TO_BE_READ
from configurator.validation.line_reader import LineReader
from configurator.validation.verdict import UNCONFIRMED, VALID, Line


class LineQuoter:
    def __init__(self, catalog: Catalog, discount: Decimal, delivery_days: int | None) -> None:
        self._catalog, self._discount = catalog, discount
        self._rates = delivery_rates(catalog, delivery_days)[0] if delivery_days else {}
        self._describe = Describer(catalog).describe
        self._read = LineReader(catalog, None, None, suggest=False).line

    def line(self, item: QuoteItem, entry: OrderEntry, checked: OrderLine) -> QuoteLine:
        verdict, offered = checked.verdict, self._read(item.text)
        line = QuoteLine(
            item,
            _open_reason(item, checked, offered.pieces),
            None,
            motor=motor_in_words(offered.motor),
            extras=verdict.extras,
            remarks=verdict.remarks,
            discount=self._discount if item.discount is None else item.discount,
        )
        if not offered.complete or verdict.status not in (VALID, UNCONFIRMED):
            return line
        series, values = offered.complete
        departed = self._departure(item, entry, offered)
        # Taking a line settles its remarks, and not what only the maker can confirm.
        doubts = [p.message for p in verdict.problems if not p.message.startswith(TO_BE_READ)]
        return attrs.evolve(
            line,
            code=verdict.code,
            fields=dict(verdict.fields),
            description=self._describe(series, values),
            warnings=(*verdict.warnings, *(doubts if item.taken else ()), *departed.warnings),
            changes=departed.changes,
            replaces=departed.replaces,
            shortfalls=departed.shortfalls,
            unit_price=None if line.open_reason else checked.unit_price,
            surcharge_percent=self._rates.get(series.heading.maker, Decimal(0)),
        )

    def _departure(self, item: QuoteItem, entry: OrderEntry, offered: Line) -> Departure:
        departed, stated = Departure(), entry.stated_quantity
        if item.words and item.words != item.text:
            asked = self._read(item.words)
            departed = departure(self._catalog, asked, offered)
            stated = stated or (asked.pieces if asked.pieces > 1 else None)
        if not stated or item.quantity in (None, stated):
            return departed
        quantity = Change("quantity", str(stated), str(item.quantity))
        return departed._replace(changes=(*departed.changes, quantity))


def _open_reason(item: QuoteItem, checked: OrderLine, counted: int) -> str | None:
    verdict = checked.verdict
    reasons: list[str] = []
    if verdict.status != VALID and not (verdict.status == UNCONFIRMED and item.taken):
        reasons = [problem.message for problem in verdict.problems]
        if verdict.missing:
            reasons.append(f"Missing: {_in_words(list(verdict.missing))}")
        reasons = reasons or [f"The code is {verdict.status}"]
    elif verdict.cost is None:
        reasons = ["The price list has no price for it"]
    elif verdict.unpriced:
        reasons = [f"The price list has no price for the {_in_words(verdict.unpriced)}"]
    if item.quantity is None:
        reasons = [*reasons, "The quantity is not known"]
    elif counted not in (1, item.quantity):
        reasons = [*reasons, f"The text says {counted} pieces, and the quantity {item.quantity}"]
    return " ".join(f"{reason.rstrip('.')}." for reason in reasons) or None


def _in_words(names: Sequence[str]) -> str:
    return spaced(join_words(names, "and"))
