"""Finding the header, the codes and the quantities in a customer's list."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from configurator.errors import InputError, quote, unknown
from configurator.files.sheets import Rows, Sheet, cell_at, first_filled, heading
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.likeness import code_score
from configurator.orders.reading.quantities import quantity_digits, split_quantity

_CODE_HEADING = re.compile(
    "codes?|order_code|ordering_code|gearbox|gearbox_code|part|part_number|part_no|article|item|"
    "product|designation|description|model|type|codice|articolo|descrizione|designazione|codigo|"
    "articulo|descripcion|designacion|referencia|artikel|bezeichnung|bestellcode|typ|reference|ref"
)
_QUANTITY_HEADING = re.compile(
    "(?:order_)?(?:qty|quantity|menge|quantita|cantidad|quantite)(?:_(.*))?|q_ty|qnty|quant|count|"
    "pieces|pcs|ordered|to_order|qta|q_ta|pezzi|cant|uds|bestellmenge|bestellt|anzahl|stuck|"
    "stuckzahl|stk|qte"
)
# With any other ending, as in `Qty in stock`, the column may count something else.
_WANTED = re.compile(
    r"(?:to_)?(?:ord|req|want|need|bestell|richiest|pedid|solicit|command|pcs|piece|pz|st[ku]|uds)"
    r"\w*"
)
# These may as well head a sum of money or a unit of measure.
_DOUBTFUL_QUANTITY_HEADING = re.compile("amount|units|unidades")
_HEADING_OF_OTHER_NUMBERS = re.compile(
    r"(?:^|_)(pos|position|line|row|no|nr|n|id|item|article|artikel|sku|number|order|po|price|cost"
    r"|total|date|year|weeks?|days?|time|stock|size|ratio|riga|prezzo|precio|preis|prix|linea"
    r"|ligne)(?:_|$)"
)
# Without a heading, a column of larger numbers is taken for article numbers.
_LARGEST_USUAL_QUANTITY = 500
_WIDEST_SAMPLE = 100

# The first filled rows of a list, each with its index.
Sample = Sequence[tuple[int, Sequence[str]]]


class Layout(NamedTuple):
    header: int | None
    # How many cells a row should have.
    width: int
    code: int
    # With several, none is taken.
    quantities: Sequence[int]
    notes: Sequence[str]

    @property
    def first(self) -> int:
        """The first row that can hold a code."""
        return 0 if self.header is None else self.header + 1


def fitness(catalog: Catalog, rows: Rows) -> float:
    """How well the rows read as an order list, for choosing a separator or a sheet."""
    cells = (cell for row in rows for cell in row[:_WIDEST_SAMPLE])
    headed = any(_CODE_HEADING.fullmatch(heading(cell)) for cell in cells)
    mended = [rejoined(catalog, row[:_WIDEST_SAMPLE]) for row in rows]
    cuts = sum(len(row[:_WIDEST_SAMPLE]) for row in rows) - sum(map(len, mended))
    bare = [[(split_quantity(cell) or (cell,))[0] for cell in row] for row in mended]
    # Headings and cuts only decide between ways to read that find the same codes.
    codes = sum(max((code_score(catalog, cell) for cell in row), default=0) for row in bare)
    return codes + 0.5 * headed - 0.001 * cuts


def heads_codes_and_quantities(titles: Sequence[str]) -> int | None:
    """The place of the code's heading, if the row has that and a quantity's."""
    names = [heading(title) for title in titles[:_WIDEST_SAMPLE]]
    if not any(map(_QUANTITY_HEADING.fullmatch, names)):
        return None
    return next((at for at, name in enumerate(names) if _CODE_HEADING.fullmatch(name)), None)


def rejoined(catalog: Catalog, row: Sequence[str]) -> list[str]:
    """The row with any code made whole that an unquoted decimal comma has cut."""
    cells = list(row[:1])
    for cell in row[1:]:
        joined = f"{cells[-1]},{cell}"
        between_digits = cells[-1][-1:].isdigit() and cell[:1].isdigit()
        if between_digits and code_score(catalog, joined) > max(
            code_score(catalog, cells[-1]), code_score(catalog, cell)
        ):
            cells[-1] = joined
        else:
            cells.append(cell)
    return cells


def find_layout(
    catalog: Catalog, sheet: Sheet, column: str | None, quantity_column: str | None
) -> Layout:
    sample = list(first_filled(sheet.rows))
    if not sample:
        raise InputError(f"{sheet.name}: the list is empty")
    header = _header(catalog, sample, {heading(name) for name in (column, quantity_column) if name})
    body = [row for index, row in sample if header is None or index > header]
    titles = [] if header is None else sheet.rows[header]
    if sheet.separator == ",":
        body = [rejoined(catalog, row) if len(row) > len(titles) else row for row in body]
    names = [heading(cell_at(titles, at)) for at in range(max(map(len, [titles, *body])))]
    if column is None:
        code = _code_column(catalog, sheet, names, body)
    else:
        code = _named_column(sheet, column, names)
    if quantity_column is None:
        quantities, notes = _quantity_columns(names, code, [r for r in body if cell_at(r, code)])
    else:
        quantities, notes = [_named_column(sheet, quantity_column, names)], []
    notes += _unchecked_columns(catalog, body, {code, *quantities}, headed=header is not None)
    return Layout(header, len(titles) or _usual_width(body), code, quantities, notes)


def _column_scores(catalog: Catalog, rows: Rows) -> list[int]:
    width = min(max(map(len, rows), default=0), _WIDEST_SAMPLE)
    return [sum(code_score(catalog, cell_at(row, at)) for row in rows) for at in range(width)]


def _usual_width(rows: Rows) -> int:
    """The commonest number of cells; of two, the smaller, as a stray comma only adds cells."""
    counts = Counter(map(len, rows))
    return min(counts, key=lambda width: (-counts[width], width))


def _header(catalog: Catalog, sample: Sample, asked_for: set[str]) -> int | None:
    """The row with most known headings, or else a full row of words above the first code."""

    def known_headings(row: Sequence[str]) -> int:
        patterns = (_CODE_HEADING, _QUANTITY_HEADING, _DOUBTFUL_QUANTITY_HEADING)
        names = {heading(cell) for cell in row[:_WIDEST_SAMPLE]} - {""}
        if any(name.isdecimal() for name in names):  # `NMRV 050; 2; pcs` is a line of the order
            return 0 if len(names) < 6 else known_headings([n for n in names if not n.isdecimal()])
        return sum(name in asked_for or any(p.fullmatch(name) for p in patterns) for name in names)

    def has_code(row: Sequence[str]) -> bool:
        return any(code_score(catalog, cell) for cell in row[:_WIDEST_SAMPLE])

    above: list[tuple[int, Sequence[str]]] = []
    for position, (index, row) in enumerate(sample):
        # A title may mention a gearbox: a lone cell, right above a row of headings.
        below = sample[position + 1][1] if position + 1 < len(sample) else ()
        if has_code(row) and not (_filled(row) == 1 and known_headings(below) > 1):
            break
        above.append((index, row))
    hits, index = max(((known_headings(row), index) for index, row in above), default=(0, 0))
    if hits:
        return index
    if len(above) == len(sample):
        return None
    # The first of them, so that a line that is only garbled is not lost as the header.
    least = max(2, _filled(sample[len(above)][1]))
    wordy = (
        i for i, row in above if _filled(row) >= least and not re.search("[0-9]", "".join(row))
    )
    return next(wordy, None)


def _filled(row: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _named_column(sheet: Sheet, wanted: str, names: Sequence[str]) -> int:
    """By heading, by number from 1, or by letter."""
    if heading(wanted) and heading(wanted) in names:
        return names.index(heading(wanted))
    for at in range(len(names)):
        if wanted.strip().upper() in (str(at + 1), _letters(at)):
            return at
    choices = list(filter(None, names)) or [_letters(at) for at in range(len(names))]
    raise InputError(f"{sheet.name}: {unknown('column', wanted, choices)}")


def _code_column(catalog: Catalog, sheet: Sheet, names: Sequence[str], body: Rows) -> int:
    """What a column holds counts for more than its heading: `Article` may hold stock numbers."""
    scores = _column_scores(catalog, body)
    headed = [at for at, name in enumerate(names) if _CODE_HEADING.fullmatch(name)]
    if any(scores):
        return max(range(len(scores)), key=lambda at: (scores[at], at in headed))
    if headed:
        return min(headed, key=lambda at: (names[at] != "code", _holds_numbers(body, at)))
    if len(names) == 1:
        return 0
    raise InputError(f"{sheet.name}: no column holds order codes; name the column that should")


def _unchecked_columns(catalog: Catalog, body: Rows, read: set[int], *, headed: bool) -> list[str]:
    """Notes on columns that may be part of the order: more codes, or words under no heading."""
    notes = []
    for at, score in enumerate(_column_scores(catalog, body)):
        worded = [cell for row in body if any(map(str.isalpha, cell := cell_at(row, at)))]
        if at not in read and (score or (worded and not headed)):
            notes.append(f"Column {_letters(at)} is not checked; it holds {quote(worded[0])}.")
    return notes


def _quantity_columns(names: Sequence[str], code: int, body: Rows) -> tuple[list[int], list[str]]:
    """The columns that may hold the quantity, and a note unless a heading leaves no doubt."""
    others = [at for at in range(min(len(names), _WIDEST_SAMPLE)) if at != code]
    headed = [at for at in others if _QUANTITY_HEADING.fullmatch(names[at])]
    if len(headed) == 1 and _counts_what_is_wanted(names[headed[0]]):
        return headed, []
    counts = [at for at in others if _looks_like_counts(body, at)]
    unnamed = [
        at
        for at in counts
        if (names[at] == "order" or not _HEADING_OF_OTHER_NUMBERS.search(names[at]))
        and not (at < code and _numbers_the_lines(body, at))
    ]
    if len(headed) == 1:
        headed = sorted({*headed, *unnamed})
    found = (
        [at for at in headed if _holds_numbers(body, at)]
        or headed
        or [at for at in counts if _DOUBTFUL_QUANTITY_HEADING.fullmatch(names[at])]
        or [at for at in unnamed if names[at] != "order"]
    )
    shown = ", ".join(
        _letters(at) + (f" ({quote(names[at])})" if names[at] else "") for at in found
    )
    if len(found) > 1:
        return found, [f"Columns {shown} could each be the quantity; name the right one."]
    if found:
        return found, [f"Column {shown} is taken to be the quantity."]
    return [], ["No quantity column was found; a line without a count is one."] if others else []


def _counts_what_is_wanted(name: str) -> bool:
    match = _QUANTITY_HEADING.fullmatch(name)
    return bool(match and (not match[1] or _WANTED.fullmatch(match[1])))


def _whole_numbers(body: Rows, column: int) -> list[int]:
    """Leading zeros mark an article number, not a count."""
    digits = (quantity_digits(cell_at(row, column)) or "" for row in body)
    return [int(text) for text in digits if text.isdecimal() and not text.startswith("0")]


def _holds_numbers(body: Rows, column: int) -> bool:
    return sum(bool(quantity_digits(cell_at(row, column))) for row in body) > len(body) / 2


def _looks_like_counts(body: Rows, column: int) -> bool:
    numbers = _whole_numbers(body, column)
    filled = sum(bool(cell_at(row, column)) for row in body)
    return len(numbers) > filled / 2 and median(numbers) <= _LARGEST_USUAL_QUANTITY


def _numbers_the_lines(body: Rows, column: int) -> bool:
    """1, 2, 3 or 10, 20, 30."""
    numbers = _whole_numbers(body, column)
    steps = {after - before for before, after in pairwise([0, *numbers])}
    return len(numbers) > 2 and steps in ({1}, {10})


def _letters(column: int) -> str:
    whole, rest = divmod(column, 26)
    return (_letters(whole - 1) if whole else "") + chr(ord("A") + rest)
