"""One pass over a sheet, in which each row is used, set aside or asked about."""

import re
from collections.abc import Sequence

import attrs

from configurator.errors import quote
from configurator.files.sheets import Sheet, cell_at, column_letters, first_filled
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.counts import split_counts
from configurator.orders.reading.account import A_MOTOR, LINE, SKIP, TAKE, Account
from configurator.orders.reading.columns import Columns
from configurator.orders.reading.line_maker import LineMaker
from configurator.orders.reading.plain_text import rejoined
from configurator.orders.reading.prose import Prose
from configurator.orders.reading.rows import Row
from configurator.orders.reading.tables import TableFinder, filled
from configurator.orders.reading.wording import mail_parts, signals, words
from configurator.orders.reading.wording.gearboxes import (
    Thing,
    continued,
    listed_values,
    reading_of,
    says_no_more,
    thing_in,
)
from configurator.orders.reading.wording.quantities import quantity_digits

_RULED_LINE = re.compile(r"[-_=:+|*\s]*")
_LIKE_A_CODE = re.compile(r"\W*[A-Z]{1,5}[ -]?[0-9]")
# Each further row is read together with the line so far, so a line must not grow without end.
_LONGEST_GROWING_LINE = 300
# Only the start of a cell is searched. No paragraph is this long, so the rest may hide anything.
_LONGEST_CELL = 10_000
_MOST_CELLS = 1_000


def read_rows(
    catalog: Catalog, sheet: Sheet, column: str | None, quantity_column: str | None
) -> Account:
    is_mail = mail_parts.is_mail(sheet)
    quoted = mail_parts.quoted_rows(sheet) if is_mail else set()
    reader = _SheetReader(catalog, sheet, (column, quantity_column), is_mail)
    account = reader.read([i for i in range(len(sheet.rows)) if i not in quoted])
    if quoted:
        rows = [[re.sub(r"^[>\s]+", "", cell) for cell in row] for row in sheet.rows]
        earlier = _SheetReader(catalog, attrs.evolve(sheet, rows=rows), (None, None), True)
        reader.prose.add_history(sorted(quoted), earlier.read(sorted(quoted)))
    return account


