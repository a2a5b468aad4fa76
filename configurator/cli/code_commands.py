"""The commands that start from a code."""

import json
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

import configurator
from configurator.cli import code_views
from configurator.cli.options import (
    Catalogs,
    DutyFile,
    Format,
    Motors,
    Output,
    Prices,
    Unconfirmed,
    finish,
    inputs,
    optional_duty,
)
from configurator.cli.page import progress, tell, write

_LONG_LIST = 1_000
_CODES_PER_WRITE = 2_000
_MAX_STDIN_BYTES = 100_000_001

Partial = Annotated[
    list[str] | None,
    typer.Argument(metavar="[PARTIAL]", help="Any part of a code; none for all series."),
]


def validate(
    texts: Annotated[
        list[str] | None, typer.Argument(metavar="[CODE]...", help="Codes, each in quotes.")
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(
            "--file", metavar="LIST", help="TXT, CSV, TSV, XLSX, XLS or ODS; - is standard input."
        ),
    ] = None,
    column: Annotated[
        str | None, typer.Option(help="The code column: heading, letter or number.")
    ] = None,
    quantity_column: Annotated[
        str | None, typer.Option(help="The quantity column, likewise.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The worksheet: name or number.")] = None,
    duty: DutyFile = None,
    motors: Motors = None,
    prices: Prices = None,
    delivery: Annotated[
        int | None,
        typer.Option(metavar="DAYS", help="Add TRAMEC's surcharge for 5 or 9 working days."),
    ] = None,
    target: Annotated[
        Path | None,
        typer.Option("--output", metavar="FILE", help="Write the checked list as CSV or XLSX."),
    ] = None,
    suggest: Annotated[bool, typer.Option(help="Propose repairs and completions.")] = True,
    output: Output = Format.text,
    catalogs: Catalogs = None,
    _: Annotated[bool, typer.Option("--include-unconfirmed", hidden=True)] = False,
) -> None:
    """Give a verdict on each code, with reasons and repairs.

    \b
    Examples:
      gearcode validate "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
      gearcode validate "sfk63 a 1/40 80b5 b3" --duty examples/conveyor.toml
      gearcode validate --file examples/order.csv --prices examples/prices.csv
      gearcode validate --file examples/order.csv --output checked.xlsx
    """
    if not texts and not file:
        raise configurator.InputError("give a code, or a list with --file")
    if not file and (column or quantity_column or sheet):
        raise configurator.InputError("--column, --quantity-column and --sheet need --file")
    if target and (target.suffix.lower() not in (".csv", ".xlsx") or (texts and file)):
        raise configurator.InputError(
            "--output takes a .csv or .xlsx file, and codes or --file but not both"
        )
    catalog = configurator.load_catalog(*catalogs or ())
    entries = [configurator.OrderEntry(row, text) for row, text in enumerate(texts or (), 1)]
    order = configurator.OrderList(tuple(entries))
    if file:
        listed = configurator.read_order(
            _source(file),
            column=column,
            quantity_column=quantity_column,
            sheet=sheet,
            catalog=catalog,
        )
        order = (
            configurator.OrderList((*entries, *listed.entries), listed.notes) if texts else listed
        )
    with progress("Checking", len(order.entries), len(order.entries) >= _LONG_LIST) as advance:
        checked = configurator.check_order(
            order,
            duty=optional_duty(duty, motors, catalog),
            prices=prices,
            delivery_days=delivery,
            suggest=suggest,
            progress=advance,
            catalog=catalog,
        )
    if target:
        configurator.write_order(checked, target, inputs=inputs(catalogs, duty, motors, prices))
        tell(f"Wrote {target}")
    yes = all(line.verdict.status == "valid" and line.quantity for line in checked.results)
    if output is Format.json and len(checked.results) >= _LONG_LIST:
        for piece in code_views.order_json(checked):
            write(piece)
        raise typer.Exit(0 if yes else 1)
    if output is Format.csv:  # a table has no place for them
        for note in checked.notes:
            tell(note)
    finish(
        checked,
        output,
        lambda page: code_views.order(
            page, checked, listed=bool(file), brief=bool(target and file)
        ),
        lambda: code_views.order_table(checked),
        yes=yes,
    )


