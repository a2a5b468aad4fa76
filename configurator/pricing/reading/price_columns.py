"""Which columns of a table hold the selling price."""

import shlex
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from configurator.errors import InputError, join_words, quote
from configurator.files.sheets import column_letters, heading
from configurator.model.words import word_file
from configurator.pricing.reading.cells import read_price
from configurator.pricing.reading.headings import MONEY, Column
from configurator.pricing.reading.tables import Table, is_named
from configurator.pricing.reading.terms import Span, says


class Choice(NamedTuple):
    # One column, or one for each quantity break.
    columns: Sequence[Column]
    # What is in doubt, and the flags that settle it.
    doubt: str = ""
    answers: tuple[str, ...] = ()
    note: str = ""


def flag_for(table: Table, column: Column) -> str:
    alike = [other for other in table.columns if heading(other.title) == heading(column.title)]
    is_plain = heading(column.title) and len(alike) == 1 and not column.title.isdecimal()
    name = " ".join(column.title.split()) if is_plain else column_letters(column.at)
    return f"--price-column {shlex.quote(name)}"


def named_columns(table: Table, wanted: str) -> list[Column]:
    """A heading counts before a letter or number."""
    named = [column for column in table.having(*MONEY) if is_named(column, wanted)]
    return [c for c in named if heading(c.title) == heading(wanted)] or named


def choose(table: Table, wanted: str | None) -> Choice:
    money = table.having(*MONEY)
    money = [c for c in money if any(map(_has_digit, table.sample(c)))] or money
    shown = [c for c in money if c.at not in table.sheet.hidden_columns]
    named = named_columns(table, wanted)[:1] if wanted else []
    plain = [c for c in shown if c.role == "price"]
    plain = [c for c in plain if not any(_adds_vat(table, net, c) for net in plain)]
    plain.sort(key=lambda column: heading(column.title) != "price")
    breaks = [c for c in shown if c.role in ("break", "count")]
    if named and named[0] not in breaks:
        # With several prices to choose from, nothing says which of them the breaks belong to.
        above_one = [column for column in breaks if column.span.least > 1]
        return Choice(named + breaks if plain == named and above_one == breaks else named)
    if named and len({c.span for c in breaks}) < len(breaks):
        return Choice(named)
    used = plain[:1] + breaks or [c for c in shown if c.role == "surcharge"][:1]
    if named:
        return Choice(breaks if named[0].span.least == 1 else used)
    if not used:
        only = (shown or money)[0]
        cause = "is hidden" if not shown else "may not be the selling price"
        return Choice([only], f"The column {quote(only.title)} {cause}.", (flag_for(table, only),))
    left = [quote(c.title) for c in money if c not in used and c.role != "surcharge"]
    note = f"{quote(used[0].title)} is used, and not {join_words(left)}." if left else ""
    doubt, rivals = _doubt(table, used, plain + breaks)
    return Choice(used, doubt, tuple(flag_for(table, column) for column in rivals), note)


def _doubt(
    table: Table, used: Sequence[Column], selling: Sequence[Column]
) -> tuple[str, Sequence[Column]]:
    first = used[0]
    by_span: dict[Span, list[Column]] = {}
    for column in selling:
        by_span.setdefault(column.span, []).append(column)
    if Span() in by_span:  # `Price` beside `1-9`
        by_span[Span()] = [column for column in selling if column.span.least == 1]
    for rivals in by_span.values():
        if any(_differ(table, rivals[0], other) for other in rivals[1:]):
            titles = join_words([quote(column.title) for column in rivals])
            return f"Which is the selling price: {titles}?", rivals
    for column in table.having("discount"):
        if any(cell.strip("0.,% -") for cell in table.cells(column)):
            return f"Is {quote(column.title)} still to come off {quote(first.title)}?", [first]
    for column in table.having("surcharge"):
        both = zip(table.cells(first), table.cells(column), strict=True)
        if column != first and any(price and more.strip("0.,% -") for price, more in both):
            return f"Is {quote(column.title)} still to be added to {quote(first.title)}?", [first]
    if len(used) == 1 and first.role == "count" and first.span.least > 1:
        return f"Is {quote(first.title)} the price of one piece? If not, write `per`.", [first]
    return "", ()


def _adds_vat(table: Table, net: Column, gross: Column) -> bool:
    """A gross price may also be one before a discount, so the figures must show the tax."""
    if net == gross or not (says(net.title, "net") and says(gross.title, "gross")):
        return False
    pairs = []
    for index in table.body:
        with suppress(InputError):
            low, high = (read_price(table.sheet, index, c, None, 1).cents for c in (net, gross))
            if low and high:
                pairs.append((low, high))
    return bool(pairs) and any(
        all(abs(low * (1 + Decimal(rate) / 100) - high) <= 1 for low, high in pairs)
        for rate in word_file("prices")["vat_rates"]
    )


def _differ(table: Table, one: Column, other: Column) -> bool:
    pairs = zip(table.cells(one), table.cells(other), strict=True)
    return any(b and a != b for a, b in pairs)


def _has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell)) and sum(map(str.isalpha, cell)) < 8
