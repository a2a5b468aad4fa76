"""Text that is no proper table: mails, plain lines, columns lined up with spaces."""

import re
from collections.abc import Sequence

import attrs

from configurator.files.sheets import Rows, Sheet, first_filled
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.counts import split_counts
from configurator.order_codes.reading.likeness import code_score
from configurator.orders.reading.wording.headings import WIDEST_TABLE, Holds, holds, known_headings
from configurator.orders.reading.wording.mail_parts import is_mail
from configurator.orders.reading.wording.quantities import means_pieces, quantity_digits
from configurator.orders.reading.wrapped_rows import unwrapped_cells, unwrapped_lines


def fitness(catalog: Catalog, rows: Rows) -> float:
    """How well the rows read as an order list, for choosing a separator."""
    rows = [row[:WIDEST_TABLE] for row in rows]
    headings = [known_headings(row) for row in rows]
    is_table = any(Holds.CODE in held and Holds.QUANTITY in held for held in headings)
    mended = [rejoined(catalog, row) for row in rows]
    cuts = sum(map(len, rows)) - sum(map(len, mended))
    # Other headings and cuts only decide between ways to read that find the same codes.
    codes = sum(max((_score(catalog, cell) for cell in row), default=0) for row in mended)
    return 10_000 * is_table + codes + 0.5 * any(headings) - 0.001 * cuts


def _score(catalog: Catalog, cell: str) -> int:
    return code_score(catalog, split_counts(catalog, cell).text) if len(cell) > 3 else 0


def rejoined(catalog: Catalog, row: Sequence[str]) -> list[str]:
    """The row with any code made whole that an unquoted decimal comma has cut."""
    cells = list(row[:1])
    for cell in row[1:]:
        joined = f"{cells[-1]},{cell}"
        between_digits = cells[-1][-1:].isdigit() and cell[:1].isdigit()
        if between_digits and code_score(catalog, joined) > max(
            code_score(catalog, cells[-1]), code_score(catalog, cell)
        ):
            cells[-1] = joined
        else:
            cells.append(cell)
    return cells


def as_written(catalog: Catalog, sheet: Sheet) -> Sheet:
    """In a mail, in a list of one column and in typed lines, a comma is part of its line."""
    if sheet.typed is not None:
        return sheet
    sample = [row for _, row in first_filled(sheet.rows)]
    headed = any(len(known_headings(row)) > 1 and len(max(row, key=len)) < 30 for row in sample)
    one_column = all(len(row) < 2 for row in sample)
    is_prose = (
        sheet.separator == "," and not headed and (is_mail(sheet) or _is_typed(sheet, sample))
    )
    if sheet.separator and (one_column or is_prose):
        lines = [[sheet.separator.join(row)] for row in sheet.rows]
        sheet = attrs.evolve(sheet, rows=lines, separator=None)
    if sheet.separator is None and is_mail(sheet):
        sheet = unwrapped_lines(catalog, sheet)
    if sheet.flowing:
        sheet = unwrapped_cells(catalog, sheet)
    return _lined_up(sheet) if sheet.separator is None else sheet


def _is_typed(sheet: Sheet, sample: Rows) -> bool:
    """`CODE, with LD` under no header is one line."""
    cells = (cell for row in sample for cell in row[1:] if any(map(str.isalpha, cell)))
    worded = (c for c in cells if not c[0].isdigit() and not means_pieces(c))
    by_hand = sheet.name.lower().endswith(".txt") and not sample[0][0].isdecimal()
    return any((by_hand or c[0] == " ") and not quantity_digits(c.strip()) for c in worded)


def _lined_up(sheet: Sheet) -> Sheet:
    """Under a header whose columns stand apart by spaces, each cell goes to the nearest heading."""
    for index, row in first_filled(sheet.rows):
        titles = _cells(row[0]) if len(row) == 1 else []
        if {Holds.CODE, Holds.QUANTITY} <= set(known_headings([text for text, _ in titles])):
            code = next(at for at, (text, _) in enumerate(titles) if holds(text) is Holds.CODE)
            below = [_under(titles, code, line) for line in sheet.rows[index:]]
            return attrs.evolve(sheet, rows=[*sheet.rows[:index], *below])
    return sheet


def _cells(line: str) -> list[tuple[str, int]]:
    return [(found[0], found.start()) for found in re.finditer(r"\S+(?: \S+)*", line)]


def _under(titles: Sequence[tuple[str, int]], code: int, row: list[str]) -> list[str]:
    cells = _cells(row[0]) if len(row) == 1 else []
    if len(cells) == len(titles):
        return [text for text, _ in cells]
    places = [min(range(len(titles)), key=lambda at: abs(titles[at][1] - s)) for _, s in cells]
    if len(cells) < 2 or len(set(places)) < len(places):
        return [""] * code + row if len(row) == 1 else row
    texts = dict(zip(places, (text for text, _ in cells), strict=True))
    return [texts.get(at, "") for at in range(len(titles))]
