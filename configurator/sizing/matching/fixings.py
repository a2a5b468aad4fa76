"""How a gearbox is bolted to the machine, figure by figure."""

from collections.abc import Iterator, Mapping

import attrs

from configurator.files.numbers import format_number
from configurator.model.series import Series
from configurator.model.tables import KeyedTable, Row
from configurator.solve.problem import Relation
from configurator.solve.space import Space

# In the order in which a variant is chosen to match them.
LABELS = {
    "foot_pitch_along": "foot pitch along",
    "foot_pitch_across": "foot pitch across",
    "foot_height": "centre height",
    "foot_hole": "foot hole",
    "output_bolt_circle": "flange bolt circle",
    "output_pilot": "flange pilot",
    "face_bolt_circle": "face bolt circle",
    "face_pilot": "face pilot",
    "output_diameter": "output diameter",
    "output_length": "output length",
    "centre_distance": "centre distance",
}
# A figure that a gearbox has if it is fixed in this way.
_PARTS = {"feet": "foot_height", "flange": "output_bolt_circle", "face": "face_bolt_circle"}
# The least and the most, which differ for a slotted hole.
Span = tuple[float, float]


@attrs.frozen
class Fixing:
    """A dimension in mm, or the two ends of a slot. It is empty where it is not known."""

    name: str
    label: str
    original: tuple[float, ...]
    replacement: tuple[float, ...]
    # `None` unless both are known.
    same: bool | None

    @property
    def texts(self) -> tuple[str, str]:
        return _in_words(self.original), _in_words(self.replacement)


def _in_words(ends: tuple[float, ...]) -> str:
    return f"{'–'.join(map(format_number, ends))} mm" if ends else "unknown"


def fixings_of(series: Series, values: Mapping[str, str]) -> dict[str, Span]:
    """Those that the values settle, whatever the other fields may be."""
    found = {}
    for name in LABELS:
        table = series.table_with(name)
        rows = table.matching({k: values[k] for k in table.keys if k in values}) if table else ()
        spans = {_span(row, name) for row in rows}
        if len(spans) == 1 and (span := spans.pop()):
            found[name] = span
    return found


def _span(row: Row, name: str) -> Span | None:
    try:
        least = float(row[name])
        return least, float(row[f"{name}_max"] or least)
    except ValueError:
        return None


def _meet(one: Span, other: Span) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]


def compared(old: Mapping[str, Span], new: Mapping[str, Span]) -> Iterator[Fixing]:
    for name, label in LABELS.items():
        if name in old or name in new:
            ends = [tuple(dict.fromkeys(spans.get(name, ()))) for spans in (old, new)]
            same = _meet(old[name], new[name]) if name in old and name in new else None
            yield Fixing(name, label, ends[0], ends[1], same)


def with_fixings(series: Series, space: Space, wanted: Mapping[str, Span]) -> Space:
    """The variants with these dimensions, as far as they are made; else with such parts at all."""
    for exactly in (True, False):
        for name, span in wanted.items():
            if table := series.table_with(name):
                space = space.under([_having(table, name, span if exactly else None)]) or space
    return space


def fixed_by(series: Series, values: Mapping[str, str]) -> str:
    """`feet`, `flange` or `face`, where a table says so without giving their dimensions."""
    table = series.table_with("fixed_by")
    rows = table.rows(values) if table and values.keys() >= set(table.keys) else ()
    return rows[0]["fixed_by"] if rows else ""


def with_part(series: Series, space: Space, part: str) -> Space:
    """The variants that are fixed in this way, if there are any."""
    table = series.table_with(_PARTS[part]) if part in _PARTS else None
    return (space.under([_having(table, _PARTS[part], None)]) or space) if table else space


def _having(table: KeyedTable, name: str, wanted: Span | None) -> Relation:
    rows = [
        tuple(row[key] for key in table.keys)
        for row in table.table
        if (span := _span(row, name)) and (wanted is None or _meet(span, wanted))
    ]
    return Relation(table.keys, rows)
