"""What the cell of a price says."""

import re
from decimal import Decimal
from typing import NamedTuple

from configurator.errors import InputError, quote
from configurator.files.amounts import currency_code, read_amount
from configurator.files.numbers import plain_number
from configurator.files.sheets import Mark, Sheet, cell_at
from configurator.pricing.reading.headings import Column
from configurator.pricing.reading.terms import pieces_priced, says

_MOST_PERCENT = 1_000
_UNREADABLE = (Mark.ERROR, Mark.NO_VALUE, Mark.DATE)
# As a spreadsheet's errors stand in a CSV file.
ERROR_TEXT = re.compile(r"#[^\W\d][\w/ ¡¿]*[!?]?|#[¡¿].*|#+|Err:[0-9]+")


class Amount(NamedTuple):
    # None where the cell gives no price; `why` then says so.
    cents: int | None
    percent: Decimal | None = None
    currency: str | None = None
    why: str = ""
    # False if another row for the same thing may give the price.
    firm: bool = True


def read_price(sheet: Sheet, index: int, column: Column, mark: str | None, per: int) -> Amount:
    text = cell_at(sheet.rows[index], column.at)
    seen = sheet.marks.get(index, {}).get(column.at)
    if seen in _UNREADABLE:
        return Amount(None, why=f"the price {seen}")
    if seen is Mark.STRUCK:
        return Amount(None, why=f"the price {seen}", firm=False)
    if not text.strip("-–—"):
        return Amount(None, why="the price is empty", firm=False)
    if text[0] in "#E" and ERROR_TEXT.fullmatch(text):
        return Amount(None, why=f"the price {Mark.ERROR}")
    if not text[0].isdigit() and not any(map(str.isdigit, text)):
        if says(text, "on_request", "withdrawn"):
            return Amount(None, why=f"it says {quote(text)}")
        if says(text, "included"):
            return Amount(0)
    if sheet.is_number(index, column.at):
        text, mark = f"{float(text):.6f}", "."  # a formula's result has floating-point dust
    if text.endswith("%") or ("%" in column.title and not re.search(r"[^-+0-9., ]", text)):
        percent = Decimal(plain_number(re.sub(r"[%\s]", "", text), mark))
        if not -100 <= percent <= _MOST_PERCENT:
            raise InputError(f"{quote(text)} is not between -100 and {_MOST_PERCENT:,} %")
        return Amount(0, percent)
    if not text[-1].isdigit() or "/" in text or " " in text:
        own, text = pieces_priced(text)
        per = own or per
    cents, written = read_amount(text.strip(), mark, per)
    return Amount(
        cents, None, written or currency_code(sheet.units.get(index, {}).get(column.at, ""))
    )
