"""From a duty to the codes that carry it, gearbox by gearbox."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeVar

from configurator.duties.duty import Duty, Motor
from configurator.duties.field_demands import (
    FieldDemand,
    field_demands,
    series_demand,
)
from configurator.duties.motion.profile import profile_of
from configurator.model.catalog import Catalog, series_named
from configurator.model.constants import setting
from configurator.model.series import Series
from configurator.sizing.case import Case, Checker, FieldNeededError, Procedure
from configurator.sizing.checks.general import output_speed, ratio_window
from configurator.sizing.examiner import Examiner, Left, Outcome, is_within
from configurator.sizing.findings import FAIL, Check, ChosenMotor, OperatingChart, WarningText
from configurator.sizing.procedures.registry import gearbox_fields, procedure_of
from configurator.solve.listing import combinations
from configurator.solve.problem import Allowed, Relation, Row
from configurator.solve.space import Space, space_of

T = TypeVar("T")


class Gearbox:
    """A series, size, stage count and ratio, with all its variants."""

    def __init__(self, series: Series, values: Mapping[str, str], variants: Space) -> None:
        self.series = series
        self.values = values
        self.variants = variants

    @cached_property
    def confirmed(self) -> Space:
        return space_of(self.series, False).pinned(self.values)

    @cached_property
    def name(self) -> str:
        """`REP 075 2 i=20`, which reads back as a partial code."""
        parts = [f"i={v}" if field == "ratio" else v for field, v in self.values.items()]
        return " ".join([self.series.name, *parts])


class Candidate:
    """A gearbox that no check rules out altogether."""

    def __init__(self, gearbox: Gearbox, left: Left, objections: Sequence[Outcome]) -> None:
        self.gearbox = gearbox
        self.series = gearbox.series
        self._left = left
        self._objections = objections

    def space(self, include_unconfirmed: bool) -> Space:
        """The variants that carry the duty."""
        return self._possible if include_unconfirmed else self._confirmed

    @cached_property
    def _confirmed(self) -> Space:
        return self._without(self.gearbox.confirmed, self._objections)

    @cached_property
    def _possible(self) -> Space:
        failed = [outcome for outcome in self._objections if outcome.status == FAIL]
        return self._without(self.gearbox.variants, failed)

    def _without(self, space: Space, outcomes: Iterable[Outcome]) -> Space:
        struck: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
        for outcome in outcomes:
            fields = tuple([field for field in outcome.read if len(self._left[field]) > 1])
            if not fields:
                return space.where(dict.fromkeys(self.gearbox.values, ()))
            struck.setdefault(fields, []).append(tuple([outcome.read[f] for f in fields]))
        every = self.gearbox.variants.values
        narrowed = tuple([(f, values) for f, values in self._left.items() if values != every[f]])
        return _narrowed(space, narrowed, tuple([(f, tuple(rows)) for f, rows in struck.items()]))


@lru_cache(maxsize=4096)
def _narrowed(
    space: Space, left: tuple[tuple[str, Row], ...], struck: tuple[tuple[Row, tuple[Row, ...]], ...]
) -> Space:
    """Different duties often leave a gearbox the same variants, and then share one space."""
    forbidden = [Relation(fields, rows, allow=False) for fields, rows in struck]
    return space.where(dict(left)).under(forbidden)


class Findings(NamedTuple):
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    motor: ChosenMotor | None
    chart: OperatingChart | None
    # The fields without which some checks could not be made.
    waiting_for: tuple[str, ...]


class Sizer:
    def __init__(
        self,
        catalog: Catalog,
        duty: Duty,
        series: str | Sequence[str] = (),
        adapt: Callable[[Procedure], Procedure] | None = None,
    ) -> None:
        """`adapt` puts other checkers in place of a series' own."""
        self.catalog = catalog
        self.duty = duty
        self.demands = field_demands(catalog, duty.require)
        self._series = [series] if isinstance(series, str) else series
        if self._series:
            self.demands.insert(0, series_demand(catalog, self._series, "series"))
        # Order extras with which some failed check would have passed.
        self.remedies: dict[str, None] = {}
        self._adapt = adapt
        self._profile = profile_of(duty)
        self._examiners: dict[Series, Examiner | None] = {}

    def for_duty(self, duty: Duty) -> "Sizer":
        """The same question about another duty."""
        return Sizer(self.catalog, duty, self._series, self._adapt)

    def examiner(self, series: Series) -> Examiner | None:
        """`None` for a series without ratings."""
        if series not in self._examiners:
            procedure = procedure_of(series)
            if procedure and self._adapt:
                procedure = self._adapt(procedure)
            examiner = procedure and Examiner(series, procedure, self.duty, self._profile)
            self._examiners[series] = examiner
        return self._examiners[series]

    def ratio(self, series: Series, values: Mapping[str, str]) -> float:
        """The exact one, where the series gives it and these values settle it."""
        if series.table_with("exact_ratio") and (examiner := self.examiner(series)):
            with suppress(FieldNeededError):
                return examiner.case(values).ratio
        return float(values["ratio"])

    def series_in_scope(self, ignoring: Collection[str] = ()) -> Iterator[Series]:
        demands = [demand for demand in self.demands if demand.name not in ignoring]
        for name in self.catalog.names:
            if all(name in demand.values for demand in demands):
                yield series_named(self.catalog, name)

    def candidates(
        self, ignoring: Collection[str] = (), least_ratio: float = 0
    ) -> Iterator[Candidate]:
        """`ignoring` names demands and requirements to do without."""
        for series in self.series_in_scope(ignoring):
            allowed = self.offered(series, ignoring)
            by_name = least_ratio and not series.table_with("exact_ratio")
            if allowed is not None and by_name and self.examiner(series):
                ratios = allowed.get("ratio", series.fields["ratio"].values)
                allowed = {**allowed, "ratio": {r for r in ratios if float(r) >= least_ratio}}
            if allowed is not None:
                yield from self.candidates_in(series, allowed, ignoring)

    def demanded_values(
        self, series: Series, ignoring: Collection[str] = ()
    ) -> dict[str, Collection[str]]:
        """The values that the demands leave to each field."""
        return {
            demand.field: demand.values.get(series.name, ())
            for demand in self.demands
            if demand.field in series.fields and demand.name not in ignoring
        }

    def offered(
        self, series: Series, ignoring: Collection[str] = (), asked: Allowed | None = None
    ) -> Allowed | None:
        """The demands, less what is offered only on request. `None` if that is the whole series."""
        allowed, asked = self.demanded_values(series, ignoring), asked or {}
        for field, values in asked.items():
            if field in series.fields:
                allowed[field] = [v for v in values if v in allowed.get(field, values)]
        if self.duty.motor.coupling == "shaft":
            return allowed
        named = "series" in asked or any(
            demand.field == "series" and demand.values.get(series.name) for demand in self.demands
        )
        for field, values in (setting(series, "on_request") or {}).items():
            if field == "series" and series.name in values and not named:
                return None
            if field in series.fields and field not in allowed:
                allowed[field] = {v for v in series.fields[field].values if v not in values}
        return allowed

    def candidates_in(
        self, series: Series, allowed: Allowed, ignoring: Collection[str] = ()
    ) -> Iterator[Candidate]:
        for gearbox in self.gearboxes(series, allowed, ignoring):
            if candidate := self.candidate(gearbox, allowed, ignoring):
                yield candidate

    def gearboxes(
        self, series: Series, allowed: Allowed, ignoring: Collection[str] = ()
    ) -> Iterator[Gearbox]:
        """Those whose ratio gives the speed."""
        examiner = self.examiner(series)
        if examiner is None:
            return
        speed = examiner.procedure.checkers[0]
        by_gearbox = speed.requirement not in ignoring and series.table_with("exact_ratio")
        ratios = series.fields["ratio"].values
        if speed is output_speed and speed.requirement not in ignoring and not by_gearbox:
            low, high = ratio_window(self.duty)
            ratios = tuple([r for r, n in _nominal_ratios(series) if not n or low <= n <= high])
        for ratio in ratios:
            if not ratio or ratio not in allowed.get("ratio", (ratio,)):
                continue
            if speed.requirement in ignoring or examiner.passes_on(speed, {"ratio": ratio}):
                for gearbox in _gearboxes(series, ratio):
                    if by_gearbox and not examiner.passes_on(speed, gearbox.values):
                        continue
                    if all(v in allowed.get(field, (v,)) for field, v in gearbox.values.items()):
                        yield gearbox

    def candidate(
        self, gearbox: Gearbox, allowed: Allowed, ignoring: Collection[str] = ()
    ) -> Candidate | None:
        """Each checker is asked only about the values that the earlier ones have left."""
        examiner = self.examiner(gearbox.series)
        assert examiner
        left = dict(gearbox.variants.values)
        for field, values in allowed.items():
            if values != left[field]:
                left[field] = tuple([value for value in left[field] if value in values])
            if not left[field]:
                return None
        objections: list[Outcome] = []
        settled = _settled(left)
        for checker in examiner.active_checkers:
            if checker.requirement in ignoring:
                continue
            against, hopeless, narrowed = examiner.survey(checker, left, settled)
            if hopeless:
                checks = (f for outcome in against for f in outcome.findings if type(f) is Check)
                self.remedies |= {check.remedy: None for check in checks if check.remedy}
                return None
            if narrowed:
                left |= narrowed
                settled = _settled(left)
            objections += against
        return Candidate(gearbox, left, [found for found in objections if is_within(found, left)])

    def checkers(self, series: Series) -> Sequence[Checker]:
        examiner = self.examiner(series)
        return examiner.procedure.checkers if examiner else ()

    def outcomes(self, gearbox: Gearbox, checker: Checker, allowed: Allowed) -> list[Outcome]:
        def choices(field: str) -> Sequence[str]:
            values = gearbox.variants.values[field]
            return [v for v in values if v in allowed[field]] if field in allowed else values

        examiner = self._examiners[gearbox.series]
        assert examiner
        return examiner.outcomes(checker, gearbox.values, choices)

    def findings(self, series: Series, values: Mapping[str, str]) -> Findings:
        """Every check that these field values are enough for."""
        examiner = self.examiner(series)
        outcomes = [examiner.in_full(c, values) for c in self.checkers(series) if examiner]
        found = [finding for outcome in outcomes for finding in outcome.findings]
        found += examiner.remarks(values) if examiner else ()

        def of_kind(kind: type[T]) -> list[T]:
            return [finding for finding in found if isinstance(finding, kind)]

        warnings = [*self.duty.warnings, *(warning.text for warning in of_kind(WarningText))]
        return Findings(
            checks=tuple(of_kind(Check)),
            notes=tuple(dict.fromkeys(of_kind(str))),
            warnings=tuple(dict.fromkeys(warnings)),
            motor=next(iter(of_kind(ChosenMotor)), None),
            chart=next(iter(of_kind(OperatingChart)), None),
            waiting_for=tuple(dict.fromkeys(filter(None, (o.needs for o in outcomes)))),
        )

    def unmet_demands(self, series: Series, values: Mapping[str, str]) -> list[FieldDemand]:
        return [
            demand
            for demand in self.demands
            if series.name not in demand.values
            or (demand.field in values and values[demand.field] not in demand.values[series.name])
        ]


def _settled(left: Left) -> dict[str, str]:
    return {field: values[0] for field, values in left.items() if len(values) == 1}


@lru_cache(maxsize=512)
def _nominal_ratios(series: Series) -> Sequence[tuple[str, float]]:
    """0 for a name that is no plain number, which is left to the checks to report."""
    names = series.fields["ratio"].values
    return [(name, float(name) if name.replace(".", "", 1).isdecimal() else 0) for name in names]


@lru_cache(maxsize=100_000)
def _gearboxes(series: Series, ratio: str) -> Sequence[Gearbox]:
    space = space_of(series, True).pinned({"ratio": ratio})
    fields = [field for field in gearbox_fields(series) if field != "ratio"]
    found = combinations(space, fields) if space else ()
    return [Gearbox(series, {**values, "ratio": ratio}, variants) for values, variants in found]


def bare_case(
    catalog: Catalog, series: Series, values: Mapping[str, str], speed: float = 1
) -> Case | None:
    """A gearbox at an input speed and all but unloaded, for reading its ratings."""
    duty = Duty("", torque=1e-6, peak_torque=None, speed=1, motor=Motor(speed=speed))
    examiner = Sizer(catalog, duty).examiner(series)
    return examiner.case(values) if examiner else None
