"""What `select` answers, as text and as a table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from configurator import format_amount, format_number
from configurator.cli.page import STYLES, Cell, Page
from configurator.cli.parts import checks, label, motor_line, notes, spare, warnings
from configurator.cli.rankings.shared import (
    blockers,
    cost_heading,
    details,
    fits,
    footer,
    plain_notes,
    titles,
    unconfirmed,
)

if TYPE_CHECKING:
    from configurator import Alternative, Duty, Selection, WhyNot

_WORDY = ("Code", "Tightest check")


def selection(page: Page, found: Selection, *, detailed: bool, pairs: bool) -> None:
    """With `pairs`, each gearbox comes with a motor that was chosen for it."""
    if found.duty:
        _duty(page, found.duty, pairs=pairs)
    warnings(page, found.warnings)
    page.gap()
    if not found.alternatives:
        blockers(page, found.blockers)
        if not pairs and all(blocker.kind != "change" for blocker in found.blockers):
            page.gap()
            page.text("No single change was found that gives an answer.")
    else:
        _alternatives(
            page,
            found.alternatives,
            cost_heading(found),
            found.warnings,
            detailed=detailed,
            pairs=pairs,
        )
        if not detailed:
            _first_choice(page, found.alternatives[0])
    footer(page, found)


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
        rows = [titles(*columns), *zip(*columns.values(), strict=True)]
        lines = page.aligned(rows, "".join("<" if title in _WORDY else ">" for title in columns))
        if fits(page, lines) or len(columns) <= 3:
            break
        columns.popitem()
    page.row(lines[0])
    indent = len(str(len(alternatives))) + 2
    for alternative, line in zip(alternatives, lines[1:], strict=True):
        page.row(line)
        if pairs and not detailed:
            motor_line(page, alternative.motor, indent)
        unconfirmed(page, alternative, indent)
        warnings(page, (text for text in alternative.warnings if text not in said), indent)
        if detailed:
            details(page, alternative, indent)


def _first_choice(page: Page, best: Alternative) -> None:
    page.heading(f"About {best.code}")
    motor_line(page, best.motor, 2)
    if best.open:
        page.text(", ".join(map(label, best.open)), 2, "Your choice: ", "cyan")
    notes(page, plain_notes(best), 2)
    page.text("--checks shows every check, with its figures and source.", 2, style="dim")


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
