"""Figures typed as the page prints them. A duty file refuses `1,500 N` as ambiguous."""

import re

from configurator.web.pages.duty_form.keys import name_of, schemas
from configurator.web.pages.duty_text import DutyText, StepText
from configurator.web.pages.rendering import sentence

_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")
_THREE_DECIMALS = re.compile(r"-?[1-9]\.\d\d[1-9]")
_DECIMAL_COMMA = re.compile(r"-?(?:0,\d+|\d+,(?:\d\d?|\d{4,}))(?![\d,])")
# The page never prints thousands of kW or m/s, so there a comma stays in doubt.
_LARGE_UNITS = ("N", "Nm", "rpm", "h", "kg", "mm", "kg cm²", "")
_STEP_UNITS = StepText("s", "Nm", "rpm", "rpm")


def read_as_printed(duty: DutyText) -> tuple[DutyText, list[str]]:
    """The duty with such figures made plain, and a sentence on each, for the user to see."""
    figures = [text for key, text in duty.query() if _unit(key) is not None or "cycle." in key]
    if any(map(_DECIMAL_COMMA.match, figures)):
        return duty, []
    readings = []

    def plain(text: str, unit: str | None, name: str, *, small: bool = True) -> str:
        digits = text.removesuffix(unit or "").strip()
        if unit in _LARGE_UNITS and _THOUSANDS.fullmatch(digits):
            figure, mark = digits.replace(",", ""), "the comma marks thousands"
        elif small and unit in ("Nm", "rpm") and _THREE_DECIMALS.fullmatch(digits):
            figure, mark = f"{digits}0", "the point marks decimals"
        else:
            return text
        read = f"{figure} {unit}".strip()
        readings.append(f"{sentence(name)} “{text}” is read as {read}: {mark}.")
        return figure

    values = {
        # No motor runs at 1.425 rpm.
        key: plain(text, _unit(key), name_of(key), small=not re.match(r"motor\..*speed", key))
        for key, text in duty.values.items()
    }
    steps = tuple(
        StepText(*(plain(*cell, f"step {number}:") for cell in zip(step, _STEP_UNITS, strict=True)))
        for number, step in enumerate(duty.steps, 1)
    )
    return DutyText(values, steps), readings


def _unit(key: str) -> str | None:
    return schemas().get(key, {}).get("x-unit")
