"""The Check page: the lines of an order, its open questions, and what was set aside."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from configurator import public
from configurator.public import (
    CheckedOrder,
    CodePart,
    InputError,
    OrderEntry,
    OrderLine,
    Question,
    SetAside,
)
from configurator.web import limits
from configurator.web.pages.check import answers
from configurator.web.pages.check.acceptances import Acceptance, LineKey
from configurator.web.pages.check.answers import Answer
from configurator.web.pages.check.quoting import for_quotation
from configurator.web.pages.check.submission import (
    EXAMPLE,
    Outcome,
    Submission,
    check,
    waiting_lines,
)
from configurator.web.pages.rendering import Page, counted, quantity, render
from configurator.web.server_data import ServerData

_STATUSES = ("valid", "unconfirmed", "incomplete", "invalid")
# By sheet and row.
Rows = dict[tuple[str | None, int], list[OrderLine]]


class LineView(NamedTuple):
    line: OrderLine
    key: LineKey
    id: str
    # All the lines of its row, since an answer is about them all.
    in_row: Sequence[OrderLine]
    parts: list[CodePart]
    marked: set[str]
    accepted: Acceptance | None
    # For an accepted equivalent: how it compares.
    comparison: str | None

    @property
    def flag(self) -> str:
        """The page shows an acceptance in its own way."""
        flag = self.line.flag or ""
        return flag.replace(self.accepted.remark, "").strip("; ") if self.accepted else flag

    @property
    def motor(self) -> str:
        motor = self.line.verdict.motor
        return (motor.name or quantity(motor.power, "kW")) if motor else ""

    def accepting(self, code: str) -> str:
        return self.key.accepting(self.line.verdict.with_additions(code)).token

    def answer(self, flag: str, value: str = "") -> Answer:
        return answers.about(flag, self.key.sheet, self.key.row, value)

    @property
    def row_text(self) -> str:
        return _written(self.in_row)

    @property
    def dismissal(self) -> Answer | None:
        """A line leaves a shared row when the others are written out, which takes their counts."""
        others = [line for line in self.in_row if line is not self.line]
        if not others:
            return self.answer("--skip")
        if all(line.quantity for line in others):
            return self.answer("--line", _written(others, counts=True))
        return None


class Choice(NamedTuple):
    answer: Answer
    words: str
    # What its input holds at first.
    start: str


class QuestionView(NamedTuple):
    question: Question
    about_prices: bool
    choices: list[Choice]
    # The lines that it would add.
    waiting: list[OrderEntry]


class AsideView(NamedTuple):
    item: SetAside
    # The user's own answer that left it out, and the one that would take it.
    dismissal: Answer | None
    taking: Answer | None


def check_page(submission: Submission | None, server: ServerData) -> Page:
    """Without a submission, the form alone."""
    form = {"form": submission or Submission(), "limits": limits, "example": EXAMPLE}
    if submission is None:
        return Page(render("check.html", causes=(), checked=None, **form))
    try:
        outcome, causes = _outcome(submission, server)
    except InputError as error:
        return Page(render("check.html", causes=error.causes, checked=None, **form), 422)
    checked = outcome.checked
    counts = Counter(str(line.verdict.status) for line in checked.results)
    of_prices = server.prices.questions if server.prices else ()
    sheets = {line.sheet for line in checked.results} | {item.sheet for item in checked.set_aside}
    sheets |= {one.sheet for one in checked.questions if one not in of_prices}
    rows, waiting = _rows(checked), waiting_lines(submission, outcome, server)
    html = render(
        "check.html",
        causes=causes,
        checked=checked,
        outcome=outcome,
        lines=list(_lines(outcome, rows, server)),
        tally={status: counts[status] for status in _STATUSES if counts[status]},
        questions=[
            _question(one, rows, waiting, about_prices=one in of_prices)
            for one in checked.questions
        ],
        set_aside=[_aside(item, outcome.answers, len(sheets) > 1) for item in checked.set_aside],
        quoted=for_quotation(outcome, server),
        not_final=_why_not_final(checked),
        several_sheets=len(sheets) > 1,
        **form,
    )
    return Page(html, 422 if causes else 200)


def _outcome(submission: Submission, server: ServerData) -> tuple[Outcome, Sequence[str]]:
    """An answer that cannot be used leaves the order as it was, and gives its causes."""
    try:
        return check(submission, server), ()
    except InputError as error:
        if not submission.answer:
            raise
        return check(attrs.evolve(submission, answer=""), server), error.causes


def _why_not_final(checked: CheckedOrder) -> list[str]:
    lines = checked.results if checked.total is not None else ()
    reasons = [
        (len(checked.questions), "question is open", "questions are open"),
        (sum(x.unit_price is None for x in lines), "line has no price", "lines have no price"),
        (sum(x.quantity is None for x in lines), "quantity is unknown", "quantities are unknown"),
        (
            sum(bool(x.verdict.unpriced) and x.unit_price is not None for x in lines),
            "line is priced only in part",
            "lines are priced only in part",
        ),
    ]
    found = [counted(*reason) for reason in reasons if reason[0]]
    return found or (["see the marked lines"] if checked.partial else [])


def _question(
    question: Question, rows: Rows, waiting: Sequence[OrderEntry], *, about_prices: bool
) -> QuestionView:
    choices = []
    for answer in filter(None, map(answers.parse, question.answers)):
        shown = [
            rows.get((question.sheet, int(row)), [])
            for row in answer.rows.split(",")
            if row.isdecimal()
        ]
        words, start = answer.words, ""
        if answer.flag == "--take" and shown and all(shown):
            words = f"Keep {answer.where} as shown below"
        elif answer.flag == "--line" and shown:
            start = _written(shown[0])
        choices.append(Choice(answer, words, start))
    own = [
        entry
        for entry in waiting
        if entry.sheet == question.sheet
        and (entry.row in question.rows or any(c.answer.rows == "all" for c in choices))
    ]
    return QuestionView(question, about_prices, choices, own)


def _aside(item: SetAside, given: Sequence[Answer], several_sheets: bool) -> AsideView:
    dismissals = [answers.about("--skip", item.sheet, item.row)]
    if not several_sheets:
        dismissals.append(answers.about("--skip", None, item.row))
    dismissal = next((answer for answer in given if answer in dismissals), None)
    can_be_taken = item.row is not None or item.text == item.sheet
    taking = answers.about("--take", item.sheet, item.row) if can_be_taken else None
    return AsideView(item, dismissal, taking)


def _rows(checked: CheckedOrder) -> Rows:
    rows: Rows = {}
    for line in checked.results:
        rows.setdefault((line.sheet, line.row), []).append(line)
    return rows


def _written(lines: Sequence[OrderLine], *, counts: bool = False) -> str:
    """A row's lines as one text that reads back. Several need their counts."""
    counts = counts or len(lines) > 1
    texts = (
        f"{line.quantity} x {line.verdict.input}"
        if counts and line.quantity
        else line.verdict.input
        for line in lines
    )
    return " ".join("; ".join(texts).split())


def _lines(outcome: Outcome, rows: Rows, server: ServerData) -> Iterator[LineView]:
    numbered: Counter[int] = Counter()
    for key, line in zip(outcome.keys, outcome.checked.results, strict=True):
        verdict = line.verdict
        accepted = outcome.accepted.get(key)
        numbered[key.row] += 1
        yield LineView(
            line,
            key,
            f"row-{key.row}" + (f"-{numbered[key.row]}" if numbered[key.row] > 1 else ""),
            rows[key.sheet, key.row],
            public.code_parts(verdict.fields, catalog=server.catalog),
            {field for problem in verdict.problems for field in problem.fields},
            accepted,
            _comparison(accepted, server) if accepted else None,
        )


def _comparison(accepted: Acceptance, server: ServerData) -> str | None:
    """An equivalent with open fields keeps its remark when they are filled in."""
    theirs = public.validate(accepted.original, catalog=server.catalog)
    for equivalent in theirs.equivalents:
        pattern = re.escape(equivalent.code).replace(r"\?", r"\S+")
        if re.match(rf"{pattern}(?!\w)", accepted.code):
            return equivalent.remark
    return None
