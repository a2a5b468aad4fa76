"""One gearbox under one duty, as a check sees it.

A check reads field values and figures through its `Case`. If it reads a field that has no value
yet, it is stopped and run again for each value, so no check has to say what it depends on.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from configurator.duties.duty import Duty
from configurator.duties.motion.profile import Profile
from configurator.errors import InputError
from configurator.model.constants import CitedFigure, constants_of, setting
from configurator.model.series import Series
from configurator.model.tables import KeyedTable, Row
from configurator.sizing.findings import Check, Finding
from configurator.sizing.lookups import step_up_or_last

OURS = "gearcode ruling"

T = TypeVar("T")
# For each piece of work, its results by the fields that it read and by their values.
Worked = dict[Callable[..., Any], dict[tuple[str, ...], dict[tuple[str | None, ...], Any]]]


class FieldNeededError(Exception):
    def __init__(self, field: str) -> None:
        self.field = field


class NotPrintedError(Exception):
    def __init__(self, figure: str) -> None:
        self.figure = figure


class _Reads(dict[str, str]):
    """The field values that have been read, drawn from those that are known."""

    __slots__ = ("known",)
    known: Mapping[str, str]

    def __missing__(self, field: str) -> str:
        if field not in self.known:
            raise FieldNeededError(field)
        value = self[field] = self.known[field]
        return value


class Case:
    __slots__ = (
        "_efficiency",
        "_profile",
        "_ratio",
        "_worked",
        "duty",
        "procedure",
        "remarked",
        "series",
        "values",
    )

    def __init__(
        self,
        series: Series,
        procedure: "Procedure",
        duty: Duty,
        profile: Profile,
        known: Mapping[str, str],
        worked: Worked,
    ) -> None:
        self.series = series
        self.procedure = procedure
        self.duty = duty
        self._profile = profile
        self.values = _Reads()
        self.values.known = known
        # Inferred or unconfirmed rows that a figure was taken from.
        self.remarked: list[Row] = []
        self._worked = worked
        self._ratio = self._efficiency = 0.0

    def once(self, work: Callable[["Case"], T]) -> T:
        """`work(self)`, shared among the duty's cases that agree in all that it reads."""
        known, by_fields = self.values.known, self._worked.setdefault(work, {})
        result: T
        for fields, results in by_fields.items():
            if found := results.get(tuple(map(known.get, fields))):
                result, read, remarked = found
                self.values.update(read)
                self.remarked += remarked
                return result
        apart = Case(self.series, self.procedure, self.duty, self._profile, known, self._worked)
        read, remarked = apart.values, apart.remarked
        try:
            result = work(apart)
        finally:
            self.values.update(read)
            self.remarked += remarked
        by_fields.setdefault(tuple(read), {})[tuple(read.values())] = result, read, remarked
        return result

    @property
    def profile(self) -> Profile:
        """Where the motor's power is the load, its torques are what this gearbox makes of that."""
        if not self.duty.load_power:
            return self._profile
        torque = self.duty.torque / self.speed_scale * self.efficiency
        return self._profile._replace(
            peak_torque=max(torque, self.duty.peak_torque or 0),
            running_torque=torque,
            cubic_mean_torque=torque,
            design_torque=torque,
        )

    def value(self, field: str) -> str:
        """The field's value; empty if it is left out or the series has no such field."""
        return self.values[field] if field in self.series.fields else ""

    def rows_with(self, name: str) -> Sequence[Row]:
        """The rows that give this figure: one, or one for each input speed, the slowest first."""
        table = self.series.table_with(name)
        if table is None:
            return ()
        return _rows_with(self.series, table, name, *map(self.values.__getitem__, table.keys))

    def rated_speeds(self, name: str) -> list[float]:
        """The input speeds at which this figure is given; none if it holds at any."""
        rows = () if "input_speed" in self.series.fields else self.rows_with(name)
        return [row.value("input_speed") for row in rows if row["input_speed"]]

    def row_with(self, name: str) -> Row | None:
        """Of rows by input speed, the next one up."""
        rows = self.rows_with(name)
        if len(rows) > 1:
            return step_up_or_last(rows, "input_speed", self.input_speed)
        return rows[0] if rows else None

    def maybe(self, name: str, speed: float | None = None) -> CitedFigure | None:
        """At the case's input speed, or at this one.

        Linear in the logarithm of the speed; beyond the printed speeds, the nearest.
        """
        rows = self.rows_with(name)
        for slower, faster in pairwise(rows):
            speed = speed or self.input_speed
            low, high = slower.value("input_speed"), faster.value("input_speed")
            if speed <= low:
                return self.taken(slower, name)
            if speed < high:
                first, (second, source) = self.taken(slower, name).value, self.taken(faster, name)
                share = math.log(speed / low, high / low)
                return CitedFigure(first + (second - first) * share, source)
        return self.taken(rows[-1], name) if rows else None

    def figure(self, name: str, speed: float | None = None) -> CitedFigure:
        found = self.maybe(name, speed)
        if found is None:
            raise NotPrintedError(name)
        return found

    def taken(self, row: Row, name: str) -> CitedFigure:
        """A figure of this row, whose remark then bears on the result."""
        if row["status"]:
            self.remarked.append(row)
        return CitedFigure(row.value(name), row.source)

    def text(self, name: str) -> str:
        """A figure that is a word, from the tables or from the rule file's `[sizing]`."""
        if (stated := setting(self.series, name)) is not None:
            return str(stated)
        row = self.row_with(name)
        return row[name] if row else ""

    def rows(self, table: str) -> Sequence[Row]:
        found = self.series.table(table)
        return found.rows(self.values) if found else ()

    def constant(self, name: str) -> CitedFigure:
        return constants_of(self.series)[name]

    @property
    def ratio(self) -> float:
        """The exact one where a table gives it; the code has only its name."""
        self._ratio = self._ratio or self._read_ratio()
        return self._ratio

    def _read_ratio(self) -> float:
        if self.series.table_with("exact_ratio") and (rows := self.rows_with("exact_ratio")):
            return self.taken(rows[0], "exact_ratio").value
        try:
            ratio = float(self.values["ratio"])
        except ValueError:
            ratio = 0
        if not 0 < ratio < float("inf"):
            cause = f"ratio '{self.values['ratio']}' is not a positive number"
            raise InputError(f"{self.series.fields['ratio'].where}: {cause}")
        return ratio

    @property
    def input_speed(self) -> float:
        """The highest."""
        return self.duty.motor.speed or self.duty.speed * self.ratio

    @property
    def output_speed(self) -> float:
        """The highest. With a fixed-speed motor it is near the wanted speed, not equal to it."""
        motor = self.duty.motor
        return motor.speed / self.ratio if motor.speed else self.duty.speed

    @property
    def speed_scale(self) -> float:
        return self.output_speed / self.duty.speed

    @property
    def efficiency(self) -> float:
        efficiency = self._efficiency = self._efficiency or self.procedure.efficiency(self)
        if not 0 < efficiency <= 1:
            cause = f"an efficiency is a fraction above 0 and up to 1, not {efficiency:g}"
            raise InputError(f"{self.series.where}: {cause}")
        return efficiency

    @property
    def gain(self) -> float:
        """Output torque for each Nm at the motor."""
        return self.ratio * self.efficiency


