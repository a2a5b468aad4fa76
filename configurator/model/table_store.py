"""Reading the tables of one rule directory, and nothing outside it."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path

from configurator.errors import InputError
from configurator.files.sheets import Rows, Sheet, first_filled, heading, read_sheet
from configurator.files.text import read_bytes
from configurator.model.tables import INFERRED, UNCONFIRMED, Table

_STATUSES = frozenset({"", "printed", INFERRED, UNCONFIRMED})


class TableStore:
    def __init__(self, root: Path, *, built_in: bool) -> None:
        self.root = root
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
            known = {heading(column): column for column in expected}
            sheet = read_sheet(read_bytes(path), shown, lambda rows: _header(rows, known)[0])
            self.tables[name] = _table(sheet, known, tidy=not self.built_in)
        return self.tables[name]


def _header(rows: Rows, known: Collection[str]) -> tuple[float, int]:
    """The score and index of the row that looks most like the header."""
    best = (0.0, 0)
    for index, row in first_filled(rows[:20]):
        names = [heading(cell) for cell in row if cell]
        score = len(set(names).intersection(known)) + len(names) / 1000
        if score > best[0]:
            best = (score, index)
        if index == 0 and score >= 2:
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
    rows = sheet.rows[top + 1 :]
    lines: Sequence[int] = range(top + 2, top + 2 + len(rows))
    if set(map(len, rows)) - {len(columns)} or (tidy and _untidy(rows)):
        rows, lines = _tidied(sheet.name, rows, lines, len(columns))
    table = Table(sheet.name, columns, rows, lines)
    if tidy and "status" in table.columns:
        faults = [
            f"{row.where}: status must be empty, {INFERRED} or {UNCONFIRMED}, not '{row['status']}'"
            for row in table
            if row.status not in _STATUSES
        ]
        if faults:
            raise InputError(*faults)
    return table


def _untidy(rows: list[list[str]]) -> bool:
    cells: set[str] = set().union(*rows)
    return "" in cells or any(cell != cell.strip() for cell in cells)


def _tidied(
    name: str, rows: list[list[str]], lines: Sequence[int], width: int
) -> tuple[list[list[str]], list[int]]:
    kept, kept_lines, faults = [], [], []
    for line, row in zip(lines, rows, strict=True):
        cells = [cell.strip() for cell in row]
        if any(cells[width:]):
            faults.append(
                f"{name}, line {line}: more cells than the header has columns "
                "(a decimal comma in a comma-separated file needs quotes)"
            )
        elif any(cells):
            kept.append(cells[:width] + [""] * (width - len(cells)))
            kept_lines.append(line)
    if faults:
        raise InputError(*faults)
    return kept, kept_lines
