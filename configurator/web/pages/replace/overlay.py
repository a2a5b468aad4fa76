"""Two gearboxes' fixings laid over each other. Lengths are in mm, from the axis of a view."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from configurator.public import Fixing

# One gearbox's known dimensions: a figure, or the two ends of a slot.
Sizes = Mapping[str, tuple[float, ...]]
_SCALE_BARS = (10, 20, 50, 100, 200)
_MARGIN = 1.22


class Shape(NamedTuple):
    """A rectangle with round corners, which makes a circle, a slot or a line as well."""

    left: float
    top: float
    right: float
    bottom: float
    radius: float = 0
    # It only joins the holes, and is no edge.
    is_guide: bool = False

    @property
    def path(self) -> str:
        left, top, right, bottom, r = self[:5]
        if not r and top == bottom:
            return f"M{left:g} {top:g}H{right:g}"
        arc = f"a{r:g} {r:g} 0 0 1"
        return (
            f"M{left:g} {top - r:g}H{right:g}{arc} {r:g} {r:g}V{bottom:g}{arc} {-r:g} {r:g}"
            f"H{left:g}{arc} {-r:g} {-r:g}V{top:g}{arc} {r:g} {-r:g}Z"
        )


class View(NamedTuple):
    title: str
    hint: str
    original: list[Shape]
    replacement: list[Shape]

    @property
    def middle(self) -> float:
        """How far below the axis the middle of the shapes lies."""
        shapes = (*self.original, *self.replacement)
        top = min(shape.top - shape.radius for shape in shapes)
        return (min(top, 0) + max(shape.bottom + shape.radius for shape in shapes)) / 2

    @property
    def reach(self) -> float:
        shapes = (*self.original, *self.replacement)
        return max(max(s.right, s.bottom - self.middle) + s.radius for s in shapes)


class Overlay(NamedTuple):
    views: list[View]
    # Half the side of every view, so that all have one scale.
    half: float
    scale_bar: int
    not_drawn: list[str]


def overlay(fixings: Sequence[Fixing]) -> Overlay:
    old = {fixing.name: fixing.original for fixing in fixings if fixing.original}
    new = {fixing.name: fixing.replacement for fixing in fixings if fixing.replacement}
    rings = "The pilot, inside the bolt circle."
    views = [
        View("Foot holes", "The pitch along runs left to right.", *map(_feet, (old, new))),
        View(
            "Output and centre height",
            "A line marks the base of the feet.",
            *map(_output, (old, new)),
        ),
        View("Output flange", rings, _rings(old, "output"), _rings(new, "output")),
        View("Housing face", rings, _rings(old, "face"), _rings(new, "face")),
    ]
    views = [view for view in views if view.original or view.replacement]
    reach = max((view.reach for view in views), default=0)
    bar = max((length for length in _SCALE_BARS if length <= reach), default=_SCALE_BARS[0])
    return Overlay(views, round(_MARGIN * reach, 1), bar, list(_not_drawn(fixings, old, new)))


def _feet(sizes: Sizes) -> list[Shape]:
    along, across = sizes.get("foot_pitch_along"), sizes.get("foot_pitch_across")
    if not (along and across):
        return []
    x, y = (sum(ends) / len(ends) / 2 for ends in (along, across))
    shapes = [Shape(-x, -y, x, y, is_guide=True)]
    for hole, right, down in product(sizes.get("foot_hole", ())[:1], (-1, 1), (-1, 1)):
        xs, ys = [right * end / 2 for end in along], [down * end / 2 for end in across]
        shapes.append(Shape(min(xs), min(ys), max(xs), max(ys), hole / 2))
    return shapes


def _output(sizes: Sizes) -> list[Shape]:
    bases = [Shape(-h / 2, h, h / 2, h) for h in sizes.get("foot_height", ())]
    return [*_circles(sizes, "output_diameter"), *bases]


def _rings(sizes: Sizes, part: str) -> list[Shape]:
    return [*_circles(sizes, f"{part}_pilot"), *_circles(sizes, f"{part}_bolt_circle")]


def _circles(sizes: Sizes, name: str) -> list[Shape]:
    return [Shape(0, 0, 0, 0, diameter / 2) for diameter in sizes.get(name, ())]


def _not_drawn(fixings: Sequence[Fixing], old: Sizes, new: Sizes) -> Iterator[str]:
    for whose, sizes in (("original", old), ("replacement", new)):
        if lacking := [fixing.label for fixing in fixings if fixing.name not in sizes]:
            yield f"the {whose}’s {', '.join(lacking)} (no figures)"
    if _feet(old) or _feet(new):
        yield "where the foot holes lie from the output, so the patterns share their middle"
    if any(name.endswith("bolt_circle") for name in (*old, *new)):
        yield "the holes on a bolt circle"
    yield "the housings, and lengths along the output"
