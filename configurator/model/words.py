"""The words that people use around codes and prices, from `rules/words/`."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from configurator.model.loading import built_in_directories

_ACCENTED = {"a": "aàáâä", "e": "eèéêë", "i": "iìíîï", "o": "oòóôö", "u": "uùúûü"}
_ACCENTED |= {"n": "nñ", "c": "cç"}
_LETTER = r"[^\W\d_]"
_SIGNS = {" ": r"[\s._'’/-]*", "*": f"{_LETTER}*", "ß": "(?:ß|ss)"}


@cache
def word_file(topic: str) -> Mapping[str, Any]:
    rules, _ = built_in_directories()
    return tomllib.loads((rules / "words" / f"{topic}.toml").read_text("utf-8"))


@cache
def any_word(topic: str, *kinds: str) -> str:
    """A pattern for any phrase of these kinds, to be used with `re.IGNORECASE`."""
    return any_phrase([phrase for kind in kinds for phrase in phrases(word_file(topic)[kind])])


@cache
def word_pattern(topic: str, *kinds: str) -> re.Pattern[str]:
    return re.compile(any_word(topic, *kinds), re.IGNORECASE)


def phrases(listed: str) -> list[str]:
    """A list is one string, with commas or line ends between its phrases."""
    return [phrase.strip() for phrase in re.split(r"[,\n]", listed) if phrase.strip()]


def any_phrase(wanted: Sequence[str]) -> str:
    """Accents are optional, a space is any gap or none, and `*` is any further letters."""
    longest_first = sorted(set(wanted), key=lambda phrase: (-len(phrase), phrase))
    either = "|".join("".join(map(_piece, phrase.lower())) for phrase in longest_first)
    return f"(?<!{_LETTER})(?:{either})(?!{_LETTER})"


def _piece(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    base = unicodedata.normalize("NFD", character)[0]
    if character in "äöü":
        return f"(?:[{_ACCENTED[base]}]|{base}e)"
    return f"[{_ACCENTED[base]}]" if base in _ACCENTED else re.escape(character)
