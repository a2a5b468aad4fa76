"""Results as JSON data and as CSV."""

from collections.abc import Iterable, Sequence

from configurator.files.json_data import to_json as to_json


def to_csv(rows: Iterable[Sequence[object]]) -> str:
    """CSV text in which no cell can start a spreadsheet formula."""
    from configurator.files.writing import csv_text

    return csv_text(rows)
