"""The calculation sheet: one self-contained, printable HTML page."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.metadata import version
from typing import Any, NamedTuple

import attrs

from configurator.browsing.show import Description, show
from configurator.duties.duty import Duty, Motor, Step
from configurator.duties.keys import APPLICATION, MOTOR, TOP, Curve, Kind, Number
from configurator.errors import InputError, join_words
from configurator.files.numbers import format_number
from configurator.files.text import FilePath
from configurator.files.writing import write_atomically
from configurator.model.loading import CatalogSource
from configurator.reports.cycle_plots import HEIGHT, WIDTH, plots_of
from configurator.reports.operating_chart import operating_chart
from configurator.reports.rendering import template
from configurator.selection.results import Alternative, Selection

_MOST_LISTED_STEPS = 24
_ALWAYS_SHOWN = (
    "load_class",
    "hours_per_day",
    "radial_load",
    "axial_load",
    "ambient",
    "cooling",
    "life",
)
# An application's keys that change nothing when left out.
_NEUTRAL = {"force": 0, "friction": 0, "efficiency": 1}


class _Input(NamedTuple):
    label: str
    value: str
    assumed: bool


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
        inputs=list(_inputs(duty)),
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
            yield _Part(field.replace("_", " "), "", "left out", others(field, ""))


def _start_and_run(duty: Duty) -> Sequence[Step]:
    if duty.start is None:
        return ()
    return duty.start, Step(3 * duty.start.time, duty.torque, duty.speed, duty.speed)


def _inputs(duty: Duty) -> Iterator[_Input]:
    given = duty.given
    yield from _listed(given, {k: v for k, v in TOP.items() if k != "name"}, "", assumed=False)
    if machine := given.get("application"):
        yield from _listed(machine, APPLICATION, "", assumed=False)
        neutral = {key: value for key, value in _NEUTRAL.items() if key not in machine}
        yield from _listed(neutral, APPLICATION, "", assumed=True)
    motor = attrs.asdict(duty.motor)
    stated = given.get("motor", {})
    known = {k: v for k, v in motor.items() if k in stated or v != getattr(Motor(), k)}
    for key, value in known.items():
        assumed = key in ("speed", "max_speed", "servo") and not stated.keys() & {key, "name"}
        assumed |= key == "brake" and key not in stated
        yield from _listed({key: value}, {"flange": str, **MOTOR}, "motor ", assumed=assumed)
    for field, values in duty.require.items():
        yield _Input(
            f"required {field.replace('_', ' ')}", ", ".join(v or "none" for v in values), False
        )
    defaults = list(_ALWAYS_SHOWN)
    if duty.motor.speed:
        defaults.append("speed_tolerance")
    if not duty.cycle:
        defaults.append("starts_per_hour")
    derived = {"radial_load"} if duty.radial_load else set()
    unsaid = {
        key: getattr(duty, key) for key in defaults if key not in given and key not in derived
    }
    yield from _listed(unsaid, TOP, "", assumed=True)
    if duty.radial_load and duty.load_distance is None:
        yield _Input("load distance", "mid-shaft", True)


def _listed(
    values: Mapping[str, Any], kinds: Mapping[str, Kind], prefix: str, *, assumed: bool
) -> Iterator[_Input]:
    for key, value in values.items():
        kind = kinds.get(key)
        if isinstance(kind, Number):
            text = f"{format_number(value)} {kind.unit}".strip()
        elif kind is Curve:
            text = "; ".join(" / ".join(map(format_number, row)) for row in value)
        elif kind is bool:
            text = "yes" if value else "no"
        else:
            text = ", ".join(value) if kind is list else str(value)
        if kind is not None:
            yield _Input(prefix + key.replace("_", " "), text, assumed)
