"""`catalog check`: an audit of rule files and their tables."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import attrs

from configurator.audit.motor_list import motor_faults
from configurator.audit.own_columns import (
    doubtful_figures,
    missing_ratings,
    other_figures,
    unchecked_columns,
    unreadable_figures,
)
from configurator.errors import InputError, LimitError, join_words
from configurator.files.text import FilePath
from configurator.model.catalog import all_series, common_table, other_makers, table_stores
from configurator.model.constants import setting
from configurator.model.loading import load_with_faults
from configurator.model.series import Series
from configurator.model.table_store import TableStore
from configurator.model.tables import Row, Table
from configurator.order_codes.reading.canonical import ambiguities
from configurator.sizing.procedures.registry import check_settings, gearbox_fields, sizing_faults
from configurator.sizing.table_faults.plausibility import known_misprints
from configurator.solve.listing import combinations
from configurator.solve.space import space_of
from configurator.statuses import CheckStatus, Severity

ERROR, WARNING, ACCEPTED, NOTE = Severity


@attrs.frozen
class AuditFinding:
    severity: Severity
    check: str
    where: str
    message: str


@attrs.frozen
class Audit:
    # `pass` unless there is an error.
    status: CheckStatus
    findings: tuple[AuditFinding, ...]
    series: int
    tables: int
    rows: int


def check_catalog(*directories: FilePath) -> Audit:
    """Audit the given rule directories, or else the built-in series."""
    for directory in directories:
        if not Path(directory).is_dir():
            raise InputError(f"{directory}: no such directory")
    faults: list[str] = []
    try:
        catalog = load_with_faults(directories, faults)
        others = other_makers(catalog)
        everything = [*all_series(catalog), *all_series(others)]
    except InputError as error:
        return _audit([_unreadable(cause) for cause in (*faults, *error.causes)], 0, [])
    stores = table_stores(catalog)
    if directories:
        stores, own = stores[1:], {Path(directory).resolve() for directory in directories}
        everything = [s for s in everything if Path(s.where).parent.resolve() in own]
    findings = []
    for series in everything:
        try:
            findings += _series_findings(series, offered=series.name in catalog.names)
            check_settings(series)
            if directories and setting(series, "procedure") == "basic":
                findings += _column_findings(series, stores)
        except InputError as error:
            faults += error.causes
    if not directories:
        motors = common_table(catalog, "servo_motors")
        findings += [AuditFinding(ERROR, *fault) for fault in motor_faults(motors)]
    names = {name.upper() for name in (*catalog.names, *others.names)}
    tables = [table for store in stores for table in store.tables.values()]
    findings += [finding for table in tables for finding in _table_findings(names, table)]
    # A rule that could not be read may have named a table.
    findings += [*(() if faults else _unused_files(stores)), *_misprints(everything)]
    return _audit([*map(_unreadable, faults), *findings], len(everything), tables)


def _audit(findings: Sequence[AuditFinding], series: int, tables: Sequence[Table]) -> Audit:
    ordered = sorted(dict.fromkeys(findings), key=lambda f: list(Severity).index(f.severity))
    failed = any(finding.severity == ERROR for finding in findings)
    rows = sum(len(table.rows) for table in tables)
    return Audit(
        CheckStatus.FAIL if failed else CheckStatus.PASS, tuple(ordered), series, len(tables), rows
    )


def _unreadable(cause: str) -> AuditFinding:
    where, _, message = cause.partition(": ")
    return AuditFinding(ERROR, "reference", where, message)


def _series_findings(series: Series, *, offered: bool) -> list[AuditFinding]:
    findings = [
        AuditFinding(
            WARNING, "template", series.where, f"a code may not show where {a} ends and {b} starts"
        )
        for a, b in ambiguities(series)
    ]
    for check, where, message, excuse in sizing_faults(series):
        told = f"{message}. {excuse}" if excuse else message
        findings.append(AuditFinding(ACCEPTED if excuse else ERROR, check, where, told))
    findings += _repeated_keys(series)
    try:
        findings += _unusable_values(series)
        findings += _unrated_gearboxes(series, offered=offered)
    except LimitError as error:
        findings.append(AuditFinding(ERROR, "tangled", series.where, str(error)))
    return findings


def _column_findings(series: Series, stores: Sequence[TableStore]) -> Iterator[AuditFinding]:
    if series.table_with("rated_torque"):
        own = {table.name for store in stores for table in store.tables.values()}
        yield from (AuditFinding(WARNING, *fault[:3]) for fault in unchecked_columns(series, own))
        yield from (AuditFinding(ERROR, *fault[:3]) for fault in unreadable_figures(series))
        yield from (AuditFinding(WARNING, *fault[:3]) for fault in doubtful_figures(series))
        yield from (AuditFinding(NOTE, *fault[:3]) for fault in missing_ratings(series))


def _unusable_values(series: Series) -> Iterator[AuditFinding]:
    space = space_of(series, True)
    if not space:
        yield AuditFinding(
            ERROR, "unusable", series.where, f"the rules leave {series.name} no code at all"
        )
        return
    for name, field in series.fields.items():
        if dead := [value for value in field.values if value and value not in space.values[name]]:
            message = f"no {series.name} code can have {field.label} {join_words(dead)}"
            yield AuditFinding(ERROR, "unusable", field.line(), message)


def _unrated_gearboxes(series: Series, *, offered: bool) -> Iterator[AuditFinding]:
    """A gearbox that is not offered may be known without a rating."""
    if not (ratings := series.table_with("rated_torque")) or "ratio" not in series.fields:
        return
    fields = gearbox_fields(series)
    for values, _ in combinations(space_of(series, True), fields):
        rows = ratings.matching(values)
        if offered and not any(row["rated_torque"] for row in rows):
            message = f"no rated_torque for {series.name} {' '.join(values.values())}"
            yield AuditFinding(
                ERROR, "reference", rows[0].where if rows else ratings.table.name, message
            )
    for row in ratings.table:
        if not space_of(series, True).pinned({key: row[key] for key in ratings.keys}):
            yield AuditFinding(
                ERROR, "reference", row.where, f"no {series.name} code matches this row"
            )


def _repeated_keys(series: Series) -> Iterator[AuditFinding]:
    """Two rows for one code that no column outside the code tells apart."""
    for figures in series.tables():
        apart = [
            c
            for c in figures.columns
            if c in ("input_speed", "output_speed", "bearings", "nut_turns", "power")
        ]
        seen: dict[tuple[str, ...], Row] = {}
        for row in figures.table if figures.keys else ():
            first = seen.setdefault(tuple(row[c] for c in (*figures.keys, *apart)), row)
            if first is not row and any(first[c] != row[c] for c in figures.columns):
                message = other_figures(figures, first.where)
                yield AuditFinding(ERROR, "duplicate", row.where, message)


def _table_findings(names: set[str], table: Table) -> Iterator[AuditFinding]:
    content = [column for column in table.columns if column not in ("source", "status", "note")]
    if "source" not in table.columns:
        yield AuditFinding(WARNING, "source", table.name, "the table has no source column")
    seen: dict[tuple[str, ...], int] = {}
    for row in table:
        first = seen.setdefault(tuple([row[column] for column in content]), row.index)
        if first != row.index:
            yield AuditFinding(
                ERROR, "duplicate", row.where, f"duplicate of line {table.lines[first]}"
            )
        if "source" in table.columns and not row["source"]:
            yield AuditFinding(ERROR, "source", row.where, "the row has no source")
        if row.status not in ("", "printed") and not row["note"]:
            yield AuditFinding(
                ERROR, "source", row.where, f"the row is {row.status}, with no note saying why"
            )
        for name in set(row["series"].upper().split()) - names:
            yield AuditFinding(ERROR, "reference", row.where, f"there is no series {name}")


def _unused_files(stores: Sequence[TableStore]) -> Iterator[AuditFinding]:
    for store in stores:
        used = {(store.root / name).resolve() for name in store.tables}
        for path in sorted(store.root.glob("**/*.csv" if store.built_in else "*.csv")):
            if path.resolve() not in used:
                yield AuditFinding(WARNING, "reference", str(path), "no rule file uses this table")


def _misprints(everything: Sequence[Series]) -> Iterator[AuditFinding]:
    """The misprints that the tables have already put right."""
    for row in (row for series in everything for row in known_misprints(series)):
        if not row["check"]:
            subject = " ".join(
                filter(None, [row["series"], row["size"], row["ratio"] and f"i={row['ratio']}"])
            )
            yield AuditFinding(ACCEPTED, "misprint", row.source, f"{subject}: {row['reason']}")
