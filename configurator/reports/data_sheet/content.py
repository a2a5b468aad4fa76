"""What a data sheet says, whatever its format."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import attrs

from configurator.browsing.show import Description, show
from configurator.duties.duty import Duty
from configurator.errors import InputError, join_words, quote, spaced
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog
from configurator.reports.drawings.parts import scale_drawings
from configurator.reports.drawings.shapes import Drawing
from configurator.reports.duty_inputs import DutyInput, inputs_of
from configurator.sizing.findings import Check
from configurator.validation.validator import validate
from configurator.validation.verdict import INVALID, UNCONFIRMED, VALID, Verdict

_RATING_COLUMNS = {
    "input_speed": "Input speed (rpm)",
    "output_speed": "Output speed (rpm)",
    "rated_torque": "Rated torque (Nm)",
    "rated_power": "Rated input power (kW)",
    "efficiency": "Efficiency",
}
_ALONE = {
    VALID: "Valid: the catalogue lists this gearbox. No duty is checked.",
    UNCONFIRMED: "Unconfirmed: settle the points below before ordering. No duty is checked.",
}
_WITH_DUTY = {
    VALID: "Valid: every check of the duty passes.",
    UNCONFIRMED: "Unconfirmed: settle the points below before ordering.",
    INVALID: "This gearbox does not carry the duty.",
}


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    source: str


class FigureGroup(NamedTuple):
    title: str
    # Each a label, a value, and the number of its source.
    figures: Sequence[tuple[str, str, int]]


class Content(NamedTuple):
    code: str
    # What is ordered with it, as `validate` reads it.
    additions: str
    subtitle: str
    status: str
    result: str
    warnings: Sequence[str]
    # Each a field, its value and its meaning.
    fields: Sequence[tuple[str, str, str]]
    ratings: Table | None
    drawings: Sequence[Drawing]
    duty: Duty | None
    inputs: Sequence[DutyInput]
    checks: Sequence[Check]
    groups: Sequence[FigureGroup]
    sources: Sequence[str]
    tables: Sequence[Table]
    notes: Sequence[str]


def content_of(line: str, duty: Duty | None, catalog: Catalog) -> Content:
    verdict = validate(line, suggest=False, catalog=catalog)
    if verdict.status not in (VALID, UNCONFIRMED) or not verdict.code:
        raise InputError(f"{quote(line)} has no data sheet: {_why_not(verdict)}")
    code, found = verdict.code, show(verdict.code, catalog=catalog)
    if duty:
        verdict = validate(line, duty=duty, suggest=False, catalog=catalog)
    sources = list(dict.fromkeys(figure.source for figure in found.figures))
    groups = [
        FigureGroup(
            _sentence(group),
            [(_sentence(f.label), f.text, sources.index(f.source) + 1) for f in figures],
        )
        for group, figures in groupby(found.figures, lambda figure: figure.group)
    ]
    ratings = _ratings(found)
    tables = [
        Table(_sentence(t.name), [*map(_sentence, t.columns)], t.rows, t.source)
        for t in found.tables
        if not (ratings and t.name == "ratings")
    ]
    notes = dict.fromkeys((*verdict.notes, *found.notes))
    return Content(
        code=code,
        additions=(verdict.order_line or code).removeprefix(code).strip(),
        subtitle=f"{found.series.maker} {found.series.title}".strip() if found.series else "",
        status=verdict.status,
        result=(_WITH_DUTY if duty else _ALONE)[verdict.status],
        warnings=[*(problem.message for problem in verdict.problems), *verdict.warnings],
        fields=list(_fields(found, verdict)),
        ratings=ratings,
        drawings=scale_drawings(found.figures),
        duty=duty,
        inputs=list(inputs_of(duty)) if duty else (),
        checks=[attrs.evolve(c, formula=_in_words(c.formula, verdict)) for c in verdict.checks],
        groups=groups,
        sources=sources,
        tables=tables,
        notes=[_in_words(note, verdict) for note in notes],
    )


def _why_not(verdict: Verdict) -> str:
    reasons = [problem.message for problem in verdict.problems]
    if verdict.missing:
        lacking = join_words([spaced(name) for name in verdict.missing], "and")
        reasons.append(f"it lacks the {lacking}")
    return "; ".join(reasons) or f"it is {verdict.status}"


def _fields(found: Description, verdict: Verdict) -> Iterator[tuple[str, str, str]]:
    if found.series:
        yield "Series", found.series.name, _sentence(found.series.title)
    for part in found.meanings:
        yield _sentence(part.label), part.value, _sentence(part.meaning)
    for extra in verdict.extras:
        yield "Extra", spaced(extra), found.extras.get(extra, "")
    if motor := verdict.motor:
        facts = (
            motor.power and f"{format_number(motor.power)} kW",
            motor.speed and f"{format_number(motor.speed)} rpm",
            motor.frame and f"IEC frame {motor.frame}",
        )
        yield "Motor", motor.name, ", ".join(fact for fact in facts if fact)


def _ratings(found: Description) -> Table | None:
    rated = [rating for rating in found.ratings if rating.rated_torque]
    names = [name for name in _RATING_COLUMNS if any(getattr(row, name) for row in rated)]
    figures = ([getattr(rating, name) for name in names] for rating in rated)
    rows = [["" if value is None else format_number(value) for value in row] for row in figures]
    source = "; ".join(dict.fromkeys(rating.source for rating in rated))
    columns = [_RATING_COLUMNS[name] for name in names]
    return Table("Ratings by input speed", columns, rows, source) if rows else None


def _in_words(note: str, verdict: Verdict) -> str:
    for extra in verdict.extras:
        note = note.replace(extra, spaced(extra))
    return note


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
