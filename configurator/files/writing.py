"""Writing output files: atomically, and with users' text kept as text."""

import csv
import datetime
import io
import os
import re
import stat
from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cache
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from configurator.errors import InputError, LimitError
from configurator.files.text import FilePath, cause_of

_STANDARD_INPUT = 0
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
    """Replace `path`, or the file it links to, in one step and with the same permissions.

    Refuses to replace any of `inputs`, or the file that is standard input.
    """
    try:
        try:
            old = Path(path).stat()
        except FileNotFoundError:
            old = None
        if old and not stat.S_ISREG(old.st_mode):  # a device or a named pipe stays what it is
            Path(path).write_bytes(content)
            return
        if old and any(_is_same_file(old, source) for source in (*inputs, _STANDARD_INPUT)):
            raise InputError(f"{path}: this is an input; name another file for the output")
        target = Path(os.path.realpath(path))
        if old and not (os.access(target, os.W_OK) and os.access(target.parent, os.W_OK)):
            raise OSError(None, "the file or its folder is read-only")
        _replace(target, content, old)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({cause_of(error, path, os.W_OK)})") from None


def _is_same_file(file: os.stat_result, other: FilePath | int) -> bool:
    try:
        return os.path.samestat(file, os.stat(other))  # noqa: PTH116 (it may be a descriptor)
    except OSError:
        return False


def _replace(target: Path, content: bytes, old: os.stat_result | None) -> None:
    temporary = target.with_name(f".gearcode-{os.urandom(4).hex()}.tmp")
    file = temporary.open("xb")
    try:
        with file:
            if old:
                _inherit_permissions(temporary, old)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def _inherit_permissions(path: Path, old: os.stat_result) -> None:
    """As far as the user may, and the file system has any."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(path, -1, old.st_gid)
            os.chown(path, old.st_uid, -1)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    _write_csv(text, rows, ",")
    return text.getvalue()


def csv_bytes(rows: Iterable[Sequence[object]], separator: str) -> bytes:
    """As Excel opens it. Encoded row by row, a long list takes a fifth of the memory."""
    content = io.BytesIO()
    text = io.TextIOWrapper(content, "utf-8-sig", errors="replace", newline="")
    _write_csv(text, rows, separator)
    text.flush()
    return content.getvalue()


def _write_csv(text: TextIO, rows: Iterable[Sequence[object]], separator: str) -> None:
    """CSV in which no text can start a formula. With semicolons, money takes a decimal comma."""

    def cell(value: object) -> object:
        if isinstance(value, str):
            return f"'{value}" if _FORMULA.match(value) else value
        if isinstance(value, Decimal) and separator == ";":
            return str(value).replace(".", ",")
        return int(value) if isinstance(value, float) and value.is_integer() else value

    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(
        map(cell, row) for row in rows
    )


def xlsx_bytes(worksheets: Iterable[Worksheet]) -> bytes:
    """A workbook. `Decimal` cells are money."""
    from tempfile import TemporaryDirectory

    from xlsxwriter.exceptions import FileCreateError

    try:
        # The rows wait on the disk, as a long list would not fit in memory.
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            return _workbook(worksheets, folder)
    except (OSError, FileCreateError) as error:
        cause = getattr(error.args[0], "strerror", None) or getattr(error, "strerror", error)
        raise InputError(
            f"the workbook cannot be written in the folder for temporary files ({cause})"
        ) from None


def _workbook(worksheets: Iterable[Worksheet], folder: str) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    options = {"constant_memory": True, "remove_timezone": True, "tmpdir": folder}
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
        value = value.encode(errors="replace").decode()  # an argument may hold undecodable bytes
        if len(value) > _XLSX_CELL:
            cut = f" … (cut; it has {len(value):,} characters)"
            value = value[: _XLSX_CELL - len(cut)] + cut
        if value.startswith("<r>"):  # XlsxWriter would copy this into the file as markup
            sheet.write_rich_string(row, column, "<", "r", value[2:], style)
        else:
            sheet.write_string(row, column, value, style)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value, style)
    elif isinstance(value, int | float | Decimal):
        sheet.write_number(row, column, float(value), style)
    else:
        sheet.write_datetime(row, column, value, style)
