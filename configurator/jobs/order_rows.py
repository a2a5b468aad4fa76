"""The lines of an order, from the rows of a customer's list."""

import re
from collections.abc import Sequence

import attrs

from configurator.errors import InputError, join_words
from configurator.files.margins import could_be_unit, is_total_row
from configurator.files.sheets import Sheet, cell_at, first_filled
from configurator.jobs.order_layout import Layout, code_score, rejoined
from configurator.jobs.orders import OrderEntry
from configurator.jobs.quantities import read_quantity, split_quantity
from configurator.model.catalog import Catalog
from configurator.notation.canonical import canonical_reader
from configurator.notation.reading import MAX_CODE_LENGTH, names_a_product

_START_OF_MAIL = re.compile(
    r"\W*(?:(?:from|subject|to|sent|von|betreff|da|oggetto|de|asunto|objet) ?:"
    r"|(?:dear|hi|hello|good (?:morning|afternoon|day)|buongiorno|gentil[ei]|salve|ciao|guten|hallo"
    r"|sehr geehrte\w*|hola|buen[oa]s|estimad\w+|bonjour|madame|monsieur)\b)",
    re.IGNORECASE,
)
_LINE_NUMBER = re.compile(r"[0-9]{1,3}[.)]\s+")


def as_lines_if_no_table(sheet: Sheet) -> Sheet:
    """In a mail or a list of one column, a comma is part of its line."""
    if sheet.separator is None:
        return sheet
    if not _is_mail(sheet) and any(len(row) > 1 for _, row in first_filled(sheet.rows)):
        return sheet
    lines = [[sheet.separator.join(row)] for row in sheet.rows]
    return attrs.evolve(sheet, rows=lines, separator=None)


def _is_mail(sheet: Sheet) -> bool:
    """It starts with a greeting, and no table was pasted into it."""
    first = next((row for _, row in first_filled(sheet.rows)), [""])
    return sheet.separator in (None, ",") and bool(_START_OF_MAIL.match(first[0]))


class RowReader:
    """A row that is no line of the order is left out, and named in a note."""

    def __init__(self, catalog: Catalog, sheet: Sheet, layout: Layout) -> None:
        self._catalog = catalog
        self._sheet = sheet
        self._layout = layout
        self._titles = None if layout.header is None else sheet.rows[layout.header]
        self._mail = _is_mail(sheet)
        self._read_canonical = canonical_reader(catalog).read

    def read(self) -> tuple[list[OrderEntry], list[str]]:
        """The lines, and the notes."""
        entries = []
        left_out: dict[str, list[str]] = {}
        for index in range(self._layout.first, len(self._sheet.rows)):
            row = self._sheet.rows[index]
            if not any(map(str.strip, row)):
                continue
            if reason := self._why_no_line(row, is_first=index == self._layout.first):
                left_out.setdefault(reason, []).append(str(index + 1))
            else:
                entries.append(self._entry(index, row))
        return entries, [
            f"Not checked, as {reason}: row{'s' * (len(rows) > 1)} {join_words(rows, 'and')}."
            for reason, rows in left_out.items()
        ]

    def _why_no_line(self, row: Sequence[str], *, is_first: bool) -> str | None:
        text = cell_at(row, self._layout.code)
        if any(map(str.isdigit, text)):
            return "a total" if is_total_row([text]) else None
        amounts = [cell_at(row, at) for at in self._layout.quantities]
        if row == self._titles:
            return "a repeated header"
        if is_total_row(row):
            return "a total"
        if not text and (not any(amounts) or (is_first and all(map(could_be_unit, amounts)))):
            return "holding neither a code nor a quantity"
        if self._mail and not names_a_product(self._catalog, text):
            return "the mail's own text"
        return None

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
