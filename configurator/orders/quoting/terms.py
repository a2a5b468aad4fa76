"""The figures and choices that a person gives for a quotation, checked."""

import re
from decimal import Decimal

from configurator.errors import InputError, quote, unknown

LANGUAGES = ("en", "it", "de", "es", "fr")
MOST_LINES = 10_000
MOST_PIECES = 1_000_000_000
_MOST_DAYS = 3650

Percent = Decimal | float | str


def percent(given: object, name: str) -> Decimal:
    """From 7.5, `7,5` or `7.5 %`."""
    text = f"{given:f}" if isinstance(given, Decimal) else str(given)
    found = re.fullmatch(r"\s*([0-9]{1,3}(?:[.,][0-9]{1,4})?)\s*%?\s*", text)
    if not found or (value := Decimal(found[1].replace(",", "."))) > 100:
        raise InputError(
            f"{name} must be a percentage from 0 to 100, with at most 4 decimals, "
            f"not {quote(given)}"
        )
    return value


def days(given: object, name: str) -> int:
    return _whole(given, name, _MOST_DAYS)


def pieces(given: object, name: str) -> int:
    return _whole(given, name, MOST_PIECES)


def known_language(given: object, name: str = "language") -> str:
    language = str(given).strip().lower()
    if language not in LANGUAGES:
        raise InputError(unknown(name, str(given), LANGUAGES))
    return language


def _whole(given: object, name: str, most: int) -> int:
    if type(given) is not int or not 1 <= given <= most:
        raise InputError(f"{name} must be a whole number from 1 to {most:,}, not {quote(given)}")
    return given
