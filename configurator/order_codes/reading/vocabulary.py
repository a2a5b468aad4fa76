"""Every way in which the words and values of one series may be spelled."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from configurator.files.numbers import NUMBER
from configurator.model.series import Field, Series
from configurator.order_codes.reading.paths import NO_FIELD
from configurator.order_codes.reading.scanning import BLANK, GAP, Scan, scan

_ATOM = re.compile(r"[0-9]+(?:\.[0-9]+)?|[^0-9 ]+")
_THOUSANDS_MARKS = (GAP, "'")
_PADDED_WIDTHS = (2, 3)
# A value of many parts is spelled with all its gaps or with none.
_MOST_MIXED_GAPS = 3


class Kind(Enum):
    NAME = auto()  # of the series
    WORD = auto()  # says nothing
    LABEL = auto()  # announces a field's value
    BLANK = auto()  # leaves a field open
    VALUE = auto()
    FORM = auto()  # a value in a form that shows its field, as `1/30`
    LABELLED = auto()  # a value only behind its field's label, as `24` in `bore=24`


VALUE_KINDS = (Kind.VALUE, Kind.FORM, Kind.LABELLED)


class Term(NamedTuple):
    kind: Kind
    field: int
    value: str
    spelling: str
    # The separator that each gap must hold, where it matters.
    mark: str


class Vocabulary:
    def __init__(self, series: Series) -> None:
        self.series = series
        self.fields = list(series.fields.values())
        self._terms: dict[str, list[Term]] = {}
        heading, template = series.heading, series.template
        for name in {series.name, template.head}:
            self._add(Kind.NAME, NO_FIELD, "", _spellings(name))
        literals = [*template.leads.values(), template.tail]
        for word in {heading.maker, *heading.words, *literals} - {template.head}:
            self._add(Kind.WORD, NO_FIELD, "", _word_spellings(word))
        for index, field in enumerate(self.fields):
            self._add_field(index, field)
        # Every start of a spelling is a key too, so that a search knows when to stop.
        for key in list(self._terms):
            for end in range(1, len(key)):
                self._terms.setdefault(key[:end], [])
        self.shapes = [{shape(_plain(v)) for v in field.values if v} for field in self.fields]
        self.stems = [{stem(_plain(v)) for v in field.values} - {""} for field in self.fields]
        # The field whose values name the series by themselves.
        identifier = heading.identified_by
        self.identifier = list(series.fields).index(identifier) if identifier else NO_FIELD
        # Bit masks: the optional fields, and with them those that are filled in when omitted.
        self.optional = _mask(field.optional for field in self.fields)
        self.omissible = self.optional | _mask(
            field.standard or len(field.values) == 1 for field in self.fields
        )
        # The free figures, and those of them that the template puts next to no other digits.
        self.free = _mask(field.range is not None for field in self.fields)
        self.set_apart = self.free
        for index, (first, second) in enumerate(pairwise(self.fields)):
            ends = any(value[-1:].isdigit() for value in first.values)
            starts = any(value[:1].isdigit() for value in second.values)
            if ends and starts and not template.leads[second.name]:
                self.set_apart &= ~(0b11 << index)

    def terms_at(self, scanned: Scan, folded: str, start: int) -> list[tuple[int, Term]]:
        """Each term that starts at `start`, and where it ends. `folded` has 0 for every O."""
        found = []
        for end in range(start + 1, len(folded) + 1):
            key = folded[start:end]
            terms = self._terms.get(key)
            if terms is None:
                break
            for term in terms:
                if (term.spelling == key and not term.mark) or _as_typed(term, scanned, start):
                    found.append((end, term))
        return found

    def is_value(self, word: str) -> bool:
        return any(term.kind is Kind.VALUE for term in self._terms.get(word.replace("O", "0"), ()))

    def _add_field(self, index: int, field: Field) -> None:
        exact = {_plain(value): value for value in field.values}
        aliases = {a: value for a, value in field.aliases.items() if value in field.values}
        for written, value in {**aliases, **{v: v for v in field.values if v}}.items():
            spellings = [s for s in _spellings(written) if exact.get(s, value) == value]
            self._add(Kind.VALUE, index, value, spellings)
            if written.isdecimal() and len(written) > 3:
                self._add(Kind.VALUE, index, value, [f"{written[:-3]}{GAP}{written[-3:]}"], GAP)
            numbers = NUMBER.findall(_plain(written))
            bare = list(_spellings(numbers[0])) if len(numbers) == 1 else []
            if bare and not NUMBER.fullmatch(_plain(written)):
                self._add(Kind.VALUE if "{n}" in field.forms else Kind.LABELLED, index, value, bare)
            for form in field.forms:
                if "{}" in form:
                    mark = next((mark for mark in ":/" if mark in form), "")
                    pattern = _plain(form.replace("{}", "\ufffc"))
                    forms = [pattern.replace("\ufffc", spelling) for spelling in spellings]
                    forms += [] if mark else [spelled.replace(GAP, "") for spelled in forms]
                    self._add(Kind.FORM, index, value, forms, mark)
        if field.optional:
            self._add(Kind.LABELLED, index, "", ["NONE"])
        for label in {field.name, field.label, *field.prefixes}:
            self._add(Kind.LABEL, index, "", _word_spellings(label))
        stems = {stem(_plain(value)) for value in field.values} - {""}
        blanks = [start + gap + BLANK for start in stems for gap in ("", GAP)]
        blanks += [spelling for blank in field.blanks for spelling in _word_spellings(blank)]
        self._add(Kind.BLANK, index, "", blanks)

    def _add(
        self, kind: Kind, field: int, value: str, spellings: Iterable[str], mark: str = ""
    ) -> None:
        for spelling in dict.fromkeys(filter(None, spellings)):
            term = Term(kind, field, value, spelling, mark)
            self._terms.setdefault(spelling.replace("O", "0"), []).append(term)


@lru_cache(maxsize=512)
def vocabulary_of(series: Series) -> Vocabulary:
    return Vocabulary(series)


def shape(text: str) -> str:
    """`AE9.52` has the shape `A9`, as has `P03`."""
    return re.sub(r"[^\W\d]+", "A", NUMBER.sub("9", text))


@lru_cache(maxsize=4096)
def stem(text: str) -> str:
    """The letters before a value's number: `AE` of `AE9.52`."""
    match = re.match(r"[^\W\d]+(?= ?[0-9])", text)
    return match[0] if match else ""


