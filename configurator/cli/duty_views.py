"""Selections, replacements and plans as text."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import attrs

from configurator import format_amount, format_number
from configurator.cli.page import STYLES, Cell, Page, Span
from configurator.cli.parts import checks, choices, label, motor_line, notes, spare, warnings

if TYPE_CHECKING:
    from configurator import Alternative, Blocker, Duty, Plan, Selection, WhyNot

_INDENT = 3
_BAR = 30
_WORDY = ("Code", "Tightest check")
_DOUBT = "Unconfirmed: "
# How the notes begin that a replacement's reader must not miss, and their marks and styles.
_CAUTIONS = {
    "Falls short: ": ("✗ Falls short: ", "bold red"),
    "Lost: ": ("✗ Lost: ", "bold red"),
    "Caution: ": ("! ", "yellow"),
}
_HEADINGS = {
    "change": "Any one of these changes gives an answer",
    "nearest": "The nearest gearboxes",
}


def selection(page: Page, found: Selection, *, detailed: bool, pairs: bool) -> None:
    """With `pairs`, each gearbox comes with a motor that was chosen for it."""
    if found.duty:
        _duty(page, found.duty, pairs=pairs)
    warnings(page, found.warnings)
    page.gap()
    if not found.alternatives:
        _blockers(page, found.blockers)
        if not pairs and all(blocker.kind != "change" for blocker in found.blockers):
            page.gap()
            page.text("No single change was found that gives an answer.")
    else:
        _alternatives(
            page,
            found.alternatives,
            _cost_heading(found),
            found.warnings,
            detailed=detailed,
            pairs=pairs,
        )
        if not detailed:
            _first_choice(page, found.alternatives[0])
    _footer(page, found)


def _cost_heading(found: Selection | Plan) -> str:
    return "Index" if found.cost_basis == "index" else found.currency or "Price"


def _head(*words: str) -> list[Cell]:
    return [(word, "dim") for word in words]


def _fit(page: Page, lines: Iterable[Sequence[Span]]) -> bool:
    return all(len("".join(text for text, _ in line).rstrip()) <= page.width for line in lines)


def _duty(page: Page, duty: Duty, *, pairs: bool) -> None:
    load = (
        f"{format_number(duty.load_power)} kW"
        if duty.load_power
        else f"{format_number(duty.torque)} Nm"
    )
    facts = [f"{load} at {format_number(duty.speed)} rpm"]
    facts += [f"peak {format_number(duty.peak_torque)} Nm"] if duty.peak_torque else []
    facts += [f"{format_number(duty.radial_load)} N radial"] if duty.radial_load else []
    facts += [f"{format_number(duty.axial_load)} N axial"] if duty.axial_load else []
    motor = duty.motor
    pace = (
        f"at {format_number(motor.speed)}"
        if motor.speed
        else f"up to {format_number(motor.max_speed or 0)}"
    )
    page.text(duty.name, style="bold")
    drive = "motor to be chosen" if pairs else f"{motor.name or 'motor'} {pace} rpm"
    page.text(f"{', '.join(facts)}; {drive}")
    for line in duty.working:
        page.text(line, 0, "· ", "dim")


def _alternatives(
    page: Page,
    alternatives: Sequence[Alternative],
    cost: str,
    said: Sequence[str] = (),
    *,
    detailed: bool,
    pairs: bool = False,
) -> None:
    """One line each. Where the width runs out, the last columns give way, never the code.

    `said` holds the warnings that stand above the table.
    """
    columns: dict[str, list[Cell]] = {
        "#": [str(rank) for rank in range(1, len(alternatives) + 1)],
        "Code": [(a.code, "bold") for a in alternatives],
        cost: [format_amount(a.cost) for a in alternatives],
        "rpm": [format_number(a.output_speed) for a in alternatives],
        "kW": [f"{a.motor.power:g}" if a.motor else "" for a in alternatives],
        "Spare": [spare(a.tightest) if a.tightest else "" for a in alternatives],
        "Tightest check": [a.tightest.label if a.tightest else "" for a in alternatives],
    }
    columns = {title: cells for title, cells in columns.items() if any(cells)}
    while True:
        rows = [_head(*columns), *zip(*columns.values(), strict=True)]
        lines = page.aligned(rows, "".join("<" if title in _WORDY else ">" for title in columns))
        if _fit(page, lines) or len(columns) <= 3:
            break
        columns.popitem()
    page.row(lines[0])
    indent = len(str(len(alternatives))) + 2
    for alternative, line in zip(alternatives, lines[1:], strict=True):
        page.row(line)
        if pairs and not detailed:
            motor_line(page, alternative.motor, indent)
        _unconfirmed(page, alternative, indent)
        warnings(page, (text for text in alternative.warnings if text not in said), indent)
        if detailed:
            _details(page, alternative, indent)


def _first_choice(page: Page, best: Alternative) -> None:
    page.heading(f"About {best.code}")
    motor_line(page, best.motor, 2)
    if best.open:
        page.text(", ".join(map(label, best.open)), 2, "Your choice: ", "cyan")
    notes(page, _plain_notes(best), 2)
    page.text("--checks shows every check, with its figures and source.", 2, style="dim")


def _unconfirmed(page: Page, alternative: Alternative, indent: int) -> None:
    for reason in _doubts(alternative):
        page.text(reason, indent, _DOUBT, STYLES["unconfirmed"])


def _doubts(alternative: Alternative) -> list[str]:
    reasons = [note.removeprefix(_DOUBT) for note in alternative.notes if note.startswith(_DOUBT)]
    return reasons + [
        check.summary for check in alternative.checks if check.status == "unconfirmed"
    ]


def _plain_notes(alternative: Alternative) -> list[str]:
    return [note for note in alternative.notes if not note.startswith((_DOUBT, *_CAUTIONS))]


def _details(page: Page, alternative: Alternative, indent: int) -> None:
    motor_line(page, alternative.motor, indent)
    for field, values in alternative.open.items():
        page.text(choices(values), indent, f"Your choice of {label(field)}: ", "cyan")
    items = "; ".join(f"{item.label}: {item.cost}" for item in alternative.cost_items)
    page.text(items or "no price", indent, "Cost: ")
    checks(page, alternative.checks, indent)
    notes(page, _plain_notes(alternative), indent)
    page.gap()


def _blockers(page: Page, blockers: Sequence[Blocker]) -> None:
    for kind, group in groupby(blockers, lambda blocker: blocker.kind):
        if kind in _HEADINGS:
            page.heading(_HEADINGS[kind])
        for blocker in group:
            if kind in _HEADINGS:
                page.text(blocker.message, 0, "· ")
            else:
                page.text(blocker.message, style=STYLES["fail" if kind == "conflict" else kind])


def _footer(page: Page, found: Selection) -> None:
    page.gap()
    facts = []
    if found.alternatives:
        facts.append(f"Showing {len(found.alternatives)} of {found.feasible:,} that fit.")
    if found.hidden_unconfirmed:
        facts.append(f"{found.hidden_unconfirmed:,} unconfirmed left out (--include-unconfirmed).")
    if found.alternatives and found.cost_basis == "index":
        facts.append("The index ranks by mass and family; it is no price.")
    if facts:
        page.text(" ".join(facts))
    notes(page, found.notes)


def selection_table(found: Selection) -> Iterator[Sequence[object]]:
    yield [
        "code",
        "status",
        "cost",
        "cost_basis",
        "output_speed",
        "tightest_check",
        "margin",
        "motor_power",
        "open",
        "motor",
        "warnings",
    ]
    for a in found.alternatives:
        check = a.tightest
        yield [
            *(a.code, a.status, a.cost, found.cost_basis, round(a.output_speed, 3)),
            *((check.name, round(check.margin or 0, 3)) if check else (None, None)),
            *(a.motor.power if a.motor else None, " ".join(a.open)),
            *(a.motor.name if a.motor else None, " ".join(a.warnings)),
        ]


def why_not(page: Page, answer: WhyNot) -> None:
    style = STYLES["valid" if answer.rank else "invalid"]
    page.row([(f"{label(answer.status):<13}", style), (answer.input, "bold")])
    for reason in answer.reasons:
        page.text(reason, 2, "· ")
    warnings(page, answer.warnings, 2)
    if answer.checks:
        page.gap()
        checks(page, answer.checks, 2)
    if answer.beaten_by:
        page.heading("Ahead of it")
        _alternatives(page, answer.beaten_by, "Cost", detailed=False)


def replacements(page: Page, found: Selection, *, detailed: bool) -> None:
    if found.original:
        page.line("To replace ", (found.original.code, "bold"))
        warnings(page, found.warnings)
        page.gap()
    cost = "cost index" if found.cost_basis == "index" else f"price {found.currency or ''}"
    for rank, alternative in enumerate(found.alternatives, 1):
        page.gap()
        fit = ("drop-in", "bold green") if alternative.drop_in else ("not a drop-in", "yellow")
        if found.original and found.original.status == "invalid" and alternative.status != "valid":
            fit = ("unconfirmed", "yellow")
        page.row([(f"{rank:<2} ", ""), (f"{alternative.code}  ", "bold"), fit])
        doubts = tuple(c for c in alternative.checks if not c.formula.endswith("falls short"))
        _unconfirmed(page, attrs.evolve(alternative, checks=doubts), _INDENT)
        _cautions(page, alternative.notes)
        warnings(page, (w for w in alternative.warnings if w not in alternative.notes), _INDENT)
        rows: list[list[Cell]] = [
            [cost if d.label == "cost" else d.label, d.original, d.replacement]
            for d in alternative.differences
        ]
        if found.original and found.original.status == "invalid":
            rows = _with_fixings(page, alternative, rows)
        if rows:
            page.table([_head("What changes", "Original", "Replacement"), *rows], "<<<", _INDENT)
        else:
            page.text("None of the compared figures changes.", _INDENT)
        if detailed:
            _details(page, alternative, _INDENT)
        else:
            notes(page, _plain_notes(alternative), _INDENT)
    _blockers(page, found.blockers)
    _footer(page, found)


def _with_fixings(page: Page, alternative: Alternative, rows: list[list[Cell]]) -> list[list[Cell]]:
    """Against another maker's gearbox, the equal fixings matter as much as those that differ."""
    marks = {True: "same", False: "differs", None: "not compared"}
    fixings: list[list[Cell]] = [[f.label, *f.texts, marks[f.same]] for f in alternative.fixings]
    if fixings:
        page.table([_head("Fixings", "Original", "Replacement", ""), *fixings], "<<<<", _INDENT)
    shown = {fixing.texts for fixing in alternative.fixings}
    return [row for row in rows if (row[1], row[2]) not in shown]


