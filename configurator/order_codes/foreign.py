"""Whose code it is, if it is none of ours, and what it says."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from configurator.model.catalog import Catalog, headings, is_offered, other_makers
from configurator.model.series import Series
from configurator.model.words import any_word
from configurator.order_codes.lines.additions import split_additions
from configurator.order_codes.lines.counts import split_counts
from configurator.order_codes.lines.leftover import HOLE
from configurator.order_codes.lines.motors import LineMotor
from configurator.order_codes.reading.paths import Role
from configurator.order_codes.reading.reader import (
    MAX_CODE_LENGTH,
    Reading,
    maker_named,
    read,
    read_as,
)

_TELLING_VALUES = 3
# `NMRV 040/075` is two units in a row, and no ratio of 75. So are `VF/W 44/75` and `PC071 + NMRV`.
_COMBINED = re.compile(
    r"[0-9]{2,3} ?[/+] ?(?:[A-Z]{2} ?)?0[0-9]{2}\b|[A-Z] ?/ ?[A-Z]+ ?[0-9]+ ?/ ?[0-9]"
    r"|\b[A-Z]{2} ?0[0-9]{2}[ +/-]+[A-Z]{4}"
)
_FLANGE_FIRST = re.compile(r"(?<=PAM) ?([0-9]{3})/([0-9]{1,2})\b", re.IGNORECASE)
# A figure with its unit is no field of a code.
_MEASURE = (
    r"(?<![\w.,=:])[0-9]+(?:[.,][0-9]+)? ?(?:{rpm}|"
    r"-?(?:stages?|stufig|stadi[o]?|etapas?|étages?)\b|(?-i:Nm|kg|N|mm|V|Hz)\b)"
)


class Foreign(NamedTuple):
    maker: str
    # `None` where only the maker is known.
    series: Series | None = None
    # As they are written, so perhaps none that the tables have.
    values: Mapping[str, str] = {}
    motor: LineMotor | None = None
    # Words that were not understood, and extras that the line asks for.
    unread: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()
    # Two gearboxes, in a row or side by side.
    combined: bool = False
    # The number that is taken for it could be another field's.
    ratio_in_doubt: bool = False

    @property
    def listed(self) -> dict[str, str]:
        fields = self.series.fields if self.series else {}
        return {name: value for name, value in self.values.items() if value in fields[name].values}

    @property
    def title(self) -> str:
        ratio = self.values.get("ratio")
        name = self.series.name if self.series else None
        parts = (name, self.values.get("size"), ratio and f"i={ratio}")
        return " ".join([self.maker, *filter(None, parts)])


@lru_cache(maxsize=5_000)
def foreign_code(catalog: Catalog, text: str) -> Foreign | None:
    """`None` for a code of ours, even one that mentions another: `SFK 50 … instead of NMRV 050`."""
    if not is_offered(catalog) or len(text) > MAX_CODE_LENGTH:
        return None
    ours = next(iter(read(catalog, text)), None)
    if ours and _is_named(ours, text):
        return None
    if found := _of_known_series(catalog, text):
        return found
    maker = maker_named(catalog, text)
    is_ours = ours and len(ours.listed) >= _TELLING_VALUES and len(ours.faults) < _TELLING_VALUES
    return Foreign(maker) if maker and not is_ours else None


def _is_named(reading: Reading, text: str) -> bool:
    heading = reading.series.heading
    names = [re.escape(name) for name in (heading.name, heading.maker) if len(name) > 1]
    named = re.search(rf"(?<![^\W\d])(?:{'|'.join(names)})(?![^\W\d])", text, re.IGNORECASE)
    return not reading.faults or bool(names and named and reading.listed)


@lru_cache(maxsize=32)
def _names(others: Catalog) -> re.Pattern[str]:
    """Group n + 1 matches series n. The longest name that fits comes first."""
    spelled = [
        ("[ -]?" if len(name) > 3 else "").join(map(re.escape, name.replace("-", "")))
        for name in _longest_first(others)
    ]
    either = "|".join(f"({name})" for name in spelled) or "(?!)"
    return re.compile(rf"(?<![^\W\d])(?:{either})(?![^\W\d])", re.IGNORECASE)


def _longest_first(others: Catalog) -> list[str]:
    return sorted(others.names, key=lambda name: -len(name))


def _of_known_series(catalog: Catalog, text: str) -> Foreign | None:
    others = other_makers(catalog)
    for found in _names(others).finditer(text):
        name = _longest_first(others)[(found.lastindex or 1) - 1]
        maker = headings(others)[name].maker or name
        is_sure = len(name) > 2 or maker.split()[0].casefold() in text.casefold()
        # A short name may be a unit or a spanner size: `370 W`, `SW 13`.
        if is_sure or re.match(r"[ -]?[0-9]{2}", text[found.end() :]):
            foreign = _read(catalog, text.replace(found[0], name, 1), name, maker)
            if foreign and (is_sure or "size" in foreign.listed):
                return foreign
    return None


def _read(catalog: Catalog, text: str, name: str, maker: str) -> Foreign | None:
    others = other_makers(catalog)
    text = _FLANGE_FIRST.sub(r" \2/\1", text)
    readings, motor = read_as(others, name, text), None
    extras: tuple[str, ...] = ()
    measures: list[str] = []
    counted = split_counts(others, text)
    if not readings or not readings[0].is_understood or counted.counts:
        added = split_additions(catalog, counted.text, lambda _: None)
        measure = re.compile(_MEASURE.replace("{rpm}", any_word("lines", "rpm")), re.IGNORECASE)
        measures = measure.findall(added.rest)
        if rest := read_as(others, name, measure.sub(HOLE, added.rest)):
            readings, motor = rest, added.motor
            extras = (*added.extras, *(wish.words for wish in added.wishes if wish.patterns))
    if not readings:
        return None
    # In `80 B14`, the number is the motor's frame.
    readings = _without_ratio(others, readings[0]) or readings
    framed = [r for r in readings if {"motor_frame", "motor_flange"} <= r.values.keys()]
    readings = framed or readings
    reading, series = readings[0], readings[0].series
    sized = [
        found
        for found in _names(others).finditer(text)
        if re.match(r" ?[0-9]", text[found.end() :])
    ]
    if _COMBINED.search(text) or sum(len(found[0]) > 1 for found in sized) > 1:
        return Foreign(maker, series, {}, motor, combined=True)
    # A size or ratio may be one that our tables lack. Any other strange value is only a word.
    strange = [
        span
        for span in reading.spans
        if span.role in (Role.UNKNOWN, Role.TWICE)
        or (span.role is Role.UNLISTED and span.field not in ("size", "ratio"))
    ]
    # Any number fits a free figure, so one or two of a row of them prove nothing.
    figures = {name for name, field in series.fields.items() if field.figure}
    free = [span for span in reading.spans if span.field in figures & reading.values.keys()]
    strange += free if len(free) < min(_TELLING_VALUES, len(figures)) else []
    unlisted = {span.field for span in strange if span.role is Role.UNLISTED or span in free}
    values = {name: value for name, value in reading.values.items() if name not in unlisted}
    words = (reading.text[span.start : span.end].strip(f"{HOLE} ,:;") for span in strange)
    unread = (*filter(None, words), *measures)
    ratios = {other.values.get("ratio") for other in readings}
    return Foreign(maker, series, values, motor, unread, extras, ratio_in_doubt=len(ratios) > 1)


def _without_ratio(others: Catalog, reading: Reading) -> list[Reading]:
    """The readings with the ratio left open, if what stands in its place is a motor's frame."""
    frames = reading.series.fields.get("motor_frame")
    for span, following in pairwise(reading.spans):
        is_frame = frames and span.value in frames.values and following.field == "motor_flange"
        if span.field == "ratio" and is_frame and "motor_frame" not in reading.values:
            start = reading.text.rfind(" ", 0, span.start) + 1
            if "=" not in reading.text[start : span.start]:
                text = f"{reading.text[:start]}i=? {reading.text[start:]}"
                return read_as(others, reading.series.name, text)
    return []
