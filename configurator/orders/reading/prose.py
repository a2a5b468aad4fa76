"""The text around an order's lines: titles, footers, a mail's words and its history."""

import re
from collections.abc import Sequence

from configurator.errors import quote
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.reader import Reading
from configurator.orders.entries import OrderEntry
from configurator.orders.reading.account import SKIP, TAKE, Account
from configurator.orders.reading.wording import mail_parts, signals, words
from configurator.orders.reading.wording.gearboxes import (
    Thing,
    listed_values,
    reading_of,
    says_no_more,
    thing_in,
)
from configurator.orders.reading.wording.sentences import count_in_prose, items_in

_MOST_CODES_COMPARED = 50
_QUOTED = "an earlier mail, quoted"


class Prose:
    """It is judged last, since what it may change depends on the lines."""

    def __init__(self, catalog: Catalog, account: Account, is_mail: bool) -> None:
        self._catalog, self._account, self._is_mail = catalog, account, is_mail
        self._texts: list[tuple[int, str, Thing]] = []
        self._mentions: list[tuple[int, str]] = []
        self._by_row: dict[int, str] = {}
        self._has_table = False
        self.in_signature = False

    def start_table(self) -> None:
        self._has_table, self.in_signature = True, False

    def after_a_line(self) -> None:
        self.in_signature = False

    def note_ruled_line(self, text: str) -> None:
        self.in_signature |= self._is_mail and text == "--" and bool(self._account.entries)

    def add(self, index: int, text: str, thing: Thing) -> None:
        # A postscript or a plain instruction counts below the signature too.
        instructs = words.starts_with(text, "postscript") or signals.names_an_option(
            self._catalog, text
        )
        if self.in_signature and not instructs:
            self._account.put_aside(index + 1, text, "the mail's signature")
            return
        self._texts.append((index + 1, text, thing))
        # At the top of a mail, `Thanks` opens it.
        could_close = self._is_mail and (bool(self._account.entries) or len(self._texts) > 2)
        is_short = bool(self._account.entries) or len(text.split()) < 5
        self.in_signature |= could_close and is_short and mail_parts.is_closing(text)

    def add_comments(self, index: int) -> None:
        for comment in self._account.sheet.comments.get(index, {}).values():
            self._texts.append((index + 1, comment, thing_in(self._catalog, comment)))

    def is_a_mention(self, index: int, text: str) -> bool:
        """A subject or a title that names a gearbox is no line, if the lines have that gearbox."""
        account = self._account
        if mail_parts.is_subject(text):
            self._mentions.append((index + 1, text))
            return True
        if self._is_mail or self._has_table or account.entries:
            return False
        if len(listed_values(reading_of(self._catalog, text))) > 1 or len(text.split()) < 4:
            return False
        below = account.sheet.rows[index + 1 : index + 6]
        is_title = any(sum(map(bool, row)) > 1 for row in below)
        if is_title and not items_in(self._catalog, text)[0].counted.counts:
            self._texts.append((index + 1, text, Thing.WORDS))
            return True
        return False

    def finish(self) -> None:
        account, catalog = self._account, self._catalog
        lines = list(dict.fromkeys(e.text for e in account.entries[:_MOST_CODES_COMPARED]))
        codes = [code for text in lines if (code := reading_of(catalog, text))]
        for row, text in self._mentions:
            if any(says_no_more(catalog, line, text) for line in lines) or not self._is_whole(text):
                self._texts.append((row, text, Thing.WORDS))
            else:
                self._hold(row, text.partition(":")[2].strip())
        self._by_row = {row: text for row, text, _ in self._texts}
        for row, text, thing in self._texts:
            if why := self._signal(row, text, thing, codes):
                ending = "Change the lines that it bears on, and then skip it."
                account.ask(row, f"{quote(text)} {why}. {ending}", (SKIP,))
            else:
                reason = "the mail's own text" if self._is_mail else "text that orders nothing"
                account.put_aside(
                    row, text, "another article" if thing is Thing.ARTICLE else reason
                )

    def _is_whole(self, text: str) -> bool:
        return len(listed_values(reading_of(self._catalog, text))) > 2

    def _hold(self, row: int, text: str) -> None:
        account = self._account
        counted = items_in(self._catalog, text)[0].counted
        count = int(counted.counts[0]) if counted.counts and counted.counts[0].isdecimal() else 1
        account.held[row] = [OrderEntry(row, counted.text, count, sheet=account.sheet.title)]
        account.ask(row, "the subject names a gearbox. Is it wanted?", (TAKE, SKIP))

    def _signal(self, row: int, text: str, thing: Thing, codes: Sequence[Reading]) -> str | None:
        if thing is Thing.OURS:
            return "names a gearbox"
        if row - 1 in self._account.sheet.hidden_rows:
            return None
        why = signals.signal(self._catalog, text)
        is_article = thing is Thing.ARTICLE and (len(text.split()) < 6 or not self._is_mail)
        if words.has(text, "terms") or is_article:
            return signals.SPECIFIES if signals.names_an_option(self._catalog, text) else None
        is_sentence = len(text.split()) > 5 and text.endswith((".", "!"))
        if is_sentence and (words.has(text, "kinds", "ordinals")):
            return why or "may change a line"
        if why or words.starts_with(text, "paperwork"):
            return why
        cells = [cell for cell in self._account.sheet.rows[row - 1] if cell.strip()]
        # A letterhead has house numbers; a mail's own words and a labelled figure have none.
        is_labelled = len(cells) > 1 or ":" in text
        if mail_parts.is_subject(text):
            return (
                signals.MULTIPLIES
                if count_in_prose(text) and not self._account.has_counts
                else None
            )
        if (self._is_mail or is_labelled) and signals.has_a_loose_number(text):
            return signals.MULTIPLIES
        if signals.points_at_a_line(text) and len(text.split()) > 3:
            return "may change a line"
        if self._is_mail and len(cells) == 1 and not signals.is_routine(self._paragraph(row, text)):
            return "is not understood, and may change a line"
        if self._sets_lines_apart(row, text):
            return "may say that the lines below it are not ordered"
        return signals.SPECIFIES if signals.names_other_values(self._catalog, text, codes) else None

    def _paragraph(self, row: int, text: str) -> str:
        """The text with the rest of its sentences, where a mail's lines break them."""
        before, after = self._by_row.get(row - 1, ""), self._by_row.get(row + 1, "")
        start = (
            re.split(r"[.!?:]\s", before)[-1] if len(before) > 50 and before[-1].isalpha() else ""
        )
        end = re.split(r"[.!?:]\s", after)[0] if len(text) > 50 and text[-1].isalpha() else ""
        return f"{start} {text} {end}"

    def _sets_lines_apart(self, row: int, text: str) -> bool:
        """A sentence between lines that brings in more of them, and does not ask for them."""
        entries = self._account.entries
        brings_in = text.endswith(":") and len(text.split()) > 4 and not words.has(text, "asks")
        return brings_in and bool(entries) and entries[0].row < row < entries[-1].row

    def add_history(self, indexes: Sequence[int], earlier: Account) -> None:
        """Quoted lines do not count, if the mail's own lines are a whole order."""
        account = self._account
        own = [text for _, text, _ in self._texts if not mail_parts.is_subject(text)]
        for entry in account.entries[:_MOST_CODES_COMPARED]:
            items = items_in(self._catalog, " ".join(account.sheet.rows[entry.row - 1]))
            own += [text for item in items for text in item.prose]
        amends = any(words.has(text, "amends") for text in own)
        lines = [entry.text for entry in account.entries[:_MOST_CODES_COMPARED]]
        restated = all(
            any(says_no_more(self._catalog, line, quoted.text) for line in lines)
            for quoted in earlier.entries[:_MOST_CODES_COMPARED]
        )
        said = [text for text in own if not words.has(text, "greeting", "closing")]
        stands_alone = not said or any(words.has(text, "renews", "asks") for text in own)
        in_doubt = set()
        if amends or not account.entries or not (restated or stands_alone):
            in_doubt = {entry.row for entry in earlier.entries}
        for entry in earlier.entries:
            account.held.setdefault(entry.row, []).append(entry)
        for index in indexes:
            text = " ".join(account.sheet.rows[index]).strip()
            if index + 1 in in_doubt:
                question = "it stands in an earlier mail that is quoted. Is it wanted?"
                account.ask(index + 1, question, (TAKE, SKIP))
            elif text.strip("> "):
                account.put_aside(index + 1, text, _QUOTED)
