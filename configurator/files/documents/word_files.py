"""`read_docx`: a Word document's paragraphs and tables as one sheet.

The XML is walked here because python-docx leaves out text boxes and tracked changes.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

import attrs
from defusedxml.ElementTree import iterparse

from configurator.errors import InputError, LimitError
from configurator.files.documents.flowing import Cell, cell_of, damage_reported, flowing_sheet
from configurator.files.sheets import Document, Mark, check_rows
from configurator.files.text import check_size

_MAX_ELEMENTS = 1_000_000
# Word's own limit.
_MAX_COLUMNS = 63
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "sym": " "}
# Properties, and the second copy of a text box that is kept for old versions of Word.
_NOT_SHOWN = {"pPr", "rPr", "sdtPr", "tcPr", "Fallback", "moveFrom"}
# A picture at least 10 cm by 3 cm, in Word's units, is more than a logo.
_PICTURE_WIDTH, _PICTURE_HEIGHT = 3_600_000, 1_080_000


class _Run(NamedTuple):
    text: str
    struck: bool = False
    hidden: bool = False
    comment: str = ""


def read_docx(content: bytes, name: str, max_rows: int, max_bytes: int) -> Document:
    check_size(len(content), name, max_bytes)
    if content.startswith(_OLE_SIGNATURE):
        raise InputError(
            f"{name}: an encrypted or old Word file; save it as DOCX without a password"
        )
    with damage_reported(name, "a Word document"):
        parts = _parts(content, name, max_bytes)
        body = next(part for part in parts if part.tag == "document")
        reader = _Reader(
            styles={s.get("styleId", ""): s for p in parts for s in p.iterfind("style")},
            comments={c.get("id", ""): _words(c) for p in parts for c in p.iterfind("comment")},
        )
        rows: list[list[Cell]] = []
        for tag in ("hdr", "document", "footnotes", "endnotes", "ftr"):
            # First, odd and even pages often repeat one header.
            shown: list[list[list[Cell]]] = []
            for part in parts:
                if part.tag == tag and (found := list(reader.rows(part))) not in shown:
                    shown.append(found)
                    rows += found if tag == "document" else [r for r in found if r != [Cell()]]
    check_rows(len(rows), name, max_rows)
    unread = list(dict.fromkeys(_unread(body)))
    if unread and not any(cell.text for row in rows for cell in row):
        raise InputError(f"{name}: a Word document with no text, only {unread[0][0]}")
    return Document([flowing_sheet(name, rows)], unread=unread)


def _parts(content: bytes, name: str, max_bytes: int) -> list[Element]:
    """The parts that hold text, with the namespaces taken off their names."""
    wanted = re.compile(r"word/(document|styles|comments|header|footer|footnotes|endnotes)\d*\.xml")
    parts, count = [], 0
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(part.file_size for part in archive.infolist()), name, max_bytes)
        for path in sorted(filter(wanted.fullmatch, archive.namelist())):
            with archive.open(path) as file:
                events = iterparse(file, events=("start",))
                for _, element in events:
                    element.tag = element.tag.rpartition("}")[2]
                    element.attrib = {k.rpartition("}")[2]: v for k, v in element.items()}
                    count += 1
                    if count > _MAX_ELEMENTS:
                        raise LimitError(
                            f"{name}: more than the limit of {_MAX_ELEMENTS:,} XML elements"
                        )
            parts.append(events.root)
    return parts


def _words(element: Element) -> str:
    paragraphs = ("".join(t.text or "" for t in p.iter("t")) for p in element.iter("p"))
    return " ".join(paragraphs).strip()


def _value(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val", "")


def _inside(element: Element, *tags: str) -> Iterator[Element]:
    """The outermost elements of these kinds, through content controls and other wrappers."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in _NOT_SHOWN:
            yield from _inside(child, *tags)


def _unread(body: Element) -> Iterator[tuple[str, str]]:
    for element in _inside(body, "OLEObject", "altChunk", "inline", "anchor"):
        extent = element.find("extent")
        if extent is None:
            yield "an embedded file", "files inside a Word document are not opened"
        elif element.find(".//blip") is not None and element.get("behindDoc") != "1":
            width, height = (float(extent.get(side, 0)) for side in ("cx", "cy"))
            if width >= _PICTURE_WIDTH and height >= _PICTURE_HEIGHT:
                yield "a picture", "text in a picture cannot be read"


