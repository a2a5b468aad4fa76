"""Which of a file's sheets and attachments hold the order."""

from collections import Counter
from collections.abc import Sequence

from configurator.errors import quote
from configurator.files.questions import Question
from configurator.files.sheets import SAMPLE_ROWS
from configurator.model.catalog import Catalog
from configurator.orders.entries import SetAside
from configurator.orders.reading.account import SKIP, TAKE, Account, answer, place
from configurator.orders.reading.answers import SKIPPED
from configurator.orders.reading.wording.gearboxes import reading_of


def main_account(accounts: Sequence[Account]) -> Account:
    def rank(account: Account) -> tuple[bool, bool, bool, int]:
        has_lines = bool(account.entries or account.held)
        return not account.sheet.hidden, has_lines, account.has_counts, len(account.entries)

    return max(accounts, key=rank)


def left_out(
    catalog: Catalog, account: Account, main: Account, told: str | None
) -> SetAside | Question | None:
    """What becomes of a sheet as a whole. `None` if its rows are accounted for one by one."""
    sheet = account.sheet
    name = sheet.title or "the mail's text"

    def aside(reason: str) -> SetAside:
        return SetAside(sheet.title, None, name, reason)

    if told:
        return aside(SKIPPED) if told == SKIP else None
    if account is main and not sheet.hidden:
        return None
    if not account.entries:
        # A cover sheet or a covering mail may still say something of the lines.
        speaks = account.doubts and not sheet.hidden and len(sheet.rows) <= SAMPLE_ROWS
        return None if speaks or sheet.title is None else aside("a sheet without gearboxes")
    if main.has_counts and not account.has_counts and (account.header is not None or sheet.hidden):
        return aside("a list without quantities")
    # Two worksheets may well order the same; a mail and its attachment say it twice.
    may_repeat = account is not main and (sheet.flowing or main.sheet.flowing)
    if may_repeat and _lines(catalog, account) == _lines(catalog, main):
        return aside("the same lines again")
    count = len(account.entries)
    text = (
        f"{quote(name) if sheet.title else name.capitalize()} {'is hidden and ' * sheet.hidden}"
        f"holds {count:,} {'more ' * (account is not main)}line{'s' * (count > 1)}. "
        "Is it a part of the order?"
    )
    answers = tuple(answer(flag, place(sheet.title, None)) for flag in (TAKE, SKIP))
    return Question(text, (), answers, sheet.title)


def _lines(catalog: Catalog, account: Account) -> Counter[tuple[object, int | None]]:
    def meaning(text: str) -> object:
        reading = reading_of(catalog, text)
        return tuple(sorted(reading.values.items())) if reading and not reading.faults else text

    return Counter((meaning(entry.text), entry.quantity) for entry in account.entries)
