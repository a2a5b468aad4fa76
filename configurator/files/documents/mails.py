"""`read_eml` and `read_msg`: a saved mail with its attachments."""

import email
import email.policy
import io
import mimetypes
import re
from email.errors import CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect
from email.message import EmailMessage
from typing import TYPE_CHECKING, cast

from configurator.errors import InputError, LimitError
from configurator.files.documents.flowing import damage_reported
from configurator.files.documents.mail_contents import (
    Attachment,
    Mail,
    ReadAttachment,
    Text,
    check_depth,
    mail_document,
)
from configurator.files.sheets import Document
from configurator.files.text import check_size, decode

if TYPE_CHECKING:
    from oxmsg.storage import Storage

_MAX_PARTS = 1000
_ENCRYPTED_TYPES = {"multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime"}
_CUT_SHORT = (CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect)

# Properties and sizes of headers in an Outlook file, from [MS-OXPROPS] and [MS-OXMSG].
_CLASS, _SUBJECT, _BODY, _RTF, _HTML = 0x001A, 0x0037, 0x1000, 0x1009, 0x1013
_SHORT_NAME, _DISPLAY_NAME, _CONTENT_ID = 0x3704, 0x3001, 0x3712
_INNER_MAIL = "__substg1.0_3701000D"
_MAIL_HEADER, _INNER_MAIL_HEADER = 32, 24
_MAX_RTF_BYTES = 2_000_000


def read_eml(
    content: bytes, name: str, max_rows: int, max_bytes: int, read_attachment: ReadAttachment
) -> Document:
    check_size(len(content), name, max_bytes)
    if len(re.findall(rb"(?im)^content-type:", content)) > _MAX_PARTS:
        raise LimitError(f"{name}: more than the limit of {_MAX_PARTS:,} parts")
    with damage_reported(name, "a mail"):
        content = content.removeprefix(b"\xef\xbb\xbf").lstrip()
        mail = _mime_mail(email.message_from_bytes(content, policy=email.policy.default), name, 0)
    return mail_document(mail, name, max_rows, read_attachment)


def read_msg(
    content: bytes, name: str, max_rows: int, max_bytes: int, read_attachment: ReadAttachment
) -> Document:
    from olefile import OleFileIO
    from oxmsg.storage import Storage

    check_size(len(content), name, max_bytes)
    with damage_reported(name, "an Outlook mail"), OleFileIO(io.BytesIO(content)) as file:
        check_size(sum(map(file.get_size, file.listdir())), name, max_bytes)
        opened = len(file.parsing_issues)
        storage = Storage.from_ole(file)
        if file.parsing_issues[opened:]:  # a stream that is cut short
            raise EOFError
        mail = _outlook_mail(storage, name, 0)
    return mail_document(mail, name, max_rows, read_attachment)


def _encrypted(name: str) -> InputError:
    return InputError(f"{name}: an encrypted or sealed mail; save its text and attachments instead")


def _mime_mail(message: EmailMessage, name: str, depth: int) -> Mail:
    check_depth(depth, name)
    if message.get_content_type() in _ENCRYPTED_TYPES and not depth:
        raise _encrypted(name)
    mail = Mail(str(message.get("Subject", "")))
    _gather(message, mail, name, depth)
    return mail


def _gather(part: EmailMessage, mail: Mail, name: str, depth: int) -> None:
    kind, file_name = part.get_content_type(), part.get_filename()
    if any(isinstance(defect, _CUT_SHORT) for defect in part.defects):
        mail.unread.append(("the end of the mail", "the file is damaged or cut short"))
    if kind in ("message/rfc822", "message/global"):
        inner = _mime_mail(cast(EmailMessage, part.get_payload(0)), name, depth + 1)
        mail.attachments.append(Attachment(file_name or "attached mail", inner))
    elif part.is_multipart():
        start = len(mail.texts)
        for child in cast(list[EmailMessage], part.get_payload()):
            _gather(child, mail, name, depth)
        if kind == "multipart/alternative":
            texts = mail.texts[start:]
            plain = "\n".join(text.plain for text in texts if text.plain)
            mail.texts[start:] = [Text(plain, "\n".join(text.html for text in texts if text.html))]
    elif kind in ("text/plain", "text/html") and not file_name and not part.is_attachment():
        text = _decoded(_payload(part), part.get_content_charset(), name)
        if str(part.get_param("format", "")).lower() == "flowed":
            text = _unflowed(text, str(part.get_param("delsp", "")).lower() == "yes")
        mail.texts.append(Text(html=text) if kind == "text/html" else Text(plain=text))
    else:
        file_name = file_name or f"attachment{mimetypes.guess_extension(kind) or ''}"
        inline = "Content-ID" in part or part.get_content_disposition() == "inline"
        mail.attachments.append(Attachment(file_name, _payload(part), kind, inline))


