"""The API's reference page, made from its OpenAPI schema."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from configurator import public
from configurator.web.pages.rendering import Page, render

Schema = Mapping[str, Any]


class Key(NamedTuple):
    name: str
    # Words, and the names of other types.
    kind: list[str]
    required: bool
    default: str
    description: str


class Operation(NamedTuple):
    method: str
    path: str
    description: str
    keys: list[Key]
    example: str
    answer: str


def reference_page(document: Schema) -> Page:
    schemas = document["components"]["schemas"]
    operations = [
        _operation(method, path, operation, schemas)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    ]
    # A request's keys are listed with its route, and only requests have examples.
    named = {name: schema for name, schema in schemas.items() if "examples" not in schema}
    named = {"DutyKeys": public.duty_schema(), **named}
    types = {name: list(_keys(schema)) for name, schema in named.items()}
    return Page(render("reference.html", operations=operations, types=types))


def _operation(method: str, path: str, operation: Schema, schemas: Schema) -> Operation:
    def type_of(message: Schema) -> str:
        return _kind(message["content"]["application/json"]["schema"])[0]

    body = schemas[type_of(operation["requestBody"])] if "requestBody" in operation else {}
    return Operation(
        method.upper(),
        path,
        operation["description"],
        list(_keys(body)),
        json.dumps(body["examples"][0]) if body else "",
        type_of(operation["responses"]["200"]),
    )


def _keys(table: Schema, prefix: str = "") -> Iterator[Key]:
    for name, schema in table.get("properties", {}).items():
        default = json.dumps(schema["default"]) if "default" in schema else ""
        required = name in table.get("required", ())
        yield Key(prefix + name, _kind(schema), required, default, schema.get("description", ""))
        inner = schema.get("items", schema)
        if "title" not in inner:
            yield from _keys(inner, f"{prefix}{name}{'' if inner is schema else '[]'}.")


def _kind(schema: Schema) -> list[str]:
    if "$ref" in schema or schema.get("title") == "DutyKeys":
        return [schema.get("$ref", "DutyKeys").rpartition("/")[2]]
    if "anyOf" in schema:
        return [word for option in schema["anyOf"] for word in ["or", *_kind(option)]][1:]
    if "enum" in schema:
        return [", ".join(map(json.dumps, schema["enum"]))]
    kind = schema.get("type", "anything")
    if kind == "array":
        return ["list of", *_kind(schema["items"])]
    if isinstance(schema.get("additionalProperties"), Mapping):
        return ["map to", *_kind(schema["additionalProperties"])]
    return [kind if isinstance(kind, str) else " or ".join(kind)]
