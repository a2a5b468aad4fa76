"""Reading a table with a motor a row, as a maker or a user made it."""

import re
from collections.abc import Mapping
from typing import Any
from unicodedata import normalize

import attrs

from configurator.duties.keys import MOTOR, checked_keys
from configurator.duties.motors.cells import (
    brake_of,
    cell_value,
    decimal_mark_of,
    is_missing,
    shaft_sizes,
)
from configurator.duties.motors.columns import Layout, header_of, layout_of
from configurator.duties.motors.headings import FIGURES, meaning_of
from configurator.duties.motors.listing import Listing
from configurator.duties.physics import torque_of
from configurator.errors import InputError, join_words, quote
from configurator.files.amounts import currency_code, currency_in_heading, read_amount
from configurator.files.figure_cells import (
    as_records,
    cell_faults,
    hidden_column_notes,
    is_struck_row,
)
from configurator.files.headers_and_totals import is_total_row
from configurator.files.sheets import Mark, Sheet, cell_at
from configurator.files.table_files import read_sheet


@attrs.frozen
class ReadList:
    motors: Mapping[str, Listing]
    # In cents.
    prices: Mapping[str, int]
    currency: str | None
    notes: tuple[str, ...]


def read_motor_list(content: bytes, name: str) -> ReadList:
    sheet = read_sheet(content, name, lambda rows: header_of(rows)[0])
    sheet = as_records(sheet, header_of(sheet.rows)[1])
    layout = layout_of(sheet)
    used = {
        c.position: c.title for key, c in layout.columns.items() if key in MOTOR or key in FIGURES
    }
    mark = decimal_mark_of(
        _text(sheet, layout, index, key)
        for key, column in layout.columns.items()
        for index in layout.body
        if key in FIGURES and not _is_number(sheet, index, column.position)
    )
    motors: dict[str, Listing] = {}
    titles: dict[int, str] = {}
    faults, without_figures = list(layout.faults), []
    notes = [*sheet.notes, *hidden_column_notes(sheet, used)]
    for index in layout.body:
        title = " ".join(_text(sheet, layout, index, "name").split())
        if index == layout.body[-1] and motors and _is_total(title):
            notes.append(f"{sheet.where(index)}: set aside, as it is a total.")
            continue
        if is_struck_row(sheet, index) or _mark(sheet, layout, index, "name") is Mark.STRUCK:
            notes.append(f"{sheet.where(index)}: set aside, as it is struck through.")
            continue
        try:
            sheet.check_width(index, len(sheet.rows[layout.top]))
            if unusable := list(cell_faults(sheet, index, used)):
                raise InputError(*unusable)
            keys = _with_drive(_keys(sheet, layout, index, mark))
            if not keys:
                without_figures.append(str(index + 1))
                continue
            if not title:
                raise InputError("the motor has no name")
            source = _text(sheet, layout, index, "source") or sheet.where(index)
            listing = Listing(keys, _text(sheet, layout, index, "maker"), source)
            if motors.setdefault(title, listing) != listing:
                raise InputError(f"{quote(title)} is listed twice with different figures")
            titles[index] = title
        except InputError as error:
            faults += [f"{sheet.where(index)}: {cause}" for cause in error.causes]
    if faults or not motors:
        raise InputError(*faults or [f"{name}: no motor stands under the header"])
    if layout.set_aside:
        unused = join_words(layout.set_aside, "and", most=len(layout.set_aside))
        notes.append(f"{sheet.name}: columns set aside, as they are not needed: {unused}.")
    if without_figures:
        rows = join_words(without_figures, "and")
        notes.append(f"{sheet.name}: rows set aside, as they hold no figure: {rows}.")
    if hidden := [str(index + 1) for index in titles if index in sheet.hidden_rows]:
        notes.append(f"{sheet.name}: hidden rows were read too: {join_words(hidden, 'and')}.")
    brakes = {index: _text(sheet, layout, index, "brake") for index in titles}
    if unclear := [str(index + 1) for index, c in brakes.items() if c and brake_of(c) is None]:
        rows = join_words(unclear, "and")
        notes.append(
            f"{sheet.name}: no brake is assumed where it is neither yes nor no: rows {rows}."
        )
    prices, currency = _prices(sheet, layout, titles, mark, notes)
    return ReadList(motors, prices, currency, tuple(notes))


def _text(sheet: Sheet, layout: Layout, index: int, key: str) -> str:
    column = layout.columns.get(key)
    cell = cell_at(sheet.rows[index], column.position) if column else ""
    return "" if key != "name" and is_missing(cell) else cell


def _mark(sheet: Sheet, layout: Layout, index: int, key: str) -> Mark | None:
    return sheet.marks.get(index, {}).get(layout.columns[key].position)


def _is_total(title: str) -> bool:
    """`Total 400` may well be a motor's name."""
    return title.rstrip(":").isalpha() and is_total_row([title])


def _is_number(sheet: Sheet, index: int, position: int) -> bool:
    return position < len(sheet.rows[index]) and sheet.is_number(index, position)


