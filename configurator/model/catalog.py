"""The catalogue: every series by name.

`Catalog` is public and opaque; the rest of gearcode reads it through the functions here.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from configurator.errors import InputError, unknown
from configurator.model.series import Heading, Series
from configurator.model.table_store import TableStore
from configurator.model.tables import Table


class Catalog:
    """All the series that gearcode knows. Each is read when it is first needed."""

    def __init__(
        self,
        headings: Mapping[str, Heading],
        build: Callable[[str], Series],
        common: Mapping[str, Any],
        stores: Sequence[TableStore],
        others: "Callable[[], Catalog] | None" = None,
    ) -> None:
        self._headings = headings
        self._build = build
        self._built: dict[str, Series] = {}
        self._common = common
        self._stores = stores
        self._others = others

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the series."""
        return tuple(self._headings)

    def __repr__(self) -> str:
        return f"Catalog({', '.join(self._headings)})"


def headings(catalog: Catalog) -> Mapping[str, Heading]:
    return catalog._headings


def series_named(catalog: Catalog, name: str) -> Series:
    """The series of this name, in any letter case."""
    if name not in catalog._built:
        exact = next((n for n in catalog._headings if n.upper() == name.strip().upper()), None)
        if exact is None:
            raise InputError(unknown("series", name, catalog._headings))
        if exact not in catalog._built:
            catalog._built.setdefault(exact, catalog._build(exact))
        name = exact
    return catalog._built[name]


def all_series(catalog: Catalog) -> list[Series]:
    return [series_named(catalog, name) for name in catalog._headings]


def other_makers(catalog: Catalog) -> Catalog:
    """The series that are known and not offered, as a catalogue of their own."""
    return catalog._others() if catalog._others else catalog


def is_offered(catalog: Catalog) -> bool:
    return catalog._others is not None


def common_section(catalog: Catalog, name: str) -> Mapping[str, Any]:
    """A section of the rule file that every series extends."""
    section: Mapping[str, Any] = catalog._common.get(name, {})
    return section


def common_table(catalog: Catalog, name: str) -> Table:
    """A table that belongs to no series, by its name under `[reference]` in the common file."""
    return catalog._stores[0].read(catalog._common["reference"][name])


def table_stores(catalog: Catalog) -> Sequence[TableStore]:
    """The built-in tables first, then those of each of the user's rule directories."""
    return catalog._stores
