"""How many a customer wants: `12` or `12 pcs`."""

import re
from functools import cache

from configurator.errors import InputError, quote
from configurator.files.numbers import plain_number
from configurator.model.words import any_word, word_pattern

_MAX_QUANTITY = 1_000_000_000


@cache
def _in_cell() -> re.Pattern[str]:
    label, pieces = any_word("counts", "quantity", "number"), any_word("counts", "pieces")
    return re.compile(
        rf"(?:[x×]|{label}[\s.:°=]*|{pieces}\.?)?\s*(\d[\d., '’\xa0]*?)\s*(?:x|×|{pieces})?\.?",
        re.IGNORECASE,
    )


def read_quantity(text: str, decimal_mark: str | None = None) -> int:
    if not text:
        raise InputError("it is empty")
    digits = text if text.isdecimal() and len(text) < 12 else quantity_digits(text)
    number = float(plain_number(digits, decimal_mark)) if digits else 0.0
    if not (0 < number <= _MAX_QUANTITY and number.is_integer()):
        raise InputError(f"{quote(text)} is not a whole number above 0")
    return int(number)


def quantity_digits(text: str) -> str | None:
    """`12` of `12 pcs`."""
    match = _in_cell().fullmatch(text) if len(text) < 40 else None
    return match[1] if match else None


def means_pieces(unit: str) -> bool:
    return bool(word_pattern("counts", "pieces").fullmatch(unit.strip(" .()°")))


def quantity_or_flag(text: str, decimal_mark: str | None = None) -> tuple[int | None, str | None]:
    try:
        return read_quantity(text, decimal_mark), None
    except InputError as error:
        return None, f"quantity: {error}"
