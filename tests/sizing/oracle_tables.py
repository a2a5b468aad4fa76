"""The CSV tables as the oracle reads them, and its three verdicts."""

import csv
from functools import cache
from itertools import pairwise
from pathlib import Path

CATALOG = Path(__file__).resolve().parents[2] / "catalog"
PASS, UNCONFIRMED, FAIL = "pass", "unconfirmed", "fail"
G = 9.80665


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


@cache
def table(name):
    folder = CATALOG if (CATALOG / f"{name}.csv").exists() else CATALOG / "tramec"
    with (folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def _index(name, keys):
    index = {}
    for row in table(name):
        figures = {key: _cell(text) for key, text in row.items()} | {"text": row}
        for series in row.get("series", "any").split():
            key = tuple(series if key == "series" else row[key] for key in keys)
            index.setdefault(key, []).append(figures)
    return index


def rows(name, **where):
    return _index(name, tuple(where)).get(tuple(where.values()), [])


def row(name, fields, keys):
    (found,) = rows(name, **{key: fields[key] for key in ["series", *keys.split()]})
    return found


def within(required, allowed, otherwise=FAIL):
    return PASS if required <= allowed * (1 + 1e-9) + 1e-12 else otherwise


def worst(statuses):
    return max(statuses, key=[PASS, UNCONFIRMED, FAIL].index, default=PASS)


def next_up(found, column, value):
    """The row with the smallest `column` that is at least `value`."""
    above = [r for r in found if r[column] >= value - 1e-9]
    return min(above, key=lambda r: r[column], default=None)


def interpolate(points, x):
    """Along the straight lines between the points; the first value below them."""
    points = sorted(points)
    if x <= points[0][0]:
        return points[0][1]
    (x0, y0), (x1, y1) = next(p for p in pairwise(points) if x <= p[1][0])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
