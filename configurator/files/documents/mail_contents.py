"""A mail's subject, text and attachments as a document, whichever format held them."""

import io
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import PurePosixPath
from typing import TypeVar

import attrs

from configurator.errors import InputError, LimitError
from configurator.files.documents.html_pages import html_sheet
from configurator.files.sheets import Document, Sheet, check_rows

ReadAttachment = Callable[[bytes, str], Document]
_Value = TypeVar("_Value")

MAX_ATTACHMENTS = 100
MAX_DEPTH = 10
# What the plain text of a mail loses.
_LAYOUT = re.compile(r"<(?:table|s|strike|del)[\s>]|line-through", re.IGNORECASE)
_COURTESY_SUFFIXES = {".p7s", ".asc", ".sig", ".vcf", ".ics", ".vcs"}
_COURTESY_TYPE = re.compile(r".*(-signature|vcard|calendar|/ics|pgp-keys)")
# In pixels: a banner, and a badge.
_LOGO_SIZES = ((700, 200), (320, 320))


@attrs.frozen
class Text:
    plain: str | None = None
    html: str | None = None


@attrs.frozen
class Attachment:
    name: str
    # `None` for a link to a file, or an embedded object.
    content: "bytes | Mail | None"
    media_type: str = ""
    inline: bool = False


@attrs.define
class Mail:
    subject: str
    texts: list[Text] = attrs.field(factory=list)
    attachments: list[Attachment] = attrs.field(factory=list)
    unread: list[tuple[str, str]] = attrs.field(factory=list)


def check_depth(depth: int, name: str) -> None:
    if depth > MAX_DEPTH:
        raise LimitError(f"{name}: mails inside mails, past the limit of {MAX_DEPTH} levels")


def mail_document(mail: Mail, name: str, max_rows: int, read: ReadAttachment) -> Document:
    if len(mail.attachments) > MAX_ATTACHMENTS:
        raise LimitError(f"{name}: more than the limit of {MAX_ATTACHMENTS} attachments")
    subject = Sheet(name, [[" ".join(["Subject:", *mail.subject.split()])]])
    sheets = [_joined([subject, *(_text_sheet(text, name) for text in mail.texts)], name)]
    check_rows(len(sheets[0].rows), name, max_rows)
    notes: list[str] = []
    unread = list(mail.unread)
    titles: list[str] = []
    for attachment in mail.attachments:
        if _is_courtesy(attachment):
            continue
        if _is_logo(attachment):
            notes.append(f"Took the picture {attachment.name} in {name} for a logo.")
            continue
        titles.append(attachment.name)
        repeats = titles.count(attachment.name)
        title = attachment.name if repeats == 1 else f"{attachment.name} ({repeats})"
        try:
            document = _attached(attachment, max_rows, read)
        except InputError as error:
            unread.append((title, str(error).removeprefix(f"{attachment.name}: ")))
            continue
        for sheet in document.sheets:
            several = sheet.title and len(document.sheets) > 1
            sheets.append(
                attrs.evolve(sheet, title=f"{title}: {sheet.title}" if several else title)
            )
        notes += document.notes
        unread += [(f"{title}: {part}", cause) for part, cause in document.unread]
    return Document(sheets, tuple(notes), unread)


def _attached(attachment: Attachment, max_rows: int, read: ReadAttachment) -> Document:
    if attachment.content is None:
        raise InputError("a link or an embedded object, which is not opened")
    if isinstance(attachment.content, Mail):
        return mail_document(attachment.content, attachment.name, max_rows, read)
    return read(attachment.content, attachment.name)


def _is_courtesy(attachment: Attachment) -> bool:
    suffix = PurePosixPath(attachment.name).suffix.lower()
    return suffix in _COURTESY_SUFFIXES or bool(_COURTESY_TYPE.fullmatch(attachment.media_type))


def _is_logo(attachment: Attachment) -> bool:
    """A larger picture in the text may be a screenshot of the order."""
    if not attachment.inline or not isinstance(attachment.content, bytes):
        return False
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            file = io.BytesIO(attachment.content)
            width, height = Image.open(file, formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")).size
    except (OSError, ValueError, Image.DecompressionBombError):
        return False
    return any(width <= across and height <= down for across, down in _LOGO_SIZES)


def _text_sheet(text: Text, name: str) -> Sheet:
    plain = text.plain or ""
    # Plain text without one figure is a stand-in, such as "view this mail in HTML".
    if text.html and (_LAYOUT.search(text.html) or not re.search(r"\d", plain)):
        return html_sheet(text.html, name)
    return Sheet(name, [_cells(line) for line in plain.splitlines()])


def _cells(line: str) -> list[str]:
    if "\t" in line.strip() and not line.lstrip().startswith(">"):
        return line.split("\t")
    return [line]


def _joined(parts: Sequence[Sheet], name: str) -> Sheet:
    whole = Sheet(name, [], flowing=True)
    for part in parts:
        start = len(whole.rows)
        whole = attrs.evolve(
            whole,
            rows=whole.rows + part.rows,
            hidden_rows=whole.hidden_rows | {start + index for index in part.hidden_rows},
            hidden_columns=whole.hidden_columns | part.hidden_columns,
            marks={**whole.marks, **_moved(part.marks, start)},
            comments={**whole.comments, **_moved(part.comments, start)},
            units={**whole.units, **_moved(part.units, start)},
        )
    return whole


def _moved(by_row: Mapping[int, _Value], start: int) -> dict[int, _Value]:
    return {start + index: value for index, value in by_row.items()}
