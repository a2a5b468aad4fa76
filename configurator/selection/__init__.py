"""Choosing gearboxes: `select`, `why_not`, `replace` and `standardise`.

Start at `select.select`. `results` holds what they return.
"""
