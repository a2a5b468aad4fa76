"""A web page or a mail's HTML as paragraphs and table rows. Nothing in it is fetched or run."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

import attrs

from configurator.errors import InputError, LimitError
from configurator.files.sheets import Mark, Sheet, mark_errors, standing_text

_BLOCKS = re.compile(
    "p|div|h[1-6]|li|[uod]l|d[dt]|blockquote|pre|hr|section|article|header|footer|address|center"
    "|caption|form|fieldset|body"
)
_VOID = frozenset({"br", "hr", "img", "meta", "link", "input", "col", "base", "wbr", "area"})
_UNSHOWN = frozenset({"script", "style", "title", "xml", "template"})
_STRUCK = re.compile(
    r"text-decoration[\w-]*\s*:[^;]{0,80}line-through|text-line-through\s*:\s*single"
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)")
_SPACES = re.compile(r"[ \t\r\n\f]+")
_DEEPEST = 500
_MOST_SPANNED = 1_000_000


class _Run(NamedTuple):
    text: str
    struck: bool = False
    hidden: bool = False


class _Open(NamedTuple):
    """An element that has not ended, and what holds for the text in it."""

    tag: str = ""
    struck: bool = False
    hidden: bool = False
    quoted: bool = False
    preformatted: bool = False
    unshown: bool = False


@attrs.define
class _Cell:
    lines: list[list[_Run]] = attrs.field(factory=lambda: [[]])
    across: int = 1
    down: int = 1
    # Set where the cell is the rest of a merged one.
    mark: Mark | None = None
    quoted: bool = False


@attrs.define
class _Table:
    row: list[_Cell] = attrs.field(factory=list)
    # By column, a cell from above and for how many more rows it holds.
    hanging: dict[int, tuple[_Cell, int]] = attrs.field(factory=dict)


def html_sheet(text: str, name: str) -> Sheet:
    """A paragraph is a row of one cell. Hidden text beside shown text becomes a comment."""
    page = _Page(name)
    try:
        page.feed(text)
        page.close()
    except AssertionError:  # how the parser refuses a broken declaration
        raise InputError(f"{name}: cannot be read as a web page (the file is damaged)") from None
    return page.sheet()


class _Page(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self._open = [_Open()]
        # The first stands for the page itself, whose text is a row of one cell.
        self._tables = [_Table()]
        self._class_styles: dict[str, str] = {}
        self._spanned = 0
        self._rows: list[list[str]] = []
        self._hidden_rows: set[int] = set()
        self._marks: dict[int, dict[int, Mark]] = {}
        self._comments: dict[int, dict[int, str]] = {}

    def sheet(self) -> Sheet:
        while self._tables:
            self._end_row()
            self._tables.pop()
        mark_errors(self._rows, self._marks)
        return Sheet(
            self._name,
            self._rows,
            flowing=True,
            hidden_rows=frozenset(self._hidden_rows),
            marks=self._marks,
            comments=self._comments,
        )

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {key: value or "" for key, value in attrs}
        if tag in ("td", "th", "tr"):
            self._close(("tr",) if tag == "tr" else ("td", "th"))
            if tag == "tr":
                self._close(("td", "th"))
                self._end_row()
            else:
                self._start_cell(_span(given.get("colspan")), _span(given.get("rowspan")))
        elif tag == "table":
            self._end_row()
            self._tables.append(_Table())
        elif tag == "br":
            self._cell().lines.append([])
        elif _BLOCKS.fullmatch(tag):
            if tag in ("p", "li") and self._open[-1].tag == tag:
                self._open.pop()
            self._end_block()
        if tag not in _VOID and (len(self._open) < _DEEPEST or tag == "table"):
            self._open.append(self._opened(tag, given))

    def _opened(self, tag: str, given: dict[str, str]) -> _Open:
        outer = self._open[-1]
        style = given.get("style", "").lower()
        for name in given.get("class", "").split():
            style += ";" + self._class_styles.get(name, "")
        return _Open(
            tag,
            outer.struck or tag in ("s", "strike", "del") or bool(_STRUCK.search(style)),
            outer.hidden or "hidden" in given or bool(_HIDDEN.search(style)),
            outer.quoted or tag == "blockquote",
            outer.preformatted or tag == "pre",
            outer.unshown or tag in _UNSHOWN,
        )

    def handle_endtag(self, tag: str) -> None:
        self._close((tag,))
        if tag == "tr":
            self._end_row()
        elif tag == "table" and len(self._tables) > 1:
            self._end_row()
            self._tables.pop()
            self._add_blank()
        elif _BLOCKS.fullmatch(tag):
            self._end_block()

    def _close(self, tags: tuple[str, ...]) -> None:
        """End the innermost such element with all that is open in it, but none outside a table."""
        for depth in range(len(self._open) - 1, 0, -1):
            if self._open[depth].tag in tags:
                del self._open[depth:]
                return
            if self._open[depth].tag == "table":
                return

    def handle_data(self, data: str) -> None:
        inside = self._open[-1]
        if inside.tag == "style":
            self._add_classes(data)
        if inside.unshown or (not self._tables[-1].row and not data.strip()):
            return
        cell = self._cell()
        cell.quoted = inside.quoted
        lines = data.split("\n") if inside.preformatted else [_SPACES.sub(" ", data)]
        for number, line in enumerate(lines):
            if number:
                cell.lines.append([])
            if not inside.preformatted and (
                not cell.lines[-1] or cell.lines[-1][-1].text[-1:] == " "
            ):
                line = line.lstrip(" ")
            if line:
                cell.lines[-1].append(_Run(line.replace("\xa0", " "), inside.struck, inside.hidden))

    def _add_classes(self, css: str) -> None:
        # What holds only in print or on a phone is not what the clerk sees.
        for rule in re.sub(r"@media[^{}@]*\{(?:[^{}]*\{[^{}]*\})*", "", css).split("}"):
            selectors, _, style = rule.replace("<!--", "").lower().partition("{")
            if _STRUCK.search(style) or _HIDDEN.search(style):
                for selector in rule.replace("<!--", "")[: len(selectors)].split(","):
                    if named := re.fullmatch(r"\w*\.([\w-]+)(?: td)?", selector.strip()):
                        self._class_styles[named[1]] = style

    def _cell(self) -> _Cell:
        row = self._tables[-1].row
        if not row:
            row.append(_Cell())
        return row[-1]

    def _end_block(self) -> None:
        if len(self._tables) == 1:
            self._end_row()
        elif self._tables[-1].row and self._cell().lines[-1]:
            self._cell().lines.append([])

    def _start_cell(self, across: int, down: int) -> None:
        self._spanned += across * down - 1
        if self._spanned > _MOST_SPANNED:
            raise LimitError(f"{self._name}: more than the limit of {_MOST_SPANNED:,} merged cells")
        self._tables[-1].row.append(_Cell(across=across, down=down))

    def _end_row(self) -> None:
        table = self._tables[-1]
        own, table.row = table.row, []
        if len(own) == 1 and not table.hanging and own[0].down == 1:
            for line in own[0].lines if any(own[0].lines) else [[]]:
                self._add_row([_Cell([line], quoted=own[0].quoted)])
        elif own:
            self._add_row(_placed(own, table))

    def _add_blank(self) -> None:
        if self._rows and self._rows[-1]:
            self._rows.append([])

    def _add_row(self, cells: list[_Cell]) -> None:
        runs = [[run for line in cell.lines for run in (*line, _Run("\n"))] for cell in cells]
        filled = [run for parts in runs for run in parts if run.text.strip()]
        if not filled:
            self._add_blank()
            return
        index, row = len(self._rows), []
        all_hidden = all(run.hidden for run in filled)
        if all_hidden:
            self._hidden_rows.add(index)
        for column, (cell, parts) in enumerate(zip(cells, runs, strict=True)):
            text, mark = standing_text(
                [(r.text, r.struck) for r in parts if all_hidden or not r.hidden]
            )
            row.append(text.strip())
            if mark := mark or cell.mark:
                self._marks.setdefault(index, {})[column] = mark
            if not all_hidden and (unseen := "".join(r.text for r in parts if r.hidden).strip()):
                self._comments.setdefault(index, {})[column] = unseen
        if any(cell.quoted for cell in cells):
            row[0] = f"> {row[0]}"
        self._rows.append(row)


def _placed(own: list[_Cell], table: _Table) -> list[_Cell]:
    """The row with a cell in each column that a merged cell covers."""
    row: list[_Cell] = []
    above, table.hanging = table.hanging, {}
    waiting = own[::-1]
    while waiting or above:
        if len(row) in above:
            cell, left = above.pop(len(row))
            shown = attrs.evolve(cell, mark=Mark.MERGED)
        elif waiting or max(above) > len(row):
            shown = cell = waiting.pop() if waiting else _Cell()
            left = cell.down
        else:
            break
        if left > 1:
            table.hanging[len(row)] = cell, left - 1
        row += [shown, *(_Cell(mark=Mark.SPANNED) for _ in range(cell.across - 1))]
    return row


def _span(given: str | None) -> int:
    return max(int(given), 1) if given and re.fullmatch(r"[0-9]{1,4}", given) else 1
