"""One pass over a sheet, in which each row is used, set aside or asked about."""

import re
from collections.abc import Sequence

import attrs

from configurator.errors import quote
from configurator.files.headers_and_totals import is_total_row
from configurator.files.sheets import Mark, Sheet, cell_at, first_filled
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.counts import split_counts
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.orders.reading.account import A_MOTOR, LINE, SKIP, TAKE, Account
from configurator.orders.reading.columns import Columns, letters
from configurator.orders.reading.line_maker import LineMaker
from configurator.orders.reading.plain_text import rejoined
from configurator.orders.reading.prose import Prose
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
from configurator.orders.reading.wording.headings import Holds
from configurator.orders.reading.wording.quantities import quantity_digits

_RULED_LINE = re.compile(r"[-_=:+|*\s]*")
_LIKE_A_CODE = re.compile(r"\W*[A-Z]{1,5}[ -]?[0-9]")
_GEARBOXES = (Thing.OURS, Thing.GEARBOX)
_BROKEN = (Mark.ERROR, Mark.NO_VALUE)
_DESCRIBING = (Holds.CODE, Holds.UNKNOWN, Holds.FIELD)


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
        counted = (split_counts(self._catalog, cells[0]) for cells in sample)
        return all(len(cells) == 1 for cells in sample) and not any(c.counts for c in counted)

    def read(self, indexes: Sequence[int]) -> Account:
        sheet, entries = self._sheet, self._account.entries
        special = {*sheet.marks, *sheet.hidden_rows, *sheet.comments}
        canonical = canonical_reader(self._catalog).read
        for index in indexes:
            row = sheet.rows[index]
            if self._lines_in_table and index not in special:
                plain = self._lines.plain_line(self._columns, index, row, canonical)
                if plain:
                    entries.append(plain)
                    self._line_ends, self._head = index, None
                    continue
            self._read_row(index, row)
        self.prose.finish()
        self._lines.finish()
        return self._account

    def _read_row(self, index: int, row: list[str]) -> None:
        columns = self._columns
        if self._sheet.separator == "," and len(row) > max(
            1, len(columns.titles) if columns else 0
        ):
            row[:] = rejoined(self._catalog, row)
        marks = self._sheet.marks.get(index, {})
        broken = [at for at, mark in marks.items() if mark in _BROKEN]
        cells = filled(row)
        lines_before = len(self._account.entries)
        if index == self._second_header or (not broken and _RULED_LINE.fullmatch("".join(row))):
            self.prose.note_ruled_line("".join(cells))
        elif self._tables.is_header(index, columns, lines_above=self._lines_in_table):
            self._start_table(index)
        elif (at := self._gearbox_column(index, row)) is not None:
            self._read_line(index, row, at)
        elif broken and self._may_be_a_lost_line(row, broken):
            text = f"a cell {marks[broken[0]]}, so a line may be lost. What is wanted?"
            self._account.ask(index + 1, text, (LINE, SKIP))
        elif cells and not self._goes_on(index, row):
            self._read_other(index, row)
        if len(self._account.entries) == lines_before:
            self.prose.add_comments(index)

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
        account.titles += filled(columns.titles) or map(letters, range(len(columns.held)))

    def _gearbox_column(self, index: int, row: Sequence[str]) -> int | None:
        catalog, columns = self._catalog, self._columns
        if columns and columns.code_is_named and len(filled(row)) > 1:
            is_gearbox = thing_in(catalog, cell_at(row, columns.code)) in _GEARBOXES
            return columns.code if is_gearbox else None
        things = {at: thing_in(catalog, cell.strip()) for at, cell in enumerate(row) if cell}
        ours = [at for at, thing in things.items() if thing is Thing.OURS]
        if len(ours) == 1:
            return ours[0]
        if ours:
            best = max(
                ours, key=lambda at: len(listed_values(reading_of(catalog, row[at].strip())))
            )
            usual = columns.code if columns and columns.code in ours else ours[0]
            return best if says_no_more(catalog, row[best].strip(), row[usual].strip()) else usual
        others = [
            at
            for at, thing in things.items()
            if thing is Thing.GEARBOX and (not columns or columns.holding(at) in _DESCRIBING)
        ]
        if not others or not (self._has_count(row) or self._is_plain_list):
            # Without a count, `we need gearboxes` is only prose.
            others = [at for at in others if self._reads_as_a_code(index, row[at])]
        if Thing.ARTICLE in things.values() and len(things) > 1 and columns:
            others = [at for at in others if at == columns.code or re.search("[0-9]", row[at])]
        return max(others, key=lambda at: sum(map(str.isdigit, row[at])), default=None)

    def _reads_as_a_code(self, index: int, text: str) -> bool:
        if self.prose.in_signature or (index == self._line_ends + 1 and self._columns):
            return False
        is_title = words.starts_with(text, "paperwork") or mail_parts.is_subject(text)
        return bool(re.search("[0-9]{2}", text)) and not is_title

    def _has_count(self, row: Sequence[str]) -> bool:
        columns, cells = self._columns, filled(row)
        if columns and columns.quantities and len(cells) > 1:
            return any(cell_at(row, at) for at in columns.quantities)
        if len(cells) > 1:
            return any(quantity_digits(cell) and len(cell) < 8 for cell in cells)
        return self._lines.states_a_count(cells[0]) if cells else False

    def _read_line(self, index: int, row: list[str], at: int) -> None:
        account, text = self._account, row[at].strip()
        alone = len(filled(row)) == 1
        if alone and self.prose.is_a_mention(index, text):
            return
        if not self._has_count(row) and self._repeats_the_line_above(index, text):
            account.put_aside(index + 1, text, "a description of the line above")
            self._line_ends = index
            return
        if not alone and self._columns is None:
            self._columns = self._tables.without_header(index)
            account.titles += map(letters, range(len(self._columns.held)))
        if self._columns and not self._lines_in_table and not (alone and self._has_count(row)):
            self._tables.account_for(self._columns, account)
        self._lines_in_table = (
            self._lines_in_table or not (self._columns and alone) or self._is_plain_list
        )
        head = self._head_of(index, row)
        if head is not None:
            self._lines.withdraw(head + 1)
        self._lines.add(self._columns, index, at, head)
        self._line_ends, self._head = index, None
        if thing_in(self._catalog, text) is not Thing.OURS and self._has_count(row):
            self._head = index, index
        self.prose.after_a_line()

    def _is_under(self, index: int, above: int, row: Sequence[str]) -> bool:
        """Whether the row has no number or quantity of its own, and follows on from `above`."""
        columns = self._columns
        if index != above + 1:
            return False
        if not columns or len(filled(row)) == 1:
            return len(filled(row)) == 1
        own = [*columns.quantities, columns.first(Holds.POSITION)]
        return bool(columns.quantities) and not any(cell_at(row, a) for a in own if a is not None)

    def _repeats_the_line_above(self, index: int, text: str) -> bool:
        entries, columns = self._account.entries, self._columns
        if not (entries and columns and columns.quantities):
            return False
        is_under = self._is_under(index, self._line_ends, self._sheet.rows[index])
        less = len(listed_values(reading_of(self._catalog, text))) < 3 or self._sheet.flowing
        return is_under and less and says_no_more(self._catalog, entries[-1].text, text)

    def _head_of(self, index: int, row: Sequence[str]) -> int | None:
        """The row above that has this line's quantity: an article's number, with its code below."""
        if not (self._head and self._columns) or self._has_count(row):
            return None
        head, ends = self._head
        above = self._sheet.rows[head]
        numbered = (at := self._columns.first(Holds.POSITION)) is not None and cell_at(above, at)
        described = any(words.has(cell, "gearbox") for cell in above)
        sure = numbered or described or self._sheet.flowing
        return head if sure and self._is_under(index, ends, row) else None

    def _may_be_a_lost_line(self, row: Sequence[str], broken: Sequence[int]) -> bool:
        columns = self._columns
        things = {thing_in(self._catalog, cell) for cell in filled(row)}
        if Thing.ARTICLE in things or is_total_row(row):
            return False
        return not columns or any(at in columns.quantities or at == columns.code for at in broken)

    def _goes_on(self, index: int, row: Sequence[str]) -> bool:
        """Whether the row is more of the line above, which it is then added to."""
        entries = self._account.entries
        if not entries or not self._is_under(index, self._line_ends, row) or is_total_row(row):
            return False
        if self._lines.is_unseen(index) or self._lines.is_unseen(self._line_ends):
            return False
        last, text = entries[-1], " ".join(filled(row))
        whole = continued(self._catalog, last.text, text)
        if self._is_plain_list and not signals.is_joined_on(text):
            return False
        if not whole and signals.is_joined_on(text) and not self._has_count(row):
            whole = f"{last.text} {text.lstrip(' -–*•')}"
        if whole:
            entries[-1] = attrs.evolve(last, text=whole)
        elif not self._lines.take_count(text):
            return False
        self._line_ends = index
        return True

    def _read_other(self, index: int, row: Sequence[str]) -> None:
        """A row without a gearbox."""
        account, columns, cells = self._account, self._columns, filled(row)
        text = " ".join(cells)
        named = [
            c
            for at, c in enumerate(row)
            if c.strip() and (not columns or columns.holding(at) in _DESCRIBING)
        ]
        described = split_counts(self._catalog, " ".join(map(str.strip, named))).text
        thing = thing_in(self._catalog, described)
        is_footer = is_total_row([described] if any(map(str.isdigit, described)) else row)
        has_count = self._has_count(row)
        if is_footer and not self._is_numbered(row):
            account.put_aside(index + 1, text, "a total")
        elif self._is_an_order_line(index, described, thing, has_count):
            at = (
                columns.code
                if columns and cell_at(row, columns.code)
                else row.index((named or [c for c in row if c.strip()])[0])
            )
            self._read_line(index, list(row), at)
        elif has_count and self._is_an_item(row, described, thing):
            self._put_item_aside(index, row, described, thing)
        else:
            under_a_line = self._is_under(index, self._line_ends, row) and bool(columns)
            self.prose.add(index, text, thing)
            if self._head and self._is_under(index, self._head[1], row):
                self._head = self._head[0], index
            self._line_ends = index if under_a_line else self._line_ends

    def _is_numbered(self, row: Sequence[str]) -> bool:
        at = self._columns.first(Holds.POSITION) if self._columns else None
        return at is not None and cell_at(row, at).isdecimal()

    def _is_an_order_line(self, index: int, text: str, thing: Thing, has_count: bool) -> bool:
        """What may stand for a gearbox gets a verdict, which a person must then look at."""
        columns, row = self._columns, self._sheet.rows[index]
        if (
            self.prose.in_signature
            or words.starts_with(text, "paperwork")
            or text.startswith("```")
        ):
            return False
        if self._is_plain_list:
            return thing is not Thing.ARTICLE and not text.endswith(":")
        if thing is not Thing.UNKNOWN:
            return False
        if columns and len(filled(row)) > 1 and (columns.quantities or self._lines_in_table):
            counts = [cell_at(row, at) for at in columns.quantities]
            return any(map(quantity_digits, counts)) or (not counts and bool(text))
        follows = index == self._line_ends + 1 and not columns
        return (has_count and len(filled(row)) == 1) or (follows and bool(_LIKE_A_CODE.match(text)))

    def _is_an_item(self, row: Sequence[str], text: str, thing: Thing) -> bool:
        """`24 x washer` is another article; `we need 3 sets` and `2 of each` are prose."""
        if self._columns and self._columns.quantities and len(filled(row)) > 1:
            return any(
                quantity_digits(cell_at(row, at).split(" ")[0]) for at in self._columns.quantities
            )
        if thing is Thing.WORDS:
            whole = words.has(text, "wholes", "multiplies", "polite", "cancels")
            return not whole and not self.prose.in_signature
        return thing is not Thing.UNKNOWN and bool(
            split_counts(self._catalog, filled(row)[0]).counts or len(filled(row)) > 1
        )

    def _put_item_aside(self, index: int, row: Sequence[str], text: str, thing: Thing) -> None:
        account = self._account
        account.held[index + 1] = [self._lines.other_article(self._columns, index, text)]
        if thing is Thing.ADDITION and not self._lines.is_unseen(index):
            question = (
                f"{quote(text)} is an extra on a row of its own. Add it to its gearbox's line."
            )
            account.ask(index + 1, question, (SKIP, TAKE))
        else:
            reason = A_MOTOR if thing is Thing.MOTOR else "another article"
            account.put_aside(index + 1, text or " ".join(filled(row)), reason)
        self._head = (index, index) if thing is Thing.WORDS else None
