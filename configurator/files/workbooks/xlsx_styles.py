"""What the styles and the shared texts of an XLSX workbook show."""

import re
from xml.etree.ElementTree import Element

from configurator.files.workbooks.grids import Look, unit_of
from configurator.files.workbooks.packages import parse

# Of the built-in number formats; those with a currency follow the reader's own settings.
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
STRIKE = re.compile(rb"<strike(?!\s+val=[\"'](?:0|false))")


def looks_of(styles: Element) -> dict[int, Look]:
    """The cell styles that strike through or show a unit, by their number."""
    formats = _PERCENT_FORMATS | {
        one.get("numFmtId", ""): one.get("formatCode", "") for one in styles.iterfind("numFmts/*")
    }
    struck = {str(n) for n, font in enumerate(styles.iterfind("fonts/*")) if _is_struck(font)}
    looks = (
        Look(
            style.get("fontId", "0") in struck, unit_of(formats.get(style.get("numFmtId", ""), ""))
        )
        for style in styles.iterfind("cellXfs/xf")
    )
    return {number: look for number, look in enumerate(looks) if any(look)}


def runs_of(rich_text: bytes, cell_struck: bool) -> list[tuple[str, bool]]:
    """The parts of a text, each with whether it is struck. One without a font has the cell's."""
    root = parse(b"<si>" + rich_text + b"</si>")
    runs = [(root.findtext("t", ""), cell_struck)]
    for run in root.iterfind("r"):
        font = run.find("rPr")
        runs.append((run.findtext("t", ""), cell_struck if font is None else _is_struck(font)))
    return [(text.replace("_x000D_", ""), struck) for text, struck in runs]


def _is_struck(font: Element) -> bool:
    strike = font.find("strike")
    return strike is not None and strike.get("val") not in ("0", "false")
