"""`motors`: the listed motors whose name or maker matches, with their figures."""

from collections.abc import Mapping
from decimal import Decimal

import attrs

from configurator.duties.motors.listing import Listing, built_in_motors
from configurator.duties.motors.lists import MotorList, MotorSource, load_motors
from configurator.duties.motors.names import letters_of, listed_name, why_unknown
from configurator.model.loading import load_catalog


@attrs.frozen(kw_only=True)
class ListedMotor:
    """The figures are in the units of the keys of `[motor]`, and None where the list has none."""

    name: str
    maker: str | None
    servo: bool = False
    rated_torque: float | None = None
    peak_torque: float | None = None
    stall_torque: float | None = None
    speed: float | None = None
    rated_speed: float | None = None
    max_speed: float | None = None
    power: float | None = None
    inertia: float | None = None
    frame: str | None = None
    shaft_diameter: float | None = None
    shaft_length: float | None = None
    pilot_diameter: float | None = None
    bolt_circle: float | None = None
    price: Decimal | None
    source: str
    note: str | None


@attrs.frozen
class MotorTable:
    motors: tuple[ListedMotor, ...]
    # Of the prices in the user's list.
    currency: str | None
    # What was set aside in reading the user's list, and why nothing matches if nothing does.
    notes: tuple[str, ...]


def motors(text: str = "", *, motors: MotorSource = None) -> MotorTable:
    """The motors whose name or maker holds each word of `text`, or that it designates in full.

    Those of the list `motors` come first, and hide built-in motors of the same name.
    """
    own = MotorList({}) if motors is None else load_motors(motors)
    hidden = set(map(letters_of, own._keys))
    built_in = built_in_motors(load_catalog())
    known = {**own._keys, **{n: m for n, m in built_in.items() if letters_of(n) not in hidden}}
    names = _matching(text, known)
    notes = own.notes
    if not names:
        why = why_unknown(text, known)
        notes += (why[0].upper() + why[1:],)
    found = tuple(_described(name, known[name], own._prices.get(name)) for name in names)
    return MotorTable(found, own.currency, notes)


def _matching(text: str, known: Mapping[str, Listing]) -> list[str]:
    if text.strip() and (named := listed_name(text, known)):
        # Longer names that begin with it match too: `SV 1` is also the start of `SV 10`.
        start = named.casefold()
        return [name for name in known if name.casefold().startswith(start)]
    words = [letters_of(word) for word in text.split()]
    return [
        name
        for name, listing in known.items()
        if all(word in letters_of(name) or word in letters_of(listing.maker) for word in words)
    ]


def _described(name: str, listing: Listing, cents: int | None) -> ListedMotor:
    shown = attrs.fields_dict(ListedMotor)
    return ListedMotor(
        name=name,
        maker=listing.maker or None,
        price=None if cents is None else Decimal(cents).scaleb(-2),
        source=listing.source,
        note=listing.note or None,
        **{key: value for key, value in listing.items() if key in shown},
    )
