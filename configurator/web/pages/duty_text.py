"""A duty as it stands in an address and in the form: dotted keys and the user's own text."""

import re
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any, NamedTuple

import attrs

from configurator.public import InputError
from configurator.web.pages.rendering import Query
from configurator.web.server_data import check_steps

MOTIONS = ("steady", "cycle", "application")


class StepText(NamedTuple):
    time: str = ""
    torque: str = ""
    speed: str = ""
    # Empty unless the step is a ramp.
    end_speed: str = ""


_STEP_KEYS = [f"cycle.{column}" for column in StepText._fields]


@attrs.frozen
class DutyText:
    values: Mapping[str, str]
    steps: tuple[StepText, ...] = ()

    @property
    def motion(self) -> str:
        if any(motion_of(key) == "application" for key in self.values):
            return "application"
        return "cycle" if self.steps else "steady"

    def items(self, key: str) -> list[str]:
        """The values of a list. A comma before a digit is a decimal mark."""
        return [item for item in re.split(r"[;\s]+|,(?!\d)", self.values.get(key, "")) if item]

    def query(self, prefix: str = "") -> Query:
        steps = [pair for step in self.steps for pair in zip(_STEP_KEYS, step, strict=True)]
        return [(prefix + key, text) for key, text in [*self.values.items(), *steps]]

    def document(self) -> dict[str, Any]:
        """The duty for `load_duty`."""
        keys: dict[str, Any] = {}
        for path, text in self.values.items():
            name, dot, key = path.partition(".")
            value = self.items(path) if _is_list(path) else text or None
            if not dot and name not in keys:
                keys[name] = value
            elif dot and isinstance(keys.setdefault(name, {}), dict):
                keys[name][key] = value
            else:
                raise InputError(f"{name[:60]}: given both as a value and as a table")
        if self.steps and "cycle" in keys:
            raise InputError(f"cycle: a step has only {', '.join(_STEP_KEYS)}")
        return keys | ({"cycle": list(map(_step_keys, self.steps))} if self.steps else {})

    def changed(self, change: Mapping[str, Any]) -> "DutyText":
        """With a blocker's change. What it leaves alone keeps the user's units."""
        texts = {path: _text(value) for path, value in change.items() if path != "cycle"}
        values = {path: text for path, text in {**self.values, **texts}.items() if text}
        steps = tuple(map(_step_text, change["cycle"])) if "cycle" in change else self.steps
        return DutyText(values, steps)


def read_duty_text(query: Query) -> DutyText:
    """A blank is a key that is not given. The form sends all three motions, and says which."""
    motion = dict(query).get("motion")
    if motion not in (None, *MOTIONS):
        raise InputError(f"motion: use {', '.join(MOTIONS)}")
    pairs = [
        (key, text.strip())
        for key, text in query
        if key != "motion" and (motion is None or motion_of(key) in (None, motion))
    ]
    values: dict[str, str] = {}
    for key, text in pairs:
        if text and key not in _STEP_KEYS:
            if key in values and not _is_list(key):
                raise InputError(f"{key[:60]}: given twice")
            values[key] = f"{values[key]}, {text}" if key in values else text
    return DutyText(values, _steps(pairs))


def motion_of(key: str) -> str | None:
    """The motion that a key describes, or `None` if it goes with any."""
    table = key.partition(".")[0]
    return (
        "steady" if key in ("torque", "speed", "ratio") else table if table in MOTIONS[1:] else None
    )


def _steps(pairs: Query) -> tuple[StepText, ...]:
    columns = [[text for key, text in pairs if key == name] for name in _STEP_KEYS]
    if len({len(column) for column in columns if column}) > 1:
        raise InputError(f"cycle: give each of {', '.join(_STEP_KEYS)} once for every step")
    steps = tuple(StepText(*row) for row in zip_longest(*columns, fillvalue="") if any(row))
    check_steps(len(steps))
    return steps


def _is_list(key: str) -> bool:
    return key == "extras" or key.startswith("require.")


def _step_keys(step: StepText) -> dict[str, Any]:
    speed = [step.speed, step.end_speed] if step.speed and step.end_speed else step.speed
    given = {"time": step.time, "torque": step.torque, "speed": speed}
    return {key: value for key, value in given.items() if value}


def _step_text(step: Mapping[str, Any]) -> StepText:
    start, end = map(_text, step["speed"])
    return StepText(_text(step["time"]), _text(step["torque"]), start, end if end != start else "")


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        digits = f"{value:.15g}"
        # `1.125` would be refused as ambiguous: some write thousands that way.
        return digits + "0" if re.search(r"\.\d{3}$", digits) else digits
    if isinstance(value, list | tuple):
        return ", ".join(map(_text, value))
    return "" if value is None else str(value)
