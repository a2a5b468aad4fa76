"""The quotation in hand, as the browser holds it, and the quotation that it comes to."""

import datetime
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

import attrs
from pydantic import BaseModel, ValidationError

from configurator import public
from configurator.public import (
    Change,
    FileContent,
    InputError,
    LimitError,
    Quotation,
    QuoteItem,
    QuoteLine,
    Seller,
)
from configurator.web import limits
from configurator.web.server_data import ServerData

SELLER_KEYS = ("name", "address", "vat_id", "email", "phone", "terms")
NO_PRICES = "this server has no price list; start it with: gearcode serve --prices FILE"
_MOST_DIGITS = 9


class Item(BaseModel):
    """Figures come as they were typed."""

    text: str
    quantity: int | str | None = 1
    discount: str | None = None
    words: str = ""
    reference: str = ""
    taken: bool = False
    # From the order: what the line's other cells say, and the customer's own quantity.
    remarks: tuple[str, ...] = ()
    asked: int | None = None


class OpenQuestion(BaseModel):
    text: str


class Work(BaseModel):
    head: dict[str, str] = {}
    items: list[Item] = []
    questions: list[OpenQuestion] = []
    # The file that was opened. Its seller and prices hold.
    saved: str | None = None

    def opened(self) -> Quotation | None:
        if self.saved is None:
            return None
        return public.load_quotation(FileContent("The saved quotation", self.saved.encode()))


def read_work(body: bytes) -> Work:
    try:
        work = Work.model_validate_json(body)
    except ValidationError:
        raise InputError("the browser's copy cannot be read; start a new quotation") from None
    _check_length(len(work.items))
    return work


def quotation_of(work: Work, server: ServerData) -> Quotation:
    opened = work.opened()
    if server.prices is None:
        if opened and [x.text for x in work.items] == [x.item.text for x in opened.lines]:
            return opened
        raise InputError(NO_PRICES)
    head = {key: text.strip() for key, text in work.head.items() if text.strip()}
    typed: dict[str, Any] = {key: head.get(f"seller.{key}", "") for key in SELLER_KEYS}
    seller = opened.seller if opened else server.seller or Seller(**typed)
    questions = tuple(question.text for question in work.questions)
    fresh = public.quote(
        map(_quote_item, work.items),
        prices=server.prices,
        # The form shows the seller's VAT, so a blank there means none.
        seller=attrs.evolve(seller, vat=None),
        customer=head.get("customer", ""),
        reference=head.get("reference", ""),
        date=_date(head.get("date")),
        valid_days=_days(head, "valid_days", "the days of validity"),
        discount=head.get("discount"),
        vat=head.get("vat"),
        language=head.get("language"),
        delivery_days=_days(head, "delivery_days", "the days to delivery"),
        questions=questions,
        catalog=server.catalog,
    )
    fresh = attrs.evolve(fresh, seller=seller)
    if opened:
        fresh = _as_quoted(fresh, opened, questions)
    return attrs.evolve(fresh, lines=tuple(map(_as_ordered, fresh.lines, work.items)))


def work_of(quotation: Quotation) -> dict[str, Any]:
    """What the browser needs to go on with a saved quotation."""
    _check_length(len(quotation.lines))
    head = {
        "customer": quotation.customer,
        "reference": quotation.reference,
        "date": quotation.date,
        "valid_days": (quotation.valid_until - quotation.date).days,
        "language": quotation.language,
        "discount": quotation.discount or None,
        "vat": quotation.vat_percent,
        "delivery_days": quotation.delivery_days,
    }
    items = [
        attrs.asdict(line.item)
        | {"discount": as_text(line.item.discount), "remarks": line.remarks, "asked": _asked(line)}
        for line in quotation.lines
    ]
    return {
        "head": {key: as_text(value) for key, value in head.items()},
        "items": items,
        "questions": [{"text": text} for text in quotation.questions],
        "saved": public.quotation_file(quotation, "json").decode(),
    }


def as_text(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    return "" if value is None else str(value)


def _check_length(lines: int) -> None:
    if lines > limits.CODES:
        raise LimitError(f"the quotation has more than the limit of {limits.CODES:,} lines")


def _whole(text: str) -> int | None:
    return int(text) or None if text.isdecimal() and len(text) <= _MOST_DIGITS else None


def _quote_item(item: Item) -> QuoteItem:
    """A quantity that cannot be read leaves only its own line open."""
    # `quote` reads a percentage from text too, and names the line if it cannot.
    discount: Any = (item.discount or "").strip() or None
    quantity = _whole(str(item.quantity).strip())
    text = " ".join(item.text.split())
    words = "" if item.words.split() == text.split() else item.words
    return QuoteItem(text, quantity, words, item.reference, discount, item.taken)


def _days(head: Mapping[str, str], key: str, name: str) -> int | None:
    if key in head and _whole(head[key]) is None:
        raise InputError(f"{name} must be a whole number, 1 or more")
    return _whole(head.get(key, ""))


def _date(text: str | None) -> datetime.date | None:
    with suppress(ValueError):
        return None if text is None else datetime.date.fromisoformat(text)
    raise InputError("the date must be a day such as 2027-01-31")


def _as_quoted(fresh: Quotation, opened: Quotation, questions: tuple[str, ...]) -> Quotation:
    """Each line that is still the saved one keeps its price and its description."""
    priced = {_identity(line): line for line in opened.lines if line.amount is not None}
    same_delivery = fresh.delivery_days == opened.delivery_days
    lines, kept = [], 0
    for line in fresh.lines:
        if (old := priced.get(_identity(line))) and line.item.quantity:
            rate = (old if same_delivery else line).surcharge_percent
            line = attrs.evolve(old, item=line.item, discount=line.discount, surcharge_percent=rate)
            kept += 1
        lines.append(line)
    if not kept:
        return fresh
    if kept == sum(line.amount is not None for line in lines):
        return attrs.evolve(
            fresh, lines=tuple(lines), currency=opened.currency, questions=questions
        )
    if fresh.currency != opened.currency:
        raise InputError(
            f"the saved prices are in {opened.currency} and the price list is in "
            f"{fresh.currency}; undo the change to the lines, and reprice first"
        )
    return attrs.evolve(fresh, lines=tuple(lines))


def _identity(line: QuoteLine) -> tuple[object, ...]:
    text, words = (" ".join(each.split()) for each in (line.item.text, line.item.words))
    return text, words or text, line.item.reference


def _asked(line: QuoteLine) -> int | None:
    return next((_whole(one.before) for one in line.changes if one.field == "quantity"), None)


def _as_ordered(line: QuoteLine, item: Item) -> QuoteLine:
    """With what the order said beside the line's text."""
    changes = [change for change in line.changes if change.field != "quantity"]
    asked = item.asked or _asked(line)
    if asked and line.item.quantity not in (None, asked):
        changes.append(Change("quantity", str(asked), str(line.item.quantity)))
    remarks = tuple(dict.fromkeys([*line.remarks, *item.remarks]))
    return attrs.evolve(line, changes=tuple(changes), remarks=remarks)
