"""The terms of a price as text: for which quantities, for how many pieces, and on which days."""

import re
from calendar import monthrange
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

from configurator.errors import InputError, quote
from configurator.model.words import any_phrase, any_word, phrases, word_file, word_pattern

UNLIMITED = 10**18
DATE = re.compile(r"(?<![0-9])([0-9]{1,4})([-./])([0-9]{1,2})\2([0-9]{2,4}|[0-9])(?![0-9])")
_COUNT = r"[0-9]{1,3}(?:[.,' ][0-9]{3})+(?![0-9])|[0-9]{1,9}"
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_SERIAL_DAYS = range(20_000, 3_000_000)


class Span(NamedTuple):
    least: int = 1
    most: int = UNLIMITED


def says(text: str, *kinds: str) -> bool:
    return bool(word_pattern("prices", *kinds).search(text))


def without(text: str, *kinds: str) -> str:
    return word_pattern("prices", *kinds).sub(" ", text)


def _counts(text: str) -> list[int]:
    whole = re.sub(r"[.,]0{1,2}(?![0-9])", "", text)
    return [int(re.sub(r"\D", "", found)) for found in re.findall(_COUNT, whole)]


def marked_span(text: str) -> Span | None:
    """The quantities of `10+`, `ab 10`, `> 9`, `1-9` or `up to 9`. None for a bare number."""
    counts = _counts(text)
    if len(counts) == 2 and counts[0] <= counts[1]:
        between = rf"[0-9]\s*(?:[-–÷…]|\.\.+|{any_word('prices', 'range')})\s*[0-9]"
        return Span(max(counts[0], 1), counts[1]) if re.search(between, text, re.I) else None
    if len(counts) != 1:
        return None
    if re.search(r"\+|≥|>=", text) or says(text, "at_least"):
        return Span(max(counts[0], 1))
    if ">" in text or says(text, "above"):
        return Span(counts[0] + 1)
    if re.search(r"≤|<=", text) or says(text, "at_most"):
        return Span(1, counts[0])
    return Span(1, counts[0] - 1) if "<" in text else None


def bare_count(text: str) -> int | None:
    """`10` or `10 pcs`."""
    rest = word_pattern("counts", "pieces", "quantity").sub(" ", text).strip(" .:()[]")
    return _counts(rest)[0] if re.fullmatch(rf"(?:{_COUNT})(?:[.,]0{{1,2}})?", rest) else None


@lru_cache(maxsize=1024)
def read_span(least: str, most: str = "") -> Span:
    span = Span()
    if least.strip("-– "):
        if (count := bare_count(least)) is not None:
            span = Span(max(count, 1))
        elif marked := marked_span(least):
            span = marked
        else:
            raise InputError(f"{quote(least)} is not a quantity")
    if not any(map(str.isdigit, most)):
        return span
    if (count := bare_count(most)) is None:
        raise InputError(f"{quote(most)} is not a quantity")
    return Span(span.least, count or UNLIMITED)


@cache
def _lots() -> list[tuple[int, re.Pattern[str]]]:
    lots = word_file("prices")["lots"].items()
    return [(int(count), re.compile(any_phrase(phrases(words)), re.I)) for count, words in lots]


def pieces_in_unit(text: str) -> int | None:
    """The 100 of `100 pcs` or `C`."""
    lot: int | None = word_file("prices")["lot_units"].get(text.strip(" .").lower())
    return lot or (bare_count(text) if any(map(str.isalpha, text)) else None)


@lru_cache(maxsize=1024)
def is_known_unit(text: str) -> bool:
    rest = without(word_pattern("counts", "pieces").sub("", text), "one_piece", "for_each")
    return bool(pieces_in_unit(text)) or not any(map(str.isalpha, rest))


def pieces_priced(text: str) -> tuple[int | None, str]:
    """The 100 of `per 100` or `€/100 pcs`, and the text without it."""
    for count, words in _lots():
        if words.search(text):
            return count, words.sub(" ", text)
    lead = rf"(?:(?<![0-9])/|{any_word('prices', 'for_each')})"
    pieces = any_word("counts", "pieces")
    pattern = rf"{lead}\s*(1[.,' ]?000|10{{0,2}}|[0-9]{{1,3}}(?=\s*{pieces}))"
    found = re.search(rf"{pattern}\s*(?:{pieces}\.?)?(?=\s*(?:$|[^\s0-9+–-]))", text, re.I)
    if not found or says(text, "at_least", "above"):
        return None, text
    return _counts(found[1])[0] or None, text.replace(found[0], " ")


