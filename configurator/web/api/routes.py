"""The routes under /api. Each answers with the JSON of the command of its name."""

import json
from functools import partial
from importlib.metadata import version
from typing import Any

from fastapi import APIRouter, Request, Response

from configurator import public
from configurator.web.api.catalog_questions import (
    CodesQuestion,
    MotorsQuestion,
    OptionsQuestion,
    ShowQuestion,
)
from configurator.web.api.order_questions import QuoteQuestion, ValidateQuestion
from configurator.web.api.question import Question
from configurator.web.api.results import CodePage, Health, model_of
from configurator.web.api.selection_questions import (
    ReplaceQuestion,
    SelectQuestion,
    StandardiseQuestion,
)
from configurator.web.api.strict_json import StrictJsonRoute
from configurator.web.refusals import Refusal
from configurator.web.server_data import ServerData
from configurator.web.solver_pool import pool_of

VERSION = version("gearbox-configurator")
_REFUSALS: dict[int | str, dict[str, Any]] = {
    413: {"model": Refusal, "description": "The body is too large."},
    422: {"model": Refusal, "description": "The input cannot be read, or is past a limit."},
    503: {"model": Refusal, "description": "The server is busy, or the work ran out of time."},
}

router = APIRouter(
    prefix="/api", route_class=StrictJsonRoute, generate_unique_id_function=lambda route: route.name
)
_post = partial(router.post, responses=_REFUSALS)


@_post("/select", response_model=model_of(public.Selection))
async def select(question: SelectQuestion, request: Request) -> Response:
    """The cheapest gearboxes that carry a duty, or why none does."""
    return await _answer(question, request)


@_post("/validate", response_model=model_of(public.CheckedOrder))
async def validate(question: ValidateQuestion, request: Request) -> Response:
    """A verdict on each code or line of an order, with what is set aside and what is asked."""
    return await _answer(question, request)


@_post("/quote", response_model=model_of(public.Quotation))
async def quote(question: QuoteQuestion, request: Request) -> Response:
    """A quotation at the server's prices, with its totals. The answer is also its saved form."""
    return await _answer(question, request)


@_post("/options", response_model=model_of(public.Options))
async def options(question: OptionsQuestion, request: Request) -> Response:
    """The values that each field can still take, and the number of codes left."""
    return await _answer(question, request)


@_post("/codes", response_model=CodePage)
async def codes(question: CodesQuestion, request: Request) -> Response:
    """Every valid code that completes a partial one, a page at a time."""
    return await _answer(question, request)


@_post("/show", response_model=model_of(public.Description))
async def show(question: ShowQuestion, request: Request) -> Response:
    """What each field of a code means, with its ratings, dimensions, mass and oil."""
    return await _answer(question, request)


@_post("/motors", response_model=model_of(public.MotorTable))
async def motors(question: MotorsQuestion, request: Request) -> Response:
    """The listed motors whose name or maker matches, with their figures."""
    return await _answer(question, request)


@_post("/replace", response_model=model_of(public.Selection))
async def replace(question: ReplaceQuestion, request: Request) -> Response:
    """Gearboxes that can stand in for one, and what differs."""
    return await _answer(question, request)


@_post("/standardise", response_model=model_of(public.Plan))
async def standardise(question: StandardiseQuestion, request: Request) -> Response:
    """The cheapest set of gearbox types that covers all the duties."""
    return await _answer(question, request)


@router.get("/health")
async def health() -> Health:
    """Whether the server is up."""
    return Health(status="ok", version=VERSION)


async def _answer(question: Question, request: Request) -> Response:
    body = await pool_of(request).run(partial(_as_json, question), question.effort(), request)
    return Response(body, media_type="application/json")


def _as_json(question: Question, server: ServerData) -> str:
    return json.dumps(public.to_json(question.answer(server)), separators=(",", ":"))
