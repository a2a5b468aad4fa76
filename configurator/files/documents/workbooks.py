"""Every sheet of a workbook, whichever its format."""

from collections.abc import Iterator

from configurator.errors import InputError
from configurator.files.documents.signatures import Format
from configurator.files.sheets import Document
from configurator.files.workbooks.grids import Allowance, Grid

_BINARY = "what an XLSB workbook hides or strikes through cannot be seen; save it as XLSX"


def read_workbook(
    content: bytes, name: str, kind: Format, max_rows: int, max_bytes: int
) -> Document:
    try:
        grids = _grids(content, kind, Allowance(name, max_rows, max_bytes))
        sheets = [grid.sheet() for grid in grids]
    except (InputError, ImportError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is no Exception
        raise InputError(f"{name}: cannot be read as a workbook (the file is damaged)") from error
    return Document(sheets, unread=[(name, _BINARY)] if kind is Format.XLSB else ())


def _grids(content: bytes, kind: Format, allowance: Allowance) -> Iterator[Grid]:
    if kind in (Format.XLSX, Format.XLSB):
        from configurator.files.workbooks.xlsx import xlsb_grids, xlsx_grids

        return (xlsx_grids if kind is Format.XLSX else xlsb_grids)(content, allowance)
    if kind is Format.XLS:
        from configurator.files.workbooks.xls import xls_grids

        return xls_grids(content, allowance)
    if kind is Format.SPREADSHEET_ML:
        from configurator.files.workbooks.spreadsheet_ml import spreadsheet_ml_grids

        return spreadsheet_ml_grids(content, allowance)
    from configurator.files.workbooks.ods import ods_grids

    return ods_grids(content, allowance)
