"""The XML workbooks of Excel 2003, which many an ERP still saves as ".xls"."""

import datetime
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from configurator.files.sheets import Mark
from configurator.files.text import decode
from configurator.files.workbooks.grids import PLAIN, Allowance, Grid, Look, unit_of
from configurator.files.workbooks.packages import parse

_NAMED_FORMATS = {"Percent": "0%", "Euro Currency": "0 €"}
_LAST_COLUMN = 16_384


def spreadsheet_ml_grids(content: bytes, allowance: Allowance) -> Iterator[Grid]:
    text = decode(content, allowance.name)[0].strip()
    # Exports that are put together from strings leave a customer's `&` as it is.
    book = parse(re.sub(r"&(?!(?:amp|lt|gt|quot|apos|#\w+);)", "&amp;", text))
    looks = _looks(book)
    for sheet in book.iterfind("Worksheet"):
        hidden = "Hidden" in sheet.findtext("WorksheetOptions/Visible", "")
        grid = Grid(sheet.get("Name", ""), allowance, hidden=hidden)
        column_styles = {}
        for at, column in _numbered(sheet.findall("Table/Column"), "Span"):
            for same in range(at, min(at + int(column.get("Span", 0)) + 1, _LAST_COLUMN)):
                column_styles[same] = column.get("StyleID")
                if _is_hidden(column, "Width"):
                    grid.hidden_columns.add(same)
        for index, row in _numbered(sheet.findall("Table/Row"), "Span"):
            if allowance.is_too_long(index + 1) and row.find("Cell/Data") is not None:
                grid.too_long = True
                break
            if _is_hidden(row, "Height"):
                grid.hidden_rows.add(index)
            for at, cell in _numbered(row.findall("Cell"), "MergeAcross"):
                style = cell.get("StyleID") or row.get("StyleID") or column_styles.get(at)
                _add_cell(grid, index, at, cell, looks.get(style, PLAIN))
        yield grid


def _looks(book: Element) -> dict[str | None, Look]:
    looks: dict[str | None, Look] = {}
    for style in book.iterfind("Styles/Style"):
        struck, unit = looks.get(style.get("Parent"), PLAIN)
        for font in style.iterfind("Font"):
            struck = font.get("StrikeThrough") == "1"
        for number in style.iterfind("NumberFormat"):
            unit = unit_of(_NAMED_FORMATS.get(code := number.get("Format", ""), code))
        looks[style.get("ID", "")] = Look(struck, unit)
    return looks


def _numbered(elements: list[Element], span: str) -> Iterator[tuple[int, Element]]:
    index = 0
    for element in elements:
        index = max(int(element.get("Index", index + 1)) - 1, index)
        yield index, element
        index += 1 + int(element.get(span, 0))


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("Hidden") == "1" or float(line.get(size, 1)) < 1


def _add_cell(grid: Grid, row: int, column: int, cell: Element, look: Look) -> None:
    for comment in cell.iterfind("Comment"):
        grid.comment(row, column, "".join(comment.itertext()))
    data = cell.find("Data")
    kind, text = ("", "") if data is None else (data.get("Type"), "".join(data.itertext()))
    if data is None or not text:
        if cell.get("Formula") and kind != "String":
            grid.put(row, column, "", Mark.NO_VALUE)
    elif kind == "Error":
        grid.put(row, column, text, Mark.ERROR)
    elif len(data):
        grid.put_runs(row, column, _runs(data, look.struck and data.find(".//S") is None))
    else:
        grid.put(row, column, _value(kind, text))
        grid.style(row, column, look)
    down, across = int(cell.get("MergeDown", 0)), int(cell.get("MergeAcross", 0))
    if down or across:
        grid.merged.append((row, column, row + down, column + across))


def _runs(element: Element, struck: bool) -> Iterator[tuple[str, bool]]:
    struck = struck or element.tag == "S"
    yield element.text or "", struck
    for child in element:
        yield from _runs(child, struck)
        yield child.tail or "", struck


def _value(kind: str | None, text: str) -> object:
    try:
        if kind == "DateTime":
            moment = datetime.datetime.fromisoformat(text)
            return moment.date() if moment.time() == datetime.time() else moment
        return float(text) if kind == "Number" else text == "1" if kind == "Boolean" else text
    except ValueError:
        return text
