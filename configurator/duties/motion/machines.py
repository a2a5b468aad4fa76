"""The kinds of machine: the keys that each takes, and its masses as inertia and torque."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from configurator.duties.motion.moves import STRAIGHT, TURNING, Pace
from configurator.duties.physics import GRAVITY, KG_CM2_PER_KG_M2
from configurator.errors import InputError, join_words
from configurator.files.numbers import format_number


class Kind(NamedTuple):
    size_key: str
    pace: Pace
    # Those of its keys that not every kind has.
    further_keys: str
    # What it puts on the output shaft.
    element: str | None = None
    # Under gravity it does not come back down.
    one_way: bool = False


_STEEP = 60
_LOOP = "incline on_shaft pulley_mass counterweight"
KINDS = {
    "rack": Kind("diameter", STRAIGHT, _LOOP, "gear"),
    "chain": Kind("diameter", STRAIGHT, _LOOP, "sprocket", one_way=True),
    "belt": Kind("diameter", STRAIGHT, _LOOP, "pulley", one_way=True),
    "screw": Kind("lead", STRAIGHT, "incline counterweight screw_diameter screw_length"),
    "hoist": Kind("diameter", STRAIGHT, "on_shaft pulley_mass counterweight", "drum"),
    "table": Kind("diameter", TURNING, ""),
    "wheel": Kind("diameter", STRAIGHT, "incline on_shaft pulley_mass counterweight"),
    "arm": Kind("radius", TURNING, "axis on_shaft counterweight"),
}


def kind_of(keys: Mapping[str, Any]) -> Kind:
    """Raises one error that names every key that is missing or does not apply."""
    if "kind" not in keys:
        raise InputError(f"application.kind is missing: {join_words(list(KINDS))}")
    name = keys["kind"]
    kind, a_kind = KINDS[name], f"{'an' if name[0] in 'aeiou' else 'a'} {name}"
    foreign = {key for other in KINDS.values() for key in keys_of(other)} - keys_of(kind)
    needed = ["mass", kind.size_key]
    if kind.pace.travel_key not in keys:
        needed.append(kind.pace.speed_key)
    faults = [f"application.{key} is missing for {a_kind}" for key in needed if key not in keys]
    faults += [f"application.{key} does not apply to {a_kind}" for key in keys if key in foreign]
    if ("screw_diameter" in keys) != ("screw_length" in keys):
        faults.append("application.screw_diameter and screw_length go together")
    if keys.get("counterweight") and not _slope(keys) and name != "arm":
        faults.append("application.counterweight needs an incline; on the level, add it to mass")
    if keys.get("on_shaft") and "transmission_ratio" in keys:
        faults.append("application.on_shaft cannot be true with an outside transmission")
    if faults:
        raise InputError(*faults)
    return kind


def keys_of(kind: Kind) -> set[str]:
    """Its keys that not every kind has."""
    return {kind.size_key, kind.pace.speed_key, kind.pace.travel_key, *kind.further_keys.split()}


def lever_of(keys: Mapping[str, Any]) -> float:
    """The lever of the moving mass, in metres."""
    if "lead" in keys:
        return float(keys["lead"] / 1000 / math.tau)
    return float(keys["radius"] / 1000 if "radius" in keys else keys["diameter"] / 2000)


def is_under_gravity(keys: Mapping[str, Any]) -> bool:
    return _slope(keys) > 0


def _slope(keys: Mapping[str, Any]) -> float:
    """The share of the weight that pulls along the motion. An arm is taken where it is level."""
    if keys["kind"] == "arm":
        return 1 if keys.get("axis", "horizontal") == "horizontal" else 0
    return 1 if keys["kind"] == "hoist" else math.sin(math.radians(keys.get("incline", 0)))


def forces(keys: Mapping[str, Any], mass: float) -> tuple[float, float, str]:
    """The pull of gravity, the drag against any motion, and their sum written out.

    A counterweight hangs free, or sits across an arm's axis at the same radius.
    """
    weight, friction, force = mass * GRAVITY, keys.get("friction", 0), keys.get("force", 0)
    degrees, slope = keys.get("incline", 0), _slope(keys)
    terms = format_number(friction)
    if degrees:
        angle = f"{format_number(degrees)}°"
        terms = f"(sin {angle} + {terms} × cos {angle})"
    elif slope:
        terms = f"(1 + {terms})"
    text = f"{format_number(force)} N + {format_number(weight)} N × {terms}"
    balance = keys.get("counterweight", 0) * GRAVITY if slope else 0
    if balance:
        text += f" − {format_number(balance)} N of counterweight"
    drag = force + weight * friction * math.cos(math.radians(degrees))
    return weight * slope - balance, drag, text


def inertia_of(
    keys: Mapping[str, Any], mass: float, steel_density: float
) -> tuple[float, list[str]]:
    """In kg m² at the driven shaft, and its terms written out. A table is a solid disc."""
    radius, moved = lever_of(keys), mass + keys.get("counterweight", 0)

    def body(kilos: float, *, disc: bool) -> tuple[float, str]:
        text = f"{format_number(kilos)} kg × ({format_number(radius)} m)²"
        return (kilos * radius**2 / 2, f"½ × {text}") if disc else (kilos * radius**2, text)

    parts = [body(moved, disc=keys["kind"] == "table")]
    if keys.get("pulley_mass"):
        parts.append(body(keys["pulley_mass"], disc=True))
    if "screw_diameter" in keys:
        diameter, length = keys["screw_diameter"] / 1000, keys["screw_length"] / 1000
        screw = math.pi / 32 * steel_density * length * diameter**4
        parts.append((screw, f"{format_number(screw * KG_CM2_PER_KG_M2)} kg cm² of the screw"))
    if own := keys.get("inertia"):
        parts.append((own / KG_CM2_PER_KG_M2, f"{format_number(own)} kg cm²"))
    return sum(inertia for inertia, _ in parts), [text for _, text in parts]


def one_way_lift(keys: Mapping[str, Any]) -> list[str]:
    """A warning for a conveyor whose keys read like those of an axis that comes back down."""
    if not keys or not KINDS[keys["kind"]].one_way or "return_mass" in keys:
        return []
    if not is_under_gravity(keys) or not (keys["incline"] >= _STEEP or "distance" in keys):
        return []
    return [
        f"The {keys['kind']} is sized going up only. If it comes down too, give "
        "application.return_mass."
    ]
