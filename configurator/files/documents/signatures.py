"""Which format a file has, by its content: an ERP's ".xls" is often a web page."""

import io
import re
from enum import StrEnum

from configurator.errors import InputError
from configurator.files.text import ENCRYPTED, marked_encoding


class Format(StrEnum):
    """Each ends the sentence `This is …`."""

    TEXT = "a text file"
    HTML = "a web page"
    XLSX = "an XLSX workbook"
    XLSB = "an XLSB workbook"
    XLS = "an XLS workbook"
    ODS = "an ODS workbook"
    FLAT_ODS = "a flat ODS workbook"
    SPREADSHEET_ML = "an XML workbook"
    PDF = "a PDF"
    DOCX = "a Word document"
    EML = "a saved mail"
    MSG = "an Outlook mail"


WORKBOOKS = (
    Format.XLSX,
    Format.XLSB,
    Format.XLS,
    Format.ODS,
    Format.FLAT_ODS,
    Format.SPREADSHEET_ML,
)
_START_BYTES = 16_000
_ASK = "ask for it as a spreadsheet, a PDF or text"
_ARCHIVE = "archive; unpack it and give the files in it"
_REFUSED_BYTES = {
    rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp(?:hei|mif|avif)"
    rb"|BM....\0\0\0\0": f"a photo or a scan, which holds no text; type its lines, or {_ASK}",
    rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b\x08": f"an {_ARCHIVE}",
    rb"\x78\x9f\x3e\x22": f"an Outlook winmail.dat; {_ASK}",
}
_REFUSED_TEXT = {
    r"\{\\rtf": "an RTF document; save it as DOCX or PDF",
    r"UNA[^\w\s]{2}[.,].{3}\s*UN[BH]"
    r"|UNB\+[A-Z]{4}:|UNH\+\w+\+[A-Z]{6}:": f"an EDI message (EDIFACT); {_ASK}",
    r"ISA([^\w\s])\d\d\1.{0,10}\1\d\d\1|ST\*8\d\d\*\d": f"an EDI message (X12); {_ASK}",
}
_HTML = re.compile(r"<(?:!doctype\s+html|html|head|body|table|meta|style|div|p|h[1-6])[\s>]", re.I)
_MAIL_HEADER = re.compile(r"(?:From [^\n]*\n)?(?:[!-9;-~]+:[^\n]*(?:\n|$)(?:[ \t][^\n]*\n)*)+")
# A person who pastes a mail copies From and Subject, but none of these.
_MAIL_PROGRAM = re.compile(
    r"^(?:mime-version|content-type|message-id|received|return-path|delivered-to):", re.I | re.M
)


def format_of(content: bytes, name: str) -> Format:
    """The format, or else a refusal that says what the file is."""
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped(content, name)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return _compound(content, name)
    if re.match(rb"\x09(?:\0\x04|[\x02\x04]\x06|\x08[\x08\x10])\0", content):  # Excel 2 to 4
        return Format.XLS
    if re.search(rb"(?:^|[\r\n\xbf])\s?%PDF-", content[:1024]):
        return Format.PDF
    for signature, what in _REFUSED_BYTES.items():
        if re.match(signature, content, re.DOTALL):
            raise InputError(f"{name}: this is {what}")
    start = content[:_START_BYTES].decode(marked_encoding(content) or "utf-8", "replace")
    return _textual(start.lstrip("\ufeff \t\r\n").replace("\r", ""), name)


def _textual(start: str, name: str) -> Format:
    for signature, what in _REFUSED_TEXT.items():
        if re.match(signature, start):
            raise InputError(f"{name}: this is {what}")
    if start.startswith("<"):
        if re.search(r"<(?:\w+:)?Workbook\s[^>]*office:spreadsheet", start):
            return Format.SPREADSHEET_ML
        if "<office:document" in start and "opendocument.spreadsheet" in start:
            return Format.FLAT_ODS
        if _HTML.search(start):
            return Format.HTML
        if start.startswith("<?xml"):
            raise InputError(f"{name}: this is XML data, such as an EDI message; {_ASK}")
    header = _MAIL_HEADER.match(start)
    return Format.EML if header and _MAIL_PROGRAM.search(header[0]) else Format.TEXT


def _zipped(content: bytes, name: str) -> Format:
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = {part.lower().replace("\\", "/") for part in archive.namelist()}
            if any(part.flag_bits & 1 for part in archive.infolist()):
                raise _encrypted(name)
            start = {
                part: archive.open(part).read(_START_BYTES)
                for part in ("mimetype", "META-INF/manifest.xml")
                if part in archive.namelist()
            }
    except InputError:
        raise
    except Exception:  # zipfile and zlib raise many kinds
        raise _damaged(name) from None
    if b"encryption-data" in start.get("META-INF/manifest.xml", b""):
        raise _encrypted(name)
    if "xl/workbook.bin" in parts:
        return Format.XLSB
    if any(part.startswith("xl/") for part in parts):
        return Format.XLSX
    if any(part.startswith("word/") for part in parts):
        return Format.DOCX
    if "content.xml" in parts and b"spreadsheet" in start.get("mimetype", b"spreadsheet"):
        return Format.ODS
    if parts & {"content.xml", "ppt/presentation.xml", "index/document.iwa"}:
        what = "an OpenDocument text, a presentation or an Apple document"
        raise InputError(f"{name}: this is {what}; save it as XLSX, DOCX or PDF")
    raise InputError(f"{name}: this is a ZIP {_ARCHIVE}")


def _compound(content: bytes, name: str) -> Format:
    import olefile

    try:
        with olefile.OleFileIO(io.BytesIO(content)) as file:
            parts = {path[0].lower() for path in file.listdir()}
    except Exception:  # olefile raises many kinds
        raise _damaged(name) from None
    if "encryptedpackage" in parts:
        raise _encrypted(name)
    if parts & {"workbook", "book"}:
        return Format.XLS
    if any(part.startswith("__substg1.0_") for part in parts):
        return Format.MSG
    if "worddocument" in parts:
        raise InputError(f"{name}: this is an old Word document (.doc); save it as DOCX or PDF")
    raise InputError(f"{name}: this file is damaged, or is no workbook, document or mail")


def _encrypted(name: str) -> InputError:
    return InputError(f"{name}: {ENCRYPTED}")


def _damaged(name: str) -> InputError:
    return InputError(f"{name}: cannot be read as a workbook or a document (the file is damaged)")
