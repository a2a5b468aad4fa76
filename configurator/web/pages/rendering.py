"""Templates, and the wording that they share."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple
from urllib.parse import urlencode

import jinja2

from configurator import public

Query = list[tuple[str, str]]


class Page(NamedTuple):
    html: str
    status: int = 200
    # The page's own address without blanks, for the browser's history.
    address: str | None = None


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def link(page: str, query: Iterable[tuple[str, str]]) -> str:
    """Relative, like every address here, so that a proxy may serve the pages under any path."""
    return f"{page}?{urlencode(list(query))}".rstrip("?")


def label(name: str) -> str:
    return sentence(name.replace("_", " "))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def unkeyed(text: str) -> str:
    """A name such as `torque_arm` in a message becomes words."""
    return re.sub(r"(?<=[a-z])_(?=[a-z])", " ", text)


def quantity(value: float | None, unit: str = "") -> str:
    return "" if value is None else f"{public.format_number(value)} {unit}".strip()


def glued(text: str) -> str:
    """A line never breaks between a figure and its unit."""
    return re.sub(r"(?<=\d) (?=(?:mm|Nm|kg|kW|rpm)\b)", "\N{NO-BREAK SPACE}", text)


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("configurator.web"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    for word in (label, sentence, unkeyed, quantity, glued, counted):
        environment.filters[word.__name__] = word
    environment.filters["amount"] = public.format_amount
    environment.globals |= {"link": link, "root": ""}
    return environment
