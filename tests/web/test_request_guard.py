"""The guard alone, fed message by message."""

import anyio
import pytest

from configurator.web import limits
from configurator.web.refusals import refuse
from configurator.web.request_guard import RequestGuard


def send_through(receive, headers=()):
    scope = {"type": "http", "path": "/api/options", "query_string": b"", "headers": headers}
    sent = []

    async def application(*_):
        pytest.fail("the request reached the application")

    async def send(message):
        sent.append(message)

    anyio.run(RequestGuard(application, refuse), scope, receive, send)
    return sent[0]["status"] if sent else None


def test_a_declared_length_over_the_limit_is_refused_unread():
    async def receive():
        pytest.fail("the body was read")

    assert send_through(receive, [(b"content-length", b"1000001")]) == 413


def test_an_endless_body_is_read_only_up_to_the_limit():
    chunks = []

    async def receive():
        chunks.append(b" " * 100_000)
        return {"type": "http.request", "body": chunks[-1], "more_body": True}

    assert send_through(receive) == 413
    assert len(chunks) == 11


def test_a_body_that_never_comes_is_given_up(monkeypatch):
    monkeypatch.setattr(limits, "BODY_SECONDS", 0)
    assert send_through(anyio.sleep_forever) == 408


def test_a_client_that_leaves_gets_no_reply():
    async def receive():
        return {"type": "http.disconnect"}

    assert send_through(receive) is None
