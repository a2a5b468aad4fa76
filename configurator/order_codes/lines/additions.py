"""What a line asks for in words: order extras, options of the code, and a motor."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from configurator.model.catalog import Catalog, table_stores
from configurator.model.words import any_phrase, any_word, phrases, word_file
from configurator.order_codes.extras import order_extras
from configurator.order_codes.lines.leftover import HOLE, Intent, Leftover
from configurator.order_codes.lines.motors import LineMotor, MotorReader, NameFinder


class Wish(NamedTuple):
    """Words that ask for some value of a field, or for none."""

    field: str
    # `*` is any text. Empty if the field is to be left out.
    patterns: tuple[str, ...]
    words: str


class Additions(NamedTuple):
    # The line with holes where these stood.
    rest: str
    extras: tuple[str, ...] = ()
    wishes: tuple[Wish, ...] = ()
    motor: LineMotor | None = None
    notes: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()


class _Things(NamedTuple):
    # Group n + 1 matches thing n: the name of an extra, or an option's entry.
    pattern: re.Pattern[str]
    things: Sequence[str | Mapping[str, Any]]


@lru_cache(maxsize=32)
def _things(catalog: Catalog) -> _Things:
    words = word_file("lines")
    own = order_extras(catalog) if len(table_stores(catalog)) > 1 else []
    extras = words["extras"] | {name: "" for name in own if name not in words["extras"]}
    listed = [[extra_in_words(name), *phrases(others)] for name, others in extras.items()]
    listed += [phrases(option["words"]) for option in words["option"]]
    # Before `=`, a word is the name of a field.
    pattern = f"(?:{'|'.join(f'({any_phrase(wanted)})' for wanted in listed)})(?! *=)"
    return _Things(re.compile(pattern, re.IGNORECASE), [*extras, *words["option"]])


@cache
def _side() -> re.Pattern[str]:
    side, left, right = (any_word("lines", kind) for kind in ("side", "left", "right"))
    pattern = rf"[ ,:(]*(?:{side} +)*(?:(?P<left>{left})|(?P<right>{right}))(?![ -]*angle)"
    return re.compile(rf"{pattern}(?: +(?!a\b){side})?", re.IGNORECASE)


def extra_in_words(name: str) -> str:
    return name.replace("_", " ")


def names_an_addition(catalog: Catalog, text: str) -> bool:
    """Whether an order extra or an option is mentioned, wanted or not."""
    return bool(_things(catalog).pattern.search(text))


def split_additions(catalog: Catalog, line: str, find_name: NameFinder) -> Additions:
    """What may or may not be wanted stays in the rest, for a person to read."""
    left = Leftover(line)
    pattern, things = _things(catalog)
    extras: list[str] = []
    declined: list[str] = []
    wishes, notes = [], []
    for found in pattern.finditer(left.open):
        thing, side = things[(found.lastindex or 1) - 1], None
        if not isinstance(thing, str) and "left" in thing:
            side = _side().match(left.open, found.end())
        intent, start, end = left.intent(found.start(), (side or found).end())
        if intent in (Intent.UNCLEAR, Intent.ALLOWED_FOR):
            continue
        wanted, words = intent is Intent.ORDERED, line[start:end].strip(" +&")
        if isinstance(thing, str):
            (extras if wanted else declined).append(thing)
        elif wanted:
            patterns = thing.get(side.lastgroup or "" if side else "values", ["?*"])
            wishes.append(Wish(thing["field"], tuple(patterns), words))
        elif "values" in thing or side:  # it rules out some values, and asks for none
            continue
        else:
            wishes.append(Wish(thing["field"], (), words))
        left.take(start, end)
        notes += [] if wanted else [f"Not ordered: '{words}'."]
    reader = MotorReader(catalog, left, find_name)
    motor = reader.read()
    notes += ["Not ordered: a motor."] if reader.declined else []
    faults = [
        f"The line both orders and declines the {extra_in_words(name)}"
        for name in dict.fromkeys(extras)
        if name in declined
    ]
    return Additions(
        re.sub(r"(?<![^\W_])[+&]|[+&](?![^\W_])", HOLE, left.text),
        tuple(dict.fromkeys(extras)),
        tuple(wishes),
        motor,
        tuple(notes),
        (*faults, *reader.faults),
    )
