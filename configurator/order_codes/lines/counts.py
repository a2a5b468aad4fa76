"""A line's position, the customer's reference and the count, split from what is ordered."""

import re
from functools import cache
from typing import NamedTuple

from configurator.model.catalog import Catalog
from configurator.model.words import any_phrase, any_word, phrases, word_file, word_pattern
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.likeness import code_score
from configurator.order_codes.reading.paths import Role
from configurator.order_codes.reading.reader import MAX_CODE_LENGTH, read

_NUMBER = r"[0-9]{1,6}(?:[.,'][0-9]{1,3})*"
_BULLET = re.compile(r"(?:[-–*•·>+o]\s+|[•·*]|\s)*")
_REFERENCE = re.compile(r"\[([^\[\]]{1,40})\][\s:–-]*")
_BARE = re.compile(
    r"([1-9][0-9]{0,3})\s+(?:[-–]\s+)?(?=(?:[0-9]+[ -]?)?[^\W\d])(?!(?i:k?w|hp|cv|ps)\b)"
)
_TWO_BARE = re.compile(r"([0-9]{1,5})\s+(?=[0-9]{1,4}\s*[^\W\d])")
_PLACE = re.compile(r"[0-9]+(?:\.[0-9]+)*")
_LONGEST_COUNT = 40


class Counted(NamedTuple):
    # What is ordered, with its motor, extras and remarks.
    text: str
    # As they are written. Two that differ leave the count open.
    counts: tuple[str, ...] = ()
    reference: str | None = None
    # The count is a number and no more, so it may as well be the line's position.
    bare: bool = False
    position: str | None = None
    # Such as `Please quote` and `thanks`.
    courtesies: tuple[str, ...] = ()


class _Patterns(NamedTuple):
    position: re.Pattern[str]
    last_position: re.Pattern[str]
    before: re.Pattern[str]
    behind: re.Pattern[str]
    within: re.Pattern[str]
    lead_in: re.Pattern[str]
    thanks: re.Pattern[str]
    numerals: list[re.Pattern[str]]


@cache
def _patterns() -> _Patterns:
    pieces, quantity, number, position, of = (
        any_word("counts", kind) for kind in ("pieces", "quantity", "number", "position", "of")
    )
    # In `2 pcs 100` the unit belongs to the number before it.
    no_count = "".join(rf"(?<!\s[0-9]{{{digits}}}\s)" for digits in (1, 2, 3))
    quantity = f"(?:{quantity}|{no_count}{any_word('counts', 'pieces_first')}(?! ?0))"
    times = r"(?:x(?![^\W\d])|(?-i:x(?=[A-Z]))|×)"
    unit = rf"(?:{times}|{pieces}\.?)"
    listed = [word_file("counts")["one"], *word_file("counts")["numerals"]]
    numerals = [any_phrase(phrases(words)) for words in listed]
    patterns = (
        rf"(?:{position}\.?\s*[:#]?\s*[0-9]{{1,5}}(?:\.[0-9]+)*|#[0-9]{{1,5}})(?![0-9])[\s.:),–-]*"
        r"|\(?[0-9]{1,3}(?:\.[0-9]+)*[.)]\)?\s+",
        rf"[\s,;(]{position}\.?\s*[:#]?\s*[0-9]{{1,5}}(?:\.[0-9]+)*[.,;)\s]*$",
        rf"(?:(?:{quantity}|{number})[\s.:=°]*({_NUMBER})(?![0-9])\s*{unit}?|({_NUMBER})\s*{unit}"
        rf"|({'|'.join(numerals)})\s+{unit}?|\(([0-9]{{1,4}})\))(?:\s*{times})?[\s:,–-]*(?:{of}\s+)?",
        rf"[\s,;:(–=-](?:(?:{times}|{quantity}|{number}(?=[.°]))[\s.:=°]*({_NUMBER})\s*{unit}?"
        rf"|(?<![0-9],)(?<![0-9]:)(?<!\bi=)({_NUMBER})\s*{unit}|(?<=\()([0-9]{{1,4}})(?=\)))[.,;)\s]*$",
        # Behind the code, and closed off from what follows.
        rf"(?<=[^\s+&])[\s,;(–-]+(?:{quantity}[\s.:=]*({_NUMBER})(?:\s*{pieces}\.?)?"
        rf"|(?<![0-9],)({_NUMBER})\s*(?=[^\W\d]{{2}}){pieces}\.?)"
        rf"(?=\s*(?:[;)+]|,(?![0-9])|{any_word('lines', 'with')}))",
        rf"(?:(?>{any_word('orders', 'polite')})[\s,:!'’]+(?:-\s+)?)++",
        rf"(?:[\s,.;]+{any_word('counts', 'thanks')}){{1,3}}[.!\s]*$",
    )
    first, last, before, behind, within, lead_in, thanks = (re.compile(p, re.I) for p in patterns)
    spelled = [re.compile(words, re.IGNORECASE) for words in numerals]
    return _Patterns(first, last, before, behind, within, lead_in, thanks, spelled)


