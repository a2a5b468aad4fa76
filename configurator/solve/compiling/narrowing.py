"""What one relation makes of the values that are left to its fields, each field's as bits."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple

from configurator.solve.compiling.budget import Budget
from configurator.solve.problem import Relation

Left = tuple[int, ...]
_STEPS_PER_TABLE = 20
_BITS_PER_STEP = 256
_ONE = ord("1")


class Narrowed(NamedTuple):
    # The fields that lose values, each with what it keeps.
    changes: Sequence[tuple[int, int]]
    # The fields that the relation still ties together, as bits; 0 once it has no more to say.
    ties: int = 0
    left: Left = ()


SETTLED = Narrowed(())


def bits_of(mask: int) -> Iterator[int]:
    while mask:
        bit = mask & -mask
        yield bit
        mask ^= bit


class Clause:
    """One forbidden combination, as most `when` rules are."""

    def __init__(self, fields: Sequence[int], row: Sequence[int]) -> None:
        self.fields = fields
        self._row = list(zip(fields, row, strict=True))

    def narrowed(self, left: Sequence[int]) -> Narrowed | None:
        """`None` if no combination is left."""
        ties = 0
        for field, value in self._row:
            if not left[field] & value:
                return SETTLED
            if left[field] != value:
                ties |= 1 << field
                last = field, left[field] ^ value
        if ties & (ties - 1):
            return Narrowed((), ties)
        return Narrowed((last,)) if ties else None


class Table:
    """Its rows are the bits of an integer, so that narrowing it is a few operations on those."""

    def __init__(
        self, fields: Sequence[int], columns: Sequence[Sequence[int]], allow: bool, budget: Budget
    ) -> None:
        self.fields, self._budget = fields, budget
        budget.spend(sum(len(column) * len(set(column)) for column in columns) // _BITS_PER_STEP)
        self._columns, self._allow = columns, allow
        self._rows_with = [_rows_by_value(column) for column in columns]
        self._known: dict[Left, Narrowed | None] = {}
        self._rests: dict[Left, Hashable] = {}

    def narrowed(self, left: Sequence[int]) -> Narrowed | None:
        own = tuple([left[field] for field in self.fields])
        if own not in self._known:
            self._budget.spend(_STEPS_PER_TABLE + len(self._columns[0]) // (10 * _BITS_PER_STEP))
            self._known[own] = self._narrowed(own)
        return self._known[own]

    def _rows_within(self, left: Left) -> int:
        live = -1
        for rows_with, values in zip(self._rows_with, left, strict=True):
            if values not in rows_with:
                rows_with[values] = sum([rows_with.get(bit, 0) for bit in bits_of(values)])
            live &= rows_with[values]
        return live

    def _narrowed(self, before: Left) -> Narrowed | None:
        left = self._supported(before) if self._allow else self._not_excluded(before)
        if not all(left):
            return None
        pairs = zip(self.fields, before, left, strict=True)
        changes = [(field, new) for field, old, new in pairs if new != old]
        rows = self._rows_within(left).bit_count()
        if rows == (math.prod(map(int.bit_count, left)) if self._allow else 0):
            return Narrowed(changes)
        free = zip(self.fields, left, strict=True)
        return Narrowed(changes, sum([1 << f for f, values in free if values & (values - 1)]), left)

    def _supported(self, left: Left) -> Left:
        live = self._rows_within(left)
        return tuple(
            [
                sum([bit for bit in bits_of(values) if rows_with.get(bit, 0) & live])
                if values & (values - 1) or not live
                else values
                for rows_with, values in zip(self._rows_with, left, strict=True)
            ]
        )

    def _not_excluded(self, left: Left) -> Left:
        """A value goes when every combination that has it is forbidden."""
        live, combinations = self._rows_within(left), math.prod(map(int.bit_count, left))
        kept = tuple(
            sum(
                bit
                for bit in bits_of(values)
                if (rows_with.get(bit, 0) & live).bit_count() * values.bit_count() < combinations
            )
            for rows_with, values in zip(self._rows_with, left, strict=True)
        )
        return kept if kept == left or not all(kept) else self._not_excluded(kept)

    def rest(self, narrowed: Narrowed) -> Hashable:
        """Its rows over the open fields: values that leave the same ones are interchangeable."""
        left = narrowed.left
        if left not in self._rests:
            digits = bin(self._rows_within(left))[:1:-1]
            rows, at = [], digits.find("1")
            while at >= 0:
                rows.append(at)
                at = digits.find("1", at + 1)
            self._budget.spend(len(rows))
            free = (
                c for c, values in zip(self._columns, left, strict=True) if values & (values - 1)
            )
            picked = map(itemgetter(rows[0], *rows), free)
            self._rests[left] = self._allow, narrowed.ties, frozenset(zip(*picked, strict=True))
        return self._rests[left]


def _rows_by_value(column: Sequence[int]) -> dict[int, int]:
    digits = {value: bytearray(b"0" * len(column)) for value in set(column)}
    for place, value in enumerate(reversed(column)):
        digits[value][place] = _ONE
    return {value: int(row, 2) for value, row in digits.items()}


def narrower(
    relation: Relation,
    numbers: Mapping[str, int],
    bits: Sequence[Mapping[str, int]],
    budget: Budget,
) -> Clause | Table:
    """`numbers` has each field's number, and `bits` the bit of each of its values."""
    fields = [numbers[name] for name in relation.fields]
    rows = list(dict.fromkeys(relation.rows))
    columns = [[bits[f].get(row[at], 0) for row in rows] for at, f in enumerate(fields)]
    if len(rows) == 1 and not relation.allow:
        return Clause(fields, [column[0] for column in columns])
    return Table(fields, columns, relation.allow, budget)
