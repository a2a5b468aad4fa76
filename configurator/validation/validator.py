"""`validate`: a verdict on each code. A clean, valid code needs no solver."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, overload

from configurator.garbage_collection import collection_paused
from configurator.model.catalog import Catalog
from configurator.model.constants import setting
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.validation.verdict import UNCONFIRMED, VALID, Verdict

if TYPE_CHECKING:
    from configurator.duties.duty import Duty
    from configurator.duties.loading import DutySource
    from configurator.order_codes.lines.motors import LineMotor
    from configurator.pricing.loading import PriceSource
    from configurator.pricing.price_list import PriceList
    from configurator.validation.line_reader import LineReader


@overload
def validate(  # type: ignore[overload-overlap]
    codes: str,
    *,
    duty: "DutySource | None" = None,
    prices: "PriceSource" = None,
    suggest: bool = True,
    catalog: CatalogSource = None,
) -> Verdict: ...
@overload
def validate(
    codes: Iterable[str],
    *,
    duty: "DutySource | None" = None,
    prices: "PriceSource" = None,
    suggest: bool = True,
    catalog: CatalogSource = None,
) -> list[Verdict]: ...
def validate(
    codes: str | Iterable[str],
    *,
    duty: "DutySource | None" = None,
    prices: "PriceSource" = None,
    suggest: bool = True,
    catalog: CatalogSource = None,
) -> Verdict | list[Verdict]:
    """The verdict on a code, or on each of several. `suggest=False` skips repairs."""
    validator = Validator(catalog_of(catalog), duty, prices, suggest)
    if isinstance(codes, str):
        return validator.verdict(codes)
    with collection_paused():
        return list(map(validator.verdict, codes))


class Validator:
    def __init__(
        self, catalog: Catalog, duty: "DutySource | None", prices: "PriceSource", suggest: bool
    ) -> None:
        self._catalog = catalog
        self._duty: Duty | None = None
        self.prices: PriceList | None = None
        if duty is not None:
            from configurator.duties.loading import load_duty

            self._duty = load_duty(duty, catalog=catalog)
        if prices is not None:
            from configurator.pricing.loading import load_prices

            self.prices = load_prices(prices, catalog=catalog)
        self._suggest = suggest
        self._read = canonical_reader(catalog).read
        self._lines: LineReader | None = None

    def verdict(self, text: str, quantity: float = 1) -> Verdict:
        """The cost is that of one piece, at the price break of the quantity."""
        found = self._read(text) if self._duty is None else None
        standing = found and found[0].standing(found[1])
        if found is None or standing is None:
            return self._judged(text, quantity)
        (canonical, values), (doubts, notes) = found, standing
        status = UNCONFIRMED if doubts else VALID
        verdict = Verdict(text, status, text, canonical.fields(values), doubts, (), notes)
        if self.prices is not None:
            named = dict(zip(canonical.names, values, strict=True))
            self._price(verdict, canonical.series, named, quantity)
        return verdict

    def _price(
        self,
        verdict: Verdict,
        series: Series,
        values: Mapping[str, str],
        quantity: float,
        motor: "LineMotor | None" = None,
    ) -> None:
        from configurator.pricing.tariff import itemise, motor_item, total

        prices, pieces = self.prices, max(1, int(quantity))
        assert prices is not None
        items = itemise(prices, series, values, verdict.extras, pieces)
        needed = self._duty.extras if self._duty else ()
        if not items and verdict.extras != needed:
            own = [extra for extra in verdict.extras if extra not in needed]
            lacking = [
                extra for extra in own if not itemise(prices, series, values, [extra], pieces)
            ]
            priced = [extra for extra in verdict.extras if extra not in lacking]
            items = itemise(prices, series, values, priced, pieces)
            verdict.unpriced = tuple(lacking) if items else ()
        if (
            motor
            and items
            and not (values.get("motor_frame") and setting(series, "includes_motor"))
        ):
            item = motor_item(
                prices, power=motor.power, poles=motor.poles, name=motor.name, quantity=pieces
            )
            items += (item,) if item else ()
            verdict.unpriced += () if item else (motor.title,)
        verdict.cost_items, verdict.cost = items, total(items)

    def _judged(self, text: str, quantity: float) -> Verdict:
        if self._lines is None:
            from configurator.validation.line_reader import LineReader

            self._lines = LineReader(self._catalog, self._duty, self.prices, self._suggest)
        verdict, complete, motor, count = self._lines.line(text)
        if complete and self.prices is not None and verdict.status in (VALID, UNCONFIRMED):
            self._price(verdict, *complete, max(quantity, count), motor)
        return verdict
