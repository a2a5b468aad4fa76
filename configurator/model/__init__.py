"""Fields, rules and series, and their loading. Knows no solver and no gearbox.

Start at `series.Series`; `loading.load_catalog` builds them from rule files.
"""
