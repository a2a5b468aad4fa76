"""Options and order extras that a price list names in words, such as `Torque limiter`."""

import re
from collections.abc import Mapping
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from typing import Any, NamedTuple

from configurator.errors import spaced
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.model.words import any_phrase, phrases, word_file, word_pattern


class Addition(NamedTuple):
    # The text without its words.
    rest: str
    extra: str = ""
    field: str = ""
    patterns: tuple[str, ...] = ()

    def values_in(self, series: Series) -> list[str]:
        made = series.fields[self.field].values if self.field in series.fields else ()
        return [v for v in made if v != ABSENT and any(fnmatchcase(v, p) for p in self.patterns)]


@cache
def _patterns() -> list[tuple[re.Pattern[str], str, Mapping[str, Any]]]:
    words = word_file("lines")
    named: list[tuple[list[str], str, Mapping[str, Any]]]
    named = [([spaced(n), *phrases(w)], n, {}) for n, w in words["extras"].items()]
    # An option with `values` is a version of the gearbox, and adds no part.
    named += [(phrases(o["words"]), "", o) for o in words["option"] if "values" not in o]
    return [(re.compile(rf"{any_phrase(w)}(?! *=)", re.I), name, o) for w, name, o in named]


@lru_cache(maxsize=4096)
def addition_in(text: str) -> Addition | None:
    for pattern, extra, option in _patterns():
        if not pattern.search(text):
            continue
        rest = pattern.sub(" ", text)
        if word_pattern("lines", "without").search(
            word_pattern("lines", "set_phrases").sub("", rest)
        ):
            return None
        if extra:
            return Addition(rest, extra)
        for side in ("left", "right"):
            if side in option and (words := word_pattern("lines", side)).search(rest):
                return Addition(words.sub(" ", rest), "", option["field"], tuple(option[side]))
        return Addition(rest, "", option["field"], ("?*",))
    return None
