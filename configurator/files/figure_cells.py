"""Which rows and cells of a table of figures cannot be taken at their word."""

from collections.abc import Iterator, Mapping

import attrs

from configurator.errors import quote
from configurator.files.sheets import Mark, Sheet, cell_at

# Stands in a formula without a value, so that it cannot pass for an empty cell.
_UNCALCULATED = "=?"
_REMEDIES = {
    Mark.ERROR: "mend its formula, or type the value",
    Mark.NO_VALUE: "open and save the file in a spreadsheet program",
    Mark.DATE: "format the cell as a number or as text, and type it again",
    Mark.STRUCK: "clear the cell, or remove the line through it",
    Mark.PARTLY_STRUCK: "leave only what holds",
}


def as_records(sheet: Sheet, top: int) -> Sheet:
    """The sheet without what merged cells repeat of the header, or of a whole row."""
    if not sheet.marks:
        return sheet
    rows = list(sheet.rows)
    headed = {(top, column) for column in range(len(rows[top]))}
    for index in sorted(row for row in sheet.marks if row > top):
        marks, row = sheet.marks[index], list(rows[index])
        for column, mark in marks.items():
            if mark is Mark.NO_VALUE:
                row[column] = _UNCALCULATED
            elif mark is Mark.MERGED and (index - 1, column) in headed:
                headed.add((index, column))
                row[column] = ""
        rows[index] = [""] * len(row) if _all_marked(row, marks, Mark.MERGED) else row
    return attrs.evolve(sheet, rows=rows)


def is_struck_row(sheet: Sheet, index: int) -> bool:
    marks = sheet.marks.get(index, {})
    return Mark.STRUCK in marks.values() and _all_marked(sheet.rows[index], marks, Mark.STRUCK)


def _all_marked(row: list[str], marks: Mapping[int, Mark], mark: Mark) -> bool:
    filled = (column for column, cell in enumerate(row) if cell.strip())
    return all(marks.get(column) in (mark, Mark.MERGED) for column in filled)


def row_fault(sheet: Sheet, index: int) -> str | None:
    if index in sheet.hidden_rows:
        return "the row is hidden; show it if it counts, or else delete it"
    if is_struck_row(sheet, index):
        return "the row is struck through; remove the line if it counts, or else delete it"
    return None


def cell_faults(sheet: Sheet, index: int, used: Mapping[int, str]) -> Iterator[str]:
    """`used` names the columns that are read, by their position."""
    marks = sheet.marks.get(index, {})
    for column, mark in sorted(marks.items()):
        if column not in used:
            continue
        cell = cell_at(sheet.rows[index], column)
        if mark in _REMEDIES:
            shown = "the cell" if mark is Mark.NO_VALUE else quote(cell)
            yield f"{used[column]}: {shown} {mark}; {_REMEDIES[mark]}"
        elif mark is Mark.SPANNED and _is_figure(sheet, index, column - 1, used):
            yield f"{used[column]}: the cell {mark}; give each column its own value"


def _is_figure(sheet: Sheet, index: int, column: int, used: Mapping[int, str]) -> bool:
    """A title may well run across the columns, but a figure that does may hold for each."""
    return column in used and cell_at(sheet.rows[index], column)[:1].isdigit()


def hidden_column_notes(sheet: Sheet, used: Mapping[int, str]) -> list[str]:
    hidden = sorted(sheet.hidden_columns & used.keys())
    return [f"{sheet.name}: the column {quote(used[at])} is hidden, and was read." for at in hidden]
