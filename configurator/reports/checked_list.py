"""A checked order as the customer's own list with further columns, and its account."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import PurePath

import attrs

from configurator.errors import InputError
from configurator.files.questions import Question
from configurator.files.sheets import Sheet
from configurator.files.text import FilePath
from configurator.files.writing import StyledRow, Worksheet, csv_bytes, write_atomically, xlsx_bytes
from configurator.orders.checking import CheckedOrder, OrderLine
from configurator.orders.entries import SetAside
from configurator.validation.verdict import INCOMPLETE, INVALID, UNCONFIRMED, VALID

_ADDED = ("status", "canonical_code", "reason", "suggestion", "unit_price", "line_total")
_QUESTION, _SET_ASIDE = "question", "set aside"
_FILLS = {
    VALID: "#D9F2DC",
    UNCONFIRMED: "#FFF2CC",
    INCOMPLETE: "#DDEBF7",
    INVALID: "#FBD9D7",
    _QUESTION: "#FFD9A8",
    _SET_ASIDE: "#E7E6E6",
}
# A question that none of these answers is about the price list, whose rows are not the order's.
_ROW_ANSWERS = ("--take", "--skip", "--quantity", "--line")


@attrs.define
class _Table:
    """A sheet of the order, and what is said of its rows, by their numbers."""

    title: str | None
    rows: Sequence[Sequence[object]]
    # The index of its own header. Without one, `names` are put above it.
    header: int | None
    names: Sequence[str]
    flowing: bool = False
    lines: dict[int, list[OrderLine]] = attrs.field(factory=dict)
    questions: dict[int, list[Question]] = attrs.field(factory=dict)
    set_aside: dict[int, list[SetAside]] = attrs.field(factory=dict)

    def has_room_for(self, row: int | None) -> bool:
        return row is not None and 0 < row <= len(self.rows) and row - 1 != self.header


def order_file(checked: CheckedOrder, kind: str) -> bytes:
    """The checked list as `csv` or `xlsx`. CSV keeps the list's separator if that was `;`."""
    if kind not in ("csv", "xlsx"):
        raise InputError(f"a checked list is written as .csv or .xlsx, not as '.{kind}'")
    tables = _tables(checked)
    elsewhere = _place_account(checked, tables)
    if kind == "xlsx":
        return xlsx_bytes(_worksheets(checked, tables))
    sheet = checked._order._sheet
    separator = ";" if sheet and sheet.separator == ";" else ","
    return csv_bytes(_csv_rows(tables, elsewhere), separator)


def write_order(checked: CheckedOrder, path: FilePath, *, inputs: Iterable[FilePath] = ()) -> None:
    """Write `order_file` by the path's ending, atomically, and never over the list or `inputs`."""
    sheet = checked._order._sheet
    content = order_file(checked, PurePath(path).suffix.lower().lstrip("."))
    write_atomically(path, content, [*inputs, *([sheet.name] if sheet else [])])


def why_not_final(checked: CheckedOrder) -> str:
    """Why the order or its total is not final, in a few words. Empty if it is final."""
    lines = checked.results if checked.total is not None else ()
    unpriced = sum(line.unit_price is None for line in lines)
    uncounted = sum(line.unit_price is not None and line.quantity is None for line in lines)
    parts = dict.fromkeys(part for line in lines for part in line.verdict.unpriced)
    counts = (
        (len(checked.questions), "question is", "questions are", "open"),
        (unpriced, "line is", "lines are", "not priced"),
        (uncounted, "line has", "lines have", "no quantity"),
    )
    reasons = [f"{n:,} {one if n == 1 else many} {what}" for n, one, many, what in counts if n]
    if parts:
        reasons.append(f"no price for {', '.join(parts).replace('_', ' ')}")
    return "; ".join(reasons) or ("a line needs attention" if checked.partial else "")


def _tables(checked: CheckedOrder) -> list[_Table]:
    order = checked._order
    if order._sheet:
        tables = [_table(*sheet) for sheet in ((order._sheet, order._header), *order._further)]
    else:
        cells = {line.row: [line.verdict.input, line.quantity] for line in checked.results}
        rows = [cells.get(row, []) for row in range(1, max(cells, default=0) + 1)]
        tables = [_Table(None, rows, None, ["input", "quantity"])]
    by_title = {table.title: table for table in tables}
    for line in checked.results:
        by_title.get(line.sheet, tables[0]).lines.setdefault(line.row, []).append(line)
    for table in tables:
        if table.header is not None and table.header + 1 in table.lines:
            table.header = None
    return tables


def _table(sheet: Sheet, header: int | None) -> _Table:
    width = max(map(len, sheet.rows), default=1)
    names = [f"column {number + 1}" for number in range(width)] if width > 1 else ["input"]
    # In running text a header belongs to one of the tables only.
    own_header = None if sheet.flowing else header
    return _Table(sheet.title, sheet.typed or sheet.rows, own_header, names, sheet.flowing)


def _place_account(checked: CheckedOrder, tables: Sequence[_Table]) -> list[Question | SetAside]:
    """Put each question and each thing set aside at its rows. Returns those that have none."""
    by_title = {table.title: table for table in tables}
    from_reading = set(checked._order.questions)
    elsewhere: list[Question | SetAside] = []
    for question in checked.questions:
        table = by_title.get(question.sheet)
        answered_here = any(answer.startswith(_ROW_ANSWERS) for answer in question.answers)
        rows = question.rows if answered_here or question in from_reading else ()
        if table and any(map(table.has_room_for, rows)):
            for row in rows:
                table.questions.setdefault(row, []).append(question)
        else:
            elsewhere.append(question)
    for part in checked.set_aside:
        table = by_title.get(part.sheet)
        if table and part.row and table.has_room_for(part.row):
            table.set_aside.setdefault(part.row, []).append(part)
        else:
            elsewhere.append(part)
    return elsewhere


