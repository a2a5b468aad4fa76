"""The first page, and the page to which the text in its box belongs."""

import re
from typing import NamedTuple

from configurator import public
from configurator.public import InputError
from configurator.web import limits
from configurator.web.pages.check.submission import EXAMPLE
from configurator.web.pages.rendering import Page, link, render
from configurator.web.server_data import ServerData, pasted

_EXAMPLES = {
    "a code": "sfk050 a 1/30 pam 71 b5 b3",
    "another maker’s code": "NMRV 050 i=30 71B5",
    "a duty": "80 Nm at 35 rpm",
    "an order": EXAMPLE,
}
_LONGEST_LINE = 300
_NUMBER = r"(?<![\w.,/-])\d[\d.,]*\s*"
_FIGURES = {
    "torque": re.compile(rf"({_NUMBER}(?:da|k)?Nm)\b", re.IGNORECASE),
    "speed": re.compile(rf"({_NUMBER}rpm)\b", re.IGNORECASE),
    "motor.power": re.compile(rf"({_NUMBER}(?:kW|hp))\b", re.IGNORECASE),
    "ratio": re.compile(
        r"\b(?:(?:ratio|i)\s*=?\s*(?:1:)?|1:)(\d+(?:\.\d+)?)(?::1)?(?![\w:/]|[.,]\d)", re.IGNORECASE
    ),
}
_JOINTS = re.compile(r"\b(?:at|and)\b|[,;@]", re.IGNORECASE)


class Destination(NamedTuple):
    address: str
    # Of a duty: the figures that go along, and the words that do not.
    used: str = ""
    unused: str = ""


_CHECK = Destination("check")


def start_page() -> Page:
    return Page(render("start.html", examples=_EXAMPLES, limits=limits))


def destination(text: str, server: ServerData) -> Destination:
    """Check takes whatever another page would take only in part, and explains what is faulty."""
    text = text.strip()
    if len(text.splitlines()) != 1 or len(text) > _LONGEST_LINE:
        return _CHECK
    verdict = public.validate(text, catalog=server.catalog)
    if "series" not in verdict.fields and not verdict.other_maker:
        return _CHECK if verdict.readings else _duty(text) or _CHECK
    if not _is_only_a_code(text, server):
        return _CHECK
    if verdict.other_maker:
        return Destination(link("replace", [("code", text)]))
    if verdict.status == "incomplete" and not (verdict.readings or verdict.remarks):
        return Destination(link("configure", [("code", text)]))
    return _CHECK


def _is_only_a_code(text: str, server: ServerData) -> bool:
    try:
        entries = server.order(pasted(text), (), {}).entries
    except InputError:
        return False
    return [(entry.quantity, entry.text.split()) for entry in entries] == [(1, text.split())]


def _duty(text: str) -> Destination | None:
    query, used = [], []
    for key, figure in _FIGURES.items():
        # Of two speeds, nothing says which is the output's.
        if len(found := list(figure.finditer(text))) == 1:
            query.append((key, found[0][1]))
            used.append(found[0][0])
            text = figure.sub(" ", text)
    if not {"torque", "motor.power"} & dict(query).keys():
        return None
    unused = " ".join(text.split()).strip(",; ") if _JOINTS.sub("", text).strip(" .") else ""
    return Destination(link("select", query), ", ".join(used), unused)
