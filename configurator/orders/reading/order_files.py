"""`read_order`: from a file to the lines of an order, and the account of all else in it."""

from collections.abc import Iterable, Sequence
from functools import partial

from configurator.errors import InputError, quote, unknown
from configurator.files.documents.formats import read_document
from configurator.files.questions import Question
from configurator.files.sheets import MAX_ROWS, Document, first_filled, heading, past_row_limit
from configurator.files.sources import FileSource, file_of
from configurator.files.table_files import named_sheet
from configurator.files.text import MAX_FILE_BYTES
from configurator.garbage_collection import collection_paused
from configurator.model.catalog import Catalog
from configurator.model.loading import CatalogSource, catalog_of
from configurator.orders.entries import LEFT_OUT, OrderList, SetAside
from configurator.orders.reading.account import (
    SKIP,
    TAKE,
    Account,
    answer,
    place,
    questions_from,
    rows_in_words,
)
from configurator.orders.reading.answers import SKIPPED, Answer, parse_answers, settle
from configurator.orders.reading.plain_text import as_written, fitness
from configurator.orders.reading.sheet_choice import left_out, main_account
from configurator.orders.reading.sheet_reader import read_rows


def read_order(
    source: FileSource,
    *,
    column: str | None = None,
    quantity_column: str | None = None,
    sheet: str | None = None,
    max_rows: int = MAX_ROWS,
    max_bytes: int = MAX_FILE_BYTES,
    catalog: CatalogSource = None,
    answers: Iterable[str] = (),
) -> OrderList:
    """Read an order from text, a workbook, a PDF, a Word file, a web page or a saved mail.

    A column is named by its heading, its letter or its number. `answers` are flags as the
    order's questions give them, such as `--take 3`.
    """
    loaded, file = catalog_of(catalog), file_of(source)
    given, settings = parse_answers(answers)
    named = settings.get("--column", column), settings.get("--quantity-column", quantity_column)
    sheet = settings.get("--sheet", sheet)
    with collection_paused():
        limits = {"max_rows": max_rows, "max_bytes": max_bytes}
        document = read_document(file.content, file.name, partial(fitness, loaded), **limits)
        sheets = [found for found in document.sheets if any(first_filled(found.rows))]
        if sheet is not None:
            if not any(found.title for found in document.sheets):
                raise InputError(f"{file.name}: only a workbook has sheets to choose from")
            sheets = [named_sheet(document, file.name, sheet)]
        if not sheets:
            causes = [f"{part}: {cause}" for part, cause in document.unread]
            raise InputError(f"{file.name}: {'; '.join(causes) or 'the list is empty'}")
        accounts = [read_rows(loaded, as_written(loaded, found), *named) for found in sheets]
        _check_names(file.name, accounts, named)
        if sheet is not None:
            given.insert(0, Answer(TAKE, sheets[0].title, None, ""))
        order, used = _order(loaded, document, accounts, given)
    if any(account.sheet.too_long for account in used):
        raise past_row_limit(file.name, max_rows)
    if not (order.entries or order.questions or given):
        is_table = used and used[0].header is None and max(map(len, used[0].sheet.rows)) > 1
        if is_table and not used[0].sheet.flowing:
            raise InputError(
                f"{file.name}: no column holds order codes; name the column that should"
            )
        raise InputError(f"{file.name}: the list has no codes")
    return order


def _check_names(name: str, accounts: Sequence[Account], named: Iterable[str | None]) -> None:
    for wanted in filter(None, named):
        titles = [title for account in accounts for title in account.titles]
        if titles and not any(wanted in account.named for account in accounts):
            choices = list(dict.fromkeys(heading(t) if len(t) > 2 else t for t in titles))
            raise InputError(f"{name}: {unknown('column', wanted, choices)}")
        if not titles and wanted.upper() not in ("A", "1"):
            raise InputError(f"{name}: {unknown('column', wanted, ['A'])}")


def _order(
    catalog: Catalog, document: Document, accounts: Sequence[Account], given: Sequence[Answer]
) -> tuple[OrderList, list[Account]]:
    main = main_account(accounts)
    by_sheet = _by_sheet(document, accounts, main, given)
    used, aside, questions, passed = [], [], [], []
    for account in accounts:
        own = by_sheet.get(account.sheet.title, [])
        whole = [found.flag for found in own if found.rows is None]
        outcome = left_out(catalog, account, main, whole[-1] if whole else None)
        if outcome is None:
            settle(catalog, account, own)
            used.append(account)
            aside += sorted(account.set_aside, key=lambda found: found.row or 0)
            questions += account.questions
            several = len(document.sheets) > 1
            questions += questions_from(account.doubts, account.sheet.title, name_sheet=several)
            continue
        if isinstance(outcome, Question):
            questions.append(outcome)
        else:
            aside.append(outcome)
        passed += [f"'{account.sheet.title}'"] * bool(account.sheet.title)
    read = {account.sheet.title for account in accounts}
    for other in document.sheets:
        if other.title and other.title not in read and any(first_filled(other.rows)):
            aside.append(SetAside(other.title, None, other.title, "another sheet was named"))
    for part, cause in document.unread:
        if any(found.flag == SKIP for found in by_sheet.get(part, ())):
            aside.append(SetAside(part, None, part, SKIPPED))
        else:
            text = f"{quote(part)} cannot be read, and may hold lines: {cause}."
            questions.append(Question(text, (), (answer(SKIP, place(part, None)),), part))
    notes = [*document.notes, *(note for account in used for note in account.notes)]
    if passed and main.sheet.title:
        notes.append(
            f"Read sheet '{main.sheet.title}' of {main.sheet.name}; not read: {', '.join(passed)}."
        )
    first, *further = [a for a in used if a.entries] or [main]
    order = OrderList(
        tuple(entry for account in used for entry in account.entries),
        (*notes, *_rows_left_out(first)),
        first.sheet,
        first.header,
        tuple(aside),
        tuple(questions),
        tuple((account.sheet, account.header) for account in further),
    )
    return order, used


def _by_sheet(
    document: Document, accounts: Sequence[Account], main: Account, given: Sequence[Answer]
) -> dict[str | None, list[Answer]]:
    """An answer without a sheet is about a mail's own text, or else about the main sheet."""
    titles = [sheet.title for sheet in document.sheets if sheet.title]
    titles += [part for part, _ in document.unread]
    has_untitled = any(account.sheet.title is None for account in accounts)
    by_sheet: dict[str | None, list[Answer]] = {}
    for found in given:
        title = None if has_untitled else main.sheet.title
        if found.sheet:
            title = next((t for t in titles if t.casefold() == found.sheet.casefold()), None)
            if title is None:
                raise InputError(f"{main.sheet.name}: {unknown('sheet', found.sheet, titles)}")
        by_sheet.setdefault(title, []).append(found)
    return by_sheet


def _rows_left_out(account: Account) -> list[str]:
    """For a reader of the notes alone; `set_aside` has these rows one by one."""
    rows: dict[str, list[int]] = {}
    for aside in account.set_aside:
        is_title = account.header is not None and (aside.row or 0) <= account.header
        if aside.row and not is_title and aside.reason != SKIPPED:
            rows.setdefault(aside.reason, []).append(aside.row)
    return [f"{LEFT_OUT} {why}: {rows_in_words(sorted(found))}." for why, found in rows.items()]
