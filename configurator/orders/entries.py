"""A customer's list as it was read, before any code is checked."""

import attrs

from configurator.files.questions import Question
from configurator.files.sheets import Sheet

# It starts a note that names rows which are set aside.
LEFT_OUT = "Not checked, as"


@attrs.frozen
class OrderEntry:
    """A line of an order as it was read. `row` counts from 1."""

    row: int
    text: str
    # `None` when it cannot be read; `flag` then says why.
    quantity: int | None = 1
    flag: str | None = None
    # The worksheet or attachment; `None` for a file's only text, or a mail's body.
    sheet: str | None = None
    # The customer's own name or number for the line.
    reference: str | None = None
    # What its other cells say, and that changes neither code nor price.
    remarks: tuple[str, ...] = ()
    # A person has said to take it as it stands, so nothing more is asked about it.
    taken: bool = False
    # The unit price that the customer states, as written.
    stated_price: str | None = None
    # The customer's own text and quantity, where an answer has put others in their place.
    words: str | None = None
    stated_quantity: int | None = None


@attrs.frozen
class SetAside:
    """Something in the file that is no line of the order."""

    sheet: str | None
    # `None` for a whole sheet or column.
    row: int | None
    text: str
    reason: str


@attrs.frozen
class OrderList:
    """Build one with `read_order`. Use `attrs.evolve` on its entries to accept a suggestion."""

    entries: tuple[OrderEntry, ...]
    notes: tuple[str, ...] = ()
    # The file's own rows and header, which the checked list keeps.
    _sheet: Sheet | None = attrs.field(default=None, repr=False)
    _header: int | None = attrs.field(default=None, repr=False)
    set_aside: tuple[SetAside, ...] = ()
    questions: tuple[Question, ...] = ()
    # The other sheets that hold lines, each with its header.
    _further: tuple[tuple[Sheet, int | None], ...] = attrs.field(default=(), repr=False)
