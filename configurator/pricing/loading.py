"""Reading a price list. Every faulty row is named, and a list with one is not used."""

import datetime
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from configurator.errors import InputError, quote, unknown
from configurator.files.amounts import currency_code, currency_in_heading, read_amount
from configurator.files.headers_and_totals import could_be_unit, is_total_row
from configurator.files.numbers import proven_decimal_mark
from configurator.files.sheets import SAMPLE_ROWS, Rows, Sheet, cell_at, first_filled, heading
from configurator.files.sources import FileSource, file_of
from configurator.files.table_files import read_sheet
from configurator.garbage_collection import collection_paused
from configurator.model.catalog import Catalog, series_named
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.order_codes.extras import check_extras
from configurator.order_codes.partial_codes import check_understood, why_impossible
from configurator.order_codes.problems import broken_rules
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.likeness import code_score
from configurator.order_codes.reading.reader import MAX_CODE_LENGTH, names_a_product, read
from configurator.order_codes.ruling import ruling_on
from configurator.pricing.cost_index import CostIndex
from configurator.pricing.price_list import Fields, PriceList
from configurator.pricing.tariff import BASE, EXTRA, Price, Tariff, money
from configurator.solve.space import space_of

_HEADINGS = {
    "code": (
        "code order_code part_number part_no article item product description designation model "
        "codice articolo descrizione codigo articulo descripcion artikel bestellcode bezeichnung "
        "reference"
    ),
    "price": (
        "price unit_price list_price net_price cost prezzo prezzo_unitario listino precio "
        "precio_unitario preis listenpreis einzelpreis nettopreis verkaufspreis vk vk_netto prix "
        "prix_unitaire"
    ),
    "per": "per price_unit pe preiseinheit",
    "kind": "kind",
    "currency": "currency valuta moneda wahrung devise",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_ORDER_EXTRA = re.compile(r"\bextra\s*=\s*(\w+)", re.IGNORECASE)
_MOST_CONFLICTS = 50

PriceSource: TypeAlias = PriceList | FileSource | None


class _Entry(NamedTuple):
    price: Price
    row: int


def load_prices(
    source: PriceList | FileSource,
    *,
    sheet: str | None = None,
    catalog: CatalogSource = None,
    column: str | None = None,
    date: datetime.date | str | None = None,
) -> PriceList:
    """Read a price list from CSV, TSV, TXT, XLSX, XLS or ODS."""
    if isinstance(source, PriceList):
        return source
    file = file_of(source)
    table = read_sheet(file.content, file.name, _fitness, sheet)
    with collection_paused():
        return _Reader(catalog_of(catalog), table).price_list()


def tariff_of(source: PriceSource, catalog: Catalog) -> Tariff:
    """The price list, or without one the cost index."""
    return CostIndex() if source is None else load_prices(source, catalog=catalog)


def _fitness(rows: Rows) -> float:
    """Of several sheets with prices, the longest is the list."""
    roles = _header(rows)[1]
    return len(rows) + len(roles) / 10 if roles else 0


def _header(rows: Rows) -> tuple[int, dict[str, list[int]]]:
    """The header's index, and the columns of each role, the plain English heading first."""
    for index, row in first_filled(rows):
        columns: dict[str, list[int]] = {}
        names = [heading(re.sub(r"[(\[].*| [A-Z]{3}$", "", cell[:80])) for cell in row]
        for at, name in sorted(enumerate(names), key=lambda named: named[1] not in _HEADINGS):
            if role := _ROLES.get(name) or _ROLES.get(re.sub(r"_[a-z]{3}$", "", name)):
                columns.setdefault(role, []).append(at)
        if columns.keys() >= {"code", "price"}:
            return index, columns
    return 0, {}


class _Reader:
    def __init__(self, catalog: Catalog, sheet: Sheet) -> None:
        self._catalog = catalog
        self._sheet = sheet
        self._top, headed = _header(sheet.rows)
        if not headed:
            raise InputError(f"{sheet.name}: no header row with the columns code and price")
        self._columns = {role: columns[0] for role, columns in headed.items()}
        if len(headed["code"]) > 1:  # `Article` may hold stock numbers, and `Description` the codes
            self._columns["code"] = max(headed["code"], key=self._codes_in)
        self._notes = list(sheet.notes)
        if len(headed["price"]) > 1:
            title = sheet.rows[self._top][self._columns["price"]]
            self._notes.append(f"{sheet.name} has several prices a row; {quote(title)} is used.")
        self._entries: dict[tuple[str, str], dict[Fields, dict[Fields, _Entry]]] = {}
        self._currency: str | None = None
        self._currency_row = 0
        self._faults: list[str] = []
        self._read_canonical = canonical_reader(catalog).read

    def price_list(self) -> PriceList:
        sheet, body = self._sheet, range(self._top + 1, len(self._sheet.rows))
        header = sheet.rows[self._top]
        if named := currency_in_heading(header[self._columns["price"]]):
            self._use_currency(named, self._top)
        mark = proven_decimal_mark(self._cell(index, "price") for index in body)
        for index in body:
            try:
                if any(map(str.strip, sheet.rows[index])) and not self._holds_no_price(index):
                    sheet.check_width(index, len(header))
                    self._add(index, mark)
            except InputError as error:
                self._faults.append(f"{sheet.where(index)}: {'; '.join(error.causes)}")
        for (name, kind), shapes in self._entries.items():
            if kind == BASE:
                self._faults += self._overlaps(series_named(self._catalog, name), shapes)
        if self._faults or not self._entries:
            raise InputError(*self._faults or [f"{sheet.name}: the price list has no rows"])
        rows = {
            key: {
                fields: [entry.price for entry in rows.values()] for fields, rows in shapes.items()
            }
            for key, shapes in self._entries.items()
        }
        return PriceList(rows, self._currency, self._notes)

    def _codes_in(self, column: int) -> int:
        sample = self._sheet.rows[self._top + 1 : self._top + 1 + SAMPLE_ROWS]
        return sum(code_score(self._catalog, cell_at(row, column)) for row in sample)

    def _holds_no_price(self, index: int) -> bool:
        """The header once more, a section's title, a total, or the currency under the header."""
        row, code = self._sheet.rows[index], self._cell(index, "code")
        if index == self._top + 1 and not code and could_be_unit(self._cell(index, "price")):
            if named := currency_in_heading(f" {self._cell(index, 'price')}"):
                self._use_currency(named, index)
            return True
        wordy = not any(map(str.isdigit, code))
        if wordy and code == "".join(row).strip():
            return not names_a_product(self._catalog, code) and not self._reads_as_product(code)
        return wordy and (row == self._sheet.rows[self._top] or is_total_row(row))

    def _reads_as_product(self, code: str) -> bool:
        readings = read(self._catalog, code[:MAX_CODE_LENGTH], need_series=False)
        return any(reading.values and not reading.faults for reading in readings)

    def _cell(self, index: int, role: str) -> str:
        column = self._columns.get(role)
        return "" if column is None else cell_at(self._sheet.rows[index], column)

    def _add(self, index: int, mark: str | None) -> None:
        code, kind = self._cell(index, "code"), self._cell(index, "kind").lower() or BASE
        if kind not in (BASE, EXTRA):
            raise InputError(unknown("kind", kind, [BASE, EXTRA]))
        if not code:
            raise InputError("the code is empty")
        if (per := self._cell(index, "per")).isdecimal() and per.lstrip("0") != "1":
            raise InputError(f"the price is for {per} units; give the price of one")
        cents = self._cents(index, mark)
        if cents < 0 and kind == BASE:
            raise InputError(f"a base price cannot be negative ({money(cents)})")
        label = code
        if "=" in code and (extra := _ORDER_EXTRA.search(code)):
            check_extras(self._catalog, [extra[1].lower()])
            code, kind = code.replace(extra[0], " "), extra[1].lower()
        for series, fields, values in self._products(code):
            rows = self._entries.setdefault((series.name, kind), {}).setdefault(fields, {})
            entry = _Entry(Price(values, cents, label), index)
            earlier = rows.setdefault(values, entry)
            if earlier is not entry and kind != BASE:
                both = f"{earlier.price.label} + {label}"
                rows[values] = _Entry(Price(values, earlier.price.cents + cents, both), index)
            elif earlier.price.cents != cents:
                self._faults.append(self._conflict(earlier, entry))

    def _cents(self, index: int, mark: str | None) -> int:
        text = self._cell(index, "price")
        if text and self._sheet.is_number(index, self._columns["price"]):
            text, mark = f"{float(text):.6f}", "."  # a formula's result has floating-point dust
        cents, written = read_amount(text, mark)
        for currency in filter(None, (written, currency_code(self._cell(index, "currency")))):
            self._use_currency(currency, index)
        return cents

    def _use_currency(self, currency: str, index: int) -> None:
        if self._currency is None:
            self._currency, self._currency_row = currency, index + 1
        elif currency != self._currency:
            first = f"{self._currency} in row {self._currency_row}"
            raise InputError(f"mixed currencies: {quote(currency)} here, {first}")

    def _products(self, code: str) -> list[tuple[Series, Fields, Fields]]:
        """The series that the row prices, with the fields and values that it pins in each."""
        if (found := self._read_canonical(code)) and found[0].is_plain(found[1]):
            return [(found[0].series, found[0].names, found[1])]
        try:
            readings = read(self._catalog, code, need_series=False)
            check_understood(self._catalog, code or "?", readings)
        except InputError as error:
            raise InputError(
                f"{quote(code)} matches no product: {'; '.join(error.causes)}"
            ) from None
        products = []
        for reading in readings:
            series, given = reading.series, reading.values
            whole = {name: given.get(name, ABSENT) for name in series.fields}
            if series.is_whole(given) and not broken_rules(series, whole):
                products.append((series, series.template.fields, tuple(whole.values())))
            elif not ruling_on(series, given).broken:
                products.append((series, tuple(given), tuple(given.values())))
        if not products:
            reasons = why_impossible(readings[0].series, readings[0].values)
            raise InputError(f"{quote(code)} matches no product: {'; '.join(reasons)}")
        return products

    def _overlaps(
        self, series: Series, shapes: Mapping[Fields, Mapping[Fields, _Entry]]
    ) -> Iterator[str]:
        """Base rows that pin different fields, equally many, and can price one code differently."""
        found = 0
        for first, second in combinations(shapes, 2):
            if len(first) == len(second):
                for a, b in _agreeing(first, shapes[first], second, shapes[second]):
                    pins = dict(zip(first + second, a.price.values + b.price.values, strict=True))
                    if a.price.cents != b.price.cents and space_of(series, True).pinned(pins):
                        yield self._conflict(*sorted((a, b), key=lambda entry: entry.row))
                        if (found := found + 1) == _MOST_CONFLICTS:
                            return

    def _conflict(self, a: _Entry, b: _Entry) -> str:
        return (
            f"{self._sheet.where(a.row)} ({quote(a.price.label)}, {money(a.price.cents)}) and row "
            f"{b.row + 1} ({quote(b.price.label)}, {money(b.price.cents)}) can price the same "
            "code, and neither pins more fields"
        )


def _agreeing(
    first: Fields, these: Mapping[Fields, _Entry], second: Fields, those: Mapping[Fields, _Entry]
) -> Iterator[tuple[_Entry, _Entry]]:
    """The pairs of rows that agree on the fields that both pin."""
    shared = [field for field in first if field in second]

    def key(fields: Sequence[str], values: Fields) -> Fields:
        return tuple([values[fields.index(field)] for field in shared])

    index: dict[Fields, list[_Entry]] = {}
    for values, entry in those.items():
        index.setdefault(key(second, values), []).append(entry)
    for values, entry in these.items():
        yield from ((entry, other) for other in index.get(key(first, values), ()))
