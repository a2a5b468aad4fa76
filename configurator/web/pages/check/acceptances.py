"""Accepted suggestions, and the lines that they belong to."""

import json
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import attrs
from pydantic import TypeAdapter, ValidationError

from configurator.public import InputError, OrderEntry
from configurator.web.pages.check.answers import UNREADABLE


class LineKey(NamedTuple):
    sheet: str | None
    row: int
    words: str
    # One row may hold the same words twice.
    repeat: int

    def accepting(self, code: str) -> "Acceptance":
        return Acceptance(self.row, self.words, code, self.sheet, self.repeat)


class Acceptance(NamedTuple):
    """It holds only for a line that still reads `original`."""

    row: int
    original: str
    # With the line's extras and motor.
    code: str
    sheet: str | None = None
    repeat: int = 0

    @property
    def key(self) -> LineKey:
        return LineKey(self.sheet, self.row, self.original, self.repeat)

    @property
    def token(self) -> str:
        return json.dumps(self)

    @property
    def remark(self) -> str:
        """The workbook keeps the customer's text, so the verdict beside it says what changed."""
        return f"suggestion accepted: checked as {self.code}"

    def applied(self, entry: OrderEntry) -> OrderEntry:
        flag = "; ".join(filter(None, [self.remark, entry.flag]))
        return attrs.evolve(entry, text=self.code, flag=flag)


Accepted = dict[LineKey, Acceptance]
_ACCEPTANCE = TypeAdapter(Acceptance)


def read_tokens(tokens: Sequence[str], undone: str) -> Accepted:
    try:
        sent = [_ACCEPTANCE.validate_json(token) for token in tokens]
    except ValidationError:
        raise InputError(UNREADABLE) from None
    return {one.key: one for one in sent if one.token != undone}


def keys_of(entries: Sequence[OrderEntry]) -> list[LineKey]:
    seen: Counter[tuple[str | None, int, str]] = Counter()
    keys = []
    for entry in entries:
        line = entry.sheet, entry.row, entry.text
        keys.append(LineKey(*line, seen[line]))
        seen[line] += 1
    return keys


def after_edit(accepted: Accepted, keys: Sequence[LineKey]) -> Accepted:
    """Each stays in its row or follows its words to another. Without them, it lapses."""
    kept = {key: accepted[key] for key in keys if key in accepted}
    for one in sorted(accepted.values(), key=lambda one: one.row):
        free = (key for key in keys if key.words == one.original and key not in kept)
        if kept.get(one.key) is not one and (key := next(free, None)):
            kept[key] = key.accepting(one.code)
    return kept
