"""Building a series from its rule file and the files that it extends."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain, product
from operator import itemgetter
from typing import Any, TypeVar

from configurator.errors import InputError, nearest_word, quote, spaced, unknown
from configurator.model import numeric
from configurator.model.rule_file import Entry, RuleFile
from configurator.model.series import Field, Heading, Remark, Rule, Series
from configurator.model.series_tables import SeriesTables, loose, report
from configurator.model.tables import (
    BOOKKEEPING,
    INFERRED,
    UNCONFIRMED,
    Key,
    KeyedTable,
    Row,
    Table,
)
from configurator.model.template import ABSENT, PLACEHOLDER, Template

MAX_FIELDS = 5_000
_MAX_EXPANDED_ROWS = 1_000_000
_DEFAULT_WEIGHT = 5

T = TypeVar("T")


def build_heading(lineage: Sequence[RuleFile]) -> Heading:
    """`lineage` runs from the most general file to the series' own."""
    own = lineage[-1].top
    keys = {key: value for file in lineage for key, value in file.top.keys.items()}
    name = own.need("series")
    if not re.fullmatch(r"[^\W_][\w.-]*", name):
        raise own.error("series", f"a series name is one word, not {quote(name)}")
    if not keys.get("template"):
        raise own.error("template", "`template` is missing")
    template = Template(keys["template"].replace("{series}", name))
    if not 0 < len(template.fields) <= MAX_FIELDS:
        raise own.error("template", f"the template must hold 1 to {MAX_FIELDS} {{fields}}")
    if len(template.leads) < len(template.fields):
        raise own.error("template", "the template holds a field twice")
    if keys.get("identified_by", template.fields[0]) not in template.fields:
        raise own.error("identified_by", unknown("field", keys["identified_by"], template.fields))
    noted, by_kind = _merged(lineage, "noted_words"), _merged(lineage, "kind_words")
    kinds = keys.get("kinds", by_kind)
    for kind in set(kinds) - by_kind.keys():
        raise own.error("kinds", unknown("kind", kind, by_kind))
    words = [f.top.keys.get(key, ()) for f in lineage for key in ("words", "linking_words")]
    return Heading(
        name=name,
        title=keys.get("title", ""),
        maker=keys.get("maker", ""),
        template=template,
        identified_by=keys.get("identified_by"),
        words=list(chain(*words, *noted.values(), *(by_kind[kind] for kind in kinds))),
        noted_words=noted,
        note=keys.get("note", ""),
        group=keys.get("group", ""),
        about=keys.get("about", ""),
    )


def _merged(lineage: Sequence[RuleFile], section: str) -> dict[str, list[str]]:
    return {key: words for file in lineage for key, words in file.section(section).keys.items()}


def build_series(heading: Heading, lineage: Sequence[RuleFile], faults: list[str] | None) -> Series:
    """With `faults`, a faulty rule or row is recorded there and left out instead of raised."""
    own, names = lineage[-1], heading.template.fields
    series_tables = SeriesTables(
        heading.name, names, [j for f in lineage for j in f.entries("join")], faults
    )
    declared: dict[str, list[Entry]] = {name: [] for name in names}
    for entry in (entry for file in lineage for entry in file.entries("field")):
        name = entry.need("name")
        if name in declared and any(other.file is entry.file for other in declared[name]):
            raise entry.error("name", f"field '{name}' is declared twice")
        if name in declared:
            declared[name].append(entry)
        elif entry.file is own:
            raise entry.error("name", _not_in_template(name, heading, lineage))
    built = gather(partial(_field, name, declared[name], own, series_tables) for name in names)
    fields = dict(zip(names, built, strict=True))
    tables: dict[str, Callable[[], KeyedTable]] = {}
    for field in built:
        if field.figure:
            entry = next(e for e in reversed(declared[field.name]) if "figure" in e.keys)
            numeric.check_figure(entry, field, built)
            tables[f"field {field.name}"] = partial(numeric.figure_table, entry, field)
    # A family's rule holds for those of its series that have the rule's fields.
    entries = [
        entry
        for file in lineage
        for entry in file.entries("rule")
        if file is own or _rule_fields(entry).keys() <= fields.keys()
    ]
    rules = gather((partial(_rule, entry, fields, series_tables) for entry in entries), faults)
    for file in reversed(lineage):
        for section, keyed_by in (("data", fields), ("reference", {})):
            for name in file.section(section).keys:
                load = partial(_figures, file.section(section), name, keyed_by, series_tables)
                tables.setdefault(name, load)
    settings = {"sizing": [file.section("sizing") for file in lineage]}
    return Series(heading, fields, rules, tables, settings, own.name)


