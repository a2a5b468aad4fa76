"""What a column holds, by its heading."""

from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from configurator.orders.reading.wording import words

WIDEST_TABLE = 100
_LONGEST_HEADING = 50


class Holds(Enum):
    CODE = auto()
    FIELD = auto()
    QUANTITY = auto()
    # A quantity, a sum of money or a unit of measure: its cells decide.
    DOUBTFUL = auto()
    MULTIPLIER = auto()
    UNIT = auto()
    PRICE = auto()
    LEVEL = auto()
    POSITION = auto()
    REFERENCE = auto()
    REMARK = auto()
    OTHER = auto()
    UNKNOWN = auto()


# The first that fits decides. A kind that ends in `_word` may stand anywhere in the heading.
_KINDS = (
    ("unit_heading", Holds.UNIT),
    ("quantity_word", Holds.QUANTITY),
    ("quantity_heading", Holds.QUANTITY),
    ("doubtful_heading", Holds.DOUBTFUL),
    ("multiplier_heading", Holds.MULTIPLIER),
    ("sum_word", Holds.OTHER),
    ("price_word", Holds.PRICE),
    ("level_word", Holds.LEVEL),
    ("position_heading", Holds.POSITION),
    ("remark_word", Holds.REMARK),
    ("reference_word", Holds.REFERENCE),
    ("other_word", Holds.OTHER),
    ("ratio_heading", Holds.FIELD),
    ("field_word", Holds.FIELD),
    ("code_word", Holds.CODE),
)


@lru_cache(maxsize=5_000)
def holds(title: str) -> Holds:
    title = title.strip()
    if title == "#":
        return Holds.POSITION
    if len(title) <= _LONGEST_HEADING:
        for kind, held in _KINDS:
            if words.has(title, kind) if kind.endswith("_word") else words.is_only(title, kind):
                return held
    return Holds.UNKNOWN


def known_headings(row: Sequence[str]) -> list[Holds]:
    """None if the row has figures, as `NMRV 050; 2; pcs` has; a wide header may have a few."""
    cells = [cell for cell in map(str.strip, row[:WIDEST_TABLE]) if cell]
    figures = sum(cell[0].isdigit() for cell in cells)
    if figures and len(cells) - figures < max(5, figures):
        return []
    titles = (cell for cell in cells if sum(map(str.isdigit, cell)) < 2 and len(cell.split()) < 6)
    return [held for held in map(holds, titles) if held is not Holds.UNKNOWN]
