"""The motor flange seen from the motor, in millimetres."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.public import Figure


class Flange(NamedTuple):
    pilot: float
    bolt_circle: float
    square: float | None
    diameter: float | None
    shaft: float | None
    # As the catalogue writes it (`5.5`, `M6x12`), and its diameter.
    hole: str | None
    hole_diameter: float | None

    @property
    def extent(self) -> float:
        """The width of everything that is drawn."""
        holes = self.bolt_circle + (self.hole_diameter or 0)
        return max(self.pilot, holes, self.square or self.diameter or 0)

    @property
    def scale_bar(self) -> float:
        power = 10.0 ** math.floor(math.log10(self.extent / 2))
        return max(power * factor for factor in (1, 2, 5) if power * factor <= self.extent / 2)


def flange_of(figures: Sequence[Figure]) -> Flange | None:
    """`None` until the choices settle a pilot and a bolt circle."""
    sizes = {f.name: f.value for f in figures if isinstance(f.value, float) and f.value > 0}
    if not {"pilot_diameter", "bolt_circle"} <= sizes.keys():
        return None
    hole = next((figure.text for figure in figures if figure.name == "bolt_hole"), None)
    across = re.match(r"M?(\d+(?:\.\d+)?)", hole or "")
    return Flange(
        sizes["pilot_diameter"],
        sizes["bolt_circle"],
        sizes.get("flange_square"),
        sizes.get("flange_diameter"),
        sizes.get("input_bore") or sizes.get("shaft_diameter"),
        hole,
        float(across[1]) if across else None,
    )
