"""What a column of a price list holds, going by its heading."""

import re
from functools import lru_cache
from typing import NamedTuple

from configurator.files.amounts import currency_in_heading
from configurator.model.words import word_pattern
from configurator.pricing.reading.additions import addition_in
from configurator.pricing.reading.terms import (
    DATE,
    Span,
    bare_count,
    marked_span,
    pieces_priced,
    says,
    without,
)

# The roles of columns that hold money. A `count` is headed `10 pcs`, and a `number` just `10`.
MONEY = ("price", "break", "count", "cost", "superseded", "derived", "surcharge")
_WHOLE_HEADINGS = (
    *("code", "kind", "currency", "per", "unit", "least", "most", "quantity", "since", "until"),
    *("validity", "from", "to", "list", "status", "size", "ratio", "power", "poles"),
)
_LONGEST_HEADING = 80
_CURRENCY = re.compile(r"[€£$¥]|(?<![a-z])(?:euros?|eur|usd|gbp|chf)(?![a-z])", re.IGNORECASE)
_YEAR = re.compile(r"(?<![0-9])20[1-9][0-9](?![0-9])")


class Column(NamedTuple):
    at: int
    title: str
    role: str = ""
    span: Span = Span()
    # How many pieces a price is for.
    per: int | None = None

    @property
    def currency(self) -> str | None:
        return currency_in_heading(f" {self.title}")


@lru_cache(maxsize=4096)
def column_headed(at: int, title: str) -> Column:
    text = " ".join(title[:_LONGEST_HEADING].replace("_", " ").split())
    name = re.sub(r"[(\[].*", "", text).strip(" .:*#")
    per, rest = pieces_priced(text)
    for role in _WHOLE_HEADINGS:
        if not per and word_pattern("prices", role).fullmatch(name):
            return Column(at, title, role)
    rest = _YEAR.sub(" ", DATE.sub(" ", _CURRENCY.sub(" ", rest)))
    priced = says(text, "price") or bool(_CURRENCY.search(text))
    if says(text, "no_money") and not word_pattern("prices", "price").fullmatch(name):
        return Column(at, title)
    if says(text, "cost"):
        return Column(at, title, "cost", per=per)
    if (addition := addition_in(text)) and not any(
        map(str.isalpha, without(_CURRENCY.sub("", addition.rest), "price", "surcharge", "for"))
    ):
        return Column(at, title, "addition")
    if says(text, "discount") and ("%" in text or not says(text, "price")):
        return Column(at, title, "discount")
    if says(text, "surcharge"):
        return Column(at, title, "surcharge", per=per)
    for role in ("superseded", "derived"):
        if priced and says(text, role):
            return Column(at, title, role, per=per)
    terms = without(rest, "price").strip(" /")
    if "%" not in text and (span := marked_span(terms)) and (priced or _only_counts(terms)):
        return Column(at, title, "break", span, per)
    if count := bare_count(without(terms, "for_each")):
        if any(map(str.isalpha, terms)):
            return Column(at, title, "count", Span(count), per)
        if not priced:  # `Price 2` is another price, not that of two pieces
            return Column(at, title, "number", Span(count))
    return Column(at, title, "price" if priced and "%" not in text else "", per=per)


def _only_counts(text: str) -> bool:
    rest = without(text, "at_least", "above", "at_most", "range", "quantity")
    return not any(map(str.isalpha, word_pattern("counts", "pieces", "quantity").sub("", rest)))
