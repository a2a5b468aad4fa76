"""The prices in one row, with the quantities and days for which they hold."""

from collections.abc import Iterator, Sequence
from datetime import date

from configurator.errors import InputError, quote
from configurator.files.amounts import currency_code
from configurator.files.numbers import proven_decimal_mark
from configurator.files.sheets import Mark, Sheet, cell_at
from configurator.pricing.ladders import Rung
from configurator.pricing.reading import terms
from configurator.pricing.reading.cells import ERROR_TEXT, Amount, read_price
from configurator.pricing.reading.doubts import Doubts
from configurator.pricing.reading.headings import Column
from configurator.pricing.reading.ledger import Ledger
from configurator.pricing.reading.roles import TERMS, Roles
from configurator.pricing.reading.tables import Table
from configurator.pricing.reading.terms import Span, says
from configurator.pricing.tariff import BASE, EXTRA, money


class RungReader:
    def __init__(
        self, ledger: Ledger, table: Table, roles: Roles, doubts: Doubts, day: date
    ) -> None:
        self._ledger, self._sheet, self._day = ledger, table.sheet, day
        self._roles, self._doubts = roles, doubts
        self._number = ledger.open_table(table, roles.prices[0])
        dated = table.having("since", "until", "validity", "from", "to")
        self._day_first = terms.proven_day_first(c for each in dated for c in table.cells(each))
        self._mark = proven_decimal_mark(c for each in roles.prices for c in table.cells(each))

    def read(
        self, index: int, label: str, cells: dict[str, str], kind: str, only: Sequence[Column] = ()
    ) -> Iterator[tuple[str, Rung]]:
        row = self._sheet.rows[index]
        if says(cells.get("list", ""), "cost"):
            return self._doubts.remark(index, "set aside as a cost")
        broken = [
            r
            for r in TERMS
            if r in self._roles.at and is_error(self._sheet, index, self._roles.at[r])
        ]
        cells = {} if broken else cells
        since, lapsed = self._validity(index, cells)
        span = terms.read_span(cells.get("least", ""), cells.get("most", ""))
        per = terms.read_pieces(cells.get("per", "")) or terms.pieces_in_unit(cells.get("unit", ""))
        columns = [
            c
            for c in self._roles.prices
            if cell_at(row, c.at) or is_error(self._sheet, index, c.at)
        ]
        columns = (
            list(only)
            or columns
            or [c for c in self._roles.surcharges if cell_at(row, c.at)]
            or [self._roles.prices[0]]
        )
        for column in columns:
            amount = read_price(
                self._sheet, index, column, self._mark, per or column.per or self._doubts.per
            )
            adds = amount.percent is not None or column.role == "surcharge"
            adds = adds or (cell_at(row, column.at)[:1] == "+" and not cells.get("kind"))
            own = EXTRA if kind == BASE and adds else kind
            least, most = max(span.least, column.span.least), min(span.most, column.span.most)
            rung = Rung(*amount[:2], label, least, most, since, amount.firm, self._number, index)
            if lapsed:
                self._doubts.remark(index, f"set aside, {lapsed}")
                # An option whose surcharge has lapsed is not free.
                if own != BASE and not rung.is_discount:
                    yield own, _unpriced(rung)._replace(least=0, most=Span().most)
                continue
            if own == BASE and (amount.cents or 0) < 0:
                raise InputError(f"a base price cannot be negative ({money(amount.cents or 0)})")
            if broken:
                amount = Amount(None, why=f"a cell beside the price {Mark.ERROR}")
            elif index in self._sheet.hidden_rows:
                amount = Amount(None, why="the row is hidden", firm=False)
            elif own == BASE and amount.cents == 0:
                amount = Amount(None, why="the base price is 0", firm=False)
            if amount.cents is None:
                self._doubts.remark(index, f"no price, as {amount.why}")
                rung = _unpriced(rung)._replace(firm=amount.firm)
            elif amount.percent is None:
                for currency in filter(
                    None, (amount.currency, currency_code(cells.get("currency", "")))
                ):
                    self._ledger.use_currency(currency, self._sheet, index)
            yield own, rung
        return None

    def is_struck(self, index: int) -> bool:
        return self._sheet.marks.get(index, {}).get(self._roles.codes[0].at) is Mark.STRUCK

    def _validity(self, index: int, cells: dict[str, str]) -> tuple[date, str]:
        """The row's first day, and why it does not hold, if it does not."""
        since, until = cells.get("since", ""), cells.get("until", "")
        if cells.get("validity") and not (since or until):
            since, until = terms.period_in(cells["validity"])
        if self.is_struck(index):
            return date.min, "struck through"
        if cells.get("status") and says(cells["status"], "withdrawn"):
            return date.min, f"marked {quote(cells['status'])}"
        if not (since or until):
            return date.min, ""
        holds = terms.in_force(self._day, since, until, self._day_first)
        first = next(iter(terms.read_days(since, self._day_first)), date.min)
        return first, "" if holds else f"not valid on {self._day}"


def _unpriced(rung: Rung) -> Rung:
    return rung._replace(cents=None, percent=None, firm=False)


def is_error(sheet: Sheet, index: int, at: int) -> bool:
    marked = sheet.marks.get(index, {}).get(at) in (Mark.ERROR, Mark.NO_VALUE)
    text = cell_at(sheet.rows[index], at)
    return marked or (text[:1] == "#" and bool(ERROR_TEXT.fullmatch(text)))
