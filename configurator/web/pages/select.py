"""The Select page and its calculation sheet."""

import attrs

from configurator import public
from configurator.public import Alternative, InputError, Selection
from configurator.web import limits
from configurator.web.pages.comparison import compare
from configurator.web.pages.configure import configure_link
from configurator.web.pages.cost_plot import cost_plot
from configurator.web.pages.duty_form import EXAMPLE, duty_form
from configurator.web.pages.duty_text import DutyText, read_duty_text
from configurator.web.pages.rendering import Page, Query, link, render
from configurator.web.pages.switches import UNCONFIRMED, is_on, switch
from configurator.web.server_data import ServerData

_USUAL_TOP, _USUALLY_COMPARED = 5, 3
_CHOOSE_MOTOR = "choose_motor"
_MOTOR_USE = ("motor.brake", "motor.coupling", "motor.max_inertia_ratio")
SETTINGS = ("top", "compare", "code", UNCONFIRMED, _CHOOSE_MOTOR)


@attrs.frozen
class Search:
    """Everything that the address of the Select page holds."""

    duty: DutyText
    top: int
    unconfirmed: bool
    # `None` until the user picks.
    compared: tuple[str, ...] | None
    choose_motor: bool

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

    def configure(self, alternative: Alternative) -> str:
        settled = {k: v for k, v in alternative.fields.items() if k not in alternative.open}
        return configure_link(settled, self._with_motor_of(alternative).duty, self.unconfirmed)


def select_page(query: Query, server: ServerData) -> Page:
    search = _read_search(query)
    form = {
        "search": search,
        "form": duty_form(search.duty),
        "motors": server.motor_names,
        "series": {info.name: info for info in public.list_series(catalog=server.catalog)},
    }
    try:
        selection = _select(search, server)
    except InputError as error:
        return Page(render("select.html", causes=error.causes, **form), 422, search.address)
    codes = [alternative.code for alternative in selection.alternatives]
    compared = codes[:_USUALLY_COMPARED] if search.compared is None else search.compared
    html = render(
        "select.html",
        causes=(),
        selection=selection,
        charts=[public.operating_chart(found) for found in selection.alternatives],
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
    duty = read_duty_text(keys) if keys else EXAMPLE
    compared = [text for key, text in query if key == "compare"]
    return Search(
        # An address without any key would show the example.
        duty if duty.query() else DutyText({"torque": ""}),
        int(top),
        is_on(query, UNCONFIRMED),
        tuple(filter(None, compared)) if compared else None,
        is_on(query, _CHOOSE_MOTOR),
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
