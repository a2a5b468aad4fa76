"""The Standardise page: few gearbox types for a table of duties."""

import math
import re
from collections.abc import Mapping
from functools import partial

import attrs

from configurator import public
from configurator.public import Assignment, FileContent, InputError, Plan
from configurator.web import limits
from configurator.web.pages.rendering import Page, render
from configurator.web.pages.settings import figures
from configurator.web.pages.switches import UNCONFIRMED, is_on
from configurator.web.server_data import ServerData, pasted

SETTINGS = ("max_types", "type_cost", UNCONFIRMED)


@attrs.frozen
class DutyTable:
    """The form as it was sent."""

    text: str = ""
    file: FileContent | None = None
    from_file: bool = False
    settings: Mapping[str, str] = attrs.field(factory=dict)


def standardise_page(table: DutyTable | None, server: ServerData) -> Page:
    currency = (server.prices.currency or "") if server.prices else ""
    page = partial(
        render, "standardise.html", form=table or DutyTable(), limits=limits, currency=currency
    )
    if table is None:
        return Page(page(causes=(), plan=None))
    try:
        plan = _plan(table, currency, server)
    except InputError as error:
        return Page(page(causes=error.causes, plan=None), 422)
    types: dict[str, list[Assignment]] = {}
    for assignment in sorted(plan.assignments, key=lambda assignment: _natural(assignment.type)):
        types.setdefault(assignment.type, []).append(assignment)
    gap = math.ceil(10_000 * (plan.gap or 0)) / 100
    return Page(page(causes=(), plan=plan, types=types, gap=gap))


def _plan(table: DutyTable, currency: str, server: ServerData) -> Plan:
    wanted = {"max_types": ("Most types", ""), "type_cost": ("Cost of a type", currency)}
    given = figures(table.settings, wanted)
    most = given.get("max_types")
    if most is not None and not most.is_integer():
        raise InputError("Most types: must be a whole number")
    return public.standardise(
        _source(table),
        max_types=None if most is None else int(most),
        type_cost=given.get("type_cost", 0),
        time_limit=limits.SOLVER_SECONDS,
        include_unconfirmed=is_on(list(table.settings.items()), UNCONFIRMED),
        prices=server.prices,
        motors=server.motors,
        catalog=server.catalog,
        max_duties=limits.DUTIES,
        max_bytes=limits.UNPACKED_BYTES,
    )


def _source(table: DutyTable) -> FileContent:
    if not table.from_file:
        if not table.text.strip():
            raise InputError("Paste a table of duties, with its headings")
        return pasted(table.text)
    if table.file is None:
        raise InputError("Choose a file")
    if table.file.name.lower().endswith(".toml"):
        raise InputError(f"{table.file.name}: this page takes a table, with a duty a row")
    return table.file


def _natural(name: str) -> list[tuple[float, str]]:
    """Puts ratio 7.5 before 10."""
    return [(float(number or 0), word) for number, word in re.findall(r"(\d+\.?\d*)|(\D+)", name)]
