"""The quotation on A4 pages."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, HRFlowable, KeepTogether, Spacer, Table

from configurator.reports import pdf
from configurator.reports.pdf import markup, paragraph, style
from configurator.reports.quotation.layout import Layout, Row

_PADDING = 5
# More than a page can hold, as a row is at least 24 points high.
_ROWS_AT_ONCE = int(pdf.HEIGHT / 20)
_FIGURE, _TOTAL = style(right=True), style(11, bold=True, right=True)
_LABEL = style(colour=pdf.SOFT)
_DETAIL = style(8, colour=pdf.SOFT, spaceBefore=1)
_STRESSED = style(8, colour=pdf.DOUBT, spaceBefore=1)
_OPEN = style(bold=True, colour=pdf.DOUBT, right=True)
_FLUSH = [("LEFTPADDING", (0, 0), (0, -1), 0), ("RIGHTPADDING", (-1, 0), (-1, -1), 0)]


class _Table(Table):  # type: ignore[misc]
    """A row goes whole to the next page, unless that would leave half of this one empty."""

    def split(self, width: float, height: float) -> Any:
        self.splitInRow = int(height > pdf.HEIGHT / 2)
        return super().split(width, height)


class _Items(Flowable):  # type: ignore[misc]
    """The table, made a page at a time: ReportLab would go through all its rows for each page."""

    def __init__(
        self, make: Callable[[list[Any]], Table], begun: list[Any], waiting: Iterator[Any]
    ) -> None:
        super().__init__()
        self.make, self.waiting = make, waiting
        self.table = make([*begun, *islice(waiting, _ROWS_AT_ONCE - len(begun))])

    def wrap(self, width: float, height: float) -> Any:
        return self.table.wrapOn(self.canv, width, height)

    def split(self, width: float, height: float) -> Any:
        parts = self.table.splitOn(self.canv, width, height)
        if len(parts) < 2:
            return parts
        return [parts[0], _Items(self.make, parts[1]._cellvalues[1:], self.waiting)]

    def draw(self) -> None:
        self.table.drawOn(self.canv, 0, 0)


def as_pdf(layout: Layout) -> bytes:
    story = [*_letterhead(layout), _items(layout), KeepTogether(list(_sums(layout)))]
    for heading, texts in layout.sections:
        story.append(paragraph(heading, pdf.HEADING))
        story += [paragraph(text, style(8.5, spaceAfter=2)) for text in texts]
    return pdf.document(
        story,
        title=layout.name,
        footer=layout.name,
        author=layout.seller,
        language=layout.language.tag,
        page_label=layout.language("page").format,
        stamp=layout.stamp,
    )


def _table(rows: list[list[Any]], widths: Sequence[float], looks: list[Any], **more: Any) -> Table:
    common = [
        ("FONTNAME", (0, 0), (-1, -1), pdf.REGULAR),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
        ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING),
    ]
    return _Table(rows, widths, style=common + looks, **more)


def _padded(points: float) -> list[Any]:
    return [(side, (0, 0), (-1, -1), points) for side in ("TOPPADDING", "BOTTOMPADDING")]


def _letterhead(layout: Layout) -> Iterator[Flowable]:
    half = pdf.WIDTH / 2
    seller = [paragraph(layout.seller, style(14, bold=True, spaceAfter=2))]
    seller += [paragraph(line, style(8.5, colour=pdf.SOFT)) for line in layout.seller_lines]
    title = paragraph(layout.title, style(22, bold=True, colour=pdf.ACCENT, right=True))
    yield _table([[seller, title]], [half, half], _FLUSH)
    yield HRFlowable("100%", 1.2, color=pdf.ACCENT, spaceBefore=6, spaceAfter=14)
    customer = [paragraph(layout.language("customer"), _LABEL)] if layout.customer else []
    customer += [
        paragraph(line, style(10, bold=not index)) for index, line in enumerate(layout.customer)
    ]
    facts = [[paragraph(label, _LABEL), paragraph(c.text, _FIGURE)] for label, c in layout.facts]
    beside = _table(facts, [85, 125], _FLUSH + _padded(1))
    yield _table([[customer, [beside]]], [pdf.WIDTH - 215, 215], _FLUSH)
    yield Spacer(0, 16)


def _width(texts: Sequence[str], size: float = 9) -> float:
    widest = max(stringWidth(pdf.printable(text), pdf.BOLD, size) for text in texts)
    return float(widest + 2 * _PADDING + 1)


def _items(layout: Layout) -> Flowable:
    texts = [layout.columns]
    texts += [[str(row.position), "", *(c.text for c in row.figures)] for row in layout.rows]
    widths = [min(_width(column), pdf.WIDTH / 5.5) for column in zip(*texts, strict=True)]
    widths[1] += pdf.WIDTH - sum(widths)
    head = [
        paragraph(name, style(8.5, bold=True, colour=pdf.ACCENT, right=index > 1))
        for index, name in enumerate(layout.columns)
    ]
    looks = [
        *_padded(6),
        ("BACKGROUND", (0, 0), (-1, 0), pdf.TINT),
        ("LINEBELOW", (0, 1), (-1, -1), 0.5, pdf.LINE),
    ]
    return _Items(
        lambda rows: _table([head, *rows], widths, looks, repeatRows=1), [], map(_item, layout.rows)
    )


def _item(row: Row) -> list[Any]:
    item = [paragraph(row.heading, pdf.STRONG), paragraph(row.description, style(8.5))]
    item += [
        pdf.Text(f"<b>{markup(label)}</b> {markup(text)}", _STRESSED if stressed else _DETAIL)
        for label, text, stressed in row.details
    ]
    figures = [paragraph(c.text, _OPEN if c.value is None else _FIGURE) for c in row.figures]
    return [paragraph(str(row.position), _LABEL), item, *figures]


def _sums(layout: Layout) -> Iterator[Flowable]:
    *parts, (name, total) = layout.sums
    rows = [[paragraph(label), paragraph(cell.text, _FIGURE)] for label, cell in parts]
    rows.append([paragraph(name, style(11, bold=True)), paragraph(total.text, _TOTAL)])
    looks = [
        ("BACKGROUND", (0, -1), (-1, -1), pdf.TINT),
        ("LINEABOVE", (0, -1), (-1, -1), 1, pdf.ACCENT),
        *((side, (0, -1), (-1, -1), 5) for side in ("TOPPADDING", "BOTTOMPADDING")),
    ]
    yield Spacer(0, 6)
    yield _table(rows, [130, max(90, _width([total.text], 11))], looks, hAlign="RIGHT")
    yield Spacer(0, 4)
    for note in layout.footnotes:
        yield paragraph(note, style(8, colour=pdf.SOFT, right=True, rightIndent=_PADDING))
