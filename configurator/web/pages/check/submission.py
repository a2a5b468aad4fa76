"""What the Check page sends, and the order that it comes to.

The server keeps nothing, so the browser sends the list again with every answer and acceptance.
"""

import hashlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import attrs

from configurator import public
from configurator.public import CheckedOrder, FileContent, InputError, LimitError, OrderEntry
from configurator.web import limits
from configurator.web.pages.check import acceptances, answers
from configurator.web.pages.check.acceptances import Accepted, LineKey
from configurator.web.pages.check.answers import Answer
from configurator.web.server_data import ServerData, pasted

EXAMPLE = """\
REP 075 2 C 20 AU16 FLT AE12 P03 B5
sfk050 a 1/30 pam 71 b5 b3
REP 075 2 C 100 AU16 FLT AE12 P03 B5
BFK 40 worm gearbox (i = 10)
"""
LAYOUT_KEYS = ("column", "quantity_column", "sheet")
TYPED_PREFIX = "typed-"


@attrs.frozen
class Submission:
    text: str = ""
    from_file: bool = False
    file: FileContent | None = None
    layout: Mapping[str, str] = attrs.field(factory=dict)
    # Tokens and flags, oldest first, and the fingerprint of the list that they were given for.
    accepted: Sequence[str] = ()
    answered: Sequence[str] = ()
    seen: str = ""
    # The button that was pressed: an answer, a token or flag to take back, or a line to edit.
    answer: str = ""
    undo: str = ""
    edit: str = ""
    typed: Mapping[str, str] = attrs.field(factory=dict)

    def source(self) -> FileContent:
        source = self.file if self.from_file else pasted(self.text)
        if source is None:
            raise InputError("choose a file to check")
        return source

    def fingerprint(self) -> str:
        """Of everything that decides what a row's number means."""
        sheet = self.layout.get("sheet", "").encode(errors="replace")
        return hashlib.sha256(self.source().content + b"\0" + sheet).hexdigest()[:16]


class Outcome(NamedTuple):
    checked: CheckedOrder
    # Of each line, with its words before any accepted suggestion.
    keys: Sequence[LineKey]
    # Also those of lines that an answer leaves out for now.
    accepted: Accepted
    answers: Sequence[Answer]
    # Given for the list as it was before a change.
    lapsed: Sequence[Answer]
    entries: Sequence[OrderEntry]


def check(submission: Submission, server: ServerData) -> Outcome:
    changed = submission.seen not in ("", submission.fingerprint())
    earlier = [answers.sent(text) for text in submission.answered if text != submission.undo]
    clicked = answers.from_click(submission.answer, submission.typed)
    # Later answers about a row win.
    given = [answer for answer in earlier if answer not in clicked] + clicked
    # An answer names rows, and those of a changed list may hold anything.
    given, lapsed = ([], given) if changed else (given, [])
    order = server.order(submission.source(), list(map(str, given)), submission.layout)

    keys = acceptances.keys_of(order.entries)
    accepted = acceptances.read_tokens(submission.accepted, submission.undo)
    if changed and submission.from_file:
        accepted = {key: accepted[key] for key in keys if key in accepted}
    elif changed:
        accepted = acceptances.after_edit(accepted, keys)
    entries = tuple(
        accepted[key].applied(entry) if key in accepted else entry
        for key, entry in zip(keys, order.entries, strict=True)
    )
    repaired = attrs.evolve(order, entries=entries)
    checked = public.check_order(
        repaired,
        prices=server.prices,
        catalog=server.catalog,
        suggest_seconds=limits.REPAIR_SECONDS,
    )
    return Outcome(checked, keys, accepted, given, lapsed, entries)


def waiting_lines(submission: Submission, outcome: Outcome, server: ServerData) -> list[OrderEntry]:
    """The lines that open questions would add, since nobody can decide on a row unseen."""
    offered = (text for question in outcome.checked.questions for text in question.answers)
    taking = [text for text in offered if text.startswith("--take ")]
    if not taking:
        return []
    given = [*map(str, outcome.answers), *taking]
    try:
        order = server.order(submission.source(), given, submission.layout)
    except LimitError:  # the answer itself will be refused with this cause
        return []
    shown = {(key.sheet, key.row) for key in outcome.keys}
    return [entry for entry in order.entries if (entry.sheet, entry.row) not in shown]


def checked_workbook(submission: Submission, server: ServerData) -> bytes:
    return public.order_file(check(submission, server).checked, "xlsx")
