"""Bytes to what a person sees in them; numbers and units; writing files.

Start at `table_files.read_sheet` for tables, and at `text.decode` for text.
"""
