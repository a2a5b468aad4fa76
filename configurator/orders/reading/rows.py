"""The lines of an order, from the rows of a customer's list."""

import re
from collections.abc import Sequence

from configurator.errors import InputError, join_words
from configurator.files.headers_and_totals import could_be_unit, is_total_row
from configurator.files.sheets import Sheet, cell_at, heading
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.likeness import code_score
from configurator.order_codes.reading.reader import MAX_CODE_LENGTH, names_a_product
from configurator.orders.entries import OrderEntry
from configurator.orders.reading.layout import Layout, rejoined
from configurator.orders.reading.plain_text import is_mail, is_mail_closing, is_mail_opening
from configurator.orders.reading.quantities import read_quantity, split_quantity

_LINE_NUMBER = re.compile(r"[0-9]{1,3}[.)]\s+")
_RULED_LINE = re.compile(r"[-_=:+|*\s]*")


class RowReader:
    """A row that is no line of the order is left out, and named in a note."""

    def __init__(self, catalog: Catalog, sheet: Sheet, layout: Layout) -> None:
        self._catalog = catalog
        self._sheet = sheet
        self._layout = layout
        self._titles = None if layout.header is None else sheet.rows[layout.header]
        self._mail = is_mail(sheet)
        self._read_canonical = canonical_reader(catalog).read

    def read(self) -> tuple[list[OrderEntry], list[str]]:
        """The lines, and the notes."""
        entries: list[OrderEntry] = []
        left_out: dict[str, list[str]] = {}
        for index in range(self._layout.first, len(self._sheet.rows)):
            row = self._sheet.rows[index]
            if _RULED_LINE.fullmatch("".join(row)):
                continue
            under_a_line = bool(entries) and entries[-1].row == index
            if self._follow_header(row):
                left_out.setdefault("a repeated header", []).append(str(index + 1))
            elif reason := self._why_no_line(row, index == self._layout.first, under_a_line):
                left_out.setdefault(reason, []).append(str(index + 1))
            else:
                entries.append(self._entry(index, row))
        return entries, [
            f"Not checked, as {reason}: row{'s' if len(rows) > 1 else ''} "
            f"{join_words(rows, 'and')}."
            for reason, rows in left_out.items()
        ]

    def _follow_header(self, row: Sequence[str]) -> bool:
        """Whether the row is a further header. Its columns may stand in another order."""
        layout = self._layout
        if not self._titles or any(map(str.isdigit, cell_at(row, layout.code))):
            return row == self._titles
        old = [heading(cell_at(self._titles, at)) for at in (layout.code, *layout.quantities)]
        names = [heading(cell) for cell in row]
        if not old[0] or old[0] not in names:
            return False
        code, *quantities = [names.index(name) for name in old if name in names]
        # Without its quantity heading, the rows under it get an empty quantity and are flagged.
        lost = [len(row)] if layout.quantities and not quantities else []
        self._layout = layout._replace(code=code, quantities=quantities or lost, width=len(row))
        self._titles = list(row)
        return True

    def _why_no_line(self, row: Sequence[str], is_first: bool, under_a_line: bool) -> str | None:
        text = cell_at(row, self._layout.code)
        if self._mail and self._is_prose(text, under_a_line):
            return "the mail's own text"
        if self._is_total(row, text):
            return "a total"
        amounts = [cell_at(row, at) for at in self._layout.quantities]
        if not text and (not any(amounts) or (is_first and all(map(could_be_unit, amounts)))):
            return "holding neither a code nor a quantity"
        return None

    def _is_prose(self, text: str, under_a_line: bool) -> bool:
        """Words right under a line of the order may be part of it: `with torque limiter`."""
        if names_a_product(self._catalog, text):
            return False
        if is_mail_opening(text) or is_mail_closing(text):
            return not under_a_line or not any(map(str.isdigit, text))
        return not under_a_line and not any(map(str.isdigit, text))

    def _is_total(self, row: Sequence[str], text: str) -> bool:
        """An article may start with `Total` too; it has a line number, or names a product."""
        layout = self._layout
        if not is_total_row([text] if any(map(str.isdigit, text)) else row):
            return False
        before = (cell for at, cell in enumerate(row[: layout.code]) if at not in layout.quantities)
        numbered = bool(text) and any(cell.strip().isdecimal() for cell in before)
        return not numbered and not names_a_product(self._catalog, text)

    def _entry(self, index: int, row: list[str]) -> OrderEntry:
        layout = self._layout
        fits = self._sheet.separator != "," or self._mended(row)
        text = cell_at(row, layout.code)
        if not fits:
            flag = "the row has more cells than the others, so its quantity is not certain"
            return OrderEntry(index + 1, text, None, flag)
        if len(layout.quantities) > 1:
            return OrderEntry(index + 1, text, None, "the quantity column is not known")
        if layout.quantities:
            amount = cell_at(row, layout.quantities[0])
            typed = bool(amount) and self._sheet.is_number(index, layout.quantities[0])
            if not amount and split_quantity(text):
                text, amount = self._code_and_count(text)
        else:
            (text, amount), typed = self._code_and_count(text), False
        try:
            return OrderEntry(index + 1, text, read_quantity(amount, typed=typed))
        except InputError as error:
            return OrderEntry(index + 1, text, None, f"quantity: {error}")

    def _mended(self, row: list[str]) -> bool:
        """Join a code that an unquoted decimal comma has cut. Returns whether the row now fits."""
        width = self._layout.width
        if len(row) > width:
            row[:] = rejoined(self._catalog, row)
        return not any(map(str.strip, row[width:]))

    def _code_and_count(self, line: str) -> tuple[str, str]:
        """A line without a quantity column may have its number or its count in it."""
        if len(line) > MAX_CODE_LENGTH or self._read_canonical(line):
            return line, "1"
        number = _LINE_NUMBER.match(line)
        rest = line[number.end() :] if number else line
        code, count = split_quantity(rest) or (rest, "1")
        # In a series of the user's own, `X2` may be a value; and `4. MM` may be a size.
        if code != line and code_score(self._catalog, code) < code_score(self._catalog, line):
            return line, "1"
        return code, count
