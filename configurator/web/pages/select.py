"""The Select page and its calculation sheet."""

import re
from typing import NamedTuple

import attrs

from configurator import public
from configurator.public import Alternative, InputError, Selection
from configurator.web import limits
from configurator.web.pages.comparison import compare
from configurator.web.pages.configure import DUTY_PREFIX, configure_link
from configurator.web.pages.cost_plot import cost_plot
from configurator.web.pages.duty_form.examples import EXAMPLES
from configurator.web.pages.duty_form.keys import cause_in_words, in_words
from configurator.web.pages.duty_form.layout import duty_form, series_groups
from configurator.web.pages.duty_form.printed_figures import read_as_printed
from configurator.web.pages.duty_text import DutyText, read_duty_text
from configurator.web.pages.rendering import Page, Query, link, render
from configurator.web.pages.switches import UNCONFIRMED, is_on, switch
from configurator.web.server_data import ServerData

_USUAL_TOP, _USUALLY_COMPARED = 5, 3
_CHOOSE_MOTOR = "choose_motor"
_MOTOR_USE = ("motor.brake", "motor.coupling", "motor.max_inertia_ratio")
SETTINGS = ("top", "compare", "code", UNCONFIRMED, _CHOOSE_MOTOR)
_WITH_EXTRAS = re.compile(
    r"(?P<words>With (?P<extras>.+), (?:an order extra|order extras), (?P<code>.+) also fits .+): "
    r"put extras = \[(?P<keys>.*)\] in the duty\."
)


class OfferWithExtras(NamedTuple):
    """A note that extras let a cheaper gearbox through, with links in place of its advice."""

    words: str
    extras: str
    code: str
    configure: str
    address: str


@attrs.frozen
class Search:
    """Everything that the address of the Select page holds."""

    duty: DutyText
    top: int
    unconfirmed: bool
    # `None` until the user picks.
    compared: tuple[str, ...] | None
    choose_motor: bool
    # How figures with a doubtful comma or point were read.
    readings: tuple[str, ...] = ()

    def query(self) -> Query:
        top = [("top", str(self.top))] if self.top != _USUAL_TOP else []
        switches = switch(UNCONFIRMED, self.unconfirmed) + switch(_CHOOSE_MOTOR, self.choose_motor)
        return [*self.duty.query(), *top, *switches]

    @property
    def address(self) -> str:
        compared = () if self.compared is None else self.compared or ("",)
        return link("select", [*self.query(), *(("compare", code) for code in compared)])

    def changed(self, change: dict[str, object]) -> str:
        return attrs.evolve(self, duty=self.duty.changed(change), compared=None).address

    def with_unconfirmed(self) -> str:
        return attrs.evolve(self, unconfirmed=True).address

    def with_more(self) -> str | None:
        top = min(2 * self.top, limits.ALTERNATIVES_ON_A_PAGE)
        return attrs.evolve(self, top=top).address if top > self.top else None

    def sheet(self, alternative: Alternative | None = None) -> str:
        if alternative is None:
            return link("sheet", self.query())
        return link(
            "sheet", [*self._with_motor_of(alternative).query(), ("code", alternative.code)]
        )

    def _with_motor_of(self, alternative: Alternative) -> "Search":
        if not (self.choose_motor and alternative.motor):
            return self
        own = [
            key for key in self.duty.values if key.startswith("motor.") and key not in _MOTOR_USE
        ]
        duty = self.duty.changed({**dict.fromkeys(own), "motor.name": alternative.motor.name})
        return attrs.evolve(self, duty=duty, choose_motor=False)

    def duty_of(self, alternative: Alternative) -> Query:
        return self._with_motor_of(alternative).duty.query()

    def line_link(self, line: str, duty: Query | None = None, page: str = "configure") -> str:
        keys = [(DUTY_PREFIX + key, text) for key, text in duty or ()]
        return link(page, [("code", line), *keys, *switch(UNCONFIRMED, self.unconfirmed)])

    def offers_with_extras(self, selection: Selection) -> dict[str, OfferWithExtras]:
        offers = {}
        for note in filter(None, map(_WITH_EXTRAS.fullmatch, selection.notes)):
            change: dict[str, object] = {"extras": re.findall(r"\w+", note["keys"])}
            configure = self.line_link(note["code"], self.duty.changed(change).query())
            offers[note[0]] = OfferWithExtras(
                note["words"], note["extras"], note["code"], configure, self.changed(change)
            )
        return offers

    def configure(self, alternative: Alternative) -> str:
        settled = {k: v for k, v in alternative.fields.items() if k not in alternative.open}
        return configure_link(settled, self._with_motor_of(alternative).duty, self.unconfirmed)


def select_page(query: Query, server: ServerData) -> Page:
    search = _read_search(query)
    series = public.list_series(catalog=server.catalog)
    form = {
        "search": search,
        "form": duty_form(search.duty),
        "motors": server.motor_names,
        "series": {info.name: info for info in series},
        "series_groups": series_groups(series),
        "usual": public.usual_values(catalog=server.catalog),
        "examples": {duty.values["name"]: link("select", duty.query()) for duty in EXAMPLES},
        "in_words": in_words,
        "all_in_words": lambda lines: list(map(in_words, lines)),
    }
    if not search.duty.query():
        return Page(render("select.html", causes=(), selection=None, **form))
    try:
        selection = _select(search, server)
    except InputError as error:
        causes = list(map(cause_in_words, error.causes))
        return Page(render("select.html", causes=causes, **form), 422, search.address)
    codes = [alternative.code for alternative in selection.alternatives]
    compared = codes[:_USUALLY_COMPARED] if search.compared is None else search.compared
    html = render(
        "select.html",
        causes=(),
        selection=selection,
        charts=[public.operating_chart(found) for found in selection.alternatives],
        with_extras=search.offers_with_extras(selection),
        plot=cost_plot(selection.alternatives),
        comparison=compare(selection, compared, server.catalog),
        **form,
    )
    return Page(html, address=search.address)


def sheet_page(query: Query, server: ServerData) -> Page | None:
    """`None` for a code that is not among the alternatives."""
    selection, code = _select(_read_search(query), server), dict(query).get("code")
    codes = [alternative.code for alternative in selection.alternatives]
    if code and code not in codes:
        return None
    rank = codes.index(code) + 1 if code else 1
    return Page(public.calculation_sheet(selection, rank=rank, catalog=server.catalog))


def _read_search(query: Query) -> Search:
    top, most = dict(query).get("top") or str(_USUAL_TOP), limits.ALTERNATIVES_ON_A_PAGE
    if top not in map(str, range(1, most + 1)):
        raise InputError(f"top: must be a whole number from 1 to {most}")
    keys = [(key, text) for key, text in query if key not in SETTINGS]
    duty, readings = read_as_printed(read_duty_text(keys))
    compared = [text for key, text in query if key == "compare"]
    return Search(
        # A form that was sent blank is told what it lacks; an address without keys is not.
        duty if duty.query() or not keys else DutyText({"torque": ""}),
        int(top),
        is_on(query, UNCONFIRMED),
        tuple(filter(None, compared)) if compared else None,
        is_on(query, _CHOOSE_MOTOR),
        tuple(readings),
    )


def _select(search: Search, server: ServerData) -> Selection:
    return public.select(
        server.duty(search.duty.document(), choose_motor=search.choose_motor),
        choose_motor=search.choose_motor,
        motors=server.motors,
        top=search.top,
        prices=server.prices,
        include_unconfirmed=search.unconfirmed,
        catalog=server.catalog,
    )
