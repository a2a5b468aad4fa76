"""Finding the header, the codes and the quantities in a customer's list."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from configurator.errors import InputError, LimitError, unknown
from configurator.files.sheets import Rows, Sheet, first_filled, heading
from configurator.model.catalog import Catalog
from configurator.notation.reading import read

_CODE_WORDS = (
    "code codes order_code ordering_code gearbox gearbox_code part part_number part_no article "
    "item product designation description model type codice articolo descrizione designazione "
    "codigo articulo descripcion designacion referencia artikel bezeichnung bestellcode typ "
    "reference ref"
)
_CODE_HEADINGS = frozenset(_CODE_WORDS.split())
_QUANTITY_WORDS = (
    "quantity qty q_ty qnty quant amount count pieces pcs units ordered order_qty qty_ordered "
    "quantita qta q_ta pezzi cantidad cant unidades uds menge anzahl stuck stk quantite qte"
)
_QUANTITY_HEADINGS = frozenset(_QUANTITY_WORDS.split())
_OTHER_NUMBERS = re.compile(
    r"(?:^|_)(pos|position|line|row|no|nr|n|id|item|number|order|po|price|cost|total|date|year|week"
    r"|size|ratio|riga|prezzo|precio|preis|prix|linea|ligne)(?:_|$)"
)
_QUANTITY = re.compile(
    r"[x×]?\s*([0-9][0-9., '’]*?)\s*(?:x|×|pcs?|pz|stk?|uds?|ea|off|units?)?\.?", re.I
)
_WIDEST_SAMPLE = 100


class Layout(NamedTuple):
    header: int | None
    first: int  # the first row that can hold a code
    code: int
    quantity: int | None
    # Several columns might be the quantity, so none is taken.
    quantity_unclear: bool
    notes: list[str]


def fitness(catalog: Catalog, rows: Rows) -> float:
    """How well the rows read as an order list, for choosing a separator or a sheet."""
    named = any({heading(cell) for cell in row[:_WIDEST_SAMPLE]} & _CODE_HEADINGS for row in rows)
    return max(_column_scores(catalog, rows), default=0) + 0.5 * named


def find_layout(
    catalog: Catalog, sheet: Sheet, column: str | None, quantity_column: str | None
) -> Layout:
    sample = list(first_filled(sheet.rows))
    scores = _column_scores(catalog, [row for _, row in sample])
    if not sample:
        raise InputError(f"{sheet.name}: the list is empty")
    known = (
        _CODE_HEADINGS | _QUANTITY_HEADINGS | {heading(c) for c in (column, quantity_column) if c}
    )
    first_code = next(
        (i for i, row in sample if any(_score(catalog, c) for c in row[:_WIDEST_SAMPLE])), None
    )
    above = [(i, row) for i, row in sample if first_code is None or i <= first_code]
    header = _header(above, known - {""}, first_code)
    names = [heading(cell) for cell in sheet.rows[header]] if header is not None else []
    width = max(len(row) for _, row in sample)
    if column is not None:
        code = _named_column(sheet, column, names, width)
    elif any(scores):
        code = max(range(len(scores)), key=lambda at: (scores[at], _is(names, at, _CODE_HEADINGS)))
    else:
        code = _column_without_codes(sheet, names, width)
    first = 0 if header is None else header + 1
    notes = []
    if quantity_column is not None:
        numeric = [_named_column(sheet, quantity_column, names, width)]
    else:
        numeric = [at for at in range(len(names)) if _is(names, at, _QUANTITY_HEADINGS)]
        numeric = sorted(numeric, key=lambda at: names[at] == "amount")[:1]
    if not numeric:
        body = [row for index, row in sample if index >= first and _cell(row, code)]
        numeric = [at for at in range(width) if at != code and _counts(body, at, names)]
        letters = ", ".join(_letters(at) for at in numeric)
        if len(numeric) == 1:
            notes.append(f"Column {letters} is taken to be the quantity.")
        elif numeric:
            notes.append(f"Columns {letters} could each be the quantity; name the right one.")
        elif width > 1:
            notes.append("No quantity column was found; each line counts once.")
    quantity = numeric[0] if len(numeric) == 1 else None
    return Layout(header, first, code, quantity, len(numeric) > 1, notes)


def quantity_digits(text: str) -> str | None:
    """`12` of `12 pcs`."""
    match = _QUANTITY.fullmatch(text.strip()) if len(text) < 40 else None
    return match[1] if match else None


def _cell(row: Sequence[str], column: int) -> str:
    return row[column].strip() if column < len(row) else ""


def _is(names: Sequence[str], column: int, headings: frozenset[str]) -> bool:
    name = _cell(names, column)
    return name in headings or (
        headings is _QUANTITY_HEADINGS and name.split("_")[0] in ("qty", "quantity", "menge")
    )


def _column_scores(catalog: Catalog, rows: Rows) -> list[float]:
    width = min(max(map(len, rows), default=0), _WIDEST_SAMPLE)
    return [sum(_score(catalog, _cell(row, column)) for row in rows) for column in range(width)]


@lru_cache(maxsize=20_000)
def _score(catalog: Catalog, cell: str) -> float:
    """More for each field read, so that a separator that cuts codes apart loses."""
    if not re.search(r"[0-9]", cell) or not re.search(r"[A-Za-z]", cell):
        return 0
    try:
        readings = read(catalog, cell.strip())
    except LimitError:
        return 0
    if not readings or len(readings[0].faults) > 1 + len(readings[0].values):
        return 0
    values, faults, misplaced = readings[0].values, readings[0].faults, readings[0].notes
    return max(1, 2 + sum(map(bool, values.values())) - 2 * len(faults) - 2 * len(misplaced))


def _header(
    rows: Sequence[tuple[int, Sequence[str]]], known: frozenset[str], first_code: int | None
) -> int | None:
    """The row with most known headings, or else a row of words right above the first code."""
    plain = [(index, row) for index, row in rows if index != first_code]
    hits = [(len(known & {heading(cell) for cell in row}), index) for index, row in plain]
    if hits and max(hits)[0]:
        return max(hits)[1]
    if first_code is not None and plain:
        index, row = plain[-1]
        words = [cell for cell in row if cell.strip()]
        if len(words) > 1 and not any(re.search(r"[0-9]", cell) for cell in words):
            return index
    return None


def _named_column(sheet: Sheet, wanted: str, names: Sequence[str], width: int) -> int:
    """By heading, by number from 1, or by letter."""
    if heading(wanted) and heading(wanted) in names:
        return names.index(heading(wanted))
    for column in range(width):
        if wanted.strip().upper() in (str(column + 1), _letters(column)):
            return column
    choices = list(filter(None, names)) or [_letters(column) for column in range(width)]
    raise InputError(f"{sheet.name}: {unknown('column', wanted, choices)}")


def _column_without_codes(sheet: Sheet, names: Sequence[str], width: int) -> int:
    named = [column for column in range(len(names)) if _is(names, column, _CODE_HEADINGS)]
    if named or width == 1:
        return named[0] if named else 0
    raise InputError(f"{sheet.name}: no column holds order codes; name the column that should")


def _counts(body: Rows, column: int, names: Sequence[str]) -> bool:
    """Whether the column holds small whole numbers that do not just number the lines."""
    cells = [cell for row in body if (cell := _cell(row, column))]
    digits = [quantity_digits(cell) or "" for cell in cells]
    numbers = [int(text) for text in digits if text.isdecimal() and len(text) < 5]
    if len(numbers) <= len(body) / 2 or _OTHER_NUMBERS.search(_cell(names, column)):
        return False
    numbered = [numbers[0] * (position + 1) for position in range(len(numbers))]
    return not (len(numbers) > 2 and numbers == numbered and numbers[0] in (1, 10) and column == 0)


def _letters(column: int) -> str:
    whole, rest = divmod(column, 26)
    return (_letters(whole - 1) if whole else "") + chr(ord("A") + rest)
