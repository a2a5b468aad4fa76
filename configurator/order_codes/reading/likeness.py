"""How much a text looks like a code, for finding codes among other cells."""

import re
from functools import lru_cache

from configurator.errors import LimitError
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.reader import read


@lru_cache(maxsize=20_000)
def code_score(catalog: Catalog, cell: str) -> int:
    """0 for what is no code, and more for each field read: a code that is cut apart loses."""
    if not re.search(r"[0-9]", cell) or not any(map(str.isalpha, cell)):
        return 0
    try:
        readings = read(catalog, cell.strip())
    except LimitError:
        return 0
    if not readings or len(readings[0].faults) > 1 + len(readings[0].values):
        return 0
    series, values, _, faults, oddities = readings[0][:5]
    listed = sum(value in series.fields[name].values for name, value in values.items())
    return max(1, 2 + len(values) + listed - 3 * (len(faults) + len(oddities)))