def _cautions(page: Page, lines: Sequence[str]) -> None:
    for lead, (mark, style) in _CAUTIONS.items():
        for text in (line.removeprefix(lead) for line in lines if line.startswith(lead)):
            sentence = text if mark.endswith(": ") else text[0].upper() + text[1:]
            page.text(sentence, _INDENT, mark, style)


def plan(page: Page, found: Plan) -> None:
    if found.cost is not None:
        _plan_summary(page, found)
    for note in found.notes:
        page.text(note)
    _assignments(page, found)
    if found.unserved:
        page.heading("Not served")
        for duty in found.unserved:
            named = duty.reason.startswith(f"{duty.duty}:")
            page.text(duty.reason if named else f"{duty.duty}: {duty.reason}", 2, "✗ ")
    if len(found.curve) > 1 or (found.curve and not found.assignments):
        _curve(page, found)


def _plan_summary(page: Page, found: Plan) -> None:
    served, unserved = len(found.assignments), len(found.unserved)
    types = "1 type serves" if found.types == 1 else f"{found.types:,} types serve"
    duties = "1 duty" if served + unserved == 1 else f"{served + unserved:,} duties"
    duties = f"{served:,} of {duties}" if unserved else duties
    cost = format_amount(found.cost, found.currency)
    cost = f"a cost index of {cost}" if found.cost_basis == "index" else cost
    proof = "proved optimal" if found.status == "optimal" else "the best found in time"
    page.text(f"{types} {duties} for {cost}: {proof}.", style="bold")
    if found.status != "optimal":
        gap = math.ceil(10_000 * (found.gap or 0)) / 100
        page.text(f"No plan costs less than {format_amount(found.bound)}, a gap of {gap:.2f} %.")
    if found.type_cost:
        page.text(f"That includes {format_amount(found.type_cost)} for each type stocked.")


