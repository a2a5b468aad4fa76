"""The calculation sheet: one self-contained, printable HTML page."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import attrs
import jinja2

from configurator.errors import InputError
from configurator.files.numbers import format_number
from configurator.files.text import FilePath
from configurator.files.writing import write_atomically
from configurator.jobs.describing import show
from configurator.jobs.inputs import CatalogSource
from configurator.jobs.selection import Selection
from configurator.sizing.duty import Duty, Motor, Step
from configurator.sizing.duty_keys import APPLICATION, MOTOR, TOP, Kind, Number

_PLOT_WIDTH, _PLOT_HEIGHT = 600, 80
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


class _Input(NamedTuple):
    label: str
    value: str
    assumed: bool


class _Plot(NamedTuple):
    label: str
    points: str
    zero: float
    highest: float
    lowest: float


def calculation_sheet(selection: Selection, *, rank: int = 1, catalog: CatalogSource = None) -> str:
    """The HTML sheet for the alternative of this rank, or for why nothing fits."""
    duty, alternatives = selection.duty, selection.alternatives
    if duty is None or (alternatives and not 1 <= rank <= len(alternatives)):
        raise InputError(f"the selection has no alternative {rank}")
    chosen = alternatives[rank - 1] if alternatives else None
    steps = duty.cycle or _start_and_run(duty)
    return _template().render(
        selection=selection,
        duty=duty,
        inputs=list(_inputs(duty)),
        chosen=chosen,
        decoded=show(chosen.code, catalog=catalog) if chosen else None,
        steps=duty.cycle if len(duty.cycle) <= _MOST_LISTED_STEPS else (),
        period=sum(step.time for step in steps),
        plots=_plots(steps) if steps else (),
        size=(_PLOT_WIDTH, _PLOT_HEIGHT),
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


@cache
def _template() -> jinja2.Template:
    loader = jinja2.PackageLoader("configurator.jobs")
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["figure"] = format_number
    return environment.get_template("sheet.html")


def _start_and_run(duty: Duty) -> Sequence[Step]:
    if duty.start is None:
        return ()
    return duty.start, Step(3 * duty.start.time, duty.torque, duty.speed, duty.speed)


def _inputs(duty: Duty) -> Iterator[_Input]:
    given = duty.given
    yield from _listed(given, {k: v for k, v in TOP.items() if k != "name"}, "", assumed=False)
    yield from _listed(given.get("application", {}), APPLICATION, "", assumed=False)
    motor = attrs.asdict(duty.motor)
    stated = given.get("motor", {})
    known = {k: v for k, v in motor.items() if k in stated or v != getattr(Motor(), k)}
    for key, value in known.items():
        assumed = key in ("speed", "max_speed") and not stated.keys() & {key, "name"}
        yield from _listed({key: value}, {"flange": str, **MOTOR}, "motor ", assumed=assumed)
    for field, values in duty.require.items():
        yield _Input(
            f"required {field.replace('_', ' ')}", ", ".join(v or "none" for v in values), False
        )
    defaults = [
        *_ALWAYS_SHOWN,
        *["speed_tolerance"] * bool(duty.motor.speed),
        *["starts_per_hour"] * (not duty.cycle),
    ]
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
        elif kind is bool:
            text = "yes" if value else "no"
        else:
            text = ", ".join(value) if kind is list else str(value)
        if kind is not None:
            yield _Input(prefix + key.replace("_", " "), text, assumed)


def _plots(steps: Sequence[Step]) -> list[_Plot]:
    speeds = [(step.start_speed, step.end_speed) for step in steps]
    torques = [(step.torque, step.torque) for step in steps]
    return [_plot("Speed, rpm", steps, speeds), _plot("Torque, Nm", steps, torques)]


def _plot(label: str, steps: Sequence[Step], ends: Sequence[tuple[float, float]]) -> _Plot:
    high, low = max(0, *map(max, ends)), min(0, *map(min, ends))
    period = sum(step.time for step in steps)

    def height(value: float) -> float:
        return round(_PLOT_HEIGHT * (high - value) / (high - low or 1), 1)

    points, clock = [f"0,{height(0)}"], 0.0
    for step, (start, end) in zip(steps, ends, strict=True):
        points.append(f"{_PLOT_WIDTH * clock / period:.1f},{height(start)}")
        clock += step.time
        points.append(f"{_PLOT_WIDTH * clock / period:.1f},{height(end)}")
    return _Plot(label, " ".join([*points, f"{_PLOT_WIDTH},{height(0)}"]), height(0), high, low)
