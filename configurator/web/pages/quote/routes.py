"""The Quote page's addresses. Each POST carries the whole quotation, since none is kept here."""

from collections.abc import Callable
from functools import partial

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse

from configurator.web.pages.quote import page
from configurator.web.pages.quote.work import Work, read_work
from configurator.web.server_data import ServerData
from configurator.web.solver_pool import Answer, Effort, effort_for_codes, pool_of

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "json": "application/json",
}

router = APIRouter(include_in_schema=False)


@router.api_route("/quote", methods=["GET", "HEAD"])
def form(request: Request) -> Response:
    return HTMLResponse(page.quote_page(pool_of(request).server).html)


@router.post("/quote")
async def figures(request: Request) -> Response:
    return HTMLResponse((await _on_work(page.figures, request)).html)


@router.post("/quote/open")
async def open_saved(request: Request) -> Response:
    job = partial(page.opened, await request.body())
    return JSONResponse(await pool_of(request).run(job, Effort.SOLVE, request))


@router.post("/quote/reprice")
async def reprice(request: Request) -> Response:
    return JSONResponse(await _on_work(page.repriced, request))


@router.post("/quotation.{kind}")
async def download(kind: str, request: Request) -> Response:
    if kind not in _MEDIA_TYPES:
        raise HTTPException(404)
    content = await _on_work(partial(page.written, kind), request)
    headers = {"Content-Disposition": f'attachment; filename="quotation.{kind}"'}
    return Response(content, media_type=_MEDIA_TYPES[kind], headers=headers)


async def _on_work(job: Callable[[Work, ServerData], Answer], request: Request) -> Answer:
    work = read_work(await request.body())
    effort = effort_for_codes(len(work.items))
    return await pool_of(request).run(partial(job, work), effort, request)
