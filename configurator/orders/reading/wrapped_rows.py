"""Putting together what a mail program or a printed table has broken over several rows."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import attrs

from configurator.files.sheets import Sheet, cell_at
from configurator.model.catalog import Catalog
from configurator.orders.reading.wording.gearboxes import Thing, continued, thing_in
from configurator.orders.reading.wording.headings import Holds, holds, known_headings
from configurator.orders.reading.wording.sentences import is_cut_short

_WRAPPED_AT = range(55, 101)


def unwrapped_lines(catalog: Catalog, sheet: Sheet) -> Sheet:
    """A mail's long lines are broken in a code too. The rest moves up to where it starts."""
    rows, start = list(sheet.rows), 0
    for index, (above, row) in enumerate(pairwise(sheet.rows), 1):
        is_text = len(above) == len(row) == 1 and row[0].strip() and row[0][0] != ">"
        may_be_cut = is_text and len(above[0]) in _WRAPPED_AT and above[0][0] != ">"
        if may_be_cut and is_cut_short(catalog, rows[start][0], row[0]):
            rows[start], rows[index] = [f"{rows[start][0].rstrip()} {row[0].strip()}"], [""]
        else:
            start = index
    return attrs.evolve(sheet, rows=rows)


def unwrapped_cells(catalog: Catalog, sheet: Sheet) -> Sheet:
    """Where a quantity is printed beside a description's last line, the others move down to it."""
    rows, groups = list(sheet.rows), list(_groups(sheet))

    def is_ours(index: int) -> bool:
        return any(thing_in(catalog, cell.strip()) is Thing.OURS for cell in rows[index])

    def goes_on(above: int, below: int) -> bool:
        pairs = zip(rows[above], rows[below], strict=False)
        return any(start and rest and continued(catalog, start, rest) for start, rest in pairs)

    starts_above = any(
        gap and (goes_on(gap[-1], anchor) or (before is None and any(map(is_ours, gap))))
        for before, gap, anchor in groups
    )
    goes_on_below = any(gap and before and goes_on(before, gap[0]) for before, gap, _ in groups)
    for _, gap, anchor in groups if starts_above else ():
        codes = [index for index in gap if is_ours(index)]
        if len(codes) + is_ours(anchor) > 1 or not sheet.marks.keys().isdisjoint(gap):
            continue
        # Beside the middle line, the rows above a code still belong to the item before.
        moved = [i for i in gap if not goes_on_below or (codes and i >= codes[0])]
        columns = zip(*(rows[index] for index in (*moved, anchor)), strict=True)
        rows[anchor] = [" ".join(filter(None, cells)) for cells in columns]
        for index in moved:
            rows[index] = [""]
    return attrs.evolve(sheet, rows=rows)


def _groups(sheet: Sheet) -> Iterator[tuple[int | None, Sequence[int], int]]:
    """Each row with a quantity, behind the one before it and the table's rows between the two."""
    counted, width, before = None, 0, None
    gap: list[int] = []
    for index, row in enumerate(sheet.rows):
        held = known_headings(row)
        counts = [kind for kind in (Holds.QUANTITY, Holds.DOUBTFUL) if kind in held]
        if Holds.CODE in held and counts:
            counted = [holds(title) for title in row].index(counts[0])
            width, before, gap = len(row), None, []
        elif counted is None or len(row) != width:
            continue
        elif cell_at(row, counted):
            yield before, gap, index
            before, gap = index, []
        else:
            gap.append(index)
