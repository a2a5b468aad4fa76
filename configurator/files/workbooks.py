"""XLSX, XLS and ODS workbooks, read with python-calamine."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from configurator.errors import InputError, LimitError, unknown
from configurator.files.sheets import SAMPLE_ROWS, Fitness, Rows, Sheet, check_rows, first_filled
from configurator.files.text import check_size

# A sheet is held as a full rectangle, so one far-off cell could cost gigabytes.
_BYTES_PER_CELL = 4
_CELL_ADDRESS = re.compile(rb"<(?:\w+:)?c\s[^>]*?\br=[\"']([A-Z]{1,3})([0-9]{1,9})[\"']")
_ODS_PART = re.compile(rb"<table:(table-row|table-cell|covered-table-cell|table)\b(?!-)([^>]*)>")
_ODS_REPEAT = re.compile(rb"number-(?:rows|columns)-repeated=[\"']([0-9]{1,12})")


def read_workbook(
    content: bytes, name: str, fitness: Fitness, wanted: str | None, max_rows: int, max_bytes: int
) -> Sheet:
    """The sheet asked for, or else the visible one that suits `fitness` best."""
    with _damage_reported(name):
        if zipfile.is_zipfile(io.BytesIO(content)):
            _check_extent(content, name, max_rows, max_bytes)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        titles = [s.name for s in workbook.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if wanted is not None:
            titles = [_title(wanted, workbook.sheet_names, name)]
        if not titles:
            raise InputError(f"{name}: the workbook has no visible sheet")
        starts = {title: _first_rows(workbook, title) for title in titles} if titles[1:] else {}
    best = max(starts, key=lambda title: fitness(starts[title]), default=titles[0])
    with _damage_reported(name):
        cells = workbook.get_sheet_by_name(best).to_python(skip_empty_area=False)
    check_rows(len(cells), name, max_rows)
    others = [f"'{title}'" for title, rows in starts.items() if title != best and rows]
    notes = (f"Read sheet '{best}' of {name}; not read: {', '.join(others)}.",) if others else ()
    return Sheet(name, [list(map(_text, row)) for row in cells], typed=cells, notes=notes)


def _first_rows(workbook: CalamineWorkbook, title: str) -> Rows:
    cells = workbook.get_sheet_by_name(title).to_python(nrows=10 * SAMPLE_ROWS)
    return [row for _, row in first_filled([list(map(_text, row)) for row in cells])]


@contextmanager
def _damage_reported(name: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is no Exception
        cause = str(error) if isinstance(error, CalamineError) else "the file is damaged"
        raise InputError(f"{name}: cannot be read as a workbook ({cause})") from None


def _title(wanted: str, titles: list[str], name: str) -> str:
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    raise InputError(f"{name}: {unknown('sheet', wanted, titles)}")


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.date | datetime.time):
        return cell.isoformat()
    return str(cell)


def _check_extent(content: bytes, name: str, max_rows: int, max_bytes: int) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(part.file_size for part in archive.infolist()), name, max_bytes)
        cells = 0
        for part in archive.namelist():
            if part == "content.xml":
                extents = list(_ods_extents(archive.read(part)))
            elif part.endswith(".xml"):
                extents = [_xlsx_extent(archive.read(part))]
            else:
                continue
            for rows, columns in extents:
                check_rows(rows, name, max_rows)
                cells += rows * columns
    if cells > max_bytes // _BYTES_PER_CELL:
        raise LimitError(
            f"{name}: its sheets span more than the limit of {max_bytes // _BYTES_PER_CELL:,} cells"
        )


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    last_row, letters = 0, set()
    for address in _CELL_ADDRESS.finditer(xml):
        if xml[xml.find(b">", address.end()) - 1] != ord("/"):  # not an empty, styled cell
            letters.add(address[1])
            last_row = max(last_row, int(address[2]))
    columns = 0
    for letter in max(letters, key=lambda column: (len(column), column), default=b""):
        columns = columns * 26 + letter - ord("A") + 1
    return last_row, columns


def _ods_extents(xml: bytes) -> Iterator[tuple[int, int]]:
    row = column = last_row = last_column = 0
    for part in _ODS_PART.finditer(xml):
        repeat = _ODS_REPEAT.search(part[2])
        count = int(repeat[1]) if repeat else 1
        if part[1] == b"table":
            yield last_row, last_column
            row = last_row = last_column = 0
        elif part[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value-type" in part[2]:
                last_row, last_column = row, max(last_column, column)
    yield last_row, last_column
