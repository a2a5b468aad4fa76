"""The keys of a duty as JSON Schema, for forms and API descriptions."""

from collections.abc import Mapping
from typing import Any

import attrs

from configurator.duties.duty import Duty, Motor
from configurator.duties.keys import APPLICATION, MOTOR, STEP, TOP, Curve, Kind, Number
from configurator.duties.motion.machines import KINDS, keys_of

Schema = dict[str, Any]


def duty_schema() -> Schema:
    """Every key of a duty with its type, choices and default.

    `x-unit` is a bare number's unit, and `x-kinds` the machines that have a key, if not all do.
    """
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
    for key, schema in duty["properties"]["application"]["properties"].items():
        if kinds := [name for name, kind in KINDS.items() if key in keys_of(kind)]:
            schema["x-kinds"] = kinds
    # Left out, these depend on the rest of the duty.
    for key in ("brake", "servo"):
        del duty["properties"]["motor"]["properties"][key]["default"]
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
    if kind is Curve:
        row = {"type": "array", "items": {"type": ["number", "string"]}}
        rows = "Rows of speed in rpm, and continuous and peak torque in Nm."
        return {"type": ["array", "string"], "items": row, "description": rows}
    if kind is list:
        return {"type": ["array", "string"], "items": {"type": "string"}}
    return {"type": "boolean" if kind is bool else "string"}
