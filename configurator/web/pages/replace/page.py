"""What can stand in for a gearbox of ours or of another maker."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from configurator import public
from configurator.public import Alternative, Catalog, Difference, InputError, Selection, Verdict
from configurator.web import limits
from configurator.web.pages.rendering import Page, Query, link, render, sentence
from configurator.web.pages.replace.overlay import Overlay, overlay
from configurator.web.pages.settings import figures
from configurator.web.pages.switches import UNCONFIRMED, is_on
from configurator.web.server_data import ServerData

_FIGURES = {
    "motor_power": ("Motor power", "kW"),
    "input_speed": ("Input speed", "rpm"),
    "ratio_tolerance": ("Ratio tolerance", "%"),
}
_KEYS = ("code", "motor_frame", *_FIGURES, "series", UNCONFIRMED, "top")
_MOTOR_FIELDS = ("motor_frame", "motor_flange", "input_shaft", "input_flange")
_USUAL_TOP = 5
_SHORT, _LOST, _CAUTION, _DOUBT = "Falls short: ", "Lost: ", "Caution: ", "Unconfirmed: "
# Each result says what became of the extras instead.
_ADD_EXTRAS = "The line also asks for: "
_NO_MOTOR = "The code does not tell the motor."


class Result(NamedTuple):
    found: Alternative
    # The code with those of the original's extras and motor that it takes.
    line: str
    kept: list[str]
    left_out: list[str]
    # The motor's fields that the original does not settle, and where to choose them.
    assumed: dict[str, str]
    choose: str
    short: list[str]
    lost: list[str]
    cautions: list[str]
    doubts: list[str]
    notes: list[str]
    drawing: Overlay
    # Those that the fixings do not show.
    changes: list[Difference]


def replace_page(query: Query, server: ServerData) -> Page:
    query = [(key, text.strip()) for key, text in query if text.strip()]
    typed = dict(query)
    series = [name for key, text in query if key == "series" for name in text.split()]
    address = link("replace", query)
    page = partial(
        render,
        "replace.html",
        typed=typed,
        chosen_series=[name.upper() for name in series],
        series={info.name: info for info in public.list_series(catalog=server.catalog)},
        unconfirmed=is_on(query, UNCONFIRMED),
    )
    if not query:
        return Page(page(causes=(), selection=None), address=address)
    try:
        selection = _search(query, series, server)
    except InputError as error:
        return Page(page(causes=error.causes, selection=None), 422, address)
    verdict = public.validate(typed["code"], catalog=server.catalog)
    untold = any(text.startswith(_NO_MOTOR) for text in selection.warnings)
    results = [_result(found, verdict, untold, server.catalog) for found in selection.alternatives]
    more = min(2 * _top(typed), limits.ALTERNATIVES_ON_A_PAGE)
    has_more = len(results) < min(selection.feasible, more)
    html = page(
        causes=(),
        selection=selection,
        verdict=verdict,
        warnings=[text for text in selection.warnings if not text.startswith(_ADD_EXTRAS)],
        groups=_groups(results),
        more=str(more) if has_more else "",
        changed=partial(_changed, query),
    )
    return Page(html, address=address)


def _changed(query: Query, **changes: str) -> str:
    return link("replace", [*(pair for pair in query if pair[0] not in changes), *changes.items()])


def _top(typed: Mapping[str, str]) -> int:
    top, most = typed.get("top", str(_USUAL_TOP)), limits.ALTERNATIVES_ON_A_PAGE
    if top not in map(str, range(1, most + 1)):
        raise InputError(f"top: must be a whole number from 1 to {most}")
    return int(top)


def _search(query: Query, series: list[str], server: ServerData) -> Selection:
    typed = dict(query)
    if strange := [f"unknown parameter “{key[:40]}”" for key in typed if key not in _KEYS]:
        raise InputError(*strange)
    if "code" not in typed:
        raise InputError("Give the code of the gearbox to replace")
    if len(series) > limits.SERIES:
        raise InputError(f"series: more than the limit of {limits.SERIES} names")
    given = figures(typed, _FIGURES)
    search = partial(
        public.replace,
        series=series,
        top=_top(typed),
        motor_power=given.get("motor_power"),
        input_speed=given.get("input_speed"),
        ratio_tolerance=given.get("ratio_tolerance"),
        include_unconfirmed=is_on(query, UNCONFIRMED),
        prices=server.prices,
        catalog=server.catalog,
    )
    return _with_frame(search, typed["code"], typed.get("motor_frame", ""))


def _with_frame(search: Callable[[str], Selection], code: str, frame: str) -> Selection:
    """The frame is read as a part of the code, and must leave the rest of it as it was."""
    plain = search(code)
    if not (frame and plain.original):
        return plain
    told = plain.original.fields
    if parts := re.fullmatch(r"(?:IEC ?)?([0-9]{2,3})[ /-]*(B[0-9]{1,2})?", frame.upper()):
        given = {name: v for name, v in zip(_MOTOR_FIELDS, parts.groups(), strict=False) if v}
        if not (new := [value for name, value in given.items() if told.get(name) != value]):
            return plain
        # At the end of the line, it may be taken for a part of the motor's name.
        ratio = re.escape(told.get("ratio", "")).replace(r"\.", "[.,]")
        after_ratio = re.search(rf"(?<![0-9]){ratio}\b\S*", code)
        for at in (len(code), *([after_ratio.end()] if after_ratio else ())):
            framed = search(" ".join([code[:at], *new, code[at:]]))
            read = dict(framed.original.fields) if framed.original else {}
            if read.items() >= given.items() and read.items() >= told.items():
                return framed
    raise InputError(
        f"Motor frame: “{frame[:40]}” does not go with this code. Give an IEC frame that the "
        "original is made for, such as 71 B5, or leave it blank where the code names the motor"
    )


def _groups(results: list[Result]) -> dict[str, list[Result]]:
    groups: dict[str, list[Result]] = {"meets": [], "unconfirmed": [], "short": []}
    for result in results:
        sure = "meets" if result.found.status == "valid" else "unconfirmed"
        groups["short" if result.short else sure].append(result)
    return groups


def _result(found: Alternative, original: Verdict, no_motor: bool, catalog: Catalog) -> Result:
    def led_by(lead: str, texts: tuple[str, ...]) -> list[str]:
        return [text.removeprefix(lead) for text in texts if text.startswith(lead)]

    line, kept, left_out = found.code, [], []
    for addition in filter(None, map(str.strip, original.with_additions("").split(" + "))):
        verdict = public.validate(f"{line} + {addition}", suggest=False, catalog=catalog)
        if verdict.status == "invalid":
            reasons = "; ".join(problem.message for problem in verdict.problems)
            reasons = reasons.removeprefix("Extras: ").replace("_", " ")
            left_out.append(f"{addition}. {sentence(reasons)}.")
        else:
            line += f" + {addition}"
            kept.append(addition)
    # Without a motor, even the only input that is made may not fit.
    unsettled = found.fields if no_motor else found.open if original.other_maker else ()
    open_motor = [name for name in _MOTOR_FIELDS if name in unsettled]
    rest = [(name, v or "-") for name, v in found.fields.items() if name not in open_motor]
    unsure = [
        check.summary
        for check in found.checks
        if check.status == "unconfirmed" and not check.formula.endswith("falls short")
    ]
    shown = {fixing.texts for fixing in found.fixings}
    changes = [d for d in found.differences if (d.original, d.replacement) not in shown]
    return Result(
        found,
        line,
        kept,
        left_out,
        assumed={name: found.fields[name] for name in open_motor if found.fields.get(name)},
        choose=link("configure", [("code", line)] if kept else rest),
        short=led_by(_SHORT, found.warnings),
        lost=led_by(_LOST, found.warnings),
        cautions=[
            text.removeprefix(_CAUTION)
            for text in found.warnings
            if not text.startswith((_SHORT, _LOST))
        ],
        doubts=[*led_by(_DOUBT, found.notes), *unsure],
        notes=[n for n in found.notes if n not in found.warnings and not n.startswith(_DOUBT)],
        drawing=overlay(found.fixings),
        changes=[d for d in changes if d.label != "cost" or not original.other_maker],
    )