def _payload(part: EmailMessage) -> bytes:
    return cast(bytes, part.get_payload(decode=True) or b"")


def _decoded(content: bytes, charset: str | None, name: str) -> str:
    try:
        # Mail programs say Latin-1 and write the Windows code page.
        return content.decode("cp1252" if charset == "iso-8859-1" else charset or "utf-8")
    except (LookupError, UnicodeError):
        return decode(content, name)[0]


def _unflowed(text: str, delete_space: bool) -> str:
    """Join the lines that the sender's program broke (RFC 3676)."""
    paragraphs: list[tuple[int, list[str]]] = []
    goes_on = False
    for line in text.splitlines():
        depth = len(line) - len(line.lstrip(">"))
        words = line[depth:].removeprefix(" ")
        if not goes_on or depth != paragraphs[-1][0] or words == "-- ":
            paragraphs.append((depth, []))
        goes_on = words.endswith(" ") and words != "-- "
        paragraphs[-1][1].append(words[:-1] if goes_on and delete_space else words)
    return "\n".join(">" * depth + " " * bool(depth) + "".join(ws) for depth, ws in paragraphs)


def _outlook_mail(storage: "Storage", name: str, depth: int) -> Mail:
    from oxmsg.attachment import Attachment as StoredAttachment
    from oxmsg.properties import Properties

    check_depth(depth, name)
    properties = Properties(storage, _INNER_MAIL_HEADER if depth else _MAIL_HEADER)
    kind = (properties.str_prop_value(_CLASS) or "").lower().rstrip("\0")
    if kind.endswith((".smime", "rpmsg")) and not depth:
        raise _encrypted(name)
    mail = Mail((properties.str_prop_value(_SUBJECT) or "").rstrip("\0"))
    plain = (properties.str_prop_value(_BODY) or "").rstrip("\0")
    html = properties.str_prop_value(_HTML)
    if stored := properties.binary_prop_value(_HTML):
        html = _decoded(stored, properties.body_encoding, name)
    if not html and (rtf := properties.binary_prop_value(_RTF)):
        mail.unread += _lost_with_rich_text(rtf, plain)
    mail.texts.append(Text(plain, html))
    for folder in storage.iter_attachment_storages():
        file = StoredAttachment(folder)
        others = map(file.properties.str_prop_value, (_SHORT_NAME, _DISPLAY_NAME))
        file_name = (file.file_name or next(filter(None, others), "attachment")).rstrip("\0")
        media_type = (file.mime_type or "").rstrip("\0")
        content: bytes | Mail | None = file.file_bytes
        for inner in folder.storages:
            if inner.name == _INNER_MAIL and any("__properties" in s.name for s in inner.streams):
                content = _outlook_mail(inner, name, depth + 1)
        if media_type == "multipart/signed" and isinstance(content, bytes):
            # A signed mail keeps its text and attachments together, as they were sent.
            signed = email.message_from_bytes(content, policy=email.policy.default)
            mail.texts.clear()
            _gather(signed, mail, name, depth)
        else:
            inline = bool(file.properties.str_prop_value(_CONTENT_ID))
            mail.attachments.append(Attachment(file_name, content, media_type, inline))
    return mail


def _lost_with_rich_text(packed: bytes, plain: str) -> list[tuple[str, str]]:
    """Outlook keeps formatting as RTF, of which only the plain copy is read."""
    from compressed_rtf import decompress

    if not plain or len(packed) > _MAX_RTF_BYTES:
        return [("the mail's text", "it is kept as rich text; save the mail as EML")]
    if re.search(rb"\\strike(?!d?0)|line-through|<(?:s|strike|del)>", decompress(packed)):
        return [("the mail's formatting", "some of its text is struck through")]
    return []
