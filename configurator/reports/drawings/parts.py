"""The feet, the flanges and the output, each drawn once the figures settle it."""

import math
import re
from collections.abc import Iterable, Sequence

from configurator.browsing.figures import Figure
from configurator.reports.drawings.shapes import (
    HOLE,
    PILOT,
    PITCH,
    PLATE,
    SHAFT,
    Circle,
    Dimension,
    Drawing,
    Look,
    Outline,
    Shape,
    arc,
    box,
    hole,
)

_CORNERS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
_FIRST_SIZE = re.compile(r"M?(\d+(?:\.\d+)?)")
_ONE_HOLE = "One hole is drawn, as the tables do not give the holes' angles."


class _Sizes:
    def __init__(self, figures: Iterable[Figure]) -> None:
        self._figures = {figure.name: figure for figure in figures}

    def __getitem__(self, name: str) -> float:
        """In mm, or 0 if unknown."""
        value = self._figures[name].value if name in self._figures else 0
        return max(value, 0) if isinstance(value, float) else 0

    def across(self, name: str) -> float:
        """The width of a hole or key that may be written as `M6x12` or `5x5x25`."""
        found = _FIRST_SIZE.match(self.text(name))
        return float(found[1]) if found else 0

    def span(self, name: str) -> tuple[float, float]:
        """The two ends of a slot."""
        return self[name], self[f"{name}_max"] or self[name]

    def text(self, name: str) -> str:
        if self[name] and self[f"{name}_max"]:
            return "{:g}–{:g} mm".format(*self.span(name))
        return self._figures[name].text if name in self._figures else ""

    def listed(self, *rows: tuple[str, str, Look | None]) -> tuple[Dimension, ...]:
        texts = (Dimension(label, self.text(name), look) for label, name, look in rows)
        return tuple(dimension for dimension in texts if dimension.text)


def scale_drawings(figures: Iterable[Figure]) -> list[Drawing]:
    """The parts that these figures, of `show` or `configure`, settle."""
    sizes = _Sizes(figures)
    found = (_feet(sizes), _output_flange(sizes) or _face(sizes), _output(sizes), _motor(sizes))
    return [drawing for drawing in found if drawing]


def _feet(sizes: _Sizes) -> Drawing | None:
    along, across = sizes.span("foot_pitch_along"), sizes.span("foot_pitch_across")
    diameter = sizes.across("foot_hole")
    if not (along[0] and across[0] and diameter):
        return None
    shapes: list[Shape] = [box(PITCH, sum(along) / 2, sum(across) / 2)]
    for x, y in _CORNERS:
        near, far = ((x * a / 2, y * b / 2) for a, b in zip(along, across, strict=True))
        shapes.append(hole(diameter, near, far))
    dimensions = sizes.listed(
        ("Pitch along ↔", "foot_pitch_along", PITCH),
        ("Pitch across ↕", "foot_pitch_across", PITCH),
        ("Holes Ø", "foot_hole", HOLE),
        ("Centre height", "foot_height", None),
        ("Length", "foot_length", None),
        ("Width", "foot_width", None),
    )
    note = "Only the holes are drawn, as the tables do not place them on the housing."
    return Drawing("Feet", dimensions, note, tuple(shapes))


def _output_flange(sizes: _Sizes) -> Drawing | None:
    shapes = _bolted(sizes, "output_pilot", "output_bolt_circle", "output_bolt_hole")
    if not shapes:
        return None
    outside = [Circle(PLATE, size) for size in [sizes["output_flange_diameter"]] if size]
    dimensions = sizes.listed(
        ("Outside Ø", "output_flange_diameter", PLATE),
        ("Width", "output_flange_width", None),
        ("Bolt circle Ø", "output_bolt_circle", PITCH),
        ("Pilot Ø", "output_pilot", PILOT),
        ("Holes Ø", "output_bolt_hole", HOLE),
        ("Number of holes", "output_bolt_count", None),
    )
    note = _ONE_HOLE if sizes.across("output_bolt_hole") else ""
    return Drawing("Output flange", dimensions, note, (*outside, *shapes))


