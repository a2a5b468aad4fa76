"""What became of each row of one sheet: a line, something set aside, or a question."""

import shlex
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import attrs

from configurator.errors import join_words
from configurator.files.questions import Question
from configurator.files.sheets import Sheet
from configurator.orders.entries import OrderEntry, SetAside

TAKE, SKIP, QUANTITY, LINE = "--take", "--skip", "--quantity", "--line"
ABOUT_A_LINE = (TAKE, SKIP, LINE)
ABOUT_A_COUNT = (QUANTITY, TAKE, SKIP)
WHOLE_SHEET = "all"
A_MOTOR = "a motor on a row of its own"
_MOST_ROWS_NAMED = 12


class Doubt(NamedTuple):
    row: int
    # It goes on from `Row 3: `.
    text: str
    # The flags that settle it.
    flags: tuple[str, ...] = ABOUT_A_LINE


@attrs.define
class Account:
    sheet: Sheet
    header: int | None = None
    entries: list[OrderEntry] = attrs.field(factory=list)
    set_aside: list[SetAside] = attrs.field(factory=list)
    doubts: list[Doubt] = attrs.field(factory=list)
    # Those that no answer about a row settles.
    questions: list[Question] = attrs.field(factory=list)
    notes: list[str] = attrs.field(factory=list)
    # By row: what becomes a line if a person says to take it.
    held: dict[int, list[OrderEntry]] = attrs.field(factory=dict)
    # Some line says how many are wanted.
    has_counts: bool = False
    # The names given for columns that one of its tables has.
    named: set[str] = attrs.field(factory=set)
    titles: list[str] = attrs.field(factory=list)

    def put_aside(self, row: int, text: str, reason: str) -> None:
        self.set_aside.append(SetAside(self.sheet.title, row, text[:200], reason))

    def ask(self, row: int, text: str, flags: tuple[str, ...] = ABOUT_A_LINE) -> None:
        self.doubts.append(Doubt(row, text, flags))


def place(sheet: str | None, rows: Iterable[int] | None) -> str:
    """`3`, `Order!3,4` or `Order!all`."""
    numbers = WHOLE_SHEET if rows is None else ",".join(map(str, rows))
    return f"{sheet}!{numbers}" if sheet else numbers


def answer(flag: str, where: str) -> str:
    blank = {QUANTITY: "=N", LINE: "=TEXT"}.get(flag, "")
    return f"{flag} {shlex.quote(where + blank)}"


def rows_in_words(rows: Sequence[int]) -> str:
    named = [str(row) for row in rows[:_MOST_ROWS_NAMED]]
    named += [f"{len(rows) - len(named):,} more"] * (len(rows) > len(named))
    return f"row{'s' if len(rows) > 1 else ''} {join_words(named, 'and')}"


def questions_from(
    doubts: Iterable[Doubt], sheet: str | None, *, name_sheet: bool
) -> list[Question]:
    """Rows with the same doubt share one question."""
    grouped: dict[tuple[str, tuple[str, ...]], dict[int, None]] = {}
    for doubt in sorted(doubts, key=lambda doubt: doubt.row):
        grouped.setdefault((doubt.text, doubt.flags), {})[doubt.row] = None
    named = sheet if name_sheet else None
    questions = []
    for (text, flags), found in grouped.items():
        rows = tuple(found)
        where = rows_in_words(rows).capitalize() + (f" of '{named}'" if named else "")
        answers = [
            answer(flag, place(named, group))
            for flag in flags
            for group in ([rows] if flag in (TAKE, SKIP) else zip(rows[:_MOST_ROWS_NAMED]))
        ]
        questions.append(Question(f"{where}: {text}", rows, tuple(answers), sheet))
    return questions
