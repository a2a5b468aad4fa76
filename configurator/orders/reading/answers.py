"""A person's answers to the questions about an order, as flags."""

import re
import shlex
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import attrs

from configurator.errors import InputError, quote, unknown
from configurator.model.catalog import Catalog
from configurator.orders.entries import OrderEntry
from configurator.orders.reading.account import LINE, QUANTITY, SKIP, TAKE, WHOLE_SHEET, Account
from configurator.orders.reading.wording.quantities import quantity_or_flag, read_quantity
from configurator.orders.reading.wording.sentences import items_in

_SETTINGS = ("--column", "--quantity-column", "--sheet")
_ROWS = rf"(?:(.+?)!)?({WHOLE_SHEET}|[0-9]{{1,9}}(?:, ?[0-9]{{1,9}})*)"
_FORMS = {TAKE: "ROW", SKIP: "ROW", QUANTITY: "ROW=N", LINE: "ROW=TEXT"}
SKIPPED = "skipped as told"


class Answer(NamedTuple):
    flag: str
    sheet: str | None
    # `None` for the whole sheet.
    rows: tuple[int, ...] | None
    value: str


def parse_answers(flags: Iterable[str]) -> tuple[list[Answer], dict[str, str]]:
    """The answers about rows, and the flags that name a column or a sheet."""
    answers, settings = [], {}
    for text in [flags] if isinstance(flags, str) else flags:
        try:
            flag, argument = shlex.split(text)
        except ValueError:
            raise InputError(f"{quote(text)} is no answer; write a flag and its value") from None
        if flag in _SETTINGS:
            settings[flag] = argument
            continue
        if flag not in _FORMS:
            raise InputError(unknown("answer", flag, [*_FORMS, *_SETTINGS]))
        takes_value = "=" in _FORMS[flag]
        found = re.fullmatch(_ROWS + ("=(.+)" if takes_value else "()"), argument, re.DOTALL)
        if not found or (takes_value and found[2] == WHOLE_SHEET):
            raise InputError(
                f"{flag} takes {_FORMS[flag]} or SHEET!{_FORMS[flag]}, not {quote(argument)}"
            )
        rows = None if found[2] == WHOLE_SHEET else tuple(map(int, found[2].split(",")))
        answers.append(Answer(flag, found[1], rows, found[3].strip()))
    return answers, settings


def settle(catalog: Catalog, account: Account, answers: Sequence[Answer]) -> None:
    """Later answers about a row win over earlier ones."""
    if not answers:
        return
    sheet = account.sheet
    lines: dict[int, list[OrderEntry]] = {}
    for entry in account.entries:
        lines.setdefault(entry.row, []).append(entry)
    doubted = {doubt.row for doubt in account.doubts if QUANTITY in doubt.flags}
    stated = {r: own[0].quantity for r, own in lines.items() if len(own) == 1 and r not in doubted}
    settled: dict[int, set[str]] = {}
    skipped: dict[int, str] = {}
    for given in answers:
        for row in given.rows or ():
            if not 1 <= row <= len(sheet.rows):
                raise InputError(f"{sheet.name}: {given.flag} names row {row}, which it lacks")
            words = " ".join(filter(None, map(str.strip, sheet.rows[row - 1])))
            own = lines.get(row) or account.held.get(row)
            account.held[row] = own = own or [OrderEntry(row, words, sheet=sheet.title)]
            skipped.pop(row, None)
            settled.setdefault(row, set()).add(given.flag)
            lines[row] = _answered(catalog, own, given)
            if given.flag == SKIP:
                skipped[row] = words
    account.set_aside = [aside for aside in account.set_aside if aside.row not in settled]
    for row, words in skipped.items():
        account.put_aside(row, words, SKIPPED)
    for row in settled:
        if len(lines[row]) == 1 and stated.get(row) not in (None, lines[row][0].quantity):
            lines[row] = [attrs.evolve(lines[row][0], stated_quantity=stated[row])]
    account.entries = [entry for row in sorted(lines) for entry in lines[row]]
    account.doubts = [
        doubt
        for doubt in account.doubts
        if settled.get(doubt.row, set()).isdisjoint({SKIP, *doubt.flags})
    ]


def _answered(catalog: Catalog, entries: list[OrderEntry], given: Answer) -> list[OrderEntry]:
    if given.flag == SKIP:
        return []
    if given.flag == TAKE:
        return [attrs.evolve(entry, taken=True) for entry in entries]
    if given.flag == QUANTITY:
        try:
            quantity = read_quantity(given.value)
        except InputError as error:
            raise InputError(f"{QUANTITY}: {error}") from None
        return [attrs.evolve(entry, quantity=quantity, flag=None) for entry in entries]
    words = entries[0].words or "; ".join(entry.text for entry in entries)
    lines = []
    for counted, _ in items_in(catalog, given.value):
        line = attrs.evolve(entries[0], text=counted.text, remarks=(), words=words)
        if counted.counts:
            count, flag = quantity_or_flag(" or ".join(counted.counts))
            line = attrs.evolve(line, quantity=count, flag=flag)
        lines.append(line)
    return lines
