"""Which column of a motor table gives which key."""

import re
from collections.abc import Sequence

import attrs

from configurator.duties.keys import MOTOR
from configurator.duties.motors.headings import FIGURES, Meaning, meaning_of, unit_and_scale
from configurator.errors import InputError, join_words, quote
from configurator.files.headers_and_totals import best_header, could_be_unit
from configurator.files.sheets import Rows, Sheet, cell_at, heading
from configurator.files.units import read_quantity

_UNIT_ROW_TITLES = ("", "unit", "units", "einheit")
# From this rank on, a heading such as `Type` may as well stand over a kind of motor.
_DOUBTFUL_NAME = meaning_of("type").rank


@attrs.frozen
class Column:
    position: int
    title: str
    unit: str = ""
    scale: float = 1.0


@attrs.frozen
class Layout:
    """Every filled column is in `columns`, in `set_aside` or the subject of a fault."""

    columns: dict[str, Column]
    set_aside: list[str]
    faults: list[str]
    top: int
    body: list[int]


def header_of(rows: Rows) -> tuple[int, int]:
    """The number of keys in the row that has most, and its index."""
    return best_header(rows, lambda row: len({meaning_of(c).key for c in row if c} - {None}))


def layout_of(sheet: Sheet) -> Layout:
    _, top = header_of(sheet.rows)
    header = [" ".join(cell.split()) for cell in sheet.rows[top]] if sheet.rows else []
    meanings = _with_frame_size([meaning_of(title) for title in header])
    body = [
        index
        for index in range(top + 1, len(sheet.rows))
        if any(map(str.strip, sheet.rows[index])) and sheet.rows[index] != sheet.rows[top]
    ]
    names = [at for at, meaning in enumerate(meanings) if meaning.key == "name"]
    if not names or not any(m.near or m.key in MOTOR.keys() - {"name"} for m in meanings):
        raise InputError(f"{sheet.name}: a motor list needs a `motor` column and keys of [motor]")
    name = _name_column(names, meanings, [sheet.rows[index] for index in body])
    if body and _holds_units(sheet.rows[body[0]], name):
        units = sheet.rows[body.pop(0)]
        meanings = [
            attrs.evolve(meaning, unit=meaning.unit or cell_at(units, at))
            for at, meaning in enumerate(meanings)
        ]
    filled = {at for index in body for at, cell in enumerate(sheet.rows[index]) if cell.strip()}
    columns, faults = _columns(header, meanings, filled)
    columns["name"] = Column(name, header[name])
    used = {column.position for column in columns.values()}
    set_aside = [
        quote(title) if (title := cell_at(header, at)) else f"column {at + 1}"
        for at in sorted(filled - used)
    ]
    return Layout(columns, set_aside, [f"{sheet.where(top)}: {f}" for f in faults], top, body)


def _with_frame_size(meanings: list[Meaning]) -> list[Meaning]:
    keys = {meaning.key or "" for meaning in meanings}
    mains = any(key.startswith("starting_") for key in keys)
    servos = not mains and keys & {"max_speed", "peak_torque", "stall_torque"}
    frame = Meaning() if servos else Meaning("frame", 1)
    return [frame if meaning.key == "frame_size" else meaning for meaning in meanings]


def _name_column(positions: list[int], meanings: list[Meaning], rows: Rows) -> int:
    def doubt(at: int) -> tuple[bool, int]:
        cells = [cell for row in rows if (cell := cell_at(row, at))]
        repeats = not cells or len(set(cells)) < len(cells)
        return meanings[at].rank >= _DOUBTFUL_NAME and repeats, meanings[at].rank

    return min(positions, key=doubt)


def _holds_units(row: Sequence[str], name: int) -> bool:
    untitled = heading(cell_at(row, name)) in _UNIT_ROW_TITLES
    return untitled and all(could_be_unit(unit_and_scale(cell)[0]) for cell in row)


def _columns(
    header: list[str], meanings: list[Meaning], filled: set[int]
) -> tuple[dict[str, Column], list[str]]:
    columns = {}
    faults: list[str] = []
    keys = dict.fromkeys(meaning.key for meaning in meanings if meaning.key)
    for key in keys:
        rivals = [at for at, meaning in enumerate(meanings) if meaning.key == key and at in filled]
        if key == "name" or not rivals:
            continue
        try:
            if column := _best(key, [(at, header[at], meanings[at]) for at in rivals]):
                columns[key] = column
        except InputError as error:
            faults += error.causes
    for at, (title, meaning) in enumerate(zip(header, meanings, strict=True)):
        if meaning.misspelt:
            faults.append(f"unknown column {quote(title)}; did you mean '{meaning.near}'?")
        elif meaning.near and meaning.near not in keys and at in filled:
            faults.append(
                f"column {quote(title)} is not understood; if it is {meaning.near}, head it "
                f"'{meaning.near} ({FIGURES.get(meaning.near) or '-'})' or with its own unit in "
                "the brackets, and if not, remove it"
            )
    return columns, faults


def _best(key: str, rivals: list[tuple[int, str, Meaning]]) -> Column | None:
    """The column that is clearly right for a key."""
    if key not in MOTOR and key not in FIGURES:
        surest = min(meaning.rank for _, _, meaning in rivals)
        best = [Column(at, title, m.unit) for at, title, m in rivals if m.rank == surest]
        # Which of two prices holds is not known, and sizing needs neither.
        return None if key == "price" and len(best) > 1 else best[0]
    columns = [_with_unit(key, *rival) for rival in rivals]
    if len(columns) == 1:
        return columns[0]
    # Makers print a figure in two units side by side.
    wordings = {_wording(column.title) for column in columns}
    ours = [c for c in columns if key in FIGURES and c.unit and _is_ours(c, FIGURES[key])]
    if len(wordings) == 1 and len(ours) == 1 and all(column.unit for column in columns):
        return ours[0]
    # A column headed by the key itself is the user's word on it.
    exact = [column for column in columns if _wording(column.title) == key]
    if len(exact) == 1:
        return exact[0]
    titles = join_words([quote(column.title) for column in columns], "and")
    raise InputError(f"columns {titles} each give {key}; keep one")


def _wording(title: str) -> str:
    """A heading without a unit in brackets at its end."""
    return heading(re.sub(r"[(\[][^()\[\]]*[)\]]$", "", title))


def _is_ours(column: Column, unit: str) -> bool:
    return abs(read_quantity(f"1 {column.unit}", unit) * column.scale - 1) < 1e-9


def _with_unit(key: str, position: int, title: str, meaning: Meaning) -> Column:
    if key not in FIGURES:
        return Column(position, title)
    unit, scale = unit_and_scale(meaning.unit)
    try:
        read_quantity(f"1 {unit}", FIGURES[key])
        understood = bool(unit) or scale == 1
    except InputError:
        understood = False
    if not understood:
        raise InputError(
            f"column {quote(title)}: {quote(meaning.unit.strip())} is no known unit of {key}; "
            f"use one such as {FIGURES[key] or 'none'}"
        )
    return Column(position, title, unit, scale)
