"""The peer for counting: plain variable elimination on a rule directory, as a program."""

import csv
import math
import sys
import tomllib
from collections import defaultdict
from itertools import product
from operator import itemgetter
from pathlib import Path


def count(directory: Path) -> int:
    document = tomllib.loads(next(directory.glob("*.toml")).read_text("utf-8"))
    domains = {field["name"]: field["values"] for field in document["field"]}
    factors = [((name,), dict.fromkeys(zip(values), 1)) for name, values in domains.items()]
    for rule in document["rule"]:
        with (directory / rule["table"]).open(newline="") as file:
            fields, *listed = map(tuple, csv.reader(file))
        rows = set(listed)
        if rule["kind"] == "forbid":
            rows = set(product(*(domains[field] for field in fields))) - rows
        factors.append((fields, dict.fromkeys(rows, 1)))
    left = set(domains)
    while left:
        spans = defaultdict(set)
        for fields, _ in factors:
            for field in fields:
                spans[field].update(fields)
        field = min(sorted(left), key=lambda f: math.prod(len(domains[g]) for g in spans[f]))
        left.remove(field)
        bucket = sorted((f for f in factors if field in f[0]), key=lambda f: -len(f[0]))
        factors = [factor for factor in factors if field not in factor[0]]
        joined = bucket[0]
        for factor in bucket[1:]:
            joined = _join(joined, factor)
        factors.append(_sum_out(joined, field))
    return math.prod(rows.get((), 0) for _, rows in factors)


def _picker(fields, wanted):
    if len(wanted) > 1:
        return itemgetter(*map(fields.index, wanted))
    start = fields.index(wanted[0]) if wanted else 0
    return itemgetter(slice(start, start + len(wanted)))


def _join(first, second):
    (fields, rows), (others, other_rows) = first, second
    shared = [field for field in others if field in fields]
    added = [field for field in others if field not in fields]
    key, other_key, rest = _picker(fields, shared), _picker(others, shared), _picker(others, added)
    index = defaultdict(list)
    for row, ways in other_rows.items():
        index[other_key(row)].append((rest(row), ways))
    pairs = ((row, ways, index.get(key(row), ())) for row, ways in rows.items())
    return (*fields, *added), {row + more: a * b for row, a, found in pairs for more, b in found}


def _sum_out(factor, field):
    fields, rows = factor
    kept = tuple(other for other in fields if other != field)
    pick, sums = _picker(fields, kept), defaultdict(int)
    for row, ways in rows.items():
        sums[pick(row)] += ways
    return kept, sums


if __name__ == "__main__":
    print(count(Path(sys.argv[1])))
