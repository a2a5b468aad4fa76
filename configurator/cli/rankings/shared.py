"""What the views of `select`, `replace` and `standardise` share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from configurator.cli.page import STYLES, Cell, Page, Span
from configurator.cli.parts import checks, choices, label, motor_line, notes

if TYPE_CHECKING:
    from configurator import Alternative, Blocker, Plan, Selection

DOUBT = "Unconfirmed: "
# How the notes begin that a replacement's reader must not miss, and their marks and styles.
CAUTIONS = {
    "Falls short: ": ("✗ Falls short: ", "bold red"),
    "Lost: ": ("✗ Lost: ", "bold red"),
    "Caution: ": ("! ", "yellow"),
}
_HEADINGS = {
    "change": "Any one of these changes gives an answer",
    "nearest": "The nearest gearboxes",
}


def cost_heading(found: Selection | Plan) -> str:
    return "Index" if found.cost_basis == "index" else found.currency or "Price"


def titles(*words: str) -> list[Cell]:
    return [(word, "dim") for word in words]


def fits(page: Page, lines: Iterable[Sequence[Span]]) -> bool:
    return all(len("".join(text for text, _ in line).rstrip()) <= page.width for line in lines)


def unconfirmed(page: Page, alternative: Alternative, indent: int) -> None:
    for reason in _doubts(alternative):
        page.text(reason, indent, DOUBT, STYLES["unconfirmed"])


def _doubts(alternative: Alternative) -> list[str]:
    reasons = [note.removeprefix(DOUBT) for note in alternative.notes if note.startswith(DOUBT)]
    return reasons + [
        check.summary for check in alternative.checks if check.status == "unconfirmed"
    ]


def plain_notes(alternative: Alternative) -> list[str]:
    return [note for note in alternative.notes if not note.startswith((DOUBT, *CAUTIONS))]


def details(page: Page, alternative: Alternative, indent: int) -> None:
    motor_line(page, alternative.motor, indent)
    for field, values in alternative.open.items():
        page.text(choices(values), indent, f"Your choice of {label(field)}: ", "cyan")
    items = "; ".join(f"{item.label}: {item.cost}" for item in alternative.cost_items)
    page.text(items or "no price", indent, "Cost: ")
    checks(page, alternative.checks, indent)
    notes(page, plain_notes(alternative), indent)
    page.gap()


def blockers(page: Page, found: Sequence[Blocker]) -> None:
    for kind, group in groupby(found, lambda blocker: blocker.kind):
        if kind in _HEADINGS:
            page.heading(_HEADINGS[kind])
        for blocker in group:
            if kind in _HEADINGS:
                page.text(blocker.message, 0, "· ")
            else:
                page.text(blocker.message, style=STYLES["fail" if kind == "conflict" else kind])


def footer(page: Page, found: Selection) -> None:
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
