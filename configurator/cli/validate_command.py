"""`validate`: codes from the command line, or a customer's order from a file."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from pathlib import Path
from typing import Annotated

import attrs
import typer

import configurator
from configurator.cli import order_views
from configurator.cli.options import (
    Catalogs,
    CodeColumn,
    Delivery,
    DutyFile,
    Format,
    Line,
    Motors,
    Output,
    PriceColumn,
    PriceDate,
    Prices,
    PriceSheet,
    Quantity,
    QuantityColumn,
    Sheet,
    Skip,
    Take,
    answer_flags,
    finish,
    inputs,
    optional_duty,
    order_source,
    price_list,
)
from configurator.cli.page import Page, progress, tell
from configurator.cli.streams import write_data

_LONG_LIST = 1_000


def validate(
    texts: Annotated[
        list[str] | None,
        typer.Argument(metavar="[CODE]...", help="A code, or several, each in quotes."),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(
            "--file",
            metavar="LIST",
            help="An order as TXT, CSV, TSV, XLSX, XLS, ODS, PDF, DOCX, EML, MSG or HTML; "
            "- is standard input.",
        ),
    ] = None,
    column: CodeColumn = None,
    quantity_column: QuantityColumn = None,
    sheet: Sheet = None,
    take: Take = None,
    skip: Skip = None,
    quantity: Quantity = None,
    line: Line = None,
    duty: DutyFile = None,
    motors: Motors = None,
    prices: Prices = None,
    price_column: PriceColumn = None,
    price_sheet: PriceSheet = None,
    date: PriceDate = None,
    delivery: Delivery = None,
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

    What a file leaves open is asked, with the flags that answer it. --take, --skip, --quantity
    and --line may be repeated. While a question is open, the exit status is 1.

    \b
    Examples:
      gearcode validate "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
      gearcode validate "sfk63 a 1/40 80b5 b3" --duty examples/conveyor.toml
      gearcode validate --file examples/order.csv --prices examples/prices.csv
      gearcode validate --file examples/order.csv --quantity 3=5 --skip 4
      gearcode validate --file examples/order.csv --output checked.xlsx
    """
    answers = answer_flags(take, skip, quantity, line)
    if not texts and not file:
        raise configurator.InputError("give a code, or a list with --file")
    if not file and (column or quantity_column or sheet):
        raise configurator.InputError("--column, --quantity-column and --sheet need --file")
    if not file and answers:
        raise configurator.InputError("--take, --skip, --quantity and --line need --file")
    if target and (target.suffix.lower() not in (".csv", ".xlsx") or (texts and file)):
        raise configurator.InputError(
            "--output takes a .csv or .xlsx file, and codes or --file but not both"
        )
    catalog = configurator.load_catalog(*catalogs or ())
    typed = _codes_of(texts or (), catalog)
    order, length = None, len(typed)
    if file:
        order = configurator.read_order(
            order_source(file),
            column=column,
            quantity_column=quantity_column,
            sheet=sheet,
            answers=answers,
            catalog=catalog,
        )
        if typed:
            order = attrs.evolve(order, entries=(*_entries(typed, catalog), *order.entries))
        length = len(order.entries)
    with progress("Checking", length, length >= _LONG_LIST) as advance:
        checked = configurator.check_order(
            order or typed,
            duty=optional_duty(duty, motors, catalog),
            prices=price_list(prices, price_column, price_sheet, date, catalog),
            delivery_days=delivery,
            suggest=suggest,
            progress=advance,
            catalog=catalog,
        )
    if target:
        read = inputs(catalogs, file, duty, motors, prices)
        configurator.write_order(checked, target, inputs=read)
        tell(f"Wrote {target}")
    _report(checked, output, listed=bool(file), brief=bool(target and file))


def _report(
    checked: "configurator.CheckedOrder", output: Format, *, listed: bool, brief: bool
) -> None:
    yes = not checked.questions and all(
        line.verdict.status == "valid" and line.quantity for line in checked.results
    )
    if output is Format.json and len(checked.results) >= _LONG_LIST:
        for piece in order_views.order_json(checked):
            if not write_data(piece):
                break
        raise typer.Exit(0 if yes else 1)
    if output is Format.csv:  # a table has no place for the account
        page = Page(stderr=True)
        order_views.account(page, checked, with_total=checked.partial)
        page.print()
        for note in checked.notes:
            tell(note)
    finish(
        checked,
        output,
        lambda page: order_views.order(page, checked, listed=listed, brief=brief),
        lambda: order_views.order_table(checked),
        yes=yes,
    )


def _entries(
    texts: Sequence[str], catalog: "configurator.Catalog"
) -> "list[configurator.OrderEntry]":
    """Each text with the quantity that it states."""
    lines = configurator.check_order(texts, suggest=False, catalog=catalog).results
    return [
        configurator.OrderEntry(
            line.row, line.verdict.input, line.quantity, line.flag, reference=line.reference
        )
        for line in lines
    ]


def _codes_of(arguments: Sequence[str], catalog: "configurator.Catalog") -> list[str]:
    """The arguments, with the words of a code that was typed without quotes put together."""
    if len(arguments) < 2 or any(argument.split() != [argument] for argument in arguments):
        return list(arguments)
    codes: list[str] = []
    verdicts = configurator.validate(arguments, suggest=False, catalog=catalog)
    for whole, run in groupby(verdicts, lambda verdict: bool(verdict.code)):
        words = list(run)
        codes += (word.input for word in words) if whole else _joined(words, catalog)
    return codes


def _joined(
    words: "Sequence[configurator.Verdict]", catalog: "configurator.Catalog"
) -> Iterator[str]:
    """A code starts at each word that names a series."""
    starts = [at for at, word in enumerate(words) if "series" in word.fields]
    bounds = pairwise([0, *starts[1:], len(words)])
    codes = [" ".join(word.input for word in words[start:end]) for start, end in bounds]
    # What stands between two codes, such as a count, could belong to either.
    if len(codes) > 1 and (
        starts[0] > 0 or any(entry.quantity != 1 for entry in _entries(codes, catalog))
    ):
        raise configurator.InputError("cannot tell where each line ends; put each in quotes")
    yield from codes
