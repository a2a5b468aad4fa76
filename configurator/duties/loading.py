"""Duties from TOML files, mappings and spreadsheets."""

import re
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Any, NamedTuple

import attrs

from configurator.duties.building import read_duty, with_keys
from configurator.duties.duty import Duty
from configurator.duties.keys import APPLICATION, MOTOR, TOP
from configurator.duties.motors import MotorList, built_in_motors, read_motor_list
from configurator.errors import InputError, unknown
from configurator.files.headers_and_totals import (
    best_header,
    is_remark_column,
    is_total_row,
    name_and_unit,
    under_header,
    with_unit,
)
from configurator.files.sheets import Rows, cell_at, read_sheet
from configurator.files.sources import (
    CatalogSource,
    DutySource,
    FileContent,
    FileSource,
    catalog_of,
    file_of,
)
from configurator.files.text import check_size
from configurator.files.toml import parse_toml
from configurator.model.catalog import Catalog
from configurator.order_codes.partial_codes import check_extras, required_values

MAX_DUTY_BYTES = 5_000_000
MAX_DUTIES = 5_000
_SYNONYMS = {"duty": "name", "qty": "quantity", "motor": "motor.name", "series": "require.series"}


class UnreadDuty(NamedTuple):
    name: str
    reason: str


def load_duty(
    source: DutySource,
    *,
    changes: Mapping[str, Any] | None = None,
    motors: FileSource | None = None,
    catalog: CatalogSource = None,
) -> Duty:
    """Read a duty from a TOML file or a mapping of the same keys.

    `changes` sets keys (`{"motor.speed": 900}`) or, with `None`, removes them. `motors` is a
    table of the user's own motors for `[motor] name`.
    """
    if isinstance(source, Duty) and not changes:
        return source
    loaded, own = catalog_of(catalog), _own_motors(motors)
    if isinstance(source, Duty):
        return changed_duty(loaded, source, changes or {}, own)
    if isinstance(source, Mapping):
        return _checked(loaded, with_keys(source, changes or {}), own, "Duty")
    file = file_of(source)
    check_size(len(file.content), file.name, MAX_DUTY_BYTES)
    document, _ = parse_toml(file.content, file.name)
    try:
        return _checked(loaded, with_keys(document, changes or {}), own, PurePath(file.name).stem)
    except InputError as error:
        raise InputError(*(f"{file.name}: {cause}" for cause in error.causes)) from None


def motor_names(*, motors: FileSource | None = None) -> list[str]:
    """The motors that `[motor] name` knows, besides the IEC frames."""
    return [*built_in_motors(catalog_of(None)), *_own_motors(motors)]


def changed_duty(
    catalog: Catalog, duty: Duty, changes: Mapping[str, Any], own: MotorList | None = None
) -> Duty:
    # The list that a named motor came from may be gone; its figures are in the duty.
    listed = {k: v for k, v in attrs.asdict(duty.motor).items() if k in MOTOR and v is not None}
    if duty.motor.frame:
        listed["frame"] = f"{duty.motor.frame} {duty.motor.flange or ''}"
    stated = duty.given.get("motor", {})
    known = {duty.motor.name or "": {k: v for k, v in listed.items() if k not in stated}}
    return _checked(catalog, with_keys(duty.given, changes), {**known, **(own or {})}, duty.name)


def duties_in(
    source: DutySource, catalog: Catalog, motors: FileSource | None
) -> Iterator[Duty | UnreadDuty]:
    """The duty, or each row of a spreadsheet. One that cannot be read does not stop the rest."""
    if not isinstance(source, Duty | Mapping):
        source = file_of(source)
        if not source.name.lower().endswith(".toml"):
            yield from _sheet_duties(source, catalog, _own_motors(motors))
            return
    try:
        yield load_duty(source, motors=motors, catalog=catalog)
    except InputError as error:
        name = source.name if isinstance(source, FileContent | Duty) else source.get("name", "Duty")
        yield UnreadDuty(str(name), "; ".join(error.causes))


def _checked(catalog: Catalog, document: Mapping[str, Any], motors: MotorList, name: str) -> Duty:
    duty = read_duty(catalog, document, motors, name)
    required_values(catalog, duty.require)
    check_extras(catalog, duty.extras)
    return duty


def _own_motors(source: FileSource | None) -> MotorList:
    if source is None:
        return {}
    file = file_of(source)
    return read_motor_list(file.content, file.name)


def _sheet_duties(
    file: FileContent, catalog: Catalog, motors: MotorList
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
                yield _checked(catalog, with_keys({}, keys), motors, name)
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
