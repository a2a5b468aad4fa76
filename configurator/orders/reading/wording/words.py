"""The words of an order, from `rules/words/orders.toml`."""

import re
from functools import cache

from configurator.model.words import any_word, word_pattern

# Words that bear on a line stand near it, and a search of a huge cell would take long.
LONGEST_TEXT = 2_000


def has(text: str, *kinds: str) -> re.Match[str] | None:
    return word_pattern("orders", *kinds).search(text, 0, LONGEST_TEXT)


def starts_with(text: str, *kinds: str) -> bool:
    return bool(pattern(r"\W*{}", *kinds).match(text))


def is_only(text: str, *kinds: str) -> bool:
    return len(text) < 60 and bool(pattern(r"[\W_]*{}[\W_]*", *kinds).fullmatch(text))


def without(text: str, *kinds: str) -> str:
    return word_pattern("orders", *kinds).sub(" ", text[:LONGEST_TEXT])


@cache
def pattern(around: str, *kinds: str) -> re.Pattern[str]:
    """`around` with any word of these kinds in the place of its `{}`."""
    return re.compile(around.replace("{}", any_word("orders", *kinds)), re.IGNORECASE)
