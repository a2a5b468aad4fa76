"""A quotation as a JSON file, and back. Opening one needs no catalogue and no price list."""

import datetime
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from types import UnionType
from typing import Any, get_args, get_origin

import attrs

from configurator.errors import InputError, LimitError, quote, unknown
from configurator.files.json_data import to_json
from configurator.files.sources import FileSource, file_of
from configurator.files.text import check_size, decode
from configurator.orders.quoting.quotation import FORMAT, Quotation
from configurator.orders.quoting.terms import MOST_LINES, days, known_language, percent, pieces

_MAX_BYTES = 50_000_000
_MOST_MONEY = 10**12
_SURROGATE = re.compile("[\ud800-\udfff]")
_KINDS = {
    str: "text",
    bool: "true or false",
    int: "a whole number",
    Decimal: "a number",
    datetime.date: "a date as YYYY-MM-DD",
    tuple: "a list",
}


def saved(quotation: Quotation) -> str:
    data = {"format": FORMAT} | to_json(quotation)
    return _SURROGATE.sub("\ufffd", json.dumps(data, indent=2, ensure_ascii=False)) + "\n"


def load_quotation(source: FileSource) -> Quotation:
    """A saved quotation with its prices as quoted. One that does not add up is refused."""
    file = file_of(source)
    check_size(len(file.content), file.name, _MAX_BYTES)
    text, _ = decode(file.content, file.name)
    try:
        return _quotation(text)
    except InputError as error:
        raise type(error)(*(f"{file.name}: {cause}" for cause in error.causes)) from None


def _quotation(text: str) -> Quotation:
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise LimitError("nested too deeply") from None
    except ValueError as error:
        raise InputError(f"not valid JSON: {error}") from None
    if not isinstance(data, dict) or "format" not in data:
        raise InputError("not a saved quotation: it has no format version")
    if data["format"] != FORMAT:
        raise InputError(
            f"this gearcode reads quotation format {FORMAT}, not {quote(data['format'])}"
        )
    if isinstance(data.get("lines"), list) and len(data["lines"]) > MOST_LINES:
        raise LimitError(f"a quotation has at most {MOST_LINES:,} lines")
    quotation: Quotation = _record(Quotation, data, "")
    days((quotation.valid_until - quotation.date).days, "the days from date to valid_until")
    for at, line in enumerate(quotation.lines):
        if line.amount is None and not line.open_reason:
            raise InputError(f"lines[{at}] has neither an amount nor an open_reason")
        if line.amount is not None and not line.code:
            raise InputError(f"lines[{at}] has an amount and no code")
    return quotation


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = {}
    for key, value in pairs:
        if key in data:
            raise ValueError(f"{quote(key)} is given twice")
        data[key] = value
    return data


def _record(kind: Any, data: dict[str, Any], prefix: str) -> Any:
    """Every key must be there. Those that follow from the others must agree with them."""
    fields = {field.metadata.get("json", field.name): field for field in attrs.fields(kind)}
    faults = [f"{prefix}{key} is missing" for key in fields if key not in data]
    faults += [unknown("key", prefix + key, fields) for key in data if key not in fields]
    values = {}
    for key, field in fields.items():
        if field.init and key in data:
            try:
                value = values[field.name] = _value(field.type, data[key], prefix + key)
                if value is not None and key in _CHECKS:
                    values[field.name] = _CHECKS[key](data[key], prefix + key)
            except InputError as error:
                faults += error.causes
    if faults:
        raise InputError(*faults)
    record = kind(**values)
    for key, field in fields.items():
        if not field.init and data[key] != to_json(due := getattr(record, field.name)):
            faults.append(f"{prefix}{key} is {quote(data[key])}, but the figures give {due}")
    if faults:
        raise InputError(*faults)
    return record


def _value(kind: Any, given: Any, name: str) -> Any:
    if isinstance(kind, UnionType):
        return None if given is None else _value(get_args(kind)[0], given, name)
    shape = get_origin(kind) or kind
    if shape is tuple and isinstance(given, list):
        return tuple(_value(get_args(kind)[0], x, f"{name}[{at}]") for at, x in enumerate(given))
    if shape is Mapping and isinstance(given, dict):
        return {_value(str, key, name): _value(str, x, name) for key, x in given.items()}
    if attrs.has(shape) and isinstance(given, dict):
        return _record(shape, given, f"{name}.")
    if shape is Decimal and type(given) in (int, float):
        return Decimal(str(given))
    if shape is datetime.date and isinstance(given, str):
        with suppress(ValueError):
            return datetime.date.fromisoformat(given)
    if shape is type(given):
        if isinstance(given, str) and _SURROGATE.search(given):
            raise InputError(f"{name} holds damaged text")
        return given
    raise InputError(f"{name} must be {_KINDS.get(shape, 'an object')}")


def _money(given: float, name: str) -> Decimal:
    if not 0 <= given < _MOST_MONEY or round(given, 2) != given:
        raise InputError(f"{name} must be whole cents from 0 to below {_MOST_MONEY:,}")
    return Decimal(f"{abs(given):.2f}")


def _percent(given: float, name: str) -> Decimal:
    return percent(str(given).removesuffix(".0"), name)


_CHECKS: dict[str, Any] = {
    **dict.fromkeys(("discount", "surcharge_percent", "vat_percent", "vat"), _percent),
    **dict.fromkeys(("valid_days", "delivery_days"), days),
    "unit_price": _money,
    "quantity": pieces,
    "language": known_language,
}
