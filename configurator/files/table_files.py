"""Reading the one table of a file: a text file, a web page or a workbook's best sheet."""

import attrs

from configurator.errors import InputError, unknown
from configurator.files.documents.formats import read_document
from configurator.files.documents.signatures import WORKBOOKS, Format, format_of
from configurator.files.sheets import (
    MAX_ROWS,
    Document,
    Fitness,
    Sheet,
    first_filled,
    past_row_limit,
)
from configurator.files.text import MAX_FILE_BYTES, check_size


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
    kind = format_of(content, name)
    if kind not in (*WORKBOOKS, Format.TEXT, Format.HTML):
        raise InputError(f"{name}: this is {kind}; save its table as XLSX or CSV")
    if sheet is not None and kind not in WORKBOOKS:
        raise InputError(f"{name}: only a workbook has sheets to choose from")
    document = read_document(content, name, fitness, max_rows=max_rows, max_bytes=max_bytes)
    chosen = _best(document, name, fitness) if sheet is None else named_sheet(document, name, sheet)
    if chosen.too_long:
        raise past_row_limit(name, max_rows)
    notes = [*document.notes, *(f"{part}: {cause}." for part, cause in document.unread)]
    others = [
        f"'{other.title}'"
        for other in document.sheets
        if other is not chosen and not other.hidden and any(first_filled(other.rows))
    ]
    if others and sheet is None:
        notes.append(f"Read sheet '{chosen.title}' of {name}; not read: {', '.join(others)}.")
    return attrs.evolve(chosen, notes=tuple(notes))


def named_sheet(document: Document, name: str, wanted: str) -> Sheet:
    """The sheet with this title, or with this number counted from 1."""
    for sheet in document.sheets:
        if (sheet.title or "").casefold() == wanted.casefold():
            return sheet
    if wanted.isdecimal() and len(wanted) < 10 and 1 <= int(wanted) <= len(document.sheets):
        return document.sheets[int(wanted) - 1]
    titles = [sheet.title for sheet in document.sheets if sheet.title]
    raise InputError(f"{name}: {unknown('sheet', wanted, titles)}")


def _best(document: Document, name: str, fitness: Fitness) -> Sheet:
    visible = [sheet for sheet in document.sheets if not sheet.hidden]
    if not visible:
        raise InputError(f"{name}: the workbook has no visible sheet")
    if len(visible) == 1:
        return visible[0]
    return max(visible, key=lambda sheet: fitness([row for _, row in first_filled(sheet.rows)]))
