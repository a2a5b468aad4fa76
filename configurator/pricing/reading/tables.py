"""The tables of prices in a sheet: side by side, and one below the other."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import zip_longest

import attrs

from configurator.files.headers_and_totals import could_be_unit
from configurator.files.sheets import (
    SAMPLE_ROWS,
    Rows,
    Sheet,
    cell_at,
    column_letters,
    first_filled,
    heading,
)
from configurator.model.words import word_pattern
from configurator.pricing.reading.headings import MONEY, Column, column_headed


@attrs.frozen(eq=False, slots=False)
class Table:
    sheet: Sheet
    top: int
    columns: Sequence[Column]
    body: range
    # The lines of text above the header.
    titles: Sequence[str]
    # How many cells the header has, with those of the tables beside this one.
    width: int
    # What a matrix of sizes by series leaves out of its codes.
    series: str = ""

    @cached_property
    def footers(self) -> list[str]:
        """The lines of text that end the sheet."""
        rows = self.sheet.rows
        return titles_above(rows, len(rows), self.body.start) if self.body.stop == len(rows) else []

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def cells(self, column: Column) -> Iterator[str]:
        return (cell_at(self.sheet.rows[index], column.at) for index in self.body)

    def sample(self, column: Column) -> list[str]:
        filled = zip(filter(None, self.cells(column)), range(SAMPLE_ROWS), strict=False)
        return [cell for cell, _ in filled]


def fitness(rows: Rows) -> float:
    return max((len(_roles(row)) for _, row in first_filled(rows) if _is_header(row)), default=0)


def tables_in(sheet: Sheet, wanted: str | None) -> Iterator[Table]:
    """`wanted` names the price column, whose heading may be any."""
    rows = sheet.rows
    code_heading = word_pattern("prices", "code").match
    tops: list[int] = []
    for index, row in enumerate(rows):
        # A header printed again on each page starts nothing new.
        is_new = any(map(code_heading, map(str.strip, row))) and not (
            tops and row == rows[tops[-1]]
        )
        if is_new and _is_header(row, None if tops else wanted):
            tops.append(index)
    for top, end in zip_longest(tops, tops[1:], fillvalue=len(rows)):
        titles, start = _headings(rows, top, end)
        columns = _columns(titles, wanted)
        for block in _blocks(columns):
            yield Table(sheet, top, block, range(start, end), titles_above(rows, top), len(titles))


def is_named(column: Column, wanted: str) -> bool:
    if wanted.strip().upper() in (column_letters(column.at), str(column.at + 1)):
        return True
    return bool(heading(wanted)) and heading(wanted) == heading(column.title)


def _columns(titles: Sequence[str], wanted: str | None = None) -> list[Column]:
    columns = [column_headed(at, title.strip()) for at, title in enumerate(titles)]
    numbers = [column.span.least for column in columns if column.role == "number"]
    are_breaks = len(numbers) > 1 and numbers[0] == 1 and numbers == sorted(numbers)
    for at, column in enumerate(columns):
        if column.role == "number":
            columns[at] = column._replace(role="break" if are_breaks else "")
        if wanted and is_named(column, wanted) and columns[at].role in ("", "list"):
            columns[at] = column._replace(role="price")
    return columns


def _roles(row: Sequence[str], wanted: str | None = None) -> set[str]:
    return {column.role for column in _columns(row, wanted)} - {""}


def _is_header(row: Sequence[str], wanted: str | None = None) -> bool:
    columns = _columns(row, wanted)
    roles = {column.role for column in columns}
    # `Motor; 80 €` and `Option; price on request` are rows.
    is_row = any(
        re.fullmatch(r"\D{0,4}[0-9.,' ]+(?:€|£|\$|EUR|USD|GBP|CHF)?", column.title)
        and re.search(r"[€£$]|EUR|USD|GBP|CHF", column.title)
        and not column.per
        for column in columns
    ) or any(word_pattern("prices", "on_request").search(c.title) for c in columns if c.role)
    return "code" in roles and not roles.isdisjoint(MONEY) and not is_row


def _headings(rows: Rows, top: int, end: int) -> tuple[list[str], int]:
    """The headings, with the units or quantities of a second row, and where the body starts."""
    upper, lower = list(rows[top]), rows[top + 1] if top + 1 < end else []
    codes = [column.at for column in _columns(upper) if column.role == "code"]
    if not any(map(str.strip, lower)) or any(cell_at(lower, at) for at in codes):
        return upper, top + 1
    below = _columns(lower)
    if not all(column.role or could_be_unit(column.title) for column in below):
        return upper, top + 1
    titles, spanning = [], ""
    for title, column in zip_longest(upper, below):
        title, own = (title or "").strip(), column.title if column else ""
        spanning = title or spanning
        if column and column.role == "break" and own.isdecimal():
            own = f"{own}+"
        titles.append(f"{spanning} {own}".strip() if own else title)
    return titles, top + 2


def _blocks(columns: Sequence[Column]) -> list[list[Column]]:
    """A further table starts after a gap, or where the first heading comes again."""
    blocks: list[list[Column]] = [[]]
    for column in columns:
        block = blocks[-1]
        titles = [heading(earlier.title) for earlier in block if earlier.title]
        starts = bool(column.title and titles) and (
            not block[-1].title
            or heading(column.title) == titles[0]
            or (column.role == "code" and heading(column.title) in titles)
        )
        if starts and _is_table(block) and _is_table(columns[column.at :]):
            blocks.append([])
        blocks[-1].append(column)
    return blocks


def _is_table(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "code" in roles and not roles.isdisjoint(MONEY)


def titles_above(rows: Rows, top: int, body: int | None = None) -> list[str]:
    """The nearest first, up to the rows of an earlier table, which may start at `body`."""
    titles = []
    for row in reversed(rows[max(body or 0, top - SAMPLE_ROWS) : top]):
        filled = [cell.strip() for cell in row if cell.strip()]
        has_number = any(re.fullmatch(r"[0-9]+(?:[.,][0-9]+)?", cell) for cell in filled)
        if len(filled) > 1 and (has_number or body is not None):
            break
        if filled:
            titles.append(" ".join(filled)[:300])
    return titles
