"""The calculation sheet: one self-contained, printable HTML page."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version
from typing import NamedTuple

from configurator.browsing.show import Description, show
from configurator.duties.duty import Duty, Step
from configurator.errors import InputError, join_words, spaced
from configurator.files.text import FilePath
from configurator.files.writing import write_atomically
from configurator.model.loading import CatalogSource
from configurator.reports.cycle_plots import HEIGHT, WIDTH, plots_of
from configurator.reports.duty_inputs import inputs_of
from configurator.reports.operating_chart import operating_chart
from configurator.reports.rendering import template
from configurator.selection.results import Alternative, Selection

_MOST_LISTED_STEPS = 24


class _Part(NamedTuple):
    label: str
    value: str
    meaning: str
    # The field's other values that carry the duty.
    others: str


def calculation_sheet(selection: Selection, *, rank: int = 1, catalog: CatalogSource = None) -> str:
    """The HTML sheet for the alternative of this rank, or for why nothing fits."""
    duty, alternatives = selection.duty, selection.alternatives
    if duty is None or (alternatives and not 1 <= rank <= len(alternatives)):
        raise InputError(f"the selection has no alternative {rank}")
    chosen = alternatives[rank - 1] if alternatives else None
    duty = (chosen and chosen._duty) or duty
    steps = duty.cycle or _start_and_run(duty)
    decoded = show(chosen.code, catalog=catalog) if chosen else None
    return template("sheet.html").render(
        version=version("gearbox-configurator"),
        selection=selection,
        duty=duty,
        inputs=list(inputs_of(duty)),
        chosen=chosen,
        decoded=decoded,
        parts=list(_parts(chosen, decoded)) if chosen and decoded else (),
        steps=duty.cycle if len(duty.cycle) <= _MOST_LISTED_STEPS else (),
        period=sum(step.time for step in steps),
        plots=plots_of(steps, runs_on=not duty.cycle) if steps else (),
        chart=operating_chart(chosen) if chosen else "",
        size=(WIDTH, HEIGHT),
    )


def write_calculation_sheet(
    selection: Selection,
    path: FilePath,
    *,
    inputs: Iterable[FilePath] = (),
    catalog: CatalogSource = None,
) -> None:
    """Write the sheet of the cheapest alternative, atomically and never over one of `inputs`."""
    write_atomically(path, calculation_sheet(selection, catalog=catalog).encode(), inputs)


def _parts(chosen: Alternative, decoded: Description) -> Iterator[_Part]:
    def others(field: str, value: str) -> str:
        return join_words([v or "none" for v in chosen.open.get(field, ()) if v != value], most=8)

    for part in decoded.meanings:
        yield _Part(part.label, part.value, part.meaning, others(part.field, part.value))
    for field in chosen.open:
        if field not in chosen.fields:
            yield _Part(spaced(field), "", "left out", others(field, ""))


def _start_and_run(duty: Duty) -> Sequence[Step]:
    if duty.start is None:
        return ()
    return duty.start, Step(3 * duty.start.time, duty.torque, duty.speed, duty.speed)
