"""Tables in text files and workbooks, as rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import attrs

from configurator.errors import InputError, LimitError
from configurator.files.text import MAX_FILE_BYTES, check_size, decode

MAX_ROWS = 1_000_000
# Room for a title and a header above a full list.
_ROW_ALLOWANCE = 100
SAMPLE_ROWS = 60
_SEPARATORS = (",", ";", "\t", "|")
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# An ERP's ".xls" is often a web page.
_OTHER_DOCUMENT = re.compile(
    r"%PDF-|\{\\rtf|\s*<(?:\?xml|!doctype|html|table|meta)\b", re.IGNORECASE
)

Rows = Sequence[Sequence[str]]
Fitness = Callable[[Rows], float]


@attrs.frozen(eq=False)
class Sheet:
    """Every row of a table as text, blank rows included: row n of the file is `rows[n - 1]`."""

    name: str
    rows: list[list[str]]
    separator: str | None = None
    # A workbook's own cells (numbers, dates), where the table came from one.
    typed: Sequence[Sequence[object]] | None = None
    notes: tuple[str, ...] = ()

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
        return "more cells than the header has columns" + hint * (self.separator == ",")


def read_sheet(
    content: bytes,
    name: str,
    fitness: Fitness,
    sheet: str | None = None,
    *,
    max_rows: int = MAX_ROWS,
    max_bytes: int = MAX_FILE_BYTES,
) -> Sheet:
    """Read a table. `fitness` scores first rows, which picks the separator or the worksheet."""
    check_size(len(content), name, max_bytes)
    if content.startswith(_WORKBOOK_MARKS):
        from configurator.files.workbooks import read_workbook

        return read_workbook(content, name, fitness, sheet, max_rows, max_bytes)
    if sheet is not None:
        raise InputError(f"{name}: only a workbook has sheets to choose from")
    text, code_page = decode(content, name)
    check_rows(text.count("\n"), name, max_rows)
    if _OTHER_DOCUMENT.match(text):
        raise InputError(f"{name}: this is a PDF, RTF, HTML or XML file; save it as XLSX or CSV")
    notes = (f"{name} is not Unicode; it was read as {code_page}.",) if code_page else ()
    if declared := re.match(r'"?sep=(.)"?[ \t]*(?=\n)', text, re.IGNORECASE):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = _best_separator(text, fitness)
    try:
        rows = list(_split(text, separator))
    except csv.Error as error:
        raise InputError(f"{name}: {error}") from None
    return Sheet(name, rows, separator, notes=notes)


def check_rows(count: int, name: str, limit: int) -> None:
    if count > limit + _ROW_ALLOWANCE:
        raise LimitError(f"{name}: more than the limit of {limit:,} rows")


def heading(cell: str) -> str:
    """A column heading in the form in which it is compared: `Part No.` is `part_no`."""
    if not cell.isascii():
        import unicodedata

        cell = "".join(
            c for c in unicodedata.normalize("NFKD", cell) if not unicodedata.combining(c)
        )
    return "_".join(re.findall(r"[^\W_]+", cell.casefold()))


def cell_at(row: Sequence[str], column: int) -> str:
    """A cell without the spaces around it; empty if the row is too short."""
    return row[column].strip() if column < len(row) else ""


def first_filled(rows: Rows) -> Iterator[tuple[int, Sequence[str]]]:
    """The first rows that hold anything, with their indexes: where a header can stand."""
    filled = ((i, row) for i, row in enumerate(rows) if any(map(str.strip, row)))
    return islice(filled, SAMPLE_ROWS)


def _best_separator(text: str, fitness: Fitness) -> str | None:
    start = text.lstrip("\n")[:50_000]
    present: list[str | None] = [mark for mark in _SEPARATORS if mark in start]
    if not present:
        return None

    def score(separator: str | None) -> float:
        try:
            return fitness([row for _, row in first_filled(_sample(start, separator))])
        except csv.Error:
            return -1

    return max([*present, None], key=score)


def _sample(text: str, separator: str | None) -> list[list[str]]:
    return list(islice(filter(any, _split(text, separator)), SAMPLE_ROWS))


def _split(text: str, separator: str | None) -> Iterator[list[str]]:
    if separator is None:
        return ([_unquoted(line)] if line else [] for line in text.removesuffix("\n").split("\n"))
    if '"' not in text:
        return csv.reader(text.removesuffix("\n").split("\n"), delimiter=separator)
    return _quoted_rows(text, separator)


def _unquoted(line: str) -> str:
    whole = line.startswith('"') and re.fullmatch(r'"((?:[^"]|"")*)"', line)
    return whole[1].replace('""', '"') if whole else line


def _quoted_rows(text: str, separator: str) -> Iterator[list[str]]:
    """CSV rows, where a quote that is never closed spoils its own line and no other."""
    lines = io.StringIO(text).readlines()
    start = 0
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        done = 0
        try:
            for row in reader:
                done = reader.line_num
                yield row
            return
        except csv.Error:
            line = lines[start + done].rstrip("\n")
            if line.count('"') % 2:
                yield line.split(separator)
            else:
                yield next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            start += done + 1
