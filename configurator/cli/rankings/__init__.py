"""The answers of `select`, `replace` and `standardise`, as text and as tables."""
