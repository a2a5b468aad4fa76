"""XLSX and XLSM. Calamine reads the values, and a scan of the XML finds what it leaves out."""

import io
import re
from collections.abc import Iterator
from typing import cast

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from configurator.files.sheets import Mark
from configurator.files.workbooks.grids import FIRST_ROWS, PLAIN, Allowance, Grid, Look
from configurator.files.workbooks.packages import Package, unprefixed
from configurator.files.workbooks.xlsx_addresses import CELL, addressed, extent, first_rows, place
from configurator.files.workbooks.xlsx_styles import STRIKE, looks_of, runs_of

_WORKBOOK = "xl/workbook.xml"
_LAST_COLUMN = 16_384
_ERROR = re.compile(
    CELL + rb'[^<>]* t="e"[^<>]*(?<!/)>(?:\s*<f[^<]*(?:</f>\s*)?)?(?:\s*<v>([^<]*))?'
)
_FORMULA = re.compile(CELL + rb"([^<>]*)>\s*<f\b[^<]*(?:</f>\s*)?(?:<v\b[^<>]*>([^<]*)|(<is))?")
_SHARED = re.compile(CELL + rb'([^<>]* t="s"[^<>]*)>\s*<v>\s*([0-9]+)')
_INLINE = re.compile(CELL + rb"([^<>]*)>\s*<is>((?:[^<]++|<(?!/?is>))*+)")
_STYLE = re.compile(rb' s="([0-9]+)"')
# A row or a column of less than one point or a fifth of a letter shows nothing.
_UNSEEN = rb'hidden="(?:1|true)"|ht="0(?:\.[0-9]*)?"|width="0(?:\.[01][0-9]*)?"'
_UNSEEN_ROW = re.compile(rb'<row r="([0-9]+)"[^<>]* (?:' + _UNSEEN + rb")")
_UNSEEN_COLUMNS = re.compile(rb"<col(?=[^<>]*\s(?:" + _UNSEEN + rb"))([^<>]*)>")
_MERGED = re.compile(rb'<mergeCell\s[^<>]*?ref="([A-Z]+)([0-9]+):([A-Z]+)([0-9]+)"')