@lru_cache(maxsize=1024)
def read_pieces(text: str) -> int | None:
    """A cell of the column `per`."""
    if not any(map(str.isdigit, text)):
        return pieces_priced(text)[0] or pieces_in_unit(text)
    if (count := pieces_priced(text)[0] or bare_count(text)) is None:
        raise InputError(f"{quote(text)} is not a number of pieces")
    return count or None


@cache
def _worded_dates() -> list[re.Pattern[str]]:
    """A pattern for each month."""
    day, gap = r"([0-9]{1,2})(?:st|nd|rd|th|er|[°º])?", r"(?:[-\s.,/]|del?\b){0,5}"
    months = (any_phrase(phrases(names)) for names in word_file("prices")["months"])
    return [
        re.compile(rf"(?<![0-9])(?:{day}{gap})?{month}{gap}(?:{day}\b{gap})?([0-9]{{4}})\b", re.I)
        for month in months
    ]


def _in_figures(text: str, *, is_end: bool = False) -> str:
    """`2030-6-30` for `30 June 2030`, and for `June 2030` as an end."""
    for month, pattern in enumerate(_worded_dates(), 1):
        for found in pattern.finditer(text):
            day = found[1] or found[2] or (monthrange(int(found[3]), month)[1] if is_end else 1)
            text = text.replace(found[0], f" {found[3]}-{month}-{day} ", 1)
    return text


def without_dates(text: str) -> str:
    """Years go too, but not `2000 pcs` or `2000 €`."""
    counted = rf"\s*(?:[€£$]|{any_word('counts', 'pieces')})"
    year = r"(?<![0-9€£$])(?:[0-9]{1,2}[/.]|Q[1-4] )?20[0-9]{2}(?:[/-][0-9]{1,2})?"
    year += rf"(?![0-9]|{counted})"
    return re.sub(year, " ", DATE.sub(" ", _in_figures(text)), flags=re.IGNORECASE)


def proven_day_first(texts: Iterable[str]) -> bool | None:
    """Whether `3/4/2030` is in April, where other dates of the table show it."""
    dates = [found for text in set(texts) for found in DATE.finditer(text) if len(found[1]) < 3]
    proofs = {int(d[1]) > 12 for d in dates if max(int(d[1]), int(d[3])) > 12}
    return proofs.pop() if len(proofs) == 1 else None


@lru_cache(maxsize=4096)
def read_days(text: str, day_first: bool | None) -> tuple[date, ...]:
    """Every day that the text can mean; none for an open end."""
    if not re.search("[1-9]", text):
        return ()
    orders = []
    if found := DATE.search(_in_figures(text)) or re.fullmatch(
        r"([0-9]{4})()([0-9]{2})([0-9]{2})", text
    ):
        first, second, third = int(found[1]), int(found[3]), int(found[4])
        year = third + 2000 if third < 100 else third
        if len(found[1]) == 4:
            orders.append((first, second, third))
        elif found[2] == "." or day_first:
            orders.append((year, second, first))
        else:
            orders += [(year, second, first)] if day_first is None else []
            orders.append((year, first, second))
    elif text.isdecimal() and len(text) < 8 and int(text) in _SERIAL_DAYS:
        with suppress(OverflowError):
            return (_SPREADSHEET_EPOCH + timedelta(int(text)),)
    days = []
    for order in orders:
        with suppress(ValueError):
            days.append(date(*order))
    if not days:
        raise InputError(f"{quote(text)} is not a date; write it as YYYY-MM-DD")
    return tuple(dict.fromkeys(days))


@lru_cache(maxsize=4096)
def _last_days(text: str, day_first: bool | None) -> tuple[date, ...]:
    return read_days(_in_figures(text, is_end=True), day_first)


def in_force(day: date, since: str, until: str, day_first: bool | None) -> bool:
    starts, ends = read_days(since, day_first), _last_days(until, day_first)
    answers = {a <= day <= b for a in starts or [date.min] for b in ends or [date.max]}
    if len(answers) > 1:
        doubtful = since if len(starts) > 1 else until
        raise InputError(f"{quote(doubtful)} can be two dates; write it as YYYY-MM-DD")
    return answers.pop()


def period_in(text: str) -> tuple[str, str]:
    """The first and last day of `1.1.2030 - 30.6.2030` or `valid from 1.1.2030`."""
    days = [found[0] for found in DATE.finditer(_in_figures(text))]
    ends = [found[0] for found in DATE.finditer(_in_figures(text, is_end=True))]
    if len(days) != 1:
        return (days[0], ends[1]) if days else ("", "")
    starts = says(text, "since", "from") and not says(text, "until", "ends")
    return (days[0], "") if starts else ("", ends[0])
