"""`quote` and `reprice`."""

import datetime
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice

import attrs

from configurator.errors import InputError, LimitError
from configurator.files.numbers import format_amount
from configurator.files.questions import Question
from configurator.files.sources import FileSource
from configurator.model.catalog import Catalog
from configurator.model.constants import common_constants
from configurator.model.loading import CatalogSource, catalog_of
from configurator.orders.checking import check_order, typed_entry
from configurator.orders.entries import LEFT_OUT, OrderEntry, OrderList
from configurator.orders.quoting import terms
from configurator.orders.quoting.lines import LineQuoter
from configurator.orders.quoting.quotation import Quotation, QuoteItem, QuoteLine, Seller
from configurator.orders.quoting.sellers import load_seller
from configurator.pricing.loading import PriceSource, load_prices

# It starts the questions that another price list does away with.
_OF_PRICES = "Price list: "


def quote(
    order: OrderList | Iterable[QuoteItem | str],
    *,
    prices: PriceSource,
    seller: Seller | FileSource | None = None,
    customer: str = "",
    reference: str = "",
    date: datetime.date | None = None,
    valid_days: int | None = None,
    discount: terms.Percent | None = None,
    vat: terms.Percent | None = None,
    language: str | None = None,
    delivery_days: int | None = None,
    questions: Iterable[Question | str] = (),
    catalog: CatalogSource = None,
) -> Quotation:
    """A quotation for an order. It is a draft while a line or a question is open.

    `discount` and `vat` are in percent. `vat`, `valid_days` and `language` are the seller's
    unless given. `questions` are those still open about the file that the items came from.
    """
    if prices is None:
        raise InputError("a quotation needs a price list")
    loaded = catalog_of(catalog)
    seller = Seller() if seller is None else load_seller(seller)
    date = datetime.date.fromordinal((date or datetime.date.today()).toordinal())
    if valid_days is None:
        valid_days = seller.valid_days or int(common_constants(loaded)["quotation_valid_days"])
    last_day = date.toordinal() + terms.days(valid_days, "the days of validity")
    if last_day > datetime.date.max.toordinal():
        raise InputError(f"the date {date} is too late")
    vat = seller.vat if vat is None else vat
    vat = None if vat is None else terms.percent(vat, "VAT")
    discount = Decimal(0) if discount is None else terms.percent(discount, "the discount")
    items, listed = _items(loaded, order)
    price_list = load_prices(prices, catalog=loaded)
    checked = check_order(
        listed, prices=price_list, delivery_days=delivery_days, suggest=False, catalog=loaded
    )
    # Items have no rows to ask about: each says itself why it is open.
    of_order = [q for q in checked.questions if order is listed and q not in price_list.questions]
    asked = [
        *map(_in_words, [questions] if isinstance(questions, str) else [*questions]),
        *map(_in_words, of_order),
        *(_OF_PRICES + question.text for question in price_list.questions),
    ]
    quoter = LineQuoter(loaded, discount, delivery_days)
    return Quotation(
        seller=seller,
        customer=customer.strip(),
        reference=reference.strip(),
        date=date,
        valid_until=datetime.date.fromordinal(last_day),
        language=language or seller.language or "en",
        currency=checked.currency,
        lines=tuple(map(quoter.line, items, listed.entries, checked.results)),
        discount=discount,
        vat_percent=vat,
        delivery_days=delivery_days,
        questions=tuple(dict.fromkeys(asked)),
        notes=(
            *(f"Set aside ({aside.reason}): {aside.text}" for aside in checked.set_aside),
            *(note for note in checked.notes if not note.startswith(LEFT_OUT)),
        ),
    )


def reprice(
    quotation: Quotation, prices: PriceSource, *, catalog: CatalogSource = None
) -> Quotation:
    """The same quotation, dated today and at these prices. Its `notes` say what has changed."""
    fresh = quote(
        [line.item for line in quotation.lines],
        prices=prices,
        seller=attrs.evolve(quotation.seller, vat=None),
        customer=quotation.customer,
        reference=quotation.reference,
        valid_days=(quotation.valid_until - quotation.date).days,
        discount=quotation.discount,
        vat=quotation.vat_percent,
        language=quotation.language,
        delivery_days=quotation.delivery_days,
        questions=[text for text in quotation.questions if not text.startswith(_OF_PRICES)],
        catalog=catalog,
    )
    # An item does not hold all that was read from the order's other cells.
    lines = tuple(
        attrs.evolve(
            new, remarks=old.remarks, changes=old.changes or new.changes, discount=old.discount
        )
        for old, new in zip(quotation.lines, fresh.lines, strict=True)
    )
    fresh = attrs.evolve(fresh, seller=quotation.seller, lines=lines)
    return attrs.evolve(fresh, notes=(*_differences(quotation, fresh), *fresh.notes))


def _items(
    catalog: Catalog, order: OrderList | Iterable[QuoteItem | str]
) -> tuple[list[QuoteItem], OrderList]:
    """The order in both its forms."""
    given: Iterable[OrderEntry | QuoteItem | str]
    if isinstance(order, OrderList):
        given = order.entries
    else:
        given = [order] if isinstance(order, str) else order
    listed = list(islice(given, terms.MOST_LINES + 1))
    if len(listed) > terms.MOST_LINES:
        raise LimitError(f"a quotation has at most {terms.MOST_LINES:,} lines")
    items, entries, faults = [], [], []
    for row, each in enumerate(listed, 1):
        if isinstance(each, QuoteItem):
            try:
                items.append(_checked(each))
            except InputError as error:
                faults.append(f"line {row}: {error}")
            entries.append(OrderEntry(row, each.text, each.quantity, taken=each.taken))
        else:
            entry = typed_entry(catalog, row, each) if isinstance(each, str) else each
            words, reference = entry.words or entry.text, entry.reference or ""
            items.append(QuoteItem(entry.text, entry.quantity, words, reference, None, entry.taken))
            entries.append(entry)
    if faults:
        raise InputError(*faults)
    return items, order if isinstance(order, OrderList) else OrderList(tuple(entries))


def _checked(item: QuoteItem) -> QuoteItem:
    if item.quantity is not None:
        terms.pieces(item.quantity, "the quantity")
    if item.discount is None:
        return item
    return attrs.evolve(item, discount=terms.percent(item.discount, "the discount"))


def _in_words(question: Question | str) -> str:
    if isinstance(question, str):
        return question
    return f"{question.sheet}: {question.text}" if question.sheet else question.text


def _differences(old: Quotation, new: Quotation) -> Iterator[str]:
    changed = False
    for number, (was, now) in enumerate(zip(old.lines, new.lines, strict=True), 1):
        before, after = _price(was, old.currency), _price(now, new.currency)
        if before != after:
            changed = True
            yield f"Line {number}, {now.code or now.item.text}: was {before}, is now {after}."
    totals = [format_amount(each.total, each.currency) for each in (old, new)]
    if changed or totals[0] != totals[1]:
        yield "The total was {}, and is now {}.".format(*totals)
    else:
        yield "No price has changed."
    if old.date != new.date:
        yield f"It was dated {old.date}; it is now dated {new.date}, valid until {new.valid_until}."


def _price(line: QuoteLine, currency: str | None) -> str:
    return "not quoted" if line.amount is None else format_amount(line.unit_price, currency)
