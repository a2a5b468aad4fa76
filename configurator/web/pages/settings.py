"""The figures that a form gives beside its main input."""

import re
from collections.abc import Mapping

from configurator.public import InputError

_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")
_PLAIN = re.compile(r"-?[0-9]{0,12}[.,]?[0-9]{1,12}")


def figures(typed: Mapping[str, str], wanted: Mapping[str, tuple[str, str]]) -> dict[str, float]:
    """Those that are not blank. `wanted` has each one's words, and the unit that may follow it."""
    found, faults = {}, []
    for name, (words, unit) in wanted.items():
        if not (text := typed.get(name, "").strip()):
            continue
        number = text.lower().removesuffix(unit.lower()).strip()
        if _GROUPED.fullmatch(number):
            found[name] = float(number.replace(",", ""))
        elif _PLAIN.fullmatch(number):
            found[name] = float(number.replace(",", "."))
        else:
            faults.append(f"{words}: “{text[:40]}” is not a number{unit and ' in ' + unit}")
    if faults:
        raise InputError(*faults)
    return found
