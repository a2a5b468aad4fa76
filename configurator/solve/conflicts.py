"""A minimal set of wishes that cannot all be met."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def minimal_conflict(wishes: Sequence[T], possible: Callable[[Sequence[T]], bool]) -> list[T]:
    """Shrink `wishes`, which are impossible together, until dropping any one makes them possible.

    The last wishes are dropped first, so the result keeps the earliest that it can.
    """
    kept = list(wishes)
    for wish in reversed(wishes):
        rest = [other for other in kept if other != wish]
        if not possible(rest):
            kept = rest
    return kept
