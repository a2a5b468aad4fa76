"""What the other cells of its row say about a line."""

import re
from collections.abc import Iterator, Sequence

import attrs

from configurator.errors import quote
from configurator.files.sheets import Mark, Sheet, cell_at
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.additions import names_an_addition
from configurator.orders.entries import OrderEntry
from configurator.orders.reading.account import (
    ABOUT_A_COUNT,
    ABOUT_A_LINE,
    LINE,
    QUANTITY,
    SKIP,
    TAKE,
    Doubt,
)
from configurator.orders.reading.columns import Columns
from configurator.orders.reading.wording import signals, words
from configurator.orders.reading.wording.gearboxes import (
    Thing,
    continued,
    listed_values,
    reading_of,
    says_no_more,
    thing_in,
)
from configurator.orders.reading.wording.headings import Holds
from configurator.orders.reading.wording.quantities import means_pieces, quantity_digits

_FIGURES_ONLY = (Holds.POSITION, Holds.PRICE, Holds.LEVEL, Holds.OTHER, Holds.REFERENCE)
_ARTICLE_NUMBER = re.compile(r"(?=\S*[0-9])\S{3,40}")
_NOTHING = re.compile(r'[-–—/"〃.\s]*|n/?a', re.IGNORECASE)


def with_its_cells(
    catalog: Catalog, columns: Columns, row: Sequence[str], at: int, entry: OrderEntry
) -> tuple[OrderEntry, list[Doubt]]:
    """The line whose code stands in column `at`, with the rest of its code and its remarks."""
    text, remarks, doubts = entry.text, list(entry.remarks), []
    reference, price = entry.reference, None
    by_fields = Holds.FIELD in columns.held and len(listed_values(reading_of(catalog, text))) < 2
    for other in columns.ticked:
        if not cell_at(row, other):
            unticked = f"it is not ticked in column {columns.name(other)}. Is it wanted?"
            doubts.append(Doubt(entry.row, unticked, (TAKE, SKIP)))
    for other, cell in enumerate(map(str.strip, row)):
        held = columns.holding(other)
        if other == at or other in columns.quantities or _NOTHING.fullmatch(cell):
            continue
        title = cell_at(columns.titles, other)
        phrase = (
            f"i={cell}" if words.is_only(title, "ratio_heading") and cell[0].isdigit() else cell
        )
        if held is Holds.FIELD and by_fields and not words.is_only(cell, "declines", "affirms"):
            text = f"{text} {phrase}"
        elif _may_go_on(held, phrase, other > at) and (whole := continued(catalog, text, phrase)):
            text = whole
        elif held is Holds.PRICE:
            price = price or cell
        elif doubt := _doubt(catalog, columns, row, other, text, phrase):
            doubts.append(Doubt(entry.row, *doubt))
            remarks.append(cell)
        elif held is Holds.REFERENCE or (held is Holds.CODE and _ARTICLE_NUMBER.fullmatch(cell)):
            reference = ", ".join(filter(None, [reference, cell]))
        elif held is Holds.REMARK:
            remarks.append(cell)
    entry = attrs.evolve(
        entry, text=text, reference=reference, stated_price=price, remarks=tuple(remarks)
    )
    return entry, doubts


def _may_go_on(held: Holds, cell: str, is_behind: bool) -> bool:
    """A lone letter or number under another heading is no field: `Rev A`."""
    if held is Holds.FIELD:
        return True
    telling = len(cell) > 1 and any(map(str.isalpha, cell))
    return telling and is_behind and held in (Holds.CODE, Holds.UNKNOWN)


def _doubt(
    catalog: Catalog, columns: Columns, row: Sequence[str], at: int, code: str, cell: str
) -> tuple[str, tuple[str, ...]] | None:
    held, title = columns.holding(at), cell_at(columns.titles, at)
    says = f"column {columns.name(at)} says {quote(cell_at(row, at))}"
    if held is Holds.UNIT:
        unit = f"the unit {quote(cell)} is not pieces. How many gearboxes are wanted?"
        return None if means_pieces(cell) or cell == "1" else (unit, ABOUT_A_COUNT)
    if words.has(title, "discount_word") and re.search("[1-9]", cell):
        return f"{says}, a discount that is not in our price. Go on without it?", (TAKE, SKIP)
    if _is_second_quantity(columns, row, at):
        return f"{says}, which is a second quantity. How many are wanted?", ABOUT_A_COUNT
    if (
        not any(map(str.isalpha, cell))
        and held is not Holds.FIELD
        and cell not in "✓✔"
        and not (cell == "1" and names_an_addition(catalog, title))
    ):
        return None
    if names_an_addition(catalog, title) or (
        held is Holds.FIELD and words.is_only(cell, "affirms")
    ):
        wanted = not words.is_only(cell, "declines") and cell != "0"
        return (f"{says}, which {signals.SPECIFIES}.", ABOUT_A_LINE) if wanted else None
    if thing_in(catalog, cell) is Thing.OURS and not columns.code_is_named:
        if not says_no_more(catalog, code, cell):
            return f"{says}, which is another gearbox. Which is wanted?", ABOUT_A_LINE
        return None
    if (
        held is Holds.UNKNOWN
        and len(cell) == 1
        and not (at in columns.ticked and words.has(title, "asks"))
    ):
        return f"{says}, a mark that we do not know. Is the line wanted?", ABOUT_A_LINE
    if why := remark_signal(catalog, cell, code, held):
        return f"{says}, which {why}.", flags_for(why)
    return None


