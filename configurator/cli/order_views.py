"""A checked order as text: its lines, what was set aside, its questions and its total."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import attrs

import configurator
from configurator import format_amount
from configurator.cli.page import STYLES, Page
from configurator.cli.parts import (
    checks,
    echo,
    label,
    missing,
    motor_line,
    notes,
    problems,
    warnings,
)

if TYPE_CHECKING:
    from configurator import CheckedOrder, OrderLine, Question, SetAside, Verdict

_INDENT = 2
_LINES_PER_WRITE = 1_000
# Of what is set aside for one reason.
_MOST_QUOTED, _QUOTED_OF_MANY, _MOST_RANGES = 5, 3, 12
_SHORTEST_QUOTE = 30


def order(page: Page, checked: CheckedOrder, *, listed: bool, brief: bool) -> None:
    """`brief` leaves the lines to the output file."""
    lines = () if brief else checked.results
    sheets = _has_several_sheets(checked)
    # A page is held in memory, so all but the last lines go out on pages of their own.
    for start in range(0, len(lines), _LINES_PER_WRITE):
        last = start + _LINES_PER_WRITE >= len(lines)
        part = page if last else Page()
        for line in lines[start : start + _LINES_PER_WRITE]:
            place = _place(line.sheet if sheets else None, f"row {line.row:<4} ")
            _line(part, line, checked.currency, place if listed else "")
        if not last:
            part.print()
    several = len(checked.results) > 1
    incomplete_price = checked.partial and bool(checked.total)
    with_total = listed or several or bool(checked.surcharge) or incomplete_price
    account(page, checked, with_total=with_total, with_tally=several or brief)
    notes(page, checked._further_notes)


def account(
    page: Page, checked: CheckedOrder, *, with_total: bool, with_tally: bool = False
) -> None:
    """What is set aside, then the questions, so that they stand right above the total."""
    set_aside_and_questions(page, checked)
    if with_tally:
        counts = Counter(str(line.verdict.status) for line in checked.results)
        tally = ", ".join(f"{counts[status]:,} {status}" for status in STYLES if counts[status])
        page.heading(_counted(len(checked.results), "line") + (f": {tally}." if tally else "."))
    elif checked.set_aside or checked.questions:
        page.gap()
    if with_total and checked.total is not None:
        if checked.surcharge is not None:
            page.text(f"Delivery surcharge: {format_amount(checked.surcharge, checked.currency)}")
        left_out = sum(line.line_total is None for line in checked.results)
        name = "Partial total" if checked.partial or checked.questions else "Total"
        name += f", without {left_out:,} of the lines" if left_out else ""
        page.text(f"{name}: {format_amount(checked.total, checked.currency)}", style="bold")
    if checked.questions or (with_total and checked.partial):
        page.text(f"Not final: {configurator.why_not_final(checked)}.", style=STYLES["unconfirmed"])


def set_aside_and_questions(page: Page, checked: CheckedOrder) -> None:
    sheets = _has_several_sheets(checked)
    _set_aside(page, checked.set_aside, sheets)
    _questions(page, checked.questions)


def _has_several_sheets(checked: CheckedOrder) -> bool:
    with_lines = {line.sheet for line in checked.results}
    return len(with_lines | {part.sheet for part in checked.set_aside}) > 1


def _place(sheet: str | None, rows: str) -> str:
    return ", ".join(filter(None, [sheet, rows]))


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _questions(page: Page, questions: Sequence[Question]) -> None:
    if not questions:
        return
    page.gap()
    page.text(f"{_counted(len(questions), 'question')} to answer", style=STYLES["unconfirmed"])
    for question in questions:
        page.text(question.text, _INDENT, "? ", "yellow")
        # Never wrapped, so that an answer can be copied.
        for number, answer in enumerate(question.answers):
            page.line((f"{'or' if number else 'Add':>7} ", "dim"), (answer, "bold"))


def _set_aside(page: Page, parts: Sequence[SetAside], sheets: bool) -> None:
    by_reason: dict[str, list[SetAside]] = {}
    for part in parts:
        by_reason.setdefault(part.reason, []).append(part)
    if by_reason:
        page.heading("Set aside")
    for reason, group in by_reason.items():
        page.text(f"{reason[:1].upper()}{reason[1:].rstrip('.')}:", _INDENT)
        quoted = group if len(group) <= _MOST_QUOTED else group[:_QUOTED_OF_MANY]
        for part in quoted:
            place = _place(part.sheet if sheets else None, f"row {part.row}" if part.row else "")
            start = f"    {place:<8} " if place else "    "
            room = max(_SHORTEST_QUOTE, page.width - len(start) - 1)
            page.line((start, "dim"), echo(" ".join(part.text.split()), room))
        if rest := group[len(quoted) :]:
            places = (
                _place(sheet if sheets else None, _ranges(part.row for part in run if part.row))
                for sheet, run in groupby(rest, lambda part: part.sheet)
            )
            where = "; ".join(filter(None, places))
            page.text(f"and {len(rest):,} more{where and ': '}{where}", 4, style="dim")


def _ranges(rows: Iterable[int]) -> str:
    """`rows 4-6, 9`, cut short where that would be long."""
    numbers = sorted(set(rows))
    neighbours = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = [[row for _, row in run] for _, run in neighbours]
    shown = [f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs[:_MOST_RANGES]]
    shown += ["…"] if runs[_MOST_RANGES:] else []
    return f"row{'s' if numbers[1:] else ''} {', '.join(shown)}" if numbers else ""


def _line(page: Page, line: OrderLine, currency: str | None, place: str) -> None:
    verdict = line.verdict
    understood = verdict.line if verdict.status != "invalid" else None
    shown = echo(understood or verdict.input)
    page.line((place, "dim"), (f"{verdict.status:<13}", STYLES[verdict.status]), (shown, "bold"))
    if understood and understood != verdict.input:
        page.line(("  Read from: ", "dim"), (echo(verdict.input), "dim"))
    if line.reference:
        page.text(echo(line.reference), _INDENT, "Reference: ")
    problems(page, verdict.problems, _INDENT)
    warnings(page, verdict.warnings, _INDENT)
    _ways_forward(page, verdict, currency)
    if verdict.checks:
        checks(page, verdict.checks, _INDENT)
    motor_line(page, verdict.motor, _INDENT)
    if extras := [label(extra) for extra in verdict.extras if label(extra) not in shown]:
        page.text(", ".join(extras), _INDENT, "Extras: ")
    if remarks := [echo(remark) for remark in verdict.remarks if remark not in shown]:
        page.text("; ".join(remarks), _INDENT, "Remarks: ")
    if line.line_total is not None and line.unit_price is not None:
        product = (
            f"{line.quantity:,} × {format_amount(line.unit_price)} = " if line.quantity != 1 else ""
        )
        page.line(("  Price: ", "dim"), product + format_amount(line.line_total, currency))
    elif line.quantity not in (None, 1):
        page.line(("  Quantity: ", "dim"), f"{line.quantity:,}")
    if line.flag:
        page.text(line.flag, _INDENT, "! ", "yellow")
    notes(page, verdict.notes, _INDENT)


def _ways_forward(page: Page, verdict: Verdict, currency: str | None) -> None:
    for suggestion in verdict.suggestions:
        page.line(("  Suggestion: ", "dim"), (verdict.with_additions(suggestion.code), "bold"))
        changes = [
            f"{label(change.field)} {change.before or 'none'} → {change.after or 'none'}"
            for change in suggestion.changes
        ]
        said = ", ".join(changes) or "every field that was read stays as it is"
        page.line((f"{'':14}{said}", "dim"))
    for equivalent in verdict.equivalents:
        page.line(("  Ours: ", "dim"), (verdict.with_additions(equivalent.code), "bold"))
        page.text(equivalent.remark, 8)
    missing(page, verdict.missing, _INDENT)
    if completion := verdict.completion:
        cost = format_amount(completion.cost, currency)
        cost = f"index {cost}" if completion.cost_basis == "index" and completion.cost else cost
        page.text(f"Cheapest completion, a suggestion ({cost}):", _INDENT, style="dim")
        page.line((f"    {verdict.with_additions(completion.code)}", "bold"))


def order_json(checked: CheckedOrder) -> Iterator[str]:
    """The JSON of a long list, piece by piece, with a result on each line."""
    rest = configurator.to_json(attrs.evolve(checked, results=()))
    del rest["results"]
    for start in range(0, len(checked.results), _LINES_PER_WRITE):
        results = configurator.to_json(checked.results[start : start + _LINES_PER_WRITE])
        yield (",\n" if start else '{"results": [\n') + ",\n".join(map(json.dumps, results))
    yield f"\n], {json.dumps(rest).removeprefix('{')}\n"


def order_table(checked: CheckedOrder) -> Iterator[Sequence[object]]:
    sheets = _has_several_sheets(checked)
    yield [
        *("row", "input", "status", "code", "reason", "suggestion"),
        *("quantity", "unit_price", "line_total", *(["sheet"] if sheets else [])),
    ]
    asked = {(question.sheet, row) for question in checked.questions for row in question.rows}
    for line in checked.results:
        verdict = line.verdict
        hold = "On hold: a question is open" if (line.sheet, line.row) in asked else ""
        reason = "; ".join(filter(None, [hold, line.reason]))
        yield [
            *(line.row, verdict.input, verdict.status, verdict.line, reason),
            " | ".join(map(verdict.with_additions, line.proposals)),
            *(line.quantity, line.unit_price, line.line_total, *([line.sheet] if sheets else [])),
        ]
