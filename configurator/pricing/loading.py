"""Reading a price list. Every faulty row is named, and a list with one is not used."""

import datetime
from typing import TypeAlias

from configurator.files.sources import FileSource, file_of
from configurator.garbage_collection import collection_paused
from configurator.model.catalog import Catalog
from configurator.model.loading import CatalogSource, catalog_of
from configurator.pricing.cost_index import CostIndex
from configurator.pricing.price_list import PriceList
from configurator.pricing.tariff import Tariff

PriceSource: TypeAlias = PriceList | FileSource | None


def load_prices(
    source: PriceList | FileSource,
    *,
    sheet: str | None = None,
    catalog: CatalogSource = None,
    column: str | None = None,
    date: datetime.date | str | None = None,
) -> PriceList:
    """Read a price list from any file that an order may come in.

    `sheet` and `column` say where the prices are. `date` picks the rows of that day, not today.
    """
    if isinstance(source, PriceList):
        return source
    from configurator.pricing.reading.document import read_prices

    file, loaded = file_of(source), catalog_of(catalog)
    with collection_paused():
        return read_prices(loaded, file, sheet, column, date)


def tariff_of(source: PriceSource, catalog: Catalog) -> Tariff:
    """The price list, or without one the cost index."""
    return CostIndex() if source is None else load_prices(source, catalog=catalog)
