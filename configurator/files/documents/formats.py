"""`read_document`: the reader for each format."""

import attrs

from configurator.errors import LimitError
from configurator.files.documents.signatures import WORKBOOKS, Format, format_of
from configurator.files.sheets import MAX_ROWS, Document, Fitness, check_rows
from configurator.files.text import MAX_FILE_BYTES, check_size, code_page_notes, decode
from configurator.files.text_tables import text_sheet

MAX_NESTING = 3


def read_document(
    content: bytes,
    name: str,
    fitness: Fitness,
    *,
    max_rows: int = MAX_ROWS,
    max_bytes: int = MAX_FILE_BYTES,
) -> Document:
    """`fitness` scores first rows, which picks the separator of a text file."""
    return _Reader(fitness, max_rows, max_bytes).read(content, name)


@attrs.frozen
class _Reader:
    fitness: Fitness
    max_rows: int
    max_bytes: int
    # How many mails enclose the file.
    depth: int = 0

    def read(self, content: bytes, name: str) -> Document:
        if self.depth > MAX_NESTING:
            raise LimitError(f"{name}: attached deeper than the limit of {MAX_NESTING} mails")
        check_size(len(content), name, self.max_bytes)
        kind = format_of(content, name)
        limits = self.max_rows, self.max_bytes
        if kind in WORKBOOKS:
            from configurator.files.documents.workbooks import read_workbook

            return read_workbook(content, name, kind, *limits)
        if kind is Format.PDF:
            from configurator.files.documents.pdf_pages import read_pdf

            return read_pdf(content, name, *limits)
        if kind is Format.DOCX:
            from configurator.files.documents.word_files import read_docx

            return read_docx(content, name, *limits)
        if kind in (Format.EML, Format.MSG):
            from configurator.files.documents.mails import read_eml, read_msg

            read_mail = read_eml if kind is Format.EML else read_msg
            return read_mail(content, name, *limits, attrs.evolve(self, depth=self.depth + 1).read)
        return self._text(content, name, kind)

    def _text(self, content: bytes, name: str, kind: Format) -> Document:
        text, code_page = decode(content, name)
        notes = code_page_notes(name, code_page)
        if kind is Format.HTML:
            from configurator.files.documents.html_pages import html_sheet

            sheet = html_sheet(text, name)
            check_rows(len(sheet.rows), name, self.max_rows)
        else:
            sheet = text_sheet(text, name, self.fitness, self.max_rows)
        return Document([attrs.evolve(sheet, notes=notes)], notes)