@attrs.frozen
class _Reader:
    styles: dict[str, Element]
    comments: dict[str, str]

    def rows(self, container: Element) -> Iterator[list[Cell]]:
        for block in _inside(container, "p", "tbl"):
            if block.tag == "tbl":
                yield from self._table(block)
                continue
            for line in _split(list(self._runs(block, block)), "\n"):
                # Tabs set out columns, and it takes several to pass a short word.
                parts = [part for part in _split(line, "\t") if any(map(_shows, part))]
                yield _row(parts or [[]])
            yield from self._text_boxes(block)

    def _text_boxes(self, element: Element) -> Iterator[list[Cell]]:
        for box in _inside(element, "txbxContent"):
            yield from self.rows(box)

    def _table(self, table: Element) -> Iterator[list[Cell]]:
        above: list[Cell] = []
        for row in _inside(table, "tr"):
            cells = list(_inside(row, "tc"))
            if any(cell.find(".//tbl") is not None for cell in cells):
                # A table around tables only lays out the page.
                for cell in cells:
                    yield from self.rows(cell)
                continue
            deleted = row.find("trPr/del") is not None
            contents = _row([self._cell_runs(cell, deleted) for cell in cells])
            shown = [Cell()] * min(int(_value(row, "trPr/gridBefore") or 0), _MAX_COLUMNS)
            for cell, content in zip(cells, contents, strict=True):
                if _value(cell, "tcPr/vMerge") in ("", "continue") and len(shown) < len(above):
                    top = above[len(shown)]
                    struck = top.mark in (Mark.STRUCK, Mark.PARTLY_STRUCK)
                    content = Cell(top.text, top.mark if struck else Mark.MERGED)
                span = min(int(_value(cell, "tcPr/gridSpan") or 1), _MAX_COLUMNS)
                shown += [content, *[Cell(mark=Mark.SPANNED)] * (span - 1)]
            yield shown
            above = shown
            yield from self._text_boxes(row)

    def _cell_runs(self, cell: Element, deleted: bool) -> list[_Run]:
        return [run for p in _inside(cell, "p") for run in (*self._runs(p, p, deleted), _Run("\n"))]

    def _runs(self, element: Element, paragraph: Element, deleted: bool = False) -> Iterator[_Run]:
        for child in _inside(element, "r", "del", "sdt"):
            if child.tag != "r":
                # An empty form field shows a prompt, which nobody wrote.
                if child.find("sdtPr/showingPlcHdr") is None:
                    yield from self._runs(child, paragraph, deleted or child.tag == "del")
                continue
            struck = deleted or any(self._has(child, paragraph, e) for e in ("strike", "dstrike"))
            hidden = self._has(child, paragraph, "vanish")
            for part in child:
                if part.tag in ("t", "delText"):
                    yield _Run(part.text or "", struck, hidden)
                elif part.tag in _CHARACTERS:
                    yield _Run(_CHARACTERS[part.tag])
                elif part.tag == "commentReference":
                    yield _Run("", comment=self.comments.get(part.get("id", ""), ""))

    def _has(self, run: Element, paragraph: Element, effect: str) -> bool:
        sources = [run]
        for style in (_value(run, "rPr/rStyle"), _value(paragraph, "pPr/pStyle")):
            while style is not None and style in self.styles and self.styles[style] not in sources:
                sources.append(self.styles[style])
                style = _value(sources[-1], "basedOn")
        for source in sources:
            if (value := _value(source, f"rPr/{effect}")) is not None:
                return value not in ("0", "false", "off")
        return False


def _shows(run: _Run) -> bool:
    return bool(run.text.strip() or run.comment)


def _split(runs: Sequence[_Run], separator: str) -> list[list[_Run]]:
    parts: list[list[_Run]] = [[]]
    for run in runs:
        if run.text == separator:
            parts.append([])
        else:
            parts[-1].append(run)
    return parts


def _row(cells: Sequence[Sequence[_Run]]) -> list[Cell]:
    """A row that is all hidden keeps its text. Elsewhere hidden text becomes a comment."""
    written = [run for runs in cells for run in runs if run.text.strip()]
    all_hidden = bool(written) and all(run.hidden for run in written)
    row = []
    for runs in cells:
        comments = [run.comment for run in runs if run.comment]
        hidden = "".join(run.text for run in runs if run.hidden).strip()
        if hidden and not all_hidden:
            comments.append(f"hidden text: {hidden}")
        pieces = [(run.text, run.struck) for run in runs if all_hidden or not run.hidden]
        row.append(attrs.evolve(cell_of(pieces, comments), hidden=all_hidden))
    return row
