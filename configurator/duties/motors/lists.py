"""Lists of motors by name: the built-in one, and those that users bring."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from configurator.duties.keys import MOTOR, checked_keys
from configurator.errors import InputError, quote, unknown
from configurator.files.headers_and_totals import (
    best_header,
    is_remark_column,
    name_and_unit,
    under_header,
    with_unit,
)
from configurator.files.sheets import Rows
from configurator.files.sources import FileSource, file_of
from configurator.files.table_files import read_sheet
from configurator.model.catalog import Catalog, common_table

_NAME_COLUMNS = ("motor", "name", "model", "type")
# By each motor's name, its keys of `[motor]`.
MotorKeys = Mapping[str, Mapping[str, Any]]


class MotorList:
    """A user's own motors. Build one with `load_motors`."""

    def __init__(self, keys: MotorKeys) -> None:
        self._keys = keys
        # In cents, for those that have a price.
        self._prices: Mapping[str, int] = {}
        self.currency: str | None = None
        # What was set aside in reading the list.
        self.notes: tuple[str, ...] = ()


MotorSource: TypeAlias = MotorList | FileSource | None


def load_motors(source: MotorList | FileSource) -> MotorList:
    """Read a table of motors, for asking many questions with it."""
    if isinstance(source, MotorList):
        return source
    file = file_of(source)
    return MotorList(_read_motor_list(file.content, file.name))


def own_motors(source: MotorSource) -> MotorKeys:
    return {} if source is None else load_motors(source)._keys


def built_in_motors(catalog: Catalog) -> MotorKeys:
    table = common_table(catalog, "servo_motors")
    return {row["motor"]: {k: row.value(k) for k in MOTOR if row[k]} for row in table}


def _read_motor_list(content: bytes, name: str) -> MotorKeys:
    """A table with a motor a row: its name, and any of the keys of `[motor]`."""
    sheet = read_sheet(content, name, lambda rows: _header(rows)[0])
    _, top = _header(sheet.rows)
    headed = [name_and_unit(cell) for cell in sheet.rows[top]] if sheet.rows else []
    columns = [column for column, _ in headed]
    key = next((column for column in _NAME_COLUMNS if column in columns), None)
    if key is None or len(MOTOR.keys() & set(columns) - {key}) < 1:
        raise InputError(f"{name}: a motor list needs a `motor` column and keys of [motor]")
    motors: dict[str, Mapping[str, Any]] = {}
    faults = [
        f"{sheet.where(top)}: {unknown('column', column, MOTOR)}"
        for column in columns
        if column not in (*MOTOR, *_NAME_COLUMNS) and not is_remark_column(column)
    ]
    headed, body = under_header(sheet.rows, top, headed, key)
    for index in body:
        try:
            cells = sheet.named_cells(index, columns)
            title = str(cells.pop(key, "")).strip()
            given = {
                k: with_unit(cells[k], unit) for k, unit in headed if k in cells and k in MOTOR
            }
            keys = checked_keys({"motor": given})["motor"]
            if keys and not title:
                raise InputError("the motor has no name")
            if keys and motors.setdefault(title, keys) != keys:
                raise InputError(f"{quote(title)} is listed twice with different figures")
        except InputError as error:
            faults += [f"{sheet.where(index)}: {cause}" for cause in error.causes]
    if faults or not motors:
        raise InputError(*faults or [f"{name}: no motor stands under the header"])
    return motors


def _header(rows: Rows) -> tuple[float, int]:
    known = {*MOTOR, *_NAME_COLUMNS}
    return best_header(rows, lambda row: len(known & {name_and_unit(cell)[0] for cell in row}))
