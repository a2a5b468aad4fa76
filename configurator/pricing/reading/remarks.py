"""Whether prose in a price list, or a column that nothing reads, could change a price."""

import re
from collections.abc import Sequence
from functools import lru_cache

from configurator.errors import quote
from configurator.model.words import any_word
from configurator.pricing.reading.additions import addition_in
from configurator.pricing.reading.terms import pieces_priced, says, without_dates

_LONGEST = 600
_PERCENT = r"[0-9]+(?:[.,][0-9]+)?\s*%"
_CURRENCY = r"(?:[€£$]|\b(?:EUR|USD|GBP|CHF)\b)"
_MONEY = re.compile(rf"{_CURRENCY}\s*[0-9]|[0-9]\s*{_CURRENCY}")
_CENTS = re.compile(r"(?<![0-9.,=])[0-9]+[.,][0-9]{2}(?![0-9]|[.,][0-9]|\s*(?:kW|kg|Nm|mm))")
# Web addresses, long numbers, postcodes, and the number of a section.
_IDENTIFIERS = re.compile(
    r"\S*(?:@|www\.|://)\S*|[0-9]{6,}|^[0-9]{1,2}[.)]\s|\b[A-Z]{1,2}[0-9]{1,2} [0-9][A-Z]{2}\b"
)
_TOWN = re.compile(r"\b[0-9]{5} [A-Z][a-zà-ü]")


def in_spite_of(text: str) -> str:
    return f"Do the prices hold as they stand, in spite of {quote(text)}?"


def pieces_stated(text: str) -> int | None:
    """The 100 of `Prices per 100 pieces`."""
    return pieces_priced(text[:_LONGEST])[0] if says(text[:_LONGEST], "price") else None


def bears_on_prices(text: str) -> bool:
    """For a line of prose. A percentage does, unless it is known to be of something else."""
    other = any_word("prices", "tax", "other_percent")
    beside = rf"{other}[^0-9%,;]{{0,20}}{_PERCENT}|{_PERCENT}\s*(?:\w{{1,3}}\s+)?{other}"
    rest = re.sub(beside, " ", text[:_LONGEST], flags=re.IGNORECASE)
    changes = says(text[:_LONGEST], "surcharge", "discount")
    if re.search(_PERCENT, text[:_LONGEST] if changes else rest):
        return True
    return (changes and bool(re.search(r"[€£$]|EUR|USD|GBP|CHF", rest))) or says(rest, "indicative")


@lru_cache(maxsize=4096)
def is_unexplained(text: str) -> bool:
    """Whether prose names an option, or has a figure that is not plainly routine."""
    text = text[:_LONGEST]
    if bears_on_prices(text) or addition_in(text):
        return True
    rest = re.sub(_PERCENT, " ", without_dates(pieces_priced(text)[1]))
    if _MONEY.search(rest):
        return True
    measure = rf"[0-9][0-9/ -]*{any_word('prices', 'measures', 'poles')}"
    rest = re.sub(measure, " ", _IDENTIFIERS.sub(" ", rest), flags=re.IGNORECASE)
    for clause in re.split(r";|(?<=[^\W\d]{5})\.\s", rest):
        is_routine = says(clause, "routine", "tax", "other_percent") or _TOWN.search(clause)
        changes = says(clause, "surcharge", "discount", "minimum", "quantity")
        if re.search("[0-9]", clause) and (changes or not is_routine or _CENTS.search(clause)):
            return True
    return False


def is_of_other_prices(title: str) -> bool:
    """Whether the rows below a title may be costs, or the prices of spare parts."""
    title = title[:_LONGEST]
    rest = re.sub(rf"{any_word('prices', 'cost')}\s*:", " ", title, flags=re.IGNORECASE)
    is_other = says(rest, "cost", "spare") and not says(rest, "not_of_goods")
    return is_other or says(rest, "internal")


@lru_cache(maxsize=4096)
def qualifies_price(cell: str) -> bool:
    """For a cell beside a price, where descriptions stand too."""
    cell = cell[:_LONGEST]
    if says(cell, "indicative") or (says(cell, "price") and says(cell, "on_request")):
        return True
    if (pieces_stated(cell) or 1) > 1 or _MONEY.search(cell):
        return True
    if _CENTS.search(cell) and says(cell, "minimum", "surcharge", "discount"):
        return True
    return "%" in cell and says(cell, "surcharge", "discount", "price") and bears_on_prices(cell)


def are_figures(cells: Sequence[str]) -> bool:
    figures = [c for c in cells if re.fullmatch(r"[-+−€£$ ]*[0-9][-+0-9.,' %€£$]*(?:EUR)?", c)]
    return 2 * len(figures) > len(cells)


def may_change_prices(title: str, cells: Sequence[str]) -> bool:
    """For a column of figures with an unknown heading."""
    if says(title, "tax", "other_percent", "no_money"):
        return False
    has_units = "%" in title or any(re.search(r"[%€£$]|EUR", cell) for cell in cells)
    changes = any(cell.strip("0.,% -") for cell in cells)
    return changes and (has_units or says(title, "factor"))
