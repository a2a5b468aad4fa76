"""The prices of all tables together, with what was set aside, asked, or found faulty."""

import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from configurator.errors import InputError, join_words, quote
from configurator.files.questions import Question
from configurator.files.sheets import Sheet, column_letters
from configurator.model.catalog import Catalog, series_named
from configurator.model.series import Series
from configurator.pricing.ladders import MOTORS, Fields, Ladders, Rung, Shapes, breaks_of, rung_for
from configurator.pricing.price_list import PriceList
from configurator.pricing.reading.headings import Column
from configurator.pricing.reading.tables import Table
from configurator.pricing.tariff import BASE, EXTRA, money
from configurator.solve.space import space_of

_MOST_CONFLICTS = 50
_MOST_ROWS_NAMED = 8


class Ledger:
    def __init__(self, catalog: Catalog, name: str, several_sheets: bool) -> None:
        self._catalog = catalog
        self._name = name
        self._several_sheets = several_sheets
        self._tables: list[tuple[Table, Column]] = []
        self._ladders: Ladders = {}
        self._currency: tuple[str, Sheet, int] | None = None
        self._aside: dict[tuple[Sheet, str], dict[int, None]] = {}
        self._disputed: set[tuple[int, int]] = set()
        self.notes: list[str] = []
        self.questions: list[Question] = []
        self.faults: list[str] = []

    def place(self, sheet: Sheet) -> str:
        is_one_of_many = self._several_sheets and sheet.title
        return f"{self._name}, sheet {quote(sheet.title)}" if is_one_of_many else self._name

    def where(self, sheet: Sheet, index: int) -> str:
        return f"{self.place(sheet)}, row {index + 1}"

    def open_table(self, table: Table, price: Column) -> int:
        self._tables.append((table, price))
        return len(self._tables) - 1

    def remark(self, sheet: Sheet, index: int, text: str) -> None:
        """Rows with the same remark share one note."""
        self._aside.setdefault((sheet, text), {})[index + 1] = None

    def ask(self, sheet: Sheet, index: int, text: str, answers: Sequence[str]) -> None:
        text = f"{self.where(sheet, index)}: {text}"
        self.questions.append(Question(text, (index + 1,), tuple(answers), sheet.title))

    def use_currency(self, currency: str, sheet: Sheet, index: int) -> None:
        self._currency = self._currency or (currency, sheet, index)
        first, first_sheet, first_index = self._currency
        if currency != first:
            there = f"row {first_index + 1}"
            if first_sheet is not sheet:
                there = f"sheet {quote(first_sheet.title)}; choose one with --price-sheet"
            raise InputError(f"mixed currencies: {quote(currency)} here, {first} in {there}")

    def add(self, key: tuple[str, str], fields: Fields, values: Fields, rung: Rung) -> None:
        ladder = self._ladders.setdefault(key, {}).setdefault(fields, {}).setdefault(values, [])
        for at, earlier in enumerate(ladder):
            if earlier.table != rung.table or earlier.rank != rung.rank:
                continue
            if key[1] != BASE and key != MOTORS and rung.cents is not None:
                ladder[at] = earlier.plus(rung)
            elif earlier.amount != rung.amount:
                self._conflict(earlier, rung)
            return
        ladder.append(rung)

    def price_list(self) -> PriceList:
        for (name, kind), shapes in self._ladders.items():
            if len(self._tables) > 1:
                for ladder in (each for rows in shapes.values() for each in rows.values()):
                    self._compare_tables(ladder)
            if kind == BASE:
                series = series_named(self._catalog, name)
                self._compare_shapes(series, shapes)
                self._doubt_cheap_options(series, shapes)
                self._note_free_options(series, shapes)
        notes = list(self._remarks())
        if self.faults or not self._ladders:
            raise InputError(*self.faults or [f"{self._name}: the price list has no rows", *notes])
        currency = self._currency[0] if self._currency else None
        return PriceList(self._ladders, currency, [*self.notes, *notes], self.questions)

    def _remarks(self) -> Iterator[str]:
        for (sheet, text), rows in self._aside.items():
            numbers = join_words(list(map(str, rows)), "and", _MOST_ROWS_NAMED)
            yield f"{self.place(sheet)}, row{'s' if len(rows) > 1 else ''} {numbers}: {text}."

    def _compare_tables(self, ladder: Sequence[Rung]) -> None:
        by_table: dict[int, list[Rung]] = {}
        for rung in ladder:
            by_table.setdefault(rung.table, []).append(rung)
        for these, those in combinations(by_table.values(), 2):
            if (pair := _disagreement(these, those)) and not _succeeds(*pair):
                self._conflict(*pair)

    def _compare_shapes(self, series: Series, shapes: Shapes) -> None:
        """Base rows that pin different fields and can price one code differently.

        Within a sheet the row that pins more wins; between sheets nothing does.
        """
        found = 0
        several = len({table.sheet for table, _ in self._tables}) > 1
        for first, second in combinations(shapes, 2):
            are_equals = len(first) == len(second)
            if not (are_equals or several):
                continue
            for pins, these, those in _agreeing(first, shapes[first], second, shapes[second]):
                pair = _disagreement(these, those)
                if not pair or (pair[0].cents is None or pair[1].cents is None):
                    continue
                is_open = are_equals or self._sheet(pair[0]) is not self._sheet(pair[1])
                if is_open and _tables_of(*pair) not in self._disputed:
                    if space_of(series, True).pinned(pins):
                        self._conflict(*sorted(pair, key=lambda rung: (rung.table, rung.row)))
                        found += 1
                    if found == _MOST_CONFLICTS:
                        return

    def _doubt_cheap_options(self, series: Series, shapes: Shapes) -> None:
        """`SFK 50 LD` at less than `SFK 50` is likely a surcharge that nothing marks as one."""
        for fields, ladders in shapes.items():
            kept = [at for at, field in enumerate(fields) if field not in series.optional]
            plain = shapes.get(tuple(fields[at] for at in kept), {})
            if len(kept) == len(fields) or len(fields) == len(series.fields):
                continue
            for values, ladder in ladders.items():
                own = rung_for(ladder, 1)
                bare = rung_for(plain.get(tuple(values[at] for at in kept), ()), 1)
                if own and bare and own.cents and bare.cents and own.cents < bare.cents:
                    text = (
                        f"{quote(own.label)} costs less than {quote(bare.label)}. Is it a "
                        "surcharge? Say `extra` or `base` in a column `kind`."
                    )
                    table = self._tables[own.table][0]
                    if not table.having("kind"):
                        self.ask(table.sheet, own.row, text, ())
                        return

    def _note_free_options(self, series: Series, shapes: Shapes) -> None:
        """An option that some sizes pay for, and others do not."""
        extras = self._ladders.get((series.name, EXTRA), {})

        def sizes(fields: Fields, rows: Iterable[Fields]) -> set[str]:
            return {row[fields.index("size")] if "size" in fields else "" for row in rows}

        partial = [s for s in shapes.items() if len(s[0]) < len(series.fields)]
        for option in (field for field in series.fields if field in series.optional):
            charged = {
                s for f, r in (*partial, *extras.items()) if option in f for s in sizes(f, r)
            }
            free = {s for f, r in partial if option not in f for s in sizes(f, r)} - charged - {""}
            if charged and free and "" not in charged:
                self.notes.append(
                    f"{self._name}: {series.name} {join_words(sorted(free))}: no row prices the "
                    f"{option.replace('_', ' ')}, so it adds nothing, unlike on other sizes."
                )

    def _sheet(self, rung: Rung) -> Sheet:
        return self._tables[rung.table][0].sheet

    def _conflict(self, a: Rung, b: Rung) -> None:
        sheets = self._sheet(a), self._sheet(b)
        other = f"row {b.row + 1}" if sheets[0] is sheets[1] else self.where(sheets[1], b.row)
        both = f"{self.where(sheets[0], a.row)} ({_shown(a)}) and {other} ({_shown(b)})"
        columns = [self._tables[rung.table][1].at for rung in (a, b)]
        if sheets[0] is not sheets[1]:
            answers = [f"--price-sheet {shlex.quote(sheet.title or '1')}" for sheet in sheets]
        elif a.table != b.table and columns[0] != columns[1]:
            answers = [f"--price-column {column_letters(at)}" for at in columns]
        else:
            self.faults.append(f"{both} can price the same code, and neither pins more fields")
            return
        if _tables_of(a, b) not in self._disputed:
            self._disputed.add(_tables_of(a, b))
            text = f"{both} price the same thing differently. Which holds?"
            self.questions.append(Question(text, (a.row + 1,), tuple(answers), sheets[0].title))


