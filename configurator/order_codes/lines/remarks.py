"""The words before and after a code, told from those inside it."""

import re
from collections.abc import Sequence
from functools import lru_cache

from configurator.errors import nearest_word
from configurator.model.catalog import Catalog, common_section, headings
from configurator.model.series import Series
from configurator.model.words import any_phrase, any_word, word_pattern
from configurator.order_codes.lines.leftover import HOLE
from configurator.order_codes.reading.paths import Role
from configurator.order_codes.reading.reader import Reading, Span

_PARTING = re.compile(f"[;{HOLE}]+")
_EDGES = " \t\r\n,.:/|*–—-"


def split_remarks(
    catalog: Catalog, text: str, reading: Reading
) -> tuple[str, tuple[str, ...]] | None:
    """The code and the remarks around it. `None` if there are none, or they bear on the code."""
    spans, series = reading.spans, reading.series
    runs: list[list[Span]] = [[]]
    strangers: list[Span] = []
    for span, following in zip(spans, [*spans[1:], None], strict=True):
        if span.role is Role.UNKNOWN or _is_prose(text, series, runs[-1], span, following):
            strangers.append(span)
            runs.append([])
        else:
            runs[-1].append(span)
    core = max(runs, key=lambda run: sum(span.role is Role.VALUE for span in run))
    if not core or not strangers:
        return None
    if any(_is_value(series, span) for run in runs if run is not core for span in run):
        return None
    start = max((span.end for span in strangers if span.end <= core[0].start), default=0)
    end = min((span.start for span in strangers if span.start >= core[-1].end), default=len(text))
    before, behind = text[:start], text[end:]
    if _negates().search(before) or _is_other_product(catalog, series, f"{before} {behind}"):
        return None
    parts = (_tidy(part) for part in _PARTING.split(f"{before};{behind}"))
    remarks = tuple(filter(None, parts))
    return (text[start:end], remarks) if remarks else None


def _is_prose(
    text: str, series: Series, run: Sequence[Span], span: Span, following: Span | None
) -> bool:
    """Behind the code's last field, a word that spells a value by chance: `sea freight`."""
    if not any(earlier.field == series.template.fields[-1] for earlier in run):
        return False
    typed = text[span.start : span.end]
    if span.role is Role.UNLISTED:
        return True
    like_a_word = len(typed) == 1 or typed.islower() or typed.istitle()
    return typed.isalpha() and like_a_word and bool(following and following.role is Role.UNKNOWN)


def _is_value(series: Series, span: Span) -> bool:
    told = span.role in (Role.VALUE, Role.TWICE) and span.end - span.start > 1
    return told and span.value in series.fields[span.field].values


def _is_other_product(catalog: Catalog, series: Series, words: str) -> bool:
    """Another kind, series or maker of ours, a comparison, or a misspelled `field=`."""
    assigned = re.findall(r"(\w{3,})=", words)
    return bool(
        re.search("!=|≠", words)
        or word_pattern("lines", "other_product").search(words)
        or _foreign_words(catalog, series).search(words)
        or any(nearest_word(name, series.fields, 0.7) for name in assigned)
    )


@lru_cache(maxsize=512)
def _foreign_words(catalog: Catalog, series: Series) -> re.Pattern[str]:
    kinds = {word for words in common_section(catalog, "kind_words").values() for word in words}
    names = {
        name for h in headings(catalog).values() for name in (h.name, h.maker) if len(name) > 2
    }
    own = {*series.heading.words, series.heading.maker} - {series.name}
    return re.compile(any_phrase(list((kinds | names) - own)), re.IGNORECASE)


@lru_cache(maxsize=1)
def _negates() -> re.Pattern[str]:
    return re.compile(rf"{any_word('lines', 'without')}\s*$", re.IGNORECASE)


def _tidy(remark: str) -> str:
    """Without the marks that parted it from the code, or the half of a pair of brackets."""
    remark = " ".join(remark.strip(_EDGES).split())
    for opening, closing in ("()", "[]"):
        surplus = remark.count(closing) - remark.count(opening)
        if surplus > 0:
            remark = remark.replace(closing, "", surplus)
        elif surplus:
            remark = remark.replace(opening, "", -surplus)
    return remark.strip(_EDGES)
