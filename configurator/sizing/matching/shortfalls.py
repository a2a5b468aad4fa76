"""The ratings in which a replacement is below the original."""

from collections.abc import Sequence

from configurator.files.numbers import format_number
from configurator.sizing.findings import UNCONFIRMED, Check


def shortfalls(checks: Sequence[Check]) -> list[str]:
    """`rated torque 66 Nm against 88 Nm, 25 % less`"""
    return [
        f"{check.label} {format_number(check.allowed)} {check.unit} against "
        f"{format_number(check.required)} {check.unit}, "
        f"{100 * (1 - check.allowed / check.required):.0f} % less"
        for check in falling_short(checks)
        if check.required and check.allowed is not None
    ]


def falling_short(checks: Sequence[Check]) -> list[Check]:
    return [
        check
        for check in checks
        if check.status == UNCONFIRMED and check.required and check.allowed is not None
        if check.allowed < check.required and not _repeats_rated_torque(check, checks)
    ]


def _repeats_rated_torque(check: Check, checks: Sequence[Check]) -> bool:
    rated = next((c for c in checks if c.name == "rated_torque"), check)
    return check is not rated and (check.required, check.allowed) == (rated.required, rated.allowed)
