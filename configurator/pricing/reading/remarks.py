"""Whether prose in a price list, or a column that nothing reads, could change a price."""

import re
from collections.abc import Sequence
from functools import lru_cache

from configurator.errors import quote
from configurator.model.words import any_word
from configurator.pricing.reading.terms import pieces_priced, says

_LONGEST = 600
_PERCENT = r"[0-9]+(?:[.,][0-9]+)?\s*%"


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
def qualifies_price(cell: str) -> bool:
    """For a cell beside a price, where descriptions stand too."""
    cell = cell[:_LONGEST]
    if says(cell, "indicative") or (says(cell, "price") and says(cell, "on_request")):
        return True
    if (pieces_stated(cell) or 1) > 1:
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
