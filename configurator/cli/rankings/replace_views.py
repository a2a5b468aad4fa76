"""What `replace` answers, as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from configurator.cli.page import Cell, Page
from configurator.cli.parts import notes, warnings
from configurator.cli.rankings.shared import (
    CAUTIONS,
    blockers,
    details,
    footer,
    plain_notes,
    titles,
    unconfirmed,
)

if TYPE_CHECKING:
    from configurator import Alternative, Selection

_INDENT = 3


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
        unconfirmed(page, attrs.evolve(alternative, checks=doubts), _INDENT)
        _cautions(page, alternative.notes)
        warnings(page, (w for w in alternative.warnings if w not in alternative.notes), _INDENT)
        rows: list[list[Cell]] = [
            [cost if d.label == "cost" else d.label, d.original, d.replacement]
            for d in alternative.differences
        ]
        if found.original and found.original.status == "invalid":
            rows = _with_fixings(page, alternative, rows)
        if rows:
            page.table([titles("What changes", "Original", "Replacement"), *rows], "<<<", _INDENT)
        else:
            page.text("None of the compared figures changes.", _INDENT)
        if detailed:
            details(page, alternative, _INDENT)
        else:
            notes(page, plain_notes(alternative), _INDENT)
    blockers(page, found.blockers)
    footer(page, found)


def _with_fixings(page: Page, alternative: Alternative, rows: list[list[Cell]]) -> list[list[Cell]]:
    """Against another maker's gearbox, the equal fixings matter as much as those that differ."""
    marks = {True: "same", False: "differs", None: "not compared"}
    fixings: list[list[Cell]] = [[f.label, *f.texts, marks[f.same]] for f in alternative.fixings]
    if fixings:
        page.table([titles("Fixings", "Original", "Replacement", ""), *fixings], "<<<<", _INDENT)
    shown = {fixing.texts for fixing in alternative.fixings}
    return [row for row in rows if (row[1], row[2]) not in shown]


def _cautions(page: Page, lines: Sequence[str]) -> None:
    for lead, (mark, style) in CAUTIONS.items():
        for text in (line.removeprefix(lead) for line in lines if line.startswith(lead)):
            sentence = text if mark.endswith(": ") else text[0].upper() + text[1:]
            page.text(sentence, _INDENT, mark, style)
