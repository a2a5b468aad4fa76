"""The rows that price one thing, and which of them holds for a quantity."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

Fields = tuple[str, ...]
# Motors are held like a series of their own, by name, kW and poles.
MOTORS = ("", "motor")
MOTOR_FIELDS = ("name", "power", "poles")


class Rung(NamedTuple):
    # None where the row gives no price.
    cents: int | None
    percent: Decimal | None
    label: str
    least: int
    most: int
    since: date
    # False for a row that gives way to any other for the same quantities, such as a hidden one.
    firm: bool
    table: int
    row: int

    @property
    def rank(self) -> tuple[int, bool, date, int, bool]:
        return self.least, self.firm, self.since, -self.most, self.cents is None

    @property
    def amount(self) -> tuple[int | None, Decimal | None]:
        return self.cents, self.percent

    @property
    def is_discount(self) -> bool:
        return (self.cents or 0) < 0 or (self.percent or 0) < 0

    def plus(self, other: "Rung") -> "Rung":
        percents = [rung.percent for rung in (self, other) if rung.percent is not None]
        return other._replace(
            cents=(self.cents or 0) + (other.cents or 0),
            percent=sum(percents, Decimal(0)) if percents else None,
            label=f"{self.label} + {other.label}",
        )


# By series and kind, then by the fields pinned, then by their values.
Shapes = dict[Fields, dict[Fields, list[Rung]]]
Ladders = dict[tuple[str, str], Shapes]


def rung_for(ladder: Sequence[Rung], quantity: int) -> Rung | None:
    """The highest break that the quantity reaches, and of those the newest."""
    reached = [rung for rung in ladder if rung.least <= quantity <= rung.most]
    return max(reached, key=lambda rung: rung.rank, default=None)


def breaks_of(ladder: Sequence[Rung]) -> set[int]:
    """The quantities at which the price can change."""
    return {max(rung.least, 1) for rung in ladder} | {rung.most + 1 for rung in ladder}
