"""A series: its fields, the rules between them, and its figures."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import attrs

from configurator.model.tables import UNCONFIRMED, Key, KeyedTable, Table
from configurator.model.template import ABSENT, Template


class Remark(NamedTuple):
    """Why a combination is inferred or unconfirmed."""

    status: str
    note: str
    source: str


class Range(NamedTuple):
    lowest: str
    highest: str
    step: str


@attrs.frozen(eq=False)
class Field:
    """One position of a code. An optional field's first value is `ABSENT`."""

    name: str
    label: str
    values: tuple[str, ...]
    # The table that lists the values, which may say what each one means.
    listing: KeyedTable | None
    # What a value means, with figures in braces.
    meaning: str
    # The first value that the other fields leave possible is the maker's standard.
    standard: bool
    # Other ways to write a value (`1/{}`), words that announce one, and words for a blank.
    forms: Sequence[str]
    prefixes: Sequence[str]
    blanks: Sequence[str]
    aliases: Mapping[str, str]
    # How much a change of this field changes the product, for ranking repairs.
    weight: int
    where: str
    # The file and line, which take a search of the text to find.
    line: Callable[[], str]
    # Of a free figure, such as a shaft's length. `values` has every value in it.
    range: Range | None = None
    # The figure that the field's value is.
    figure: str = ""

    @property
    def optional(self) -> bool:
        return self.values[0] == ABSENT


@attrs.frozen(eq=False)
class Rule:
    """Combinations that are the only ones allowed, or that are forbidden."""

    fields: tuple[str, ...]
    allow: bool
    rows: frozenset[Key]
    # A forbidden row with a remark is not forbidden, only inferred or unconfirmed.
    remarks: Mapping[Key, Remark]
    message: str | None
    source: str
    table: Table | None
    where: str
    # `rows` in the table's order, if it lists just those. They are quicker to go through.
    listed: Sequence[Key] | None = None

    def permits(self, key: Key) -> bool:
        return (key in self.rows) == self.allow or key in self.remarks

    def deciding_rows(self, include_unconfirmed: bool) -> frozenset[Key]:
        """The rows to allow or to forbid, once unconfirmed ones count as one or the other."""
        doubtful = {key for key, remark in self.remarks.items() if remark.status == UNCONFIRMED}
        if self.allow:
            return self.rows if include_unconfirmed or not doubtful else self.rows - doubtful
        kept = self.rows - self.remarks.keys()
        return kept if include_unconfirmed else kept | doubtful


class Heading(NamedTuple):
    """What is known of a series before its tables are read."""

    name: str
    title: str
    maker: str
    template: Template
    # A field whose values name the series by themselves.
    identified_by: str | None
    # Words that may stand around a code and say nothing.
    words: Sequence[str]
    # Those of them that deserve a note, by that note.
    noted_words: Mapping[str, Sequence[str]]
    note: str
    # The kind of gearbox that it is listed under, and what that kind is good for.
    group: str = ""
    about: str = ""


class Series:
    def __init__(
        self,
        heading: Heading,
        fields: Mapping[str, Field],
        rules: Sequence[Rule],
        tables: Mapping[str, Callable[[], KeyedTable]],
        settings: Mapping[str, Any],
        where: str,
    ) -> None:
        self.heading = heading
        self.name = heading.name
        self.template = heading.template
        self.fields = fields
        self.rules = rules
        # The sections of the rule file that belong to other parts of the program.
        self.settings = settings
        self.where = where
        self.optional = frozenset(name for name, field in fields.items() if field.optional)
        self._loaders = tables
        self._tables: dict[str, KeyedTable] = {}

    def write(self, values: Mapping[str, str]) -> str:
        return self.template.write(values, self.optional)

    def is_whole(self, values: Mapping[str, str]) -> bool:
        """Whether only optional fields lack a value."""
        return values.keys() | self.optional >= self.fields.keys()

    def table(self, name: str) -> KeyedTable | None:
        if name not in self._tables and name in self._loaders:
            self._tables[name] = self._loaders[name]()
        return self._tables.get(name)

    @property
    def table_names(self) -> Sequence[str]:
        return list(self._loaders)

    def tables(self) -> Iterator[KeyedTable]:
        """The tables of figures, each read when it is reached."""
        return (table for name in self._loaders if (table := self.table(name)))

    def table_with(self, column: str) -> KeyedTable | None:
        """The first table that holds this figure for codes of the series."""
        if column not in self._owners:
            holders = (t for t in self.tables() if t.keys and column in t.table.columns)
            self._owners[column] = next((t for t in holders if t.table.rows), None)
        return self._owners[column]

    @cached_property
    def _owners(self) -> dict[str, KeyedTable | None]:
        return {}
