"""Request bodies as JSON and nothing looser."""

import codecs
import json
from collections import Counter
from collections.abc import Callable, Coroutine
from typing import Any

import pydantic_core
from fastapi.routing import APIRoute
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response

from configurator.public import InputError


class StrictJsonRoute(APIRoute):
    """The body is read as JSON whatever its declared type, since `curl -d` calls it a form."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_checked(request: Request) -> Response:
            if request.method == "POST":
                MutableHeaders(scope=request.scope)["content-type"] = "application/json"
                request = Request(request.scope, request.receive)
                _check(await request.body())
            return await handle(request)

        return handle_checked


def _check(body: bytes) -> None:
    """Python's own parser lets NaN, lone surrogates, any depth and repeated keys through."""
    try:
        pydantic_core.from_json(body.removeprefix(codecs.BOM_UTF8), allow_inf_nan=False)
    except ValueError as error:
        raise InputError(f"the body is not valid JSON: {error}") from None
    json.loads(body, object_pairs_hook=_check_keys)


def _check_keys(pairs: list[tuple[str, Any]]) -> None:
    if len(dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"{key[:60]}: given twice")
