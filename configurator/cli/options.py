"""The options that several commands share."""

import json
import shlex
import sys
from collections.abc import Callable, Iterable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated, NoReturn

import typer

import configurator
from configurator.cli.page import Page, tell
from configurator.cli.streams import write_data

_MAX_STDIN_BYTES = 100_000_001


class Format(StrEnum):
    text = "text"
    json = "json"
    csv = "csv"


Output = Annotated[
    Format, typer.Option("--format", help="How to print the result.", case_sensitive=False)
]
Catalogs = Annotated[
    list[Path] | None,
    typer.Option("--catalog", metavar="DIR", help="Add the series of this rule directory."),
]
Unconfirmed = Annotated[
    bool, typer.Option("--include-unconfirmed", help="Include what needs the maker's word.")
]
Prices = Annotated[
    Path | None,
    typer.Option("--prices", metavar="FILE", help="A price list, instead of the cost index."),
]
PriceColumn = Annotated[
    str | None,
    typer.Option("--price-column", metavar="C", help="Its column: heading, letter or number."),
]
PriceSheet = Annotated[
    str | None, typer.Option("--price-sheet", metavar="S", help="Its worksheet: name or number.")
]
PriceDate = Annotated[
    str | None,
    typer.Option("--date", metavar="YYYY-MM-DD", help="The prices of this day, not today's."),
]
DutyFile = Annotated[
    Path | None, typer.Option("--duty", metavar="DUTY.toml", help="Only what carries this duty.")
]
Motors = Annotated[
    Path | None, typer.Option("--motors", metavar="FILE", help="Your own list of motors by name.")
]
Series = Annotated[
    list[str] | None,
    typer.Option("--series", metavar="S", help="Only this series; may be repeated."),
]
Top = Annotated[
    int | None,
    typer.Option("--top", metavar="N", min=1, help="How many to show; five unless told."),
]
All = Annotated[bool, typer.Option("--all", help="Show every gearbox that fits.")]
Checks = Annotated[bool, typer.Option("--checks", help="Show every check and note.")]
CodeColumn = Annotated[str | None, typer.Option(help="The code column: heading, letter or number.")]
QuantityColumn = Annotated[str | None, typer.Option(help="The quantity column, likewise.")]
Sheet = Annotated[str | None, typer.Option(help="The worksheet: name or number.")]
Take = Annotated[
    list[str] | None,
    typer.Option(metavar="ROWS", help="Take these rows as they stand: 3, 3,4 or 'Order!3'."),
]
Skip = Annotated[
    list[str] | None,
    typer.Option(metavar="ROWS", help="Set these rows aside; 'Old!all' is a whole sheet."),
]
Quantity = Annotated[list[str] | None, typer.Option(metavar="ROW=N", help="The quantity of a row.")]
Line = Annotated[
    list[str] | None, typer.Option(metavar="ROW=TEXT", help="Read this in place of a row.")
]
Delivery = Annotated[
    int | None,
    typer.Option(metavar="DAYS", help="Add TRAMEC's surcharge for 5 or 9 working days."),
]


def answer_flags(
    take: list[str] | None,
    skip: list[str] | None,
    quantity: list[str] | None,
    line: list[str] | None,
) -> list[str]:
    given = {"--take": take, "--skip": skip, "--quantity": quantity, "--line": line}
    return [shlex.join([flag, value]) for flag, values in given.items() for value in values or ()]


def order_source(file: Path) -> "Path | configurator.FileContent":
    if str(file) != "-":
        return file
    return configurator.FileContent("standard input", sys.stdin.buffer.read(_MAX_STDIN_BYTES))


def how_many(top: int | None, everything: bool) -> int | None:
    if top is not None and everything:
        raise configurator.InputError("give --top or --all, not both")
    return None if everything else top or 5


def optional_duty(
    path: Path | None, motors: Path | None, catalog: "configurator.Catalog"
) -> "configurator.Duty | None":
    listed = own_motors(motors)
    return configurator.load_duty(path, motors=listed, catalog=catalog) if path else None


def price_list(
    path: Path | None,
    column: str | None,
    sheet: str | None,
    date: str | None,
    catalog: "configurator.Catalog",
) -> "configurator.PriceList | None":
    if path:
        return configurator.load_prices(
            path, column=column, sheet=sheet, date=date, catalog=catalog
        )
    if column or sheet or date:
        raise configurator.InputError("--price-column, --price-sheet and --date need --prices")
    return None


def own_motors(path: Path | None) -> "configurator.MotorList | None":
    """Says what was set aside in reading the list."""
    listed = configurator.load_motors(path) if path else None
    for note in listed.notes if listed else ():
        tell(note)
    return listed


def inputs(catalogs: Sequence[Path] | None, *files: Path | None) -> list[Path]:
    """The files that an output must not replace."""
    return [*filter(None, files), *(path for root in catalogs or () for path in root.rglob("*"))]


def finish(
    result: object,
    output: Format,
    text: Callable[[Page], None],
    table: Callable[[], Iterable[Sequence[object]]],
    *,
    yes: bool,
) -> NoReturn:
    """Print the result, and exit with 0 for yes or 1 for no."""
    if output is Format.json:
        write_data(json.dumps(configurator.to_json(result), indent=2) + "\n")
    elif output is Format.csv:
        write_data(configurator.to_csv(table()))
    else:
        page = Page()
        text(page)
        page.print()
    raise typer.Exit(0 if yes else 1)
