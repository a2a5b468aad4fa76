"""A table as one series sees it: its own rows, joined, with cells spelled as field values."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from configurator.errors import InputError, join_words, quote
from configurator.model.rule_file import Entry
from configurator.model.series import Field
from configurator.model.tables import BOOKKEEPING, Table


class SeriesTables:
    def __init__(
        self,
        series: str,
        field_names: Collection[str],
        joins: Sequence[Entry],
        faults: list[str] | None,
    ) -> None:
        self._faults = faults
        self._series = series
        self.field_names = field_names
        self._expected = [*field_names, *BOOKKEEPING]
        self._joins = joins
        self._seen: dict[tuple[int, str], Table] = {}

    def own_rows(self, entry: Entry, key: str) -> Table:
        """The table that `entry` names under `key`, without the rows of other series."""
        name, store = entry.need(key), entry.file.store
        if (id(store), name) not in self._seen:
            if cause := store.missing(name):
                raise entry.error(key, cause)
            table = store.read(name, self._expected)
            if "series" in table.columns:
                cells = table.column("series")
                ours = {c for c in set(cells) if not c or self._series.upper() in c.upper().split()}
                table = table.keeping([i for i, cell in enumerate(cells) if cell in ours])
            self._seen[id(store), name] = table
        return self._seen[id(store), name]

    def joined(self, entry: Entry, key: str) -> Table:
        """`own_rows`, with a field filled in where the table has a `[[join]]`'s stand-in for it."""
        table = self.own_rows(entry, key)
        for join in self._joins:
            field, bridge = join.need("field"), self.own_rows(join, "table")
            if field not in bridge.columns:
                raise join.error("field", f"{bridge.name} has no column '{field}'")
            shared = [c for c in bridge.columns if c in table.columns and c not in BOOKKEEPING]
            if shared and field not in table.columns:
                table = _join(table, bridge, field, shared)
        return table

    def with_field_values(self, table: Table, fields: Sequence[Field]) -> Table:
        """The table with these fields' cells spelled as the fields spell them."""
        faults: list[str] = []
        faulty = set()
        for field in fields:
            strange = table.distinct(field.name).difference(field.values)
            if not strange:
                continue
            column = table.column(field.name)
            spelled = _by_loose_spelling(field.values)
            position = table.columns[field.name]
            rows = [list(row) for row in table.rows]
            for index, cell in enumerate(column):
                if cell in strange and loose(cell) in spelled:
                    rows[index][position] = spelled[loose(cell)]
                elif cell in strange:
                    faulty.add(index)
                    choices = join_words([value for value in field.values if value])
                    cause = (
                        f"{quote(cell)} is not a value" if cell else "the cell is empty; no value"
                    )
                    faults.append(
                        f"{table.where(index)}: {cause} of field {field.name} ({choices})"
                    )
            table = Table(table.name, table.header, rows, table.lines, table.header_line)
        report(faults, self._faults)
        return (
            table.keeping([i for i in range(len(table.rows)) if i not in faulty])
            if faulty
            else table
        )


def _join(table: Table, bridge: Table, field: str, shared: Sequence[str]) -> Table:
    values: dict[tuple[str, ...], list[str]] = {}
    for row in bridge:
        values.setdefault(tuple([row[column] for column in shared]), []).append(row[field])
    rows, lines = [], []
    for row in table:
        for value in values.get(tuple([row[column] for column in shared]), ()):
            rows.append([*table.rows[row.index], value])
            lines.append(table.lines[row.index])
    header = ["" if name in shared else name for name in table.header]
    return Table(table.name, [*header, field], rows, lines, table.header_line)


def loose(value: str) -> str:
    """What is left of a value when a spreadsheet has had it: `075` and `75`, `7,5` and `7.50`."""
    text = value.upper().replace(" ", "").replace(",", ".")
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        return f"{float(text):.15g}"
    return text


def report(causes: Sequence[str], faults: list[str] | None) -> None:
    """Record the causes in `faults`, or raise them if there is no such list."""
    if faults is not None:
        faults += causes
    elif causes:
        raise InputError(*causes)


def _by_loose_spelling(values: Sequence[str]) -> Mapping[str, str]:
    counts = Counter(map(loose, values))
    return {loose(value): value for value in values if counts[loose(value)] == 1}
