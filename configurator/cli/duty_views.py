"""Selections, replacements and plans as text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from configurator import format_number as show
from configurator.cli.page import STYLES, Cell, Page
from configurator.cli.parts import amount, checks, label, motor_line, notes, spare

if TYPE_CHECKING:
    from configurator import Alternative, Blocker, Duty, Plan, Selection, WhyNot

_INDENT = 3
_BAR = 30
_HEADINGS = {
    "change": "Any one of these changes gives an answer",
    "nearest": "The nearest gearboxes",
}


def selection(page: Page, found: Selection, *, detailed: bool) -> None:
    if found.duty:
        _duty(page, found.duty)
    page.gap()
    _alternatives(page, found.alternatives, found, detailed=detailed)
    _blockers(page, found.blockers)
    if found.alternatives and not detailed and found.alternatives[0].notes:
        page.heading("Notes on 1 (--checks shows every check and note)")
        notes(page, found.alternatives[0].notes)
    _footer(page, found)


def _duty(page: Page, duty: Duty) -> None:
    facts = [f"{show(duty.torque)} Nm at {show(duty.speed)} rpm"]
    facts += [f"peak {show(duty.peak_torque)} Nm"] if duty.peak_torque else []
    facts += [f"{show(duty.radial_load)} N radial"] if duty.radial_load else []
    facts += [f"{show(duty.axial_load)} N axial"] if duty.axial_load else []
    motor = duty.motor
    pace = f"at {show(motor.speed)}" if motor.speed else f"up to {show(motor.max_speed or 0)}"
    page.text(f"{duty.name}: {', '.join(facts)}; {motor.name or 'motor'} {pace} rpm", style="bold")
    for line in duty.working:
        page.text(line, 2, style="dim")


def _alternatives(
    page: Page, alternatives: Sequence[Alternative], within: Selection | None, *, detailed: bool
) -> None:
    if not alternatives:
        return
    cost = (
        "Cost"
        if not within
        else "Index"
        if within.cost_basis == "index"
        else within.currency or "Price"
    )
    head: list[Cell] = [
        (word, "dim") for word in ("#", "Code", cost, "rpm", "Tightest check, to spare")
    ]
    rows: list[list[Cell]] = [
        [str(rank), (a.code, "bold"), amount(a.cost, None), show(a.output_speed), _tightest(a)]
        for rank, a in enumerate(alternatives, 1)
    ]
    top, *lines = page.aligned([head, *rows], "><>><")
    if sum(len(text) for text, _ in top) > page.width + 2:
        top[-1] = ("Tightest", "dim")
    page.row(top)
    indent, earlier = len(str(len(rows))) + 2, None
    for alternative, line in zip(alternatives, lines, strict=True):
        page.row(line)
        for reason in _doubts(alternative):
            page.text(reason, indent, "Unconfirmed: ", STYLES["unconfirmed"])
        motor_line(page, alternative.motor, indent)
        if detailed:
            _details(page, alternative, indent)
        elif alternative.open:
            same = earlier == list(alternative.open)
            page.text(
                "as above" if same else ", ".join(map(label, alternative.open)),
                indent,
                "Your choice: ",
                "cyan",
            )
        earlier = list(alternative.open)


def _tightest(alternative: Alternative) -> str:
    check = alternative.tightest
    return f"{check.label} {spare(check)}" if check else ""


def _doubts(alternative: Alternative) -> list[str]:
    lead = "Unconfirmed: "
    reasons = [note.removeprefix(lead) for note in alternative.notes if note.startswith(lead)]
    return reasons + [
        check.summary for check in alternative.checks if check.status == "unconfirmed"
    ]


def _details(page: Page, alternative: Alternative, indent: int) -> None:
    for field, values in alternative.open.items():
        listed = ", ".join(value or "none" for value in values)
        page.text(listed, indent, f"Your choice of {label(field)}: ", "cyan")
    items = "; ".join(f"{item.label}: {item.cost}" for item in alternative.cost_items)
    page.text(items or "no price", indent, "Cost: ")
    checks(page, alternative.checks, indent)
    notes(page, alternative.notes, indent)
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
        facts.append("The cost index ranks by mass and family; it is not a price.")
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
    ]
    for a in found.alternatives:
        check = a.tightest
        yield [
            *(a.code, a.status, a.cost, found.cost_basis, round(a.output_speed, 3)),
            *((check.name, round(check.margin or 0, 3)) if check else (None, None)),
            *(a.motor.power if a.motor else None, " ".join(a.open)),
        ]


def why_not(page: Page, answer: WhyNot) -> None:
    style = STYLES["valid" if answer.rank else "invalid"]
    page.line((f"{label(answer.status):<13}", style), (answer.input, "bold"))
    for reason in answer.reasons:
        page.text(reason, 2, "· ")
    if answer.checks:
        page.gap()
        checks(page, answer.checks, 2)
    if answer.beaten_by:
        page.heading("Ahead of it")
        _alternatives(page, answer.beaten_by, None, detailed=False)


def replacements(page: Page, found: Selection, *, detailed: bool) -> None:
    if found.original:
        page.line("To replace ", (found.original.code, "bold"))
    for rank, alternative in enumerate(found.alternatives, 1):
        page.gap()
        fit = (
            ("drop-in", "bold green") if alternative.drop_in else ("changes the mounting", "yellow")
        )
        page.line(f"{rank}  ", (alternative.code, "bold"), "  ", fit)
        for reason in _doubts(alternative):
            page.text(reason, _INDENT, "Unconfirmed: ", STYLES["unconfirmed"])
        cost = "cost index" if found.cost_basis == "index" else "price"
        rows: list[list[Cell]] = [
            [("What changes", "dim"), ("Original", "dim"), ("Replacement", "dim")]
        ]
        rows += [
            [cost if d.label == "cost" else d.label, d.original, d.replacement]
            for d in alternative.differences
        ]
        if alternative.differences:
            page.table(rows, "<<<", _INDENT)
        if detailed:
            _details(page, alternative, _INDENT)
        else:
            notes(page, alternative.notes, _INDENT)
    _blockers(page, found.blockers)
    _footer(page, found)


def plan(page: Page, found: Plan) -> None:
    unit = "index" if found.cost_basis == "index" else found.currency
    if found.cost is not None:
        proof = "proved optimal"
        if found.status != "optimal":
            proof = (
                f"the best found in time, at most {100 * (found.gap or 0):.2f} % above the optimum"
            )
        page.text(
            f"Types: {found.types}. Duties: {len(found.assignments)}. "
            f"Cost {amount(found.cost, unit)}, {proof}.",
            style="bold",
        )
        if found.type_cost:
            page.text(f"That includes {found.type_cost} for each type stocked.")
    for note in found.notes:
        page.text(note)
    by_type = sorted(found.assignments, key=lambda assignment: assignment.type)
    rows = [
        [
            f"{a.quantity:,} ×",
            a.code + " (unconfirmed)" * (a.status != "valid"),
            amount(a.cost, None),
            a.duty,
        ]
        for a in by_type
    ]
    lines = zip(by_type, page.aligned(rows, "><><", 2), strict=True)
    for name, group in groupby(lines, lambda line: line[0].type):
        page.heading(name)
        for _, line in group:
            page.row(line)
    if any(assignment.open for assignment in found.assignments):
        page.gap()
        page.text(
            "Each code is its type's cheapest variant; select shows the fields to choose.",
            style="dim",
        )
    if found.unserved:
        page.heading("Not served")
        for duty in found.unserved:
            page.text(f"{duty.duty}: {duty.reason}", 2, "✗ ")
    _curve(page, found)


def _curve(page: Page, found: Plan) -> None:
    if len(found.curve) < 2 and found.assignments:
        return
    dearest = max((point.cost for point in found.curve), default=0) or 1
    rows: list[list[Cell]] = [
        [
            str(point.types),
            amount(point.cost, None),
            (
                "█" * max(1, round(_BAR * point.cost / dearest))
                + " not proved" * (not point.optimal),
                "bold" if point.types == found.types else "dim",
            ),
        ]
        for point in found.curve
    ]
    if rows:
        page.heading("Cost against the number of types")
        page.table(rows, ">><", 2)


def plan_table(found: Plan) -> Iterator[Sequence[object]]:
    yield ["duty", "type", "code", "status", "quantity", "unit_cost", "cost", "reason"]
    for a in found.assignments:
        yield [a.duty, a.type, a.code, a.status, a.quantity, a.unit_cost, a.cost, None]
    for duty in found.unserved:
        yield [duty.duty, None, None, "unserved", None, None, None, duty.reason]
