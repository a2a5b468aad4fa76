"""What each column of one table is read for."""

import re
from collections.abc import Sequence

from configurator.errors import quote
from configurator.files.sheets import column_letters, heading
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.likeness import code_score
from configurator.pricing.reading import remarks, terms
from configurator.pricing.reading.doubts import Doubts
from configurator.pricing.reading.headings import Column
from configurator.pricing.reading.tables import Table
from configurator.pricing.reading.terms import says

TERMS = ("kind", "currency", "per", "unit", "least", "most", "since", "until", "validity")
_ROLES = (*TERMS, "list", "status", "size", "ratio", "power", "poles")


class Roles:
    def __init__(
        self, catalog: Catalog, table: Table, prices: Sequence[Column], doubts: Doubts
    ) -> None:
        self._catalog, self._table, self._doubts = catalog, table, doubts
        self.prices = prices
        self.codes = table.having("code")
        if len(self.codes) > 1:  # `Article` may hold stock numbers, and `Description` the codes
            self.codes.sort(key=lambda c: (-self._codes_in(c), heading(c.title) != "code"))
        self.surcharges = [c for c in table.having("surcharge") if c not in prices]
        self.at = {c.role: c.at for c in reversed(table.columns) if c.role in _ROLES}
        self._settle_vague_headings()
        self.additions = [
            c for c in table.having("addition") if any(map(str.isdigit, "".join(table.sample(c))))
        ]
        unread = [c for c in table.having("") if table.sample(c)]
        self._figures = [c for c in unread if remarks.are_figures(table.sample(c))]
        self.prose = [c for c in (*unread, *table.having("status")) if c not in self._figures]
        self.prose += self.codes[1:]

    def account_for_columns(self) -> None:
        table = self._table
        for column in self._figures:
            name = quote(column.title or column_letters(column.at))
            if remarks.may_change_prices(column.title, table.sample(column)):
                self._doubts.ask(table.top, f"Do the prices hold, in spite of the column {name}?")
            self._doubts.remark(table.top, f"the column {name} is set aside")
        is_by_piece = says(self.prices[0].title, "by_piece") or "per" in self.at
        for column in (*table.having(""), *self.prices):
            held = set(table.sample(column))
            is_pack = says(column.title, "pack") and not is_by_piece and not column.per
            if is_pack and any(re.search("[2-9]|1[0-9]", cell) for cell in held):
                name = quote(self.prices[0].title)
                self._doubts.ask(table.top, f"Is {name} for one piece? If not, add a column `per`.")
            # `Customer part number` names no customers.
            is_customer = says(column.title, "customer") and not says(column.title, "code")
            if is_customer and not column.role and len(held) > 1:
                self._doubts.ask(
                    table.top, f"Do all prices hold, whatever {quote(column.title)} says?"
                )
        for column in self.additions:
            is_money = says(column.title, "price", "surcharge") or column.currency
            if not (is_money or re.search(r"[%€£$+]", "".join(table.sample(column)))):
                # Bare figures may be a diameter or a torque.
                self._doubts.ask(
                    table.top, f"{quote(column.title)} is read as a surcharge. Is it one?"
                )

    def _codes_in(self, column: Column) -> int:
        return sum(code_score(self._catalog, cell) for cell in self._table.sample(column))

    def _settle_vague_headings(self) -> None:
        table = self._table
        for column in table.having("from", "to"):
            is_dated = any(map(terms.DATE.search, table.sample(column)))
            roles = ("since", "least") if column.role == "from" else ("until", "most")
            if is_dated or all(any(map(str.isdigit, cell)) for cell in table.sample(column)[:1]):
                self.at.setdefault(roles[0] if is_dated else roles[1], column.at)
        for column in table.having("quantity")[:1] if "least" not in self.at else ():
            pairs = set(zip(table.cells(self.codes[0]), table.cells(column), strict=True))
            counts = {count for code, count in pairs if code and count}
            is_ladder = len({code for code, _ in pairs}) < len(pairs)
            if is_ladder or any(map(terms.marked_span, counts)):
                self.at["least"] = column.at
            elif any((terms.bare_count(count) or 1) > 1 for count in counts):
                self._doubts.ask(
                    table.top,
                    f"Is each price for one piece, whatever {quote(column.title)} says? "
                    "If not, head that column `min qty` or `per`.",
                )