def _face(sizes: _Sizes) -> Drawing | None:
    shapes = _bolted(sizes, "face_pilot", "face_bolt_circle", "face_thread")
    dimensions = sizes.listed(
        ("Bolt circle Ø", "face_bolt_circle", PITCH),
        ("Pilot Ø", "face_pilot", PILOT),
        ("Threads", "face_thread", HOLE),
        ("Number of holes", "face_holes", None),
    )
    note = _ONE_HOLE if sizes.across("face_thread") else ""
    return Drawing("Mounting face", dimensions, note, tuple(shapes)) if shapes else None


def _bolted(sizes: _Sizes, pilot: str, circle: str, holes: str) -> Sequence[Shape]:
    if not (sizes[pilot] and sizes[circle]):
        return ()
    ends = sizes.span(circle)
    shapes: list[Shape] = [Circle(PILOT, sizes[pilot])]
    shapes += [Circle(PITCH, diameter) for diameter in dict.fromkeys(ends)]
    if diameter := sizes.across(holes):
        shapes.append(hole(diameter, (0, ends[0] / 2), (0, ends[1] / 2)))
    return shapes


def _output(sizes: _Sizes) -> Drawing | None:
    diameter, key = sizes["output_diameter"], sizes.across("output_key")
    if not diameter:
        return None
    form = sizes.text("output_form")
    hollow = bool(sizes["output_keyway_height"]) or "hollow" in form
    solid = bool(sizes["output_height_over_key"]) or "solid" in form
    look = SHAFT if solid and not hollow else HOLE
    height, radius = sizes["output_keyway_height"] or sizes["output_height_over_key"], diameter / 2
    shape: Shape = Circle(look, diameter)
    note = "The key is not drawn, as the tables do not give its height." if key else ""
    if 0 < key < diameter < height:
        gap, top = math.asin(key / diameter), height - radius
        round_part = arc((0, 0), radius, math.pi / 2 + gap, 2 * (math.pi - gap))
        shape, note = Outline(look, [*round_part, (key / 2, top), (-key / 2, top)]), ""
    dimensions = sizes.listed(
        ("Diameter", "output_diameter", look),
        ("Length", "output_length", None),
        ("Key width" if sizes["output_key"] else "Key", "output_key", None),
        ("Over the keyway", "output_keyway_height", None),
        ("Over the key", "output_height_over_key", None),
    )
    dimensions = tuple(
        row._replace(text=f"{key:g} mm") if row.label == "Key width" else row for row in dimensions
    )
    title = "Output bore" if hollow else "Output shaft" if solid else "Output shaft or bore"
    return Drawing(title, dimensions, note, (shape,))


def _motor(sizes: _Sizes) -> Drawing | None:
    pilot, circle, square = sizes["pilot_diameter"], sizes["bolt_circle"], sizes["flange_square"]
    if not (pilot and circle):
        return None
    shaft = "input_bore" if sizes["input_bore"] else "shaft_diameter"
    plate = box(PLATE, square, square) if square else Circle(PLATE, sizes["flange_diameter"])
    holes, offset = sizes.across("bolt_hole"), circle / math.sqrt(8)
    shapes = (
        plate,
        Circle(PILOT, pilot),
        Circle(SHAFT, sizes[shaft]),
        Circle(PITCH, circle),
        *(Circle(HOLE, holes, x * offset, y * offset) for x, y in _CORNERS if holes),
    )
    dimensions = sizes.listed(
        ("Square", "flange_square", PLATE) if square else ("Outside Ø", "flange_diameter", PLATE),
        ("Bolt circle Ø", "bolt_circle", PITCH),
        ("Pilot Ø", "pilot_diameter", PILOT),
        ("Shaft Ø", shaft, SHAFT),
        ("Holes", "bolt_hole", HOLE),
    )
    note = "The number and angle of the holes are schematic." if holes else ""
    return Drawing("Motor flange", dimensions, note, tuple(s for s in shapes if s.reach))
