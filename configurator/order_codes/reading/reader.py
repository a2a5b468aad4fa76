"""From a text to the series and field values that it names."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from configurator.errors import LimitError, nearest_word, quote, unknown
from configurator.files.numbers import NUMBER
from configurator.model.catalog import Catalog, common_section, headings, series_named
from configurator.model.series import Series
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.lattice import Lattice
from configurator.order_codes.reading.paths import Piece, Role
from configurator.order_codes.reading.scanning import GAP, Scan, scan
from configurator.order_codes.reading.vocabulary import VALUE_KINDS, vocabulary_of

MAX_CODE_LENGTH = 1_000
_MOST_CANDIDATES = 4
_FEWEST_TELLING_VALUES = 3
_NEGATIONS = frozenset(
    {"NO", "NOT", "WITHOUT", "NON", "SENZA", "OHNE", "SIN", "SANS", "≠", "\ufffd"}
)
_LETTERS = re.compile(r"[^\W\d]+")


class Span(NamedTuple):
    """A piece of a reading, at its place in the text as typed."""

    role: Role
    field: str
    value: str
    start: int
    end: int


class Reading(NamedTuple):
    series: Series
    # The fields that the text gives. A value may be one that the field does not have.
    values: Mapping[str, str]
    # Optional fields that the text steps over, as a whole code does to leave them out.
    passed: Sequence[str] = ()
    # What was not understood, each with the fields that it concerns.
    faults: Sequence[tuple[tuple[str, ...], str]] = ()
    notes: Sequence[str] = ()
    # What was not understood may change what was: the 7 of `7 5`, the `no` of `no LD`.
    rest_in_doubt: bool = False
    spans: Sequence[Span] = ()
    text: str = ""

    @property
    def listed(self) -> dict[str, str]:
        """Those of the values that their fields have."""
        fields = self.series.fields
        return {name: value for name, value in self.values.items() if value in fields[name].values}

    @property
    def is_understood(self) -> bool:
        """Whether every word is a value of its field, and no number stands out of order."""
        return all(span.role in (Role.VALUE, Role.OPEN) for span in self.spans)


def read(catalog: Catalog, text: str, *, need_series: bool = True) -> list[Reading]:
    """The most natural readings; none if the text names no series.

    Without `need_series`, such a text is read against every series.
    """
    if found := canonical_reader(catalog).read(text):
        canonical, values = found
        pairs = list(zip(canonical.names, values, strict=True))
        given = {name: value for name, value in pairs if value}
        return [Reading(canonical.series, given, [name for name, value in pairs if not value])]
    if len(text) > MAX_CODE_LENGTH:
        raise LimitError(f"a code has at most {MAX_CODE_LENGTH:,} characters, not {len(text):,}")
    return list(_searched(catalog, text, need_series))


@lru_cache(maxsize=2048)
def _searched(catalog: Catalog, text: str, need_series: bool) -> Sequence[Reading]:
    """Remembered, as each step of a verdict reads a line again, and each of a quotation a list."""
    scanned = scan(text)
    for names in _candidates(catalog, scanned):
        readings = _best(catalog, names, scanned, need_name=True)
        if readings := [reading for reading in readings if not _is_chance(reading, scanned)]:
            return readings
    return [] if need_series else _best(catalog, catalog.names, scanned, need_name=False)


def read_as(catalog: Catalog, series: str, text: str) -> list[Reading]:
    """The most natural readings as a code of this series."""
    return _best(catalog, [series], scan(text), need_name=True)


def why_no_series(catalog: Catalog, text: str) -> str:
    words = _LETTERS.findall(scan(text).text)
    if maker := _other_maker(catalog, words):
        return f"{quote(text)} looks like a {maker} code; gearcode does not cover that maker"
    if not text.strip():
        return "The code is empty"
    near = near_series(catalog, text)
    hint = f"did you mean {near[1]}?" if near else f"the series are {', '.join(catalog.names)}"
    return f"{quote(text)} names no known series (it may be another maker's code); {hint}"


def maker_named(catalog: Catalog, text: str) -> str | None:
    """Another maker whose name, or the start of whose codes, is a word of the text."""
    return _other_maker(catalog, _LETTERS.findall(scan(text[:MAX_CODE_LENGTH]).text))


def names_a_product(catalog: Catalog, text: str) -> bool:
    """Whether a word of the text is a series, or starts another maker's codes."""
    words = _LETTERS.findall(scan(text[:MAX_CODE_LENGTH]).text)
    ours = any(name.upper() in words for name in catalog.names if len(name) > 1)
    return ours or _other_maker(catalog, words) is not None


def describes_a_gearbox(catalog: Catalog, text: str) -> bool:
    """Whether the text has a word for a gearbox, or one of our makers' names."""
    spaced = f"{GAP}{scan(text).text}{GAP}"
    linking = {scan(word).text for word in common_section(catalog, "linking_words")}
    return any(f"{GAP}{word}{GAP}" in spaced for word in _idle_words(catalog) - linking if word)


def near_series(catalog: Catalog, text: str) -> tuple[str, str] | None:
    """The word of the text that may be a slip for a series' name, and that name."""
    known = _idle_words(catalog)
    words = [word for word in re.findall(r"[^\W\d_]+", text) if scan(word).text not in known]
    if not words or _other_maker(catalog, [word.upper() for word in words]):
        return None
    near = nearest_word(words[0], [name for name in catalog.names if len(name) > 1])
    return (words[0], near) if near else None


@lru_cache(maxsize=32)
def _idle_words(catalog: Catalog) -> frozenset[str]:
    words = {word for h in headings(catalog).values() for word in (h.maker, *h.words)}
    return frozenset(scan(word).text for word in words)


