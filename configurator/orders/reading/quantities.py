"""How many a customer wants: `12`, `12 pcs`, or the `2 x` in front of a code."""

import re

from configurator.errors import InputError, quote
from configurator.files.numbers import plain_number

_MAX_QUANTITY = 1_000_000_000
_PIECES = r"pcs?|pieces?|pz|pezzi|stk?|stück|uds?|unidades|pièces?|ea|off|units?"
_IN_CELL = re.compile(rf"[x×]?\s*(\d[\d., '’\xa0]*?)\s*(?:x|×|{_PIECES})?\.?", re.IGNORECASE)
_BEFORE_CODE = re.compile(
    rf"[-*•>\s]*(?P<count>[0-9]{{1,6}}) ?(?:×|(?:x|{_PIECES})\b\.?(?: of\b)?)[\s:]*(?P<code>.+)",
    re.IGNORECASE,
)
_BEHIND_CODE = re.compile(
    rf"[\s,;:(–-](?:(?:x|×|(?:qty|quantity)[.:= ]*) ?([0-9]{{1,6}})"
    rf"|(?<![0-9],)([0-9]{{1,6}}) ?(?:x|×|{_PIECES}))[.,;)\s]*$",
    re.IGNORECASE,
)


def read_quantity(text: str, *, typed: bool = False) -> int:
    """The count in a cell. `typed` says that it is a workbook's number, and so never ambiguous."""
    if not text:
        raise InputError("it is empty")
    digits = text if text.isdecimal() and len(text) < 12 else quantity_digits(text)
    number = float(plain_number(digits, "." if typed else None)) if digits else 0.0
    if not (0 < number <= _MAX_QUANTITY and number.is_integer()):
        raise InputError(f"{quote(text)} is not a whole number above 0")
    return int(number)


def quantity_digits(text: str) -> str | None:
    """`12` of `12 pcs`."""
    match = _IN_CELL.fullmatch(text) if len(text) < 40 else None
    return match[1] if match else None


def split_quantity(line: str) -> tuple[str, str] | None:
    """The code and the count of `2 x CODE` or `CODE, 2 pcs`. A bare number is never a count."""
    if before := _BEFORE_CODE.fullmatch(line):
        return before["code"], before["count"]
    if behind := _BEHIND_CODE.search(line, max(0, len(line) - 30)):
        return line[: behind.start()].rstrip(" ,;:(–-"), behind[1] or behind[2]
    return None
