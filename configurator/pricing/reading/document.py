"""Which sheets and tables of a file are the price list."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime

from configurator.errors import InputError, LimitError, quote, unknown
from configurator.files.documents.formats import read_document
from configurator.files.questions import Question
from configurator.files.sheets import MAX_ROWS, Sheet, first_filled, heading
from configurator.files.sources import FileContent
from configurator.model.catalog import Catalog
from configurator.pricing.price_list import PriceList
from configurator.pricing.reading.articles import Articles
from configurator.pricing.reading.headings import MONEY
from configurator.pricing.reading.layouts import bare_table, other_tables
from configurator.pricing.reading.ledger import Ledger
from configurator.pricing.reading.price_columns import choose, flag_for, named_columns
from configurator.pricing.reading.remarks import in_spite_of, is_unexplained, pieces_stated
from configurator.pricing.reading.rows import RowReader
from configurator.pricing.reading.tables import Table, fitness, tables_in
from configurator.pricing.reading.terms import DATE, in_force, period_in, read_days, says


def read_prices(
    catalog: Catalog,
    file: FileContent,
    sheet: str | None,
    column: str | None,
    when: date | str | None,
) -> PriceList:
    day = _day(when)
    document = read_document(file.content, file.name, fitness)
    ledger = Ledger(catalog, file.name, len(document.sheets) > 1)
    ledger.notes += document.notes
    sheets = document.sheets if sheet is None else [_sheet_named(document.sheets, sheet, file.name)]
    for part, cause in document.unread if sheet is None else ():
        text = f"{file.name}: {quote(part)} may hold prices and cannot be read: {cause}"
        ledger.questions.append(Question(text, answers=("--price-sheet SHEET",)))
    tables = _tables(catalog, ledger, sheets, column, hidden_too=sheet is not None)
    if not tables:
        raise InputError(f"{file.name}: no header row with the columns code and price")
    prose = [s for s in sheets if not s.hidden and all(t.sheet is not s for t in tables)]
    if column:
        tables = _with_column(ledger, tables, column, file.name)
    tables = _preferring(ledger, tables, "it holds costs", _holds_costs)
    tables = _preferring(ledger, tables, "its name says that it is old", _is_old)
    tables = _preferring(ledger, tables, f"it is not valid on {day}", lambda t: _lapsed(t, day))
    names = {table.sheet.title or "" for table in tables}
    reason = f"another sheet is for {day.year}"
    tables = _preferring(ledger, tables, reason, lambda t: _is_of_another_year(t, names, day))
    articles = Articles(catalog)
    # While tables disagree, the longest sheet gives the price.
    for table in sorted(tables, key=lambda table: -len(table.sheet.rows)):
        choice = choose(table, column)
        confirmed = bool(column and (table.series or named_columns(table, column)))
        if choice.note:
            ledger.notes.append(f"{ledger.place(table.sheet)}: {choice.note}")
        if choice.doubt:
            ledger.ask(table.sheet, table.top, choice.doubt, choice.answers)
        elif title := _lapsed(table, day):
            text = f"The list says {quote(title)}. Which day's prices are meant?"
            ledger.ask(table.sheet, table.top, text, ["--date YYYY-MM-DD"])
        elif _holds_costs(table) and not confirmed:
            answer = flag_for(table, choice.columns[0])
            ledger.ask(table.sheet, table.top, "Are these selling prices, or costs?", [answer])
        RowReader(catalog, articles, ledger, table, choice.columns, day, confirmed).read()
    for other in prose if not column else ():
        _check_terms(ledger, other, flag_for(tables[0], choose(tables[0], None).columns[0]))
    return ledger.price_list()


def _check_terms(ledger: Ledger, sheet: Sheet, answer: str) -> None:
    """A sheet without prices may state their terms."""
    for index, row in first_filled(sheet.rows):
        text = " ".join(filter(None, row))
        if is_unexplained(text) or (pieces_stated(text) or 1) > 1:
            return ledger.ask(sheet, index, in_spite_of(text), [answer])
    return None


def _day(when: date | str | None) -> date:
    if not isinstance(when, str):
        return when.date() if isinstance(when, datetime) else when or date.today()
    days = read_days(when.strip(), None) if DATE.fullmatch(when.strip()) else ()
    if len(days) != 1:
        raise InputError(f"{quote(when)} is not one date; write it as YYYY-MM-DD")
    return days[0]


def _sheet_named(sheets: Sequence[Sheet], wanted: str, name: str) -> Sheet:
    titles = [sheet.title or "" for sheet in sheets]
    if len(sheets) == 1 and not titles[0] and sheets[0].typed is None:
        raise InputError(f"{name}: only a workbook has sheets to choose from")
    for names in (titles, [title.casefold() for title in titles]):
        for spelling in (wanted, wanted.strip().casefold()):
            if spelling in names:
                return sheets[names.index(spelling)]
    if wanted.isdecimal() and len(wanted) < 6 and 1 <= int(wanted) <= len(sheets):
        return sheets[int(wanted) - 1]
    raise InputError(f"{name}: {unknown('sheet', wanted, filter(None, titles))}")


def _tables(
    catalog: Catalog,
    ledger: Ledger,
    sheets: Sequence[Sheet],
    column: str | None,
    *,
    hidden_too: bool,
) -> list[Table]:
    tables = []
    for sheet in sheets:
        if not any(cell.strip() for row in sheet.rows for cell in row):
            continue
        if sheet.hidden and not hidden_too:
            ledger.notes.append(f"{ledger.place(sheet)} is set aside: it is hidden.")
        elif found := list(tables_in(sheet, None)) or list(
            tables_in(sheet, column) if column else ()
        ):
            if sheet.too_long:
                raise LimitError(f"{ledger.place(sheet)}: more than the limit of {MAX_ROWS:,} rows")
            tables += list(tables_in(sheet, column)) if column else found
        elif found := list(other_tables(catalog, sheet)) or list(
            bare_table(catalog, sheet) if len(sheets) == 1 else ()
        ):
            if sheet.too_long:
                raise LimitError(f"{ledger.place(sheet)}: more than the limit of {MAX_ROWS:,} rows")
            tables += found
        else:
            ledger.notes.append(
                f"{ledger.place(sheet)} is set aside: it has no code and price columns."
            )
    return tables


def _with_column(ledger: Ledger, tables: list[Table], column: str, name: str) -> list[Table]:
    """It chooses between tables side by side. Others stay, as they may hold surcharges."""
    named = {(table.sheet, table.top) for table in tables if named_columns(table, column)}
    if not named:
        titles = dict.fromkeys(c.title for table in tables for c in table.having(*MONEY))
        raise InputError(f"{name}: {unknown('price column', column, titles)}")

    def is_passed_over(table: Table) -> bool:
        by_heading = any(heading(c.title) == heading(column) for t in tables for c in t.columns)
        beside = (table.sheet, table.top) in named and not named_columns(table, column)
        return beside and not by_heading and not table.series

    return _preferring(ledger, tables, "another column was chosen", is_passed_over)


def _preferring(
    ledger: Ledger, tables: list[Table], reason: str, is_unfit: Callable[[Table], object]
) -> list[Table]:
    """Sets the unfit tables aside, unless no other is left."""
    fit = [table for table in tables if not is_unfit(table)]
    for table in tables if fit else ():
        if table not in fit:
            ledger.remark(table.sheet, table.top, f"this table is set aside, as {reason}")
    return fit or tables


def _holds_costs(table: Table) -> bool:
    only_costs = all(column.role == "cost" for column in table.having(*MONEY))
    return only_costs or says(table.sheet.title or "", "cost")


def _is_old(table: Table) -> bool:
    return says(table.sheet.title or "", "superseded")


def _is_of_another_year(table: Table, names: set[str], day: date) -> bool:
    """`Prices 2029` beside `Prices 2030`."""
    name = table.sheet.title or ""
    current = re.sub(r"(?<![0-9])20[0-9]{2}(?![0-9])", str(day.year), name)
    return current != name and current in names


def _lapsed(table: Table, day: date) -> str | None:
    """The title by which the whole table does not hold on that day."""
    # A footer such as `Effective 1.1.2031 we move` is no start of the list.
    for title in (*table.titles, *(text for text in table.footers if says(text, "until", "ends"))):
        if says(title, "since", "until", "validity", "ends"):
            try:
                if not in_force(day, *period_in(title), None):
                    return title
            except InputError:
                return title
    return None
