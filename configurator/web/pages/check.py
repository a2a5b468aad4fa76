"""The Check page: verdicts on pasted codes or an uploaded list.

The server keeps nothing, so the browser sends the list again with each accepted suggestion.
"""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import attrs
from pydantic import TypeAdapter, ValidationError

from configurator import public
from configurator.public import (
    CheckedOrder,
    CodePart,
    FileContent,
    InputError,
    LimitError,
    OrderEntry,
    OrderLine,
    OrderList,
)
from configurator.web import limits
from configurator.web.pages.configure import configure_link
from configurator.web.pages.rendering import Page, render
from configurator.web.server_data import ServerData

EXAMPLE = """\
REP 075 2 C 20 AU16 FLT AE12 P03 B5
sfk050 a 1/30 pam 71 b5 b3
REP 075 2 C 100 AU16 FLT AE12 P03 B5
BFK 40 worm gearbox (i = 10)
"""
LAYOUT_KEYS = ("column", "quantity_column", "sheet")
_STATUSES = ("valid", "unconfirmed", "incomplete", "invalid")


class Acceptance(NamedTuple):
    """It holds only while its row still reads `original`."""

    row: int
    original: str
    code: str

    @property
    def token(self) -> str:
        return json.dumps(self)

    @property
    def remark(self) -> str:
        """The workbook keeps the customer's text, so the verdict beside it says what changed."""
        return f"suggestion accepted: checked as {self.code}"


_ACCEPTANCE = TypeAdapter(Acceptance)


@attrs.frozen
class Submission:
    text: str = EXAMPLE
    from_file: bool = False
    file: FileContent | None = None
    layout: Mapping[str, str] = attrs.field(factory=dict)
    # Tokens, oldest first, and the row whose acceptance is taken back.
    accepted: Sequence[str] = ()
    undo: str = ""


class LineView(NamedTuple):
    line: OrderLine
    # What the list says, before any accepted suggestion.
    original: str
    parts: list[CodePart]
    marked: set[str]
    accepted: Acceptance | None
    configure: str | None

    @property
    def flag(self) -> str:
        """The page shows an acceptance in its own way."""
        flag = self.line.flag or ""
        return flag.replace(self.accepted.remark, "").strip("; ") if self.accepted else flag

    def accepting(self, code: str) -> str:
        return Acceptance(self.line.row, self.original, code).token


def check_page(submission: Submission | None, server: ServerData) -> Page:
    """Without a submission, the form alone."""
    form = {"form": submission or Submission(), "limits": limits}
    if submission is None:
        return Page(render("check.html", causes=(), checked=None, **form))
    try:
        order, accepted, checked = _check(submission, server)
    except InputError as error:
        return Page(render("check.html", causes=error.causes, checked=None, **form), 422)
    lines = [
        _view(line, entry.text, accepted.get(entry.row), server)
        for entry, line in zip(order.entries, checked.results, strict=True)
    ]
    counts = Counter(str(line.verdict.status) for line in checked.results)
    tally = {status: counts[status] for status in _STATUSES if counts[status]}
    return Page(render("check.html", causes=(), checked=checked, lines=lines, tally=tally, **form))


def checked_workbook(submission: Submission, server: ServerData) -> bytes:
    *_, checked = _check(submission, server)
    return public.order_file(checked, "xlsx")


def _check(
    submission: Submission, server: ServerData
) -> tuple[OrderList, dict[int, Acceptance], CheckedOrder]:
    order = _read(submission, server)
    accepted = _acceptances(submission, order)
    entries = tuple(_with_accepted(entry, accepted.get(entry.row)) for entry in order.entries)
    repaired = attrs.evolve(order, entries=entries)
    checked = public.check_order(repaired, prices=server.prices, catalog=server.catalog)
    return order, accepted, checked


def _read(submission: Submission, server: ServerData) -> OrderList:
    pasted = FileContent("The pasted text", submission.text.encode(errors="replace"))
    source = submission.file if submission.from_file else pasted
    if source is None:
        raise InputError("choose a file to check")
    order = public.read_order(
        source,
        column=submission.layout.get("column") or None,
        quantity_column=submission.layout.get("quantity_column") or None,
        sheet=submission.layout.get("sheet") or None,
        max_rows=limits.CODES,
        max_bytes=limits.UNPACKED_BYTES,
        catalog=server.catalog,
    )
    if len(order.entries) > limits.CODES:
        raise LimitError(f"{source.name}: more than the limit of {limits.CODES:,} rows")
    return order


def _acceptances(submission: Submission, order: OrderList) -> dict[int, Acceptance]:
    try:
        sent = [_ACCEPTANCE.validate_json(token) for token in submission.accepted]
    except ValidationError:
        raise InputError("an accepted suggestion cannot be read; reload the page") from None
    texts = {entry.row: entry.text for entry in order.entries}
    return {
        one.row: one
        for one in sent
        if texts.get(one.row) == one.original and str(one.row) != submission.undo
    }


def _with_accepted(entry: OrderEntry, accepted: Acceptance | None) -> OrderEntry:
    if accepted is None:
        return entry
    flag = "; ".join(filter(None, [accepted.remark, entry.flag]))
    return attrs.evolve(entry, text=accepted.code, flag=flag)


def _view(
    line: OrderLine, original: str, accepted: Acceptance | None, server: ServerData
) -> LineView:
    verdict = line.verdict
    openable = verdict.status != "invalid" and "series" in verdict.fields
    unconfirmed = verdict.status == "unconfirmed"
    return LineView(
        line,
        original,
        public.code_parts(verdict.fields, catalog=server.catalog),
        {field for problem in verdict.problems for field in problem.fields},
        accepted,
        configure_link(verdict.fields, None, unconfirmed) if openable else None,
    )
