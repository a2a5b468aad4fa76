"""One row of a motor list, and the rows of the built-in list."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from configurator.duties.keys import MOTOR
from configurator.model.catalog import Catalog, common_table
from configurator.model.tables import Table


class Listing(dict[str, Any]):
    """A motor's keys of `[motor]`, and what else its list says of it."""

    def __init__(
        self,
        keys: Mapping[str, Any],
        maker: str = "",
        source: str = "",
        note: str = "",
        designation: str = "",
    ) -> None:
        super().__init__(keys)
        self.maker = maker
        self.source = source
        self.note = note
        # A regular expression for the full type designations that are this motor.
        self.designation = designation


def built_in_motors(catalog: Catalog) -> Mapping[str, Listing]:
    return _listings(common_table(catalog, "servo_motors"))


@lru_cache(maxsize=1)
def _listings(table: Table) -> Mapping[str, Listing]:
    return {
        row["motor"]: Listing(
            {**{key: row.value(key) for key in MOTOR if row[key]}, "servo": True},
            row["maker"],
            row.source,
            row["note"],
            row["designation"],
        )
        for row in table
    }
