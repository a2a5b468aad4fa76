"""Writing output files: atomically, and with users' text kept as text."""

import csv
import datetime
import io
import os
import re
from collections.abc import Container, Iterable, Sequence
from decimal import Decimal
from functools import cache
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple

from configurator.errors import InputError, LimitError
from configurator.files.text import FilePath

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_XLSX_ROWS, _XLSX_COLUMNS, _XLSX_CELL = 1_048_576, 16_384, 32_767
_XLSX_TITLE = 31
_NOT_IN_TITLES = re.compile(r"[][:*?/\\\x00-\x1f]")
_WIDEST_COLUMN, _MEASURED_ROWS = 60, 1_000
_NUMBER_FORMATS = {
    str: "@",
    Decimal: "#,##0.00",
    datetime.date: "yyyy-mm-dd",
    datetime.datetime: "yyyy-mm-dd hh:mm",
    datetime.time: "hh:mm:ss",
    datetime.timedelta: "[h]:mm:ss",
}


class StyledRow(NamedTuple):
    cells: Sequence[object]
    fill: str | None = None
    bold: bool = False


class Worksheet(NamedTuple):
    title: str
    rows: Iterable[StyledRow]
    # The index of the row below which it scrolls.
    header: int = 0


def write_atomically(path: FilePath, content: bytes, inputs: Iterable[FilePath] = ()) -> None:
    """Replace `path` in one step. Refuses to replace any of `inputs`."""
    target = Path(path)
    temporary = target.parent / f".{target.name}.{os.urandom(4).hex()}.tmp"
    try:
        if target.exists() and any(Path(p).exists() and target.samefile(p) for p in inputs):
            raise InputError(f"{path}: this is an input; name another file for the output")
        try:
            with temporary.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror})") from None


def csv_text(rows: Iterable[Sequence[object]], separator: str = ",") -> str:
    """CSV in which no text can start a formula. With semicolons, money takes a decimal comma."""

    def cell(value: object) -> object:
        if isinstance(value, str):
            return f"'{value}" if _FORMULA.match(value) else value
        if isinstance(value, Decimal) and separator == ";":
            return str(value).replace(".", ",")
        return int(value) if isinstance(value, float) and value.is_integer() else value

    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(
        map(cell, row) for row in rows
    )
    return text.getvalue()


def xlsx_bytes(worksheets: Iterable[Worksheet]) -> bytes:
    """A workbook. `Decimal` cells are money."""
    import xlsxwriter

    content = io.BytesIO()
    options = {"constant_memory": True, "remove_timezone": True}
    with xlsxwriter.Workbook(content, options) as book:

        @cache
        def style(fill: str | None, bold: bool, number_format: str) -> object:
            colour = {"bg_color": fill} if fill else {}
            return book.add_format({"bold": bold, "num_format": number_format, **colour})

        taken = {"history"}  # Excel keeps this name for itself
        for title, rows, header in worksheets:
            sheet = book.add_worksheet(_free_title(title, taken))
            taken.add(sheet.name.lower())
            widths: dict[int, int] = {}
            for index, (cells, fill, bold) in enumerate(rows):
                if index >= _XLSX_ROWS or len(cells) > _XLSX_COLUMNS:
                    raise LimitError("the table is too large for a workbook; write CSV instead")
                for column, value in enumerate(cells):
                    shown_as = style(fill, bold, _NUMBER_FORMATS.get(type(value), "General"))
                    write_cell(sheet, index, column, value, shown_as)
                    if header <= index < header + _MEASURED_ROWS and value is not None:
                        widths[column] = max(widths.get(column, 0), len(str(value)))
            for column, width in widths.items():
                sheet.set_column(column, column, min(width + 3, _WIDEST_COLUMN))
            sheet.freeze_panes(header + 1, 0)
    return content.getvalue()


def _free_title(title: str, taken: Container[str]) -> str:
    """The nearest name that a workbook allows and does not have yet."""
    allowed = _NOT_IN_TITLES.sub("_", title)
    endings = chain([""], (f" ({number})" for number in count(2)))
    names = ((allowed[: _XLSX_TITLE - len(end)].strip("' ") or "Sheet") + end for end in endings)
    return next(name for name in names if name.lower() not in taken)


def write_cell(sheet: Any, row: int, column: int, value: object, style: object) -> None:
    if value is None or value == "":
        sheet.write_blank(row, column, None, style)
    elif isinstance(value, str):
        if value.startswith("<r>"):  # XlsxWriter would copy this into the file as markup
            sheet.write_rich_string(row, column, "<", "r", value[2:_XLSX_CELL], style)
        else:
            sheet.write_string(row, column, value[:_XLSX_CELL], style)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value, style)
    elif isinstance(value, int | float | Decimal):
        sheet.write_number(row, column, float(value), style)
    else:
        sheet.write_datetime(row, column, value, style)
