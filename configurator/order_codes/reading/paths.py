"""A reading in the making: the pieces of a text that have been given to fields so far."""

from enum import Enum, auto
from typing import NamedTuple

NO_FIELD = -1


class Role(Enum):
    VALUE = auto()
    MISPLACED = auto()  # a bare number out of order
    UNLISTED = auto()  # looks like a value of the field, and is none
    OPEN = auto()  # `?`, or a blank such as `AE..`
    PASSED = auto()  # an optional field that the code steps over
    REPEATED = auto()  # the field's value once more
    TWICE = auto()  # a second value that contradicts the first
    UNKNOWN = auto()


class Piece(NamedTuple):
    role: Role
    field: int
    value: str
    start: int
    end: int


class Path(NamedTuple):
    """Fields are known by their index, and sets of fields are bit masks."""

    position: int = 0
    # The last piece ended inside a run of letters or digits.
    glued: bool = False
    # The series has been named.
    named: bool = False
    # The field that has just been announced, as by `i=`.
    label: int = NO_FIELD
    # The last field that was read in its place.
    cursor: int = NO_FIELD
    taken: int = 0
    pieces: tuple[Piece, ...] = ()

    def has(self, field: int) -> bool:
        return bool(self.taken >> field & 1)

    def skipped_for(self, field: int) -> int:
        """The fields not yet read that lie between the cursor and `field`."""
        before_field, up_to_cursor = (1 << field) - 1, (1 << self.cursor + 1) - 1
        return before_field & ~up_to_cursor & ~self.taken

    def is_next(self, field: int, passable: int) -> bool:
        """Whether `field` can follow with only `passable` fields left out."""
        return field > self.cursor and not self.skipped_for(field) & ~passable

    def moved(self, position: int, glued: bool, *pieces: Piece) -> "Path":
        """Spelled out, as `_replace` would take much of a search's time."""
        _, _, named, label, cursor, taken, before = self
        return Path(position, glued, named, label, cursor, taken, before + pieces)

    def noting(self, *pieces: Piece) -> "Path":
        return self.moved(self.position, self.glued, *pieces)
