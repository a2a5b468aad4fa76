"""Alternatives side by side."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from configurator import public
from configurator.public import Alternative, Catalog, Check, Selection
from configurator.web.pages.rendering import quantity, sentence

_FIGURES = (
    "rated_torque",
    "peak_torque",
    "efficiency",
    "backlash",
    "stiffness",
    "noise",
    "output_diameter",
    "mass",
)

Rows = dict[str, list[str]]


class Comparison(NamedTuple):
    columns: list[Alternative]
    # By heading, then by label. A cell is empty where a gearbox has no such figure.
    groups: Mapping[str, Rows]


def compare(selection: Selection, codes: Collection[str], catalog: Catalog) -> Comparison:
    chosen = [found for found in selection.alternatives if found.code in codes]
    groups = {
        "Offer": _rows(_offer(found, selection) for found in chosen),
        "Checks: allowed, and the share to spare": _rows(_margins(a.checks) for a in chosen),
        "Catalogue figures": _rows(_figures(found.code, catalog) for found in chosen),
    }
    return Comparison(chosen, {heading: rows for heading, rows in groups.items() if rows})


def _rows(columns: Iterable[Mapping[str, str]]) -> Rows:
    listed = list(columns)
    names = dict.fromkeys(name for column in listed for name, text in column.items() if text)
    return {sentence(name): [column.get(name, "") for column in listed] for name in names}


def _offer(found: Alternative, selection: Selection) -> dict[str, str]:
    cost = "cost index" if selection.cost_basis == "index" else "price"
    motor = found.motor
    return {
        cost: public.format_amount(found.cost, selection.currency),
        "status": found.status,
        "output speed": quantity(found.output_speed, "rpm"),
        "motor": motor.name if motor else "",
    }


def _margins(checks: Sequence[Check]) -> dict[str, str]:
    rated = (check for check in checks if check.margin is not None)
    return {c.label: f"{quantity(c.allowed, c.unit)} · {c.percent_spare} %" for c in rated}


def _figures(code: str, catalog: Catalog) -> dict[str, str]:
    figures = {figure.name: figure for figure in public.show(code, catalog=catalog).figures}
    return {figures[name].label: figures[name].text for name in _FIGURES if name in figures}
