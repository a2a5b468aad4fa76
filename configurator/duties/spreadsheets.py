"""Many duties at once: spreadsheets with a duty a row."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from configurator.duties.building import with_keys
from configurator.duties.duty import Duty
from configurator.duties.keys import APPLICATION, MOTOR, TOP
from configurator.duties.loading import DutySource, duty_from_keys, load_duty
from configurator.duties.motors.lists import MotorKeys, MotorSource, own_motors
from configurator.errors import InputError, unknown
from configurator.files.headers_and_totals import (
    best_header,
    is_remark_column,
    is_total_row,
    name_and_unit,
    under_header,
    with_unit,
)
from configurator.files.sheets import Rows, cell_at
from configurator.files.sources import FileContent, file_of
from configurator.files.table_files import read_sheet
from configurator.model.catalog import Catalog

MAX_DUTIES = 5_000
_SYNONYMS = {"duty": "name", "qty": "quantity", "motor": "motor.name", "series": "require.series"}


class UnreadDuty(NamedTuple):
    name: str
    reason: str


def duties_in(
    source: DutySource, catalog: Catalog, motors: MotorSource
) -> Iterator[Duty | UnreadDuty]:
    """The duty, or each row of a spreadsheet. One that cannot be read does not stop the rest."""
    if not isinstance(source, Duty | Mapping):
        source = file_of(source)
        if not source.name.lower().endswith(".toml"):
            yield from _sheet_duties(source, catalog, own_motors(motors))
            return
    try:
        yield load_duty(source, motors=motors, catalog=catalog)
    except InputError as error:
        name = source.name if isinstance(source, FileContent | Duty) else source.get("name", "Duty")
        yield UnreadDuty(str(name), "; ".join(error.causes))


def _sheet_duties(
    file: FileContent, catalog: Catalog, motors: MotorKeys
) -> Iterator[Duty | UnreadDuty]:
    sheet = read_sheet(file.content, file.name, lambda rows: _header(rows)[0], max_rows=MAX_DUTIES)
    score, top = _header(sheet.rows)
    if score < 2:
        raise InputError(f"{file.name}: no header row with duty keys, such as torque and speed")
    columns = [_column(cell) for cell in sheet.rows[top]]
    paths = [path for path, _ in columns]
    faults = [
        f"{sheet.where(top)}: {unknown('column', path, TOP)}"
        for path in paths
        if not _is_key(path) and not is_remark_column(path)
    ]
    faults += [
        f"{sheet.where(top)}: two columns give {p}"
        for p in paths
        if _is_key(p) and paths.count(p) > 1
    ]
    if faults:
        raise InputError(*faults)
    columns, body = under_header(sheet.rows, top, columns, "name")
    if body and is_total_row(sheet.rows[body[-1]]):
        body.pop()
    if not body:
        raise InputError(f"{file.name}: no duty stands under the header")
    for index in body:
        name = f"Row {index + 1}"
        try:
            cells = sheet.named_cells(index, paths)
            name = cell_at(sheet.rows[index], paths.index("name")) if "name" in cells else name
            keys = {p: _cell(p, cells[p], unit) for p, unit in columns if p in cells and _is_key(p)}
            if keys:
                yield duty_from_keys(catalog, with_keys({}, keys), motors, name)
        except InputError as error:
            yield UnreadDuty(name, f"{sheet.where(index)}: {'; '.join(error.causes)}")


def _header(rows: Rows) -> tuple[float, int]:
    return best_header(rows, lambda row: sum(_is_key(_column(cell)[0]) for cell in row))


def _column(cell: str) -> tuple[str, str]:
    """The key that a heading names, and its unit: `Motor speed (rpm)` is `motor.speed`."""
    name, unit = name_and_unit(cell)
    path = re.sub(r"^(motor|application|require)_", r"\1.", name)
    return _SYNONYMS.get(path, path), unit


def _is_key(path: str) -> bool:
    table, _, key = path.rpartition(".")
    return table == "require" or key in {"": TOP, "motor": MOTOR, "application": APPLICATION}[table]


def _cell(path: str, value: object, unit: str) -> object:
    if isinstance(value, str) and (path.startswith("require.") or path == "extras"):
        return [part for part in re.split(r"[;|\s]+|,(?![0-9])", value) if part]
    # `Quantity (pcs)` names no unit to convert.
    return value if path in ("name", "quantity") else with_unit(value, unit)
