"""The CSV tables behind rules and figures."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from operator import itemgetter

from configurator.errors import InputError
from configurator.files.numbers import plain_number

INFERRED = "inferred"
UNCONFIRMED = "unconfirmed"
BOOKKEEPING = frozenset({"series", "source", "status", "note"})
# So many rows stay in the processor's cache while each of their columns is read.
_ROWS_IN_CACHE = 500

Key = tuple[str, ...]


class Table:
    """A table file: named columns, and rows of text with their line numbers."""

    def __init__(
        self,
        name: str,
        columns: Sequence[str],
        rows: list[list[str]],
        lines: Sequence[int],
        header_line: int,
    ) -> None:
        self.name = name
        self.header_line = header_line
        self.header = columns
        self.columns = {column: index for index, column in enumerate(columns) if column}
        self.rows = rows
        self.lines = lines

    def __iter__(self) -> Iterator["Row"]:
        return (Row(self, index) for index in range(len(self.rows)))

    def column(self, name: str) -> list[str]:
        return list(map(itemgetter(self.columns[name]), self.rows))

    def distinct(self, name: str) -> set[str]:
        return self._distinct[self.columns[name]]

    @cached_property
    def _distinct(self) -> list[set[str]]:
        found: list[set[str]] = [set() for _ in self.header]
        for start in range(0, len(self.rows), _ROWS_IN_CACHE):
            columns = zip(*self.rows[start : start + _ROWS_IN_CACHE], strict=True)
            for cells, column in zip(found, columns, strict=True):
                cells.update(column)
        return found

    def where(self, index: int) -> str:
        return f"{self.name}, line {self.lines[index]}"

    @property
    def header_place(self) -> str:
        return f"{self.name}, line {self.header_line}"

    def keeping(self, indexes: Sequence[int]) -> "Table":
        rows = [self.rows[index] for index in indexes]
        lines = [self.lines[index] for index in indexes]
        return Table(self.name, self.header, rows, lines, self.header_line)


class Row:
    """One row of a table. A column that the table lacks reads as empty."""

    __slots__ = ("_numbers", "index", "table")

    def __init__(self, table: Table, index: int) -> None:
        self.table = table
        self.index = index
        self._numbers: dict[str, float] = {}

    def __getitem__(self, column: str) -> str:
        position = self.table.columns.get(column)
        return "" if position is None else self.table.rows[self.index][position]

    def number(self, column: str) -> float | None:
        text = self[column]
        if not text:
            return None
        try:
            value = float(text)
        except ValueError:
            try:
                value = float(plain_number(text))
            except InputError as error:
                raise InputError(f"{self.where}: {column}: {error}") from None
        if not math.isfinite(value):
            raise InputError(f"{self.where}: {column} must be a finite number")
        return value

    def value(self, column: str) -> float:
        """A number that the row must hold."""
        number = self._numbers.get(column)
        if number is None:
            number = self.number(column)
            if number is None:
                raise InputError(f"{self.where}: {column} is missing")
            self._numbers[column] = number
        return number

    @property
    def where(self) -> str:
        return self.table.where(self.index)

    @property
    def status(self) -> str:
        return self["status"].lower()

    @property
    def source(self) -> str:
        return self["source"] or self.table.name


class KeyedTable:
    """A table of figures, looked up by those of its columns that are fields."""

    def __init__(self, table: Table, keys: Key) -> None:
        self.table = table
        self.keys = keys
        self._indexes: dict[Key, dict[Key, list[Row]]] = {}

    def rows(self, values: Mapping[str, str]) -> Sequence[Row]:
        """The rows for these field values, which must include all of the table's keys."""
        return self._index(self.keys).get(tuple([values[key] for key in self.keys]), ())

    def matching(self, values: Mapping[str, str]) -> Sequence[Row]:
        """The rows that agree with `values` in every column that they share."""
        shared = tuple([column for column in values if column in self.table.columns])
        return self._index(shared).get(tuple([values[column] for column in shared]), ())

    def _index(self, columns: Key) -> dict[Key, list[Row]]:
        if columns not in self._indexes:
            index: dict[Key, list[Row]] = {}
            positions = [self.table.columns[column] for column in columns]
            for number, cells in enumerate(self.table.rows):
                key = tuple([cells[position] for position in positions])
                index.setdefault(key, []).append(Row(self.table, number))
            self._indexes[columns] = index
        return self._indexes[columns]

    @property
    def columns(self) -> list[str]:
        return [c for c in self.table.columns if c not in self.keys and c not in BOOKKEEPING]
