"""Constants and settings that hold for a whole series, or for all of them."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from configurator.model.catalog import Catalog, common_table
from configurator.model.series import Series


class CitedFigure(NamedTuple):
    value: float
    source: str


@lru_cache(maxsize=4096)
def setting(series: Series, key: str) -> Any:
    """A key of `[sizing]`, from the most specific rule file that has it."""
    entries = reversed(series.settings["sizing"])
    return next((entry.keys[key] for entry in entries if key in entry.keys), None)


@lru_cache(maxsize=32)
def common_constants(catalog: Catalog) -> Mapping[str, float]:
    """Those that hold before any series is in question."""
    return {row["name"]: row.value("value") for row in common_table(catalog, "constants")}


@lru_cache(maxsize=512)
def constants_of(series: Series) -> Mapping[str, CitedFigure]:
    names = [name for name in reversed(series.table_names) if name.endswith("constants")]
    rows = [row for name in names if (found := series.table(name)) for row in found.table]
    return {row["name"]: CitedFigure(row.value("value"), row.source) for row in rows}
