"""The command that audits a catalogue."""

from pathlib import Path
from typing import Annotated

import typer

import configurator
from configurator.cli.options import Catalogs, Format, Output, finish
from configurator.cli.page import Page

_STYLES = {"error": "bold red", "warning": "yellow", "accepted": "dim", "note": "dim"}


def check(
    directories: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[DIR]...", help="Audit these rule directories alone."),
    ] = None,
    catalogs: Catalogs = None,
    output: Output = Format.text,
) -> None:
    """Audit rules and tables.

    Finds values that no code can use, references to nothing, duplicate rows, missing sources and
    figures that contradict physics, and lists the makers' known misprints. Given a rule
    directory, it reports on that alone, and names the columns that no duty is checked against.

    \b
    Examples:
      gearcode catalog check
      gearcode catalog check --catalog examples/own-catalog
    """
    audit = configurator.check_catalog(*directories or (), *catalogs or ())

    def text(page: Page) -> None:
        # Errors last, where the eye falls.
        for finding in sorted(audit.findings, key=lambda f: -list(_STYLES).index(f.severity)):
            page.line((f"{finding.severity:<10}", _STYLES[finding.severity]), finding.where)
            page.text(finding.message, 10)
        counts = [sum(f.severity == severity for f in audit.findings) for severity in _STYLES]
        page.heading(
            f"Checked {audit.series} series, {audit.tables} tables and {audit.rows:,} rows. "
            f"Errors: {counts[0]}. Warnings: {counts[1]}. Accepted misprints: {counts[2]}."
        )

    def table() -> list[list[str]]:
        rows = [[f.severity, f.check, f.where, f.message] for f in audit.findings]
        return [["severity", "check", "where", "message"], *rows]

    finish(audit, output, text, table, yes=audit.status == "pass")
