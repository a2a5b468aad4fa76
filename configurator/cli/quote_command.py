"""`quote`: a quotation for a customer's order, or a saved one again."""

from pathlib import Path
from typing import Annotated, Any

import attrs
import typer

import configurator
from configurator.cli import order_views
from configurator.cli.options import (
    Catalogs,
    CodeColumn,
    Delivery,
    Line,
    PriceColumn,
    PriceDate,
    PriceSheet,
    Quantity,
    QuantityColumn,
    Sheet,
    Skip,
    Take,
    answer_flags,
    inputs,
    order_source,
    price_list,
)
from configurator.cli.page import STYLES, Page
from configurator.cli.parts import echo, label, warnings

_FORMATS = (".pdf", ".xlsx", ".html", ".json")


def quote(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="LIST", help="An order, as for validate --file; or a saved quotation, as .json."
        ),
    ],
    target: Annotated[
        Path,
        typer.Option("--output", metavar="FILE", help="Write it as .pdf, .xlsx, .html or .json."),
    ],
    prices: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The price list. It reprices a saved quotation."),
    ] = None,
    seller: Annotated[
        Path | None, typer.Option(metavar="FILE.toml", help="Your company and its terms.")
    ] = None,
    customer: Annotated[
        str | None, typer.Option(help="A name, and its address on further lines.")
    ] = None,
    reference: Annotated[str | None, typer.Option(help="The quotation's reference.")] = None,
    discount: Annotated[str | None, typer.Option(metavar="PERCENT", help="Off every line.")] = None,
    vat: Annotated[
        str | None, typer.Option(metavar="PERCENT", help="The seller's unless told.")
    ] = None,
    language: Annotated[
        str | None, typer.Option(metavar="en|it|de|es|fr", help="The seller's unless told.")
    ] = None,
    valid_days: Annotated[
        int | None, typer.Option(metavar="DAYS", help="How long the offer holds.")
    ] = None,
    delivery: Delivery = None,
    column: CodeColumn = None,
    quantity_column: QuantityColumn = None,
    sheet: Sheet = None,
    take: Take = None,
    skip: Skip = None,
    quantity: Quantity = None,
    line: Line = None,
    price_column: PriceColumn = None,
    price_sheet: PriceSheet = None,
    date: PriceDate = None,
    catalogs: Catalogs = None,
) -> None:
    """Write a quotation for an order, or a saved quotation again.

    A line that is wrong, incomplete or has no price is listed as not quoted. While a line or a
    question is open, the quotation is a draft and the exit status is 1.

    \b
    Examples:
      gearcode quote examples/order.csv --prices examples/prices.csv --output offer.json
      gearcode quote offer.json --language de --output offer.pdf
    """
    if target.suffix.lower() not in _FORMATS:
        raise configurator.InputError("--output takes a .pdf, .xlsx, .html or .json file")
    answers = answer_flags(take, skip, quantity, line)
    catalog = configurator.load_catalog(*catalogs or ())
    listed = price_list(prices, price_column, price_sheet, date, catalog)
    given = {
        "seller": seller and configurator.load_seller(seller),
        "customer": customer,
        "reference": reference,
        "language": language,
    }
    heading: dict[str, Any] = {key: value for key, value in given.items() if value is not None}
    page = Page()
    if file.suffix.lower() == ".json":
        fixed = {
            "--discount": discount,
            "--vat": vat,
            "--valid-days": valid_days,
            "--delivery": delivery,
            "--column": column,
            "--quantity-column": quantity_column,
            "--sheet": sheet,
        }
        flags = [flag for flag, value in fixed.items() if value is not None]
        if flags := [*flags, *(answer.split()[0] for answer in answers)]:
            raise configurator.InputError(
                f"a saved quotation keeps its lines and terms; quote the order again for {flags[0]}"
            )
        quotation = attrs.evolve(configurator.load_quotation(file), **heading)
        if listed:
            quotation = configurator.reprice(quotation, listed, catalog=catalog)
            for note in quotation.notes:
                page.text(note)
        for question in quotation.questions:
            page.text(question, lead="? ", style="yellow")
        places = [f"Line {number}" for number, _ in enumerate(quotation.lines, 1)]
    elif listed is None:
        raise configurator.InputError("a quotation needs a price list; give --prices")
    else:
        order = configurator.read_order(
            order_source(file),
            column=column,
            quantity_column=quantity_column,
            sheet=sheet,
            answers=answers,
            catalog=catalog,
        )
        terms: dict[str, Any] = {"prices": listed, "delivery_days": delivery, "catalog": catalog}
        quotation = configurator.quote(
            order, valid_days=valid_days, discount=discount, vat=vat, **heading, **terms
        )
        # Only the checked order has the flags that answer its questions.
        checked = configurator.check_order(order, suggest=False, **terms)
        order_views.set_aside_and_questions(page, checked)
        for note in checked.notes:
            if note in quotation.notes:
                page.text(note, style="dim")
        several = len({entry.sheet for entry in order.entries}) > 1
        places = [
            f"Row {entry.sheet}!{entry.row}" if several and entry.sheet else f"Row {entry.row}"
            for entry in order.entries
        ]
    read = inputs(catalogs, file, prices, seller)
    unshown = configurator.write_quotation(quotation, target, inputs=read)
    _account(page, quotation, places)
    warnings(page, unshown)
    page.text(f"Wrote {target}")
    page.print()
    raise typer.Exit(1 if quotation.is_draft else 0)


def _account(page: Page, quotation: "configurator.Quotation", places: list[str]) -> None:
    page.gap()
    for place, line in zip(places, quotation.lines, strict=True):
        said = [f"Not quoted. {line.open_reason}"] if line.open_reason else []
        said += [
            f"Changed: {label(c.field)} from {c.before or 'none'} to {c.after or 'none'}."
            for c in line.changes
        ]
        said += [f"Offered for {line.replaces}."] if line.replaces else []
        said += [
            f"Falls short: {label(c.field)} {c.after} against {c.before}." for c in line.shortfalls
        ]
        said += [f"Warning: {warning}" for warning in line.warnings]
        if said:
            page.text(f"{place}: {line.code or echo(line.item.text)}", style="bold")
        for text in said:
            page.text(text, 2)
    page.gap()
    quoted = sum(line.amount is not None for line in quotation.lines)
    vat = "without VAT" if quotation.vat_percent is None else f"with {quotation.vat_percent} % VAT"
    total = configurator.format_amount(quotation.total, quotation.currency)
    page.text(
        f"Lines quoted: {quoted:,} of {len(quotation.lines):,}. Total {vat}: {total}", style="bold"
    )
    if quotation.is_draft:
        why = "a line or a question is open" if quotation.lines else "it has no lines"
        page.text(f"This is a draft: {why}.", style=STYLES["unconfirmed"])
