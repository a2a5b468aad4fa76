"""The data sheet on A4 pages."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from reportlab import platypus

from configurator.files.numbers import format_number
from configurator.reports import pdf
from configurator.reports.data_sheet.content import Content, Table
from configurator.reports.drawings.for_pdf import pdf_drawing
from configurator.reports.drawings.shapes import Drawing
from configurator.reports.pdf import paragraph

_TEXT, _STRONG = pdf.style(8), pdf.style(8, bold=True)
_NUMBER, _STRONG_NUMBER = pdf.style(8, right=True), pdf.style(8, bold=True, right=True)
_SOFT_NUMBER = pdf.style(8, colour=pdf.SOFT, right=True)
_FINE = pdf.style(7, colour=pdf.SOFT, spaceBefore=2)
_COLOURS = {"unconfirmed": pdf.DOUBT, "invalid": pdf.BAD, "fail": pdf.BAD}
_CELLS = [
    ("FONTNAME", (0, 0), (-1, -1), pdf.REGULAR),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("LEFTPADDING", (0, 0), (-1, -1), 0),
    ("RIGHTPADDING", (-1, 0), (-1, -1), 0),
    ("TOPPADDING", (0, 0), (-1, -1), 1.5),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5),
]
_RULED = [*_CELLS, ("LINEBELOW", (0, 0), (-1, -1), 0.4, pdf.LINE)]
_GAP = 14
# A table with more rows and no more columns than these is set in two halves, side by side.
_LONG_TABLE, _NARROW_TABLE = 12, 4


def as_pdf(content: Content, imprint: str) -> bytes:
    story = [*_head(content, imprint), *_gearbox(content), *_duty(content), *_figures(content)]
    return pdf.document(story, title=f"Data sheet: {content.code}", footer=content.code)


def _head(content: Content, imprint: str) -> Iterator[Any]:
    yield paragraph(imprint, pdf.SMALL)
    yield paragraph(content.code, pdf.style(17, bold=True, colour=pdf.ACCENT))
    if content.additions:
        yield paragraph(content.additions, pdf.style(11, bold=True))
    yield paragraph(content.subtitle, pdf.style(colour=pdf.SOFT, spaceAfter=6))
    colour = _COLOURS.get(content.status, pdf.INK)
    yield paragraph(content.result, pdf.style(bold=True, colour=colour))
    for warning in content.warnings:
        yield paragraph(warning, pdf.style(colour=pdf.DOUBT))


def _gearbox(content: Content) -> Iterator[Any]:
    yield paragraph("The code", pdf.HEADING)
    yield _ruled([_cells(row, _TEXT, _STRONG, _TEXT) for row in content.fields], (18, 22, 60))
    if content.ratings:
        yield _table(content.ratings)
    if content.drawings:
        width = pdf.WIDTH / max(len(content.drawings), 3)
        cells = [_drawing(drawing, width - _GAP) for drawing in content.drawings]
        row = platypus.Table([cells], width, style=_CELLS, hAlign="LEFT")
        yield platypus.KeepTogether([paragraph("Drawings, each to its scale", pdf.HEADING), row])


def _drawing(drawing: Drawing, width: float) -> list[Any]:
    rows = [_cells(row[:2], pdf.SMALL, _STRONG_NUMBER) for row in drawing.dimensions]
    return [
        paragraph(drawing.title, pdf.STRONG),
        pdf_drawing(drawing, min(width, 120)),
        _ruled(rows, (56, 44), width),
        paragraph(drawing.note, _FINE),
    ]


def _duty(content: Content) -> Iterator[Any]:
    if content.duty is None:
        return
    yield paragraph(f"The duty: {content.duty.name}", pdf.HEADING)
    yield _in_two_columns([(i.label + " *" * i.assumed, i.value, "") for i in content.inputs])
    if any(given.assumed for given in content.inputs):
        yield paragraph("* Assumed: the duty does not say.", _FINE)
    yield from (paragraph(line, _TEXT) for line in content.duty.working)
    if not content.checks:
        return
    yield paragraph("Checks", pdf.HEADING)
    heads = ("Check", "Required", "Allowed", "Margin", "Result")
    rows = [_cells(heads, pdf.SMALL, *[_SOFT_NUMBER] * 4)]
    for check in content.checks:
        about = _cells(
            (check.label.capitalize(), check.formula, check.source), _STRONG, _TEXT, _FINE
        )
        figures = [
            "" if value is None else f"{format_number(value)} {check.unit}"
            for value in (check.required, check.allowed)
        ]
        margin = "" if check.margin is None else f"{check.percent_spare} %"
        look = pdf.style(8, bold=True, right=True, colour=_COLOURS.get(check.status, pdf.INK))
        rows.append([about, *_cells((*figures, margin, check.status), *[_NUMBER] * 3, look)])
    yield _ruled(rows, (52, 13, 13, 9, 13), repeatRows=1)


def _figures(content: Content) -> Iterator[Any]:
    for group in content.groups:
        yield paragraph(group.title, pdf.HEADING)
        yield _in_two_columns([(label, text, f"[{n}]") for label, text, n in group.figures])
    yield from map(_table, content.tables)
    sources = [f"[{number}] {source}" for number, source in enumerate(content.sources, 1)]
    for title, lines in (("Notes", content.notes), ("Sources", sources)):
        if lines:
            yield paragraph(title, pdf.HEADING)
            yield from (paragraph(line, pdf.style(8, spaceAfter=2)) for line in lines)


def _table(table: Table) -> Any:
    columns, body = table.columns, table.rows
    if len(body) > _LONG_TABLE and len(columns) <= _NARROW_TABLE:
        half = (len(body) + 1) // 2
        pairs = zip_longest(body[:half], body[half:], fillvalue=[""] * len(columns))
        columns, body = [*columns, *columns], [[*left, *right] for left, right in pairs]
    count = len(columns)
    rows = [_cells(columns, *[_SOFT_NUMBER] * count)]
    rows += [_cells(row, *[_NUMBER] * count) for row in body]
    grid = _ruled(rows, [100 / count] * count, repeatRows=1)
    parts = [paragraph(table.title, pdf.HEADING), grid, paragraph(table.source, _FINE)]
    return platypus.KeepTogether(parts)


def _in_two_columns(figures: Sequence[tuple[str, str, str]]) -> Any:
    half = (len(figures) + 1) // 2
    pairs = zip_longest(figures[:half], figures[half:], fillvalue=("", "", ""))
    looks = (_TEXT, _STRONG_NUMBER, _FINE)
    rows = [_cells((*left, "", *right), *looks, _TEXT, *looks) for left, right in pairs]
    return _ruled(rows, (28, 16, 4.5, 3, 28, 16, 4.5), splitInRow=True)


def _cells(texts: Sequence[str], *looks: Any) -> list[Any]:
    return [paragraph(text, look) for text, look in zip(texts, looks, strict=True)]


def _ruled(
    rows: Sequence[Sequence[Any]], percents: Sequence[float], width: float = pdf.WIDTH, **more: Any
) -> Any:
    widths = [width * percent / 100 for percent in percents]
    return platypus.Table(rows, widths, style=_RULED, hAlign="LEFT", **more)
