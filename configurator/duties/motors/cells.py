"""A figure as a maker's table prints it: `Ø14 h6`, `3,000`, `–`."""

import re
from collections.abc import Iterable
from contextlib import suppress

from configurator.duties.motors.columns import Column
from configurator.duties.motors.heading_words import WITH_BRAKE, WITHOUT_BRAKE
from configurator.duties.motors.headings import FIGURES
from configurator.errors import InputError
from configurator.files.numbers import plain_number
from configurator.files.sheets import heading
from configurator.files.units import read_quantity

_MISSING = re.compile(r"[-–—−‐]*|n/a|n\. ?a\.?|na|k\. ?a\.?", re.IGNORECASE)
_BARE = re.compile(r"[-+−]?[0-9.,'’\s]+(?:[eE][-+]?[0-9]+)?|[0-9 -]+/[0-9]+")
_DIAMETER_SIGN = re.compile(r"^[Øø⌀∅Φφϕ]\s*")
# An ISO fit, or the deviations that stand for one.
_FIT = re.compile(
    r"(?:(?<=[0-9])|(?<=mm))\s*\(?(?:(?:js|[fghjkmnHJ])[4-9]|h1[01]"
    r"|±\s*0[.,][0-9]+|(?: 0|\+0[.,][0-9]+|\+0)\s*/\s*[-−+]0[.,][0-9]+)\)?(?=\s*(?:mm)?$)"
)
_BY = re.compile(r"\s*[x×]\s*(?=[0-9])")
_THOUSANDS = re.compile(r"[1-9][0-9]?[.,][0-9]{3}")
_DECIMAL = re.compile(r"[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})|0([.,])[0-9]{3}")
_FLAGS = {"ja": "yes", "nein": "no"}


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def brake_of(cell: str) -> bool | None:
    """`None` for `optional` or a brake's torque: they do not say that this motor has one."""
    said = heading(cell) or cell
    return True if said in WITH_BRAKE else False if said in WITHOUT_BRAKE else None


def decimal_mark_of(cells: Iterable[str]) -> str | None:
    """The decimal mark of a table, if all its numbers that show one agree."""
    marks = {found[1] or found[2] for cell in cells if (found := _DECIMAL.fullmatch(cell))}
    return marks.pop() if len(marks) == 1 else None


def shaft_sizes(cell: str) -> list[str]:
    """The diameter and the length of `Ø14 × 30`."""
    return _BY.split(cell, 1)


def cell_value(key: str, cell: str | float, column: Column, mark: str | None) -> object:
    """The value of a key, in the key's own unit if it is a number."""
    if key not in FIGURES:
        return _FLAGS.get(cell.lower(), cell) if isinstance(cell, str) else f"{cell:.15g}"
    unit = FIGURES[key]
    if isinstance(cell, float):
        return _in_column_unit(cell, column, unit)
    if unit == "mm":
        cell = _FIT.sub("", _DIAMETER_SIGN.sub("", cell))
    if not _BARE.fullmatch(cell):
        return read_quantity(cell, unit)
    try:
        return _scaled(read_quantity(f"{cell} {column.unit}".strip(), unit), column)
    except InputError:
        if not _THOUSANDS.fullmatch(cell):
            raise
        # No motor turns at 3.000 rpm.
        if unit == "rpm" and _in_column_unit(1, column, unit) == 1:
            return float(re.sub("[.,]", "", cell))
        with suppress(InputError):
            return _in_column_unit(float(plain_number(cell, mark)), column, unit)
        raise


def _in_column_unit(number: float, column: Column, unit: str) -> float:
    # An exponent cannot be mistaken for a thousands mark.
    return _scaled(read_quantity(f"{number:.15e} {column.unit}", unit), column)


def _scaled(number: float, column: Column) -> float:
    return number if column.scale == 1 else float(f"{number * column.scale:.12g}")
