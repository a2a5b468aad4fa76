"""Writing output files: atomically, and with users' text kept as text."""

import csv
import datetime
import io
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from configurator.errors import InputError, LimitError
from configurator.files.text import FilePath

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_XLSX_ROWS, _XLSX_COLUMNS, _XLSX_CELL = 1_048_576, 16_384, 32_767
_WIDEST_COLUMN = 60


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


def xlsx_bytes(
    rows: Sequence[Sequence[object]], header: int, fills: Mapping[int, str], bold: Sequence[int]
) -> bytes:
    """A one-sheet workbook. `fills` gives rows a colour; `Decimal` cells are money."""
    import xlsxwriter

    if len(rows) > _XLSX_ROWS or max(map(len, rows), default=0) > _XLSX_COLUMNS:
        raise LimitError("the table is too large for a workbook; write CSV instead")
    content = io.BytesIO()
    book = xlsxwriter.Workbook(content, {"constant_memory": True, "remove_timezone": True})
    sheet = book.add_worksheet("Order")
    formats: dict[tuple[object, ...], object] = {}

    def style(index: int, number_format: str) -> object:
        key = (fills.get(index), index in bold, number_format)
        if key not in formats:
            fill = {"bg_color": key[0]} if key[0] else {}
            formats[key] = book.add_format({"bold": key[1], "num_format": number_format, **fill})
        return formats[key]

    widths: dict[int, int] = {}
    for index, row in enumerate(rows):
        for column, value in enumerate(row):
            if isinstance(value, bool):
                sheet.write_boolean(index, column, value, style(index, "General"))
            elif isinstance(value, Decimal):
                sheet.write_number(index, column, float(value), style(index, "#,##0.00"))
            elif isinstance(value, int | float):
                sheet.write_number(index, column, value, style(index, "General"))
            elif isinstance(value, datetime.date):
                timed = isinstance(value, datetime.datetime)
                shown = "yyyy-mm-dd hh:mm" if timed else "yyyy-mm-dd"
                sheet.write_datetime(index, column, value, style(index, shown))
            elif value is None or value == "":
                sheet.write_blank(index, column, None, style(index, "General"))
            else:
                sheet.write_string(index, column, str(value)[:_XLSX_CELL], style(index, "@"))
            if index >= header and value is not None:
                widths[column] = max(widths.get(column, 0), len(str(value)))
    for column, width in widths.items():
        sheet.set_column(column, column, min(width + 3, _WIDEST_COLUMN))
    sheet.freeze_panes(header + 1, 0)
    book.close()
    return content.getvalue()
