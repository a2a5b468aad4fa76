"""What every request passes first: its host name, the size limits, and every reply's headers."""

from collections.abc import Callable

import anyio
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from configurator.web import host_names, limits

_HEADERS = [
    # Styles may be inline because the calculation sheet is one self-contained file.
    (
        b"content-security-policy",
        b"default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        b"base-uri 'none'; form-action 'self'; frame-ancestors 'self'",
    ),
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"same-origin"),
    # Prices, and the scripts that go with the pages, change when the server is restarted.
    (b"cache-control", b"no-cache"),
]


class RequestGuard:
    """Reads the whole body, up to its limit, before the application sees any of it."""

    def __init__(
        self,
        app: ASGIApp,
        refuse: Callable[[Request, Exception], Response],
        hosts: frozenset[str] | None = None,
    ) -> None:
        """`hosts` are the allowed names with a dot. `None` allows any."""
        self._app = app
        self._hosts = hosts
        self._refuse = refuse

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_HEADERS]
            await send(message)

        try:
            self._check_host(scope)
            unread = [{"type": "http.request", "body": await _body(scope, receive)}]
        except HTTPException as error:
            return await self._refuse(Request(scope), error)(scope, receive, send_with_headers)
        except ClientDisconnect:
            return None

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        return await self._app(scope, replay, send_with_headers)

    def _check_host(self, scope: Scope) -> None:
        named = Headers(scope=scope).get("host", "")
        if self._hosts is not None and (objection := host_names.objection(named, self._hosts)):
            raise HTTPException(403, objection)


def is_for_api(scope: Scope) -> bool:
    return bool(scope["path"].startswith("/api/"))


async def _body(scope: Scope, receive: Receive) -> bytes:
    if len(scope["query_string"]) > limits.ADDRESS_BYTES:
        raise HTTPException(414, f"the address is over the limit of {limits.ADDRESS_BYTES:,} bytes")
    most = limits.JSON_BYTES if is_for_api(scope) else limits.UPLOAD_BYTES
    declared = Headers(scope=scope).get("content-length", "")
    _check_size(int(declared) if declared.isdecimal() else 0, most)
    body = bytearray()
    with anyio.move_on_after(limits.BODY_SECONDS):
        while (message := await receive())["type"] == "http.request":
            body += message.get("body", b"")
            _check_size(len(body), most)
            if not message.get("more_body"):
                return bytes(body)
        raise ClientDisconnect
    raise HTTPException(408, f"the request did not arrive within {limits.BODY_SECONDS} s")


def _check_size(size: int, most: int) -> None:
    if size > most:
        raise HTTPException(413, f"the request is over the limit of {most:,} bytes")
