"""Answers about an order. They travel as the command line's flags, and show as plain words."""

import re
import shlex
from collections.abc import Mapping
from typing import NamedTuple

from configurator.public import InputError

UNREADABLE = "the page's own data cannot be read; reload the page"
_WORDS = {
    "--take": "Include {place}",
    "--skip": "Leave out {place}",
    "--quantity": "The quantity in {place} is {value}",
    "--line": "Read {place} as “{value}”",
    "--quantity-column": "The quantities are in column {value}",
    "--column": "The codes are in column {value}",
    "--sheet": "Read only “{value}”",
}
# What stands for the user's own words, and the label of its input.
_BLANKS = {
    ("--quantity", "N"): "Quantity in {place}",
    ("--line", "TEXT"): "What {place} should say",
}
# A sheet's name may hold `=` and `!`, and so may a line.
_PLACE_AND_VALUE = re.compile(r"((?:.*?!)??[\d,]+)=(.*)", re.DOTALL)


class Answer(NamedTuple):
    flag: str
    # ROW or SHEET!ROW, with several rows or `all`; empty if the value names a column or a sheet.
    place: str = ""
    value: str = ""

    def __str__(self) -> str:
        return shlex.join([self.flag, "=".join(filter(None, [self.place, self.value]))])

    @property
    def rows(self) -> str:
        return self.place.rpartition("!")[2]

    @property
    def where(self) -> str:
        sheet = self.place.rpartition("!")[0]
        if self.rows == "all":
            return f"all of “{sheet}”" if sheet else "the whole text"
        rows = f"rows {self.rows.replace(',', ', ')}" if "," in self.rows else f"row {self.rows}"
        return f"{rows} of “{sheet}”" if sheet else rows

    @property
    def words(self) -> str:
        return _WORDS[self.flag].format(place=self.where, value=self.value)

    @property
    def blank(self) -> str | None:
        """The label of its input, if the user must fill something in."""
        label = _BLANKS.get((self.flag, self.value))
        return label and label.format(place=self.where)

    def filled(self, typed: str) -> "Answer":
        value = " ".join(typed.split())
        if not value:
            raise InputError(f"{self.blank}: nothing is filled in")
        if self.flag == "--quantity" and not (value.isdecimal() and value.strip("0")):
            raise InputError(f"{self.blank}: write a whole number, 1 or more")
        return self._replace(value=value)


def parse(text: str) -> Answer | None:
    """`None` for what a page cannot answer, such as a flag about the price list."""
    try:
        flag, argument = shlex.split(text)
    except ValueError:
        return None
    if flag in ("--take", "--skip"):
        return Answer(flag, argument)
    if flag in ("--quantity", "--line"):
        found = _PLACE_AND_VALUE.fullmatch(argument)
        return Answer(flag, *found.groups()) if found else None
    return Answer(flag, "", argument) if flag in _WORDS else None


def sent(text: str) -> Answer:
    if (answer := parse(text)) is None:
        raise InputError(UNREADABLE)
    return answer


def about(flag: str, sheet: str | None, row: int | None, value: str = "") -> Answer:
    """Without a row, it is about the whole sheet."""
    return Answer(flag, f"{sheet}!{row or 'all'}" if sheet else str(row or "all"), value)


def from_click(button: str, typed: Mapping[str, str]) -> list[Answer]:
    """A button holds an answer, or names the inputs that fill one in.

    An input `NAME` comes with `NAME.answer`, and with `NAME.was` if only a change counts.
    """
    if button.startswith("--"):
        return [sent(button)]
    return [
        sent(typed.get(f"{name}.answer", "")).filled(typed.get(name, ""))
        for name in button.split()
        if f"{name}.was" not in typed or typed[f"{name}.was"].split() != typed.get(name, "").split()
    ]
