"""What people put around a table's data: units above it, remarks beside it, totals below."""

import re
from collections.abc import Callable, Sequence

from configurator.files.sheets import Rows, cell_at, first_filled, heading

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
# An error or a formula, where a figure should stand.
_NO_FIGURE = re.compile(r"[#=]\S")
_NUMBER = re.compile(r"[-+−]?[.,]?[0-9](?!/)")


def is_total_row(row: Sequence[str]) -> bool:
    """Whether the row's first word is `Total`, in one of the catalogues' languages."""
    label = next((cell for cell in row if any(map(str.isalpha, cell))), "")
    return bool(_TOTAL_START.match(label) and _TOTAL.fullmatch(heading(label[:60])))


def could_be_unit(cell: str) -> bool:
    """`Nm`, `(1/min)`, `-` or nothing, but no number."""
    return len(cell) < 16 and not _NUMBER.match(cell.strip()) and not _NO_FIGURE.match(cell)


def without_zero_decimals(cell: str) -> str:
    """`2` of `2.0`, as a program writes a whole number in a column with gaps."""
    return re.sub(r"^([0-9]+)[.,]00?$", r"\1", cell)


def is_remark_column(name: str) -> bool:
    return bool(_REMARK_COLUMN.fullmatch(name))


def name_and_unit(cell: str) -> tuple[str, str]:
    """`motor_speed` and `rpm` of the heading `Motor speed (rpm)`."""
    match = re.fullmatch(r"(.*?)[(\[（]([^()\[\]]*)[)\]）]\s*", cell[:200])
    return (heading(match[1]), match[2].strip()) if match else (heading(cell), "")


def best_header(rows: Rows, score: Callable[[Sequence[str]], int]) -> tuple[int, int]:
    """The highest score among the first rows, and the index of the first row that has it."""
    best, index = max(((score(row), -index) for index, row in first_filled(rows)), default=(0, 0))
    return best, -index


def under_header(
    rows: Rows, top: int, columns: list[tuple[str, str]], name_column: str
) -> tuple[list[tuple[str, str]], list[int]]:
    """Each column's name and unit, and the indexes of the rows of data.

    The first row gives the units if it has neither a name nor a number.
    """
    body = [index for index in range(top + 1, len(rows)) if any(map(str.strip, rows[index]))]
    first, names = rows[body[0]] if body else (), [name for name, _ in columns]
    title = cell_at(first, names.index(name_column)) if name_column in names else ""
    if heading(title) or not all(map(could_be_unit, first)):
        return columns, body
    units = (cell_at(first, at).strip("()[]-– ") for at in range(len(columns)))
    return [(name, own or unit) for (name, own), unit in zip(columns, units, strict=True)], body[1:]


def with_unit(value: object, unit: str) -> object:
    """A cell as the text of a quantity, if it is a bare number under a heading with a unit."""
    if unit and isinstance(value, float):
        return f"{value:.15e} {unit}"  # an exponent cannot be mistaken for a thousands mark
    return f"{value} {unit}" if unit and re.fullmatch(r"[-+0-9.,' ]+", str(value)) else value
