"""A table as rows of cells, whichever kind of file it came from."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import StrEnum
from itertools import islice

import attrs

from configurator.errors import InputError, LimitError

MAX_ROWS = 1_000_000
# Room for a title and a header above a full list.
_ROW_ALLOWANCE = 100
SAMPLE_ROWS = 60
# `#N/A` and `#REF!` in any language, a column too narrow for its number, and LibreOffice's own.
_ERROR_TEXT = re.compile(
    r"\s*(?:#(?:N/[ADBV]|NV|NOME|GETTING_DATA|[¡¿]?[A-ZÀ-ÞА-Я/0_]{3,15}[!?]|#{4,})|Err:5\d\d)\s*"
)

Rows = Sequence[Sequence[str]]
Fitness = Callable[[Rows], float]


class Mark(StrEnum):
    """What a person sees of a cell besides its text. Each ends the sentence `It …`."""

    ERROR = "is an error"
    NO_VALUE = "is a formula without a value"
    DATE = "is a date or a time"
    # The whole cell, whose text is kept.
    STRUCK = "is struck through"
    # The cell's text is what is left standing.
    PARTLY_STRUCK = "is partly struck through"
    # It repeats the text of the cell above it, with which it is merged.
    MERGED = "is merged with the cell above"
    # It is empty; the text stands in the cell to its left.
    SPANNED = "is merged with the cell to its left"


@attrs.frozen(eq=False)
class Sheet:
    """Every row of a table as text, blank rows included: row n of the file is `rows[n - 1]`."""

    name: str
    rows: list[list[str]]
    separator: str | None = None
    # A workbook's own cells (numbers, dates), where the table came from one.
    typed: Sequence[Sequence[object]] | None = None
    notes: tuple[str, ...] = ()
    # The worksheet's or attachment's name; `None` for a file's only text, or a mail's body.
    title: str | None = None
    # Text and tables in reading order, where a paragraph is a row of one cell.
    flowing: bool = False
    hidden: bool = False
    # Past the limit of rows, so only its first rows are held.
    too_long: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    # By row index, then by column.
    marks: Mapping[int, Mapping[int, Mark]] = attrs.field(factory=dict)
    comments: Mapping[int, Mapping[int, str]] = attrs.field(factory=dict)
    # What a number cell's format shows beside the number: `%`, or a currency such as `EUR`.
    # `rows` holds such a percentage as it is shown, `15%`, and `is_number` denies it.
    units: Mapping[int, Mapping[int, str]] = attrs.field(factory=dict)

    def where(self, index: int) -> str:
        return f"{self.name}, row {index + 1}"

    def is_number(self, index: int, column: int) -> bool:
        """Whether this is a workbook's number cell, whose text is ours and never ambiguous."""
        return self.typed is not None and type(self.typed[index][column]) in (int, float)

    def named_cells(self, index: int, columns: Sequence[str]) -> dict[str, object]:
        """The filled cells of a row by their column's name, a workbook's numbers as numbers."""
        row = self.rows[index]
        self.check_width(index, len(columns))
        return {
            column: float(cell) if self.is_number(index, position) else cell.strip()
            for position, (column, cell) in enumerate(zip(columns, row, strict=False))
            if cell.strip()
        }

    def check_width(self, index: int, width: int) -> None:
        if self.typed is None and any(map(str.strip, self.rows[index][width:])):
            raise InputError(self.too_wide)

    @property
    def too_wide(self) -> str:
        hint = " (a decimal comma in a comma-separated file needs quotes)"
        return "more cells than the header has columns" + (hint if self.separator == "," else "")


@attrs.frozen
class Document:
    """All that a person sees in a file."""

    sheets: Sequence[Sheet]
    notes: tuple[str, ...] = ()
    # Parts that may hold something and cannot be read, each with its name and the cause.
    unread: Sequence[tuple[str, str]] = ()


def too_many_rows(count: int, limit: int) -> bool:
    return count > limit + _ROW_ALLOWANCE


def check_rows(count: int, name: str, limit: int) -> None:
    if too_many_rows(count, limit):
        raise past_row_limit(name, limit)


def past_row_limit(name: str, limit: int) -> LimitError:
    return LimitError(f"{name}: more than the limit of {limit:,} rows")


def mark_errors(rows: Rows, marks: dict[int, dict[int, Mark]]) -> None:
    """Add the cells that hold a spreadsheet's error as text."""
    for index, joined in enumerate(map("".join, rows)):
        if "#" in joined or "Err:" in joined:
            for column, cell in enumerate(rows[index]):
                if _ERROR_TEXT.fullmatch(cell):
                    marks.setdefault(index, {})[column] = Mark.ERROR


def standing_text(runs: Sequence[tuple[str, bool]]) -> tuple[str, Mark | None]:
    """A cell's text and mark from its parts, each with whether it is struck through."""
    whole = "".join(text for text, _ in runs)
    if not any(struck and text.strip() for text, struck in runs):
        return whole, None
    standing = "".join(text for text, struck in runs if not struck).strip()
    return (standing, Mark.PARTLY_STRUCK) if standing else (whole, Mark.STRUCK)


def heading(cell: str) -> str:
    """A column heading in the form in which it is compared: `Part No.` is `part_no`."""
    if not cell.isascii():
        import unicodedata

        cell = "".join(
            c for c in unicodedata.normalize("NFKD", cell) if not unicodedata.combining(c)
        )
    return "_".join(re.findall(r"[^\W_]+", cell.casefold()))


def column_letters(column: int) -> str:
    """A column's name in a spreadsheet, counted from 0."""
    whole, rest = divmod(column, 26)
    return (column_letters(whole - 1) if whole else "") + chr(ord("A") + rest)


def cell_at(row: Sequence[str], column: int) -> str:
    """A cell without the spaces around it; empty if the row is too short."""
    return row[column].strip() if column < len(row) else ""


def first_filled(rows: Rows) -> Iterator[tuple[int, Sequence[str]]]:
    """The first rows that hold anything, with their indexes: where a header can stand."""
    filled = ((i, row) for i, row in enumerate(rows) if any(map(str.strip, row)))
    return islice(filled, SAMPLE_ROWS)
