"""The binary workbooks of Excel before 2007, read with xlrd."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd

from configurator.errors import InputError
from configurator.files.sheets import Mark
from configurator.files.text import ENCRYPTED
from configurator.files.workbooks.grids import FIRST_ROWS, PLAIN, Allowance, Grid, Look, unit_of

# One point in twips, and a fifth of a letter in 256ths.
_LEAST_HEIGHT, _LEAST_WIDTH = 20, 51
_LAST_DAY = 2_958_465


def xls_grids(content: bytes, allowance: Allowance) -> Iterator[Grid]:
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            ignore_workbook_corruption=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise InputError(f"{allowance.name}: {ENCRYPTED}") from None
        raise
    formats = {key: unit_of(one.format_str or "") for key, one in book.format_map.items()}
    # The built-in formats with a currency follow the reader's own settings.
    formats |= dict.fromkeys((5, 6, 7, 8, 42, 44), "")
    struck = {number for number, font in enumerate(book.font_list) if font.struck_out}
    looks = {
        number: Look(style.font_index in struck, formats.get(style.format_key, ""))
        for number, style in enumerate(book.xf_list)
    }
    for number in range(book.nsheets):
        sheet = book.sheet_by_index(number)
        grid = Grid(sheet.name, allowance, hidden=bool(sheet.visibility))
        _add_cells(grid, sheet, looks, struck)
        _add_layout(grid, sheet)
        yield grid
        book.unload_sheet(number)


def _add_cells(grid: Grid, sheet: Any, looks: dict[int, Look], struck_fonts: set[int]) -> None:
    unfilled = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
    filled = [row for row in range(sheet.nrows) if set(sheet.row_types(row)).difference(unfilled)]
    grid.too_long = bool(filled) and grid.allowance.is_too_long(filled[-1] + 1)
    for row in filled:
        if grid.too_long and row >= FIRST_ROWS:
            break
        values = sheet.row_values(row)
        grid.allowance.take_text(sum(len(value) for value in values if type(value) is str))
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), values, strict=True)):
            if kind in unfilled:
                continue
            look = looks.get(sheet.cell_xf_index(row, column), PLAIN)
            if kind == xlrd.XL_CELL_ERROR:
                grid.put(row, column, xlrd.error_text_from_code.get(value, "#N/A"), Mark.ERROR)
            elif fonts := sheet.rich_text_runlist_map.get((row, column)):
                starts = [(0, look.struck), *((at, font in struck_fonts) for at, font in fonts)]
                runs = pairwise([*starts, (len(value), False)])
                grid.put_runs(row, column, ((value[a:b], struck) for (a, struck), (b, _) in runs))
            else:
                grid.put(row, column, _value(kind, value, sheet.book.datemode))
                if look != PLAIN:
                    grid.style(row, column, look)


def _value(kind: int, value: Any, date_mode: int) -> object:
    if kind == xlrd.XL_CELL_DATE and 0 <= value < _LAST_DAY:
        moment = xlrd.xldate_as_datetime(value, date_mode)
        return moment.time() if value < 1 else moment if value % 1 else moment.date()
    return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value


def _add_layout(grid: Grid, sheet: Any) -> None:
    grid.hidden_rows = {
        row
        for row, info in sheet.rowinfo_map.items()
        if info.hidden or (info.height < _LEAST_HEIGHT and info.height_mismatch)
    }
    grid.hidden_columns = {
        at for at, info in sheet.colinfo_map.items() if info.hidden or info.width < _LEAST_WIDTH
    }
    grid.merged = [(top, left, end - 1, past - 1) for top, end, left, past in sheet.merged_cells]
    for (row, column), note in sheet.cell_note_map.items():
        grid.comment(row, column, note.text)
