"""The quotation as a worksheet that prints on A4, with its figures as numbers."""

import datetime
import io
import textwrap
from decimal import Decimal
from typing import Any

import xlsxwriter

from configurator.files.writing import write_cell
from configurator.reports import colours
from configurator.reports.quotation.layout import Cell, Layout, Row

_A4 = 9
_POSITION_WIDTH, _ITEM_WIDTH, _FIGURE_WIDTH = 5, 56, 11
# A row is at most 409 points high, so a longer text runs on in the next.
_MOST_CHARACTERS, _MOST_HEIGHT = 800, 409
_TOTAL: dict[str, Any] = {"bold": True, "bg_color": colours.TINT, "top": 1}
_SOFT: dict[str, Any] = {"font_color": colours.SOFT}
_STRESSED: dict[str, Any] = {"font_color": colours.DOUBT}
_ACCENTED: dict[str, Any] = {"font_color": colours.ACCENT, "bold": True}


def as_xlsx(layout: Layout) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": layout.title})
        sheet = _Sheet(book, layout)
        sheet.letterhead()
        sheet.items()
        sheet.closing()
        sheet.set_up_printing()
    return content.getvalue()


class _Sheet:
    """Fills a worksheet from the top down."""

    def __init__(self, book: Any, layout: Layout) -> None:
        self.book, self.layout, self.row = book, layout, 0
        self.sheet = book.add_worksheet(layout.title)
        self.formats: dict[str, object] = {}
        self.last = len(layout.columns) - 1
        figures = [[Cell(name) for name in layout.columns[2:]], *(r.figures for r in layout.rows)]
        self.widths = [_POSITION_WIDTH, _ITEM_WIDTH] + [
            max(_FIGURE_WIDTH, *(len(cell.text) + 4 for cell in column))
            for column in zip(*figures, strict=True)
        ]
        self.widths[-1] = max(self.widths[-1], len(layout.sums[-1][1].text) + 7)
        for column, width in enumerate(self.widths):
            self.sheet.set_column(column, column, width)

    def letterhead(self) -> None:
        layout = self.layout
        if layout.stamp:
            self.text(
                layout.stamp, **_STRESSED, bold=True, bg_color=colours.DOUBT_TINT, align="center"
            )
        self.text(layout.title, **_ACCENTED, font_size=20)
        self.text(layout.seller, bold=True, font_size=13)
        for line in layout.seller_lines:
            self.text(line, **_SOFT)
        self.row += 1
        if layout.customer:
            self.text(layout.language("customer"), **_SOFT)
        for index, line in enumerate(layout.customer):
            self.text(line, bold=not index)
        for label, fact in layout.facts:
            self.put(1, Cell(label), **_SOFT, align="right", indent=1)
            if fact.value is None:
                self.text(fact.text, first=2, align="right")
            else:
                self.put(2, fact, last=self.last, align="right")
                self.row += 1
        self.row += 1

    def items(self) -> None:
        for column, name in enumerate(self.layout.columns):
            align = "right" if column > 1 else "left"
            self.put(column, Cell(name), **_ACCENTED, bg_color=colours.TINT, align=align)
        self.sheet.repeat_rows(self.row)
        self.row += 1
        for row in self.layout.rows:
            self.item(row)

    def item(self, row: Row) -> None:
        self.put(0, Cell(value=row.position), **_SOFT, align="left")
        for column, figure in enumerate(row.figures, 2):
            self.put(column, figure, align="right", **(_STRESSED if row.is_open else {}))
        self.text(row.heading or " ", 1, 1, bold=True)
        self.text(row.description, 1, 1)
        for label, text, stressed in row.details:
            self.text(f"{label} {text}", 1, 1, font_size=9, **(_STRESSED if stressed else _SOFT))
        for column in range(self.last + 1):
            self.put(column, Cell(), bottom=1, bottom_color=colours.LINE)
        self.sheet.set_row(self.row, 5)
        self.row += 1

    def closing(self) -> None:
        for index, (label, amount) in enumerate(self.layout.sums, 1):
            is_total = index == len(self.layout.sums)
            look = _TOTAL if is_total else {}
            self.put(2, Cell(label), last=self.last - 1, **look)
            self.put(self.last, amount, **look)
            self.row += 1
        for note in self.layout.footnotes:
            self.text(note, **_SOFT, font_size=9, align="right")
        for heading, texts in self.layout.sections:
            self.row += 1
            self.text(heading, **_ACCENTED)
            for text in texts:
                self.text(text, font_size=9)

    def set_up_printing(self) -> None:
        self.sheet.set_paper(_A4)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.hide_gridlines(2)
        self.sheet.print_area(0, 0, self.row - 1, self.last)
        # Only our own words go here, as `&` starts a command.
        self.sheet.set_header(f"&C&B{self.layout.stamp}" if self.layout.stamp else "")
        self.sheet.set_footer("&R" + self.layout.language("page").format("&P", "&N"))

    def text(self, text: str, first: int = 0, last: int | None = None, **look: Any) -> None:
        """Write it in as many rows as it needs. Merged cells do not find their own height."""
        last = self.last if last is None else last
        size = look.get("font_size", 10)
        room = int(sum(self.widths[first : last + 1]) * (9.5 if look.get("bold") else 10.5) / size)
        for line in text.splitlines():
            for piece in textwrap.wrap(line, _MOST_CHARACTERS, drop_whitespace=False):
                self.put(first, Cell(piece), last=last, text_wrap=True, **look)
                lines = max(1, len(textwrap.wrap(piece, room)))
                self.sheet.set_row(self.row, min(lines * size * 1.3 + 2, _MOST_HEIGHT))
                self.row += 1

    def put(self, column: int, cell: Cell, last: int = 0, **look: Any) -> None:
        look = {"font_name": "Arial", "font_size": 10, "valign": "top", **look}
        look["num_format"] = self.number_format(cell)
        if (key := repr(look)) not in self.formats:
            self.formats[key] = self.book.add_format(look)
        if last > column:
            self.sheet.merge_range(self.row, column, self.row, last, "", self.formats[key])
        # A command line in another encoding leaves characters that no file can hold.
        value = cell.text.encode(errors="replace").decode() if cell.value is None else cell.value
        write_cell(self.sheet, self.row, column, value, self.formats[key])

    def number_format(self, cell: Cell) -> str:
        if isinstance(cell.value, datetime.date):
            return self.layout.language.format("spreadsheet_date")
        if not isinstance(cell.value, Decimal):
            return "General" if cell.value is None else "#,##0"
        places = -int(cell.value.normalize().as_tuple().exponent)
        if cell.is_percent:
            return f"0.{'0' * (places - 2)}%" if places > 2 else "0%"
        currency = (self.layout.currency or "").replace('"', "")
        return f"#,##0.{'0' * max(2, places)}" + (f' "{currency}"' if currency else "")
