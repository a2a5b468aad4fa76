"""Bytes to text, whichever way the file was saved."""

import codecs
import os
import re
from pathlib import Path

from configurator.errors import InputError, LimitError

MAX_FILE_BYTES = 100_000_000
ENCRYPTED = "the file is encrypted; save a copy without its password"

FilePath = str | os.PathLike[str]

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Beside a NUL, these show a binary file. NULs alone are the padding of a fixed-width export.
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
_FENCED = re.compile(r"\s*```\w*[ \t]*(\n.*\n)```\s*", re.DOTALL)


def check_size(size: int, name: str, limit: int = MAX_FILE_BYTES) -> None:
    if size > limit:
        raise LimitError(f"{name}: larger than the limit of {limit / 1e6:g} MB once unpacked")


def read_bytes(path: FilePath, limit: int = MAX_FILE_BYTES) -> bytes:
    name = os.fspath(path)
    try:
        with Path(path).open("rb") as file:
            check_size(os.fstat(file.fileno()).st_size, name, limit)
            content = file.read(limit + 1)  # a pipe has no size to ask for
    except FileNotFoundError:
        raise InputError(f"{name}: no such file") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read ({cause_of(error, path, os.R_OK)})") from None
    check_size(len(content), name, limit)
    return content


def cause_of(error: OSError, path: FilePath, access: int) -> str:
    """Windows denies a file that another program holds open, though its permissions allow it."""
    if isinstance(error, PermissionError) and os.access(path, access) and Path(path).is_file():
        return "it seems to be open in Excel or another program; close it there"
    return error.strerror or str(error)


def decode(content: bytes, name: str) -> tuple[str, str | None]:
    """The text with `\\n` line ends, and the code page if one had to be assumed."""
    encoding = marked_encoding(content)
    assumed = None
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{name}: damaged {encoding.upper()} text") from None
        from configurator.files.code_pages import decode_legacy

        text, assumed = decode_legacy(content)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        if _CONTROL.search(text):
            raise InputError(f"{name}: not a text file")
        text = text.replace("\0", "")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    fenced = _FENCED.fullmatch(text)  # copied from a chat or a manual, with its Markdown fence
    return fenced[1] if fenced else text, assumed


def code_page_notes(name: str, code_page: str | None) -> tuple[str, ...]:
    return (f"{name} is not Unicode; it was read as {code_page}.",) if code_page else ()


def marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4096]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
