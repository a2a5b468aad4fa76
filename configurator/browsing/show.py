"""`show`: what a code's fields mean, and the figures that they settle."""

from collections.abc import Mapping

import attrs

from configurator.browsing.figures import Figure, FigureTable, figures_of, meaning
from configurator.browsing.ratings import Rating, ratings_of
from configurator.browsing.series_list import SeriesInfo, series_info
from configurator.model.catalog import Catalog, series_named
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.model.template import ABSENT, OPEN
from configurator.order_codes.problems import Problem
from configurator.statuses import CodeStatus
from configurator.validation.validator import validate
from configurator.validation.verdict import INVALID, values_of


@attrs.frozen
class CodePart:
    """A piece of a code's text; `field` is `None` for the text between the fields."""

    text: str
    field: str | None


@attrs.frozen
class FieldMeaning:
    field: str
    label: str
    value: str
    meaning: str


@attrs.frozen
class Description:
    input: str
    status: CodeStatus
    code: str | None
    fields: Mapping[str, str]
    series: SeriesInfo | None
    meanings: tuple[FieldMeaning, ...]
    figures: tuple[Figure, ...]
    tables: tuple[FigureTable, ...]
    # The order extras that this code can have, and what each is.
    extras: Mapping[str, str]
    missing: Mapping[str, tuple[str, ...]]
    problems: tuple[Problem, ...]
    notes: tuple[str, ...]
    ratings: tuple[Rating, ...] = ()


def show(code: str, *, catalog: CatalogSource = None) -> Description:
    """What each field of a whole or partial code means, with the figures that it settles."""
    loaded = catalog_of(catalog)
    verdict = validate(code, suggest=False, catalog=loaded)
    empty = Description(
        code, verdict.status, verdict.code, verdict.fields, None, (), (), (), {},
        verdict.missing, verdict.problems, verdict.notes,
    )  # fmt: skip
    if "series" not in verdict.fields or verdict.status == INVALID:
        return empty
    series, values = values_of(loaded, verdict)
    figures, tables, notes = figures_of(series, values)
    return attrs.evolve(
        empty,
        series=series_info(loaded, series.name),
        meanings=tuple(
            FieldMeaning(name, series.fields[name].label, value, meaning(series, name, values))
            for name, value in values.items()
            if value
        ),
        figures=tuple(figures),
        tables=tuple(t for t in tables if t.name != "limiter settings" or values.get("limiter")),
        extras=_extras(loaded, series, values) if verdict.code else {},
        notes=tuple(dict.fromkeys([*verdict.notes, *notes])),
        ratings=ratings_of(series, values, figures),
    )


def code_parts(fields: Mapping[str, str], *, catalog: CatalogSource = None) -> list[CodePart]:
    """A result's `fields` as the pieces of their code, for marking one of them."""
    if "series" not in fields:
        return []
    series = series_named(catalog_of(catalog), fields["series"])
    parts = [CodePart(series.template.head, None)]
    for name in series.fields:
        if value := fields.get(name, ABSENT if name in series.optional else OPEN):
            parts += [CodePart(series.template.leads[name], None), CodePart(value, name)]
    return [*parts, CodePart(series.template.tail, None)]


def _extras(catalog: Catalog, series: Series, values: Mapping[str, str]) -> dict[str, str]:
    from configurator.sizing.checks.general import extra_obstacle, extra_row
    from configurator.sizing.sizer import bare_case

    case = bare_case(catalog, series, values)
    names = dict.fromkeys(row["extra"] for row in case.rows("extras")) if case else {}
    rows = {n: extra_row(case, n) for n in names if case and not extra_obstacle(case, n)}
    return {name: row["meaning"] for name, row in rows.items() if row}
