"""The lines of an order in a run of text: `please send 2 x CODE and 3 x CODE`."""

import re
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from configurator.model.catalog import Catalog, headings
from configurator.model.words import any_phrase, any_word, phrases, word_file
from configurator.order_codes.lines.counts import Counted, split_counts
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.paths import Role
from configurator.order_codes.reading.reader import MAX_CODE_LENGTH
from configurator.orders.reading.wording import words
from configurator.orders.reading.wording.gearboxes import continued, listed_values, reading_of
from configurator.orders.reading.wording.signals import is_harmless, is_polite

_LONGEST_PLAIN_CODE = 120
_EDGES = " \t,;:.!?-–"


class Item(NamedTuple):
    counted: Counted
    # The sentence's words before the count, and behind the code.
    prose: tuple[str, ...] = ()


@lru_cache(maxsize=32)
def _series_name(catalog: Catalog) -> re.Pattern[str]:
    names = {name for h in headings(catalog).values() for name in (h.name, h.template.head.strip())}
    wanted = any_phrase([name for name in names if len(name) > 1])
    return re.compile(rf"{wanted}(?=[ -]?[0-9])", re.IGNORECASE)


@cache
def _count_before() -> re.Pattern[str]:
    """A count at the end of a text, with at most some words for a gearbox behind it."""
    counts = word_file("counts")
    numerals = any_phrase(phrases(",".join([counts["one"], *counts["numerals"]])))
    label = any_word("counts", "quantity", "number")
    filler = f"{any_word('counts', 'pieces', 'of')}|{any_word('orders', 'gearbox')}|[x×]|worm|type?"
    return re.compile(
        rf"(?<![\w.,/=:-])(?:{label}[\s.:°]*)?(?:[0-9]{{1,5}}|{numerals})"
        rf"(?:[\s.:]*(?:{filler})){{0,4}}[\s.:]*$",
        re.IGNORECASE,
    )


@lru_cache(maxsize=32)
def _one_code(catalog: Catalog) -> re.Pattern[str]:
    """A series' name, and behind it only short groups of letters and digits."""
    listed = headings(catalog).values()
    name = any_phrase([h.name for h in listed if len(h.name) > 1])
    lead = f"{any_phrase([h.maker or h.name for h in listed])}|{any_word('orders', 'gearbox')}"
    group = rf"(?!{name})(?:[a-z]{{1,3}}(?![a-z])|[0-9]+(?![0-9]))"
    return re.compile(rf"(?:(?:{lead}) )?{name}(?:[\s_/.,-]*{group}){{5,40}}\.?", re.IGNORECASE)


def is_one_code(catalog: Catalog, text: str) -> bool:
    """Right or wrong, it is a code and no more. This is far quicker to tell than to read it."""
    if canonical_reader(catalog).read(text):
        return True
    if len(text) > _LONGEST_PLAIN_CODE or not _one_code(catalog).fullmatch(text):
        return False
    return not words.has(text, "article") and split_counts(catalog, text) == Counted(text)


def items_in(catalog: Catalog, text: str) -> list[Item]:
    text = " ".join(text.split()) if "\n" in text else text
    if len(text) > MAX_CODE_LENGTH:
        return [Item(Counted(text))]
    names = list(_series_name(catalog).finditer(text))
    starts = [_start_of_item(text, name.start()) for name in names]
    parts = [text[start:end] for start, end in pairwise([*starts, len(text)])]
    # A second name with no code behind it is a remark: `CODE, as our old SFK 50`.
    if len(parts) > 1 and all(len(listed_values(reading_of(catalog, p))) > 2 for p in parts):
        parts[0] = text[: starts[1]]
        return [_item(catalog, part.rstrip(_EDGES)) for part in parts]
    return [_item(catalog, text)]


def _start_of_item(text: str, name: int) -> int:
    count = _count_before().search(text, max(0, name - 60), name)
    return count.start() if count else name


def _item(catalog: Catalog, text: str) -> Item:
    counted = split_counts(catalog, text)
    prose = list(counted.courtesies)
    name = _series_name(catalog).search(counted.text)
    if name and name.start() and not counted.counts:
        start = _start_of_item(counted.text, name.start())
        lead = counted.text[:start]
        # `Item 3 CODE` and `size 50 SFK …` have a number, and no sentence that asks for so many.
        asks = is_polite(lead) or words.has(lead, "polite", "cancels") or lead.rstrip()[-1:] == ":"
        if lead.strip(_EDGES) and (asks if start < name.start() else _only_announces(lead)):
            prose.append(lead.strip(_EDGES))
            rest = split_counts(catalog, counted.text[start:])
            last_word = lead.split()[-1]
            counted = rest._replace(bare=rest.bare and not is_polite(last_word))
    reading = reading_of(catalog, counted.text)
    if reading and reading.faults:
        for end in _possible_ends(catalog, counted.text):
            tail = counted.text[end:].strip(_EDGES)
            if (tail and is_polite(tail)) or (prose and tail and is_harmless(catalog, tail)):
                rest = split_counts(catalog, counted.text[:end].rstrip(_EDGES))
                counts = tuple(dict.fromkeys((*counted.counts, *rest.counts)))
                counted = counted._replace(text=rest.text, counts=counts)
                prose.append(tail)
                break
    return Item(counted, tuple(prose))


def _only_announces(lead: str) -> bool:
    """`We would like`, or a label such as `Article:`."""
    return is_polite(lead) or (":" in lead and words.is_only(lead, "code_word"))


def _possible_ends(catalog: Catalog, text: str) -> list[int]:
    """Where a word that is no part of the code starts, behind the code's own values."""
    reading = reading_of(catalog, text)
    spans = reading.spans if reading else ()
    last = max((s.end for s in spans if s.role is Role.VALUE and s.end - s.start > 1), default=0)
    starts = (word.start() for word in re.finditer(r"(?<= )[^\W\d_]{2}", text))
    return [start for start in starts if start > last > 0]


def count_in_prose(text: str) -> bool:
    """Whether a sentence asks for so many gearboxes: `we need two worm gearboxes`."""
    gearbox = words.has(text, "gearbox")
    return bool(gearbox and _count_before().search(text, 0, gearbox.end()))


def is_cut_short(catalog: Catalog, line: str, following: str) -> bool:
    """Whether a line break falls inside a code, or between a code and its count."""
    line = line.rstrip()
    joined = f"{line} {following.strip()}"
    names = list(_series_name(catalog).finditer(joined, 0, MAX_CODE_LENGTH))
    if any(_start_of_item(joined, name.start()) < len(line) <= name.end() for name in names):
        # A count behind a code belongs to that code.
        return not split_counts(catalog, line).counts or bool(words.has(line[-20:], "polite"))
    before = [name.start() for name in names if name.end() < len(line)]
    if not before or split_counts(catalog, following).counts:
        return False
    starts = (" ".join(following.split()[:count]).rstrip(_EDGES) for count in (1, 2))
    return any(continued(catalog, line[before[-1] :], start) for start in starts)
