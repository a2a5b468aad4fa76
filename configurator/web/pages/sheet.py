"""The data sheet of any valid line, and the calculation sheet that shares its address."""

from configurator import public
from configurator.public import InputError
from configurator.web.pages.configure import DUTY_PREFIX
from configurator.web.pages.duty_text import DutyText, read_duty_text
from configurator.web.pages.rendering import Page, Query, render
from configurator.web.pages.select import SETTINGS, sheet_page
from configurator.web.server_data import ServerData

FORMAT = "format"
_NO_DUTY = (*SETTINGS, FORMAT)


def any_sheet_page(query: Query, server: ServerData) -> Page:
    """With the keys of `/select`, one of its alternatives keeps its calculation sheet."""
    line = dict(query).get("code")
    of_select = any(key not in _NO_DUTY and not key.startswith(DUTY_PREFIX) for key, _ in query)
    if (
        FORMAT not in dict(query)
        and (of_select or not line)
        and (page := sheet_page(query, server))
    ):
        return page
    html, stated = data_sheet(query, server).decode(), _stated_duty(query)
    own = [("code", line), *(stated.query(DUTY_PREFIX) if stated else [])]
    return Page(html.replace("<main>", render("sheet_links.html", query=own) + "<main>", 1))


def data_sheet(query: Query, server: ServerData) -> bytes:
    lines = [text for key, text in query if key == "code" and text]
    if len(lines) != 1:
        raise InputError(f"code: {'given twice' if lines else 'missing from the address'}")
    stated = _stated_duty(query)
    duty = server.duty(stated.document()) if stated else None
    kind = dict(query).get(FORMAT) or "html"
    return public.data_sheet(lines[0], kind, duty=duty, catalog=server.catalog)


def _stated_duty(query: Query) -> DutyText | None:
    keys = [(key.removeprefix(DUTY_PREFIX), text) for key, text in query if key not in _NO_DUTY]
    return read_duty_text(keys) if keys else None
