"""What a machine may rely on besides the ratings: self-locking, and the form of the output."""

from collections.abc import Mapping

from configurator.model.constants import setting
from configurator.model.series import Series
from configurator.sizing.case import Case
from configurator.sizing.checks.locking import locking, locking_efficiency

LOCKING = ("no", "uncertain", "yes")
NOT_KNOWN = "unknown"


def has_own_tables(series: Series) -> bool:
    return bool(setting(series, "procedure") == "basic")


def locks(case: Case) -> str:
    """One of `LOCKING`, or `NOT_KNOWN`."""
    if static := locking_efficiency(case):
        return locking(case, static.value)
    stated = case.text("self_locking").lower()
    if stated in ("yes", "no"):
        return stated
    # The built-in procedures are for gears that are known to run back.
    return NOT_KNOWN if has_own_tables(case.series) else "no"


def loses_locking(old: str, new: str) -> bool:
    return NOT_KNOWN not in (old, new) and LOCKING.index(new) < LOCKING.index(old)


def output_form(series: Series, values: Mapping[str, str]) -> str:
    """Where no table says, an output shaft is solid, and a bore hollow unless it is the motor's."""
    table = series.table_with("output_form")
    rows = table.matching({k: values[k] for k in table.keys if k in values}) if table else ()
    if len(forms := {row["output_form"].lower() for row in rows} - {""}) == 1:
        return forms.pop()
    if "bore" in values and not series.table_with("input_bore"):
        return "hollow"
    return "solid" if "output_shaft" in values else ""
