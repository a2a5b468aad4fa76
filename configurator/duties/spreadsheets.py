"""Many duties at once: spreadsheets with a duty a row."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from configurator.duties.building import with_keys
from configurator.duties.duty import Duty
from configurator.duties.keys import APPLICATION, MOTOR, TOP
from configurator.duties.loading import DutySource, duty_from_keys, load_duty
from configurator.duties.motors.lists import MotorKeys, MotorSource, own_motors
from configurator.errors import InputError, join_words, nearest_word, quote, unknown
from configurator.files.figure_cells import as_records, cell_faults, hidden_column_notes, row_fault
from configurator.files.headers_and_totals import (
    best_header,
    is_remark_column,
    is_total_row,
    name_and_unit,
    under_header,
    with_unit,
    without_zero_decimals,
)
from configurator.files.sheets import Rows, Sheet, cell_at, heading
from configurator.files.sources import FileContent, file_of
from configurator.files.table_files import read_sheet
from configurator.files.text import MAX_FILE_BYTES
from configurator.model.catalog import Catalog
from configurator.model.words import word_file

MAX_DUTIES = 5_000
_FIGURE = re.compile(r"[-+−<>~≤≥]? ?[.,]?[0-9]|#")


class UnreadDuty(NamedTuple):
    name: str
    reason: str


def duties_in(
    source: DutySource,
    catalog: Catalog,
    motors: MotorSource,
    notes: list[str] | None = None,
    max_bytes: int = MAX_FILE_BYTES,
) -> Iterator[Duty | UnreadDuty]:
    """The duty, or each row of a spreadsheet. One that cannot be read does not stop the rest.

    What is set aside or assumed in a spreadsheet is added to `notes`.
    """
    if not isinstance(source, Duty | Mapping):
        source = file_of(source)
        if not source.name.lower().endswith(".toml"):
            yield from _sheet_duties(
                source, catalog, own_motors(motors), [] if notes is None else notes, max_bytes
            )
            return
    try:
        yield load_duty(source, motors=motors, catalog=catalog)
    except InputError as error:
        name = source.name if isinstance(source, FileContent | Duty) else source.get("name", "Duty")
        yield UnreadDuty(str(name), "; ".join(error.causes))


def _sheet_duties(
    file: FileContent, catalog: Catalog, motors: MotorKeys, notes: list[str], max_bytes: int
) -> Iterator[Duty | UnreadDuty]:
    sheet = read_sheet(
        file.content,
        file.name,
        lambda rows: _header(rows)[0],
        max_rows=MAX_DUTIES,
        max_bytes=max_bytes,
    )
    score, top = _header(sheet.rows)
    if score < 2:
        raise InputError(f"{file.name}: no header row with duty keys, such as torque and speed")
    sheet = as_records(sheet, top)
    columns, body = under_header(sheet.rows, top, _columns(sheet.rows[top]), "name")
    paths = [path for path, _ in columns]
    used = {at: path for at, path in enumerate(paths) if _is_key(path)}
    notes += [*sheet.notes, *hidden_column_notes(sheet, used)]
    notes += _other_columns(sheet, top, paths, body)
    totals = {index for index in body if _is_total(sheet, index, paths, body)}
    notes += [f"{sheet.where(index)}: set aside, as it is a total." for index in sorted(totals)]
    if len(totals) == len(body):
        raise InputError(f"{file.name}: no duty stands under the header")
    for index in (index for index in body if index not in totals):
        name = f"Row {index + 1}"
        try:
            cells = sheet.named_cells(index, paths)
            name = cell_at(sheet.rows[index], paths.index("name")) if "name" in cells else name
            keys = {p: _cell(p, cells[p], unit) for p, unit in columns if p in cells and _is_key(p)}
            if not keys:
                continue
            if fault := row_fault(sheet, index):
                raise InputError(fault)
            if faults := list(cell_faults(sheet, index, used)):
                raise InputError(*faults)
            for comment in sheet.comments.get(index, {}).values():
                notes.append(f"{sheet.where(index)}: a comment is not read: {quote(comment)}.")
            yield duty_from_keys(catalog, with_keys({}, keys), motors, name)
        except InputError as error:
            yield UnreadDuty(name, f"{sheet.where(index)}: {'; '.join(error.causes)}")


def _other_columns(sheet: Sheet, top: int, paths: list[str], body: list[int]) -> list[str]:
    """The note on the columns that are set aside. One that may bear on the load is an error."""
    faults, set_aside = [], []
    for at, path in enumerate(paths):
        if _is_key(path):
            if paths.count(path) > 1:
                faults.append(f"two columns give {path}")
            continue
        cells = {cell_at(sheet.rows[index], at) for index in body} - {""}
        if _may_bear_on_load(path, cells):
            faults.append(unknown("column", path, TOP))
        elif cells:
            set_aside.append(quote(sheet.rows[top][at].strip()) if path else f"column {at + 1}")
    if faults:
        raise InputError(*(f"{sheet.where(top)}: {fault}" for fault in faults))
    unused = join_words(set_aside, "and")
    return [f"{sheet.name}: columns set aside, as they are no duty keys: {unused}."] * bool(unused)


def _may_bear_on_load(path: str, cells: set[str]) -> bool:
    words = word_file("duties")
    if is_remark_column(path) or path in words["labels"] or path in words["remarks"]:
        return False
    if "." in path or nearest_word(path, [*TOP, *MOTOR, *_synonyms()], similarity=0.7):
        return True
    telling = {word for key in TOP for word in key.split("_")} - {"name", "per", "drive"}
    answers = {"yes", "no", "true", "false", "ja", "nein", "si", "oui", "non", "x"}
    answers |= {choice for kind in TOP.values() if isinstance(kind, tuple) for choice in kind}
    return not telling.isdisjoint(path.split("_")) or any(
        _FIGURE.match(cell) or cell.lower() in answers for cell in cells
    )


def _is_total(sheet: Sheet, index: int, paths: list[str], body: list[int]) -> bool:
    """`Total flow pump` is a duty, unless its figures are missing or are sums."""
    row = sheet.rows[index]
    if not is_total_row(row):
        return False
    label = heading(next(cell for cell in row if any(map(str.isalpha, cell))))
    if re.fullmatch(r"(?:(?:grand|sub|net)_)?[a-z]+", label) and index == body[-1]:
        return True
    figures = [at for at, path in enumerate(paths) if path in ("torque", "speed", "ratio")]
    if sum(bool(cell_at(row, at)) for at in figures) < min(2, len(figures)):
        return True
    if index != body[-1] or len(body) < 3 or not figures:
        return False
    try:
        *above, own = (float(cell_at(sheet.rows[i], figures[0]).replace(",", ".")) for i in body)
    except ValueError:
        return False
    return math.isclose(sum(above), own)


def _header(rows: Rows) -> tuple[float, int]:
    return best_header(rows, lambda row: sum(_is_key(_column(cell)[0]) for cell in row))


def _columns(header: list[str]) -> list[tuple[str, str]]:
    columns = [_column(cell) for cell in header]
    paths = [path for path, _ in columns]
    labels = [paths.index(label) for label in word_file("duties")["labels"] if label in paths]
    if labels and "name" not in paths:
        columns[labels[0]] = ("name", "")
    return columns


@cache
def _synonyms() -> dict[str, str]:
    return {word: key for key, words in word_file("duties")["keys"].items() for word in words}


def _column(cell: str) -> tuple[str, str]:
    """The key that a heading names, and its unit: `Motor speed (rpm)` is `motor.speed`."""
    name, unit = name_and_unit(cell)
    path = re.sub(r"^(motor|application|require)_", r"\1.", name)
    return _synonyms().get(path, path), unit


def _is_key(path: str) -> bool:
    table, _, key = path.rpartition(".")
    return table == "require" or key in {"": TOP, "motor": MOTOR, "application": APPLICATION}[table]


def _cell(path: str, value: object, unit: str) -> object:
    if isinstance(value, str) and (path.startswith("require.") or path == "extras"):
        parts = re.split(r"[;|\s]+|,(?![0-9])", value)
        return [without_zero_decimals(part) for part in parts if part]
    # `Quantity (pcs)` names no unit to convert.
    return value if path in ("name", "quantity") else with_unit(value, unit)