def _not_in_template(name: str, heading: Heading, lineage: Sequence[RuleFile]) -> str:
    declared = {entry.keys.get("name") for entry in lineage[-1].entries("field")}
    near = nearest_word(name, set(heading.template.fields) - declared)
    return f"field '{name}' is not in the template" + (f", which has {{{near}}}" if near else "")


def gather(steps: Iterable[Callable[[], T]], faults: list[str] | None = None) -> list[T]:
    """Run every step, so that one mistake does not hide the next."""
    results = []
    causes: list[str] = []
    for step in steps:
        try:
            results.append(step())
        except InputError as error:
            causes += error.causes
    report(causes, faults)
    return results


def _field(
    name: str, entries: Sequence[Entry], own: RuleFile, series_tables: SeriesTables
) -> Field:
    keys: dict[str, Any] = {key: value for entry in entries for key, value in entry.keys.items()}
    listed = [entry for entry in entries if entry.keys.keys() & {"values", "table", "range"}]
    if not listed:
        cause = f"field '{name}' needs a [[field]] entry with `values`, `table` or `range`"
        raise own.top.error("template", cause)
    entry, listing, span = listed[-1], None, None
    if name in BOOKKEEPING:
        raise entry.error("name", f"'{name}' is reserved and cannot name a field")
    for other in entries:
        if "step" in other.keys and "range" not in other.keys:
            raise other.error("step", "`step` needs a `range` beside it")
    if "range" in entry.keys:
        if entry.keys.keys() & {"values", "table"}:
            raise entry.error("range", "a field with a `range` takes no `values` or `table`")
        span, values = numeric.read_range(entry)
    elif "values" in entry.keys:
        values = entry.keys["values"]
        if len({value.upper() for value in values}) < len(values):
            raise entry.error("values", f"field '{name}' lists a value twice")
    else:
        table = series_tables.joined(entry, "table")
        if name not in table.columns:
            raise entry.error("table", f"{table.name} has no column '{name}'")
        values = _distinct(table.column(name))
        keyed_by = tuple(field for field in series_tables.field_names if field in table.columns)
        listing = KeyedTable(table, keyed_by)
    optional = keys.get("optional", False) or ("values" in entry.keys and ABSENT in values)
    values = [value for value in values if value]
    if not values:
        raise entry.error("values", f"field '{name}' has no values")
    if keys.get("sort"):
        values.sort(key=_natural)
    return Field(
        name=name,
        label=keys.get("label", spaced(name)),
        values=(ABSENT, *values) if optional else tuple(values),
        listing=listing,
        meaning=keys.get("meaning", ""),
        standard=keys.get("standard", False),
        forms=keys.get("forms", ()),
        prefixes=keys.get("prefixes", ()),
        blanks=keys.get("blanks", ()),
        aliases=keys.get("aliases", {}),
        weight=keys.get("weight", _DEFAULT_WEIGHT),
        where=f"{entry.file.name}, field {name}",
        line=entry.where,
        range=span,
        figure=keys.get("figure", ""),
    )


def _distinct(cells: Sequence[str]) -> list[str]:
    """The values of a column, each in its first spelling."""
    values: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        values.setdefault(loose(cell), cell)
    return list(values.values())


def _natural(value: str) -> list[str | float]:
    parts = re.split(r"([0-9]+(?:\.[0-9]+)?)", value)
    return [float(part) if index % 2 else part for index, part in enumerate(parts)]


def _rule_fields(entry: Entry) -> Mapping[str, str]:
    """Each field of the rule, and the key that names it."""
    named = {name: key for key in ("fields", "when", "then") for name in entry.keys.get(key, ())}
    return named | dict.fromkeys(numeric.compared_fields(entry), "compare")


