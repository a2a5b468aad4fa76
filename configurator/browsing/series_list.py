"""What each series is, and who makes it."""

import attrs

from configurator.model.catalog import Catalog, headings
from configurator.model.loading import CatalogSource, catalog_of


@attrs.frozen
class SeriesInfo:
    name: str
    maker: str
    title: str
    # The kind of gearbox that it is listed under, and what that kind is good for.
    group: str = ""
    about: str = ""


def list_series(*, catalog: CatalogSource = None) -> list[SeriesInfo]:
    """Every series, with its maker and what it is."""
    loaded = catalog_of(catalog)
    return [series_info(loaded, name) for name in loaded.names]


def series_info(catalog: Catalog, name: str) -> SeriesInfo:
    heading = headings(catalog)[name]
    return SeriesInfo(heading.name, heading.maker, heading.title, heading.group, heading.about)
