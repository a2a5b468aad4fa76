"""The README's table of series against the catalogue's tables."""

import csv
import re

import pytest

import configurator

# The table that rates each family, its torque column, and Nm for each unit of that column.
RATINGS = [
    ("tramec/planetary/ratings.csv", "rated_torque", 1),
    ("tramec/hypoid/ratings.csv", "rated_torque", 1),
    ("tramec/worm/ratings.csv", "rated_torque", 1),
    ("ralpe/selection.csv", "torque_mkg", 9.80665),
]


def torque_range(root, series):
    """Of each gearbox's rating: at 1400 rpm for worms, and its highest row for RALPE."""
    rated = {}
    for name, column, factor in RATINGS:
        with (root / "catalog" / name).open(encoding="utf-8") as file:
            for row in csv.DictReader(file):
                if series in row["series"].split() and row.get("input_speed", "1400") == "1400":
                    gearbox = (row["size"], row.get("stages"), row["ratio"])
                    rated[gearbox] = max(rated.get(gearbox, 0), float(row[column]) * factor)
    return f"{min(rated.values()):,.0f}–{max(rated.values()):,.0f}"


@pytest.mark.parametrize("series", configurator.load_catalog().names)
def test_the_series_table_is_true(root, series):
    line = re.search(rf"^\| {series} \|.*", (root / "README.md").read_text("utf-8"), re.M)[0]
    found = configurator.options(series)
    ratios = found.options["ratio"]
    assert [cell.strip() for cell in line.split("|")[3:6]] == [
        torque_range(root, series),
        f"{ratios[0]}–{ratios[-1]}",
        f"{found.count:,}",
    ]
