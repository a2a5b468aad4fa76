"""What a duty adds to the verdict on a code."""

from collections.abc import Callable, Mapping

from configurator.duties.duty import Duty
from configurator.errors import join_words
from configurator.model.catalog import Catalog
from configurator.model.series import Series
from configurator.order_codes.problems import Problem
from configurator.sizing.case import OURS, Procedure
from configurator.sizing.checks.general import for_given_code
from configurator.sizing.checks.motor_fit import FIT_CHECKS, FIT_FIGURES, MOTOR_FIELDS
from configurator.sizing.findings import FAIL, PASS, UNCONFIRMED, Check, motor_asked_for
from configurator.sizing.objections import objections
from configurator.sizing.procedures.registry import gearbox_fields
from configurator.sizing.sizer import Candidate, Sizer
from configurator.solve.space import Space, space_of
from configurator.validation.verdict import Verdict

_DUTY = "the duty"


class DutyJudge:
    def __init__(
        self,
        catalog: Catalog,
        duty: Duty,
        adapt: Callable[[Procedure], Procedure] = for_given_code,
        aim: str | None = None,
    ) -> None:
        """`aim` says what a code must do, where that is not to carry a load."""
        self._sizer = Sizer(catalog, duty, adapt=adapt)
        self.extras = duty.extras
        self.aim = aim
        self._candidates: dict[Series, list[Candidate]] = {}

    def apply(
        self, verdict: Verdict, series: Series, values: Mapping[str, str], *, complete: bool
    ) -> list[Space]:
        """Add the checks to the verdict. Returns the completions that may carry the duty."""
        sizer = self._sizer
        verdict.extras = sizer.duty.extras
        problems = [
            Problem((demand.field,), f"The duty requires {demand.text}", _DUTY)
            for demand in sizer.unmet_demands(series, values)
        ]
        if sizer.examiner(series) is None:
            reason = f"{series.name} has no ratings, so the duty is not checked"
            if self.aim:
                reason = f"{series.name} has no figures to tell whether it {self.aim}"
            verdict.problems += (*problems, Problem((), reason, series.where, UNCONFIRMED))
            return [space_of(series, True).pinned(values)]
        findings = sizer.findings(series, values)
        verdict.checks, verdict.motor = findings.checks, findings.motor
        if not self.aim:
            verdict._duty_motor = motor_asked_for(sizer.duty.motor, findings.motor)
        verdict.notes += findings.notes
        verdict.warnings += findings.warnings
        problems += [_problem(series, check) for check in findings.checks if check.status != PASS]
        verdict.problems += tuple(problems)
        if findings.waiting_for:
            labels = [series.fields[name].label for name in findings.waiting_for]
            verdict.notes += (f"Further checks wait for the {join_words(labels, 'and')}.",)
        spaces = [] if complete else self.spaces(series, values, True)
        if not complete and not spaces and all(p.status != FAIL for p in problems):
            verdict.problems += (self._why_no_completion(series, values),)
        return spaces

    def spaces(self, series: Series, pins: Mapping[str, str], unconfirmed: bool) -> list[Space]:
        """The series' codes with these values that carry the duty, gearbox by gearbox."""
        if series not in self._candidates:
            in_scope = series in self._sizer.series_in_scope()
            found = self._sizer.candidates_in(series, self._sizer.demanded_values(series))
            self._candidates[series] = list(found) if in_scope else []
        spaces = (found.space(unconfirmed).pinned(pins) for found in self._candidates[series])
        return list(filter(None, spaces))

    def _why_no_completion(self, series: Series, values: Mapping[str, str]) -> Problem:

        pins = {field: (value,) for field, value in values.items()}
        gearboxes = [g for g in self._sizer.gearboxes(series, pins) if g.variants.where(pins)]
        misses = [(g, objections(self._sizer, g, pins)) for g in gearboxes]
        message = f"No way to complete this code {self.aim or 'carries the duty'}"
        if not misses:
            message += ": none of its ratios gives the speed"
        elif (nearest := min(misses, key=lambda miss: len(miss[1])))[1]:
            message += f"; {nearest[0].name} misses on {'; '.join(c.summary for c in nearest[1])}"
        return Problem((), message, OURS if self.aim else _DUTY)


def _problem(series: Series, check: Check) -> Problem:
    message = check.summary[0].upper() + check.summary[1:]
    if check.remedy:
        message += f'; it passes with the order extra "{check.remedy}" among the duty\'s extras'
    inputs = tuple(name for name in MOTOR_FIELDS if name in series.fields)
    inputs += tuple(name for name, field in series.fields.items() if field.figure in FIT_FIGURES)
    # Without a margin, motor_power is about the motors that the code's frame comes in.
    about_input = check.name in FIT_CHECKS or (check.name == "motor_power" and check.margin is None)
    fields = inputs if about_input and inputs else gearbox_fields(series)
    return Problem(fields, message, check.source, check.status)
