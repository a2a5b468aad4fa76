"""What a server answers from: its catalogue, prices and motors."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import attrs

from configurator import public
from configurator.public import Catalog, Duty, FileContent, LimitError, MotorList, PriceList
from configurator.web import limits


@attrs.frozen
class Setup:
    """The files are held as they were at the start, so every process quotes the same prices."""

    catalogs: tuple[Path, ...] = ()
    prices: FileContent | None = None
    motors: FileContent | None = None


@attrs.frozen
class Shop:
    catalog: Catalog
    prices: PriceList | None
    motors: MotorList | None
    motor_names: tuple[str, ...]

    def duty(self, keys: Mapping[str, Any]) -> Duty:
        # `dict` refuses text, which `load_duty` would take for the name of a file.
        return public.load_duty(dict(keys), motors=self.motors, catalog=self.catalog)

    def duty_if_given(self, keys: Mapping[str, Any] | None) -> Duty | None:
        return None if keys is None else self.duty(keys)


@lru_cache(maxsize=4)
def open_shop(setup: Setup) -> Shop:
    catalog = public.load_catalog(*setup.catalogs)
    prices = public.load_prices(setup.prices, catalog=catalog) if setup.prices else None
    motors = public.load_motors(setup.motors) if setup.motors else None
    return Shop(catalog, prices, motors, tuple(public.motor_names(motors=motors)))


def check_steps(count: int) -> None:
    if count > limits.CYCLE_STEPS:
        raise LimitError(f"cycle: more than the limit of {limits.CYCLE_STEPS} steps")
