"""The quick way through for codes that are already in canonical form."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter
from typing import Any, NamedTuple

from configurator.model.catalog import Catalog, headings, series_named
from configurator.model.series import Rule, Series
from configurator.order_codes.problems import Problem, remarks

Values = tuple[str, ...]
_NEVER = "(?!)"
# So many characters of a text pick the series to try.
_START = 4


class Standing(NamedTuple):
    """Of a code that breaks no rule: what is unconfirmed about it, and its notes."""

    doubts: tuple[Problem, ...]
    notes: tuple[str, ...]


class Canonical:
    """Splits one series' canonical codes, and looks their values up in the rules."""

    def __init__(self, series: Series) -> None:
        self.series = series
        self.names = series.template.fields
        self.match = re.compile(_NEVER if any(ambiguities(series)) else _pattern(series)).fullmatch
        self._blank = dict.fromkeys(("series", *self.names), series.name)
        self._tests = [(_picker(self.names, r), *_plain_rows(r)) for r in _deciding(series)]
        self._plain = Standing((), tuple(filter(None, [series.heading.note])))
        self._remarked: dict[tuple[object, ...], Standing] = {}

    def fields(self, values: Values) -> dict[str, str]:
        """The series and the fields that are not left out."""
        fields = self._blank.copy()  # quicker than letting a new dictionary grow
        fields.update(zip(self.names, values))  # noqa: B905 - `strict` costs a tenth more
        for name in self.series.optional:
            if not fields[name]:
                del fields[name]
        return fields

    def standing(self, values: Values) -> Standing | None:
        """`None` if the values break a rule."""
        unusual: tuple[object, ...] = ()
        for pick, rows, inside in self._tests:
            if (pick(values) in rows) is not inside:
                unusual += (pick, pick(values))
        if not unusual:
            return self._plain
        if unusual not in self._remarked:
            every = dict(zip(self.names, values, strict=True))
            if not all(r.permits(tuple([every[f] for f in r.fields])) for r in self.series.rules):
                return None
            doubts, notes = remarks(self.series, every)
            self._remarked[unusual] = Standing(tuple(doubts), (*notes, *self._plain.notes))
        return self._remarked[unusual]

    def is_plain(self, values: Values) -> bool:
        return self.standing(values) is self._plain


class CanonicalReader:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._by_start: dict[str, list[Canonical]] = {}

    def read(self, text: str) -> tuple[Canonical, Values] | None:
        start = text[:_START]
        candidates = self._by_start.get(start)
        if candidates is None:
            if text in headings(self._catalog):
                return None  # spares a large series the making of its look-ups
            candidates = self._candidates(start)
        for canonical in candidates:
            if match := canonical.match(text):
                return canonical, match.groups("")
        return None

    def _candidates(self, start: str) -> list[Canonical]:
        found = [
            canonical_of(series_named(self._catalog, name))
            for name, heading in headings(self._catalog).items()
            if start.startswith(heading.template.head[: len(start)])
        ]
        if found and len(self._by_start) < 1000:
            self._by_start[start] = found
        return found


@lru_cache(maxsize=512)
def canonical_of(series: Series) -> Canonical:
    return Canonical(series)


@lru_cache(maxsize=32)
def canonical_reader(catalog: Catalog) -> CanonicalReader:
    return CanonicalReader(catalog)


def _pattern(series: Series) -> str:
    template = series.template
    pattern = re.escape(template.head)
    for name, field in series.fields.items():
        values = "|".join(re.escape(value) for value in field.values if value)
        piece = f"{re.escape(template.leads[name])}({values})"
        pattern += f"(?:{piece})?" if field.optional else piece
    return pattern + re.escape(template.tail)


def ambiguities(series: Series) -> Iterator[tuple[str, str]]:
    """Pairs of fields whose border in a code is not certain."""
    fields, leads = list(series.fields.values()), series.template.leads
    for first, second in pairwise(fields):
        if leads[second.name]:
            continue
        values, starts = set(first.values), {value[:1] for value in second.values}
        if any(v[:cut] in values and v[cut] in starts for v in values for cut in range(1, len(v))):
            yield first.name, second.name
    optional = [field for field in fields if field.optional]
    for index, first in enumerate(optional):
        for second in optional[index + 1 :]:
            between = fields[fields.index(first) : fields.index(second) + 1]
            present = [{leads[f.name] + value for value in f.values if value} for f in between]
            if all(a & b for a, b in pairwise(present)):
                yield first.name, second.name


def _deciding(series: Series) -> list[Rule]:
    """The rules without those that only word a wider rule's failure better."""
    return [
        rule
        for rule in series.rules
        if not any(_implies(wider, rule, series) for wider in series.rules)
    ]


def _implies(wider: Rule, rule: Rule, series: Series) -> bool:
    return (
        wider.allow
        and rule.allow
        and wider.table is not None
        and wider.table is rule.table
        and set(rule.fields) < set(wider.fields)
        and not rule.remarks
        and series.optional.isdisjoint(wider.fields)
    )


def _picker(names: Sequence[str], rule: Rule) -> Callable[[Values], Any]:
    return itemgetter(*(names.index(field) for field in rule.fields))


def _plain_rows(rule: Rule) -> tuple[frozenset[Any], bool]:
    rows = rule.rows - rule.remarks.keys() if rule.allow and rule.remarks else rule.rows
    return frozenset(row[0] for row in rows) if len(rule.fields) == 1 else rows, rule.allow
