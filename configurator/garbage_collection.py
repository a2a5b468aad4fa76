"""Sparing Python's cycle collector the search of objects that are all alive."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_OBJECTS = 100_000


@contextmanager
def collection_paused() -> Iterator[None]:
    """Building many small tuples is twice as fast without the cycle collector."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
                # This makes them old without the search that would find them all alive.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