def _is_chance(reading: Reading, scanned: Scan) -> bool:
    """`Bolt M 12` is no code of series M: one letter amid unknown words proves too little."""
    series = reading.series
    if len(series.name) > 1 or not reading.faults or series.template.head in scanned.text.split():
        return False
    known = [value for name, value in reading.values.items() if value in series.fields[name].values]
    return len(known) < _FEWEST_TELLING_VALUES


def _other_maker(catalog: Catalog, words: Sequence[str]) -> str | None:
    makers = common_section(catalog, "other_makers")
    return next((maker for maker, starts in makers.items() if set(starts) & set(words)), None)


def _candidates(catalog: Catalog, scanned: Scan) -> Iterator[list[str]]:
    """The series worth trying, in rounds from the most likely to the least."""
    words = _LETTERS.findall(scanned.text)
    names = _series_names(catalog)
    hyphenated = set(map("-".join, pairwise(words)))
    apart = [
        name
        for name, spellings, _ in names
        if not spellings.isdisjoint(words) or name.upper() in hyphenated
    ]
    yield apart[:_MOST_CANDIDATES]
    if _other_maker(catalog, words):
        return
    squashed = scanned.text.replace(GAP, "")
    glued = [name for name, spellings, _ in names if any(s in squashed for s in spellings)]
    yield [name for name in glued if name not in apart][:_MOST_CANDIDATES]
    yield [name for name, _, named_by_field in names if named_by_field]


@lru_cache(maxsize=32)
def _series_names(catalog: Catalog) -> list[tuple[str, set[str], bool]]:
    """Each series, longest name first: how it may be spelled, and whether a field names it."""
    return [
        (
            name,
            {scan(text).text.replace(GAP, "") for text in (name, heading.template.head)} - {""},
            heading.identified_by is not None,
        )
        for name, heading in sorted(headings(catalog).items(), key=lambda item: -len(item[0]))
    ]


def _best(
    catalog: Catalog, names: Sequence[str], scanned: Scan, *, need_name: bool
) -> list[Reading]:
    least = math.inf
    readings: dict[object, Reading] = {}
    for name in names:
        series = series_named(catalog, name)
        cost, found = Lattice(vocabulary_of(series), scanned).best(
            need_name=need_name, ceiling=least
        )
        if found and cost < least:
            least, readings = cost, {}
        for reading in (_reading(series, pieces, scanned) for pieces in found):
            key = (name, frozenset(reading.values.items()))
            if key not in readings or len(reading.passed) < len(readings[key].passed):
                readings[key] = reading
    return list(readings.values())


def _reading(series: Series, pieces: Sequence[Piece], scanned: Scan) -> Reading:
    names = series.template.fields
    values: dict[str, str] = {}
    passed, notes = [], []
    rest_in_doubt = False
    faults: list[tuple[tuple[str, ...], str]] = []
    for role, index, value, start, end in pieces:
        name = names[index]
        label = series.fields[name].label
        if role is Role.VALUE or role is Role.UNLISTED:
            values[name] = value
        elif role is Role.PASSED:
            passed.append(name)
        elif role is Role.MISPLACED:
            values[name] = value
            notes.append(f"Read {value} as the {label}, though it stands out of order.")
        elif role is Role.REPEATED:
            notes.append(f"Read the second {scanned.typed(start, end)} as the {label} once more.")
        elif role is Role.TWICE:
            first = values.get(name) or "open"
            faults.append(((name,), f"The {label} is given twice: {first} and {value or 'none'}"))
        elif role is Role.UNKNOWN:
            word = scanned.typed(start, end)
            faults.append(((), _not_understood(series, word)))
            unread = scanned.text[start:end]
            rest_in_doubt |= bool(NUMBER.fullmatch(unread)) or not _NEGATIONS.isdisjoint(
                unread.split()
            )
    notes += [note for word, note in _word_notes(series) if word in scanned.text][:1]
    passed = [name for name in passed if name not in values]
    in_order = {name: values[name] for name in names if name in values}
    origins = scanned.origins
    spans = [
        Span(role, names[index] if index >= 0 else "", value, origins[start], origins[end - 1] + 1)
        for role, index, value, start, end in pieces
        if end > start
    ]
    return Reading(series, in_order, passed, faults, notes, rest_in_doubt, spans, scanned.original)


def joined_faults(reading: Reading) -> list[tuple[tuple[str, ...], str]]:
    """The faults, with unknown words that stand side by side as one."""
    faults = [fault for fault in reading.faults if fault[0]]
    for unread, run in groupby(reading.spans, lambda span: span.role is Role.UNKNOWN):
        if unread:
            spans = list(run)
            words = " ".join(reading.text[spans[0].start : spans[-1].end].split())
            faults.append(((), _not_understood(reading.series, words)))
    return list(dict.fromkeys(faults))


@lru_cache(maxsize=512)
def _word_notes(series: Series) -> list[tuple[str, str]]:
    noted = series.heading.noted_words
    return [(scan(word).text, note) for note, words in noted.items() for word in words]


def _not_understood(series: Series, word: str) -> str:
    name, equals, _ = word.partition("=")
    if equals and name[:1].isalnum() and name.strip().lower() not in (*series.fields, "series"):
        return f"{series.name}: {unknown('field', name.strip(), series.fields)}"
    return f"{quote(word)} is not understood as part of this {series.name} code"


def read_value(series: Series, field: str, text: str) -> str | None:
    """The field's value that `text` spells, if it spells one."""
    if text in series.fields[field].values:
        return text
    scanned, index = scan(text), series.template.fields.index(field)
    folded = scanned.text.replace("O", "0")
    for end, term in vocabulary_of(series).terms_at(scanned, folded, 0):
        if end == len(folded) and term.field == index and term.kind in VALUE_KINDS:
            return term.value
    return None
