"""What one row holds, seen under its table's columns."""

import re
from functools import cached_property

from configurator.files.headers_and_totals import is_total_row
from configurator.files.sheets import Mark, Sheet, cell_at
from configurator.model.catalog import Catalog
from configurator.order_codes.lines.counts import split_counts
from configurator.orders.reading.columns import Columns
from configurator.orders.reading.tables import filled
from configurator.orders.reading.wording.gearboxes import (
    Thing,
    listed_values,
    reading_of,
    says_no_more,
    thing_in,
)
from configurator.orders.reading.wording.headings import Holds
from configurator.orders.reading.wording.quantities import quantity_digits
from configurator.orders.reading.wording.sentences import count_in_prose

_DESCRIBING = (Holds.CODE, Holds.UNKNOWN, Holds.FIELD)


class Row:
    def __init__(self, catalog: Catalog, sheet: Sheet, columns: Columns | None, index: int) -> None:
        self._catalog, self._sheet, self._columns = catalog, sheet, columns
        self.index, self.cells = index, sheet.rows[index]
        self.filled = filled(self.cells)
        self.text = " ".join(self.filled)
        self.is_alone = len(self.filled) == 1

    @cached_property
    def quantities(self) -> list[str]:
        """The cells of the quantity columns; none for a run of text."""
        columns = () if self.is_alone or not self._columns else self._columns.quantities
        return [cell_at(self.cells, at) for at in columns]

    @cached_property
    def has_count(self) -> bool:
        if self.quantities:
            return any(self.quantities)
        if self.is_alone:
            counted = split_counts(self._catalog, self.text)
            # `Please send a confirmation` counts nothing.
            is_request = counted.courtesies and not any(map(str.isdigit, self.text))
            return bool(counted.counts and not is_request) or count_in_prose(self.text)
        return any(quantity_digits(cell) and len(cell) < 8 for cell in self.filled)

    @cached_property
    def position(self) -> str:
        at = self._columns.first(Holds.POSITION) if self._columns else None
        return "" if at is None or self.is_alone else cell_at(self.cells, at)

    @cached_property
    def describing(self) -> list[int]:
        """The columns that say what the thing is."""
        columns = None if self.is_alone else self._columns
        places = (at for at, cell in enumerate(self.cells) if cell.strip())
        return [at for at in places if not columns or columns.holding(at) in _DESCRIBING]

    @cached_property
    def description(self) -> str:
        text = " ".join(self.cells[at].strip() for at in self.describing)
        is_thread = thing_in(self._catalog, text) is Thing.ARTICLE and text[:1] == "M"
        return text if is_thread else split_counts(self._catalog, text).text

    @cached_property
    def thing(self) -> Thing:
        return thing_in(self._catalog, self.description)

    @property
    def is_total(self) -> bool:
        """An article may start with `Total` too; it has a position."""
        words = [self.description] if any(map(str.isdigit, self.description)) else self.cells
        return is_total_row(words) and not self.position.isdecimal()

    def is_under(self, above: int) -> bool:
        """Whether it follows on from that row, with no position or quantity of its own."""
        if self.index != above + 1:
            return False
        return self.is_alone or (bool(self.quantities) and not self.has_count and not self.position)

    def our_column(self) -> int | None:
        """Where one of our gearboxes stands: of several, the usual place or the fullest code."""
        catalog, columns = self._catalog, self._columns
        cells = {at: cell.strip() for at, cell in enumerate(self.cells) if cell}
        if columns and columns.code_is_named and not self.is_alone:
            cells = {columns.code: cell_at(self.cells, columns.code)}
        ours = [at for at, cell in cells.items() if thing_in(catalog, cell) is Thing.OURS]
        if len(ours) < 2:
            return ours[0] if ours else None
        best = max(ours, key=lambda at: len(listed_values(reading_of(catalog, cells[at]))))
        usual = columns.code if columns and columns.code in ours else ours[0]
        return best if says_no_more(catalog, cells[best], cells[usual]) else usual

    def other_gearbox_column(self) -> int | None:
        things = {at: thing_in(self._catalog, self.cells[at].strip()) for at in self.describing}
        found = [at for at, thing in things.items() if thing is Thing.GEARBOX]
        if Thing.ARTICLE in things.values() and self._columns:
            # `Screw; for the gearbox` is a screw.
            code = self._columns.code
            found = [at for at in found if at == code or re.search("[0-9]", self.cells[at])]
        return max(found, key=lambda at: sum(map(str.isdigit, self.cells[at])), default=None)

    def lost_line(self) -> Mark | None:
        """What is wrong with a cell that should hold a code or a quantity."""
        columns = self._columns
        for at, mark in self._sheet.marks.get(self.index, {}).items():
            matters = not columns or at in columns.quantities or at == columns.code
            if mark in (Mark.ERROR, Mark.NO_VALUE) and matters:
                return None if self.thing is Thing.ARTICLE or self.is_total else mark
        return None
