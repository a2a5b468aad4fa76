"""Where the cells of a worksheet's XML stand."""

import re
from functools import lru_cache

from configurator.files.sheets import column_letters

# The start of every cell, once `addressed` has seen the XML.
CELL = rb'<c r="([A-Z]+)([0-9]+)"'
_UNUSUAL = re.compile(rb'<c(?! r="[A-Z]+[0-9]+")[\s/>]|<row(?! r="[0-9]+")[\s/>]')
_TAG = re.compile(rb"<(c|row|col|mergeCell)(?=[\s/>])([^<>]*?)(/?)>")
_ATTRIBUTE = re.compile(rb"""\s([\w:]+)\s*=\s*["']([^"']*)["']""")


def place(letters: bytes, number: bytes) -> tuple[int, int]:
    """The indexes of the row and the column."""
    return int(number) - 1, _column(letters)


def addressed(xml: bytes) -> bytes:
    """The XML as Excel writes it, where each row and each cell starts with its address."""
    if not _UNUSUAL.search(xml):
        return xml
    row = column = -1

    def rewritten(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        attributes = dict(_ATTRIBUTE.findall(tag[2]))
        own, first = attributes.pop(b"r", b"").upper(), b""
        if tag[1] == b"row":
            row, column = int(own) - 1 if own else row + 1, -1
            first = b' r="%d"' % (row + 1)
        elif tag[1] == b"c":
            letters = own.rstrip(b"0123456789")
            column = _column(letters) if letters else column + 1
            first = b' r="%s%s"' % (
                column_letters(column).encode(),
                own[len(letters) :] or b"%d" % (row + 1),
            )
        rest = b"".join([b' %s="%s"' % pair for pair in attributes.items()])
        return b"<" + tag[1] + first + rest + tag[3] + b">"

    return _TAG.sub(rewritten, xml)


def extent(xml: bytes) -> tuple[int, int]:
    """How many rows and columns the cells span, without those that have only a style."""
    filled = rb'"[^<>]*+(?<!/)>(?!</c>)'
    letters = set(re.findall(rb'<c r="([A-Z]+)[0-9]+' + filled, xml))
    rows = max(map(int, re.findall(rb'<c r="[A-Z]+([0-9]+)' + filled, xml)), default=0)
    return rows, max(map(_column, letters), default=-1) + 1


def first_rows(xml: bytes, count: int) -> bytes:
    for row in re.finditer(rb'<row r="([0-9]+)"', xml):
        if int(row[1]) > count:
            return xml[: row.start()] + xml[xml.rindex(b"</sheetData>") :]
    return xml


@lru_cache(maxsize=1024)
def _column(letters: bytes) -> int:
    number = 0
    for letter in letters[:8]:
        number = number * 26 + letter - ord("A") + 1
    return number - 1