def _keys(sheet: Sheet, layout: Layout, index: int, mark: str | None) -> dict[str, Any]:
    given: dict[str, Any] = {}
    faults = []
    for key, column in layout.columns.items():
        if (
            key == "name"
            or key not in MOTOR.keys() | FIGURES.keys()
            or not (cell := _text(sheet, layout, index, key))
        ):
            continue
        if key == "brake":
            given[key] = brake_of(cell)
            continue
        cells: dict[str, str | float] = {
            key: float(cell) if _is_number(sheet, index, column.position) else cell
        }
        sizes = shaft_sizes(cell) if key == "shaft_diameter" else ()
        if len(sizes) > 1 and "shaft_length" not in layout.columns:
            cells = {key: sizes[0], "shaft_length": sizes[1]}
        for part, value in cells.items():
            try:
                given[part] = cell_value(part, value, column, mark)
            except InputError as error:
                faults.append(f"motor.{part}: {error}")
    _settle_starting_torque(given, faults)
    try:
        keys: dict[str, Any] = checked_keys({"motor": given})["motor"]
    except InputError as error:
        raise InputError(*faults, *error.causes) from None
    if faults:
        raise InputError(*faults)
    return keys


def _settle_starting_torque(given: dict[str, Any], faults: list[str]) -> None:
    """On the mains it is the starting torque that starts a load, not the breakdown torque."""
    torque, factor = given.pop("starting_torque", None), given.pop("starting_factor", None)
    if factor and not torque:
        power, speed = given.get("power"), given.get("rated_speed") or given.get("speed")
        rated = given.get("rated_torque") or (power and speed and torque_of(power, speed))
        if not rated:
            faults.append("its starting torque is a multiple of a rated torque that is not given")
        torque = rated and float(f"{factor * rated:.12g}")
    if torque and "max_speed" not in given:
        given["peak_torque"] = torque
        if "rated_speed" in given and "speed" not in given:
            given["speed"] = given.pop("rated_speed")


def _with_drive(keys: dict[str, Any]) -> dict[str, Any]:
    """The row with either a fixed speed or a top speed, and marked if it is a servo motor."""
    if "speed" in keys and "max_speed" in keys:
        speed = keys.pop("speed")
        if keys.setdefault("rated_speed", speed) != speed:
            raise InputError("its speed and its rated speed differ; beside max_speed, give one")
    elif "rated_speed" in keys and not keys.keys() & {"speed", "max_speed"}:
        # All that is known is that it reaches its rated speed.
        controlled = "frame" not in keys and keys.keys() & {"peak_torque", "stall_torque"}
        if keys.get("servo", controlled):
            keys["max_speed"] = keys["rated_speed"]
        else:
            keys["speed"] = keys.pop("rated_speed")
    rated = keys.keys() & {"rated_speed", "rated_torque", "peak_torque", "stall_torque"}
    electric = keys.get("kind", "electric") == "electric"
    if "max_speed" in keys and rated and electric and "frame" not in keys:
        keys.setdefault("servo", True)
    return keys


def _prices(
    sheet: Sheet, layout: Layout, titles: Mapping[int, str], mark: str | None, notes: list[str]
) -> tuple[dict[str, int], str | None]:
    """Sizing needs no price, so one that cannot be read is a note and not a fault."""
    if not (column := layout.columns.get("price")):
        if sum(meaning_of(title).key == "price" for title in sheet.rows[layout.top]) > 1:
            notes.append(f"{sheet.name}: no price is taken, as several columns give one.")
        return {}, None
    # Headings such as `price_eur` have their currency in small letters.
    headed = normalize("NFKC", column.title)
    headed = re.sub(r"(?i)euro?|usd|gbp|chf|jpy", lambda code: code[0][:3].upper(), headed)
    currencies = {currency_in_heading(headed) or currency_in_heading(f" {column.unit}")}
    found: dict[str, set[int]] = {}
    for index, title in titles.items():
        if not (cell := _text(sheet, layout, index, "price")):
            continue
        try:
            if (seen := _mark(sheet, layout, index, "price")) and seen is not Mark.MERGED:
                raise InputError(f"the price {seen}")
            if _is_number(sheet, index, column.position):
                cell = f"{float(cell):.2f}"
            cents, written = read_amount(cell, mark)
            if cents <= 0:
                raise InputError(f"{quote(cell)} is not a price")
        except InputError as error:
            notes.append(f"{sheet.where(index)}: {error}; {quote(title)} has no price.")
            continue
        found.setdefault(title, set()).add(cents)
        currencies.add(sheet.units.get(index, {}).get(column.position))
        currencies |= {written, currency_code(_text(sheet, layout, index, "currency"))}
    named = sorted(filter(None, currencies))
    if len(named) > 1:
        mixed = join_words(named, "and")
        notes.append(f"{sheet.name}: the prices are set aside, as they mix {mixed}.")
        return {}, None
    notes += [
        f"{sheet.name}: {quote(title)} has no price, as it is listed with several."
        for title, amounts in found.items()
        if len(amounts) > 1
    ]
    prices = {title: min(amounts) for title, amounts in found.items() if len(amounts) == 1}
    return prices, named[0] if named and prices else None
