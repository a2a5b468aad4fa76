"""Reading the tables of one rule directory, and nothing outside it."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from configurator.errors import InputError, quote
from configurator.files.figure_cells import as_records, cell_faults, row_fault
from configurator.files.headers_and_totals import without_zero_decimals
from configurator.files.sheets import Rows, Sheet, first_filled, heading
from configurator.files.table_files import read_sheet
from configurator.files.text import read_bytes
from configurator.model.tables import INFERRED, UNCONFIRMED, Table

_STATUSES = frozenset({"", "printed", INFERRED, UNCONFIRMED})
_HIGHEST_HEADER = 20
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+")
_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")


class TableStore:
    def __init__(
        self, root: Path, *, built_in: bool, synonyms: Mapping[str, str] | None = None
    ) -> None:
        """`synonyms` gives the column that a heading stands for."""
        self.root = root
        self._synonyms = synonyms or {}
        self.built_in = built_in
        self.tables: dict[str, Table] = {}

    def missing(self, name: str) -> str | None:
        """Why the table cannot be opened, if it cannot."""
        if self.built_in or name in self.tables:
            return None
        path = self.root / name
        if "\0" in name or not path.resolve().is_relative_to(self.root.resolve()):
            return f"table '{name}' lies outside the rule directory"
        return None if path.is_file() else f"table '{name}' does not exist"

    def read(self, name: str, expected: Collection[str] = ()) -> Table:
        """The table. `expected` are names that its header may hold, which finds the header."""
        if name not in self.tables:
            path = self.root / name
            shown = f"catalog/{name}" if self.built_in else str(path)
            known = {**self._synonyms, **_by_heading(tuple(expected))}
            sheet = read_sheet(read_bytes(path), shown, lambda rows: _header(rows, known)[0])
            self.tables[name] = _table(sheet, known, tidy=not self.built_in)
        return self.tables[name]


@lru_cache(maxsize=64)
def _by_heading(columns: tuple[str, ...]) -> dict[str, str]:
    return {heading(column): column for column in columns}


def _header(rows: Rows, known: Collection[str]) -> tuple[float, int]:
    """The score and index of the row that looks most like the header."""
    best = (0.0, 0)
    for index, row in first_filled(rows[:_HIGHEST_HEADER]):
        names = [heading(cell) for cell in row if cell]
        found = sum(name in known for name in set(names))
        if found + len(names) / 1000 > best[0]:
            best = (found + len(names) / 1000, index)
        if found > 1 or (found and index == 0 and len(row) == len(names)):
            break
    return best


def _table(sheet: Sheet, known: dict[str, str], *, tidy: bool) -> Table:
    score, top = _header(sheet.rows, known)
    if not score:
        raise InputError(f"{sheet.name}: the table is empty")
    columns = [known.get(name, name) for name in map(heading, sheet.rows[top])]
    while not columns[-1]:
        columns.pop()
    for name, count in Counter(filter(None, columns)).items():
        if count > 1:
            raise InputError(f"{sheet.name}, line {top + 1}: column '{name}' stands twice")
    if tidy:
        sheet = as_records(sheet, top)
        _check_cells(sheet, top, columns)
        _convert_percentages(sheet, top, columns)
    rows = sheet.rows[top + 1 :]
    lines: Sequence[int] = range(top + 2, top + 2 + len(rows))
    table = Table(sheet.name, columns, rows, lines, top + 1)
    ragged = set(map(len, rows)) - {len(columns)}
    if ragged or (tidy and any(not cell or cell != cell.strip() for cell in _cells(table))):
        table = Table(sheet.name, columns, *_tidied(sheet, rows, lines, len(columns)), top + 1)
    faults = list(_wrong_statuses(table)) if tidy else []
    if tidy and any(
        _DECIMAL_COMMA.fullmatch(c) and not _GROUPED.fullmatch(c) for c in _cells(table)
    ):
        faults += _use_decimal_points(table, sheet)
        table = Table(sheet.name, columns, table.rows, table.lines, top + 1)
    if faults:
        raise InputError(*faults)
    return _with_whole_sizes(table) if tidy else table


def _check_cells(sheet: Sheet, top: int, columns: list[str]) -> None:
    used = {at: name for at, name in enumerate(columns) if name not in ("", "source", "note")}
    faults = []
    for index in sorted(sheet.hidden_rows | sheet.marks.keys()):
        if index > top and any(map(str.strip, sheet.rows[index])):
            fault = row_fault(sheet, index)
            causes = [fault] if fault else cell_faults(sheet, index, used)
            faults += [f"{sheet.name}, line {index + 1}: {cause}" for cause in causes]
    if faults:
        raise InputError(*faults)


def _convert_percentages(sheet: Sheet, top: int, columns: list[str]) -> None:
    """A cell that shows `85%` is 0.85, but 85 in a column of percent."""
    for index, units in sheet.units.items():
        for at, name in enumerate(columns if index > top else ()):
            if units.get(at) == "%" and (shown := sheet.rows[index][at].removesuffix("%")):
                in_percent = "percent" in name.split("_")
                sheet.rows[index][at] = shown if in_percent else f"{float(shown) / 100:.13g}"


def _with_whole_sizes(table: Table) -> Table:
    """Size `2.0` is size 2, unless another size is `2.5`."""
    for name in {"size", "stages"} & table.columns.keys():
        whole = {cell: without_zero_decimals(cell) for cell in table.distinct(name)}
        if whole.keys() != set(whole.values()) and not any("." in c for c in whole.values()):
            for row in table.rows:
                row[table.columns[name]] = whole[row[table.columns[name]]]
            table = Table(table.name, table.header, table.rows, table.lines, table.header_line)
    return table


def _cells(table: Table) -> Iterator[str]:
    """Looking at each distinct cell once keeps a table of a million rows quick."""
    return (cell for name in table.columns for cell in table.distinct(name))


def _wrong_statuses(table: Table) -> Iterator[str]:
    for row in table if "status" in table.columns else ():
        if row.status not in _STATUSES:
            choices = f"empty, {INFERRED} or {UNCONFIRMED}"
            yield f"{row.where}: status must be {choices}, not {quote(row['status'])}"


def _use_decimal_points(table: Table, sheet: Sheet) -> Iterator[str]:
    """In a table with decimal commas, `1.250` may well be 1250."""
    for index, row in enumerate(table.rows):
        for position, cell in enumerate(row):
            if _DECIMAL_COMMA.fullmatch(cell):
                row[position] = cell.replace(",", ".")
            elif _GROUPED.fullmatch(cell) and not sheet.is_number(table.lines[index] - 1, position):
                yield (
                    f"{table.where(index)}: {quote(cell)} is ambiguous in a table with decimal "
                    "commas; write it without a thousands mark"
                )


def _tidied(
    sheet: Sheet, rows: list[list[str]], lines: Sequence[int], width: int
) -> tuple[list[list[str]], list[int]]:
    kept, kept_lines, faults = [], [], []
    for line, row in zip(lines, rows, strict=True):
        cells = [cell.strip() for cell in row]
        if any(cells[width:]):
            faults.append(f"{sheet.name}, line {line}: {sheet.too_wide}")
        elif any(cells):
            kept.append(cells[:width] + [""] * (width - len(cells)))
            kept_lines.append(line)
    if faults:
        raise InputError(*faults)
    return kept, kept_lines
