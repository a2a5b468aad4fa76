"""Typed text, reduced to what can matter in a code."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

GAP = " "
DECIMAL = "."
# Two or more dots: a value left blank, as in `AE..`.
BLANK = "\x01"

_SEPARATORS = "-_,;:./\\|='\"`´()[]{}!*<>•·−⁄∶"
_SEPARATOR_CATEGORIES = ("Z", "Pd", "Pi", "Pf", "Ps", "Pe")
_PARTS = re.compile(
    rf"(?P<blank>\.{{2,}})|(?P<decimal>(?<=[0-9O])[.,](?=[0-9]))"
    rf"|(?P<gap>(?:(?!\.\.)[ {re.escape(_SEPARATORS)}])+)|[^ {re.escape(_SEPARATORS)}]+"
)
_MARK_AS_SEPARATOR = re.compile(r"[A-Z][.,][0-9]|[0-9][.,][A-Z]")
# `>` may quote a mail and `!` end a sentence, but `i>30` and `!= LD` say something.
_COMPARISON = r"([0-9A-Z][ =]*)[<>](?=[ =]*[0-9])|!(?==)"
_UNREADABLE = "\ufffd"


class Scan(NamedTuple):
    """`text` is upper case, with one `GAP` for each run of separators."""

    original: str
    text: str
    # For each character of `text`, where it stands in the original.
    origins: list[int]
    # The separators that each gap stands for, by position.
    gaps: dict[int, str]
    # Points or commas separate fields here (`SFK,50,A`), so one between digits may as well.
    marks_separate: bool

    def typed(self, start: int, end: int) -> str:
        return self.original[self.origins[start] : self.origins[end - 1] + 1]


def scan(original: str) -> Scan:
    if original.isascii() and original.isprintable():
        upper, sources = original.upper(), list(range(len(original)))
    else:
        plain = list(map(_plain, original))
        upper, sources = "".join(plain), [i for i, chars in enumerate(plain) for _ in chars]
    if "<" in upper or ">" in upper or "!" in upper:
        upper = re.sub(_COMPARISON, rf"\1{_UNREADABLE}", upper)
    pieces: list[str] = []
    origins: list[int] = []
    gaps = {}
    for part in _PARTS.finditer(upper):
        if part.lastgroup is None:
            pieces.append(part[0])
            origins += sources[part.start() : part.end()]
        elif origins or part.lastgroup != "gap":
            if part.lastgroup == "gap":
                gaps[len(origins)] = part[0]
            pieces.append({"gap": GAP, "blank": BLANK, "decimal": DECIMAL}[part.lastgroup])
            origins.append(sources[part.start()])
    text = "".join(pieces)
    marks_separate = DECIMAL in text and len(_MARK_AS_SEPARATOR.findall(upper)) >= 2
    return Scan(original, text.rstrip(GAP), origins, gaps, marks_separate)


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace() or category.startswith(_SEPARATOR_CATEGORIES):
        return GAP
    if category in ("Cf", "Mn"):  # invisible, or an accent
        return ""
    if category == "Cc":
        return _UNREADABLE
    # A superscript or a fraction is no digit of a value, and `≠` no `=` with an accent.
    if category == "No" or character in "≠≮≯":
        return character
    letters = unicodedata.normalize("NFKD", character.replace("∶", ":").replace("⁄", "/"))
    return "".join(c for c in letters if not unicodedata.combining(c)).upper()
