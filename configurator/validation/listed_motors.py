"""Finding a listed motor's name among the words of a line."""

import re
from functools import lru_cache

from configurator.model.catalog import Catalog, common_table

_START = 3
_MOST_WORDS = 3


def find_listed_motor(catalog: Catalog, text: str) -> tuple[int, int, str] | None:
    """Where it starts and ends, with its maker if that stands before it, and its listed name."""
    words = list(re.finditer(r"[^\s,;:()+]+", text))
    for index, word in enumerate(words):
        if word[0][:_START].upper() not in _starts(catalog):
            continue
        from configurator.duties.motors.listing import built_in_motors
        from configurator.duties.motors.names import listed_name

        known = built_in_motors(catalog)
        for last in words[index : index + _MOST_WORDS]:
            if name := listed_name(text[word.start() : last.end()].rstrip("."), known):
                maker = known[name].maker
                first = re.split(r"[ -]", maker)[0]
                either = f"{re.escape(maker)}|{re.escape(first)}"
                before = re.search(rf"\b(?:{either}) +$", text[: word.start()], re.IGNORECASE)
                return (before or word).start(), last.end(), name
    return None


@lru_cache(maxsize=32)
def _starts(catalog: Catalog) -> frozenset[str]:
    names = common_table(catalog, "servo_motors").column("motor")
    return frozenset(name[:_START].upper() for name in names)
