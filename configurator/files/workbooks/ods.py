"""OpenDocument spreadsheets, zipped or flat."""

import datetime
import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from configurator.files.amounts import currency_code
from configurator.files.sheets import Mark
from configurator.files.workbooks.grids import Allowance, Grid, Look
from configurator.files.workbooks.packages import Package

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{space}:1.0}}"
    for space in ("office", "table", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ROW, _COLUMN, _SHEET = f"{_TABLE}table-row", f"{_TABLE}table-column", f"{_TABLE}table"
_TYPE, _VALUE, _PARAGRAPH = f"{_OFFICE}value-type", f"{_OFFICE}value", f"{_TEXT}p"
_REPEATED, _CELL_STYLE = f"{_TABLE}number-columns-repeated", f"{_TABLE}style-name"
_DEFAULT_STYLE = f"{_TABLE}default-cell-style-name"
# A cell with no more than these has nothing to it but its value.
_USUAL = frozenset({_TYPE, _VALUE, _CALC_TYPE, _CELL_STYLE})
_SIGNS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_LAST_COLUMN = 16_384


def ods_grids(content: bytes, allowance: Allowance) -> Iterator[Grid]:
    reader = _Reader(allowance)
    if content.startswith(b"PK"):
        package = Package(content, allowance)
        parts = [package.read("styles.xml") or b"<none/>", package.read("content.xml")]
    else:
        parts = [content]
    for part in parts:
        for _, element in iterparse(io.BytesIO(part)):
            tag = element.tag
            if tag == _ROW:
                reader.add_row(element)
                element.clear()
            elif tag == _COLUMN:
                reader.add_column(element)
            elif tag == _SHEET:
                yield reader.finished(element)
                element.clear()
            elif tag == f"{_STYLE}style":
                reader.add_style(element)


class _Reader:
    def __init__(self, allowance: Allowance) -> None:
        self._allowance = allowance
        # Names of styles: those that strike through or say not to, and those that hide.
        self._strikes: dict[str | None, bool] = {}
        self._any_struck = False
        self._hiding: set[str | None] = set()
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._grid, self._row = Grid("", self._allowance), 0
        self._column_styles: list[str | None] = []

    def finished(self, table: Element) -> Grid:
        grid = self._grid
        grid.title = table.get(f"{_TABLE}name", "")
        grid.hidden = table.get(_CELL_STYLE) in self._hiding
        for shapes in table.iterfind(f"{_TABLE}shapes"):
            grid.comment(0, 0, _remark(shapes))
        self._start_sheet()
        return grid

    def add_style(self, style: Element) -> None:
        name, parent = style.get(f"{_STYLE}name"), style.get(f"{_STYLE}parent-style-name")
        if parent in self._strikes:
            self._strikes[name] = self._strikes[parent]
        for properties in style:
            if line := properties.get(f"{_STYLE}text-line-through-style"):
                self._strikes[name] = line != "none"
                self._any_struck |= line != "none"
            size = properties.get(f"{_STYLE}row-height") or properties.get(f"{_STYLE}column-width")
            if properties.get(f"{_TABLE}display") == "false" or re.fullmatch(
                r"[0.]+[a-z]+", size or ""
            ):
                self._hiding.add(name)

    def _is_hidden(self, line: Element) -> bool:
        visibility = line.get(f"{_TABLE}visibility", "visible")
        return visibility != "visible" or line.get(_CELL_STYLE) in self._hiding

    def add_column(self, column: Element) -> None:
        first = len(self._column_styles)
        count = min(int(column.get(_REPEATED, 1)), _LAST_COLUMN - first)
        self._column_styles += [column.get(_DEFAULT_STYLE)] * count
        if self._is_hidden(column):
            self._grid.hidden_columns.update(range(first, first + count))

    def add_row(self, row: Element) -> None:
        grid, first = self._grid, self._row
        self._row += int(row.get(f"{_TABLE}number-rows-repeated", 1))
        if grid.too_long or not any(len(cell) or _has_value(cell) for cell in row):
            return
        if self._allowance.is_too_long(self._row):
            grid.too_long = True
            return
        self._allowance.check_cells(self._row * len(grid.cells[-1] if grid.cells else "1"))
        if self._is_hidden(row):
            grid.hidden_rows.update(range(first, self._row))
        for index in range(first, self._row):
            self._add_cells(row, index)

    def _add_cells(self, row: Element, index: int) -> None:
        grid, column = self._grid, 0
        grid.put(index, 0, "")
        values = grid.cells[index]
        values.clear()
        for cell in row:
            plain = len(cell) == 1 and not len(cell[0]) and _USUAL.issuperset(cell.keys())
            if plain and not self._any_struck and column == len(values):
                kind = cell.get(_TYPE)
                if kind == "float" or kind == "string":
                    values.append(
                        float(cell.attrib[_VALUE]) if kind == "float" else cell[0].text or ""
                    )
                    column += 1
                    continue
            count = int(cell.get(_REPEATED, 1))
            if len(cell) or _has_value(cell):
                self._allowance.check_cells(self._row * (column + count))
                for at in range(column, column + count):
                    self._add_cell(cell, index, at, row.get(_DEFAULT_STYLE))
            column += count

    def _add_cell(self, cell: Element, row: int, column: int, row_style: str | None) -> None:
        grid = self._grid
        column_style = self._column_styles[column] if column < len(self._column_styles) else None
        struck = self._strikes.get(cell.get(_CELL_STYLE) or row_style or column_style, False)
        runs: list[tuple[str, bool]] = []
        for child in cell:
            if child.tag == _PARAGRAPH:
                runs += [("\n", False)] * bool(runs) + list(self._runs(child, struck))
            else:
                grid.comment(row, column, _remark(child))
        shown, kind = "".join(text for text, _ in runs), cell.get(_TYPE)
        self._allowance.take_text(len(shown) + 10)
        if cell.get(_CALC_TYPE) == "error":
            grid.put(row, column, shown or "#N/A", Mark.ERROR)
        elif not kind and not shown and cell.get(f"{_TABLE}formula") and not len(cell):
            grid.put(row, column, "", Mark.NO_VALUE)
        elif kind in (None, "string"):
            grid.put_runs(row, column, runs or [(cell.get(f"{_OFFICE}string-value", ""), struck)])
        else:
            grid.put(row, column, _value(cell, shown), Mark.DATE if kind == "time" else None)
            currency = currency_code(cell.get(f"{_OFFICE}currency", "")) or ""
            struck = struck or any(part for text, part in runs if text.strip())
            grid.style(row, column, Look(struck, "%" if kind == "percentage" else currency))
        down, across = (
            int(cell.get(f"{_TABLE}number-{a}-spanned", 1)) for a in ("rows", "columns")
        )
        if down > 1 or across > 1:
            grid.merged.append((row, column, row + down - 1, column + across - 1))

    def _runs(self, element: Element, struck: bool) -> Iterator[tuple[str, bool]]:
        struck = self._strikes.get(element.get(f"{_TEXT}style-name"), struck)
        sign = _SIGNS.get(element.tag, "") * min(int(element.get(f"{_TEXT}c", 1)), 100)
        yield sign + (element.text or ""), struck
        for child in element:
            yield from self._runs(child, struck)
            yield child.tail or "", struck


def _has_value(cell: Element) -> bool:
    return bool(cell.get(_TYPE) or cell.get(f"{_TABLE}formula"))


def _remark(element: Element) -> str:
    """The text of a comment or a text box."""
    return "\n".join("".join(line.itertext()) for line in element.iter(_PARAGRAPH))


def _value(cell: Element, shown: str) -> object:
    if number := cell.get(_VALUE):
        return float(number)
    if day := cell.get(f"{_OFFICE}date-value"):
        return (datetime.datetime if "T" in day else datetime.date).fromisoformat(day)
    if truth := cell.get(f"{_OFFICE}boolean-value"):
        return truth == "true"
    return shown
