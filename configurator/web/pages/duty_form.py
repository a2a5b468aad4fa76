"""The layout of the duty form. Units, choices and defaults come from the duty's schema."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from configurator import public
from configurator.web.pages.duty_text import DutyText, StepText, motion_of
from configurator.web.pages.rendering import label

EXAMPLE = DutyText(
    {
        "name": "Infeed belt",
        "torque": "80",
        "speed": "35",
        "radial_load": "1500",
        "load_class": "moderate",
        "hours_per_day": "8",
        "starts_per_hour": "10",
    }
)
# What the motions that are not in use show when the user turns to them.
_SPARE_VALUES = {
    "torque": "80",
    "speed": "35",
    "application.kind": "rack",
    "application.mass": "200",
    "application.diameter": "100",
    "application.linear_speed": "0.6",
    "application.acceleration_time": "0.2",
    "application.force": "500",
}
_SPARE_STEPS = (
    StepText("0.2", "55", "0", "115"),
    StepText("1", "25", "115"),
    StepText("0.2", "-5", "115", "0"),
    StepText("3", "0", "0"),
)

# A key that is not listed here lands in the folded part of its table.
_SHORT_FORM = {
    "steady": "torque speed ratio",
    "application": (
        "application.kind application.mass application.diameter application.lead "
        "application.radius application.axis application.linear_speed application.speed "
        "application.acceleration_time application.distance application.angle "
        "application.move_time "
        "application.force application.friction"
    ),
    "service": "radial_load load_class hours_per_day starts_per_hour",
    "name": "name",
}
_FOLDED = {"application": "more application", "motor": "motor", "": "more"}
_LABELS = {
    "name": "Name of the duty",
    "torque": "Output torque",
    "speed": "Output speed",
    "load_distance": "Load from shoulder",
    "self_locking": "Self-locking",
    "extras": "Order extras",
    "application.kind": "Machine",
    "application.force": "Opposing force",
    "application.friction": "Friction coefficient",
    "ratio": "Or the ratio",
    "application.speed": "Turning speed",
    "application.distance": "Distance of a move",
    "application.angle": "Angle of a move",
    "application.move_time": "Time for a move",
    "application.torque": "Further torque",
    "application.return_mass": "Mass on the way back",
    "motor.curve": "Torque curve",
    "application.on_shaft": "On the output shaft",
    "motor.name": "Listed motor",
    "motor.speed": "Fixed speed",
    "motor.max_speed": "Or drive's top speed",
    "motor.frame": "IEC frame",
}
_HINTS = {
    "motor.curve": "rpm, Nm, peak Nm: 0 1.3 3.8; 3000 1.2 3.5",
    "torque": "or a motor power",
    "motor.frame": "e.g. 80 B14",
    "load_distance": "mid-shaft",
}
SERIES_KEY = "require.series"


class Control(NamedTuple):
    key: str
    label: str
    value: str
    unit: str
    # What holds when it is left blank.
    hint: str
    choices: tuple[str, ...]
    machines: str


class DutyForm(NamedTuple):
    motion: str
    sections: Mapping[str, list[Control]]
    steps: tuple[StepText, ...]
    series: list[str]


def duty_form(duty: DutyText) -> DutyForm:
    spare = {key: text for key, text in _SPARE_VALUES.items() if motion_of(key) != duty.motion}
    values = {**spare, **duty.values}
    sections = {name: keys.split() for name, keys in _SHORT_FORM.items()}
    placed = {key for keys in sections.values() for key in keys} | {SERIES_KEY}
    sections |= {name: [] for name in _FOLDED.values()}
    # Any other key of the address gets a control too, or sending the form would lose it.
    for key in dict.fromkeys([*_schemas(), *duty.values]):
        if key not in placed:
            sections[_FOLDED.get(key.rpartition(".")[0], "more")].append(key)
    return DutyForm(
        duty.motion,
        {name: [_control(k, values.get(k, "")) for k in keys] for name, keys in sections.items()},
        duty.steps or _SPARE_STEPS,
        duty.items(SERIES_KEY),
    )


def _control(key: str, value: str) -> Control:
    schema = _schemas().get(key, {})
    default, choices = schema.get("default", ""), schema.get("enum", [])
    if schema.get("type") == "boolean":
        default, choices = {True: "yes", False: "no"}.get(default, ""), ["no", "yes"]
    if choices:
        choices = [choice for choice in dict.fromkeys([*choices, value]) if choice]
    name = key.replace("require.", "required ").rpartition(".")[2] or key
    return Control(
        key,
        _LABELS.get(key, label(name)),
        value,
        schema.get("x-unit", ""),
        _HINTS.get(key, str(default)),
        tuple(choices),
        " ".join(schema.get("x-kinds", ())),
    )


@cache
def _schemas() -> dict[str, Mapping[str, Any]]:
    return dict(_flattened(public.duty_schema(), ""))


def _flattened(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for name, schema in table["properties"].items():
        if "properties" in schema:
            yield from _flattened(schema, f"{name}.")
        elif name not in ("cycle", "require"):
            yield prefix + name, schema
