"""Bytes to what a person sees in them; numbers and units; writing files.

Start at `documents.formats.read_document` for any file, `table_files.read_sheet` for one table,
and `text.decode` for text.
"""
