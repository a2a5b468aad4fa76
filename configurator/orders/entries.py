"""A customer's list as it was read, before any code is checked."""

import attrs

from configurator.files.sheets import Sheet


@attrs.frozen
class OrderEntry:
    """A line of an order as it was read. `row` counts from 1."""

    row: int
    text: str
    # `None` when it cannot be read; `flag` then says why.
    quantity: int | None = 1
    flag: str | None = None


@attrs.frozen
class OrderList:
    """Build one with `read_order`. Use `attrs.evolve` on its entries to accept a suggestion."""

    entries: tuple[OrderEntry, ...]
    notes: tuple[str, ...] = ()
    # The file's own rows and header, which the checked list keeps.
    _sheet: Sheet | None = attrs.field(default=None, repr=False)
    _header: int | None = attrs.field(default=None, repr=False)
