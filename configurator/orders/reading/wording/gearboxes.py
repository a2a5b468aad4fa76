"""Telling a gearbox from the other things in a parts list."""

import re
from enum import Enum, auto
from functools import lru_cache

from configurator.model.catalog import Catalog
from configurator.model.words import word_pattern
from configurator.order_codes.foreign import foreign_code
from configurator.order_codes.lines.additions import names_an_addition
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.reader import (
    MAX_CODE_LENGTH,
    Reading,
    names_a_product,
    near_series,
    read,
)
from configurator.orders.reading.wording import words

# In another script, we cannot tell the word for a gearbox from any other.
_WORD = re.compile(r"[A-Za-zÀ-ž]{4,}")
_TERM = re.compile(r"[^\W\d_]+[0-9]+")
_THREAD = re.compile(r"M[0-9]{1,2}(?:[.,]5)? ?[x×*] ?[0-9]", re.IGNORECASE)
_TELLING_VALUES = 3
POWER = re.compile(r"[0-9]\s*(?:kw|hp|cv)\b", re.IGNORECASE)


class Thing(Enum):
    OURS = auto()
    # Another maker's, a misspelled one, or one in words.
    GEARBOX = auto()
    ADDITION = auto()
    MOTOR = auto()
    ARTICLE = auto()
    # It has words, and none that we know.
    WORDS = auto()
    # A stock number or a ditto mark may stand for anything.
    UNKNOWN = auto()


@lru_cache(maxsize=2_000)
def reading_of(catalog: Catalog, text: str) -> Reading | None:
    readings = read(catalog, text[:MAX_CODE_LENGTH]) if any(map(str.isalpha, text)) else ()
    return readings[0] if readings else None


def listed_values(reading: Reading | None) -> dict[str, str]:
    return reading.listed if reading else {}


@lru_cache(maxsize=20_000)
def thing_in(catalog: Catalog, text: str) -> Thing:
    if not any(map(str.isalpha, text)):
        return Thing.UNKNOWN
    if canonical_reader(catalog).read(text):
        return Thing.OURS
    if _THREAD.match(text) and len(text) < 20:
        return Thing.ARTICLE
    text = text[:MAX_CODE_LENGTH]
    reading = reading_of(catalog, text)
    foreign = foreign_code(catalog, text) if re.search("[0-9]{2}", text) else None
    if foreign and foreign.series and (foreign.values or foreign.combined):
        return Thing.GEARBOX
    is_article = bool(words.has(text, "article"))
    if reading and _is_ours(reading, text, is_article):
        return Thing.OURS
    if names_an_addition(catalog, text) and not words.has(text, "gearbox"):
        return Thing.ADDITION
    if is_article and not _starts_as_gearbox(text):
        return Thing.ARTICLE
    if words.has(text, "gearbox") or _is_misspelled(catalog, text):
        return Thing.GEARBOX
    if names_a_product(catalog, text) and _has_name_and_size(text):
        return Thing.GEARBOX
    if word_pattern("lines", "motor", "servo").search(text) or POWER.search(text):
        return Thing.MOTOR
    return Thing.WORDS if _WORD.search(text) and not words.has(text, "ditto") else Thing.UNKNOWN


def _is_ours(reading: Reading, text: str, is_article: bool) -> bool:
    """`M5 screw`, `10 MT cable` and `sales rep` spell a series by chance."""
    name, values = reading.series.name, listed_values(reading)
    if len(values) >= _TELLING_VALUES or reading.series.heading.maker.lower() in text.lower():
        return True
    if len(name) <= 2:
        return not is_article and not reading.faults and len(values) > 1
    return "size" in values or bool(re.search(rf"(?<![^\W\d]){re.escape(name)}(?![^\W\d])", text))


def _starts_as_gearbox(text: str) -> bool:
    """`Gearbox NMRV 50 with oil` is one, and `gearbox mounting plate` is none."""
    gearbox, article = words.has(text, "gearbox"), words.has(text, "article")
    if not (gearbox and article) or article.start() < gearbox.start():
        return False
    between = text[gearbox.end() : article.start()]
    return bool(re.search("[0-9,]", between) or word_pattern("lines", "with").search(between))


def _has_name_and_size(text: str) -> bool:
    """`Via Rossi 12` and `Zona Nord` name no maker."""
    return bool(
        re.search(r"[A-Z]{1,5}[ -]?[0-9]{2}|^\W*[a-z]{2,5}[ -]?[0-9]{2}|^[A-Z]{3,5}$", text)
    )


def _is_misspelled(catalog: Catalog, text: str) -> bool:
    """A series' name with a slip or glued to other letters, or a code without its series."""
    if len(re.findall("[0-9]+", text)) < 2:
        return False
    names = "|".join(re.escape(name) for name in catalog.names if len(name) > 2)
    if re.search(rf"(?:{names})[ -]?[0-9]{{2}}", text):
        return True
    near = near_series(catalog, text)
    if near and listed_values(reading_of(catalog, text.replace(*near, 1))).get("size"):
        return True
    if len(_TERM.findall(text)) < 2:
        return False
    readings = read(catalog, text, need_series=False)
    return bool(readings) and len(listed_values(readings[0])) > _TELLING_VALUES


def continued(catalog: Catalog, text: str, more: str) -> str | None:
    """The text with the rest of its code, if `more` is that and nothing else."""
    joined = f"{text} {more}"
    before, after = reading_of(catalog, text), reading_of(catalog, joined)
    if not (before and after) or after.series is not before.series:
        return None
    grows = len(listed_values(after)) > len(listed_values(before))
    return joined if grows and _strangers(after) <= _strangers(before) else None


def _strangers(reading: Reading) -> int:
    return sum(span.role.name not in ("VALUE", "PASSED", "REPEATED") for span in reading.spans)


def says_no_more(catalog: Catalog, text: str, other: str) -> bool:
    """Whether `other` names the same gearbox as `text`, or less of it."""
    whole, part = reading_of(catalog, text), reading_of(catalog, other)
    if not (whole and part) or whole.series is not part.series:
        return False
    return listed_values(part).items() <= whole.values.items()
