"""The catalogue's figures for a code, named in the trade's words."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import attrs

from configurator.duties.motors.resolving import DIMENSIONS, frame_number, frame_rows
from configurator.errors import spaced
from configurator.model.constants import setting
from configurator.model.series import Series
from configurator.model.tables import KeyedTable, Row
from configurator.model.template import PLACEHOLDER, fill_in

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


@attrs.frozen
class Figure:
    name: str
    label: str
    # The catalogue's own symbol, if it has one.
    symbol: str
    value: float | str
    unit: str
    group: str
    source: str

    @property
    def text(self) -> str:
        return (
            f"{self.value:g} {self.unit}".strip() if isinstance(self.value, float) else self.value
        )


@attrs.frozen
class FigureTable:
    """Figures that vary with something outside the code, such as the input speed."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    source: str


class _Term(NamedTuple):
    label: str
    unit: str
    symbol: str
    group: str


def figures_of(
    series: Series, values: Mapping[str, str]
) -> tuple[list[Figure], list[FigureTable], list[str]]:
    """The figures and tables that these field values settle, and the remarks on them."""
    figures: dict[str, Figure] = {}
    tables, notes = [], []
    for name, table in _keyed_tables(series):
        rows = table.matching({key: values[key] for key in table.keys if key in values})
        settled = all(key in values for key in table.keys)
        columns = [c for c in table.columns if _term(series, c).group and any(r[c] for r in rows)]
        if settled and len(rows) > 1:
            tables.append(_table(series, name, columns, rows))
        else:
            columns = [c for c in columns if len({row[c] for row in rows}) == 1]
            figures |= {c: _figure(series, c, rows[0]) for c in columns if c not in figures}
        remarked = [row for row in rows if settled and row.status and row["note"]]
        notes += [f"{row.status.capitalize()}: {row['note']}" for row in remarked]
    if row := _iec_row(series, values):
        figures |= {key: _figure(series, key, row) for key in (*DIMENSIONS, "flange_diameter")}
    order = list(dict.fromkeys(term.group for term in _glossary(series).values()))
    return sorted(figures.values(), key=lambda f: order.index(f.group)), tables, notes


def meaning(series: Series, field: str, values: Mapping[str, str]) -> str:
    """What `values[field]` means, as far as the other values settle it."""
    if not values[field]:
        return f"no {series.fields[field].label}"
    # A size means the same whichever ratio follows it.
    earlier = series.template.fields[: series.template.fields.index(field) + 1]
    values = {name: values[name] for name in earlier if values.get(name)}
    listing = series.fields[field].listing
    listed = {row["meaning"] for row in listing.matching(values)} if listing else set()
    parts = [listed.pop()] if len(listed) == 1 else []
    for clause in series.fields[field].meaning.split(", "):
        spans = {name: _span(series, field, name, values) for name in PLACEHOLDER.findall(clause)}
        if all(spans.values()):
            parts.append(fill_in(clause, spans))
    return ", ".join(filter(None, parts))


def _span(series: Series, field: str, column: str, values: Mapping[str, str]) -> str:
    """The figure, or its range over the codes that are left."""
    for table in series.tables():
        if column in table.table.columns and field in table.table.columns:
            cells = {row[column] for row in table.matching(values)} - {""}
            if cells and all(map(_NUMBER.fullmatch, cells)):
                return "–".join(dict.fromkeys([min(cells, key=float), max(cells, key=float)]))
            if cells:
                return cells.pop() if len(cells) == 1 else ""
    return ""


def _keyed_tables(series: Series) -> Iterator[tuple[str, KeyedTable]]:
    return ((n, table) for n in series.table_names if (table := series.table(n)) and table.keys)


def _iec_row(series: Series, values: Mapping[str, str]) -> Row | None:
    frames = series.table("iec_frames")
    flange = values.get("motor_flange") or setting(series, "motor_flange")
    if not (frames and flange and values.get("motor_frame")):
        return None
    return next(iter(frame_rows(frames.table, frame_number(values["motor_frame"]), flange)), None)


def _figure(series: Series, column: str, row: Row) -> Figure:
    label, unit, symbol, group = _term(series, column)
    if _NUMBER.fullmatch(row[column]):
        return Figure(column, label, symbol, row.value(column), unit, group, row.source)
    return Figure(column, label, symbol, row[column], "", group, row.source)


def _table(series: Series, name: str, columns: Sequence[str], rows: Sequence[Row]) -> FigureTable:
    terms = [_term(series, column) for column in columns]
    return FigureTable(
        name=spaced(name),
        columns=tuple(f"{term.label} ({term.unit})" if term.unit else term.label for term in terms),
        rows=tuple(tuple(row[column] for column in columns) for row in rows),
        source=rows[0].source,
    )


@lru_cache(maxsize=4096)
def _term(series: Series, column: str) -> _Term:
    """The glossary's entry: the exact one, or the first whose `*` fits. No group hides a figure."""
    glossary = _glossary(series)
    if column in glossary:
        return glossary[column]
    pattern = next(name for name in glossary if name[-1] == "*" and column.startswith(name[:-1]))
    rest = re.sub(
        r"(^|_)dim_(\w+)", lambda m: f"{m[1]}dimension {m[2].upper()}", column[len(pattern) - 1 :]
    )
    rest = rest.upper() if len(rest) == 1 else spaced(rest)
    term = glossary[pattern]
    known = pattern != "*" or "dimension" in rest
    return term._replace(label=term.label.replace("*", rest), unit=term.unit if known else "")


@lru_cache(maxsize=512)
def _glossary(series: Series) -> Mapping[str, _Term]:
    found = series.table("glossary")
    rows = found.table if found else ()
    return {r["figure"]: _Term(r["label"], r["unit"], r["symbol"], r["group"]) for r in rows}
