"""A line of the order from its row: its code, its quantity, and the doubts about them."""

import re
from collections.abc import Sequence

import attrs

from configurator.errors import quote
from configurator.files.sheets import Mark, cell_at
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.counts import Counted, split_counts
from configurator.orders.entries import OrderEntry
from configurator.orders.reading.account import ABOUT_A_COUNT, QUANTITY, SKIP, TAKE, Account, Doubt
from configurator.orders.reading.columns import Columns
from configurator.orders.reading.table_lines import (
    Assemblies,
    flags_for,
    marked_cells,
    remark_signal,
    with_its_cells,
)
from configurator.orders.reading.wording import signals
from configurator.orders.reading.wording.gearboxes import Thing, thing_in
from configurator.orders.reading.wording.headings import Holds
from configurator.orders.reading.wording.quantities import quantity_digits, quantity_or_flag
from configurator.orders.reading.wording.sentences import Item, is_one_code, items_in
from configurator.orders.reading.wording.words import is_only

_TOO_WIDE = "the row has more cells than the others, so its quantity is not certain"
_NO_COLUMN = "the quantity column is not known"


class LineMaker:
    def __init__(self, catalog: Catalog, account: Account) -> None:
        self._catalog, self._account, self._sheet = catalog, account, account.sheet
        self._assemblies = Assemblies()
        # The rows whose count is a bare number before the code, with that number.
        self._bare: dict[int, str] = {}
        self._revisions: dict[tuple[str, ...], tuple[int, str]] = {}
        self._last_has_count = True

    def start_table(self) -> None:
        self._assemblies = Assemblies()

    def plain_line(
        self,
        columns: Columns | None,
        index: int,
        row: Sequence[str],
    ) -> OrderEntry | None:
        """The quick way, for a row that holds one code, whole numbers and no more."""
        title = self._sheet.title
        if columns is None or not columns.quantities:
            if len(row) == 1 and is_one_code(self._catalog, row[0]):
                self._last_has_count = False
                return OrderEntry(index + 1, row[0], sheet=title)
            return None
        if (
            len(row) != len(columns.held)
            or len(columns.quantities) > 1
            or self._sheet.hidden_columns
        ):
            return None
        if columns.ticked:
            return None
        code, counted = row[columns.code], columns.quantities[0]
        count = cell_at(row, counted)
        if not (
            count.isdecimal() and len(count) < 7 and int(count) and is_one_code(self._catalog, code)
        ):
            return None
        for at, cell in enumerate(row):
            numbers = columns.held[at] is Holds.POSITION and cell.isdecimal()
            if cell and at != columns.code and at != counted and not numbers:
                return None
        self._assemblies.close(int(count))
        self._last_has_count = True
        return OrderEntry(index + 1, code, int(count), None, title, self._position(columns, row))

    def _position(self, columns: Columns | None, row: Sequence[str]) -> str | None:
        """The customer's number for the next line, unless it is simply the next number."""
        at = columns.first(Holds.POSITION) if columns else None
        cell = "" if at is None else cell_at(row, at)
        is_own = cell[:1].isdigit() and cell != str(len(self._account.entries) + 1)
        return f"Pos. {cell[:20]}" if is_own else None

    def is_unseen(self, index: int) -> str | None:
        """Why a person would pass over the row."""
        if index in self._sheet.hidden_rows:
            return "is hidden"
        marks = self._sheet.marks.get(index, {})
        struck = [at for at, mark in marks.items() if mark is Mark.STRUCK]
        cells = [cell_at(self._sheet.rows[index], at) for at in struck]
        whole = len(struck) >= sum(map(bool, self._sheet.rows[index])) > 0
        if whole or any(thing_in(self._catalog, cell) is Thing.OURS for cell in cells):
            return Mark.STRUCK.value
        return None

    def add(self, columns: Columns | None, index: int, at: int, head: int | None) -> None:
        """`head` is the row above that holds the quantity, if this one does not."""
        account, row = self._account, self._sheet.rows[index]
        text = row[at].strip() if at < len(row) else ""
        alone = sum(bool(cell.strip()) for cell in row) == 1
        entries, doubts = [], []
        items = items_in(self._catalog, text)
        for item in items:
            own_count = alone and head is None and bool(item.counted.counts)
            table = None if own_count else columns
            entry, found = self._entry(table, index if head is None else head, item)
            doubts += found
            if head is not None and columns:
                doubts += with_its_cells(self._catalog, columns, self._sheet.rows[head], -1, entry)[
                    1
                ]
                doubts += marked_cells(self._sheet, columns, head, -1)
            if columns and not alone:
                entry, found = with_its_cells(self._catalog, columns, row, at, entry)
                doubts += found
            entries.append(entry)
        number = entries[0].row
        doubts += marked_cells(self._sheet, columns, index, at)
        doubts += self._comments(index, entries[0].text)
        if len(items) > 1 and not all(item.counted.counts for item in items):
            doubts.append(Doubt(number, "it names several gearboxes. Are all of them wanted?"))
        if columns and (times := self._assemblies.above(columns, row, entries[0].quantity)) > 1:
            text = f"it is a part of an assembly that is needed {times:,} times. How many in all?"
            doubts.append(Doubt(number, text, ABOUT_A_COUNT))
        if columns and (earlier := self._revised_row(columns, index)):
            doubts.append(Doubt(number, f"it is another revision of row {earlier}. Do both hold?"))
        if unseen := self.is_unseen(index) or self.is_unseen(number - 1):
            account.held[number] = entries
            account.ask(number, f"the line {unseen}. Is it wanted?", (TAKE, SKIP))
        else:
            account.entries += entries
            account.doubts += [doubt._replace(row=number) for doubt in doubts]

    def _entry(
        self, columns: Columns | None, index: int, item: Item
    ) -> tuple[OrderEntry, list[Doubt]]:
        counted, number = item.counted, index + 1
        doubts = [
            Doubt(number, f"{quote(words)} {why}.", flags_for(why))
            for words in item.prose
            if (why := signals.signal(self._catalog, words) or _may_not_order(words))
        ]
        quantity, flag = self._quantity(columns, index, counted)
        stated = {quantity_or_flag(count)[0] for count in counted.counts}
        if quantity and stated - {quantity}:
            text = "its text and its quantity column give different counts. How many are wanted?"
            doubts.append(Doubt(number, text, ABOUT_A_COUNT))
        if flag not in (None, _NO_COLUMN) and not self._is_marked(columns, index):
            text = f"{flag.replace('quantity: it', 'the quantity')}. How many are wanted?"
            doubts.append(Doubt(number, text.removeprefix("quantity: "), (QUANTITY, SKIP)))
        if counted.bare and not (columns and columns.quantities):
            self._bare[number] = counted.counts[0]
        self._last_has_count = bool(counted.counts or (columns and columns.quantities and quantity))
        self._account.has_counts |= self._last_has_count
        title = self._sheet.title
        reference = counted.reference or self._position(columns, self._sheet.rows[index])
        return OrderEntry(number, counted.text, quantity, flag, title, reference), doubts

    def _revised_row(self, columns: Columns, index: int) -> int | None:
        """The row that has this position too, in another revision."""
        row, position = self._sheet.rows[index], columns.first(Holds.POSITION)
        titles = enumerate(columns.titles)
        at = next((at for at, title in titles if is_only(title, "revision_heading")), None)
        if position is None or at is None or not cell_at(row, position):
            return None
        key = tuple(cell_at(row, before) for before in range(position + 1))
        first, revision = self._revisions.setdefault(key, (index + 1, cell_at(row, at)))
        return first if revision != cell_at(row, at) else None

    def _is_marked(self, columns: Columns | None, index: int) -> bool:
        marks = self._sheet.marks.get(index, {})
        counts = columns.quantities if columns else ()
        return any(marks.get(at, Mark.SPANNED) is not Mark.SPANNED for at in counts)

    def _quantity(
        self, columns: Columns | None, index: int, counted: Counted
    ) -> tuple[int | None, str | None]:
        sheet, in_text = self._sheet, " or ".join(counted.counts)
        if not columns or not columns.quantities:
            return quantity_or_flag(in_text or "1")
        row, at = sheet.rows[index], columns.quantities[0]
        if (
            sheet.separator == ","
            and columns.titles
            and any(map(str.strip, row[len(columns.titles) :]))
        ):
            return None, _TOO_WIDE
        if len(columns.quantities) > 1:
            return None, _NO_COLUMN
        cell = cell_at(row, at)
        if sheet.marks.get(index, {}).get(at) is Mark.DATE:
            return None, f"quantity: it {Mark.DATE}"
        is_typed = bool(cell) and sheet.is_number(index, at)
        return quantity_or_flag(cell or in_text, "." if is_typed else columns.decimal_mark)

    def _comments(self, index: int, code: str) -> list[Doubt]:
        doubts = []
        for comment in self._sheet.comments.get(index, {}).values():
            why = remark_signal(self._catalog, comment, code)
            if why or (
                re.search("[0-9]", comment) and not signals.is_harmless(self._catalog, comment)
            ):
                text = f"its comment {quote(comment)} {why or 'may change it'}."
                doubts.append(Doubt(index + 1, text, (*flags_for(why or ""), QUANTITY)[:4]))
            else:
                self._account.put_aside(index + 1, comment, "a comment")
        return [doubt._replace(flags=tuple(dict.fromkeys(doubt.flags))) for doubt in doubts]

    def other_article(self, columns: Columns | None, index: int, text: str) -> OrderEntry:
        """What the row would be as a line. It may be an assembly, with lines under it."""
        row = self._sheet.rows[index]
        counted = (
            split_counts(self._catalog, " ".join(row).strip()) if not columns else Counted(text)
        )
        quantity, flag = self._quantity(columns, index, counted)
        if columns:
            self._assemblies.above(columns, row, quantity)
        return OrderEntry(index + 1, text, quantity, flag, self._sheet.title)

    def take_count(self, text: str) -> bool:
        """Give the line above its count, if it has none and the text is one: `Qty: 3`."""
        if self._last_has_count or text.isdecimal() or not quantity_digits(text):
            return False
        account, (quantity, flag) = self._account, quantity_or_flag(text)
        last = account.entries[-1]
        account.entries[-1] = attrs.evolve(last, quantity=quantity, flag=flag)
        settled = (last.row, (QUANTITY, SKIP))
        start = len(account.doubts)
        while start and account.doubts[start - 1].row >= last.row:
            start -= 1
        account.doubts[start:] = [d for d in account.doubts[start:] if (d.row, d.flags) != settled]
        self._last_has_count = account.has_counts = True
        return True

    def withdraw(self, number: int) -> None:
        """Forget what was made of a row that has turned out to be the head of a line."""
        account = self._account
        for made in (account.entries, account.doubts):
            while made and made[-1].row == number:
                made.pop()
        account.set_aside[-5:] = [aside for aside in account.set_aside[-5:] if aside.row != number]
        account.held.pop(number, None)

    def finish(self) -> None:
        """Bare numbers that run 1, 2, 3 or 10, 20, 30 may number the lines."""
        numbers = [int(count) for count in self._bare.values()]
        runs = any(numbers == [step * n for n in range(1, len(numbers) + 1)] for step in (1, 10))
        if runs and len(numbers) > 1:
            for row in self._bare:
                text = "the number before the code may be its position. Is it the quantity?"
                self._account.ask(row, text, (TAKE, QUANTITY, SKIP))


def _may_not_order(prose: str) -> str | None:
    """A sentence may tell of gearboxes, and not ask for them."""
    tells = len(prose.split()) > 2 and not signals.is_routine_request(prose)
    return "may not be an order" if tells else None
