"""The command that lists motors."""

from __future__ import annotations

import re
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import attrs
import typer

import configurator
from configurator.cli import parts
from configurator.cli.options import Format, Motors, Output, finish
from configurator.cli.page import Cell, Page, tell

if TYPE_CHECKING:
    from collections.abc import Sequence

    from configurator import ListedMotor, MotorTable

_HEADINGS = (
    ("Motor", "Rated", "Peak", "Stall", "Speed", "Max", "Power", "Inertia", "Shaft", "Flange"),
    ("", "Nm", "Nm", "Nm", "rpm", "rpm", "kW", "kg cm²", "mm", "mm"),
)


def motors(
    text: Annotated[
        list[str] | None,
        typer.Argument(metavar="[TEXT]", help="A maker, part of a name, or a type designation."),
    ] = None,
    motors: Motors = None,
    output: Output = Format.text,
) -> None:
    """List the motors that a duty can name, with their figures.

    \b
    Examples:
      gearcode motors yaskawa
      gearcode motors 1FK7042-2AF71-1RG0
      gearcode motors shelf --motors examples/motors.csv
    """
    found = configurator.motors(" ".join(text or ()), motors=motors)

    def table() -> list[Sequence[object]]:
        for note in found.notes:
            tell(note)
        rows = [[*attrs.astuple(motor), motor.price and found.currency] for motor in found.motors]
        return [[*attrs.fields_dict(configurator.ListedMotor), "currency"], *rows]

    finish(found, output, lambda page: _view(page, found), table, yes=bool(found.motors))


def _view(page: Page, found: MotorTable) -> None:
    for (maker, source), group in groupby(found.motors, lambda m: (m.maker, _document(m))):
        listed = list(group)
        page.heading(maker or source)
        _figures(page, listed)
        parts.notes(page, _remarks(listed, found.currency))
        if maker:
            page.text(source, lead="Source: ", style="dim")
    page.gap()
    if found.motors:
        page.text(
            "Speed is the rated speed. Shaft is diameter × length; flange, pilot/bolt circle."
        )
    for note in found.notes:
        page.text(note)


def _document(motor: ListedMotor) -> str:
    return re.sub(r", row [0-9]+$", "", motor.source)


def _figures(page: Page, listed: Sequence[ListedMotor]) -> None:
    rows = [*_HEADINGS, *map(_cells, listed)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    # One space between columns fits 80; a name that is too long for that takes a line of its own.
    room = min(widths[0], page.width - sum(width + 1 for width in widths[1:]))
    gap = 2 if sum(widths) + 2 * (len(widths) - 1) <= page.width else 1
    for number, (name, *cells) in enumerate(rows):
        if len(name) > room:
            page.line(name)
        start = name if len(name) <= room else ""
        figures = (cell.rjust(width + gap) for cell, width in zip(cells, widths[1:], strict=True))
        line: Cell = start.ljust(room) + "".join(figures), "dim" if number < len(_HEADINGS) else ""
        page.line(line)


def _cells(motor: ListedMotor) -> tuple[str, ...]:
    torques = (motor.rated_torque, motor.peak_torque, motor.stall_torque)
    figures = (*torques, motor.speed or motor.rated_speed, motor.max_speed, motor.power)
    return (
        motor.name,
        *map(_figure, (*figures, motor.inertia)),
        _pair(motor.shaft_diameter, "×", motor.shaft_length),
        motor.frame or _pair(motor.pilot_diameter, "/", motor.bolt_circle),
    )


def _figure(value: float | None) -> str:
    return "–" if value is None else configurator.format_number(value).replace(",", "")


def _pair(first: float | None, sign: str, second: float | None) -> str:
    return _figure(first) if second is None else f"{_figure(first)}{sign}{_figure(second)}"


def _remarks(listed: Sequence[ListedMotor], currency: str | None) -> list[str]:
    remarks = []
    for note in dict.fromkeys(motor.note for motor in listed if motor.note):
        names = [motor.name for motor in listed if motor.note == note]
        remarks.append(note if len(names) == len(listed) else f"{', '.join(names)}: {note}")
    priced = [motor for motor in listed if motor.price is not None]
    return remarks + [f"{m.name}: {configurator.format_amount(m.price, currency)}" for m in priced]
