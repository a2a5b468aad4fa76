"""`read_pdf`: a PDF's text and tables as one sheet."""

import io
import logging
import zlib
from itertools import islice

import pdfplumber
from pdfminer.ascii85 import ascii85decode
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfexceptions import PDFObjectNotFound
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import LITERALS_ASCII85_DECODE, LITERALS_FLATE_DECODE, PDFStream
from pdfminer.psparser import LIT
from pdfplumber.page import Page

from configurator.errors import InputError, LimitError
from configurator.files.documents.flowing import damage_reported, flowing_sheet
from configurator.files.documents.pdf_columns import rows_of
from configurator.files.documents.pdf_ink import ink_of
from configurator.files.documents.pdf_lines import Line, lines_of
from configurator.files.sheets import Document, check_rows
from configurator.files.text import check_size

MAX_PAGES = 200
# Drawing instructions take seconds a megabyte to follow.
_MAX_PAGE_BYTES = 3_000_000
# No more letters than this are a page number or a scanner's stamp.
_FEW_LETTERS = 30

# Without a handler, their remarks on odd fonts and colours reach the terminal.
for _library in ("pdfminer", "pdfplumber"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def read_pdf(content: bytes, name: str, max_rows: int, max_bytes: int) -> Document:
    check_size(len(content), name, max_bytes)
    lines: list[Line] = []
    unread = []
    with damage_reported(name, "a PDF"):
        _check_file(content, name, max_bytes)
        with pdfplumber.open(io.BytesIO(content)) as pdf:
            for page in pdf.pages:
                if cause := _why_unreadable(page):
                    unread.append((f"page {page.page_number}", cause))
                else:
                    lines += lines_of(ink_of(page), page.page_number)
                page.close()
                check_rows(len(lines), name, max_rows)
    if not lines:
        cause = unread[0][1] if unread else "its pages are empty"
        raise InputError(f"{name}: a PDF with no text to read ({cause})")
    return Document([flowing_sheet(name, rows_of(lines))], unread=unread)


def _check_file(content: bytes, name: str, max_bytes: int) -> None:
    # pdfminer reads what is left of a file that is cut short, and says nothing.
    if b"%%EOF" not in content.rstrip(b"\0 \r\n")[-4096:]:
        raise EOFError
    try:
        document = PDFDocument(PDFParser(io.BytesIO(content)))
    except PDFEncryptionError:
        raise InputError(f"{name}: an encrypted PDF; save a copy without the password") from None
    pages = list(islice(PDFPage.create_pages(document), MAX_PAGES + 1))
    if not pages:
        raise EOFError
    if len(pages) > MAX_PAGES:
        raise LimitError(f"{name}: more than the limit of {MAX_PAGES} pages")
    sizes: dict[int, int] = {}
    total = 0
    for number in {number for xref in document.xrefs for number in xref.get_objids()}:
        try:
            stream = document.getobj(number)
        except PDFObjectNotFound:
            continue
        if isinstance(stream, PDFStream) and stream.get("Subtype") is not LIT("Image"):
            sizes[number] = _unpacked_size(stream, max_bytes)
            total += sizes[number]
            check_size(total, name, max_bytes)
    for number, page in enumerate(pages, 1):
        if sum(sizes[part.objid] for part in page.contents) > _MAX_PAGE_BYTES:
            limit = f"{_MAX_PAGE_BYTES / 1e6:g} MB"
            raise LimitError(f"{name}: page {number} draws more than the limit of {limit}")


def _unpacked_size(stream: PDFStream, limit: int) -> int:
    """Raises on a damaged stream, of which pdfminer would keep the start."""
    data = stream.rawdata or b""
    if data and stream.decipher and stream.get("Type") not in (LIT("XRef"), LIT("Metadata")):
        data = stream.decipher(stream.objid or 0, stream.genno or 0, data, stream.attrs)
    for packing, _ in stream.get_filters():
        if packing in LITERALS_ASCII85_DECODE:
            data = ascii85decode(data)
        elif packing in LITERALS_FLATE_DECODE and len(data) <= limit:
            data = zlib.decompressobj().decompress(data, limit + 1)
        else:
            break
    return len(data)


def _why_unreadable(page: Page) -> str | None:
    letters = [char["text"] for char in page.chars if char["text"].strip()]
    if sum(letter.startswith("(cid:") for letter in letters) > len(letters) / 3:
        return "its font does not say which letters it draws"
    pictured = sum(image["width"] * image["height"] for image in page.images)
    if not letters and (pictured or page.curves):
        return "it holds only a picture, such as a scan"
    if len(letters) <= _FEW_LETTERS and pictured > page.width * page.height / 4:
        return "it holds little but a picture, such as a scan"
    return None
