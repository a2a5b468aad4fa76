"""From a text to the series and field values that it names.

Start at `reader.read`. `canonical` is the quick way, and `lattice` the search over spellings.
"""
