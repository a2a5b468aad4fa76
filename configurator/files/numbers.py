"""Numbers as people write them: `1.234,50`, `1,234.50`, `1 234,5`."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise

from configurator.errors import InputError, quote

_SHORTEST_RUN = 10
NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_PLAIN = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?"
)
_TIDY = str.maketrans("\xa0\u202f\u2009’−–０１２３４５６７８９．，", "   '--0123456789.,")


def plain_number(text: str, decimal_mark: str | None = None) -> str:
    """`text` as `float` and `Decimal` read it.

    `1.234` and `1,234` are refused unless `decimal_mark` settles them.
    """
    tidy = text.translate(_TIDY).strip()
    if ambiguous := _AMBIGUOUS.fullmatch(tidy):
        mark = ambiguous[1]
        if decimal_mark is None:
            whole, decimal = tidy.replace(mark, ""), tidy.replace(mark, ".").rstrip("0")
            raise InputError(
                f"{quote(text)} is ambiguous: it can mean {whole} or {decimal.rstrip('.')}; "
                "write it without a thousands mark or with another number of decimals"
            )
        return tidy.replace(mark, "." if mark == decimal_mark else "")
    if _PLAIN.fullmatch(tidy):
        return tidy.replace(",", ".")
    if grouped := _GROUPED.fullmatch(tidy):
        return grouped[1].replace(grouped[2], "") + (f".{grouped[3]}" if grouped[3] else "")
    raise InputError(f"{quote(text)} is not a number")


def proven_decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark of a column, where numbers that hold both marks all agree on it."""
    marks = {
        "," if text.rfind(",") > text.rfind(".") else "."
        for text in texts
        if "," in text and "." in text
    }
    return marks.pop() if len(marks) == 1 else None


def format_choices(values: Sequence[str]) -> list[str]:
    """The values, with each long, even run of numbers as `20 to 80 in steps of 0.5`."""
    numbers = [Decimal(value) if NUMBER.fullmatch(value) else None for value in values]
    steps = [None if a is None or b is None else b - a for a, b in pairwise(numbers)]
    words: list[str] = []
    start = 0
    while start < len(values):
        end = start
        while end < len(steps) and steps[end] and steps[end] == steps[start]:
            end += 1
        if end - start + 1 >= _SHORTEST_RUN and (step := steps[start]) and step > 0:
            words.append(f"{values[start]} to {values[end]} in steps of {step.normalize():f}")
            start = end + 1
        else:
            words.append(values[start])
            start += 1
    return words


def format_number(value: float) -> str:
    """A quantity for reading: four significant digits, thousands marked."""
    if abs(value) >= 1000:
        return f"{value:,.0f}"
    return f"{value + 0.0:.4g}"


def format_amount(amount: Decimal | None, currency: str | None = None) -> str:
    """Money for reading, or the words `no price`."""
    return "no price" if amount is None else f"{amount:,} {currency or ''}".strip()
