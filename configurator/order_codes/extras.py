"""Order extras, which stand outside the code."""

from collections.abc import Sequence

from configurator.errors import InputError, unknown
from configurator.model.catalog import Catalog, all_series


def check_extras(catalog: Catalog, extras: Sequence[str]) -> None:
    offered = order_extras(catalog) if extras else []
    for extra in extras:
        if extra not in offered:
            raise InputError(f"extras: {unknown('extra', extra, offered)}")


def order_extras(catalog: Catalog) -> list[str]:
    tables = (series.table("extras") for series in all_series(catalog))
    return list(dict.fromkeys(row["extra"] for found in tables if found for row in found.table))
