"""`read_document`: which format a file has, and the reader for it."""

from configurator.files.sheets import MAX_ROWS, Document, Fitness
from configurator.files.table_files import read_sheet
from configurator.files.text import MAX_FILE_BYTES


def read_document(
    content: bytes,
    name: str,
    fitness: Fitness,
    *,
    max_rows: int = MAX_ROWS,
    max_bytes: int = MAX_FILE_BYTES,
) -> Document:
    """`fitness` scores first rows, which picks the separator of a text file."""
    sheet = read_sheet(content, name, fitness, max_rows=max_rows, max_bytes=max_bytes)
    return Document([sheet], sheet.notes)
