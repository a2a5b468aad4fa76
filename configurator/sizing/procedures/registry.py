"""Which procedure sizes a series, and whether its settings and figures allow that."""

from collections.abc import Iterator
from functools import lru_cache

from configurator.errors import InputError, quote, unknown
from configurator.model.constants import setting
from configurator.model.rule_file import Entry
from configurator.model.series import Series
from configurator.sizing.case import Procedure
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
    "includes_motor": bool,
    "extras": dict,
    "exclusive_extras": list,
}
_CHOICES = {
    "shafts": ("coaxial", "parallel", "right-angle", "two right angles"),
    "input_form": ("flange", "shaft"),
    "motor_flange": ("B5", "B14"),
}


@lru_cache(maxsize=512)
def procedure_of(series: Series) -> Procedure | None:
    """`None` for a series without ratings, which cannot be sized."""
    check_settings(series)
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


def check_settings(series: Series) -> None:
    """Raises the first mistake under `[sizing]` in the series' rule files."""
    for entry in series.settings["sizing"]:
        _check_entry(entry, series)


def _check_entry(entry: Entry, series: Series) -> None:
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
