"""A gearbox in plain words, in each language of a quotation."""

from collections.abc import Mapping

from configurator.model.catalog import Catalog
from configurator.model.series import Series
from configurator.orders.quoting.quotation import LANGUAGES


def describe(catalog: Catalog, series: Series, values: Mapping[str, str]) -> dict[str, str]:
    parts = [f"{field.label} {values[n]}" for n, field in series.fields.items() if values.get(n)]
    return dict.fromkeys(LANGUAGES, ", ".join([series.heading.title, *parts]))
