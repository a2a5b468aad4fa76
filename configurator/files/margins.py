"""Rows that people put around a table's data: a row of units above it, and totals below."""

import re
from collections.abc import Sequence

from configurator.files.sheets import heading

_TOTAL = re.compile(
    r"(?:grand_|sub_?|net_|order_)?(?:totals?|totale|sum|suma|summe|somme|somma)"
    r"(?:_[0-9]+)*(?:_[a-z]+){0,2}(?:_[0-9]+)*|gesamt[a-z]*|zwischensumme"
)
# Rules nearly every row out before its heading is worked out.
_TOTAL_START = re.compile(r"\W*(?:grand|net|order|tot|su[bm]|som|ges|zwi)", re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?[.,]?[0-9](?!/)")


def is_total_row(row: Sequence[str]) -> bool:
    """Whether the row's first word is `Total`, in one of the catalogues' languages."""
    label = next((cell for cell in row if any(map(str.isalpha, cell))), "")
    return bool(_TOTAL_START.match(label) and _TOTAL.fullmatch(heading(label[:60])))


def could_be_unit(cell: str) -> bool:
    """`Nm`, `(1/min)`, `-` or nothing, but no number."""
    return len(cell) < 16 and not _NUMBER.match(cell.strip())
