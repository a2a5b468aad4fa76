"""Words outside a code that could change a code, a quantity or a price."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from configurator.model.catalog import Catalog
from configurator.model.words import any_phrase, any_word, phrases, word_file, word_pattern
from configurator.order_codes.lines.additions import names_an_addition
from configurator.order_codes.reading.reader import Reading
from configurator.orders.reading.wording import words
from configurator.orders.reading.wording.gearboxes import POWER, listed_values, reading_of

CANCELS = "may cancel or replace a line"
MULTIPLIES = "may change a quantity"
CHOOSES = "offers a choice"
SPECIFIES = "may change a code or its price"
_DEGREES = re.compile(r"[0-9] ?[°º] ?C")
_TERM = re.compile(
    r"(?<![\w./-])(?:[A-Z]{2,4}|[A-Za-z]{1,4}[0-9]{1,3}[A-Z]?|i ?= ?[0-9.,]*[0-9]"
    r"|1:[0-9.,]*[0-9])(?![\w/-])"
)


@cache
def _count() -> re.Pattern[str]:
    pieces, quantity = any_word("counts", "pieces"), any_word("counts", "quantity")
    numerals = any_phrase(phrases(",".join(word_file("counts")["numerals"])))
    number = rf"(?:(?<![\w.,/-])[0-9]{{1,4}}|{numerals})"
    return re.compile(
        rf"{number}\s*(?:(?=[^\W\d]{{3}}|pz|pc){pieces}|{any_word('orders', 'wholes')}"
        rf"|[x×](?!\s*[0-9])(?!\w))|(?<![\w])(?<![0-9] )[x×] ?[0-9]{{1,3}}(?![\w.,])"
        rf"|{quantity}\D{{0,25}}[0-9]|\bje +[0-9]",
        re.IGNORECASE,
    )


@lru_cache(maxsize=20_000)
def signal(catalog: Catalog, text: str) -> str | None:
    """What the words may do, to end a sentence that starts with them."""
    if not any(map(str.isalpha, text)):
        return None
    text = words.without(text, "courtesies")
    if words.has(text, "cancels"):
        return CANCELS
    if words.has(text, "chooses") or word_pattern("lines", "nor").fullmatch(text.strip(" -:.")):
        return CHOOSES
    if (
        names_an_addition(catalog, text)
        or words.has(text, "specifies")
        or _names_a_motor(text)
        or _DEGREES.search(text)
    ):
        return SPECIFIES
    return MULTIPLIES if words.has(text, "multiplies") or _count().search(text) else None


@cache
def _numbers() -> tuple[re.Pattern[str], re.Pattern[str], re.Pattern[str]]:
    """A small number by itself, one that measures something else, and a line's position."""
    numerals = any_phrase(phrases(",".join(word_file("counts")["numerals"])))
    number = (
        rf"(?:(?<![\w.,/:+#€$£-])[1-9][0-9]{{0,2}}(?![\w/:%€°-]|[.,][0-9]| %| €| [0-9])|{numerals})"
    )
    measure = any_word("orders", "measures")
    position = (
        rf"(?:{any_word('counts', 'position')}|positions|items|lines)[\s.#]*(?:n\w?[.°]? ?)?[0-9]"
    )
    measured = rf"{number}\.?\s*(?:de )?{measure}|{measure}[\s.:°]*{number}|[0-9] [0-9]+"
    flags = re.IGNORECASE
    return re.compile(number, flags), re.compile(measured, flags), re.compile(position, flags)


def has_a_loose_number(text: str) -> bool:
    """`We need five`, and not `within 5 days`."""
    number, measured, _ = _numbers()
    return bool(number.search(measured.sub(" ", words.without(text, "false_numerals"))))


def points_at_a_line(text: str) -> bool:
    """`Item 2 waits for approval`, `make the first four`."""
    return bool(_numbers()[2].search(text, 0, words.LONGEST_TEXT) or words.has(text, "ordinals"))


def names_an_option(catalog: Catalog, text: str) -> bool:
    return names_an_addition(catalog, text[: words.LONGEST_TEXT])


def _names_a_motor(text: str) -> bool:
    motor = word_pattern("lines", "motor", "servo").search(text)
    return bool(POWER.search(text) or (motor and word_pattern("lines", "with").search(text)))


def is_joined_on(text: str) -> bool:
    """`with a brake`, `+ key` and `without oil` go on from what stands before them."""
    start = text.lstrip(" -–*•(")
    if words.has(start, "closing"):
        return False
    return start.startswith("+") or bool(word_pattern("lines", "with").match(start))


@lru_cache(maxsize=20_000)
def terms_in(text: str) -> tuple[str, ...]:
    """What looks like a value of a code: `V5`, `LD`, `i=40`."""
    text = text[: words.LONGEST_TEXT]
    ratios = words.pattern(r"(?=\w\w){}\W{0,3}(?:1:)?([0-9][0-9.,]*)", "ratio_heading")
    return (*_TERM.findall(text), *(f"i={n.rstrip('.,')}" for n in ratios.findall(text)))


def names_other_values(catalog: Catalog, text: str, codes: Sequence[Reading]) -> bool:
    """Whether the text has a value that one of these codes could have, and has not."""
    for term in terms_in(text):
        for code in codes:
            alone = reading_of(catalog, f"{code.series.name} {term}")
            if alone and alone.series is code.series and not alone.faults:
                given = alone.values if term.startswith(("i", "1:")) else listed_values(alone)
                if given and not set(given.values()) <= set(code.values.values()):
                    return True
    return False


def is_polite(text: str) -> bool:
    """Only the words of asking: `we would like to order`."""
    return not any(map(str.isalnum, words.without(text, "polite")))


def is_harmless(catalog: Catalog, remark: str) -> bool:
    """Whether words beside a code say only when it is wanted, or what for."""
    if is_polite(remark):
        return True
    rest = re.split(r"[,;]", remark)
    starts = all(is_polite(part) or words.starts_with(part, "harmless") for part in rest)
    return (
        starts and not signal(catalog, remark) and not word_pattern("lines", "with").search(remark)
    )


def is_routine(text: str) -> bool:
    """Whether each sentence is a courtesy, or about delivery, payment and the like."""
    for sentence in re.split(r"(?<=\w\w\w[.!?;])\s", text[: words.LONGEST_TEXT]):
        # A name or an address has capitals.
        if len(re.findall(r"(?<!\S)[a-zà-ÿ]+\b(?![@.]\w)", sentence)) < 2 or is_polite(sentence):
            continue
        brings_in = sentence.rstrip().endswith(":")
        if words.has(sentence, "kinds") and not brings_in:
            return False
        if not (brings_in or words.has(sentence, "routine", "asks", "greeting", "closing")):
            return False
    return True


def is_routine_request(text: str) -> bool:
    return bool(is_polite(text) or words.has(text, "asks") or words.starts_with(text, "harmless"))
