"""What the user is asked and told about one table."""

from configurator.errors import quote
from configurator.pricing.reading import remarks
from configurator.pricing.reading.headings import Column
from configurator.pricing.reading.ledger import Ledger
from configurator.pricing.reading.price_columns import flag_for
from configurator.pricing.reading.tables import Table
from configurator.pricing.reading.terms import says

_MOST_QUESTIONS = 10


class Doubts:
    """`confirmed` says that the user named the price column, which settles doubts about it."""

    def __init__(self, ledger: Ledger, table: Table, price: Column, confirmed: bool) -> None:
        self._ledger, self._table, self._sheet = ledger, table, table.sheet
        self._price, self._confirmed = price, confirmed
        self._asked: set[str] = set()
        per_piece = map(remarks.pieces_stated, [*table.titles, *table.footers])
        # How many pieces a price is for, by the table's titles and footers.
        self.per = next(filter(None, per_piece), 1)

    def ask(self, index: int, text: str) -> None:
        if not self._confirmed and text not in self._asked and len(self._asked) < _MOST_QUESTIONS:
            self._asked.add(text)
            self._ledger.ask(self._sheet, index, text, [flag_for(self._table, self._price)])

    def remark(self, index: int, text: str) -> None:
        self._ledger.remark(self._sheet, index, text)

    def check_remark(self, index: int, text: str, *, is_prose: bool = True) -> None:
        matters = remarks.is_unexplained if is_prose else remarks.bears_on_prices
        if matters(text) or remarks.pieces_stated(text) not in (None, self.per):
            self.ask(index, remarks.in_spite_of(text))
        elif says(text, "tax"):
            self.remark(index, f"the prices are taken as they stand, with {quote(text)}")