def xlsx_grids(content: bytes, allowance: Allowance) -> Iterator[Grid]:
    package = Package(content, allowance)
    book, links = package.tree(_WORKBOOK), package.related(_WORKBOOK)
    looks = looks_of(package.tree("xl/styles.xml"))
    texts = _shared_texts(unprefixed(package.read("xl/sharedStrings.xml")))
    uncalculated = any(c.get("fullCalcOnLoad") in ("1", "true") for c in book.iter("calcPr"))
    sheets, shortened, cells = [], {}, 0
    for entry in book.iterfind("sheets/sheet"):
        kind, path = links[entry.attrib["id"]]
        if kind != "worksheet":
            continue
        grid = Grid(
            entry.attrib["name"], allowance, hidden=entry.get("state", "visible") != "visible"
        )
        xml = addressed(unprefixed(package.read(path)))
        allowance.take_text(len(xml) // 4)  # several sheets may name the same part
        height, width = extent(xml)
        if allowance.is_too_long(height):
            grid.too_long = True
            xml = shortened[path] = first_rows(xml, FIRST_ROWS)
            height, width = extent(xml)
        cells += height * width
        allowance.check_cells(cells)
        _count_shared_text(xml, texts, allowance)
        sheets.append((grid, path, xml))
    values = CalamineWorkbook.from_filelike(
        io.BytesIO(package.with_parts(shortened) if shortened else content)
    )
    any_struck = any(map(STRIKE.search, texts))
    for grid, path, xml in sheets:
        grid.cells = _values(values, grid.title)
        _add_errors(grid, xml, uncalculated)
        _add_looks(grid, xml, looks, texts, any_struck)
        _add_layout(grid, xml)
        _add_comments(grid, package, path)
        yield grid


def xlsb_grids(content: bytes, allowance: Allowance) -> Iterator[Grid]:
    """Only the values."""
    Package(content, allowance)
    values = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for entry in values.sheets_metadata:
        grid = Grid(entry.name, allowance, hidden=entry.visible != SheetVisibleEnum.Visible)
        last_row, last_column = values.get_sheet_by_name(entry.name).end or (0, 0)
        allowance.check_cells(last_row * last_column)
        grid.too_long = allowance.is_too_long(last_row)
        grid.cells = _values(values, entry.name)
        yield grid


def _values(workbook: CalamineWorkbook, title: str) -> list[list[object]]:
    cells = workbook.get_sheet_by_name(title).to_python(skip_empty_area=False)
    return cast(list[list[object]], cells)


def _shared_texts(xml: bytes) -> list[bytes]:
    """Each as its XML."""
    return [part.partition(b"</si>")[0] for part in re.split(rb"<si\b[^<>]*>", xml)[1:]]


def _count_shared_text(xml: bytes, texts: list[bytes], allowance: Allowance) -> None:
    """Calamine copies a shared text into each cell that has it."""
    most = max(map(len, texts), default=0) * xml.count(b' t="s"')
    if most > len(xml):
        used = map(int, re.findall(rb' t="s"[^<>]*>\s*(?:<f[^<]*(?:</f>)?)?<v>\s*([0-9]+)', xml))
        most = sum(len(texts[number]) for number in used)
    allowance.take_text(most)


def _add_errors(grid: Grid, xml: bytes, uncalculated: bool) -> None:
    if b' t="e"' in xml:
        for letters, number, shown in _ERROR.findall(xml):
            grid.put(*place(letters, number), shown.decode() or "#N/A", Mark.ERROR)
    formulas = _FORMULA.findall(xml) if b"</f>" in xml else []
    # A program that cannot calculate stores 0 for each formula, and asks Excel to do it.
    zeros = uncalculated and all(value in (b"", b"0") for _, _, _, value, _ in formulas)
    for letters, number, attributes, value, inline in formulas:
        # A formula may well give an empty text.
        lacking = not value.strip() and not inline and b't="str"' not in attributes
        if lacking or (zeros and value):
            grid.put(*place(letters, number), "", Mark.NO_VALUE)


def _add_looks(
    grid: Grid, xml: bytes, looks: dict[int, Look], texts: list[bytes], any_struck: bool
) -> None:
    rich: list[tuple[bytes, ...]] = []
    struck_styles = any(look.struck for look in looks.values())
    if any_struck or struck_styles:
        rich += [(*cell, texts[int(number)]) for *cell, number in _SHARED.findall(xml)]
    if b"<is>" in xml and (struck_styles or b"<strike" in xml):
        rich += _INLINE.findall(xml)
    done = set()
    for letters, number, attributes, text in rich:
        if b"<r>" in text:
            style = _STYLE.search(attributes)
            struck = looks.get(int(style[1]) if style else 0, PLAIN).struck
            if struck or STRIKE.search(text):
                grid.put_runs(*place(letters, number), runs_of(text, struck))
                done.add((letters, number))
    if looks:
        numbers = b"|".join(b"%d" % number for number in looks)
        styled = CELL + rb'[^<>]*? s="(' + numbers + rb')"[^<>]*(?<!/)>'
        for letters, number, style_number in re.findall(styled, xml):
            if (letters, number) not in done:
                grid.style(*place(letters, number), looks[int(style_number)])


def _add_layout(grid: Grid, xml: bytes) -> None:
    if b'hidden="' in xml or b' ht="0' in xml:
        grid.hidden_rows = {int(number) - 1 for number in _UNSEEN_ROW.findall(xml)}
    for attributes in _UNSEEN_COLUMNS.findall(xml)[:_LAST_COLUMN]:
        span = dict(re.findall(rb'(min|max)="([0-9]+)"', attributes))
        last = min(int(span[b"max"]), len(grid.cells[0]) if grid.cells else 0)
        grid.hidden_columns.update(range(int(span[b"min"]) - 1, last))
    grid.merged = [(*place(a, b), *place(c, d)) for a, b, c, d in _MERGED.findall(xml)]


def _add_comments(grid: Grid, package: Package, path: str) -> None:
    """A text box counts as a comment on the cell under its corner."""
    for kind, part in dict.fromkeys(package.related(path).values()):
        if kind == "comments":
            for comment in package.tree(part).iter("comment"):
                if cell := re.match(rb"([A-Z]+)([0-9]+)", comment.get("ref", "").encode()):
                    text = "".join(run.text or "" for run in comment.iter("t"))
                    # Excel puts a notice of its own before a threaded comment.
                    text = re.sub(r"(?s)^\[.*?linkid=870924\s*[^\n]*\n", "", text)
                    grid.comment(*place(cell[1], cell[2]), text)
        elif kind == "drawing":
            for anchor in package.tree(part):
                lines = ("".join(t.text or "" for t in p.iter("t")) for p in anchor.iter("p"))
                row, column = (int(anchor.findtext(f"from/{axis}", "0")) for axis in ("row", "col"))
                grid.comment(row, column, "\n".join(lines))
