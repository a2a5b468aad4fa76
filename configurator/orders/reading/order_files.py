"""`read_order`: from a file to the lines of an order."""

from collections.abc import Iterable

from configurator.errors import InputError
from configurator.files.sheets import MAX_ROWS
from configurator.files.sources import FileSource, file_of
from configurator.files.table_files import read_sheet
from configurator.files.text import MAX_FILE_BYTES
from configurator.garbage_collection import collection_paused
from configurator.model.loading import CatalogSource, catalog_of
from configurator.orders.entries import OrderList
from configurator.orders.reading.layout import find_layout, fitness
from configurator.orders.reading.plain_text import as_lines, as_written, has_prose_commas
from configurator.orders.reading.rows import RowReader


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
    """Read an order list from TXT, CSV, TSV, XLSX, XLS or ODS.

    A column is named by its heading, its letter or its number.
    """

    loaded, file = catalog_of(catalog), file_of(source)
    with collection_paused():
        table = read_sheet(
            file.content,
            file.name,
            lambda rows: fitness(loaded, rows),
            sheet,
            max_rows=max_rows,
            max_bytes=max_bytes,
        )
        table = as_written(table)
        layout = find_layout(loaded, table, column, quantity_column)
        if not (column or quantity_column) and has_prose_commas(table, layout):
            table = as_lines(table)
            layout = find_layout(loaded, table, None, None)
        entries, notes = RowReader(loaded, table, layout).read()
    if not entries:
        raise InputError(f"{file.name}: the list has no codes")
    return OrderList(tuple(entries), (*table.notes, *layout.notes, *notes), table, layout.header)
