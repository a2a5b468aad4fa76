"""The command that runs the web configurator."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

import configurator
from configurator.cli.options import Catalogs, Motors, PriceColumn, PriceDate, Prices, PriceSheet
from configurator.cli.page import tell

_THIS_MACHINE = ("127.0.0.1", "::1", "localhost")


def serve(
    host: Annotated[
        str, typer.Option("--host", metavar="H", help="The address to listen on.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option("--port", metavar="P", help="0 takes any free one.")] = 8000,
    workers: Annotated[int, typer.Option(metavar="N", help="How many serving processes.")] = 1,
    prices: Prices = None,
    price_column: PriceColumn = None,
    price_sheet: PriceSheet = None,
    date: PriceDate = None,
    motors: Motors = None,
    catalogs: Catalogs = None,
    seller: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Who makes the quotations, as TOML.")
    ] = None,
    open_browser: Annotated[
        bool, typer.Option("--open", help="Show the first page in your browser.")
    ] = False,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Also answer to this host name. May be repeated."),
    ] = None,
) -> None:
    """Run the web configurator and the HTTP API.

    It has no login: whoever can reach it sees its prices.

    \b
    Examples:
      gearcode serve --open
      gearcode serve --port 8080 --workers 4 --prices examples/prices.csv
    """

    def listening(address: str) -> None:
        tell(f"gearcode is at {address} and its API at {address}docs. Ctrl+C stops it.")
        if host not in _THIS_MACHINE:
            tell("It has no login: whoever can reach this address can use it.")

    with suppress(KeyboardInterrupt):
        configurator.serve(
            host=host,
            port=port,
            workers=workers,
            prices=prices,
            motors=motors,
            catalog=catalogs,
            listening=listening,
            price_column=price_column,
            price_sheet=price_sheet,
            date=date,
            seller=seller,
            open=open_browser,
            allow_host=allow_host,
        )
