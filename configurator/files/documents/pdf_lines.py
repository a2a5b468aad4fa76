"""A PDF page's letters as lines of phrases. The lines of one ruled row become one line."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import groupby

import attrs

from configurator.files.documents.pdf_ink import Box, Ink, Point

# Gaps between letters, in font sizes.
_WORD_GAP = 0.15
_COLUMN_GAP = 1.0
# Where spaces are written out, a gap without one is a jump to another column.
_JUMP = 0.35
# In points: how far a rule may lean, or stop short of another.
_SLACK = 1.5
_FIGURE = re.compile(r"[\d.,]+( ?[^\W\d]{1,6}\.?)?")


@attrs.define(eq=False)
class Phrase:
    """Words that stand together."""

    box: Box
    # Each with whether it is struck through.
    pieces: list[tuple[str, bool]]
    comments: list[str] = attrs.field(factory=list)

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.pieces)

    def add(self, other: "Phrase", between: str) -> None:
        self.pieces += [(between, False), *other.pieces]
        self.comments += other.comments
        right, bottom = max(self.box.right, other.box.right), max(self.box.bottom, other.box.bottom)
        self.box = Box(self.box.left, self.box.top, right, bottom)


@attrs.define(eq=False)
class Line:
    phrases: list[Phrase]
    page: int
    page_width: float
    size: float
    # Each phrase fills a cell between upright rules.
    ruled: bool = False

    def follows(self, above: "Line") -> bool:
        """Whether no blank line would fit between the two."""
        gap = self.phrases[0].box.top - max(phrase.box.bottom for phrase in above.phrases)
        return self.page == above.page and gap < self.size


def lines_of(ink: Ink, page: int) -> list[Line]:
    uprights, others = [], []
    for start, end in ink.strokes:
        if abs(start[0] - end[0]) <= _SLACK:
            uprights.append(Box(start[0], min(start[1], end[1]), start[0], max(start[1], end[1])))
        else:
            others.append((min(start, end), max(start, end)))
    spaces_written = sum(text.isspace() for text, _ in ink.letters) > len(ink.letters) / 50
    lines, walls, striking = [], [], set()
    for letters in _levels(ink.letters):
        box = next(box for text, box in letters if text.strip())
        xs = _distinct([rule.left for rule in uprights if rule.top <= box.middle <= rule.bottom])
        near = [s for s in others if min(s[0][1], s[1][1]) < box.bottom]
        near = [s for s in near if max(s[0][1], s[1][1]) > box.top]
        striking |= {s for s in near if abs(s[0][1] - box.middle) < box.height / 4}
        phrases = _phrases(letters, xs, near, _JUMP if spaces_written else _COLUMN_GAP)
        lines.append(Line(phrases, page, ink.width, box.height))
        walls.append(xs)
    for text, box in ink.notes:
        if lines:
            line = min(lines, key=lambda line: abs(line.phrases[0].box.middle - box.middle))
            min(line.phrases, key=lambda p: abs(p.box.left - box.left)).comments.append(text)
    rules = [s for s in others if abs(s[0][1] - s[1][1]) <= _SLACK and s not in striking]
    lines = list(_ruled_rows(lines, walls, rules))
    for text in filter(str.strip, ink.slanted):
        aside = Phrase(Box(0, 1e6, 0, 1e6), [(text, False)])
        lines.append(Line([aside], page, ink.width, 0))
    return lines


def _distinct(places: list[float]) -> list[float]:
    kept: list[float] = []
    for place in sorted(places):
        if not kept or place - kept[-1] > 2 * _SLACK:
            kept.append(place)
    return kept


def _levels(letters: Sequence[tuple[str, Box]]) -> Iterator[list[tuple[str, Box]]]:
    """The letters of each line, in the order in which they were drawn."""
    levels: list[list[int]] = []
    first = None
    for index in sorted(range(len(letters)), key=lambda index: letters[index][1].middle):
        box = letters[index][1]
        if first is None or box.middle - first.middle > 0.4 * min(box.height, first.height):
            first = box
            levels.append([])
        levels[-1].append(index)
    for level in levels:
        # Bold is sometimes the same letter drawn twice.
        drawn: dict[str, list[float]] = {}
        kept = []
        for text, box in (letters[index] for index in sorted(level)):
            lefts = drawn.setdefault(text, [])
            if all(abs(left - box.left) > (box.right - box.left) / 4 for left in lefts[-200:]):
                lefts.append(box.left)
                kept.append((text, box))
        if any(text.strip() for text, _ in kept):
            yield kept


def _phrases(
    letters: Sequence[tuple[str, Box]],
    walls: list[float],
    strokes: Sequence[tuple[Point, Point]],
    jump: float,
) -> list[Phrase]:
    # Words follow the order of drawing, so text that runs over its neighbour stays whole.
    words: list[Phrase] = []
    spaces = [box for text, box in letters if text.isspace()]
    last = None
    for text, box in letters:
        if not text.strip():
            last = None
            continue
        piece = (text, any(_strikes(stroke, box) for stroke in strokes))
        if last and abs(box.left - last.right) <= _WORD_GAP * box.height:
            words[-1].pieces.append(piece)
            words[-1].box = words[-1].box._replace(right=box.right)
        else:
            words.append(Phrase(box, [piece]))
        last = box
    phrases: list[Phrase] = []
    for word in words:
        if not (phrases and _joined(phrases[-1], word, walls, spaces, jump)):
            phrases.append(word)
    ordered: list[Phrase] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.box.left):
        if not (ordered and _joined(ordered[-1], phrase, walls, spaces, jump)):
            ordered.append(phrase)
    return ordered


def _joined(
    phrase: Phrase, word: Phrase, walls: list[float], spaces: list[Box], jump: float
) -> bool:
    """Add the word to the phrase if it goes on from it."""
    end, start = phrase.box.right, word.box.left
    gap = (start - end) / (word.box.height or 1)
    spaced = any(end <= (space.left + space.right) / 2 <= start for space in spaces)
    if not -_WORD_GAP * 2 < gap <= (_COLUMN_GAP if spaced else jump):
        return False
    if not spaced and bisect(walls, end - _SLACK) != bisect(walls, start + _SLACK):
        return False
    phrase.add(word, " " if spaced or gap > _WORD_GAP else "")
    return True


def _strikes(stroke: tuple[Point, Point], box: Box) -> bool:
    (x0, y0), (x1, y1) = stroke
    x = (box.left + box.right) / 2
    if not x0 <= x <= x1:
        return False
    return abs(y0 + (y1 - y0) * (x - x0) / (x1 - x0) - box.middle) < box.height / 4


def _ruled_rows(
    lines: list[Line], walls: list[list[float]], rules: Sequence[tuple[Point, Point]]
) -> Iterator[Line]:
    def band(pair: tuple[Line, list[float]]) -> object:
        line, xs = pair
        cells = [bisect(xs, phrase.box.left + _SLACK) for phrase in line.phrases]
        if len(xs) < 3 or len(set(cells)) < len(cells) or not 0 < cells[0] <= cells[-1] < len(xs):
            return line
        line.ruled = True
        for phrase, cell in zip(line.phrases, cells, strict=True):
            phrase.box = phrase.box._replace(left=xs[cell - 1] + _SLACK, right=xs[cell] - _SLACK)
        # A rule reaches from wall to wall; an underline does not.
        above = [
            y
            for (x0, y), (x1, _) in rules
            if y < line.phrases[0].box.middle
            and bisect(xs, x1 + _SLACK) - bisect(xs, x0 - _SLACK) > 1
        ]
        return tuple(xs), max(above, default=None)

    for _, group in groupby(zip(lines, walls, strict=True), band):
        yield from _as_one_row([line for line, _ in group])


def _as_one_row(lines: list[Line]) -> list[Line]:
    cells: dict[float, list[Phrase]] = {}
    for line in lines:
        for phrase in line.phrases:
            cells.setdefault(phrase.box.left, []).append(phrase)
    # Forms rule their columns but not their items, which a column of figures gives away.
    stacked = [cell for cell in cells.values() if len(cell) > 1]
    counted = any(sum(bool(_FIGURE.fullmatch(p.text)) for p in cell) > 1 for cell in stacked)
    if len(lines) == 1 or counted or len(stacked) == len(cells):
        return lines
    for first, *rest in cells.values():
        for phrase in rest:
            first.add(phrase, "\n")
    return [attrs.evolve(lines[0], phrases=[cells[left][0] for left in sorted(cells)])]
