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
    joint, article = any_word("lines", "and", "but"), any_word("lines", "article")
    words = {kind: any_word("lines", kind) for kind in kinds}
    words["for"] += f"(?:(?: +{article})?{_owned().pattern})?"
    either = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in words.items())
    return re.compile(rf"(?:{joint} +)?(?:{either}|(?P<plus>[+&]))[ .:]*(?:{article} +)?$", re.I)


@cache
def _unwanted() -> re.Pattern[str]:
    return re.compile(rf"[ :=(–-]*{any_word('lines', 'unwanted')} *(?=[,;.)+{HOLE}]|$)", re.I)


@cache
def _owned() -> re.Pattern[str]:
    return re.compile(f"(?: +{any_word('lines', 'owned')}){{1,2}}", re.I)


@cache
def _no_motor() -> re.Pattern[str]:
    but, without, article, motor = (
        any_word("lines", kind) for kind in ("but", "without", "article", "motor")
    )
    return re.compile(rf"(?:{but} +)?{without}[ .]+(?:{article} +)?{motor}", re.I)


def _reaches_on(words: str) -> bool:
    return bool(word_pattern("lines", "lacking").search(words))


class Leftover:
    def __init__(self, line: str) -> None:
        self._line = line.replace(HOLE, " ")
        # What can still be taken. Set phrases are masked, so that `sin fin` negates nothing.
        spaced = re.sub(r"\s", " ", self._line)
        masked = word_pattern("lines", "set_phrases")
        self.open = masked.sub(lambda phrase: "_" * len(phrase[0]), spaced)
        # Where each declined thing ends, and whether its negation reaches over an `and`.
        # The motor is taken last, but what follows `without motor` must know of it.
        self._declined = {m.end(): _reaches_on(m[0]) for m in _no_motor().finditer(self.open)}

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
        if kind == "for" and (owned := _owned().match(self.open, end)):
            end = owned.end()
        last = max((place for place in self._declined if place <= start), default=0)
        gap, words = self._line[last:start], self.open[start:end]
        goes_on = bool(last) and not gap.strip(" ,/")
        # In `without torque arm and motor 0.37 kW`, the figures may well order the motor.
        joined = goes_on and kind == "and" and not re.search("[,0-9]", gap + words)
        reached = joined and self._declined[last]
        if unwanted or kind == "without" or reached or (goes_on and kind == "nor"):
            self._declined[end] = reached or _reaches_on(words)
            return Intent.DECLINED, start, end
        before = _CLAUSE_END.split(_no_motor().sub(HOLE, self.open[:start]))[-1]
        behind = _CLAUSE_END.split(_no_motor().sub(" ", self.open[end:]))[0]
        negation, hedge = word_pattern("lines", "without"), word_pattern("lines", "hedges")
        if (
            kind == "nor"
            or (goes_on and kind not in ("with", "plus", "for"))
            or hedge.search(f"{before} {behind}")
            or negation.search(before if qualified else f"{before} {behind}")
        ):
            return Intent.UNCLEAR, start, end
        return Intent.ALLOWED_FOR if kind == "for" else Intent.ORDERED, start, end
