"""The schemas of the answers, derived from the public result types so that they cannot drift."""

import inspect
import operator
from collections.abc import Mapping
from decimal import Decimal
from enum import EnumType
from functools import cache, reduce
from types import GenericAlias, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import attrs
from pydantic import BaseModel, Field, create_model

from configurator import public


class Health(BaseModel):
    status: Literal["ok"]
    version: str


class CodePage(BaseModel):
    """One page of a listing, in an order that does not change between requests."""

    codes: list[str]
    count: int = Field(description="How many there are on all pages together.")
    next_offset: int | None = Field(description="The next page's offset; null after the last.")
    notes: list[str] = Field(description="Why there are none, if there are none.")


class _PublicNames(dict[str, Any]):
    """Resolves the annotations that the result types import only for type checkers."""

    def __missing__(self, name: str) -> Any:
        if name in dir(public):
            return getattr(public, name)
        raise KeyError(name)


@cache
def model_of(result: Any) -> type[BaseModel]:
    """The shape that `to_json` gives to this result type."""
    summary = inspect.getdoc(result) if result.__doc__ else None
    return create_model(result.__name__, __doc__=summary, **_fields(result))


def _fields(result: Any) -> dict[str, Any]:
    hints = get_type_hints(result, localns=_PublicNames())
    fields: dict[str, Any] = {}
    for attribute in attrs.fields(result):
        key, hint = attribute.metadata.get("json", attribute.name), hints[attribute.name]
        if attribute.repr and key is None:
            fields |= _fields(hint)
        elif attribute.repr:
            fields[key] = (_json_type(hint), ...)
    return fields


def _json_type(hint: Any) -> Any:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return reduce(operator.or_, map(_json_type, arguments))
    if origin in (Mapping, dict):
        return GenericAlias(dict, (str, _json_type(arguments[1])))
    if origin in (tuple, list):
        return GenericAlias(list, _json_type(arguments[0]))
    if attrs.has(hint):
        return model_of(hint)
    if isinstance(hint, EnumType):
        return str
    return float if hint is Decimal else hint
