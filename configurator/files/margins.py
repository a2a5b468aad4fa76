"""What people put around a table's data: units above it, remarks beside it, totals below."""

import re
from collections.abc import Sequence

from configurator.files.sheets import cell_at, heading

_TOTAL = re.compile(
    r"(?:grand_|sub_?|net_|order_)?(?:totals?|totale|sum|suma|summe|somme|somma)"
    r"(?:_[0-9]+)*(?:_[a-z]+){0,2}(?:_[0-9]+)*|gesamt[a-z]*|zwischensumme"
)
# Rules nearly every row out before its heading is worked out.
_TOTAL_START = re.compile(r"\W*(?:grand|net|order|tot|su[bm]|som|ges|zwi)", re.IGNORECASE)
_REMARK_COLUMN = re.compile(
    "|notes?|comments?|remarks?|description|location|pos|position|id|no|source|status"
    "|maker|manufacturer|brand|supplier|price|stock|voltage|current|weight"
)
_NUMBER = re.compile(r"[-+−]?[.,]?[0-9](?!/)")


def is_total_row(row: Sequence[str]) -> bool:
    """Whether the row's first word is `Total`, in one of the catalogues' languages."""
    label = next((cell for cell in row if any(map(str.isalpha, cell))), "")
    return bool(_TOTAL_START.match(label) and _TOTAL.fullmatch(heading(label[:60])))


def could_be_unit(cell: str) -> bool:
    """`Nm`, `(1/min)`, `-` or nothing, but no number."""
    return len(cell) < 16 and not _NUMBER.match(cell.strip())


def is_remark_column(name: str) -> bool:
    return bool(_REMARK_COLUMN.fullmatch(name))


def name_and_unit(cell: str) -> tuple[str, str]:
    """`motor_speed` and `rpm` of the heading `Motor speed (rpm)`."""
    match = re.fullmatch(r"(.*?)[(\[（]([^()\[\]]*)[)\]）]\s*", cell[:200])
    return (heading(match[1]), match[2].strip()) if match else (heading(cell), "")


def with_units_row(columns: Sequence[tuple[str, str]], row: Sequence[str]) -> list[tuple[str, str]]:
    """Each column's name and unit, where the row under the header gives the units."""
    units = (cell_at(row, at).strip("()[]-– ") for at in range(len(columns)))
    return [(name, own or unit) for (name, own), unit in zip(columns, units, strict=True)]


def with_unit(value: object, unit: str) -> object:
    """A cell as the text of a quantity, if it is a bare number under a heading with a unit."""
    if unit and isinstance(value, float):
        return f"{value:.15e} {unit}"  # an exponent cannot be mistaken for a thousands mark
    return f"{value} {unit}" if unit and re.fullmatch(r"[-+0-9.,' ]+", str(value)) else value
