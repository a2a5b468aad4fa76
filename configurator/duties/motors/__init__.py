"""A duty's motor: lists of them, finding one by name, and what it can give.

Start at `resolving.resolve_motor`.
"""
