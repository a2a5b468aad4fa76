"""The columns of one table. Headings help, and content decides."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from configurator.errors import quote
from configurator.files.sheets import Rows, cell_at, column_letters, heading
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.additions import names_an_addition
from configurator.orders.reading.wording import words
from configurator.orders.reading.wording.gearboxes import Thing, thing_in
from configurator.orders.reading.wording.headings import WIDEST_TABLE, Holds, holds
from configurator.orders.reading.wording.quantities import means_pieces, quantity_digits

# Without a heading, a column of larger numbers is taken for article numbers.
_LARGEST_USUAL_QUANTITY = 500
_IDLE = (Holds.UNKNOWN, Holds.MULTIPLIER, Holds.OTHER, Holds.DOUBTFUL, Holds.QUANTITY)
_CENTS = re.compile(r"[0-9]([.,])[0-9]{2}(?![0-9])\D*$")


class Columns(NamedTuple):
    titles: Sequence[str]
    held: Sequence[Holds]
    # Where most codes stand.
    code: int
    # With several, none is taken.
    quantities: Sequence[int] = ()
    # Further quantities that agreed with the one taken in the first rows.
    twins: Sequence[int] = ()
    # Small whole numbers under a heading that we do not know, beside the quantity.
    rivals: Sequence[int] = ()
    # Those in which some lines are ticked, and others not.
    ticked: Sequence[int] = ()
    decimal_mark: str | None = None
    notes: Sequence[str] = ()
    # The user named the code's column, or the quantity's.
    code_is_named: bool = False
    quantity_is_named: bool = False
    # Those that give a line nothing, each with its first cells.
    idle: Sequence[tuple[int, str]] = ()

    def holding(self, at: int) -> Holds:
        return self.held[at] if at < len(self.held) else Holds.UNKNOWN

    def first(self, wanted: Holds) -> int | None:
        return self.held.index(wanted) if wanted in self.held else None

    def name(self, at: int) -> str:
        title = cell_at(self.titles, at)
        return column_letters(at) + (f" ({quote(title)})" if title else "")


def named_column(wanted: str | None, titles: Sequence[str], width: int) -> int | None:
    """By heading, by number from 1, or by letter."""
    names = [heading(title) for title in titles]
    if wanted is None:
        return None
    if heading(wanted) and heading(wanted) in names:
        return names.index(heading(wanted))
    places = (
        at for at in range(width) if wanted.strip().upper() in (str(at + 1), column_letters(at))
    )
    return next(places, None)


def find_columns(
    catalog: Catalog, titles: Sequence[str], body: Rows, column: str | None, quantity: str | None
) -> Columns:
    width = min(max(map(len, [titles, *body])), WIDEST_TABLE)
    held = [holds(cell_at(titles, at)) for at in range(width)]
    ours = [[thing_in(catalog, cell_at(r, at)) is Thing.OURS for at in range(width)] for r in body]
    lines = [row for row, found in zip(body, ours, strict=True) if any(found)]
    lines = [row for row in lines if sum(map(bool, row)) > 1] or lines or list(body)
    cells = [[cell_at(row, at) for row in lines] for at in range(width)]
    code, counts = named_column(column, titles, width), named_column(quantity, titles, width)
    code_is_named = code is not None
    if code is None:
        code = max(
            range(width),
            key=lambda at: (
                sum(found[at] for found in ours),
                held[at] is Holds.CODE,
                sum(any(map(str.isalpha, cell)) for cell in cells[at]),
            ),
        )
    held[code] = Holds.CODE
    for at, column_cells in enumerate(cells):
        filled = [cell for cell in column_cells if cell]
        numbers = [cell_at(row, at) for row in body]
        if at == code or not filled:
            continue
        if held[at] in (Holds.UNKNOWN, Holds.DOUBTFUL) and any(map(_is_unit, filled)):
            held[at] = Holds.UNIT
        elif held[at] is Holds.POSITION and all(cell[0].isalpha() for cell in filled):
            held[at] = Holds.FIELD  # the mounting position
        elif held[at] is Holds.UNIT and Holds.QUANTITY not in held and _are_counts(filled):
            held[at] = Holds.DOUBTFUL
        elif (held[at] is Holds.CODE and all(re.fullmatch(r"[0-9.]{1,5}", c) for c in filled)) or (
            held[at] is Holds.UNKNOWN and at < code and _number_the_lines(numbers, cells[at + 1 :])
        ):
            held[at] = Holds.POSITION
    marks = {found[1] for column in cells for cell in column if (found := _CENTS.search(cell))}
    dates = any(re.search(r"[0-9]\.[0-9]+\.[0-9]{2}$", c) for column in cells for c in column)
    mark = marks.pop() if len(marks) == 1 and not dates else None
    columns = Columns(titles, held, code, decimal_mark=mark, code_is_named=code_is_named)
    if counts is None:
        columns = _with_quantities(columns, cells)
    else:
        columns = columns._replace(quantities=[counts], quantity_is_named=True)
    return _with_idle(catalog, columns, cells)


def _with_idle(catalog: Catalog, columns: Columns, cells: Rows) -> Columns:
    idle, notes = [], list(columns.notes)
    for at, held in enumerate(columns.held):
        first = next(filter(None, cells[at]), "")
        if first and at not in columns.quantities and held in _IDLE:
            idle.append((at, ", ".join(dict.fromkeys(filter(None, cells[at])))))
            is_unheaded = not columns.titles and any(map(str.isalpha, first))
            if is_unheaded or thing_in(catalog, first) is Thing.OURS:
                notes.append(
                    f"Column {column_letters(at)} is not checked; it holds {quote(first)}."
                )
    ticked = [
        at
        for at, held in enumerate(columns.held)
        if held in (Holds.UNKNOWN, Holds.DOUBTFUL)
        and at not in columns.quantities
        and any(cells[at])
        and all(words.is_only(cell, "affirms") or cell in "✓✔" for cell in cells[at])
        and not names_an_addition(catalog, cell_at(columns.titles, at))
    ]
    return columns._replace(idle=idle, ticked=ticked, notes=notes)


def _with_quantities(columns: Columns, cells: Rows) -> Columns:
    def of(wanted: Holds) -> list[int]:
        return [at for at, held in enumerate(columns.held) if held is wanted]

    headed = of(Holds.QUANTITY)
    plain = [at for at in headed if counts_what_is_wanted(columns.titles[at])]
    doubtful = [at for at in of(Holds.DOUBTFUL) if _are_counts(cells[at])]
    unnamed = [at for at in of(Holds.UNKNOWN) if _are_counts(cells[at])]
    if plain:
        rivals = [at for at in headed if not words.has(columns.titles[at], "stock_word")]
        has_prices = Holds.PRICE in columns.held
        rivals += (
            [] if has_prices else [at for at in doubtful if _is_small(cells[at], cells[plain[0]])]
        )
        found = [plain[0], *(at for at in rivals if at != plain[0])]
    elif headed:
        found = headed + doubtful + unnamed
    else:
        found = doubtful or unnamed
    empty = [at for at in found if not any(re.search("[1-9]", cell) for cell in cells[at])]
    found = [at for at in found if at not in empty] or found[:1]
    twins = [at for at in found[1:] if cells[at] == cells[found[0]]]
    found = [at for at in found if at not in twins]
    shown = ", ".join(map(columns.name, found))
    if len(found) > 1:
        notes = [f"Columns {shown} could each be the quantity; name the right one."]
    elif found:
        notes = [] if found[0] in plain else [f"Column {shown} is taken to be the quantity."]
    else:
        notes = ["No quantity column was found; a line without a count is one."] * (len(cells) > 1)
    twins += [at for at in empty if at not in found]
    rivals = [at for at in unnamed if at not in found and cells[at] != cells[found[0]]]
    return columns._replace(quantities=sorted(found), twins=twins, rivals=rivals, notes=notes)


def counts_what_is_wanted(title: str) -> bool:
    """With any other word, as in `Qty in stock`, the column may count something else."""
    if words.is_only(title, "quantity_heading"):
        return True
    if words.has(title, "stock_word"):
        return False
    return not any(map(str.isalpha, words.without(title, "quantity_word", "wanted_word")))


def _is_unit(cell: str) -> bool:
    return means_pieces(cell) and len(cell) > 1 and not words.is_only(cell, "declines")


def _whole_numbers(cells: Sequence[str]) -> list[int]:
    """Leading zeros mark an article number, not a count."""
    digits = (re.sub(r"[.,]0$", "", quantity_digits(cell) or "") for cell in cells)
    return [int(text) for text in digits if text.isdecimal() and not text.startswith("0")]


def _are_counts(cells: Sequence[str]) -> bool:
    numbers = _whole_numbers(cells)
    if len(numbers) <= sum(map(bool, cells)) / 2:
        return False
    has_unit = any(cell[-1:].isalpha() for cell in cells)
    return has_unit or median(numbers) <= _LARGEST_USUAL_QUANTITY


def _is_small(cells: Sequence[str], quantities: Sequence[str]) -> bool:
    """A `Total` that is some times the quantity counts pieces; a larger one is money."""
    return sum(_whole_numbers(cells)) <= 20 * sum(_whole_numbers(quantities))


def _number_the_lines(cells: Sequence[str], later_columns: Rows) -> bool:
    """1, 2, 3 or 10, 20, 30. Two such numbers are quantities if no other column can be."""
    numbers = _whole_numbers(cells)
    steps = {after - before for before, after in pairwise([0, *numbers])}
    fewest = 2 if any(map(_are_counts, later_columns)) else 3
    return len(numbers) >= fewest and steps in ({1}, {10})
