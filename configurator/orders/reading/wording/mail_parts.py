"""A mail's own words, told from the earlier mails that it quotes."""

import re
from collections.abc import Sequence

from configurator.files.sheets import Sheet, first_filled
from configurator.orders.reading.wording import words

_LONGEST_CLOSING = 6


def is_mail(sheet: Sheet) -> bool:
    """Its first rows have a greeting, a subject or a quoted mail."""
    if sheet.typed is not None:
        return False
    lines = [_line(row) for _, row in first_filled(sheet.rows)]
    opens = any(words.starts_with(line, "greeting") or is_subject(line) for line in lines[:8])
    return opens or any(map(_introduces_a_mail, lines))


def is_subject(line: str) -> bool:
    return bool(words.pattern(r"\W*{}\s*:", "subject").match(line))


def is_closing(line: str) -> bool:
    short = len(line.split()) <= _LONGEST_CLOSING and not re.search("[0-9]", line)
    return line.strip() == "--" or (short and bool(words.has(line, "closing")))


def quoted_rows(sheet: Sheet) -> set[int]:
    """Lines behind `>`, and all that follows the head of an earlier mail that has no such marks."""
    lines = [_line(row) for row in sheet.rows]
    quoted = {index for index, line in enumerate(lines) if line.startswith(">")}
    has_body = False
    for index, line in enumerate(lines):
        if index in quoted or not line:
            continue
        if _introduces_a_mail(line) or (has_body and _starts_a_head(lines[index : index + 5])):
            following = next((i for i in range(index + 1, len(lines)) if lines[i]), index)
            if following not in quoted:
                return quoted | set(range(index, len(lines)))
            quoted.add(index)
        has_body = has_body or not (is_subject(line) or _is_field(line))
    return quoted


def _line(row: Sequence[str]) -> str:
    return " ".join(row).strip()[: words.LONGEST_TEXT]


def _is_field(line: str) -> bool:
    return bool(words.pattern(r"\W*{}\s*:", "mail_field").match(line))


def _starts_a_head(lines: Sequence[str]) -> bool:
    """A purchase order has `From:` and `To:` too, but no subject or mail address with them."""
    sender = words.pattern(r"\W*{}\s*:", "sender").match(lines[0])
    further = any(map(_is_field, lines[1:])) and "@" in lines[0]
    return bool(sender) and (further or any(map(is_subject, lines[1:])))


def _introduces_a_mail(line: str) -> bool:
    wrote = line.endswith(":") and words.has(line, "wrote") and re.search("[0-9@>]", line)
    return bool(wrote or (len(line) < 80 and words.starts_with(line, "earlier_mail")))
