"""The quick way through for codes that are already in canonical form."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter
from typing import Any

from configurator.model.catalog import Catalog, headings, series_named
from configurator.model.series import Rule, Series

Values = tuple[str, ...]
_value = itemgetter(1)


class Canonical:
    """Splits one series' canonical codes, and knows those that pass every rule unremarked."""

    def __init__(self, series: Series) -> None:
        self.series = series
        self.names = series.template.fields
        self.notes = (series.heading.note,) if series.heading.note else ()
        self._keys = ("series", *self.names)
        self._name = (series.name,)
        self._match = re.compile(_pattern(series)).fullmatch if _unambiguous(series) else None
        self._tests = [
            (_picker(self.names, rule), *_plain_rows(rule)) for rule in _deciding(series)
        ]

    def split(self, text: str) -> Values | None:
        match = self._match and self._match(text)
        return match.groups("") if match else None

    def fields(self, values: Values) -> dict[str, str]:
        """The series and the fields that are not left out."""
        pairs = zip(self._keys, self._name + values)  # noqa: B905 - `strict` costs a tenth more
        return dict(filter(_value, pairs) if "" in values else pairs)

    def is_plain(self, values: Values) -> bool:
        for pick, rows, inside in self._tests:  # noqa: SIM110 - a generator costs a third more
            if (pick(values) in rows) is not inside:
                return False
        return True


class CanonicalReader:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._by_start: dict[str, list[Canonical]] = {}
        heads = [heading.template.head for heading in headings(catalog).values()]
        self._width = min(map(len, heads))

    def read(self, text: str) -> tuple[Canonical, Values] | None:
        start = text[: self._width + 2]
        candidates = self._by_start.get(start)
        if candidates is None:
            candidates = self._candidates(start)
        for canonical in candidates:
            if (values := canonical.split(text)) is not None:
                return canonical, values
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


def _unambiguous(series: Series) -> bool:
    """Whether canonical text can be split in one way only."""
    return not any(ambiguities(series))


def ambiguities(series: Series) -> Iterator[tuple[str, str]]:
    """Pairs of fields whose border in a code is not certain."""
    fields, leads = list(series.fields.values()), series.template.leads
    for first, second in pairwise(fields):
        values = [value for value in first.values if value]
        if not leads[second.name] and any(
            longer != shorter and longer.startswith(shorter) and other[:1] == longer[len(shorter)]
            for shorter in values
            for longer in values
            for other in second.values
        ):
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
