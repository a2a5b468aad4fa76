"""Every text of a quotation, in its language and in reading order."""

import datetime
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from configurator.order_codes.suggestion import Change
from configurator.orders.quoting.quotation import Quotation, QuoteLine
from configurator.reports.quotation.language import Language

# One huge cell of the order would otherwise fill hundreds of pages.
_LONGEST_TEXT = 5_000


class Cell(NamedTuple):
    text: str = ""
    # What a spreadsheet holds in place of the text. A percentage is a fraction.
    value: int | Decimal | datetime.date | None = None
    is_percent: bool = False


class Detail(NamedTuple):
    # With its colon.
    label: str
    text: str
    # The reader must not miss it.
    stressed: bool = False


class Row(NamedTuple):
    position: int
    heading: str
    description: str
    details: list[Detail]
    # One for each of the columns after the position and the item.
    figures: list[Cell]
    is_open: bool


class Layout(NamedTuple):
    language: Language
    title: str
    # Empty unless it is a draft.
    stamp: str
    # The document in a few words, for its properties and the foot of each page.
    name: str
    seller: str
    seller_lines: list[str]
    customer: list[str]
    facts: list[tuple[str, Cell]]
    columns: list[str]
    rows: list[Row]
    currency: str | None
    # The last is the total.
    sums: list[tuple[str, Cell]]
    footnotes: list[str]
    # Headings with their paragraphs.
    sections: list[tuple[str, list[str]]]


def layout_of(quotation: Quotation) -> Layout:
    say, seller = Language(quotation.language), quotation.seller
    title = say("draft_title" if quotation.is_draft else "title")
    columns = ["quantity", "unit_price", "discount", "amount"]
    if not any(line.discount for line in quotation.lines if line.amount is not None):
        columns.remove("discount")
    rows = [
        _row(position, line, columns, quotation.currency, say)
        for position, line in enumerate(quotation.lines, 1)
    ]
    footnotes = [say("without_vat")] if quotation.vat_percent is None else []
    if left_out := [str(row.position) for row in rows if row.is_open]:
        footnotes.append(say("left_out").format(", ".join(left_out)))
    contacts = [
        seller.phone and f"{say('phone')} {seller.phone}",
        seller.email,
        seller.vat_id and f"{say('vat_id')} {seller.vat_id}",
    ]
    sections = [(say("questions"), list(quotation.questions)), (say("terms"), _lines(seller.terms))]
    return Layout(
        language=say,
        title=title,
        stamp=say("draft") if quotation.is_draft else "",
        name=" · ".join(filter(None, [f"{title} {quotation.reference}".strip(), seller.name])),
        seller=seller.name,
        seller_lines=[*_lines(seller.address), *filter(None, contacts)],
        customer=_lines(quotation.customer),
        facts=list(_facts(quotation, say)),
        columns=[say(key) for key in ("position", "item", *columns)],
        rows=rows,
        currency=quotation.currency,
        sums=list(_sums(quotation, say)),
        footnotes=footnotes,
        sections=[section for section in sections if section[1]],
    )


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _facts(quotation: Quotation, say: Language) -> Iterator[tuple[str, Cell]]:
    if quotation.reference:
        yield say("reference"), Cell(quotation.reference)
    yield say("date"), Cell(say.date(quotation.date), quotation.date)
    yield say("valid_until"), Cell(say.date(quotation.valid_until), quotation.valid_until)
    if quotation.delivery_days is not None:
        yield say("delivery"), Cell(say("working_days").format(quotation.delivery_days))


def _surcharge_terms(quotation: Quotation, say: Language) -> str:
    """`15% × €1,000.00`, as it may fall on some of the lines only."""
    bases: dict[Decimal, Decimal] = {}
    for line in quotation.lines:
        if line.amount and line.surcharge_percent:
            bases[line.surcharge_percent] = bases.get(line.surcharge_percent, 0) + line.amount
    return " + ".join(
        f"{say.percent(rate)} × {say.money(base, quotation.currency)}"
        for rate, base in bases.items()
    )


def _sums(quotation: Quotation, say: Language) -> Iterator[tuple[str, Cell]]:
    sums = [(say("subtotal"), quotation.subtotal)]
    if quotation.surcharge:
        sums.append((f"{say('surcharge')} {_surcharge_terms(quotation, say)}", quotation.surcharge))
    if quotation.vat_percent is not None:
        if quotation.surcharge:
            sums.append((say("net"), quotation.net))
        sums.append((say("vat").format(say.percent(quotation.vat_percent)), quotation.vat))
    for label, amount in [*sums, (say("total"), quotation.total)]:
        yield label, Cell(say.money(amount, quotation.currency), amount)


def _row(
    position: int, line: QuoteLine, columns: list[str], currency: str | None, say: Language
) -> Row:
    figures = {"amount": Cell(say("not_quoted"))}
    if line.item.quantity is not None:
        figures["quantity"] = Cell(say.number(line.item.quantity), line.item.quantity)
    if line.amount is not None and line.unit_price is not None:
        figures["unit_price"] = Cell(say.money(line.unit_price, currency), line.unit_price)
        figures["amount"] = Cell(say.money(line.amount, currency), line.amount)
        if line.discount:
            figures["discount"] = Cell(say.percent(line.discount), line.discount / 100, True)
    heading = line.code or line.item.text
    return Row(
        position,
        _cut(heading),
        line.description.get(say.tag, ""),
        [
            Detail(say(key) + say.format("colon"), _cut(text), stressed)
            for key, text, stressed in _details(line, heading, say)
            if text
        ],
        [figures.get(column, Cell()) for column in columns],
        is_open=line.amount is None,
    )


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"


def _details(line: QuoteLine, heading: str, say: Language) -> Iterator[tuple[str, str, bool]]:
    quoted, words = say.format("quoted").format, line.item.words
    yield "motor", say.measures(line.motor or ""), False
    yield "extras", ", ".join(map(say.name, line.extras)), False
    if words and words != heading:
        yield "words", quoted(words), False
    for remark in line.remarks:
        if remark not in words and remark not in heading:
            yield "remarks", quoted(remark), False
    yield "line_reference", line.item.reference, False
    yield "changed", _changes((c for c in line.changes if c.before), say), True
    yield "added", _changes((c for c in line.changes if not c.before), say), True
    yield "replaces", f"{line.replaces}. {say('drawings')}" if line.replaces else "", False
    yield "falls_short", _changes(line.shortfalls, say), True
    for warning in line.warnings:
        yield "warning", say.warning(warning), True
    yield "not_quoted", line.open_reason or "", True


def _changes(changes: Iterable[Change], say: Language) -> str:
    return "; ".join(_change(change, say) for change in changes)


def _change(change: Change, say: Language) -> str:
    # An extra's name says what it is.
    field, value = ("", say.name) if change.field == "extra" else (change.field, say.measures)
    kind = "addition" if not change.before else "change" if change.after else "removal"
    before, after = value(change.before), value(change.after)
    text = say(kind).format(field=say.name(field), before=before, after=after)
    return text.replace("  ", " ").strip()
