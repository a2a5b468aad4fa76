"""One worksheet while it is read, whatever the workbook's format."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from configurator.errors import LimitError
from configurator.files.amounts import currency_code
from configurator.files.sheets import (
    SAMPLE_ROWS,
    Mark,
    Sheet,
    mark_errors,
    standing_text,
    too_many_rows,
)

# What is held of a sheet that is past the limit of rows.
FIRST_ROWS = 10 * SAMPLE_ROWS
_MOST_CELLS = 10_000_000
_BYTES_PER_CELL = 4
_MOMENTS = {datetime.date, datetime.datetime, datetime.time, datetime.timedelta}
_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')
_CURRENCY = re.compile(
    r"\[\$([^\]-]+)|([€£$¥]|\b(?:EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|DKK|NOK|PLN|CZK|HUF))"
)


class Allowance:
    """What a workbook may still take. One far cell or one long, shared text can cost gigabytes."""

    def __init__(self, name: str, max_rows: int, max_bytes: int) -> None:
        self.name, self.max_rows, self.max_bytes = name, max_rows, max_bytes
        self._most_cells = min(_MOST_CELLS, max_bytes // _BYTES_PER_CELL)
        self._cells = self._characters = 0

    def is_too_long(self, rows: int) -> bool:
        return too_many_rows(rows, self.max_rows)

    def check_cells(self, count: int) -> None:
        if self._cells + count > self._most_cells:
            limit = f"{self._most_cells:,} cells"
            raise LimitError(f"{self.name}: its sheets span more than the limit of {limit}")

    def take_cells(self, count: int) -> None:
        self.check_cells(count)
        self._cells += count

    def take_text(self, characters: int) -> None:
        self._characters += characters
        if self._characters > self.max_bytes:
            limit = f"{self.max_bytes / 1e6:g} MB"
            raise LimitError(f"{self.name}: its cells hold more than the limit of {limit} of text")


class Look(NamedTuple):
    """What a cell's style adds to its value."""

    struck: bool = False
    unit: str = ""


PLAIN = Look()


@lru_cache(maxsize=256)
def unit_of(number_format: str) -> str:
    """`%` of `0.0%` and `EUR` of `#,##0.00 [$€-407]`."""
    positive = number_format[:255].partition(";")[0]
    if "%" in _LITERAL.sub("", positive):
        return "%"
    # `[$-407]` names only a language, and `_€` is a gap as wide as the sign.
    shown = re.sub(r'\[\$-[^\]]*\]|[_*].|["\\]', "", positive)
    sign = _CURRENCY.search(re.sub(r"[0#?]", " ", shown))
    return (currency_code(sign[1] or sign[2]) or "") if sign else ""


class Grid:
    def __init__(self, title: str, allowance: Allowance, *, hidden: bool = False) -> None:
        self.title, self.allowance, self.hidden = title, allowance, hidden
        self.too_long = False
        self.cells: list[list[object]] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        # First row, first column, last row and last column.
        self.merged: list[tuple[int, int, int, int]] = []
        self._marks: defaultdict[int, dict[int, Mark]] = defaultdict(dict)
        self._comments: defaultdict[int, dict[int, str]] = defaultdict(dict)
        self._units: defaultdict[int, dict[int, str]] = defaultdict(dict)

    def put(self, row: int, column: int, value: object, mark: Mark | None = None) -> None:
        if row >= len(self.cells) or column >= len(self.cells[row]):
            self.allowance.check_cells((row + 1) * (column + 1))
            self.cells += [[] for _ in range(row + 1 - len(self.cells))]
            self.cells[row] += [""] * (column + 1 - len(self.cells[row]))
        self.cells[row][column] = value
        if mark:
            self._marks[row][column] = mark

    def value(self, row: int, column: int) -> object:
        inside = row < len(self.cells) and column < len(self.cells[row])
        return self.cells[row][column] if inside else ""

    def style(self, row: int, column: int, look: Look) -> None:
        value = self.value(row, column)
        if look.struck and str(value).strip():
            self._marks[row].setdefault(column, Mark.STRUCK)
        if look.unit and isinstance(value, int | float):
            self._units[row][column] = look.unit
            if look.unit == "%":
                self.cells[row][column] = f"{value * 100:.13g}%"

    def put_runs(self, row: int, column: int, runs: Iterable[tuple[str, bool]]) -> None:
        """A text from its parts, each with whether it is struck through."""
        text, mark = standing_text(list(runs))
        self.put(row, column, text, mark)

    def comment(self, row: int, column: int, text: str) -> None:
        if not text.strip() or self.allowance.is_too_long(row):
            return
        if self.too_long and row >= FIRST_ROWS:
            return
        self.put(row, column, self.value(row, column))
        earlier = self._comments[row].get(column, "")
        self._comments[row][column] = f"{earlier}\n{text.strip()}".strip()

    def sheet(self) -> Sheet:
        if self.too_long:
            del self.cells[FIRST_ROWS:]
        height, width = len(self.cells), max(map(len, self.cells), default=0)
        self.allowance.take_cells(height * width)
        for cells in self.cells:
            if len(cells) < width:
                cells += [""] * (width - len(cells))
        for top, left, bottom, right in self.merged:
            self._merge(top, left, min(bottom, height - 1), min(right, width - 1))
        rows = [
            [
                cell if type(cell) is str else self._text(cell, index, at)
                for at, cell in enumerate(r)
            ]
            for index, r in enumerate(self.cells)
        ]
        mark_errors(rows, self._marks)  # pasted as values, an error is plain text
        return Sheet(
            self.allowance.name,
            rows,
            typed=self.cells,
            title=self.title,
            hidden=self.hidden,
            too_long=self.too_long,
            hidden_rows=frozenset(row for row in self.hidden_rows if row < height),
            hidden_columns=frozenset(at for at in self.hidden_columns if at < width),
            marks={row: found for row, found in self._marks.items() if found and row < height},
            comments={row: found for row, found in self._comments.items() if row < height},
            units={row: found for row, found in self._units.items() if row < height},
        )

    def _text(self, cell: object, row: int, column: int) -> str:
        if type(cell) is float:
            return f"{cell:.15g}"
        if type(cell) in _MOMENTS:
            self._marks[row].setdefault(column, Mark.DATE)
        return cell.isoformat() if isinstance(cell, datetime.date | datetime.time) else str(cell)

    def _merge(self, top: int, left: int, bottom: int, right: int) -> None:
        value, own = self.value(top, left), self._marks.get(top, {}).get(left)
        if value == "" and not own:
            return
        self.allowance.take_text((bottom - top + 1) * (len(str(value)) + 10 * (right - left + 1)))
        unit = self._units.get(top, {}).get(left)
        # What makes the first cell unusable holds for the rest of it too.
        below = own if own in (Mark.STRUCK, Mark.ERROR, Mark.NO_VALUE) else Mark.MERGED
        for row in range(top, bottom + 1):
            if row > top:
                self.put(row, left, value, below)
                if unit:
                    self._units[row][left] = unit
            for column in range(left + 1, right + 1):
                self.put(row, column, "", Mark.SPANNED)
