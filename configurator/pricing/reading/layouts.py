"""Tables without a column headed as codes: sizes by series, motors, and bare codes with prices."""

from collections.abc import Iterator

from configurator.files.sheets import Sheet, first_filled
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.likeness import code_score
from configurator.pricing.reading.headings import MONEY, Column, column_headed
from configurator.pricing.reading.remarks import are_figures
from configurator.pricing.reading.tables import Table, titles_above


def other_tables(catalog: Catalog, sheet: Sheet) -> Iterator[Table]:
    rows = sheet.rows
    names = {name.upper() for name in catalog.names}
    for top, row in first_filled(rows):
        columns = [column_headed(at, title.strip()) for at, title in enumerate(row)]
        roles = {column.role for column in columns}
        series = [c for c in columns if set(c.title.upper().split("/")) <= names]
        rest = range(top + 1, len(rows)), titles_above(rows, top), len(row)
        if "size" in roles and series:
            shared = [_as_code(c, "size") for c in columns if c not in series]
            for column in series:
                own = sorted(
                    [*shared, column._replace(role="price", title=f"{column.title} price")]
                )
                yield Table(sheet, top, own, *rest, series=column.title)
            return
        if {"power", "poles"} <= roles and not roles.isdisjoint(MONEY):
            first = columns[0]._replace(role="code")
            yield Table(sheet, top, [first, *columns], *rest)
            return


def _as_code(column: Column, role: str) -> Column:
    return column._replace(role="code") if column.role == role else column


def bare_table(catalog: Catalog, sheet: Sheet) -> Iterator[Table]:
    """With more than two columns, nothing says which holds the price."""
    rows = sheet.rows
    if any(cell.strip() for row in rows for cell in row[2:]):
        return
    for top, row in first_filled(rows):
        if len(row) > 1 and row[1].strip():
            if code_score(catalog, row[0]) and are_figures([row[1].strip()]):
                columns = [Column(0, "", "code"), Column(1, "", "price")]
                yield Table(sheet, top, columns, range(top, len(rows)), titles_above(rows, top), 2)
            return
