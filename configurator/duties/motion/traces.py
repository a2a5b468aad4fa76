"""A cycle from a table of time, speed and torque, such as a drive's recording."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from configurator.duties.keys import MAX_CYCLE_STEPS
from configurator.duties.motion.profile import starts_in
from configurator.duties.motion.straightening import Sample, steps_of
from configurator.errors import InputError, LimitError, join_words, quote
from configurator.files.figure_cells import as_records, cell_faults, row_fault
from configurator.files.headers_and_totals import (
    best_header,
    name_and_unit,
    under_header,
    with_unit,
)
from configurator.files.numbers import format_number, plain_number
from configurator.files.sheets import Rows, Sheet, cell_at
from configurator.files.sources import FileSource, file_of
from configurator.files.table_files import read_sheet
from configurator.files.units import read_quantity

MAX_SAMPLES = 200_000
_UNITS = {"time": "s", "speed": "rpm", "torque": "Nm"}
_DURATIONS = frozenset({"duration", "dt", "dauer", "durata", "duracion", "duree"})
_WORDS = {
    "time": {"time", "t", "timestamp", "zeit", "tempo", "tiempo", "temps", *_DURATIONS},
    "speed": {
        "speed",
        "velocity",
        "n",
        "n2",
        "rpm",
        "drehzahl",
        "velocita",
        "velocidad",
        "vitesse",
    },
    "torque": {"torque", "t2", "m", "drehmoment", "moment", "coppia", "par", "couple"},
}
_UNIT_WORDS = {"ms": "ms", "s": "s", "sec": "s", "min": "min", "rpm": "rpm", "nm": "Nm"}
_UNIT_WORDS |= {"rad_s": "rad/s", "rps": "rps", "ncm": "Ncm", "pct": "%", "percent": "%"}
# A table this short is typed, not recorded: it has no noise, and its times may be durations.
_TYPED_ROWS = 30


class Trace(NamedTuple):
    # As the `cycle` of a duty file.
    steps: list[dict[str, Any]]
    working: str
    warnings: tuple[str, ...]
    # Of a recording that holds several moves; 0 for any other.
    moves_per_hour: float


def read_trace(source: FileSource) -> Trace:
    file = file_of(source)
    sheet = read_sheet(file.content, file.name, lambda r: _header(r)[0], max_rows=MAX_SAMPLES)
    top = _header(sheet.rows)[1]
    sheet = as_records(sheet, top)
    headed = [name_and_unit(cell) for cell in sheet.rows[top]] if sheet.rows else []
    columns = _columns(sheet, headed)
    headed, body = under_header(sheet.rows, top, headed, "")
    _check_cells(sheet, body, columns)
    samples = _samples(
        sheet, body, {role: (at, _unit(*headed[at])) for role, at in columns.items()}
    )
    if _holds_durations(sheet, samples, headed[columns["time"]][0]):
        steps = [{"time": s.time, "torque": s.torque, "speed": s.speed} for s in samples]
        read = f"{len(steps):,} steps, each with its duration"
    else:
        steps = _steps(sheet, samples)
        span = format_number(samples[-1].time - samples[0].time)
        read = f"{len(samples):,} samples over {span} s, read as {len(steps):,} steps"
    working = f"The cycle is that of {file.name}, at the output shaft: {read}."
    titles = [quote(cell) for cell in sheet.rows[top]]
    if others := [t for at, t in enumerate(titles) if at not in columns.values() and headed[at][0]]:
        working += f" Not read: {join_words(others, 'and')}."
    at_motor = [titles[at] for at in columns.values() if "motor" in headed[at][0]]
    warning = (
        f"The cycle is taken at the gearbox output, but {file.name} says "
        f"{join_words(at_motor, 'and')}. If a gearbox stood behind that motor, convert it first."
    )
    recorded = len(samples) > _TYPED_ROWS and isinstance(steps[0]["speed"], list)
    moves = _moves(steps) if recorded else 0
    rate = 3600 * moves / sum(step["time"] for step in steps) if moves > 1 else 0
    if rate:
        working += f" Each of its {moves} moves is a cycle: {format_number(rate)} an hour."
    return Trace(steps, working, (warning,) if at_motor else (), rate)


def _check_cells(sheet: Sheet, body: Sequence[int], columns: dict[str, int]) -> None:
    used = {at: role for role, at in columns.items()}
    faults = []
    for index in body if sheet.marks or sheet.hidden_rows else ():
        fault = row_fault(sheet, index)
        causes = [fault] if fault else cell_faults(sheet, index, used)
        faults += [f"{sheet.where(index)}: {cause}" for cause in causes]
    if faults:
        raise InputError(*faults)


def _moves(steps: Sequence[dict[str, Any]]) -> int:
    speeds = [sum(step["speed"]) for step in steps]
    return starts_in([*speeds, speeds[0]])


def _role(name: str) -> str | None:
    """Of two words, the one that is more than a symbol decides: `torque_t` is no time."""
    words = name.split("_")
    found = [(len(w), role) for role, known in _WORDS.items() for w in words if w in known]
    return max(found)[1] if found else None


def _header(rows: Rows) -> tuple[float, int]:
    return best_header(rows, lambda row: len({_role(name_and_unit(c)[0]) for c in row} - {None}))


def _columns(sheet: Sheet, headed: Sequence[tuple[str, str]]) -> dict[str, int]:
    columns = {}
    for role in _UNITS:
        found = [at for at, (name, _) in enumerate(headed) if _role(name) == role]
        if len(found) != 1:
            names = join_words([quote(headed[at][0]) for at in found], "and")
            cause = f"{names} could each be the {role}" if found else f"no column is the {role}"
            raise InputError(
                f"{sheet.name}: {cause}; a trace has one each of time, speed and torque"
            )
        columns[role] = found[0]
    return columns


def _unit(name: str, stated: str) -> str:
    """`time_ms` is in milliseconds."""
    endings = (unit for word, unit in _UNIT_WORDS.items() if name.endswith(f"_{word}"))
    return stated or next(endings, "")


def _samples(
    sheet: Sheet, body: Sequence[int], columns: dict[str, tuple[int, str]]
) -> list[Sample]:
    figures: list[list[float]] = []
    faults = []
    for role, (at, unit) in columns.items():
        try:
            scale = read_quantity(f"1 {unit}", _UNITS[role])
        except InputError:
            cause = f"the {role} is in {quote(unit)}; give it in a unit such as {_UNITS[role]}"
            raise InputError(f"{sheet.name}: {cause}") from None
        cells = [cell_at(sheet.rows[index], at) for index in body]
        # A recording has no thousands marks, so a mark that stands in it is the decimal one.
        mark = "," if sum("," in c for c in cells) > sum("." in c for c in cells) else "."
        figures.append([])
        for index, cell in zip(body, cells, strict=True):
            try:
                sheet.check_width(index, len(sheet.rows[body[0] - 1]) or len(sheet.rows[index]))
                figures[-1].append(_figure(cell, mark, scale, unit, _UNITS[role]))
            except InputError as error:
                faults.append(f"{sheet.where(index)}: {role}: {error}")
    if faults or not body:
        raise InputError(*faults or [f"{sheet.name}: no row stands under the header"])
    return [Sample(*row) for row in zip(*figures, body, strict=True)]


def _figure(cell: str, mark: str, scale: float, unit: str, target: str) -> float:
    if re.search(r"[^\d\s.,+−eE-]", cell):
        return read_quantity(str(with_unit(cell, unit)), target)
    figure = float(plain_number(cell, mark)) * scale
    if not math.isfinite(figure):
        raise InputError(f"{quote(cell)} is too large")
    return figure


def _holds_durations(sheet: Sheet, samples: Sequence[Sample], name: str) -> bool:
    if not _DURATIONS.isdisjoint(name.split("_")):
        return True
    backwards = [after for before, after in pairwise(samples) if after.time < before.time]
    typed = len(samples) <= _TYPED_ROWS and samples[0].time > 0
    if backwards and not typed:
        raise InputError(f"{sheet.where(backwards[0].row)}: the time runs backwards")
    if typed and not backwards and samples[0].time != samples[-1].time:
        raise InputError(
            f"{sheet.name}: the times may be a clock or each step's length; start the clock at 0, "
            "or head the column duration"
        )
    return typed


def _steps(sheet: Sheet, samples: Sequence[Sample]) -> list[dict[str, Any]]:
    if samples[0].time == samples[-1].time:
        raise InputError(f"{sheet.name}: the trace lasts no time")
    steps = steps_of(samples, MAX_CYCLE_STEPS, noisy=len(samples) > _TYPED_ROWS)
    if steps is None:
        raise LimitError(
            f"{sheet.name}: more than the limit of {MAX_CYCLE_STEPS:,} steps; keep one cycle of it"
        )
    return steps
