"""Finding a listed motor by its name or its full type designation."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator.duties.motors.listing import Listing, built_in_motors
from configurator.errors import join_words, quote
from configurator.files.sheets import heading
from configurator.model.loading import load_catalog

_LONGEST_NAME = 200
_MOST_OFFERED = 4
_LEAST_SIMILARITY = 0.5
_POINT = re.compile(r"(?<=[0-9])[.,．](?=[0-9])")
# Stands for a decimal point while `heading` drops the other separators.
_POINT_LETTER = "ʘ"


class _Spelling(NamedTuple):
    # Without case and separators.
    letters: str
    # The places between two digits where any separator stands, and where a point does.
    gaps: frozenset[int]
    points: frozenset[int]


def listed_name(name: str, known: Collection[str]) -> str | None:
    """The known name that `name` stands for. None if there is none, or more than one."""
    found = _candidates(name, known)
    return found[0] if len(found) == 1 else None


def why_unknown(name: str, known: Collection[str]) -> str:
    found = _candidates(name, known)
    names = join_words([f"'{title}'" for title in found or _nearest(name, known)])
    if len(found) > 1:
        return f"{quote(name)} fits several motors; did you mean {names}?"
    hint = f"did you mean {names}?" if names else "`gearcode motors` lists those that are known"
    return f"unknown motor {quote(name)}; {hint}"


def letters_of(name: str) -> str:
    """A name without its case and separators."""
    return _spelling(name).letters


def _candidates(name: str, known: Collection[str]) -> list[str]:
    for text, maker in _readings(name[:_LONGEST_NAME], known):
        titles = _same_name(text, known) or _designated(text, known)
        if found := [title for title in titles if _may_be_by(_maker(title, known), maker)]:
            return found
    return []


def _readings(name: str, known: Collection[str]) -> Iterator[tuple[str, str]]:
    """The name as it stands, and then without a maker's name before it, with that maker."""
    yield name, ""
    makers = {_maker(title, known) for title in known} - {""}
    starts = {letters_of(start) for m in makers for start in (m, heading(m).partition("_")[0])}
    for word in reversed(list(re.finditer(r"[^\W_]+", name))):
        if (maker := letters_of(name[: word.end()])) in starts:
            yield name[word.end() :], maker


def _maker(title: str, known: Collection[str]) -> str:
    listing = known[title] if isinstance(known, Mapping) else _built_in().get(title)
    return listing.maker if isinstance(listing, Listing) else ""


def _may_be_by(listed: str, typed: str) -> bool:
    return letters_of(listed).startswith(typed) or typed.startswith(letters_of(listed))


def _same_name(name: str, known: Collection[str]) -> list[str]:
    typed = _spelling(name)
    found = [title for title in known if _agree(typed, _spelling(title))]
    found = [title for title in found if title not in _built_in()] or found
    # Of names that differ only in their separators, the one that is written most like this one.
    return (
        [title for title in found if title == name.strip()]
        or [title for title in found if title.casefold() == name.strip().casefold()]
        or [title for title in found if _spelling(title) == typed]
        or found
    )


def _agree(one: _Spelling, other: _Spelling) -> bool:
    """`1.5` is not `15`, and `1-12` is not `11-2`; other separators may be left out."""
    return (
        one.letters == other.letters
        and one.points <= other.gaps
        and other.points <= one.gaps
        and (one.gaps <= other.gaps or other.gaps <= one.gaps)
    )


def _designated(name: str, known: Collection[str]) -> list[str]:
    letters = letters_of(name)
    found = []
    for title, listing in _built_in().items():
        # The first test spares compiling the patterns of other ranges.
        if letters[:3] == letters_of(title)[:3] and designates(listing.designation, name):
            # A user may have listed this motor with some of its option letters.
            longer = [
                other
                for other in known
                if other != title
                and letters.startswith(letters_of(other))
                and designates(listing.designation, other)
            ]
            found += _same_name(max(longer, key=len, default=title), known)
    return found


def designates(pattern: str, name: str) -> bool:
    """Whether `name` fits a listing's `designation`, whose hyphens and slashes are for the eye."""
    bare = pattern.replace("-", "").replace("/", "")
    return bool(bare and re.fullmatch(bare, letters_of(name), re.IGNORECASE))


def _nearest(name: str, known: Collection[str]) -> list[str]:
    from rapidfuzz.distance import OSA, Prefix

    readings = [letters_of(text) for text, _ in _readings(name[:_LONGEST_NAME], known)]

    def similarity(typed: str, listed: str) -> float:
        # Option letters after a name must not count against it, and ranges differ at the start.
        cut = OSA.normalized_similarity(typed[: len(listed)], listed)
        start = Prefix.similarity(typed, listed) / max(len(listed), 1)
        return (max(cut, OSA.normalized_similarity(typed, listed)) * 3 + start) / 4

    scores = {t: max(similarity(typed, letters_of(t)) for typed in readings) for t in known}
    # Those far behind the best are no help.
    least = max(_LEAST_SIMILARITY, max(scores.values(), default=0) - 0.15)
    near = [title for title in scores if scores[title] >= least]
    return sorted(near, key=lambda title: -scores[title])[:_MOST_OFFERED]


def _built_in() -> Mapping[str, Listing]:
    return built_in_motors(load_catalog())


@lru_cache(maxsize=4096)
def _spelling(name: str) -> _Spelling:
    letters, gaps, points = "", set(), set()
    for word in heading(_POINT.sub(_POINT_LETTER, name)).split("_"):
        for number, part in enumerate(word.split(_POINT_LETTER)):
            if letters[-1:].isdigit() and part[:1].isdigit():
                gaps.add(len(letters))
                if number:
                    points.add(len(letters))
            letters += part
    return _Spelling(letters, frozenset(gaps), frozenset(points))