def _csv_rows(
    tables: Sequence[_Table], elsewhere: Sequence[Question | SetAside]
) -> Iterator[Sequence[object]]:
    """The sheets one below the other, with the added columns in line."""
    width = max(len(table.names) for table in tables)
    for table in tables:
        if table is not tables[0]:
            yield from ([], [f"Sheet: {table.title or 'Order'}"])
        yield from (row.cells for row in _rows(table, width))
    for part in elsewhere:
        if isinstance(part, Question):
            status, reason = _QUESTION, _asked(part)
        else:
            place = ", ".join(filter(None, [part.sheet, f"row {part.row}" if part.row else ""]))
            status, reason = _SET_ASIDE, ": ".join(filter(None, [place, part.reason, part.text]))
        yield [*[""] * width, *_without_line(status, reason)]


def _worksheets(checked: CheckedOrder, tables: Sequence[_Table]) -> Iterator[Worksheet]:
    several = len(tables) > 1
    for table in tables:
        width = len(table.names)
        sums = _sums(checked, width, several) if table is tables[0] else ()
        title = (several and table.title) or "Order"
        yield Worksheet(title, chain(_rows(table, width), sums), table.header or 0)
    if checked.questions or checked.set_aside:
        yield Worksheet("Account", _account(checked))


def _rows(table: _Table, width: int) -> Iterator[StyledRow]:
    blank: list[object] = [""] * width
    if table.header is None:
        yield _header_row([*table.names, *blank[len(table.names) :]])
    # A caller's own entries may lie below the sheet's last row.
    below = [()] * (max(table.lines, default=0) - len(table.rows))
    for row, original in enumerate(chain(table.rows, below), 1):
        cells = [*original, *blank[len(original) :]]
        if row - 1 == table.header:
            yield _header_row(cells)
            continue
        lines = table.lines.get(row, ())
        asked = [_asked(question) for question in table.questions.get(row, ())]
        aside = table.set_aside.get(row, ())
        if lines:
            said = [*asked, *(f"Set aside: {part.text} ({part.reason})" for part in aside)]
            for line in lines:
                count = _count(line, original, always=table.flowing or len(lines) > 1)
                fill = _FILLS[_QUESTION if asked else line.verdict.status]
                yield StyledRow(cells + _added_cells(line, [*said, count]), fill)
                cells = blank  # further lines of the row go below it
        elif asked or aside:
            status = _QUESTION if asked else _SET_ASIDE
            reason = "; ".join([*asked, *(part.reason for part in aside)])
            yield StyledRow(cells + _without_line(status, reason), _FILLS[status])
        else:
            yield StyledRow(cells + _without_line("", ""))


def _header_row(cells: Sequence[object]) -> StyledRow:
    taken = {str(cell).strip().lower() for cell in cells}
    added = [f"gearcode_{name}" if name in taken else name for name in _ADDED]
    return StyledRow([*cells, *added], bold=True)


def _asked(question: Question) -> str:
    answers = f" Answer with {' or '.join(question.answers)}" if question.answers else ""
    # The copy loses what was hidden or struck. If it is read again, "on hold" renews the question.
    return f"On hold. Question: {question.text}{answers}"


def _count(line: OrderLine, cells: Sequence[object], *, always: bool) -> str:
    """The quantity that was counted, unless the row shows it plainly."""
    quantity = line.quantity
    if quantity is None or (not always and (quantity in cells or str(quantity) in cells)):
        return ""
    return f"Quantity {quantity}" if always or quantity != 1 else ""


def _added_cells(line: OrderLine, said: Sequence[str]) -> list[object]:
    verdict = line.verdict
    return [
        str(verdict.status),
        verdict.line if verdict.status != INVALID else None,
        "; ".join(filter(None, [*said, line.reason])),
        " | ".join(map(verdict.with_additions, line.proposals)),
        line.unit_price,
        line.line_total,
    ]


def _without_line(status: str, reason: str) -> list[object]:
    return [status, "", reason, "", "", ""]


def _sums(checked: CheckedOrder, width: int, several_sheets: bool) -> Iterator[StyledRow]:
    """Each sum stands under `line_total`, with its name under `reason`."""
    gap = [None] * (width + _ADDED.index("reason"))
    scope = " of all sheets" if several_sheets else ""
    why = why_not_final(checked)
    total = f"Partial total{scope}, not final: {why}" if why else f"Total{scope}"
    if checked.total is not None:
        yield StyledRow([])
        for name, amount in (("Delivery surcharge", checked.surcharge), (total, checked.total)):
            if amount is not None:
                yield StyledRow([*gap, name, None, checked.currency, amount], bold=True)
    elif why:
        yield from (StyledRow([]), StyledRow([*gap, f"Not final: {why}"], bold=True))


def _account(checked: CheckedOrder) -> Iterator[StyledRow]:
    yield StyledRow(["status", "sheet", "row", "text", "reason", "answers"], bold=True)
    for question in checked.questions:
        rows, answers = ", ".join(map(str, question.rows)), " or ".join(question.answers)
        cells = [_QUESTION, question.sheet, rows, question.text, None, answers]
        yield StyledRow(cells, _FILLS[_QUESTION])
    for part in checked.set_aside:
        yield StyledRow([_SET_ASIDE, part.sheet, str(part.row or ""), part.text, part.reason])
    for note in checked.notes:
        yield StyledRow(["note", None, None, note])
