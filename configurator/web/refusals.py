"""Every failure as a status and its causes: JSON for the API, a page for people."""

from collections.abc import Mapping, Sequence
from typing import Any

from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, JSONResponse, Response

from configurator.public import GearcodeError, InputError
from configurator.web.pages.rendering import render
from configurator.web.request_guard import is_for_api

HANDLED = (GearcodeError, RequestValidationError, HTTPException, ClientDisconnect, Exception)
_MOST_CAUSES, _LONGEST_KEY = 50, 60
_RETRY_SECONDS = 5


class Refusal(BaseModel):
    """Why there is no answer."""

    detail: str = Field(description="The causes as one message.")
    causes: list[str] = Field(description="One line for each fault.")


def refuse(request: Request, error: Exception) -> Response:
    status, causes = _explained(error)
    causes = list(causes[:_MOST_CAUSES])
    headers = dict(error.headers or {}) if isinstance(error, HTTPException) else {}
    if status == 503:
        headers["Retry-After"] = str(_RETRY_SECONDS)
    if is_for_api(request.scope):
        refusal = Refusal(detail="; ".join(causes), causes=causes)
        return JSONResponse(refusal.model_dump(), status, headers)
    root = "../" * (request.scope["path"].count("/") - 1)
    page = render("refusal.html", status=status, causes=causes, root=root)
    return HTMLResponse(page, status, headers)


def _explained(error: Exception) -> tuple[int, Sequence[str]]:
    match error:
        case InputError():
            return 422, error.causes
        case RequestValidationError():
            return 422, [_cause(fault) for fault in error.errors()[:_MOST_CAUSES]]
        case HTTPException():
            # Starlette says 400 of a form that it cannot parse.
            return 422 if error.status_code == 400 else error.status_code, [error.detail]
        case GearcodeError():
            return 503, [str(error)]
        case ClientDisconnect():
            return 408, ["the client has gone"]
    return 500, ["internal error; the server's log has the details"]


def _cause(fault: Mapping[str, Any]) -> str:
    place = ".".join(str(part)[:_LONGEST_KEY] for part in fault["loc"][1:]) or "the body"
    context = fault.get("ctx", {})
    reason = {
        "extra_forbidden": "unknown key",
        "missing": "missing",
        "model_attributes_type": "must be a JSON object",
        "dict_type": "must be a JSON object",
        "too_long": f"more than the limit of {context.get('max_length', 0):,} items",
        "value_error": str(context.get("error")),
    }.get(fault["type"], fault["msg"].replace("Input should", "must"))
    return f"{place}: {reason}"
