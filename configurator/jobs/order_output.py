"""A checked order as the customer's own list with further columns."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath

from configurator.errors import InputError
from configurator.files.text import FilePath
from configurator.files.writing import csv_text, write_atomically, xlsx_bytes
from configurator.jobs.orders import CheckedOrder, OrderLine
from configurator.jobs.verdict import INCOMPLETE, INVALID, UNCONFIRMED, VALID

_ADDED = ("status", "canonical_code", "reason", "suggestion", "unit_price", "line_total")
_FILLS = {VALID: "#D9F2DC", UNCONFIRMED: "#FFF2CC", INCOMPLETE: "#DDEBF7", INVALID: "#FBD9D7"}


def order_file(checked: CheckedOrder, kind: str) -> bytes:
    """The checked list as `csv` or `xlsx`. CSV keeps the list's separator if that was `;`."""
    if kind not in ("csv", "xlsx"):
        raise InputError(f"a checked list is written as .csv or .xlsx, not as '.{kind}'")
    sheet, header = checked._order._sheet, checked._order._header
    originals: list[Sequence[object]] = []
    if sheet:
        originals += sheet.typed or sheet.rows
    else:
        last = max((line.row for line in checked.results), default=0)
        texts = {line.row: [line.verdict.input, line.quantity] for line in checked.results}
        originals += [texts.get(row, []) for row in range(1, last + 1)]
    width = max(map(len, originals), default=2)
    rows = [[*row, *[""] * (width - len(row))] for row in originals]
    for line in checked.results:
        rows[line.row - 1] += _added_cells(line)
    fills = {
        line.row - (header is not None): _FILLS[line.verdict.status] for line in checked.results
    }
    if header is None:
        names = ["input", "quantity"] if not sheet else [f"column {n + 1}" for n in range(width)]
        rows.insert(header := 0, [*(names if width > 1 else ["input"])])
    taken = {str(cell).lower() for cell in rows[header]}
    rows[header] += [f"gearcode_{name}" if name in taken else name for name in _ADDED]
    if kind == "csv":
        padded = ([*row, *[""] * (width + len(_ADDED) - len(row))] for row in rows)
        return csv_text(padded, ";" if sheet and sheet.separator == ";" else ",").encode(
            "utf-8-sig"
        )
    sums = _sums(checked, width)
    return xlsx_bytes(
        [*rows, *sums], header, fills, [header, *range(len(rows), len(rows) + len(sums))]
    )


def write_order(checked: CheckedOrder, path: FilePath, *, inputs: Iterable[FilePath] = ()) -> None:
    """Write `order_file` by the path's ending, atomically, and never over the list or `inputs`."""
    sheet = checked._order._sheet
    content = order_file(checked, PurePath(path).suffix.lower().lstrip("."))
    write_atomically(path, content, [*inputs, *([sheet.name] if sheet else [])])


def _added_cells(line: OrderLine) -> list[object]:
    verdict = line.verdict
    return [
        verdict.status,
        verdict.code if verdict.status != INVALID else None,
        line.reason,
        " | ".join(line.proposals),
        line.unit_price,
        line.line_total,
    ]


def _sums(checked: CheckedOrder, width: int) -> list[list[object]]:
    if checked.total is None:
        return []
    gap: list[object] = [None] * (width + len(_ADDED) - 4)
    label = "Partial total: some lines are not priced" if checked.partial else "Total"
    sums = [("Delivery surcharge", checked.surcharge)] if checked.surcharge is not None else []
    sums.append((label, checked.total))
    return [[], *([*gap, name, None, checked.currency, amount] for name, amount in sums)]