def flags_for(signal: str) -> tuple[str, ...]:
    return ABOUT_A_COUNT if signal == signals.MULTIPLIES else ABOUT_A_LINE


def remark_signal(catalog: Catalog, cell: str, code: str, held: Holds = Holds.REMARK) -> str | None:
    if held is not Holds.FIELD and words.is_only(cell, "declines"):
        return signals.CANCELS
    why = signals.signal(catalog, cell)
    if held in _FIGURES_ONLY:
        return why if why != signals.SPECIFIES else None
    if thing_in(catalog, cell) is Thing.OURS:
        return why
    if held is Holds.REMARK and not why and signals.has_a_loose_number(cell):
        return None if signals.is_harmless(catalog, cell) else signals.MULTIPLIES
    reading = reading_of(catalog, code)
    if reading and signals.names_other_values(catalog, cell, [reading]):
        return why or signals.SPECIFIES
    if reading and held is Holds.FIELD and cell.isdecimal():
        known = {value.lstrip("0") for value in reading.values.values()}
        return None if cell.lstrip("0") in known else signals.SPECIFIES
    return why or (signals.SPECIFIES if signals.is_joined_on(cell) else None)


def _is_second_quantity(columns: Columns, row: Sequence[str], at: int) -> bool:
    cell = cell_at(row, at)
    if columns.quantity_is_named or not (quantity_digits(cell) and re.search("[1-9]", cell)):
        return False
    if columns.holding(at) is Holds.MULTIPLIER:
        return cell != "1"
    if at in columns.twins:
        return cell != cell_at(row, columns.quantities[0])
    # The first rows showed no quantities, and this one has a number that nothing explains.
    unexplained = not columns.quantities and columns.holding(at) is Holds.UNKNOWN
    return unexplained and bool(re.fullmatch(r"[1-9][0-9]{0,3}(?:[.,]0+)?\D*", cell))


def marked_cells(sheet: Sheet, columns: Columns | None, index: int, at: int) -> Iterator[Doubt]:
    """What a person sees of the cells that hold the line's code or its quantity."""
    counts = columns.quantities if columns else ()
    for column, mark in sheet.marks.get(index, {}).items():
        held = columns.holding(column) if columns else Holds.UNKNOWN
        name = f"the cell in column {columns.name(column)}" if columns else "a cell"
        if column in counts:
            if mark is not Mark.SPANNED:
                yield Doubt(index + 1, f"the quantity {mark}. How many are wanted?", ABOUT_A_COUNT)
        elif mark in (Mark.MERGED, Mark.SPANNED):
            continue
        elif column == at or held is Holds.FIELD or (held is Holds.CODE and mark is not Mark.DATE):
            yield Doubt(index + 1, f"{name} {mark}. What is wanted?", (TAKE, SKIP, LINE))
    if at in sheet.hidden_columns and not (columns and columns.code_is_named):
        yield Doubt(index + 1, "the code is in a hidden column. Is it wanted?", (TAKE, SKIP))
    if columns and not columns.quantity_is_named and not sheet.hidden_columns.isdisjoint(counts):
        text = "the quantity is in a hidden column. Does it hold?"
        yield Doubt(index + 1, text, (TAKE, QUANTITY, SKIP))


class Assemblies:
    """Follows the levels of a parts list: a part is needed once for each assembly above it."""

    def __init__(self) -> None:
        self._open: list[tuple[int, int]] = []

    def close(self, quantity: int) -> None:
        """A row at the top level."""
        self._open = [(1, quantity)]

    def above(self, columns: Columns, row: Sequence[str], quantity: int | None) -> int:
        """How many of the row's assembly are needed. Call it for every row in turn."""
        level = _level(columns, row)
        if level is None:
            return 1
        while self._open and self._open[-1][0] >= level:
            self._open.pop()
        times = self._open[-1][1] if self._open else 1
        self._open.append((level, min(times * (quantity or 1), 10**9)))
        return times


def _level(columns: Columns, row: Sequence[str]) -> int | None:
    """`2`, `..2`, or the position `1.3`."""
    for held in (Holds.LEVEL, Holds.POSITION):
        at = columns.first(held)
        cell = "" if at is None else cell_at(row, at)[:20]
        if re.fullmatch(r"[0-9]+(?:\.[0-9]+)+", cell):
            return cell.removesuffix(".0").count(".") + 1
        if number := re.fullmatch(r"[.\s*+-]*([0-9]+)", cell):
            return int(number[1]) if held is Holds.LEVEL else 1
    return None
