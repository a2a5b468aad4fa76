"""The addresses of the pages. People save them, so docs/web.md fixes their scheme."""

from collections.abc import Callable
from functools import partial

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse
from starlette.datastructures import FormData, UploadFile

from configurator.public import FileContent
from configurator.web import limits
from configurator.web.pages.check.page import check_page
from configurator.web.pages.check.submission import (
    LAYOUT_KEYS,
    TYPED_PREFIX,
    Submission,
    checked_workbook,
)
from configurator.web.pages.configure import DUTY_PREFIX, configure_page
from configurator.web.pages.reference import reference_page
from configurator.web.pages.rendering import Page, Query
from configurator.web.pages.replace.page import replace_page
from configurator.web.pages.select import select_page
from configurator.web.pages.sheet import FORMAT, any_sheet_page, data_sheet
from configurator.web.pages.standardise import SETTINGS, DutyTable, standardise_page
from configurator.web.pages.start import destination, start_page
from configurator.web.server_data import ServerData
from configurator.web.solver_pool import Effort, effort_for_codes, pool_of

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
# What mail programs and social sites add to a link.
_TRACKERS = ("utm_", "fbclid", "gclid")
_LONGEST_FILE_NAME = 100
# An acceptance for each line, the answers, and the inputs of the questions.
_MOST_FIELDS = 4 * limits.CODES + limits.ANSWERS

router = APIRouter(include_in_schema=False)
_get = partial(router.api_route, methods=["GET", "HEAD"])


@_get("/")
async def start(request: Request) -> Response:
    return await select(request) if _query(request) else HTMLResponse(start_page().html)


@router.post("/destination")
async def find_destination(request: Request) -> Response:
    job = partial(destination, (await request.body()).decode(errors="replace"))
    return JSONResponse((await pool_of(request).run(job, Effort.SOLVE, request))._asdict())


@_get("/select")
async def select(request: Request) -> Response:
    return await _page(partial(select_page, _query(request)), Effort.SOLVE, request)


@_get("/sheet")
async def sheet(request: Request) -> Response:
    query = _query(request)
    if dict(query).get(FORMAT) != "pdf":
        return await _page(partial(any_sheet_page, query), Effort.SOLVE, request)
    content = await pool_of(request).run(partial(data_sheet, query), Effort.SOLVE, request)
    headers = {"Content-Disposition": 'attachment; filename="data-sheet.pdf"'}
    return Response(content, media_type="application/pdf", headers=headers)


@_get("/configure")
async def configure(request: Request) -> Response:
    query = _query(request)
    sized = any(key.startswith(DUTY_PREFIX) for key, _ in query)
    effort = Effort.SOLVE if sized else Effort.LOOKUP
    return await _page(partial(configure_page, query), effort, request)


@_get("/check")
async def check_form(request: Request) -> Response:
    return await _page(partial(check_page, None), Effort.LOOKUP, request)


@router.post("/check")
async def check(request: Request) -> Response:
    submission = await _submission(request)
    return await _page(partial(check_page, submission), _effort(submission), request)


@router.post("/checked.xlsx")
async def download(request: Request) -> Response:
    submission = await _submission(request)
    job = partial(checked_workbook, submission)
    workbook = await pool_of(request).run(job, _effort(submission), request)
    headers = {"Content-Disposition": 'attachment; filename="checked.xlsx"'}
    return Response(workbook, media_type=_XLSX, headers=headers)


@_get("/replace")
async def replace(request: Request) -> Response:
    query = _query(request)
    effort = Effort.SOLVE if query else Effort.LOOKUP
    return await _page(partial(replace_page, query), effort, request)


@_get("/standardise")
async def standardise_form(request: Request) -> Response:
    return await _page(partial(standardise_page, None), Effort.LOOKUP, request)


@router.post("/standardise")
async def standardise(request: Request) -> Response:
    async with request.form(max_files=1, max_part_size=limits.UPLOAD_BYTES) as form:
        upload, file = form.get("file"), None
        if isinstance(upload, UploadFile) and upload.filename:
            file = FileContent(upload.filename[-_LONGEST_FILE_NAME:], await upload.read())
        source = _text(form, "source")
        from_file = source == "file" if source else file is not None
        settings = {key: _text(form, key) for key in SETTINGS}
        table = DutyTable(_text(form, "duties"), file, from_file, settings)
    return await _page(partial(standardise_page, table), Effort.BATCH, request)


@_get("/docs")
def reference(request: Request) -> Response:
    return HTMLResponse(reference_page(request.app.openapi()).html)


async def _page(job: Callable[[ServerData], Page], effort: Effort, request: Request) -> Response:
    page = await pool_of(request).run(job, effort, request)
    headers = {"HX-Push-Url": page.address} if page.address else {}
    return HTMLResponse(page.html, page.status, headers)


def _query(request: Request) -> Query:
    return [
        pair for pair in request.query_params.multi_items() if not pair[0].startswith(_TRACKERS)
    ]


async def _submission(request: Request) -> Submission:
    sent = request.form(max_files=1, max_fields=_MOST_FIELDS, max_part_size=limits.UPLOAD_BYTES)
    async with sent as form:
        upload, file = form.get("file"), None
        if isinstance(upload, UploadFile) and upload.filename:
            file = FileContent(upload.filename[-_LONGEST_FILE_NAME:], await upload.read())
        source = _text(form, "source")
        return Submission(
            text=_text(form, "codes"),
            from_file=source == "file" if source else file is not None,
            file=file,
            layout={key: _text(form, key).strip() for key in LAYOUT_KEYS},
            accepted=[*_texts(form, "accepted"), *_texts(form, "accept")],
            answered=() if "forget" in form else _texts(form, "answered"),
            seen=_text(form, "seen"),
            answer=_text(form, "answer"),
            undo=_text(form, "undo"),
            edit=_text(form, "edit"),
            typed={key: _text(form, key) for key in form if key.startswith(TYPED_PREFIX)},
        )


def _texts(form: FormData, name: str) -> list[str]:
    return [value for value in form.getlist(name) if isinstance(value, str)]


def _text(form: FormData, name: str) -> str:
    return "\n".join(_texts(form, name))


def _effort(submission: Submission) -> Effort:
    if submission.from_file:
        return Effort.BATCH
    return effort_for_codes(len(submission.text.splitlines()))
