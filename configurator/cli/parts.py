"""Pieces of text that several views share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from configurator import format_choices, format_number
from configurator.cli.page import STYLES, Cell, Page

if TYPE_CHECKING:
    from configurator import Check, ChosenMotor, Problem

_LONGEST_ECHO = 200


def echo(text: str, longest: int = _LONGEST_ECHO) -> str:
    return text if len(text) <= longest else f"{text[:longest]}…"


def label(field: str) -> str:
    return field.replace("_", " ")


def choices(values: Sequence[str]) -> str:
    return ", ".join(value or "none" for value in format_choices(values))


def spare(check: Check) -> str:
    return "" if check.margin is None else f"{check.percent_spare} %"


def notes(page: Page, lines: Iterable[str], indent: int = 0) -> None:
    for note in lines:
        page.text(note, indent, "· ", "dim")


def problems(page: Page, found: Iterable[Problem], indent: int) -> None:
    for problem in found:
        source = "" if problem.source in ("the text", "the duty") else f" [{problem.source}]"
        page.text(problem.message + source, indent, "✗ " if problem.status == "fail" else "? ")


def missing(page: Page, fields: Mapping[str, Sequence[str]], indent: int) -> None:
    if fields:
        page.text("Missing:", indent, style="dim")
        rows = [[label(name), choices(values)] for name, values in fields.items()]
        page.table(rows, "<<", indent + 2)


def motor_line(page: Page, motor: ChosenMotor | None, indent: int) -> None:
    if motor:
        page.text(motor.name, indent, "Motor: ")


def warnings(page: Page, lines: Iterable[str], indent: int = 0) -> None:
    for warning in lines:
        page.text(warning, indent, "Warning: ", "yellow")


def checks(page: Page, found: Sequence[Check], indent: int) -> None:
    def figure(value: float | None, unit: str) -> str:
        return "" if value is None else f"{format_number(value)} {unit}".strip()

    head: list[Cell] = [
        (word, "dim") for word in ("Check", "Required", "Allowed", "Spare", "Result")
    ]
    rows: list[list[Cell]] = [
        [
            c.label,
            figure(c.required, c.unit),
            figure(c.allowed, c.unit),
            spare(c),
            (c.status, STYLES[c.status]),
        ]
        for c in found
    ]
    top, *lines = page.aligned([head, *rows], "<>>><", indent)
    page.row(top)
    for check, line in zip(found, lines, strict=True):
        page.row(line)
        page.text(f"{check.formula} [{check.source}]", indent + 2, style="dim")
