"""Reading the rows of one table into the ledger."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from configurator.errors import InputError, quote, unknown
from configurator.files.headers_and_totals import is_total_row
from configurator.files.sheets import Mark, cell_at
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.likeness import code_score
from configurator.pricing.ladders import MOTOR_FIELDS, MOTORS
from configurator.pricing.reading import remarks, terms
from configurator.pricing.reading.additions import addition_in
from configurator.pricing.reading.articles import (
    Article,
    Articles,
    Product,
    motor_in,
    with_addition,
)
from configurator.pricing.reading.doubts import Doubts
from configurator.pricing.reading.headings import Column
from configurator.pricing.reading.ledger import Ledger
from configurator.pricing.reading.roles import Roles
from configurator.pricing.reading.rungs import RungReader, is_error
from configurator.pricing.reading.tables import Table
from configurator.pricing.reading.terms import says
from configurator.pricing.tariff import BASE, EXTRA

_LONGEST_TITLE = 60


class RowReader:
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
        self._table, self._sheet = table, table.sheet
        self._doubts = Doubts(ledger, table, prices[0], confirmed)
        self._roles = Roles(catalog, table, prices, self._doubts)
        self._rungs = RungReader(ledger, table, self._roles, self._doubts, day)
        self._shapes: dict[str, tuple[str, ...]] = {}
        # The row above, whose code a quantity break may leave out.
        self._previous: tuple[int, str, Article] | None = None
        # A title by which the rows below it may not be selling prices of gearboxes.
        self._doubtful_title = next(filter(remarks.is_of_other_prices, table.titles), "")
        headed = [*table.titles[:1], table.sheet.title or "", self._roles.codes[0].title]
        # Whether a title has announced surcharges, and whether it is the latest title.
        self._after_surcharges = self._in_surcharges = any(map(_announces_surcharges, headed))

    def read(self) -> None:
        sheet, table = self._sheet, self._table
        for title in table.titles:
            self._doubts.check_remark(table.top, title)
        self._roles.account_for_columns()
        is_headed = table.top not in table.body
        for index in (table.top, *table.body) if is_headed else table.body:
            try:
                if is_headed and index == table.top:
                    for currency in filter(
                        None, (column.currency for column in self._roles.prices)
                    ):
                        self._ledger.use_currency(currency, sheet, index)
                elif not is_headed or sheet.rows[index] != sheet.rows[table.top]:
                    self._read_row(index)
            except InputError as error:
                if index in sheet.hidden_rows or self._rungs.is_struck(index):
                    self._doubts.remark(index, "set aside, hidden or struck through")
                else:
                    causes = "; ".join(error.causes)
                    self._ledger.faults.append(f"{self._ledger.where(sheet, index)}: {causes}")

    def _read_row(self, index: int) -> None:
        row, columns = self._sheet.rows[index], self._table.columns
        end = columns[-1].at + 1
        filled = [cell for cell in row[columns[0].at : end] if cell.strip()]
        if not filled:
            return None
        has_price = any(cell_at(row, c.at) for c in (*self._roles.prices, *self._roles.surcharges))
        if is_error(self._sheet, index, self._roles.codes[0].at):
            if has_price and not is_error(self._sheet, index, self._roles.prices[0].at):
                raise InputError(f"the code {Mark.ERROR}")
            return self._doubts.remark(index, f"set aside, as the code {Mark.ERROR}")
        try:
            label, article = self._article(index)
        except InputError:
            code = cell_at(row, self._roles.codes[0].at)
            if has_price and self._articles.names_a_gearbox_last(code):
                self._doubts.ask(index, f"{quote(code)} is set aside. Is it another article?")
                return self._doubts.remark(index, "set aside as another article")
            if has_price:
                raise
            label, article = "", None
        pins_nothing = article is None or not (article.kind or article.products[0].fields)
        if pins_nothing and len(filled) == 1 and not has_price:
            return self._read_title(index, filled[0].strip())
        if article is None and is_total_row(filled):
            return None
        cells = {role: cell_at(row, at) for role, at in self._roles.at.items()}
        is_further_break = cells.get("least") and not any(
            cell_at(row, c.at) for c in self._roles.codes
        )
        if is_further_break and self._previous and self._previous[0] == index - 1:
            _, label, article = self._previous
        if article:
            article = self._narrowed(label, article, cells)
            self._previous = index, label, article
            self._check_beside(index, cells)
            if self._doubtful_title and not article.kind:
                title = quote(self._doubtful_title)
                self._doubts.ask(
                    index, f"Are the rows below {title} the selling prices of gearboxes?"
                )
            self._add_additions(index, label, article, cells)
            self._sheet.check_width(index, self._table.width)
            return self._add_products(index, label, article, cells)
        texts = [text for column in self._roles.codes if (text := cell_at(row, column.at))]
        if not texts and has_price:
            raise InputError("the code is empty")
        if cells.get("power") and cells.get("poles"):
            power, poles = cells["power"].lower().removesuffix("kw"), cells["poles"][0]
            # A title may say that these are brake motors.
            about = [*texts, *self._table.titles[:1], self._sheet.title or ""]
            about += [cell_at(row, column.at) for column in self._roles.prose]
            special = [text for text in about if says(text, "special_motor")]
            texts.append(" ".join([f"motor {power} kW {poles}-pole", *texts[:1], *special]))
        for text in texts:
            if motor := motor_in(self._catalog, text):
                self._sheet.check_width(index, self._table.width)
                for _, rung in self._rungs.read(index, text, cells, BASE):
                    self._ledger.add(MOTORS, MOTOR_FIELDS, motor, rung)
                return None
        text = " ".join(filled)
        is_term = cell_at(row, self._roles.prices[0].at).endswith("%") or (
            "%" in text and says(text, "surcharge", "discount")
        )
        if is_term or (not has_price and not self._table.series):
            # Another article without a price has figures in its name.
            self._doubts.check_remark(index, text, is_prose=not texts or text.lstrip()[0] in "*(")
        option = addition_in(texts[0]) if texts and has_price else None
        if option and option.field and not says(text, "spare"):
            self._doubts.ask(index, f"{quote(texts[0])} is set aside. Is it no surcharge of ours?")
        return self._doubts.remark(index, "set aside as another article")

    def _check_beside(self, index: int, cells: dict[str, str]) -> None:
        for column in self._roles.prose:
            text = cell_at(self._sheet.rows[index], column.at)
            is_note = says(column.title, "note")
            if remarks.qualifies_price(text) or (is_note and remarks.is_unexplained(text)):
                self._doubts.ask(index, remarks.in_spite_of(text))
        if not terms.is_known_unit(unit := cells.get("unit", "")):
            self._doubts.ask(index, f"Is a price per {quote(unit)} that of one piece?")

    def _add_additions(
        self, index: int, label: str, article: Article, cells: dict[str, str]
    ) -> None:
        """The columns headed with an option or an order extra."""
        for column in self._roles.additions if not article.kind else ():
            addition = addition_in(" ".join(column.title.replace("_", " ").split()))
            if addition is None:
                continue
            products, kind = with_addition(article.products, addition)
            for _, rung in self._rungs.read(
                index, f"{label}, {column.title}", cells, kind, [column]
            ):
                for series, fields, values in products:
                    if self._shapes.setdefault(f"{series.name} {column.at}", fields) != fields:
                        text = f"Rows that match one code each add {quote(column.title)}. Rightly?"
                        self._doubts.ask(index, text)
                    self._ledger.add((series.name, kind), fields, values, rung)

    def _read_title(self, index: int, text: str) -> None:
        self._doubts.check_remark(index, text)
        if any(map(str.isdigit, text)):
            self._doubts.remark(index, f"set aside, with no price: {quote(text)}")
        if len(text) <= _LONGEST_TITLE:
            if remarks.is_of_other_prices(text) or self._doubtful_title not in self._table.titles:
                self._doubtful_title = text if remarks.is_of_other_prices(text) else ""
            self._in_surcharges = _announces_surcharges(text)
            self._after_surcharges |= self._in_surcharges

    def _article(self, index: int) -> tuple[str, Article | None]:
        row = self._sheet.rows[index]
        code = cell_at(row, self._roles.codes[0].at)
        if self._table.series and code[:1].isdigit():
            code = f"{self._table.series} {code}"
            if not cell_at(row, self._roles.prices[0].at).strip("-–— "):
                return "", None
        if code and (article := self._articles.read(code)):
            return code, article
        for column in self._roles.codes[1:] if not says(code, "spare") else ():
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
        for kind, rung in self._rungs.read(index, label, cells, presumed):
            if stated == BASE and rung.percent is not None:
                raise InputError("a base price cannot be a percentage")
            for series, fields, values in article.products:
                self._ledger.add((series.name, kind), fields, values, rung)

    def _presumed_kind(self, product: Product) -> str:
        if not self._after_surcharges or product.is_whole:
            return BASE
        # A later title may only part the surcharges by family.
        return EXTRA if self._in_surcharges or product.options else BASE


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
