"""The arguments that the public operations share, each given loaded or as a path."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import attrs

from configurator.files.text import FilePath, read_bytes
from configurator.model.catalog import Catalog
from configurator.model.loading import load_catalog

if TYPE_CHECKING:
    from configurator.duties.duty import Duty
    from configurator.pricing.price_list import PriceList
    from configurator.pricing.tariff import Tariff


@attrs.frozen
class FileContent:
    """A file that is in memory, such as an upload. `name` is only used in messages."""

    name: str
    content: bytes = attrs.field(repr=False)


FileSource: TypeAlias = FilePath | FileContent
CatalogSource: TypeAlias = Catalog | FilePath | Sequence[FilePath] | None
DutySource: TypeAlias = "Duty | Mapping[str, Any] | FileSource"
PriceSource: TypeAlias = "PriceList | FileSource | None"


def file_of(source: FileSource) -> FileContent:
    if isinstance(source, FileContent):
        return source
    return FileContent(os.fspath(source), read_bytes(source))


def catalog_of(source: CatalogSource) -> Catalog:
    if isinstance(source, Catalog):
        return source
    if isinstance(source, str | os.PathLike):
        return load_catalog(source)
    return load_catalog(*source or ())


def duty_of(source: DutySource, catalog: Catalog) -> "Duty":
    from configurator.duties.loading import load_duty

    return load_duty(source, catalog=catalog)


def tariff_of(source: PriceSource, catalog: Catalog) -> "Tariff":
    """The price list, or without one the cost index."""
    if source is None:
        from configurator.pricing.cost_index import CostIndex

        return CostIndex()
    return price_list_of(source, catalog)


def price_list_of(source: "PriceList | FileSource", catalog: Catalog) -> "PriceList":
    from configurator.pricing.loading import load_prices

    return load_prices(source, catalog=catalog)