def _tables_of(a: Rung, b: Rung) -> tuple[int, int]:
    return min(a.table, b.table), max(a.table, b.table)


def _shown(rung: Rung) -> str:
    amount = "no price" if rung.cents is None else money(rung.cents)
    return f"{quote(rung.label)}, {f'{rung.percent} %' if rung.percent else amount}"


def _succeeds(a: Rung, b: Rung) -> bool:
    """Whether the rows themselves say which holds: by a higher break, or both by their dates."""
    dated = a.since != b.since and a.since.min not in (a.since, b.since)
    return dated or a.least != b.least


def _disagreement(these: Sequence[Rung], those: Sequence[Rung]) -> tuple[Rung, Rung] | None:
    for quantity in sorted(breaks_of([*these, *those])):
        a, b = rung_for(these, quantity), rung_for(those, quantity)
        if a and b and a.firm and b.firm and a.amount != b.amount:
            return a, b
    return None


def _agreeing(
    first: Fields,
    these: Mapping[Fields, list[Rung]],
    second: Fields,
    those: Mapping[Fields, list[Rung]],
) -> Iterator[tuple[dict[str, str], list[Rung], list[Rung]]]:
    """The pairs of ladders that agree on the fields that both pin, with all that they pin."""
    shared = [field for field in first if field in second]

    def key(fields: Sequence[str], values: Fields) -> Fields:
        return tuple([values[fields.index(field)] for field in shared])

    index: dict[Fields, list[Fields]] = {}
    for values in those:
        index.setdefault(key(second, values), []).append(values)
    for values, ladder in these.items():
        for other in index.get(key(first, values), ()):
            yield dict(zip(first + second, values + other, strict=True)), ladder, those[other]
