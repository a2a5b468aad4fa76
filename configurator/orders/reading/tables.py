"""Where a sheet's tables start, and what is made of their columns."""

from collections.abc import Sequence
from itertools import islice

from configurator.files.questions import Question
from configurator.files.sheets import SAMPLE_ROWS, Mark, Sheet, cell_at, column_letters, heading
from configurator.model.catalog import Catalog
from configurator.orders.entries import SetAside
from configurator.orders.reading.account import Account
from configurator.orders.reading.columns import (
    Columns,
    counts_what_is_wanted,
    find_columns,
)
from configurator.orders.reading.plain_text import rejoined
from configurator.orders.reading.wording import words
from configurator.orders.reading.wording.gearboxes import Thing, thing_in
from configurator.orders.reading.wording.headings import WIDEST_TABLE, Holds, holds, known_headings

_COUNTS = {Holds.QUANTITY, Holds.DOUBTFUL}


def filled(row: Sequence[str]) -> list[str]:
    return [cell for cell in map(str.strip, row) if cell]


class TableFinder:
    def __init__(
        self, catalog: Catalog, sheet: Sheet, column: str | None, quantity_column: str | None
    ) -> None:
        self._catalog, self._sheet = catalog, sheet
        self._named = column, quantity_column
        self._idle: set[str] = set()
        self._asked_for = {heading(name) for name in self._named if name and len(name) > 2}

    def has_gearbox(self, row: Sequence[str]) -> bool:
        return any(thing_in(self._catalog, cell) is Thing.OURS for cell in filled(row))

    def is_header(self, index: int, current: Columns | None, *, lines_above: bool) -> bool:
        row = self._sheet.rows[index]
        held, cells = known_headings(row), filled(row)
        if not cells or (not held and (current or lines_above)) or self.has_gearbox(row):
            return False
        if Holds.CODE in held and (_COUNTS & set(held) or (Holds.FIELD in held and len(held) > 2)):
            return True
        if Holds.QUANTITY in held and len(held) > 1:
            return True
        names = set(map(heading, cells))
        if current and lines_above:
            return heading(cell_at(current.titles, current.code)) in names - {""}
        if len(cells) == 1:
            return (
                words.is_only(cells[0], "code_word")
                or names <= self._asked_for
                or (len(held) == 1 and self._heads_a_plain_list(index))
            )
        if Holds.CODE in held or Holds.QUANTITY in held or names & self._asked_for:
            return not current or not current.quantities
        return not current and self._is_wordy_header(index)

    def _next_rows(self, index: int, count: int = SAMPLE_ROWS) -> list[list[str]]:
        rows = self._sheet.rows
        following = (rows[i] for i in range(index + 1, len(rows)) if any(map(str.strip, rows[i])))
        return list(islice(following, count))

    def _heads_a_plain_list(self, index: int) -> bool:
        (title,) = filled(self._sheet.rows[index])
        is_first = not any(map(filled, self._sheet.rows[max(0, index - SAMPLE_ROWS) : index]))
        return is_first and known_headings([title]) == [Holds.CODE] and len(title.split()) < 3

    def _is_wordy_header(self, index: int) -> bool:
        """Headings in another language: a full row of words, with codes under it."""
        row, below = self._sheet.rows[index], self._next_rows(index, 3)
        if any(map(str.isdigit, "".join(row))):
            return False
        lines = [line for line in below if self.has_gearbox(line)]
        return bool(lines) and len(filled(row)) >= len(filled(lines[0])) > 1

    def under_header(self, index: int) -> tuple[Columns, bool]:
        """The columns, and whether the next row is a second row of headings."""
        rows, marks = self._sheet.rows, self._sheet.marks
        titles = [cell.strip() for cell in rows[index][:WIDEST_TABLE]]
        second = rows[index + 1] if index + 1 < len(rows) else []
        spanned = [at for at, mark in marks.get(index, {}).items() if mark is Mark.SPANNED]
        gaps = [
            at for at in range(1, len(second)) if not cell_at(titles, at) and second[at].strip()
        ]
        is_words = not any(map(str.isdigit, "".join(second))) and not self.has_gearbox(second)
        has_second = is_words and bool(gaps) and (bool(spanned) or len(filled(second)) > 1)
        if has_second:
            above = ""
            titles += [""] * (len(second) - len(titles))
            for at, title in enumerate(titles):
                above = title or above
                under = cell_at(second, at)
                titles[at] = f"{above} {under}" if under and under != title else title
        return self._columns(titles, index + has_second), has_second

    def without_header(self, index: int) -> Columns:
        return self._columns([], index - 1)

    def _columns(self, titles: Sequence[str], above: int) -> Columns:
        body: list[list[str]] = []
        for row in self._next_rows(above):
            if body and {Holds.CODE, Holds.QUANTITY} <= set(known_headings(row)):
                break
            is_cut = self._sheet.separator == "," and len(titles) < len(row) <= WIDEST_TABLE
            body.append(rejoined(self._catalog, row) if is_cut else row)
        return find_columns(self._catalog, titles, body, *self._named)

    def account_for(self, columns: Columns, account: Account) -> None:
        """Say what is made of the columns of a table that has lines."""
        title = self._sheet.title
        account.notes += [note for note in columns.notes if note not in account.notes]
        used = zip(self._named, (columns.code_is_named, columns.quantity_is_named), strict=True)
        account.named |= {name for name, is_used in used if name and is_used}
        for at, first in columns.idle:
            text = f"Column {columns.name(at)}: {first[:100]}"
            if text.partition(":")[0] not in self._idle:
                self._idle.add(text.partition(":")[0])
                account.set_aside.append(
                    SetAside(title, None, text, "a column that orders nothing")
                )
        if doubt := _doubt_about_quantities(columns):
            answers = tuple(
                f"--quantity-column {column_letters(at)}"
                for at in (*columns.quantities, *columns.rivals)
            )
            question = Question(doubt, (), answers, title)
            account.questions += [question] * (question not in account.questions)


def _doubt_about_quantities(columns: Columns) -> str | None:
    if columns.quantity_is_named or not columns.quantities:
        return None
    names = " and ".join(map(columns.name, [*columns.quantities, *columns.rivals]))
    if len(columns.quantities) > 1 or columns.rivals:
        return f"Columns {names} could each be the quantity. Which is it?"
    title = cell_at(columns.titles, columns.quantities[0])
    is_qualified = holds(title) is Holds.QUANTITY and not counts_what_is_wanted(title)
    counts_else = words.has(title, "multiplies", "stock_word", "declines", "per")
    return (
        f"Column {names} may not be what is ordered. Is it?"
        if is_qualified and counts_else
        else None
    )
