"""A PDF's lines as rows: each phrase goes under its heading, on whichever page it stands."""

import re
from collections.abc import Iterator, Sequence

import attrs

from configurator.files.documents.flowing import Cell, cell_of
from configurator.files.documents.pdf_lines import Line, Phrase

_HEADING = re.compile(r"\D+( \d)?")
# How many tables back a page may take up one that a letterhead interrupted.
_REMEMBERED = 8
_MOST_COLUMNS = 100


@attrs.define(eq=False)
class _Table:
    heading: Line | None
    lines: list[Line] = attrs.field(factory=list)
    edges: set[tuple[int, int]] = attrs.field(factory=set)

    def add(self, line: Line) -> None:
        self.lines.append(line)
        if len(line.phrases) > 1:
            for phrase in line.phrases:
                self.edges |= {(side, x + d) for side, x in _edges(phrase) for d in (-1, 0, 1)}

    def aligned(self, line: Line) -> int:
        return sum(not self.edges.isdisjoint(_edges(phrase)) for phrase in line.phrases)

    @property
    def width(self) -> int:
        return len(self.heading.phrases) if self.heading else 0


@attrs.define(eq=False)
class _Column:
    left: float
    right: float
    headed: bool
    cells: dict[Line, list[Phrase]] = attrs.field(factory=dict)

    def gap(self, left: float, right: float) -> float:
        return max(self.left - right, left - self.right)


def rows_of(lines: Sequence[Line]) -> list[list[Cell]]:
    placed: dict[Line, list[Cell]] = {}
    for table in _tables(lines):
        placed.update(_table_rows(table))
    rows: list[list[Cell]] = []
    paragraph: list[Phrase] = []
    for above, line in zip([None, *lines], lines, strict=False):
        if line in placed:
            rows.append(placed[line])
        elif above and above not in placed and _wraps(above, line):
            paragraph += line.phrases
            rows[-1] = [_cell(paragraph)]
        else:
            paragraph = list(line.phrases)
            rows.append([_cell(paragraph)])
    return rows


def _edges(phrase: Phrase) -> list[tuple[int, int]]:
    left, right = phrase.box.left, phrase.box.right
    return list(enumerate((round(left), round((left + right) / 2), round(right))))


def _cell(phrases: Sequence[Phrase]) -> Cell:
    pieces = [piece for phrase in phrases for piece in (*phrase.pieces, (" ", False))]
    return cell_of(pieces, (comment for phrase in phrases for comment in phrase.comments))


def _wraps(above: Line, line: Line) -> bool:
    """Whether this line's first word had no room on the line above."""
    before, box, text = above.phrases[0].box, line.phrases[0].box, line.phrases[0].text
    word = (box.right - box.left) * (len(text.split()[0]) + 1) / len(text)
    margin = above.page_width - min(before.left, above.page_width / 7)
    long = before.right - before.left > above.page_width / 2
    flush = abs(before.left - box.left) < 1
    return long and flush and line.follows(above) and before.right + word > margin - line.size


def _tables(lines: Sequence[Line]) -> list[_Table]:
    current = _Table(None)
    tables = [current]
    for index, line in enumerate(lines):
        if len(line.phrases) == 1:
            current.add(line)
            continue
        if resumed := _resumed(line, tables[-_REMEMBERED:]):
            current = resumed
            tables.remove(resumed)
            tables.append(resumed)
        elif _heads_a_table(line, lines[index + 1 : index + 5], current):
            before, current = current, _Table(line)
            tables.append(current)
            # The upper line of a heading of two.
            if before.lines == [before.heading] and line.follows(before.lines[0]):
                before.heading = None
                current.add(before.lines.pop())
        current.add(line)
    return tables


def _resumed(line: Line, tables: Sequence[_Table]) -> _Table | None:
    """The earlier table that this line goes on with, after a letterhead or a remark."""
    count, current = len(line.phrases), tables[-1]
    best = max(reversed(tables), key=lambda table: table.aligned(line))
    aligned = best.aligned(line)
    if best is current or best.heading is None or aligned < 2:
        return None
    if all(_HEADING.fullmatch(phrase.text) for phrase in line.phrases):
        texts = [phrase.text for phrase in best.heading.phrases]
        return best if aligned == count and texts == [p.text for p in line.phrases] else None
    if best.width > current.width and count > current.width:
        return best
    return best if aligned == count and best.lines[-1].page < line.page else None


def _heads_a_table(line: Line, below: Sequence[Line], current: _Table) -> bool:
    count = len(line.phrases)
    if not all(_HEADING.fullmatch(phrase.text) for phrase in line.phrases):
        return False
    if count > current.width:
        return True
    if current.aligned(line) == count:
        return False
    return count == current.width or any(len(other.phrases) >= count for other in below)


def _table_rows(table: _Table) -> Iterator[tuple[Line, list[Cell]]]:
    columns: list[_Column] = []
    # The fullest lines say best where the columns are.
    rows = [line for line in table.lines if len(line.phrases) > 1]
    for line in sorted(rows, key=lambda line: (line is not table.heading, -len(line.phrases))):
        for phrase in line.phrases:
            _place(phrase, line, columns, headed=line is table.heading)
    columns = _under_headings(sorted(columns, key=lambda column: column.left))
    above = None
    for line in table.lines:
        if len(line.phrases) == 1:
            column = _column_continued(line, above, columns)
            if column is None:
                above = None
                continue
            column.cells[line] = line.phrases
        above = line
        yield line, [_cell(column.cells.get(line, ())) for column in columns]


def _place(phrase: Phrase, line: Line, columns: list[_Column], headed: bool) -> None:
    left, right = phrase.box.left, phrase.box.right
    hits = [] if headed else [column for column in columns if column.gap(left, right) < 0]
    if not hits and len(columns) < _MOST_COLUMNS:
        hits = [_Column(left, right, headed)]
        columns += hits
    free = [column for column in hits if line not in column.cells]
    column = min(
        free or hits or columns,
        key=lambda column: min(abs(column.left - left), abs(column.right - right)),
    )
    if len(hits) == 1:
        column.left, column.right = min(column.left, left), max(column.right, right)
    column.cells.setdefault(line, []).append(phrase)


def _under_headings(columns: list[_Column]) -> list[_Column]:
    """Figures set to the right may miss a heading set to the left, and the other way round."""
    for column in [column for column in columns if not column.headed]:
        index = columns.index(column)
        beside = [
            other
            for other in columns[max(index - 1, 0) : index + 2]
            if other.headed and other.cells.keys().isdisjoint(column.cells)
        ]
        if beside and not any(line.ruled for line in column.cells):
            # The emptier neighbour is the one that waits for these cells; of two, the left.
            home = min(beside, key=lambda other: len(other.cells) > len(column.cells))
            home.cells.update(column.cells)
            home.left, home.right = min(home.left, column.left), max(home.right, column.right)
            columns.remove(column)
    return columns


def _column_continued(line: Line, above: Line | None, columns: list[_Column]) -> _Column | None:
    """The column of a line with one phrase; `None` if that is a paragraph."""
    box = line.phrases[0].box
    hits = [column for column in columns if column.gap(box.left, box.right) < 0]
    if not hits:
        return None
    close = line.ruled or (above is not None and line.follows(above))
    if hits[0] is columns[0]:
        return hits[0] if close and len(hits) == 1 else None
    return hits[0] if close or abs(hits[0].left - box.left) < 2 else None
