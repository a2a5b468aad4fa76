"""CSV, TSV and plain text as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from configurator.files.sheets import (
    SAMPLE_ROWS,
    Fitness,
    Mark,
    Sheet,
    check_rows,
    first_filled,
    mark_errors,
)

_SEPARATORS = (",", ";", "\t", "|")
# Once so many characters were searched in vain for a quote's end, each line is a row.
_MOST_REREAD = 10_000_000


def text_sheet(text: str, name: str, fitness: Fitness, max_rows: int) -> Sheet:
    """`fitness` scores first rows, which picks the separator."""
    check_rows(text.count("\n"), name, max_rows)
    if declared := re.match(r'"?sep=(.)"?[ \t]*(?=\n)', text, re.IGNORECASE):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = _best_separator(text, fitness)
    rows = list(_split(text, separator))
    marks: dict[int, dict[int, Mark]] = {}
    if "#" in text or "Err:" in text:
        mark_errors(rows, marks)
    return Sheet(name, rows, separator, marks=marks)


def _best_separator(text: str, fitness: Fitness) -> str | None:
    start = text.lstrip("\n")[:50_000]
    present: list[str | None] = [mark for mark in _SEPARATORS if mark in start]
    if not present:
        return None

    def score(separator: str | None) -> float:
        return fitness([row for _, row in first_filled(_sample(start, separator))])

    return max([*present, None], key=score)


def _sample(text: str, separator: str | None) -> list[list[str]]:
    return list(islice(filter(any, _split(text, separator)), SAMPLE_ROWS))


def _split(text: str, separator: str | None) -> Iterator[list[str]]:
    if separator is None:
        return ([_unquoted(line)] if line else [] for line in text.removesuffix("\n").split("\n"))
    if '"' not in text:
        return (ln.split(separator) if ln else [] for ln in text.removesuffix("\n").split("\n"))
    return _quoted_rows(text, separator)


def _unquoted(line: str) -> str:
    whole = line.startswith('"') and re.fullmatch(r'"((?:[^"]|"")*)"', line)
    return whole[1].replace('""', '"') if whole else line


def _quoted_rows(text: str, separator: str) -> Iterator[list[str]]:
    """CSV rows, where a stray quote stays in its own line and swallows no other."""
    lines = io.StringIO(text).readlines()
    mark = re.escape(separator)
    dittos = re.search(rf'"(?<![^ \n{mark}]") *{mark}', text)
    # The module's own limit would tear a huge cell of several lines into rows.
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    start, patience = 0, len(text) + _MOST_REREAD
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines) if patience > 0 else start + 1))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        first = start
        try:
            for row in reader:
                end = first + reader.line_num
                if end - start > 1 and _joins_rows(row, lines[start], lines[end - 1], separator):
                    break
                if dittos and _joins_cells(row, separator):
                    break
                start = end
                yield row
            else:
                continue
        except csv.Error:
            pass
        patience -= sum(map(len, lines[start + 1 : first + reader.line_num]))
        yield _single_row(lines[start].rstrip("\n"), separator)
        start += 1


def _joins_rows(row: list[str], first: str, last: str, separator: str) -> bool:
    """Whether a cell of several lines is rather what stands between two ditto or inch marks."""
    if first.count(separator) == last.count(separator) >= len(row) - 1:
        return True
    cells = (cell.strip(" ") for cell in row if "\n" in cell)
    return any(
        c[0] == separator or (c[0] == "\n" and c[-1] in separator + "\n" and separator in c)
        for c in cells
    )


def _joins_cells(row: list[str], separator: str) -> bool:
    """Between two ditto marks of one line stands a text that starts and ends with a separator."""
    return any(
        cell.strip(" ")[:1] == separator == cell.strip(" ")[-1:]
        for cell in row
        if separator in cell
    )


def _single_row(line: str, separator: str) -> list[str]:
    """The cells of one line, in which only a quote that wraps a whole cell counts as one."""
    mark = re.escape(separator)
    cell = rf' *"(?! *{mark})((?:[^"]|"")*+)" *(?={mark}|$)|([^{mark}]*)'
    found = re.findall(rf"{mark}(?:{cell})", separator + line)
    return [quoted.replace('""', '"') or bare for quoted, bare in found]