def _mask(flags: Iterable[bool]) -> int:
    return sum(flag << index for index, flag in enumerate(flags))


def _as_typed(term: Term, scanned: Scan, start: int) -> bool:
    """An O may stand for a zero but not the reverse, `1/30` needs its slash, `1 200` its space."""
    for offset, wanted in enumerate(term.spelling):
        if wanted == "O" and scanned.text[start + offset] != "O":
            return False
        if wanted == GAP:
            gap = scanned.gaps[start + offset]
            if not (gap in _THOUSANDS_MARKS if term.mark == GAP else term.mark in gap):
                return False
    return True


def _plain(text: str) -> str:
    return text.upper() if text.isalnum() and text.isascii() else scan(text).text


@lru_cache(maxsize=1024)
def _word_spellings(word: str) -> Sequence[str]:
    spaced = _plain(word)
    return [spaced, spaced.replace(GAP, ""), re.sub(r"(?<=\b\w) (?=\w\b)", "", spaced)]


@lru_cache(maxsize=4096)
def _spellings(written: str) -> Sequence[str]:
    """The value with and without gaps between its parts, and its numbers padded or not."""
    atoms = _ATOM.findall(_plain(written))
    if not atoms or len(atoms) > _MOST_MIXED_GAPS + 1:
        return [_plain(written), "".join(atoms)]
    parts = [_number_spellings(atom, alone=len(atoms) == 1) for atom in atoms]
    return [
        "".join(part + gap for part, gap in zip(chosen, (*gaps, ""), strict=True))
        for chosen in product(*parts)
        for gaps in product(("", GAP), repeat=len(atoms) - 1)
    ]


def _number_spellings(atom: str, *, alone: bool) -> list[str]:
    if not NUMBER.fullmatch(atom):
        return [atom]
    whole, point, decimals = atom.partition(".")
    whole = whole.lstrip("0") or "0"
    wholes = [whole, *(whole.zfill(width) for width in _PADDED_WIDTHS)]
    spellings = [atom, *(padded + point + decimals for padded in wholes)]
    if point:
        spellings.append(f"{whole}.{decimals}0")
    elif alone:
        spellings += [f"{whole}.0", f"{whole}.00"]
        if len(whole) > 3:
            spellings.append(f"{whole[:-3]}.{whole[-3:]}")
    return list(dict.fromkeys(spellings))
