"""Reading the rows of one table into the ledger."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from configurator.errors import InputError, quote, unknown
from configurator.files.amounts import currency_code
from configurator.files.headers_and_totals import is_total_row
from configurator.files.numbers import proven_decimal_mark
from configurator.files.sheets import Mark, cell_at, heading
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.likeness import code_score
from configurator.pricing.ladders import MOTOR_FIELDS, MOTORS, Rung
from configurator.pricing.reading import remarks, terms
from configurator.pricing.reading.additions import addition_in
from configurator.pricing.reading.articles import (
    Article,
    Articles,
    Product,
    motor_in,
    with_addition,
)
from configurator.pricing.reading.cells import ERROR_TEXT, Amount, read_price
from configurator.pricing.reading.headings import Column, letters
from configurator.pricing.reading.ledger import Ledger
from configurator.pricing.reading.price_columns import flag_for
from configurator.pricing.reading.tables import Table
from configurator.pricing.reading.terms import Span, says
from configurator.pricing.tariff import BASE, EXTRA, money

_TERMS = ("kind", "currency", "per", "unit", "least", "most", "since", "until", "validity")
_ROLES = (*_TERMS, "list", "status", "size", "ratio", "power", "poles")
_LONGEST_TITLE = 60
_MOST_QUESTIONS = 10


class RowReader:
    """`confirmed` says that the user named the price column, which settles doubts about it."""

    def __init__(
        self,
        catalog: Catalog,
        articles: Articles,
        ledger: Ledger,
        table: Table,
        prices: Sequence[Column],
        day: date,
        confirmed: bool,
    ) -> None:
        self._catalog, self._articles, self._ledger = catalog, articles, ledger
        self._table, self._sheet, self._day = table, table.sheet, day
        self._prices, self._confirmed = prices, confirmed
        self._asked: set[str] = set()
        self._number = ledger.open_table(table, prices[0])
        self._codes = table.having("code")
        if len(self._codes) > 1:  # `Article` may hold stock numbers, and `Description` the codes
            self._codes.sort(key=lambda c: (-self._codes_in(c), heading(c.title) != "code"))
        self._surcharges = [c for c in table.having("surcharge") if c not in prices]
        self._at = {c.role: c.at for c in reversed(table.columns) if c.role in _ROLES}
        self._settle_vague_headings()
        dated = table.having("since", "until", "validity", "from", "to")
        self._day_first = terms.proven_day_first(c for each in dated for c in table.cells(each))
        self._mark = proven_decimal_mark(c for each in prices for c in table.cells(each))
        per_piece = map(remarks.pieces_stated, [*table.titles, *table.footers])
        self._per = next(filter(None, per_piece), 1)
        self._additions = [
            c for c in table.having("addition") if any(map(str.isdigit, "".join(table.sample(c))))
        ]
        unread = [c for c in table.having("") if table.sample(c)]
        self._figures = [c for c in unread if remarks.are_figures(table.sample(c))]
        self._prose = [c for c in (*unread, *table.having("status")) if c not in self._figures]
        self._prose += self._codes[1:]
        self._shapes: dict[str, tuple[str, ...]] = {}
        # The row above, whose code a quantity break may leave out.
        self._previous: tuple[int, str, Article] | None = None
        # A title by which the rows below it may not be selling prices of gearboxes.
        self._doubtful_title = next(filter(remarks.is_of_other_prices, table.titles), "")
        headed = [*table.titles[:1], table.sheet.title or "", self._codes[0].title]
        # Whether a title has announced surcharges, and whether it is the latest title.
        self._after_surcharges = self._in_surcharges = any(map(_announces_surcharges, headed))

    def read(self) -> None:
        sheet, table = self._sheet, self._table
        for title in table.titles:
            self._check_remark(table.top, title)
        self._account_for_columns()
        is_headed = table.top not in table.body
        for index in (table.top, *table.body) if is_headed else table.body:
            try:
                if is_headed and index == table.top:
                    for currency in filter(None, (column.currency for column in self._prices)):
                        self._ledger.use_currency(currency, sheet, index)
                elif not is_headed or sheet.rows[index] != sheet.rows[table.top]:
                    self._read_row(index)
            except InputError as error:
                if index in sheet.hidden_rows or self._is_struck(index):
                    self._remark(index, "set aside, hidden or struck through")
                else:
                    causes = "; ".join(error.causes)
                    self._ledger.faults.append(f"{self._ledger.where(sheet, index)}: {causes}")

    def _account_for_columns(self) -> None:
        table = self._table
        for column in self._figures:
            name = quote(column.title or letters(column.at))
            if remarks.may_change_prices(column.title, table.sample(column)):
                self._ask(table.top, f"Do the prices hold, in spite of the column {name}?")
            self._remark(table.top, f"the column {name} is set aside")
        is_by_piece = says(self._prices[0].title, "by_piece") or "per" in self._at
        for column in (*table.having(""), *self._prices):
            held = set(table.sample(column))
            is_pack = says(column.title, "pack") and not is_by_piece and not column.per
            if is_pack and any(re.search("[2-9]|1[0-9]", cell) for cell in held):
                name = quote(self._prices[0].title)
                self._ask(table.top, f"Is {name} for one piece? If not, add a column `per`.")
            # `Customer part number` names no customers.
            is_customer = says(column.title, "customer") and not says(column.title, "code")
            if is_customer and not column.role and len(held) > 1:
                self._ask(table.top, f"Do all prices hold, whatever {quote(column.title)} says?")
        for column in self._additions:
            is_money = says(column.title, "price", "surcharge") or column.currency
            if not (is_money or re.search(r"[%€£$+]", "".join(table.sample(column)))):
                # Bare figures may be a diameter or a torque.
                self._ask(table.top, f"{quote(column.title)} is read as a surcharge. Is it one?")

    def _codes_in(self, column: Column) -> int:
        return sum(code_score(self._catalog, cell) for cell in self._table.sample(column))

    def _settle_vague_headings(self) -> None:
        table = self._table
        for column in table.having("from", "to"):
            is_dated = any(map(terms.DATE.search, table.sample(column)))
            roles = ("since", "least") if column.role == "from" else ("until", "most")
            if is_dated or all(any(map(str.isdigit, cell)) for cell in table.sample(column)[:1]):
                self._at.setdefault(roles[0] if is_dated else roles[1], column.at)
        for column in table.having("quantity")[:1] if "least" not in self._at else ():
            pairs = set(zip(table.cells(self._codes[0]), table.cells(column), strict=True))
            counts = {count for code, count in pairs if code and count}
            is_ladder = len({code for code, _ in pairs}) < len(pairs)
            if is_ladder or any(map(terms.marked_span, counts)):
                self._at["least"] = column.at
            elif any((terms.bare_count(count) or 1) > 1 for count in counts):
                self._ask(
                    table.top,
                    f"Is each price for one piece, whatever {quote(column.title)} says? "
                    "If not, head that column `min qty` or `per`.",
                )

    def _ask(self, index: int, text: str) -> None:
        if not self._confirmed and text not in self._asked and len(self._asked) < _MOST_QUESTIONS:
            self._asked.add(text)
            self._ledger.ask(self._sheet, index, text, [flag_for(self._table, self._prices[0])])

    def _remark(self, index: int, text: str) -> None:
        self._ledger.remark(self._sheet, index, text)

    def _check_remark(self, index: int, text: str, *, is_prose: bool = True) -> None:
        matters = remarks.is_unexplained if is_prose else remarks.bears_on_prices
        if matters(text) or remarks.pieces_stated(text) not in (None, self._per):
            self._ask(index, remarks.in_spite_of(text))
        elif says(text, "tax"):
            self._remark(index, f"the prices are taken as they stand, with {quote(text)}")

    def _is_struck(self, index: int) -> bool:
        return self._sheet.marks.get(index, {}).get(self._codes[0].at) is Mark.STRUCK

    def _is_error(self, index: int, at: int) -> bool:
        marked = self._sheet.marks.get(index, {}).get(at) in (Mark.ERROR, Mark.NO_VALUE)
        text = cell_at(self._sheet.rows[index], at)
        return marked or (text[:1] == "#" and bool(ERROR_TEXT.fullmatch(text)))

    def _read_row(self, index: int) -> None:
        row, columns = self._sheet.rows[index], self._table.columns
        end = columns[-1].at + 1
        filled = [cell for cell in row[columns[0].at : end] if cell.strip()]
        if not filled:
            return None
        has_price = any(cell_at(row, c.at) for c in (*self._prices, *self._surcharges))
        if self._is_error(index, self._codes[0].at):
            if has_price and not self._is_error(index, self._prices[0].at):
                raise InputError(f"the code {Mark.ERROR}")
            return self._remark(index, f"set aside, as the code {Mark.ERROR}")
        try:
            label, article = self._article(index)
        except InputError:
            code = cell_at(row, self._codes[0].at)
            if has_price and self._articles.names_a_gearbox_last(code):
                self._ask(index, f"{quote(code)} is set aside. Is it another article?")
                return self._remark(index, "set aside as another article")
            if has_price:
                raise
            label, article = "", None
        pins_nothing = article is None or not (article.kind or article.products[0].fields)
        if pins_nothing and len(filled) == 1 and not has_price:
            return self._read_title(index, filled[0].strip())
        if article is None and is_total_row(filled):
            return None
        cells = {role: cell_at(row, at) for role, at in self._at.items()}
        is_further_break = cells.get("least") and not any(cell_at(row, c.at) for c in self._codes)
        if is_further_break and self._previous and self._previous[0] == index - 1:
            _, label, article = self._previous
        if article:
            article = self._narrowed(label, article, cells)
            self._previous = index, label, article
            self._check_beside(index, cells)
            if self._doubtful_title and not article.kind:
                title = quote(self._doubtful_title)
                self._ask(index, f"Are the rows below {title} the selling prices of gearboxes?")
            self._add_additions(index, label, article, cells)
            self._sheet.check_width(index, self._table.width)
            return self._add_products(index, label, article, cells)
        texts = [text for column in self._codes if (text := cell_at(row, column.at))]
        if not texts and has_price:
            raise InputError("the code is empty")
        if cells.get("power") and cells.get("poles"):
            power, poles = cells["power"].lower().removesuffix("kw"), cells["poles"][0]
            # A title may say that these are brake motors.
            about = [*texts, *self._table.titles[:1], self._sheet.title or ""]
            about += [cell_at(row, column.at) for column in self._prose]
            special = [text for text in about if says(text, "special_motor")]
            texts.append(" ".join([f"motor {power} kW {poles}-pole", *texts[:1], *special]))
        for text in texts:
            if motor := motor_in(self._catalog, text):
                self._sheet.check_width(index, self._table.width)
                for _, rung in self._rungs(index, text, cells, BASE):
                    self._ledger.add(MOTORS, MOTOR_FIELDS, motor, rung)
                return None
        text = " ".join(filled)
        is_term = cell_at(row, self._prices[0].at).endswith("%") or (
            "%" in text and says(text, "surcharge", "discount")
        )
        if is_term or (not has_price and not self._table.series):
            # Another article without a price has figures in its name.
            self._check_remark(index, text, is_prose=not texts or text.lstrip()[0] in "*(")
        option = addition_in(texts[0]) if texts and has_price else None
        if option and option.field and not says(text, "spare"):
            self._ask(index, f"{quote(texts[0])} is set aside. Is it no surcharge of ours?")
        return self._remark(index, "set aside as another article")

    def _check_beside(self, index: int, cells: dict[str, str]) -> None:
        for column in self._prose:
            text = cell_at(self._sheet.rows[index], column.at)
            is_note = says(column.title, "note")
            if remarks.qualifies_price(text) or (is_note and remarks.is_unexplained(text)):
                self._ask(index, remarks.in_spite_of(text))
        if not terms.is_known_unit(unit := cells.get("unit", "")):
            self._ask(index, f"Is a price per {quote(unit)} that of one piece?")

    def _add_additions(
        self, index: int, label: str, article: Article, cells: dict[str, str]
    ) -> None:
        """The columns headed with an option or an order extra."""
        for column in self._additions if not article.kind else ():
            addition = addition_in(" ".join(column.title.replace("_", " ").split()))
            if addition is None:
                continue
            products, kind = with_addition(article.products, addition)
            for _, rung in self._rungs(index, f"{label}, {column.title}", cells, kind, [column]):
                for series, fields, values in products:
                    if self._shapes.setdefault(f"{series.name} {column.at}", fields) != fields:
                        text = f"Rows that match one code each add {quote(column.title)}. Rightly?"
                        self._ask(index, text)
                    self._ledger.add((series.name, kind), fields, values, rung)

    def _read_title(self, index: int, text: str) -> None:
        self._check_remark(index, text)
        if any(map(str.isdigit, text)):
            self._remark(index, f"set aside, with no price: {quote(text)}")
        if len(text) <= _LONGEST_TITLE:
            if remarks.is_of_other_prices(text) or self._doubtful_title not in self._table.titles:
                self._doubtful_title = text if remarks.is_of_other_prices(text) else ""
            self._in_surcharges = _announces_surcharges(text)
            self._after_surcharges |= self._in_surcharges

    def _article(self, index: int) -> tuple[str, Article | None]:
        row = self._sheet.rows[index]
        code = cell_at(row, self._codes[0].at)
        if self._table.series and code[:1].isdigit():
            code = f"{self._table.series} {code}"
            if not cell_at(row, self._prices[0].at).strip("-–— "):
                return "", None
        if code and (article := self._articles.read(code)):
            return code, article
        for column in self._codes[1:] if not says(code, "spare") else ():
            text = cell_at(row, column.at)
            with suppress(InputError):
                is_surcharge = says(text, "surcharge") and addition_in(text)
                is_ours = is_surcharge or code_score(self._catalog, text)
                if is_ours and (article := self._articles.read(text)):
                    return text, article
        return code, None

    def _narrowed(self, label: str, article: Article, cells: dict[str, str]) -> Article:
        """With the size and the ratio, where they have columns of their own."""
        more = [
            f"{field}={cells[field]}"
            for field in ("size", "ratio")
            if any(map(str.isdigit, cells.get(field, "")))
            and field not in article.products[0].fields
        ]
        return (more and self._articles.read(" ".join([label, *more]))) or article

    def _add_products(
        self, index: int, label: str, article: Article, cells: dict[str, str]
    ) -> None:
        stated = article.kind or _stated_kind(cells.get("kind", ""))
        presumed = stated or self._presumed_kind(article.products[0])
        for kind, rung in self._rungs(index, label, cells, presumed):
            if stated == BASE and rung.percent is not None:
                raise InputError("a base price cannot be a percentage")
            for series, fields, values in article.products:
                self._ledger.add((series.name, kind), fields, values, rung)

    def _presumed_kind(self, product: Product) -> str:
        if not self._after_surcharges or product.is_whole:
            return BASE
        # A later title may only part the surcharges by family.
        return EXTRA if self._in_surcharges or product.options else BASE

    def _rungs(
        self, index: int, label: str, cells: dict[str, str], kind: str, only: Sequence[Column] = ()
    ) -> Iterator[tuple[str, Rung]]:
        row = self._sheet.rows[index]
        if says(cells.get("list", ""), "cost"):
            return self._remark(index, "set aside as a cost")
        broken = [r for r in _TERMS if r in self._at and self._is_error(index, self._at[r])]
        cells = {} if broken else cells
        since, lapsed = self._validity(index, cells)
        span = terms.read_span(cells.get("least", ""), cells.get("most", ""))
        per = terms.read_pieces(cells.get("per", "")) or terms.pieces_in_unit(cells.get("unit", ""))
        columns = [c for c in self._prices if cell_at(row, c.at) or self._is_error(index, c.at)]
        columns = (
            list(only)
            or columns
            or [c for c in self._surcharges if cell_at(row, c.at)]
            or [self._prices[0]]
        )
        for column in columns:
            amount = read_price(
                self._sheet, index, column, self._mark, per or column.per or self._per
            )
            adds = amount.percent is not None or column.role == "surcharge"
            adds = adds or (cell_at(row, column.at)[:1] == "+" and not cells.get("kind"))
            own = EXTRA if kind == BASE and adds else kind
            least, most = max(span.least, column.span.least), min(span.most, column.span.most)
            rung = Rung(*amount[:2], label, least, most, since, amount.firm, self._number, index)
            if lapsed:
                self._remark(index, f"set aside, {lapsed}")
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
                self._remark(index, f"no price, as {amount.why}")
                rung = _unpriced(rung)._replace(firm=amount.firm)
            elif amount.percent is None:
                for currency in filter(
                    None, (amount.currency, currency_code(cells.get("currency", "")))
                ):
                    self._ledger.use_currency(currency, self._sheet, index)
            yield own, rung
        return None

    def _validity(self, index: int, cells: dict[str, str]) -> tuple[date, str]:
        """The row's first day, and why it does not hold, if it does not."""
        since, until = cells.get("since", ""), cells.get("until", "")
        if cells.get("validity") and not (since or until):
            since, until = terms.period_in(cells["validity"])
        if self._is_struck(index):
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


def _announces_surcharges(title: str) -> bool:
    """`Options`, but not `Prices without options` or `Gearboxes and accessories`."""
    words = terms.without(title, "price").split()
    return bool(words) and says(words[0], "surcharge", "options") and "%" not in title


def _stated_kind(text: str) -> str:
    if text.lower() in ("", BASE, EXTRA):
        return text.lower()
    if says(text, "surcharge", "options"):
        return EXTRA
    if says(text, "base"):
        return BASE
    raise InputError(unknown("kind", text.lower(), [BASE, EXTRA]))