def options(
    partial: Partial = None,
    duty: DutyFile = None,
    motors: Motors = None,
    include_unconfirmed: Unconfirmed = False,
    output: Output = Format.text,
    catalogs: Catalogs = None,
) -> None:
    """List the values that each field can still take.

    \b
    Examples:
      gearcode options "REP 075 2"
      gearcode options "REP ? 3 AE14 V1"
      gearcode options "SFK size=50 i=30"
    """
    catalog = configurator.load_catalog(*catalogs or ())
    found = configurator.options(
        " ".join(partial or ()),
        duty=optional_duty(duty, motors, catalog),
        include_unconfirmed=include_unconfirmed,
        catalog=catalog,
    )
    rows = ([field, value] for field, values in found.options.items() for value in values)
    finish(
        found,
        output,
        lambda page: code_views.options(page, found, catalog),
        lambda: [["field", "value"], *rows],
        yes=found.count > 0,
    )


def codes(
    partial: Partial = None,
    count: Annotated[bool, typer.Option("--count", help="Print only the exact number.")] = False,
    limit: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="Stop after this many.")
    ] = None,
    duty: DutyFile = None,
    motors: Motors = None,
    include_unconfirmed: Unconfirmed = False,
    output: Output = Format.text,
    catalogs: Catalogs = None,
) -> None:
    """Print every valid code, one a line.

    \b
    Examples:
      gearcode codes REP --count
      gearcode codes "EP 90 i=10 AE14" --limit 20
      gearcode codes BFK --duty examples/conveyor.toml --limit 20
    """
    catalog, text = configurator.load_catalog(*catalogs or ()), " ".join(partial or ())
    wanted = optional_duty(duty, motors, catalog)
    if not count:
        listing = configurator.codes(
            text, limit=limit, duty=wanted, include_unconfirmed=include_unconfirmed, catalog=catalog
        )
        if _stream(listing, output):
            return
    found = configurator.options(
        text, duty=wanted, include_unconfirmed=include_unconfirmed, catalog=catalog
    )
    if count:
        write(f"{found.count}\n")
    for note in found.notes:
        tell(note)
    raise typer.Exit(0 if found.count else 1)


def show(
    words: Annotated[list[str], typer.Argument(metavar="CODE", help="A whole or partial code.")],
    output: Output = Format.text,
    catalogs: Catalogs = None,
    _: Annotated[bool, typer.Option("--include-unconfirmed", hidden=True)] = False,
) -> None:
    """Explain a code, with its ratings, dimensions, mass and oil.

    \b
    Examples:
      gearcode show "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
      gearcode show "SFK 50 P F1S 30 71 B5 H24 LD B3"
    """
    found = configurator.show(" ".join(words), catalog=catalogs)
    rows = ([f.name, f.value, f.unit, f.source] for f in found.figures)
    finish(
        found,
        output,
        lambda page: code_views.description(page, found),
        lambda: [["figure", "value", "unit", "source"], *rows],
        yes=found.status == "valid",
    )


def _source(file: Path) -> "Path | configurator.FileContent":
    if str(file) != "-":
        return file
    return configurator.FileContent("standard input", sys.stdin.buffer.read(_MAX_STDIN_BYTES))


def _stream(listing: Iterator[str], output: Format) -> bool:
    """Write the codes in batches. Returns whether there were any."""
    write({Format.text: "", Format.json: '{"codes": [', Format.csv: "code\n"}[output])
    started = False
    while batch := list(islice(listing, _CODES_PER_WRITE)):
        if output is Format.json:
            write((",\n" if started else "\n") + ",\n".join(map(json.dumps, batch)))
        elif output is Format.csv:
            write(configurator.to_csv(zip(batch)))
        else:
            write("\n".join(batch) + "\n")
        started = True
    write("\n]}\n" if output is Format.json else "")
    return started
