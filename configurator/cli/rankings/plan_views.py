"""What `standardise` answers, as text and as a table."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from configurator import format_amount
from configurator.cli.page import STYLES, Cell, Page
from configurator.cli.parts import warnings
from configurator.cli.rankings.shared import (
    DOUBT,
    cost_heading,
    fits,
    titles,
)

if TYPE_CHECKING:
    from configurator import Plan

_BAR = 30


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
    head, *lines = page.aligned([titles("", "Code", cost_heading(found), "Duty"), *rows], "><><", 2)
    # If one duty's name has no room beside its code, every name goes under its code.
    beside, indent = fits(page, lines), sum(len(text) for text, _ in head[:2])
    page.gap()
    page.row(head if beside else head[:-1])
    for name, group in groupby(zip(by_type, lines, strict=True), lambda pair: pair[0].type):
        page.line((name, "bold"))
        for assignment, line in group:
            page.row(line if beside else line[:-1])
            if not beside:
                page.text(assignment.duty, indent, "for ")
            if assignment.status != "valid":
                page.text("needs the maker's word", indent, DOUBT, STYLES["unconfirmed"])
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
    rows = [titles("Types", cost_heading(found), "")]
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
