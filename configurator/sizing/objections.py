"""The checks that stand against every variant of a gearbox."""

from configurator.sizing.findings import FAIL, PASS, Check
from configurator.sizing.sizer import Gearbox, Sizer
from configurator.solve.problem import Allowed


def objections(sizer: Sizer, gearbox: Gearbox, allowed: Allowed) -> list[Check]:
    """For each checker that no variant passes, the check of the variant that comes closest."""
    checks = []
    for checker in sizer.checkers(gearbox.series):
        outcomes = sizer.outcomes(gearbox, checker, allowed)
        if all(outcome.status != PASS for outcome in outcomes):
            against = [
                (finding.status == FAIL, -position, shortfall(finding), finding)
                for outcome in outcomes
                for position, finding in enumerate(outcome.findings)
                if isinstance(finding, Check) and finding.status == outcome.status
            ]
            checks += [min(against, key=lambda entry: entry[:3])[3]] if against else []
    return checks


def shortfall(check: Check) -> float:
    if not check.required or not check.allowed:
        return 1
    return abs(check.required - check.allowed) / max(abs(check.required), abs(check.allowed))