@lru_cache(maxsize=50_000)
def _rows_with(series: Series, table: KeyedTable, name: str, *key: str) -> Sequence[Row]:
    by_speed: dict[float | None, Row] = {}
    for row in table.rows(dict(zip(table.keys, key, strict=True))):
        speed = None if "input_speed" in series.fields else row.number("input_speed")
        if (first := by_speed.setdefault(speed, row))[name] != row[name]:
            raise InputError(f"{row.where}: a second {name} for the gearbox of {first.where}")
    return [by_speed[s] for s in sorted(by_speed, key=lambda s: s or 0) if by_speed[s][name]]


class Checker(NamedTuple):
    """A function that makes checks, and the user's requirement that they guard."""

    requirement: str
    # The name of the check if a figure is missing.
    name: str
    run: Callable[[Case], Iterator[Finding]]


class Procedure(NamedTuple):
    # The first checker needs only the ratio, or the exact one. The likeliest to fail come next.
    checkers: Sequence[Checker]
    efficiency: Callable[[Case], float]
    # The highest torque that the procedure sizes for.
    peak_torque: Callable[[Case], float]
    # The ratings by which gearboxes of different series are compared.
    ratings: Callable[[Case], Mapping[str, float | None]]
    # These give only notes and warnings, so a search leaves them for the results that it shows.
    remarks: Sequence[Checker] = ()
    # The check, by its name, that the gearbox stands a short peak, with that peak in words.
    stands_peak: Callable[[Case, str, float, str], Check] | None = None


def guards(
    requirement: str, name: str = ""
) -> Callable[[Callable[[Case], Iterator[Finding]]], Checker]:
    return lambda run: Checker(requirement, name or run.__name__, run)
