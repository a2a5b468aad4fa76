"""What every PDF shares: the font, the styles, text kept as text, and the page's furniture.

Import it inside the function that needs it, as ReportLab is slow to load.
"""

import io
import unicodedata
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from configurator.reports import colours

REGULAR, BOLD = "DejaVuSansCondensed", "DejaVuSansCondensed-Bold"
for _name in (REGULAR, BOLD):
    _file = files("configurator.reports") / "fonts" / f"{_name}.ttf"
    pdfmetrics.registerFont(TTFont(_name, io.BytesIO(_file.read_bytes())))
pdfmetrics.registerFontFamily(REGULAR, REGULAR, BOLD, REGULAR, BOLD)
_PRINTABLE = frozenset.intersection(
    *(frozenset(map(chr, pdfmetrics.getFont(name).face.charToGlyph)) for name in (REGULAR, BOLD))
)

INK, SOFT, LINE = map(HexColor, (colours.INK, colours.SOFT, colours.LINE))
ACCENT, TINT = map(HexColor, (colours.ACCENT, colours.TINT))
DOUBT, DOUBT_TINT, BAD = map(HexColor, (colours.DOUBT, colours.DOUBT_TINT, colours.BAD))

MARGIN = 18 * mm
# The room for content on a page.
WIDTH, HEIGHT = A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN - 4 * mm
_FOOTER_SIZE = 7.5


def style(
    size: float = 9, *, bold: bool = False, colour: Any = INK, right: bool = False, **more: Any
) -> ParagraphStyle:
    return ParagraphStyle(
        "",
        fontName=BOLD if bold else REGULAR,
        fontSize=size,
        leading=size * 1.35,
        textColor=colour,
        alignment=2 if right else 0,
        **more,
    )


BODY, STRONG, SMALL = style(), style(bold=True), style(8, colour=SOFT)
HEADING = style(10, bold=True, colour=ACCENT, spaceBefore=14, spaceAfter=4, keepWithNext=True)


def printable(text: str) -> str:
    """`text` on one line. A character that the font lacks is spelt out, as in `[U+4E2D]`."""
    return "".join(map(_printed, unicodedata.normalize("NFC", text)))


def lacking(text: str) -> list[str]:
    """The characters that `printable` spells out, each once."""
    return [c for c in dict.fromkeys(unicodedata.normalize("NFC", text)) if len(_printed(c)) > 1]


def _printed(character: str) -> str:
    kind = unicodedata.category(character)
    if character.isspace() and character not in "\u00a0\u202f":
        return " "
    if kind == "Zs":  # ReportLab would break a line at the narrow one
        return "\u00a0"
    if character in "\u00ad\u200b\ufeff":  # these have no look of their own
        return ""
    if character in _PRINTABLE and not kind.startswith("C"):
        return character
    return f"[U+{ord(character):04X}]"


def markup(text: str) -> str:
    """Paragraph markup that prints `text` as it is, with its line breaks."""
    return "<br/>".join(escape(printable(line)) for line in text.splitlines())


class Text(Paragraph):  # type: ignore[misc]
    """A paragraph that breaks its lines once, however often a table measures it."""

    _broken_at: float | None = None

    def wrap(self, width: float, height: float) -> Any:
        if width == self._broken_at:
            return self.width, self.height
        self._broken_at = width if width > 1 else None
        return super().wrap(width, height)

    def split(self, width: float, height: float) -> Any:
        parts = super().split(width, height)
        self._broken_at = None
        return parts


def paragraph(text: str, look: ParagraphStyle = BODY) -> Paragraph:
    return Text(markup(text), look)


def document(
    story: Sequence[Flowable],
    *,
    title: str,
    footer: str = "",
    author: str = "",
    language: str = "en",
    page_label: Callable[[int, int], str] = "Page {} of {}".format,
    stamp: str = "",
) -> bytes:
    """A4 pages, each with `footer`, its number, and `stamp` at its head. The same every time."""

    class NumberedCanvas(Canvas):  # type: ignore[misc]
        """Holds the pages back until their count is known."""

        def showPage(self) -> None:
            pages.append(dict(self.__dict__))
            self._startPage()

        def save(self) -> None:
            for number, page in enumerate(pages, 1):
                self.__dict__.update(page)
                _furnish(self, footer, page_label(number, len(pages)), stamp)
                super().showPage()
            super().save()

    pages: list[dict[str, Any]] = []
    content = io.BytesIO()
    frame = Frame(MARGIN, A4[1] - MARGIN - HEIGHT, WIDTH, HEIGHT, 0, 0, 0, 0)
    BaseDocTemplate(
        content,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame])],
        title=printable(title),
        author=printable(author),
        subject="",
        creator="gearcode",
        lang=language,
        initialFontName=REGULAR,
        invariant=True,
    ).build(list(story), canvasmaker=NumberedCanvas)
    return content.getvalue()


def _furnish(canvas: Canvas, footer: str, page: str, stamp: str) -> None:
    canvas.setStrokeColor(LINE)
    canvas.setLineWidth(0.5)
    canvas.line(MARGIN, 16 * mm, MARGIN + WIDTH, 16 * mm)
    canvas.setFont(REGULAR, _FOOTER_SIZE)
    canvas.setFillColor(SOFT)
    canvas.drawString(MARGIN, 12 * mm, _shortened(printable(footer), WIDTH - 35 * mm))
    canvas.drawRightString(MARGIN + WIDTH, 12 * mm, printable(page))
    if stamp:
        canvas.setFillColor(DOUBT_TINT)
        canvas.rect(MARGIN, A4[1] - 14 * mm, WIDTH, 7 * mm, stroke=0, fill=1)
        canvas.setFillColor(DOUBT)
        canvas.setFont(BOLD, 10)
        canvas.drawCentredString(A4[0] / 2, A4[1] - 11.7 * mm, printable(stamp))


def _shortened(text: str, room: float) -> str:
    used = 0.0
    for index, character in enumerate(text):
        used += pdfmetrics.stringWidth(character, REGULAR, _FOOTER_SIZE)
        if used > room:
            return f"{text[:index]}…"
    return text
