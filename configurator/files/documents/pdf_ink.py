"""The letters, strokes and notes of a PDF page, turned so that its text reads upright."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import attrs
from pdfminer.pdftypes import resolve1
from pdfminer.utils import decode_text
from pdfplumber.page import Page

Point = tuple[float, float]

# A filled rectangle no thicker than this is a line.
_THIN = 2.5
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "\xad": "-"})
_DRAWN = {"Ink", "Line", "PolyLine", "Polygon", "Redact", "Stamp", "Caret", "FileAttachment"}
_HIDDEN_FLAG = 2


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def height(self) -> float:
        return self.bottom - self.top


@attrs.define
class Ink:
    width: float
    letters: list[tuple[str, Box]] = attrs.field(factory=list)
    strokes: list[tuple[Point, Point]] = attrs.field(factory=list)
    notes: list[tuple[str, Box]] = attrs.field(factory=list)
    # Text that runs another way: a watermark, a stamp, a line up the margin.
    slanted: list[str] = attrs.field(factory=list)


def ink_of(page: Page) -> Ink:
    angles = [_angle(char) for char in page.chars]
    square = Counter(angle for angle in angles if angle % 90 == 0)
    angle = max(square, key=square.__getitem__, default=0)
    view = _View(page, angle // 90)
    ink = Ink(page.height if view.turns % 2 else page.width)
    slanted: dict[int, list[str]] = {}
    for char, own in zip(page.chars, angles, strict=True):
        text = "\ufffd" if char["text"].startswith("(cid:") else char["text"].translate(_LIGATURES)
        if own == angle:
            ink.letters.append((text, view.box(_corners(char))))
        else:
            slanted.setdefault(own, []).append(text)
    ink.slanted = ["".join(letters) for letters in slanted.values()]
    ink.strokes = [(view.point(start), view.point(end)) for start, end in _strokes(page)]
    for annotation in resolve1(page.page_obj.annots) or ():
        if isinstance(entries := resolve1(annotation), dict):
            _annotate(ink, {key: resolve1(value) for key, value in entries.items()}, view)
    return ink


@attrs.frozen
class _View:
    page: Page
    turns: int

    def point(self, point: Point) -> Point:
        (x, y), width, height = point, self.page.width, self.page.height
        return [(x, y), (height - y, x), (width - x, height - y), (y, width - x)][self.turns]

    def box(self, corners: Sequence[Point]) -> Box:
        xs, ys = zip(*map(self.point, corners), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def annotated_box(self, figures: Sequence[Any]) -> Box:
        """Annotations are placed on the page as it is before its own rotation."""
        x0, y0, x1, y1 = self.page.page_obj.mediabox
        numbers = [float(resolve1(figure)) for figure in figures]
        left, top = self.page.mediabox[:2]
        corners = []
        for x, y in zip(numbers[::2], numbers[1::2], strict=False):
            shown = [(x - x0, y1 - y), (y - y0, x - x0), (x1 - x, y - y0), (y1 - y, x1 - x)]
            across, down = shown[self.page.rotation // 90]
            corners.append((left + across, top + down))
        return self.box(corners)


def _angle(char: dict[str, Any]) -> int:
    """Anticlockwise, to the nearest ten degrees."""
    return round(math.degrees(math.atan2(char["matrix"][1], char["matrix"][0])) / 10) * 10 % 360


def _corners(shape: dict[str, Any]) -> list[Point]:
    return [(shape["x0"], shape["top"]), (shape["x1"], shape["bottom"])]


def _strokes(page: Page) -> Iterator[tuple[Point, Point]]:
    for shape in (*page.lines, *page.rects, *page.curves):
        (left, top), (right, bottom) = _corners(shape)
        if bottom - top <= _THIN < right - left:
            yield (left, (top + bottom) / 2), (right, (top + bottom) / 2)
        elif right - left <= _THIN < bottom - top:
            yield ((left + right) / 2, top), ((left + right) / 2, bottom)
        elif shape["stroke"] and shape["object_type"] == "rect":
            yield from pairwise(
                [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
            )
        elif shape["stroke"]:
            yield from pairwise(shape["pts"])


def _annotate(ink: Ink, entries: dict[str, Any], view: _View) -> None:
    kind = getattr(entries.get("Subtype"), "name", "")
    if kind in ("Link", "Popup") or "Rect" not in entries or entries.get("F", 0) & _HIDDEN_FLAG:
        return
    box = view.annotated_box(entries["Rect"])
    if kind == "Widget":
        field = entries if "V" in entries else resolve1(entries.get("Parent")) or {}
        # What was typed into a form is text of the page.
        if typed := _text(resolve1(field.get("V"))):
            half = min(box.height, 10) / 2
            place = Box(box.left + 2, box.middle - half, box.right - 2, box.middle + half)
            ink.letters.append((typed, place))
        return
    if kind == "StrikeOut":
        figures = entries.get("QuadPoints") or entries["Rect"]
        for start in range(0, len(figures), 8):
            part = view.annotated_box(figures[start : start + 8])
            ink.strokes.append(((part.left, part.middle), (part.right, part.middle)))
    if text := _text(entries.get("Contents")):
        ink.notes.append((text, box))
    elif kind in _DRAWN:
        ink.notes.append(("a mark added to the page", box))


def _text(value: object) -> str:
    return " ".join(decode_text(value).split()) if isinstance(value, bytes) else ""
