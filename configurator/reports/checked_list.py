"""A checked order as the customer's own list with further columns."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import PurePath

from configurator.errors import InputError
from configurator.files.text import FilePath
from configurator.files.writing import StyledRow, csv_text, write_atomically, xlsx_bytes
from configurator.orders.checking import CheckedOrder, OrderLine
from configurator.validation.verdict import INCOMPLETE, INVALID, UNCONFIRMED, VALID

_ADDED = ("status", "canonical_code", "reason", "suggestion", "unit_price", "line_total")
_FILLS = {VALID: "#D9F2DC", UNCONFIRMED: "#FFF2CC", INCOMPLETE: "#DDEBF7", INVALID: "#FBD9D7"}


def order_file(checked: CheckedOrder, kind: str) -> bytes:
    """The checked list as `csv` or `xlsx`. CSV keeps the list's separator if that was `;`."""
    if kind not in ("csv", "xlsx"):
        raise InputError(f"a checked list is written as .csv or .xlsx, not as '.{kind}'")
    sheet, header = checked._order._sheet, checked._order._header
    originals = (sheet.typed or sheet.rows) if sheet else _rows_of_codes(checked.results)
    width = max(map(len, originals), default=2)
    rows = _rows(checked, originals, width)
    if kind == "csv":
        separator = ";" if sheet and sheet.separator == ";" else ","
        return csv_text((row.cells for row in rows), separator).encode("utf-8-sig")
    return xlsx_bytes(chain(rows, _sums(checked, width)), header or 0)


def write_order(checked: CheckedOrder, path: FilePath, *, inputs: Iterable[FilePath] = ()) -> None:
    """Write `order_file` by the path's ending, atomically, and never over the list or `inputs`."""
    sheet = checked._order._sheet
    content = order_file(checked, PurePath(path).suffix.lower().lstrip("."))
    write_atomically(path, content, [*inputs, *([sheet.name] if sheet else [])])


def _rows_of_codes(lines: Sequence[OrderLine]) -> Sequence[Sequence[object]]:
    """Codes that came from no file, as the list that they would make."""
    cells = {line.row: [line.verdict.input, line.quantity] for line in lines}
    return [cells.get(row, []) for row in range(1, max(cells, default=0) + 1)]


def _rows(
    checked: CheckedOrder, originals: Sequence[Sequence[object]], width: int
) -> Iterator[StyledRow]:
    header = checked._order._header
    if header is None:
        names = ["input", "quantity"][:width]
        if checked._order._sheet and width > 1:
            names = [f"column {number + 1}" for number in range(width)]
        yield _header_row(names)
    lines = {line.row - 1: line for line in checked.results}
    for index, original in enumerate(originals):
        cells = [*original, *[""] * (width - len(original))]
        if index == header:
            yield _header_row(cells)
        elif line := lines.get(index):
            yield StyledRow(cells + _added_cells(line), _FILLS[line.verdict.status])
        else:
            yield StyledRow(cells + [""] * len(_ADDED))


def _header_row(cells: Sequence[object]) -> StyledRow:
    taken = {str(cell).strip().lower() for cell in cells}
    added = [f"gearcode_{name}" if name in taken else name for name in _ADDED]
    return StyledRow([*cells, *added], bold=True)


def _added_cells(line: OrderLine) -> list[object]:
    verdict = line.verdict
    return [
        str(verdict.status),
        verdict.code if verdict.status != INVALID else None,
        line.reason,
        " | ".join(line.proposals),
        line.unit_price,
        line.line_total,
    ]


def _sums(checked: CheckedOrder, width: int) -> Iterator[StyledRow]:
    """Each sum stands under `line_total`, with its name under `reason`."""
    if checked.total is None:
        return
    gap = [None] * (width + _ADDED.index("reason"))
    total = "Partial total: some lines are not priced" if checked.partial else "Total"
    yield StyledRow([])
    for name, amount in (("Delivery surcharge", checked.surcharge), (total, checked.total)):
        if amount is not None:
            yield StyledRow([*gap, name, None, checked.currency, amount], bold=True)
