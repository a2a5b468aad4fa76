"""Options and descriptions as text."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING

import configurator
from configurator.cli.page import STYLES, Cell, Page
from configurator.cli.parts import (
    choices,
    echo,
    missing,
    notes,
    problems,
)

if TYPE_CHECKING:
    from configurator import Catalog, Description, Options

_INDENT = 2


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
        (found.code or echo(found.input), "bold"),
    )
    problems(page, found.problems, _INDENT)
    if found.series:
        title = f"{found.series.maker} {found.series.title}".strip()
        rows: list[list[Cell]] = [["series", (found.series.name, "bold"), title]]
        rows += [[part.label, (part.value, "bold"), part.meaning] for part in found.meanings]
        page.gap()
        page.table(rows, "<<<", _INDENT)
    missing(page, found.missing, _INDENT)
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
