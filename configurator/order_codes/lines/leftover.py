"""A line from which phrases are taken one by one, and what the words around each say of it."""

import re
from enum import Enum, auto
from functools import cache

from configurator.model.words import any_word, word_pattern

# Stands for each character that has been taken. The reader of codes sees a space in it.
HOLE = "\u2029"
_CLAUSE_END = re.compile(rf"[;+{HOLE}]|,(?![0-9])")
_REACH = 60


class Intent(Enum):
    ORDERED = auto()
    ALLOWED_FOR = auto()
    DECLINED = auto()
    UNCLEAR = auto()


@cache
def _lead() -> re.Pattern[str]:
    kinds = ("without", "for", "with", "nor", "and")
    either = "|".join(f"(?P<{kind}>{any_word('lines', kind)})" for kind in kinds)
    joint, article = any_word("lines", "and"), any_word("lines", "article")
    return re.compile(rf"(?:{joint} +)?(?:{either}|(?P<plus>[+&]))[ .:]*(?:{article} +)?$", re.I)


@cache
def _unwanted() -> re.Pattern[str]:
    return re.compile(rf"[ :=(–-]*{any_word('lines', 'unwanted')} *(?=[,;.)+{HOLE}]|$)", re.I)


class Leftover:
    def __init__(self, line: str) -> None:
        self._line = line.replace(HOLE, " ")
        # What can still be taken. Set phrases are masked, so that `sin fin` negates nothing.
        spaced = re.sub(r"\s", " ", self._line)
        masked = word_pattern("lines", "set_phrases")
        self.open = masked.sub(lambda phrase: "_" * len(phrase[0]), spaced)
        self._declined_up_to: int | None = None

    @property
    def text(self) -> str:
        pairs = zip(self._line, self.open, strict=True)
        return "".join(HOLE if seen == HOLE else typed for typed, seen in pairs)

    def take(self, start: int, end: int) -> None:
        self.open = self.open[:start] + HOLE * (end - start) + self.open[end:]

    def lead(self, start: int) -> re.Match[str] | None:
        """The `with`, `for` or `without` that stands right before a place."""
        return _lead().search(self.open, max(0, start - _REACH), start)

    def intent(self, start: int, end: int, *, qualified: bool = False) -> tuple[Intent, int, int]:
        """What is meant for the thing at this place, and its place with the words that say so.

        A `qualified` thing may have a negation behind it that is about a part of it.
        """
        lead, unwanted = self.lead(start), _unwanted().match(self.open, end)
        kind = lead.lastgroup if lead else None
        start, end = lead.start() if lead else start, unwanted.end() if unwanted else end
        declined = self._declined_up_to
        goes_on = declined is not None and not self.open[declined:start].strip(f" ,/{HOLE}")
        if unwanted or kind == "without" or (goes_on and kind == "nor"):
            self._declined_up_to = end
            return Intent.DECLINED, start, end
        before = _CLAUSE_END.split(self.open[:start])[-1]
        behind = _CLAUSE_END.split(self.open[end:])[0]
        negation, hedge = word_pattern("lines", "without"), word_pattern("lines", "hedges")
        if (
            kind == "nor"
            or (goes_on and kind not in ("with", "plus", "for"))
            or hedge.search(f"{before} {behind}")
            or negation.search(before if qualified else f"{before} {behind}")
        ):
            return Intent.UNCLEAR, start, end
        return Intent.ALLOWED_FOR if kind == "for" else Intent.ORDERED, start, end
