"""The statuses of results. Each equals its text, and prints and serialises as that text."""

from enum import StrEnum, auto


class _Status(StrEnum):
    def __repr__(self) -> str:
        return repr(self.value)


class CodeStatus(_Status):
    VALID = auto()
    # Nothing fails, but something needs somebody's word.
    UNCONFIRMED = auto()
    INCOMPLETE = auto()
    INVALID = auto()


class CheckStatus(_Status):
    PASS = auto()
    FAIL = auto()
    UNCONFIRMED = auto()


class SearchStatus(_Status):
    # Only with proof.
    OPTIMAL = auto()
    # Time ran out after an answer was found, or before.
    FEASIBLE = auto()
    UNKNOWN = auto()
    INFEASIBLE = auto()


class OfferStatus(_Status):
    """Where a gearbox stands in a selection."""

    OFFERED = auto()
    OUTRANKED = auto()
    ON_REQUEST = auto()
    UNCONFIRMED = auto()
    RULED_OUT = auto()


class BlockerKind(_Status):
    # Requirements that clash.
    CONFLICT = auto()
    # A single change that gives an answer.
    CHANGE = auto()
    # A gearbox that almost fits.
    NEAREST = auto()
    UNCONFIRMED = auto()


class Severity(_Status):
    ERROR = auto()
    WARNING = auto()
    # A maker's known misprint.
    ACCEPTED = auto()
    NOTE = auto()
