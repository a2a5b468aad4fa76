"""A duty's motor: from its keys, a motor list or an IEC frame."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from configurator.duties.duty import Motor
from configurator.duties.keys import MOTOR, checked_keys
from configurator.errors import InputError, join_words, quote, unknown
from configurator.files.headers_and_totals import (
    best_header,
    is_remark_column,
    name_and_unit,
    under_header,
    with_unit,
)
from configurator.files.sheets import Rows, heading, read_sheet
from configurator.model.catalog import Catalog, common_table
from configurator.model.tables import Row

DIMENSIONS = ("shaft_diameter", "shaft_length", "pilot_diameter", "bolt_circle")
_STEADY_SPEED, _SERVO_SPEED = 1400.0, 3000.0
_FRAME = re.compile(
    r"(?:P\.?A\.?M\.?|IEC|\W)*0?([0-9]{2,3}) ?[A-Z]{0,2}?\W*(?:IM ?)?(?:B ?([0-9]+))?"
)
_NAME_COLUMNS = ("motor", "name", "model", "type")

MotorList = Mapping[str, Mapping[str, Any]]


def resolve_motor(catalog: Catalog, keys: Mapping[str, Any], own: MotorList, cyclic: bool) -> Motor:
    keys = {key: value for key, value in keys.items() if key != "max_inertia_ratio"}
    if "speed" in keys and "max_speed" in keys:
        raise InputError("motor: give speed (a fixed-speed motor) or max_speed (a drive), not both")
    if "name" in keys:
        listed = dict(_listed(catalog, keys["name"], own))
        if keys.keys() & {"speed", "max_speed"}:
            listed = {key: v for key, v in listed.items() if key not in ("speed", "max_speed")}
        keys = {**listed, **keys}
    if "frame" in keys:
        keys |= _frame_keys(catalog, keys)
    if not keys.keys() & {"speed", "max_speed"}:
        keys |= {"max_speed": _SERVO_SPEED} if cyclic else {"speed": _STEADY_SPEED}
    if keys.get("kind", "electric") != "electric":
        keys.setdefault("coupling", "shaft")
    return Motor(**keys)


def built_in_motors(catalog: Catalog) -> MotorList:
    table = common_table(catalog, "servo_motors")
    return {row["motor"]: {k: row.value(k) for k in MOTOR if row[k]} for row in table}


def read_motor_list(content: bytes, name: str) -> MotorList:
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


def frame_rows(rows: Iterable[Row], frame: str, flange: str | None) -> list[Row]:
    """The dimensions of a frame in one flange form, or in each if none is given."""
    return [r for r in rows if r["motor_frame"] == frame and flange in (None, r["motor_flange"])]


def _header(rows: Rows) -> tuple[float, int]:
    known = {*MOTOR, *_NAME_COLUMNS}
    return best_header(rows, lambda row: len(known & {name_and_unit(cell)[0] for cell in row}))


def _listed(catalog: Catalog, name: str, own: MotorList) -> Mapping[str, Any]:
    known = {**built_in_motors(catalog), **own}
    by_heading = {heading(title).replace("_", ""): keys for title, keys in known.items()}
    if (found := by_heading.get(heading(name).replace("_", ""))) is not None:
        return found
    if _FRAME.fullmatch(name.upper()):
        return {"frame": name}
    raise InputError(f"motor.name: {unknown('motor', name, known)}")


def _frame_keys(catalog: Catalog, keys: Mapping[str, Any]) -> dict[str, Any]:
    table = common_table(catalog, "iec_frames")
    match = _FRAME.fullmatch(keys["frame"].upper())
    flange = f"B{match[2]}" if match and match[2] else None
    rows = frame_rows(table, match[1], flange) if match else []
    if not match or not rows:
        made: Sequence[str] = [f"{row['motor_frame']} {row['motor_flange']}" for row in table]
        choices = join_words(made, most=len(made))
        raise InputError(f"motor.frame: unknown IEC frame {quote(keys['frame'])}; use {choices}")
    for key in DIMENSIONS:
        if key in keys and all(row.value(key) != keys[key] for row in rows):
            raise InputError(
                f"motor.{key} is {keys[key]:g} mm, but frame {keys['frame']} has "
                f"{rows[0][key]} mm; give the frame or the dimensions"
            )
    shared = [key for key in DIMENSIONS if len({row[key] for row in rows}) == 1]
    return {"frame": match[1], "flange": flange, **{key: rows[0].value(key) for key in shared}}
