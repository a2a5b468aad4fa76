"""A quotation, whose figures add up to the cent."""

import datetime
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal

import attrs

from configurator.order_codes.suggestion import Change
from configurator.orders.quoting.terms import LANGUAGES as LANGUAGES, known_language

# Of a saved quotation.
FORMAT = 1
_CENT = Decimal("0.01")


def share(amount: Decimal, percent: Decimal) -> Decimal:
    return (amount * percent / 100).quantize(_CENT, ROUND_HALF_UP)


@attrs.frozen
class Seller:
    name: str = ""
    # It may have several lines, as may `terms`.
    address: str = ""
    vat_id: str = ""
    email: str = ""
    phone: str = ""
    terms: str = ""
    # What a quotation has unless told otherwise.
    valid_days: int | None = None
    vat: Decimal | None = None
    language: str | None = None


@attrs.frozen
class QuoteItem:
    """A line as it is asked for."""

    # Our code with its extras and motor, or whatever still stands in its place.
    text: str
    quantity: int | None = 1
    # The customer's own; they may be left out if they are the text.
    words: str = ""
    reference: str = ""
    # In percent, instead of the quotation's.
    discount: Decimal | None = None
    # A person has read its remarks, and says that they change nothing.
    taken: bool = False


@attrs.frozen
class QuoteLine:
    item: QuoteItem
    # Why it is not quoted. It then has no price.
    open_reason: str | None
    code: str | None
    fields: Mapping[str, str] = attrs.field(factory=dict)
    # In plain words, in each of the languages, so that a saved quotation needs no catalogue.
    description: Mapping[str, str] = attrs.field(factory=dict)
    motor: str | None = None
    extras: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    # From the customer's words to our code. Also `series`, `quantity`, `motor` and each `extra`.
    changes: tuple[Change, ...] = ()
    # Another maker's gearbox that it is offered for, and the ratings in which it falls short.
    replaces: str | None = None
    shortfalls: tuple[Change, ...] = ()
    unit_price: Decimal | None = None
    # In percent.
    discount: Decimal = Decimal(0)
    surcharge_percent: Decimal = Decimal(0)
    amount: Decimal | None = attrs.field(init=False)

    @amount.default
    def _amount(self) -> Decimal | None:
        if self.open_reason or self.unit_price is None or self.item.quantity is None:
            return None
        return share(self.unit_price * self.item.quantity, 100 - self.discount)


@attrs.frozen
class Quotation:
    """Make one with `quote`. `subtotal`, `surcharge` and `vat` add up to `total`."""

    seller: Seller
    # A name, and its address on further lines.
    customer: str
    reference: str
    date: datetime.date
    valid_until: datetime.date
    language: str = attrs.field(converter=known_language)
    currency: str | None
    lines: tuple[QuoteLine, ...]
    # In percent; each line has the one that holds for it.
    discount: Decimal = Decimal(0)
    # `None` leaves VAT out, and the quotation says so.
    vat_percent: Decimal | None = None
    delivery_days: int | None = None
    # Open questions about the order or the price list.
    questions: tuple[str, ...] = ()
    # For the seller, and not printed: what was set aside, and what repricing has changed.
    notes: tuple[str, ...] = ()
    format: int = attrs.field(init=False, default=FORMAT)
    is_draft: bool = attrs.field(init=False)
    subtotal: Decimal = attrs.field(init=False)
    surcharge: Decimal = attrs.field(init=False)
    net: Decimal = attrs.field(init=False)
    vat: Decimal = attrs.field(init=False)
    total: Decimal = attrs.field(init=False)

    @is_draft.default
    def _is_draft(self) -> bool:
        return not self.lines or bool(self.questions) or any(x.amount is None for x in self.lines)

    @subtotal.default
    def _subtotal(self) -> Decimal:
        return sum((line.amount for line in self.lines if line.amount), Decimal("0.00"))

    @surcharge.default
    def _surcharge(self) -> Decimal:
        exact = sum(
            ((line.amount or 0) * line.surcharge_percent for line in self.lines), Decimal(0)
        )
        return share(exact, Decimal(1))

    @net.default
    def _net(self) -> Decimal:
        return self.subtotal + self.surcharge

    @vat.default
    def _vat(self) -> Decimal:
        return share(self.net, self.vat_percent or Decimal(0))

    @total.default
    def _total(self) -> Decimal:
        return self.net + self.vat
