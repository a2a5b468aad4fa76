"""Fields whose values are numbers: ranges, the figures that they state, and comparisons."""

import operator
import re
from collections.abc import Sequence
from decimal import Decimal

from configurator.errors import quote
from configurator.files.numbers import NUMBER
from configurator.files.toml import line_of
from configurator.model.rule_file import Entry
from configurator.model.series import Field, Range
from configurator.model.tables import BOOKKEEPING, Key, KeyedTable, Table

MAX_RANGE_VALUES = 2_000
MAX_COMPARED_PAIRS = 1_000_000

_BOUND = re.compile(r"[0-9]{1,9}(\.[0-9]{1,4})?")
_COMPARISON = re.compile(r"(\w+)\s*(<=|>=|==|!=|<|>)\s*(\w+)")
_OPERATORS = {
    "<": (operator.lt, "less than"),
    "<=": (operator.le, "at most"),
    ">": (operator.gt, "greater than"),
    ">=": (operator.ge, "at least"),
    "==": (operator.eq, "equal to"),
    "!=": (operator.ne, "other than"),
}


def read_range(entry: Entry) -> tuple[Range, list[str]]:
    """The entry's range, and every value in it."""
    ends, stated_step = entry.keys["range"], entry.keys.get("step", "1")
    plain = "from 0 to 999999999 with at most 4 decimals"
    if len(ends) != 2 or not all(map(_BOUND.fullmatch, ends)):
        raise entry.error("range", f"`range` must be two numbers {plain}, as in [20, 80]")
    if not _BOUND.fullmatch(stated_step) or not Decimal(stated_step):
        raise entry.error("step", f"`step` must be a number {plain}, and not 0")
    lowest, highest, step = (Decimal(text) for text in (*ends, stated_step))
    if lowest > highest:
        raise entry.error("range", "`range` must give its lowest value first")
    steps, rest = divmod(highest - lowest, step)
    if steps >= MAX_RANGE_VALUES:
        cause = f"a range has at most {MAX_RANGE_VALUES:,} values, not {steps + 1:,}"
        raise entry.error("range", f"{cause}; narrow it, or take a larger step")
    if rest:
        raise entry.error("range", f"steps of {step} from {lowest} do not end at {highest}")
    values = [f"{(lowest + step * index).normalize():f}" for index in range(int(steps) + 1)]
    return Range(values[0], values[-1], f"{step.normalize():f}"), values


def check_figure(entry: Entry, field: Field, others: Sequence[Field]) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", field.figure) or field.figure in BOOKKEEPING:
        raise entry.error("figure", f"{quote(field.figure)} is not the name of a figure")
    for other in others:
        if other is not field and other.figure == field.figure:
            raise entry.error("figure", f"field '{other.name}' gives {field.figure} too")
    _numbers(entry, "figure", field)


def figure_table(entry: Entry, field: Field) -> KeyedTable:
    """The field's values as a table, so that its figure is looked up like any other."""
    columns = list(dict.fromkeys([field.name, field.figure]))
    rows = [[*[value] * len(columns), "the order code"] for value in field.values if value]
    line = line_of(entry.file.text, entry.section, entry.position, "figure")
    table = Table(entry.file.name, [*columns, "source"], rows, [line] * len(rows), line)
    return KeyedTable(table, (field.name,))


def compared_fields(entry: Entry) -> tuple[str, ...]:
    """The fields of the entry's comparison; none if it has no comparison that can be read."""
    match = _COMPARISON.fullmatch(entry.keys.get("compare", ""))
    return (match[1], match[3]) if match else ()


def broken_comparisons(entry: Entry, fields: Sequence[Field]) -> tuple[frozenset[Key], str]:
    """The pairs of values that fail the comparison, and a message that says what it asks."""
    match = _COMPARISON.fullmatch(entry.keys["compare"])
    for key in sorted(entry.keys.keys() - {"compare", "message", "source"}):
        raise entry.error(key, f"a rule with `compare` takes no `{key}`")
    if not match or len(fields) != 2:
        cause = f"`compare` must be two different fields around one of {' '.join(_OPERATORS)}"
        raise entry.error("compare", f'{cause}, as in "pilot < bolt_circle"')
    left, right = (_numbers(entry, "compare", field) for field in fields)
    if (pairs := len(left) * len(right)) > MAX_COMPARED_PAIRS:
        cause = f"a comparison spans at most {MAX_COMPARED_PAIRS:,} pairs of values, not {pairs:,}"
        raise entry.error("compare", f"{cause}; narrow a range, or take a larger step")
    holds, words = _OPERATORS[match[2]]
    rows = frozenset((a, b) for a, x in left for b, y in right if not holds(x, y))
    first, second = (f"{field.label} ({{{field.name}}})" for field in fields)
    return rows, f"The {first} must be {words} the {second}"


def _numbers(entry: Entry, key: str, field: Field) -> list[tuple[str, float]]:
    for value in field.values:
        if value and not NUMBER.fullmatch(value):
            cause = f"`{key}` needs numbers, and field '{field.name}' has {quote(value)}"
            raise entry.error(key, cause)
    return [(value, float(value)) for value in field.values if value]
