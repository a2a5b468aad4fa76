"""The keys of a duty as JSON Schema, for forms and API descriptions."""

from collections.abc import Mapping
from typing import Any

import attrs

from configurator.duties.duty import Duty, Motor
from configurator.duties.keys import APPLICATION, MOTOR, STEP, TOP, Kind, Number

Schema = dict[str, Any]


def duty_schema() -> Schema:
    """Every key of a duty with its type, choices and default. `x-unit` is a bare number's unit."""
    step: Schema = {**_table(STEP), "required": list(STEP)}
    ramp = {"type": ["number", "string", "array"], "items": _key(STEP["speed"])}
    step["properties"]["speed"] |= ramp | {"description": "In rpm; two numbers make a ramp."}
    duty = _table(TOP, Duty)
    duty["properties"] |= {
        "motor": _table(MOTOR, Motor),
        "application": _table(APPLICATION),
        "cycle": {"type": "array", "items": step, "minItems": 1},
        "require": {"type": "object", "additionalProperties": _key(list)},
    }
    return duty


def _table(kinds: Mapping[str, Kind], defaults_from: Any = None) -> Schema:
    keys = {name: _key(kind) for name, kind in kinds.items()}
    for field in attrs.fields(defaults_from) if defaults_from else ():
        if field.name in keys and type(field.default) in (bool, int, float, str):
            keys[field.name]["default"] = field.default
    return {"type": "object", "properties": keys, "additionalProperties": False}


def _key(kind: Kind) -> Schema:
    if isinstance(kind, Number):
        key = {"type": ["number", "string"], "minimum": kind.lowest, "maximum": kind.highest}
        described = {"description": f"In {kind.unit}, or text with a unit."} if kind.unit else {}
        return key | described | {"x-unit": kind.unit}
    if isinstance(kind, tuple):
        return {"type": "string", "enum": list(kind)}
    if kind is list:
        return {"type": ["array", "string"], "items": {"type": "string"}}
    return {"type": "boolean" if kind is bool else "string"}