class _SheetReader:
    def __init__(
        self, catalog: Catalog, sheet: Sheet, named: tuple[str | None, str | None], is_mail: bool
    ) -> None:
        self._catalog, self._sheet, self._named = catalog, sheet, named
        self._account = Account(sheet)
        self._tables = TableFinder(catalog, sheet, *named)
        self._lines = LineMaker(catalog, self._account)
        self.prose = Prose(catalog, self._account, is_mail)
        self._columns: Columns | None = None
        self._lines_in_table = False
        self._second_header = -1
        # The last row of the line above, with all that goes on from it.
        self._line_ends = -2
        # A row with a quantity and no code, whose code may stand under it, and where it ends.
        self._head: tuple[int, int] | None = None
        self._is_plain_list = not (is_mail or sheet.flowing) and self._has_only_codes()

    def _has_only_codes(self) -> bool:
        """In a list of one code a line, each line gets a verdict."""
        sample = [filled(row) for _, row in first_filled(self._sheet.rows)]
        texts = [cells[0] for cells in sample]
        is_counted = any(split_counts(self._catalog, text).counts for text in texts)
        is_asked = any(signals.is_polite(text) and words.has(text, "asks") for text in texts)
        return all(len(cells) == 1 for cells in sample) and not (is_counted or is_asked)

    def read(self, indexes: Sequence[int]) -> Account:
        sheet, entries = self._sheet, self._account.entries
        special = {*sheet.marks, *sheet.hidden_rows, *sheet.comments}
        for index in indexes:
            row = sheet.rows[index]
            if self._lines_in_table and index not in special:
                plain = self._lines.plain_line(self._columns, index, row)
                if plain:
                    entries.append(plain)
                    self._line_ends, self._head = index, None
                    continue
            self._read_row(index)
        self.prose.finish()
        self._lines.finish()
        return self._account

    def _read_row(self, index: int) -> None:
        sheet, columns = self._sheet, self._columns
        cells = sheet.rows[index]
        if len(cells) > _MOST_CELLS and len(filled(cells)) > _MOST_CELLS:
            text = f"it has more than {_MOST_CELLS:,} cells, and was not read. What is wanted?"
            self._account.ask(index + 1, text, (LINE, SKIP))
            return
        if sheet.separator == "," and len(cells) > max(1, len(columns.titles) if columns else 0):
            cells[:] = rejoined(self._catalog, cells)
        row = Row(self._catalog, sheet, columns, index)
        lines_before = len(self._account.entries)
        is_ruled = _RULED_LINE.fullmatch(row.text) and not row.lost_line()
        if index == self._second_header or is_ruled:
            self.prose.note_ruled_line(row.text)
        elif self._tables.is_header(index, columns, lines_above=self._lines_in_table):
            self._start_table(index)
        elif max(map(len, row.filled), default=0) > _LONGEST_CELL:
            self._read_huge_row(row)
        elif (at := self._gearbox_column(row)) is not None:
            self._read_line(row, at)
        elif mark := row.lost_line():
            text = f"a cell {mark}, so a line may be lost. What is wanted?"
            self._account.ask(index + 1, text, (LINE, SKIP))
        elif not self._goes_on(row):
            self._read_other(row)
        if len(self._account.entries) == lines_before:
            self.prose.add_comments(index)

    def _read_huge_row(self, row: Row) -> None:
        """In the place of a code, a huge cell gets a verdict. Elsewhere it is asked about."""
        huge = {at for at, cell in enumerate(row.cells) if len(cell.strip()) > _LONGEST_CELL}
        at = row.our_column()
        if at is None and (self._is_plain_list or (self._columns and self._columns.code in huge)):
            at = self._columns.code if self._columns and not row.is_alone else min(huge)
        if at is not None:
            self._read_line(row, at)
        if huge != {at}:
            text = f"a cell has more than {_LONGEST_CELL:,} characters, and was not read in full."
            flags = (LINE, SKIP) if at is None else (TAKE, LINE, SKIP)
            self._account.ask(row.index + 1, f"{text} What is wanted?", flags)

    def _start_table(self, index: int) -> None:
        account, old = self._account, self._columns
        columns, has_second = self._tables.under_header(index)
        self._second_header = index + has_second
        if self._lines_in_table and old and old.quantities and not columns.quantities:
            # Its lines get an empty quantity and are flagged, rather than counted once each.
            columns = columns._replace(quantities=[len(columns.held)], notes=())
        if account.entries and account.header is not None:
            account.put_aside(index + 1, " ".join(filled(columns.titles)), "a repeated header")
        else:
            account.header = index
        self._columns, self._lines_in_table, self._head = columns, False, None
        self._lines.start_table()
        self.prose.start_table()
        account.titles += filled(columns.titles) or map(column_letters, range(len(columns.held)))

    def _gearbox_column(self, row: Row) -> int | None:
        at = row.our_column()
        if at is not None or (at := row.other_gearbox_column()) is None:
            return at
        if row.has_count or self._is_plain_list:
            return at
        # Without a count, `we need gearboxes` is only prose, and `NMRV 050` is not.
        text = row.cells[at]
        is_title = words.starts_with(text, "paperwork") or mail_parts.is_subject(text)
        describes = self._columns and row.is_under(self._line_ends)
        is_prose = is_title or describes or self.prose.in_signature
        return at if re.search("[0-9]{2}", text) and not is_prose else None

    def _read_line(self, row: Row, at: int) -> None:
        account, index, text = self._account, row.index, row.cells[at].strip()
        if row.is_alone and self.prose.is_a_mention(index, text):
            return
        if not row.has_count and self._repeats_the_line_above(row, text):
            account.put_aside(index + 1, text, "a description of the line above")
            self._line_ends = index
            return
        if not row.is_alone and self._columns is None:
            self._columns = self._tables.without_header(index)
            account.titles += map(column_letters, range(len(self._columns.held)))
        if not (self._lines_in_table or (row.is_alone and row.has_count)):
            self._lines_in_table = True
            if self._columns:
                self._tables.account_for(self._columns, account)
        head = self._head_of(row)
        if head is not None:
            self._lines.withdraw(head + 1)
        self._lines.add(self._columns, index, at, head)
        lacks_a_code = row.has_count and thing_in(self._catalog, text) is not Thing.OURS
        self._line_ends, self._head = index, (index, index) if lacks_a_code else None
        self.prose.after_a_line()

    def _repeats_the_line_above(self, row: Row, text: str) -> bool:
        entries, columns = self._account.entries, self._columns
        if not (entries and columns and columns.quantities and row.is_under(self._line_ends)):
            return False
        less = len(listed_values(reading_of(self._catalog, text))) < 3 or self._sheet.flowing
        return less and says_no_more(self._catalog, entries[-1].text, text)

    def _head_of(self, row: Row) -> int | None:
        """The row above that has this line's quantity: an article's number, with its code below."""
        if not (self._head and self._columns) or row.has_count:
            return None
        head = Row(self._catalog, self._sheet, self._columns, self._head[0])
        sure = head.position or words.has(head.text, "gearbox") or self._sheet.flowing
        return head.index if sure and row.is_under(self._head[1]) else None

    def _goes_on(self, row: Row) -> bool:
        """Whether the row is more of the line above, which it is then added to."""
        entries = self._account.entries
        if not entries or not row.is_under(self._line_ends) or row.is_total:
            return False
        if self._lines.is_unseen(row.index) or self._lines.is_unseen(self._line_ends):
            return False
        last, is_joined = entries[-1], signals.is_joined_on(row.text)
        if self._is_plain_list and not is_joined:
            return False
        if len(last.text) > _LONGEST_GROWING_LINE:
            if not is_joined or row.has_count:
                return False
            text = "it goes on from a line that is too long to take more. What is wanted?"
            self._account.ask(row.index + 1, text, (LINE, SKIP))
            self._line_ends = row.index
            return True
        whole = continued(self._catalog, last.text, row.text)
        if not whole and is_joined and not row.has_count:
            whole = f"{last.text} {row.text.lstrip(' -–*•')}"
        if whole:
            entries[-1] = attrs.evolve(last, text=whole)
        elif not self._lines.take_count(row.text):
            return False
        self._line_ends = row.index
        return True

    def _read_other(self, row: Row) -> None:
        """A row without a gearbox."""
        columns, index = self._columns, row.index
        if row.is_total:
            self._account.put_aside(index + 1, row.text, "a total")
        elif self._may_stand_for_a_gearbox(row):
            code = [columns.code] if columns and cell_at(row.cells, columns.code) else []
            self._read_line(row, [*code, *row.describing, columns.code if columns else 0][0])
        elif row.has_count and self._is_an_item(row):
            self._put_item_aside(row)
        else:
            self.prose.add(index, row.text, row.thing)
            if self._head and row.is_under(self._head[1]):
                self._head = self._head[0], index
            if columns and row.is_under(self._line_ends):
                self._line_ends = index

    def _may_stand_for_a_gearbox(self, row: Row) -> bool:
        """It then gets a verdict, which a person must look at."""
        text = row.description
        if self.prose.in_signature or words.starts_with(text, "paperwork") or text[:3] == "```":
            return False
        if self._is_plain_list:
            return row.thing is not Thing.ARTICLE and not text.endswith(":")
        if row.thing is not Thing.UNKNOWN:
            return False
        if row.quantities:
            return any(map(quantity_digits, row.quantities))
        if not row.is_alone:
            return bool(self._columns and self._lines_in_table and text)
        follows = row.index == self._line_ends + 1 and not self._columns
        return row.has_count or (follows and bool(_LIKE_A_CODE.match(text)))

    def _is_an_item(self, row: Row) -> bool:
        """`24 x washer` is another article; `we need 3 sets` and `2 of each` are prose."""
        if row.quantities:
            return any(quantity_digits(cell.split(" ")[0]) for cell in row.quantities)
        if row.thing is Thing.WORDS:
            is_prose = words.has(row.description, "wholes", "multiplies", "polite", "cancels")
            return not is_prose and not self.prose.in_signature
        return row.thing is not Thing.UNKNOWN

    def _put_item_aside(self, row: Row) -> None:
        account, number, text = self._account, row.index + 1, row.description or row.text
        account.held[number] = [self._lines.other_article(self._columns, row.index, text)]
        if row.thing is Thing.ADDITION and not self._lines.is_unseen(row.index):
            doubt = f"{quote(text)} is an extra on a row of its own. Add it to its gearbox's line."
            account.ask(number, doubt, (SKIP,))
        else:
            reason = A_MOTOR if row.thing is Thing.MOTOR else "another article"
            account.put_aside(number, text, reason)
        self._head = (row.index, row.index) if row.thing is Thing.WORDS else None
