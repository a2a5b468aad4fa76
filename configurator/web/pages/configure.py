"""The Configure page: a code built field by field, within a duty if there is one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator import public
from configurator.public import (
    Choice,
    Configuration,
    Duty,
    FieldChoices,
    InputError,
    Rating,
    Verdict,
)
from configurator.web.pages.code_builder import CodeBuilder
from configurator.web.pages.duty_text import DutyText, read_duty_text
from configurator.web.pages.rendering import Page, Query, link, render
from configurator.web.pages.switches import UNCONFIRMED, is_on, switch
from configurator.web.server_data import ServerData

DUTY_PREFIX = "duty."
# In an address a blank is a field that is still open, so a field that is left out needs a sign.
LEFT_OUT = "-"
_ADDITIONS = "line.additions"
# Of a four-pole motor. It only picks the rating that is shown first.
_USUAL_INPUT_SPEED = 1400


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


class _Start(NamedTuple):
    """What an address asks for."""

    pins: dict[str, str]
    # The extras, motor and remarks that go with the code, as in `+ torque arm`.
    additions: str
    unconfirmed: bool
    # What was wrong with a line, or filled in.
    notes: Sequence[str] = ()


def configure_link(
    fields: Mapping[str, str],
    duty: DutyText | None = None,
    unconfirmed: bool = False,
    additions: str = "",
) -> str:
    """`fields` has the series too."""
    query = [(name, value or LEFT_OUT) for name, value in fields.items()]
    query += [(_ADDITIONS, additions)] if additions else []
    query += switch(UNCONFIRMED, unconfirmed)
    return link("configure", query + (duty.query(DUTY_PREFIX) if duty else []))


def configure_page(query: Query, server: ServerData) -> Page:
    stated = _read_duty(query)
    pins, additions, unconfirmed, notes = _read_start(query, server)
    if "series" not in pins:
        if pins:
            raise InputError("series: missing from the address")
        series = public.list_series(catalog=server.catalog)
        links = {
            info.name: configure_link({"series": info.name}, stated, unconfirmed, additions)
            for info in series
        }
        return Page(render("series.html", series=series, links=links, notes=notes))
    duty = server.duty(stated.document()) if stated else None
    builder = CodeBuilder(server, pins.pop("series"), duty, unconfirmed, additions)
    built, verdict = builder.build(pins)
    fields = {"series": built.series.name, **pins}
    html = render(
        "configure.html",
        built=built,
        fields=[_view(field) for field in built.fields],
        verdict=verdict,
        line=verdict.order_line if verdict else None,
        line_notes=notes,
        additions=additions,
        rating=_rating_shown(built, verdict, duty),
        drawings=public.scale_drawings(built.figures),
        duty=duty,
        duty_keys=stated.query() if stated else [],
        carried=[
            *([(_ADDITIONS, additions)] if additions else []),
            *(stated.query(DUTY_PREFIX) if stated else []),
        ],
        duty_link=stated and link("select", stated.query() + switch(UNCONFIRMED, unconfirmed)),
        without_duty=configure_link(fields, None, unconfirmed, additions),
        without_additions=configure_link(fields, stated, unconfirmed),
        cleared=configure_link({"series": built.series.name}, stated, unconfirmed, additions),
        unconfirmed=unconfirmed,
        left_out=LEFT_OUT,
    )
    return Page(html, address=configure_link(fields, stated, unconfirmed, additions))


def _read_start(query: Query, server: ServerData) -> _Start:
    pins, unconfirmed = _read_pins(query), is_on(query, UNCONFIRMED)
    additions = pins.pop(_ADDITIONS, "").strip()
    if "series" in pins or "code" not in pins:
        return _Start(pins, additions, unconfirmed)
    line = pins.pop("code")
    if pins:
        raise InputError(f"{next(iter(pins))[:60]}: an address gives a code or fields, not both")
    return _start_of_line(f"{line} {additions}".strip(), unconfirmed, server)


def _start_of_line(line: str, unconfirmed: bool, server: ServerData) -> _Start:
    verdict = public.validate(line, suggest=False, catalog=server.catalog)
    additions = verdict.with_additions("").strip()
    notes = [*(problem.message for problem in verdict.problems), *verdict.notes]
    if "series" not in verdict.fields:
        return _Start({}, additions, unconfirmed, [f"No series is known for “{line}”.", *notes])
    series = verdict.fields["series"]
    pins = {}
    for field in public.configure(series, catalog=server.catalog).fields:
        value = verdict.fields.get(field.field, "" if verdict.code else None)
        # The problems name a value that the series does not have.
        if any(choice.value == value for choice in field.choices):
            pins[field.field] = value or ""
    if verdict.status != "invalid" and not unconfirmed:
        unconfirmed = not public.configure(series, pins, catalog=server.catalog).count
    return _Start({"series": series, **pins}, additions, unconfirmed, notes)


def _rating_shown(
    built: Configuration, verdict: Verdict | None, duty: Duty | None
) -> Rating | None:
    """The one nearest to the motor's speed."""
    named = verdict.motor.speed if verdict and verdict.motor else None
    speed = named or (duty and duty.motor.speed) or _USUAL_INPUT_SPEED
    return min(built.ratings, key=lambda r: abs((r.input_speed or 0) - speed), default=None)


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