def _rule(entry: Entry, fields: Mapping[str, Field], series_tables: SeriesTables) -> Rule:
    named = _rule_fields(entry)
    for name, key in named.items():
        if name not in fields:
            raise entry.error(key, unknown("field", name, fields))
    message = entry.keys.get("message")
    for name in PLACEHOLDER.findall(message or ""):
        if name not in (*fields, "series", "choices", "s"):
            raise entry.error("message", unknown("placeholder", name, [*fields, "choices"]))
    own = [fields[name] for name in named]
    table, listed, remarks = None, None, {}
    if "compare" in entry.keys:
        rows, asked = numeric.broken_comparisons(entry, own)
        allow, message = False, message or asked
    elif entry.keys.keys() & {"when", "then"}:
        allow, rows = False, _broken_implications(entry, own)
    else:
        kind = entry.keys.get("kind", "allow").lower()
        if kind not in ("allow", "forbid"):
            raise entry.error("kind", unknown("kind", kind, ["allow", "forbid"]))
        entry.need("fields")
        allow, table = kind == "allow", series_tables.joined(entry, "table")
        for name in named:
            if name not in table.columns:
                raise entry.error("fields", f"{table.name} has no column '{name}'")
        table = series_tables.with_field_values(table, own)
        keys = _keys(table, list(named))
        rows = printed = frozenset(keys)
        if allow:
            rows = _with_fields_left_out(entry, rows, own)
        listed = keys if rows is printed and len(rows) == len(keys) else None
        if entry.keys.get("remarks", True):
            remarks = _remarks(table, keys)
    where = f"{entry.file.name}, rule {entry.position + 1}"
    source = entry.keys.get("source") or (next(iter(table)).source if table and table.rows else "")
    return Rule(tuple(named), allow, rows, remarks, message, source or where, table, where, listed)


def _keys(table: Table, names: Sequence[str]) -> list[Key]:
    if len(names) == 1:
        return list(zip(table.column(names[0])))
    return list(map(itemgetter(*(table.columns[name] for name in names)), table.rows))


def _remarks(table: Table, keys: Sequence[Key]) -> dict[Key, Remark]:
    """A combination is as certain as the most certain row that holds it."""
    if "status" not in table.columns:
        return {}
    statuses = [status.lower() for status in table.column("status")]
    marked = [index for index, status in enumerate(statuses) if status in (INFERRED, UNCONFIRMED)]
    plain = {k for k, s in zip(keys, statuses, strict=True) if s not in (INFERRED, UNCONFIRMED)}
    remarks: dict[Key, Remark] = {}
    for index in marked:
        row, key = Row(table, index), keys[index]
        if key not in plain and (key not in remarks or row.status == INFERRED):
            note = row["note"] or f"{row.where} marks this combination as {row.status}."
            remarks[key] = Remark(row.status, note, row.source)
    return remarks


def _with_fields_left_out(
    entry: Entry, rows: frozenset[Key], fields: Sequence[Field]
) -> frozenset[Key]:
    """A table that never leaves an optional field out says nothing about leaving it out."""
    allowed = rows
    for position, field in enumerate(fields):
        if field.optional and all(row[position] for row in rows):
            choices = [(ABSENT,) if other is field else other.values for other in fields]
            allowed = allowed.union(_combinations(entry, choices))
    return allowed


def _broken_implications(entry: Entry, fields: Sequence[Field]) -> frozenset[Key]:
    """The combinations that meet `when` and miss `then`. `*` is any value that is present."""

    def choices(key: str) -> list[Sequence[str]]:
        wanted = entry.need(key)
        for field in fields:
            for value in set(wanted.get(field.name, ())).difference(field.values, "*"):
                if "series" in entry.file.top.keys:  # a family's series differ in their values
                    raise entry.error(key, f"{quote(value)} is not a value of field {field.name}")
        return [
            [v for v in field.values if v in listed or (v and "*" in listed)]
            for field in fields
            for listed in [wanted.get(field.name, field.values)]
        ]

    then = choices("then")
    return frozenset(
        row
        for row in _combinations(entry, choices("when"))
        if not all(value in allowed for value, allowed in zip(row, then, strict=True))
    )


def _combinations(entry: Entry, choices: Sequence[Sequence[str]]) -> Iterable[Key]:
    if math.prod(map(len, choices)) > _MAX_EXPANDED_ROWS:
        cause = f"the rule spans more than {_MAX_EXPANDED_ROWS:,} combinations; split it"
        raise entry.error(None, cause)
    return product(*choices)


def _figures(
    entry: Entry, name: str, fields: Mapping[str, Field], series_tables: SeriesTables
) -> KeyedTable:
    table = series_tables.joined(entry, name) if fields else series_tables.own_rows(entry, name)
    keys = [field for field in fields.values() if field.name in table.columns]
    if fields and not keys and len(table.rows) > 1:
        raise entry.error(name, f"{table.name} has no column that is a field of the series")
    return KeyedTable(
        series_tables.with_field_values(table, keys), tuple(field.name for field in keys)
    )