def split_counts(catalog: Catalog, line: str) -> Counted:
    """`Pos. 1: 2 pcs CODE` is two of CODE. Nothing is split off that the code needs."""
    if len(line) > MAX_CODE_LENGTH or canonical_reader(catalog).read(line):
        return Counted(line)
    patterns, text = _patterns(), line.strip()
    counts: list[str] = []

    def cut(match: re.Match[str] | None, *, front: bool = True) -> bool:
        nonlocal text
        if not match or not match[0]:
            return False
        rest = text[match.end() :] if front else text[: match.start()].rstrip(" ,;:(–=-")
        # In a series of the user's own, `X2` may be a value; and `4. MM` may be a size.
        if not rest or (_is_whole(catalog, text) and _needs(catalog, text, rest, match[0])):
            return False
        text = rest
        return True

    cut(_BULLET.match(text))
    lead_in = patterns.lead_in.match(text)
    lead_in = lead_in if lead_in and _asks_for_a_count(catalog, lead_in) and cut(lead_in) else None
    thanks = patterns.thanks.search(text, max(0, len(text) - _LONGEST_COUNT))
    thanks = thanks if cut(thanks, front=False) else None
    position = patterns.position.match(text)
    if not position and (two := _TWO_BARE.match(text)):
        position = None if _starts_with_value(catalog, text[two.end() :]) else two
    if not cut(position):
        position = patterns.last_position.search(text)
        position = position if cut(position, front=False) else None
    reference = _REFERENCE.match(text)
    reference = reference if cut(reference) else None
    if (before := patterns.before.match(text)) and cut(before):
        counts.append(_digits(next(filter(None, before.groups()))))
        if not reference and cut(found := _REFERENCE.match(text)):
            reference = found
    behind = patterns.behind.search(text, max(0, len(text) - _LONGEST_COUNT))
    if behind and cut(behind, front=False):
        counts.append(next(filter(None, behind.groups())))
    if within := patterns.within.search(text):
        counts.append(within[1] or within[2])
        text = f"{text[: within.start()].rstrip(' ,;:(–-')}, {text[within.end() :].lstrip(' ,;)')}"
    bare = _BARE.match(text)
    leading = False
    if bare and _starts_with_value(catalog, text):
        bare = None
    if bare and (position or _has_ratio(catalog, text[bare.end() :])) and cut(bare):
        # Beside a stated count it is the position; beside both, it is one number too many.
        leading = not counts and not position and not lead_in
        if counts and not position:
            position = bare
        else:
            counts.append(bare[1])
    place = _PLACE.search(position[0]) if position else None
    if lead_in:
        text = "; ".join([text, *word_pattern("counts", "urgent").findall(lead_in[0])])
    unchanged = text == line.strip()
    return Counted(
        line if unchanged else text,
        tuple(dict.fromkeys(counts)),
        reference[1] if reference else None,
        leading,
        place[0] if place else None,
        tuple(words[0].strip(" ,.;:!-") for words in (lead_in, thanks) if words),
    )


def _asks_for_a_count(catalog: Catalog, lead_in: re.Match[str]) -> bool:
    """`Please quote 2 x` does, and `your order no. 12` does not."""
    rest = lead_in.string[lead_in.end() :]
    count, bare = _patterns().before.match(rest), _BARE.match(rest)
    if word_pattern("counts", "papers").search(lead_in[0].split()[-1]):
        return bool(count and not word_pattern("counts", "number").match(rest))
    if count or not bare:
        return bool(count)
    return not _starts_with_value(catalog, rest) and _has_ratio(catalog, rest[bare.end() :])


def _digits(count: str) -> str:
    numerals = enumerate(_patterns().numerals, 1)
    return next((str(number) for number, words in numerals if words.fullmatch(count)), count)


def _needs(catalog: Catalog, text: str, rest: str, words: str) -> bool:
    """The `1: 2` of `Pos. 1: 2 CODE` spells a ratio only by chance."""
    stated = word_pattern("counts", "position").match(words.strip())
    return not stated and code_score(catalog, rest) < code_score(catalog, text)


def _is_whole(catalog: Catalog, text: str) -> bool:
    """Whether every word of the text is understood, and stands in its place."""
    return any(not r.faults and not r.notes for r in read(catalog, text))


def _starts_with_value(catalog: Catalog, text: str) -> bool:
    """The 4 of `4 MM 40.5` is the size."""
    firsts = (reading.spans[0] for reading in read(catalog, text) if reading.spans)
    return any(s.start == 0 and s.role is Role.VALUE and s.field == "size" for s in firsts)


def _has_ratio(catalog: Catalog, text: str) -> bool:
    """Without one, the number before it may be that: `30 SFK 50`."""
    readings = read(catalog, text)
    return not readings or any("ratio" in reading.values for reading in readings)
