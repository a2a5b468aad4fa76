"""Reading a table from a text file or a workbook."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from configurator.errors import InputError
from configurator.files.sheets import (
    MAX_ROWS,
    SAMPLE_ROWS,
    Fitness,
    Sheet,
    check_rows,
    first_filled,
)
from configurator.files.text import MAX_FILE_BYTES, check_size, decode

_SEPARATORS = (",", ";", "\t", "|")
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# An ERP's ".xls" is often a web page.
_OTHER_DOCUMENT = re.compile(
    r"%PDF-|\{\\rtf|\s*<(?:\?xml|!doctype|html|table|meta)\b", re.IGNORECASE
)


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
