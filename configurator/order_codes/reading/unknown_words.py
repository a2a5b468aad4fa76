"""How far a stretch of text reaches that is no term of the series, and what it resembles."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache

from configurator.files.numbers import NUMBER
from configurator.model.series import Field
from configurator.order_codes.reading.scanning import GAP, Scan
from configurator.order_codes.reading.vocabulary import Vocabulary, shape, stem

_VALUE_LIKE = (
    re.compile(r"[^\W\d]+ ?[0-9]+(?:\.[0-9]+)?[^\W\d]*|[0-9]+(?:\.[0-9]+)?|[^\W\d]+"),
    re.compile(r"[^\W\d]+[0-9]+(?:\.[0-9]+)?|[0-9]+ [0-9]+"),
)
_REST_OF_NAME = re.compile(r"(?:_[A-Za-z]+){1,3}=")


class Likeness(Enum):
    """What a word has in common with a field's values."""

    FORM = auto()  # `1/75`, where the field has `1/30`
    STEM = auto()  # it starts like them
    SHAPE = auto()


def value_like_words(scanned: Scan, start: int) -> Iterator[str]:
    """The stretches from `start` on that are shaped like a value: `AE 13`, `31`, `30/55`."""
    matches = (pattern.match(scanned.text, start) for pattern in _VALUE_LIKE)
    for word in dict.fromkeys(match[0] for match in matches if match):
        two_numbers = GAP in word and not stem(word)
        if not two_numbers or "/" in scanned.gaps[start + word.find(GAP)]:
            yield word


@lru_cache(maxsize=20_000)
def resemblances(vocabulary: Vocabulary, word: str) -> list[tuple[int, str, Likeness]]:
    """The fields that the word could be meant for, each with the word as its value."""
    form, letters = shape(word).replace("A 9", "A9"), stem(word)
    value = word.replace(GAP, "" if letters else "/")
    # `B3` is a mounting, even where it stands in the place of a bore.
    start = word if word.isalpha() and len(word) > 1 else letters
    shape_tells = not start or not (GAP in word or vocabulary.is_value(word))
    found = []
    for index, field in enumerate(vocabulary.fields):
        short = word[0].isdigit() or len(word) <= max(map(len, field.values)) + 1
        if start in vocabulary.stems[index]:
            found.append((index, value, Likeness.STEM))
        elif shape_tells and short and form in vocabulary.shapes[index]:
            found.append((index, value, Likeness.SHAPE))
    return found


def value_in_form(scanned: Scan, field: Field, word: str, end: int) -> tuple[str, int] | None:
    """The value and its end, if the word that ends at `end` starts one of the forms (`1/75`)."""
    for mark in ":/":
        if mark in scanned.gaps.get(end, "") and (following := NUMBER.match(scanned.text, end + 1)):
            if f"{word}{mark}{{}}" in field.forms:
                return following[0], following.end()
            if f"{{}}{mark}{following[0]}" in field.forms:
                return word, following.end()
    return None


def unknown_end(scanned: Scan, start: int) -> int:
    """Where an unknown word ends. `name=value` is one word, also with underscores in the name."""
    end = word_end(scanned, start)
    while scanned.gaps.get(end) == "_" and _REST_OF_NAME.match(
        scanned.original, scanned.origins[end]
    ):
        end = word_end(scanned, end + 1)
    if "=" in scanned.gaps.get(end, "") and end < len(scanned.text):
        end = word_end(scanned, end + 1)
    return end


def word_end(scanned: Scan, start: int) -> int:
    end = scanned.text.find(GAP, start)
    return len(scanned.text) if end < 0 else end