def _assignments(page: Page, found: Plan) -> None:
    if not found.assignments:
        return
    by_type = sorted(found.assignments, key=lambda assignment: _natural(assignment.type))
    rows: list[list[Cell]] = [
        [f"{a.quantity:,} ×", a.code, format_amount(a.cost), a.duty] for a in by_type
    ]
    head, *lines = page.aligned([_head("", "Code", _cost_heading(found), "Duty"), *rows], "><><", 2)
    # If one duty's name has no room beside its code, every name goes under its code.
    beside, indent = _fit(page, lines), sum(len(text) for text, _ in head[:2])
    page.gap()
    page.row(head if beside else head[:-1])
    for name, group in groupby(zip(by_type, lines, strict=True), lambda pair: pair[0].type):
        page.line((name, "bold"))
        for assignment, line in group:
            page.row(line if beside else line[:-1])
            if not beside:
                page.text(assignment.duty, indent, "for ")
            if assignment.status != "valid":
                page.text("needs the maker's word", indent, _DOUBT, STYLES["unconfirmed"])
            warnings(page, assignment.warnings, indent)
    if any(assignment.open for assignment in by_type):
        page.gap()
        hint = "Each code is its duty's cheapest variant; select shows the fields to choose."
        page.text(hint, style="dim")


def _natural(name: str) -> list[tuple[float, str]]:
    """Puts ratio 7.5 before 10."""
    return [(float(number or 0), word) for number, word in re.findall(r"(\d+\.?\d*)|(\D+)", name)]


def _curve(page: Page, found: Plan) -> None:
    dearest = max(point.cost for point in found.curve) or 1
    rows = [_head("Types", _cost_heading(found), "")]
    for point in found.curve:
        chosen = point.types == found.types
        bar = "█" * max(1, round(_BAR * point.cost / dearest))
        if chosen:
            bar += " this plan"
        if not point.optimal:
            bar += " (not proved)"
        rows.append([str(point.types), format_amount(point.cost), (bar, "" if chosen else "dim")])
    page.heading("Cost against the number of types")
    page.table(rows, ">><", 2)


def plan_table(found: Plan) -> Iterator[Sequence[object]]:
    yield ["duty", "type", "code", "status", "quantity", "unit_cost", "cost", "reason", "warnings"]
    for a in found.assignments:
        yield [
            a.duty,
            a.type,
            a.code,
            a.status,
            a.quantity,
            a.unit_cost,
            a.cost,
            None,
            " ".join(a.warnings),
        ]
    for duty in found.unserved:
        yield [duty.duty, None, None, "unserved", None, None, None, duty.reason, None]
