"""The commands that browse codes."""

import json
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
    Unconfirmed,
    finish,
    inputs,
    optional_duty,
)
from configurator.cli.page import tell
from configurator.cli.streams import write, write_data

_CODES_PER_WRITE = 2_000

Partial = Annotated[
    list[str] | None,
    typer.Argument(metavar="[PARTIAL]", help="Any part of a code; none for all series."),
]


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
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write its data sheet, as .html or .pdf.")
    ] = None,
    duty: DutyFile = None,
    motors: Motors = None,
) -> None:
    """Explain a code, with its ratings, dimensions, mass and oil.

    \b
    Examples:
      gearcode show "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
      gearcode show "SFK 50 P F1S 30 71 B5 H24 LD B3"
      gearcode show "SFK 63 A 40 71 B5 H25 B3" --report sheet.pdf
    """
    line, catalog = " ".join(words), configurator.load_catalog(*catalogs or ())
    if (duty or motors) and not (report and duty):
        raise configurator.InputError(
            "--duty needs --report, as its checks are on the data sheet"
            if duty
            else "--motors needs --duty, which names the motor"
        )
    found = configurator.show(line, catalog=catalog)
    carries = True
    if report:
        sized = optional_duty(duty, motors, catalog)
        read = inputs(catalogs, duty, motors)
        configurator.write_data_sheet(line, report, duty=sized, inputs=read, catalog=catalog)
        tell(f"Wrote {report}")
        verdict = configurator.validate(line, duty=sized, suggest=False, catalog=catalog)
        carries = verdict.status == "valid"
        for problem in verdict.problems if sized else ():
            tell(problem.message)
    rows = ([f.name, f.value, f.unit, f.source] for f in found.figures)
    finish(
        found,
        output,
        lambda page: code_views.description(page, found),
        lambda: [["figure", "value", "unit", "source"], *rows],
        yes=carries and found.status == "valid",
    )


def _stream(listing: Iterator[str], output: Format) -> bool:
    """Write the codes in batches. Returns whether there were any."""
    put = write if output is Format.text else write_data
    is_read = put({Format.text: "", Format.json: '{"codes": [', Format.csv: "code\n"}[output])
    started = False
    while (is_read or not started) and (batch := list(islice(listing, _CODES_PER_WRITE))):
        if output is Format.json:
            text = (",\n" if started else "\n") + ",\n".join(map(json.dumps, batch))
        elif output is Format.csv:
            text = configurator.to_csv(zip(batch))
        else:
            text = "\n".join(batch) + "\n"
        is_read, started = put(text) and is_read, True
    put("\n]}\n" if output is Format.json else "")
    return started
