"""Running a procedure's checkers on one series under one duty."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from configurator.duties.duty import Duty
from configurator.duties.motion.profile import Profile
from configurator.model.series import Series
from configurator.model.tables import INFERRED, UNCONFIRMED as UNCONFIRMED_ROW
from configurator.sizing.case import (
    Case,
    Checker,
    FieldNeededError,
    NotPrintedError,
    Procedure,
    Worked,
)
from configurator.sizing.findings import FAIL, PASS, UNCONFIRMED, Check, Finding, doubt, doubted
from configurator.statuses import CheckStatus


class Outcome(NamedTuple):
    """What a checker found, for every code that has the values it `read`."""

    read: Mapping[str, str]
    status: CheckStatus
    findings: Sequence[Finding]
    # The field at which the checker stopped for want of a value.
    needs: str | None = None


# The values that each field has left.
Left = Mapping[str, tuple[str, ...]]


class Survey(NamedTuple):
    """What a checker found over all the values that are left."""

    against: Sequence[Outcome]
    # Every code fails.
    hopeless: bool
    # The fields of which some values fail whatever the others are, with the values that do not.
    narrowed: Left


_ALL_PASS = Survey((), False, {})


class Examiner:
    """Runs a procedure's checkers on one series under one duty, each on the same values once."""

    def __init__(self, series: Series, procedure: Procedure, duty: Duty, profile: Profile) -> None:
        self.series = series
        self.procedure = procedure
        self._duty = duty
        self._profile = profile
        self._known: dict[
            Checker, dict[tuple[str, ...], dict[tuple[str | None, ...], Outcome]]
        ] = {}
        self._surveys: dict[Checker, dict[tuple[str, ...], dict[tuple[object, ...], Survey]]] = {}
        self._worked: Worked = {}
        # Less those that turn out to pass without a look at the gearbox.
        self.active_checkers = procedure.checkers

    def case(self, values: Mapping[str, str]) -> Case:
        return Case(self.series, self.procedure, self._duty, self._profile, values, self._worked)

    def outcomes(
        self, checker: Checker, values: Mapping[str, str], choices: Callable[[str], Sequence[str]]
    ) -> list[Outcome]:
        """The checker's outcome for each choice of the further fields that it reads."""
        outcome = self._recalled(checker, values)
        if outcome.needs is None:
            return [outcome]
        further = ({**values, outcome.needs: value} for value in choices(outcome.needs))
        return [found for known in further for found in self.outcomes(checker, known, choices)]

    def survey(self, checker: Checker, left: Left, settled: Mapping[str, str]) -> Survey:
        """Gearboxes that agree in all that the checker reads share one survey.

        `settled` holds the fields that have one value left.
        """
        known = self._surveys.setdefault(checker, {})
        for fields, surveys in known.items():
            if survey := surveys.get(tuple(map(left.__getitem__, fields))):
                return survey
        outcomes = self.outcomes(checker, settled, left.__getitem__)
        fields = tuple({field: None for outcome in outcomes for field in outcome.read})
        survey = _survey_of(outcomes, [field for field in fields if field not in settled], left)
        known.setdefault(fields, {})[tuple([left[field] for field in fields])] = survey
        if not fields and not survey.against:
            self.active_checkers = [other for other in self.active_checkers if other is not checker]
        return survey

    def passes_on(self, checker: Checker, values: Mapping[str, str]) -> bool:
        """Whether the checker can still pass, as far as these values tell."""
        return self._recalled(checker, values).status != FAIL

    def in_full(self, checker: Checker, values: Mapping[str, str]) -> Outcome:
        """Every finding. What a search has found is whole, unless it stopped at a failed check."""
        outcome = self._recalled(checker, values)
        return self.run(checker, values) if outcome.status == FAIL else outcome

    def run(self, checker: Checker, values: Mapping[str, str], *, thorough: bool = True) -> Outcome:
        """Unless `thorough`, the checker stops at its first failed check."""
        case, needs = self.case(values), None
        findings: list[Finding] = []
        try:
            for finding in checker.run(case):
                findings.append(finding)
                if not thorough and type(finding) is Check and finding.status == FAIL:
                    break
        except FieldNeededError as error:
            needs = error.field
        except NotPrintedError as error:
            reason = f"the catalogue gives no {error.figure.replace('_', ' ')} for this gearbox"
            findings.append(
                doubt(checker.name, self.series.heading.maker or self.series.name, reason)
            )
        for row in case.remarked:
            if row.status == UNCONFIRMED_ROW:
                findings = [doubted(f, row["note"]) if type(f) is Check else f for f in findings]
            elif row.status == INFERRED:
                findings.append(f"Inferred: {row['note']}")
        statuses = {finding.status for finding in findings if type(finding) is Check}
        status = FAIL if FAIL in statuses else UNCONFIRMED if UNCONFIRMED in statuses else PASS
        return Outcome(case.values, status, findings, needs)

    def remarks(self, values: Mapping[str, str]) -> list[Finding]:
        """A figure or a field that is missing is already reported by the checks that need it."""
        found: list[Finding] = []
        for remark in self.procedure.remarks:
            with suppress(FieldNeededError, NotPrintedError):
                found.extend(remark.run(self.case(values)))
        return found

    def _recalled(self, checker: Checker, values: Mapping[str, str]) -> Outcome:
        known = self._known.setdefault(checker, {})
        for fields, outcomes in known.items():
            outcome = outcomes.get(tuple(map(values.get, fields)))
            if outcome is not None:
                return outcome
        outcome = self.run(checker, values, thorough=False)
        read = {**outcome.read, outcome.needs: None} if outcome.needs else outcome.read
        known.setdefault(tuple(read), {})[tuple(read.values())] = outcome
        return outcome


def _survey_of(outcomes: Sequence[Outcome], open_fields: Sequence[str], left: Left) -> Survey:
    against = [outcome for outcome in outcomes if outcome.status != PASS]
    if outcomes and not against:
        return _ALL_PASS
    hopeful = [outcome.read for outcome in outcomes if outcome.status != FAIL]
    narrowed = {}
    for field in open_fields if against and hopeful else ():
        kept = {read.get(field) for read in hopeful}
        if None not in kept and len(kept) < len(left[field]):
            narrowed[field] = tuple([value for value in left[field] if value in kept])
    if narrowed:
        against = [outcome for outcome in against if is_within(outcome, narrowed)]
    return Survey(against, not hopeful, narrowed)


def is_within(outcome: Outcome, left: Left) -> bool:
    return all(value in left[field] for field, value in outcome.read.items() if field in left)
