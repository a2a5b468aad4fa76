"""Order lists that are no proper tables: mails, plain lines, columns lined up with spaces."""

import re
from collections.abc import Sequence

import attrs

from configurator.files.sheets import Sheet, first_filled
from configurator.orders.reading.layout import Layout, heads_codes_and_quantities
from configurator.orders.reading.quantities import quantity_digits

_START_OF_MAIL = re.compile(
    r"\W*(?:(?:from|subject|to|sent|von|betreff|da|oggetto|de|asunto|objet) ?:"
    r"|(?:dear|hi|hello|good (?:morning|afternoon|day)|buongiorno|gentil[ei]|salve|ciao|guten|hallo"
    r"|sehr geehrte\w*|hola|buen[oa]s|estimad\w+|bonjour|madame|monsieur)\b)",
    re.IGNORECASE,
)
_CLOSING = re.compile(
    r"\W*(?:\w+ ){0,2}(?:regards|wishes|thanks?|sincerely|cheers|grazie|saluti|danke?|mfg"
    r"|gr[uü](?:ß|ss)\w*|gracias|saludos?|atentamente|merci|cordialement|salutations)\b",
    re.IGNORECASE,
)
_COLUMN_GAP = re.compile(r" {2,}")


def is_mail(sheet: Sheet) -> bool:
    """It starts with a greeting, and no table was pasted into it."""
    first = next((row for _, row in first_filled(sheet.rows)), [""])
    return sheet.separator in (None, ",") and is_mail_opening(first[0])


def is_mail_opening(line: str) -> bool:
    return bool(_START_OF_MAIL.match(line))


def is_mail_closing(line: str) -> bool:
    return bool(_CLOSING.match(line))


def as_written(sheet: Sheet) -> Sheet:
    """In a mail or a list of one column, a comma is part of its line."""
    one_column = all(len(row) < 2 for _, row in first_filled(sheet.rows))
    if sheet.separator and (one_column or is_mail(sheet)):
        sheet = as_lines(sheet)
    return _lined_up(sheet) if sheet.separator is None and sheet.typed is None else sheet


def as_lines(sheet: Sheet) -> Sheet:
    lines = [[(sheet.separator or "").join(row)] for row in sheet.rows]
    return attrs.evolve(sheet, rows=lines, separator=None)


def has_prose_commas(sheet: Sheet, layout: Layout) -> bool:
    """`CODE, with LD` under no header is one line, and its words must not be lost as a column."""
    if sheet.separator != "," or layout.header is not None:
        return False
    cells = (
        cell
        for _, row in first_filled(sheet.rows)
        for cell in row[layout.code + 1 :]
        if any(map(str.isalpha, cell)) and not cell[0].isdigit()
    )
    typed = sheet.name.lower().endswith(".txt")
    return any((typed or cell[0] == " ") and not quantity_digits(cell.strip()) for cell in cells)


def _lined_up(sheet: Sheet) -> Sheet:
    """Under a header whose columns stand apart by spaces, the rows that have as many columns."""
    for index, row in first_filled(sheet.rows):
        titles = _columns(row)
        if (code := heads_codes_and_quantities(titles)) is not None:
            rows = sheet.rows[:index]
            for line in sheet.rows[index:]:
                cells = _columns(line)
                rows.append(cells if len(cells) == len(titles) else [""] * code + line)
            return attrs.evolve(sheet, rows=rows)
    return sheet


def _columns(row: Sequence[str]) -> list[str]:
    return _COLUMN_GAP.split("".join(row).strip())
