"""`validate`: a verdict on each code. A clean, valid code needs no solver."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, overload

from configurator.garbage_collection import collection_paused
from configurator.model.catalog import Catalog
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.validation.verdict import UNCONFIRMED, VALID, Verdict

if TYPE_CHECKING:
    from configurator.duties.duty import Duty
    from configurator.duties.loading import DutySource
    from configurator.pricing.loading import PriceSource
    from configurator.pricing.price_list import PriceList
    from configurator.validation.text_judge import TextJudge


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
        self._judge: TextJudge | None = None

    def verdict(self, text: str, quantity: float = 1) -> Verdict:
        found = self._read(text) if self._duty is None else None
        standing = found and found[0].standing(found[1])
        if found is None or standing is None:
            return self._judged(text)
        (canonical, values), (doubts, notes) = found, standing
        status = UNCONFIRMED if doubts else VALID
        verdict = Verdict(text, status, text, canonical.fields(values), doubts, (), notes)
        if self.prices is not None:
            self._price(verdict, canonical.series, dict(zip(canonical.names, values, strict=True)))
        return verdict

    def _price(self, verdict: Verdict, series: Series, values: Mapping[str, str]) -> None:
        from configurator.pricing.tariff import itemise, total

        assert self.prices is not None
        verdict.cost_items = itemise(
            self.prices, series, values, self._duty.extras if self._duty else ()
        )
        verdict.cost = total(verdict.cost_items)

    def _judged(self, text: str) -> Verdict:
        if self._judge is None:
            from configurator.validation.text_judge import TextJudge

            self._judge = TextJudge(self._catalog, self._duty, self.prices, self._suggest)
        verdict, complete = self._judge.verdict(text)
        if complete and self.prices is not None and verdict.status in (VALID, UNCONFIRMED):
            self._price(verdict, *complete)
        return verdict
