"""What a server answers from: its catalogue, prices, motors and seller."""

import os
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import attrs

from configurator import public
from configurator.public import (
    Catalog,
    Duty,
    FileContent,
    LimitError,
    MotorList,
    OrderList,
    PriceList,
    Seller,
)
from configurator.web import limits


@attrs.frozen
class PriceChoice:
    column: str | None = None
    sheet: str | None = None
    date: str | None = None

    def load(self, source: str | os.PathLike[str] | FileContent, catalog: Catalog) -> PriceList:
        return public.load_prices(
            source, column=self.column, sheet=self.sheet, date=self.date, catalog=catalog
        )


@attrs.frozen
class ServerFiles:
    """The files are held as they were at the start, so every process quotes the same prices."""

    catalogs: tuple[Path, ...] = ()
    prices: FileContent | None = None
    motors: FileContent | None = None
    price_choice: PriceChoice = PriceChoice()
    seller: Seller | None = None


@attrs.frozen
class ServerData:
    catalog: Catalog
    prices: PriceList | None
    motors: MotorList | None
    motor_names: tuple[str, ...]
    seller: Seller | None = None

    def duty(self, keys: Mapping[str, Any], *, choose_motor: bool = False) -> Duty:
        # `dict` refuses text, which `load_duty` would take for the name of a file.
        return public.load_duty(
            dict(keys), motors=self.motors, catalog=self.catalog, choose_motor=choose_motor
        )

    def duty_if_given(self, keys: Mapping[str, Any] | None) -> Duty | None:
        return None if keys is None else self.duty(keys)

    def order(
        self, source: FileContent, answers: Sequence[str], layout: Mapping[str, str]
    ) -> OrderList:
        if len(answers) > limits.ANSWERS:
            raise LimitError(f"more than the limit of {limits.ANSWERS:,} answers")
        order = public.read_order(
            source,
            column=layout.get("column") or None,
            quantity_column=layout.get("quantity_column") or None,
            sheet=layout.get("sheet") or None,
            max_rows=limits.CODES,
            max_bytes=limits.UNPACKED_BYTES,
            catalog=self.catalog,
            answers=answers,
        )
        if len(order.entries) > limits.CODES:
            raise LimitError(f"{source.name}: more than the limit of {limits.CODES:,} rows")
        return order


def pasted(text: str) -> FileContent:
    return FileContent("The pasted text", text.encode(errors="replace"))


@lru_cache(maxsize=4)
def load_server_data(files: ServerFiles) -> ServerData:
    catalog = public.load_catalog(*files.catalogs)
    prices = files.price_choice.load(files.prices, catalog) if files.prices else None
    motors = public.load_motors(files.motors) if files.motors else None
    names = tuple(public.motor_names(motors=motors))
    return ServerData(catalog, prices, motors, names, files.seller)


def check_steps(count: int) -> None:
    if count > limits.CYCLE_STEPS:
        raise LimitError(f"cycle: more than the limit of {limits.CYCLE_STEPS} steps")
