"""The Configure page: a code built field by field, within a duty if there is one."""

from collections.abc import Mapping
from typing import NamedTuple

from configurator import public
from configurator.public import Choice, FieldChoices, InputError
from configurator.web.pages.code_builder import CodeBuilder
from configurator.web.pages.duty_text import DutyText, read_duty_text
from configurator.web.pages.flange import flange_of
from configurator.web.pages.rendering import Page, Query, link, render
from configurator.web.pages.switches import UNCONFIRMED, is_on, switch
from configurator.web.server_data import ServerData

DUTY_PREFIX = "duty."
# In an address a blank is a field that is still open, so a field that is left out needs a sign.
LEFT_OUT = "-"


class FieldView(NamedTuple):
    name: str
    label: str
    chosen: Choice | None
    possible: list[Choice]
    # By the reason.
    impossible: Mapping[str, list[Choice]]
    # Of a free figure: the lowest value, the highest and the step; and what is possible, in words.
    range: tuple[str, str, str] | None
    allowed: str


def configure_link(
    fields: Mapping[str, str], duty: DutyText | None = None, unconfirmed: bool = False
) -> str:
    """`fields` has the series too."""
    query = [(name, value or LEFT_OUT) for name, value in fields.items()]
    query += switch(UNCONFIRMED, unconfirmed)
    return link("configure", query + (duty.query(DUTY_PREFIX) if duty else []))


def configure_page(query: Query, server: ServerData) -> Page:
    pins, unconfirmed, stated = _read_pins(query), is_on(query, UNCONFIRMED), _read_duty(query)
    if "series" not in pins:
        if pins:
            raise InputError("series: missing from the address")
        return Page(render("series.html", series=public.list_series(catalog=server.catalog)))
    duty = server.duty(stated.document()) if stated else None
    built, verdict = CodeBuilder(server, pins.pop("series"), duty, unconfirmed).build(pins)
    fields = {"series": built.series.name, **pins}
    html = render(
        "configure.html",
        built=built,
        fields=[_view(field) for field in built.fields],
        verdict=verdict,
        flange=flange_of(built.figures),
        duty=duty,
        duty_query=stated.query(DUTY_PREFIX) if stated else [],
        duty_link=stated and link("select", stated.query() + switch(UNCONFIRMED, unconfirmed)),
        without_duty=configure_link(fields, None, unconfirmed),
        cleared=configure_link({"series": built.series.name}, stated, unconfirmed),
        unconfirmed=unconfirmed,
        left_out=LEFT_OUT,
    )
    return Page(html, address=configure_link(fields, stated, unconfirmed))


def _read_pins(query: Query) -> dict[str, str]:
    pins: dict[str, str] = {}
    for name, text in query:
        if text and name != UNCONFIRMED and not name.startswith(DUTY_PREFIX):
            if name in pins:
                raise InputError(f"{name[:60]}: given twice")
            pins[name] = "" if text == LEFT_OUT else text
    return pins


def _read_duty(query: Query) -> DutyText | None:
    keys = [(k.removeprefix(DUTY_PREFIX), text) for k, text in query if k.startswith(DUTY_PREFIX)]
    return read_duty_text(keys) if keys else None


def _view(field: FieldChoices) -> FieldView:
    impossible: dict[str, list[Choice]] = {}
    for choice in field.choices:
        # A chosen value stays in the form even if it clashes, so that no choice is lost unseen.
        if not choice.possible and choice.value != field.chosen:
            impossible.setdefault(choice.reason, []).append(choice)
    allowed = [choice.value or "none" for choice in field.choices if choice.possible]
    return FieldView(
        field.field,
        field.label,
        next((choice for choice in field.choices if choice.value == field.chosen), None),
        [choice for choice in field.choices if choice.possible or choice.value == field.chosen],
        impossible,
        field.range,
        ", ".join(public.format_choices(allowed)),
    )
