"""A drawing as shapes in millimetres around its centre, with y pointing up."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import attrs

from configurator.reports import colours
from configurator.reports.rendering import template

Point = tuple[float, float]
# Every drawing is scaled to this frame, around its centre, and has its scale bar below it.
HALF, FOOT = 100, 22
_FILLED = 0.88


class Look(NamedTuple):
    fill: str | None
    stroke: str
    dashes: tuple[int, ...] = ()
    width: float = 1


PLATE = Look("#dde3ea", colours.INK)
PILOT = Look("#cfe0f8", colours.ACCENT)
SHAFT = Look("#8a96a6", colours.INK)
HOLE = Look("#ffffff", colours.INK)
PITCH = Look(None, "#b35900", (6, 3))
_CENTRE = Look(None, "#8a96a6", (10, 3, 2, 3), 0.6)
_SCALE = Look(None, colours.INK)


class Circle(NamedTuple):
    look: Look
    diameter: float
    x: float = 0
    y: float = 0

    @property
    def reach(self) -> float:
        return max(abs(self.x), abs(self.y)) + self.diameter / 2

    def scaled(self, by: float) -> "Circle":
        return Circle(self.look, *(round(n * by, 2) for n in (self.diameter, self.x, self.y)))


class Outline(NamedTuple):
    look: Look
    points: Sequence[Point]
    closed: bool = True

    @property
    def reach(self) -> float:
        return max(abs(n) for point in self.points for n in point)

    def scaled(self, by: float) -> "Outline":
        return self._replace(points=[(round(x * by, 2), round(y * by, 2)) for x, y in self.points])


Shape = Circle | Outline


class Dimension(NamedTuple):
    label: str
    text: str
    # Of the shape that shows it, if one does.
    look: Look | None = None


class Framed(NamedTuple):
    shapes: Sequence[Shape]
    scale_text: str
    scale_text_at: Point


@attrs.frozen
class Drawing:
    """A part to scale, with its dimensions in words."""

    title: str
    dimensions: tuple[Dimension, ...]
    # What the drawing leaves out, as the tables do not settle it.
    note: str
    _shapes: tuple[Shape, ...] = attrs.field(repr=False)

    @property
    def svg(self) -> str:
        """A self-contained `<svg>`."""
        values = framed(self)._asdict()
        return template("drawing.svg").render(values, title=self.title, half=HALF, foot=FOOT)


def framed(drawing: Drawing) -> Framed:
    """The shapes in the frame's units, with centre lines and a scale bar."""
    reach = max(shape.reach for shape in drawing._shapes)
    scale = _FILLED * HALF / reach
    power = 10.0 ** math.floor(math.log10(reach))
    bar = max(power * factor for factor in (1, 2, 5) if power * factor <= reach)
    left, low = -_FILLED * HALF, 4 - HALF - FOOT
    right = round(left + bar * scale, 2)
    shapes = [
        *(shape.scaled(scale) for shape in drawing._shapes),
        Outline(_CENTRE, [(-HALF, 0), (HALF, 0)], closed=False),
        Outline(_CENTRE, [(0, -HALF), (0, HALF)], closed=False),
        Outline(_SCALE, [(left, low + 6), (left, low), (right, low), (right, low + 6)], False),
    ]
    return Framed(shapes, f"{bar:g} mm", (right + 6, low))


def box(look: Look, width: float, height: float, y: float = 0) -> Outline:
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return Outline(look, [(a * width / 2, y + b * height / 2) for a, b in corners])


def arc(centre: Point, radius: float, start: float, sweep: float) -> Iterable[Point]:
    """Angles are in radians, anticlockwise from the right."""
    steps = math.ceil(sweep / math.radians(6))
    for angle in (start + sweep * step / steps for step in range(steps + 1)):
        yield centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def hole(diameter: float, one: Point, other: Point) -> Shape:
    """A slot between two centres, or a round hole if they are the same."""
    if one == other:
        return Circle(HOLE, diameter, *one)
    side = math.atan2(other[1] - one[1], other[0] - one[0]) + math.pi / 2
    ends = (
        arc(one, diameter / 2, side, math.pi),
        arc(other, diameter / 2, side + math.pi, math.pi),
    )
    return Outline(HOLE, [point for end in ends for point in end])
