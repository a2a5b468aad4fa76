"""Verdicts, options and descriptions as text."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import attrs

import configurator
from configurator import format_amount
from configurator.cli.page import STYLES, Cell, Page
from configurator.cli.parts import checks, choices, label, motor_line, notes, problems, warnings

if TYPE_CHECKING:
    from configurator import Catalog, CheckedOrder, Description, Options, OrderLine, Verdict

_INDENT = 2
_LONGEST_ECHO = 200
_LINES_PER_WRITE = 1_000


def order(page: Page, checked: CheckedOrder, *, listed: bool, brief: bool) -> None:
    """`brief` leaves the lines to the output file."""
    lines = () if brief else checked.results
    # A page is held in memory, so all but the last lines go out on pages of their own.
    for start in range(0, len(lines), _LINES_PER_WRITE):
        last = start + _LINES_PER_WRITE >= len(lines)
        part = page if last else Page()
        for line in lines[start : start + _LINES_PER_WRITE]:
            _line(part, line, checked.currency, listed=listed)
        if not last:
            part.print()
    if len(checked.results) > 1 or brief:
        counts = Counter(str(line.verdict.status) for line in checked.results)
        tally = ", ".join(f"{counts[status]:,} {status}" for status in STYLES if counts[status])
        page.heading(f"{len(checked.results):,} lines: {tally}.")
    if checked.surcharge is not None:
        page.text(f"Delivery surcharge: {format_amount(checked.surcharge, checked.currency)}")
    if checked.total is not None and (listed or len(checked.results) > 1 or checked.surcharge):
        left_out = sum(line.line_total is None for line in checked.results)
        name = f"Partial total, without {left_out:,} of the lines" if left_out else "Total"
        page.text(f"{name}: {format_amount(checked.total, checked.currency)}", style="bold")
    notes(page, checked.notes)


def _line(page: Page, line: OrderLine, currency: str | None, *, listed: bool) -> None:
    verdict = line.verdict
    shown = verdict.code if verdict.code and verdict.status != "invalid" else verdict.input
    shown = shown if len(shown) <= _LONGEST_ECHO else f"{shown[:_LONGEST_ECHO]}…"
    row = [(f"row {line.row:<4} ", "dim")] if listed else []
    page.line(*row, (f"{verdict.status:<13}", STYLES[verdict.status]), (shown, "bold"))
    if shown != verdict.input and verdict.code == shown:
        page.line(("  Read from: ", "dim"), (verdict.input[:_LONGEST_ECHO], "dim"))
    problems(page, verdict.problems, _INDENT)
    warnings(page, verdict.warnings, _INDENT)
    _ways_forward(page, verdict, currency)
    if verdict.checks:
        checks(page, verdict.checks, _INDENT)
    motor_line(page, verdict.motor, _INDENT)
    if line.line_total is not None and line.unit_price is not None:
        product = (
            f"{line.quantity:,} × {format_amount(line.unit_price)} = " if line.quantity != 1 else ""
        )
        page.line(("  Price: ", "dim"), product + format_amount(line.line_total, currency))
    if line.flag:
        page.text(line.flag, _INDENT, "! ", "yellow")
    notes(page, verdict.notes, _INDENT)


def _ways_forward(page: Page, verdict: Verdict, currency: str | None) -> None:
    for suggestion in verdict.suggestions:
        page.line(("  Suggestion: ", "dim"), (suggestion.code, "bold"))
        changes = [
            f"{label(change.field)} {change.before or 'none'} → {change.after or 'none'}"
            for change in suggestion.changes
        ]
        said = ", ".join(changes) or "every field that was read stays as it is"
        page.line((f"{'':14}{said}", "dim"))
    _missing(page, verdict.missing)
    if completion := verdict.completion:
        cost = format_amount(completion.cost, currency)
        cost = f"index {cost}" if completion.cost_basis == "index" and completion.cost else cost
        page.text(f"Cheapest completion, a suggestion ({cost}):", _INDENT, style="dim")
        page.line((f"    {completion.code}", "bold"))


def _missing(page: Page, missing: Mapping[str, Sequence[str]]) -> None:
    if missing:
        page.text("Missing:", _INDENT, style="dim")
        page.table([[label(name), choices(values)] for name, values in missing.items()], "<<", 4)


def order_json(checked: CheckedOrder) -> Iterator[str]:
    """The JSON of a long list, piece by piece, with a result on each line."""
    rest = configurator.to_json(attrs.evolve(checked, results=()))
    del rest["results"]
    for start in range(0, len(checked.results), _LINES_PER_WRITE):
        results = configurator.to_json(checked.results[start : start + _LINES_PER_WRITE])
        yield (",\n" if start else '{"results": [\n') + ",\n".join(map(json.dumps, results))
    yield f"\n], {json.dumps(rest).removeprefix('{')}\n"


def order_table(checked: CheckedOrder) -> Iterator[Sequence[object]]:
    yield [
        "row",
        "input",
        "status",
        "code",
        "reason",
        "suggestion",
        "quantity",
        "unit_price",
        "line_total",
    ]
    for line in checked.results:
        verdict = line.verdict
        yield [
            *(line.row, verdict.input, verdict.status, verdict.code, line.reason),
            *(" | ".join(line.proposals), line.quantity, line.unit_price, line.line_total),
        ]


def options(page: Page, found: Options, catalog: Catalog) -> None:
    settled = {name: values[0] for name, values in found.options.items() if len(values) == 1}
    parts = configurator.code_parts({**found.fields, **settled}, catalog=catalog)
    if parts:
        page.line(("".join(part.text for part in parts), "bold"))
    page.text({0: "No code is left.", 1: "1 code."}.get(found.count, f"{found.count:,} codes."))
    for note in found.notes:
        page.text(note, _INDENT, "✗ ")
    rows: list[list[Cell]] = [
        [(name, "cyan"), choices(values)]
        for name, values in found.options.items()
        if name not in found.fields
    ]
    if rows and found.count:
        page.gap()
        page.table(rows, "<<")


def _cited(sources: Iterable[str]) -> str:
    """Each title once, with all its sections."""
    titles: dict[str, list[str]] = {}
    for source in sources:
        title, mark, sections = source.partition(" §")
        titles.setdefault(title, []).extend(f"§{sections}".split(", ") if mark else ())
    return "; ".join(f"{t} {', '.join(dict.fromkeys(s))}".strip() for t, s in titles.items())


def description(page: Page, found: Description) -> None:
    page.line(
        (f"{found.status:<13}", STYLES[found.status]),
        (found.code or found.input[:_LONGEST_ECHO], "bold"),
    )
    problems(page, found.problems, _INDENT)
    if found.series:
        title = f"{found.series.maker} {found.series.title}".strip()
        rows: list[list[Cell]] = [["series", (found.series.name, "bold"), title]]
        rows += [[part.label, (part.value, "bold"), part.meaning] for part in found.meanings]
        page.gap()
        page.table(rows, "<<<", _INDENT)
    _missing(page, found.missing)
    for group, members in groupby(found.figures, lambda figure: figure.group):
        figures = list(members)
        page.heading(group.capitalize())
        if any(figure.symbol for figure in figures):
            page.table([[f.label, (f.symbol, "dim"), f.text] for f in figures], "<<<", _INDENT)
        else:
            page.table([[f.label, f.text] for f in figures], "<<", _INDENT)
        page.text(_cited(figure.source for figure in figures), _INDENT, "Source: ", "dim")
    for table in found.tables:
        page.heading(table.name.capitalize())
        split = [column.replace(" (", "\n(").partition("\n") for column in table.columns]
        head: list[list[Cell]] = [[(words[at], "dim") for words in split] for at in (0, 2)]
        page.table([*head, *table.rows], ">" * len(table.columns), _INDENT)
        page.text(table.source, _INDENT, "Source: ", "dim")
    if found.extras:
        page.heading("Order extras, outside the code")
        page.table([list(extra) for extra in found.extras.items()], "<<", _INDENT)
    if found.notes:
        page.gap()
        notes(page, found.notes)
