"""Which procedure sizes a series, and the running of its tests."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from configurator.duties.duty import Duty
from configurator.duties.profile import Profile
from configurator.errors import InputError, quote, unknown
from configurator.model.rule_file import Entry
from configurator.model.series import Series
from configurator.model.tables import INFERRED, UNCONFIRMED as UNCONFIRMED_ROW
from configurator.sizing.case import (
    Case,
    FieldNeededError,
    NotPrintedError,
    Procedure,
    Test,
    setting,
)
from configurator.sizing.findings import FAIL, PASS, UNCONFIRMED, Check, Finding, doubt, doubted
from configurator.sizing.procedures import basic, hypoid, planetary, ralpe, worm
from configurator.sizing.table_faults.own_series import table_faults
from configurator.sizing.table_faults.plausibility import Fault, implausible_figures

# Each procedure, and the tables that it cannot do without.
_PROCEDURES = {
    "basic": (basic.PROCEDURE, ()),
    "hypoid": (hypoid.PROCEDURE, ("servo_constants",)),
    "planetary": (planetary.PROCEDURE, ("servo_constants",)),
    "ralpe": (ralpe.PROCEDURE, ("ralpe_constants",)),
    "worm": (worm.PROCEDURE, ("worm_constants",)),
}
_SETTINGS = {
    "procedure": str,
    "gearbox": list,
    "on_request": dict,
    "shafts": str,
    "input_form": str,
    "motor_flange": str,
    "extras": dict,
    "exclusive_extras": list,
}
_CHOICES = {
    "shafts": ("coaxial", "parallel", "right-angle", "two right angles"),
    "input_form": ("flange", "shaft"),
    "motor_flange": ("B5", "B14"),
}


class Outcome(NamedTuple):
    """What a test found, for every code that has the values it `read`."""

    read: Mapping[str, str]
    status: str
    findings: Sequence[Finding]
    # The field at which the test stopped for want of a value.
    needs: str | None = None


@lru_cache(maxsize=512)
def procedure_of(series: Series) -> Procedure | None:
    """`None` for a series without ratings, which cannot be sized."""
    for entry in series.settings["sizing"]:
        _check_settings(entry, series)
    name = setting(series, "procedure")
    # The built-in tables are audited before release; a user's are audited before use.
    faults = (
        [fault for fault in sizing_faults(series) if not fault.excuse] if name == "basic" else []
    )
    if faults:
        raise InputError(*(f"{fault.where}: {fault.message}" for fault in faults))
    procedure, _ = _PROCEDURES[name]
    rated = name != "basic" or series.table_with("rated_torque") is not None
    return procedure if rated and "ratio" in series.fields else None


def sizing_faults(series: Series) -> Iterator[Fault]:
    """What is wrong with the figures by which the series is sized."""
    if setting(series, "procedure") == "basic":
        yield from table_faults(series)
    yield from implausible_figures(series)


def gearbox_fields(series: Series) -> tuple[str, ...]:
    """The fields that tell one gearbox from another; the rest make its variants."""
    return tuple(name for name in series.fields if name in setting(series, "gearbox"))


def _check_settings(entry: Entry, series: Series) -> None:
    for key, value in entry.keys.items():
        if key not in _SETTINGS:
            raise entry.error(key, unknown("key", key, _SETTINGS))
        if not isinstance(value, _SETTINGS[key]):
            raise entry.error(key, f"`{key}` must be a {_SETTINGS[key].__name__}")
    name = entry.keys.get("procedure", "basic")
    if name not in _PROCEDURES:
        raise entry.error("procedure", unknown("procedure", name, _PROCEDURES))
    if any(table not in series.table_names for table in _PROCEDURES[name][1]):
        raise entry.error("procedure", f"procedure '{name}' needs its family in `extends`")
    if "series" in entry.file.top.keys:
        for key in ("gearbox", "on_request"):
            for field in entry.keys.get(key, ()):
                if field not in (*series.fields, "series"):
                    raise entry.error(key, unknown("field", str(field), series.fields))
    for field, values in entry.keys.get("on_request", {}).items():
        if not isinstance(values, list):
            raise entry.error("on_request", "`on_request` gives each field a list of values")
        own = "series" in entry.file.top.keys and field in series.fields
        for value in (v for v in values if own and v not in series.fields[field].values):
            raise entry.error("on_request", f"{quote(value)} is not a value of field {field}")
    for key, choices in _CHOICES.items():
        if entry.keys.get(key, choices[0]) not in choices:
            raise entry.error(key, unknown("value", entry.keys[key], choices))


class Examiner:
    """Runs a procedure's tests on one series under one duty, each on the same values once."""

    def __init__(self, series: Series, procedure: Procedure, duty: Duty, profile: Profile) -> None:
        self.series = series
        self.procedure = procedure
        self._duty = duty
        self._profile = profile
        self._known: dict[Test, dict[tuple[str, ...], dict[tuple[str | None, ...], Outcome]]] = {}

    def case(self, values: Mapping[str, str]) -> Case:
        return Case(self.series, self.procedure, self._duty, self._profile, values)

    def outcomes(
        self, test: Test, values: Mapping[str, str], choices: Callable[[str], Sequence[str]]
    ) -> list[Outcome]:
        """The test's outcome for each choice of the further fields that it reads."""
        outcome = self._recalled(test, values)
        if outcome.needs is None:
            return [outcome]
        further = ({**values, outcome.needs: value} for value in choices(outcome.needs))
        return [found for known in further for found in self.outcomes(test, known, choices)]

    def passes_on(self, test: Test, values: Mapping[str, str]) -> bool:
        """Whether the test can still pass, as far as these values tell."""
        return self._recalled(test, values).status != FAIL

    def run(self, test: Test, values: Mapping[str, str], *, thorough: bool = True) -> Outcome:
        """Unless `thorough`, the test stops at its first failed check."""
        case, needs = self.case(values), None
        findings: list[Finding] = []
        try:
            for finding in test.run(case):
                findings.append(finding)
                if not thorough and type(finding) is Check and finding.status == FAIL:
                    break
        except FieldNeededError as error:
            needs = error.field
        except NotPrintedError as error:
            reason = f"the catalogue gives no {error.figure.replace('_', ' ')} for this gearbox"
            findings.append(doubt(test.name, self.series.heading.maker or self.series.name, reason))
        for row in case.remarked:
            if row.status == UNCONFIRMED_ROW:
                findings = [doubted(f, row["note"]) if type(f) is Check else f for f in findings]
            elif row.status == INFERRED:
                findings.append(f"Inferred: {row['note']}")
        statuses = {finding.status for finding in findings if type(finding) is Check}
        status = FAIL if FAIL in statuses else UNCONFIRMED if UNCONFIRMED in statuses else PASS
        return Outcome(case.values, status, findings, needs)

    def _recalled(self, test: Test, values: Mapping[str, str]) -> Outcome:
        known = self._known.setdefault(test, {})
        for fields, outcomes in known.items():
            outcome = outcomes.get(tuple(map(values.get, fields)))
            if outcome is not None:
                return outcome
        outcome = self.run(test, values, thorough=False)
        read = {**outcome.read, **({outcome.needs: None} if outcome.needs else {})}
        known.setdefault(tuple(read), {})[tuple(read.values())] = outcome
        return outcome
