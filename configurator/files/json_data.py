"""Results as JSON data."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from functools import cache
from typing import Any

import attrs

_PLAIN = frozenset({str, int, bool, type(None)})


def to_json(result: object) -> Any:
    """A result of any operation as dictionaries, lists, strings and numbers."""
    kind: Any = type(result)
    if kind in _PLAIN:
        return result
    if isinstance(result, StrEnum):
        return result.value
    if isinstance(result, float | Decimal):
        return float(f"{result:.12g}") if isinstance(result, float) else float(result)
    if isinstance(result, Mapping):
        return {key: to_json(value) for key, value in result.items()}
    if isinstance(result, tuple | list):
        return [to_json(item) for item in result]
    if isinstance(result, datetime.date):
        return result.isoformat()
    data: dict[str, Any] = {}
    for attribute, key in _keys(kind):
        value = to_json(getattr(result, attribute))
        data.update(value if key is None else {key: value})
    return data


@cache
def _keys(kind: Any) -> list[tuple[str, str | None]]:
    """Each attribute and its JSON key. With `None`, its own keys are merged in."""
    shown = [field for field in attrs.fields(kind) if field.repr]
    return [(field.name, field.metadata.get("json", field.name)) for field in shown]
