"""The layout of the duty form. Units, choices and defaults come from the duty's schema."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from configurator.public import SeriesInfo
from configurator.web.pages.duty_form.examples import keys_from_example
from configurator.web.pages.duty_form.keys import label_of, schemas
from configurator.web.pages.duty_text import DutyText, StepText

# A key that is not listed here lands in the folded part of its table.
_SHORT_FORM = {
    "steady": "torque speed ratio",
    "machine": "application.kind",
    "application": (
        "application.mass application.diameter application.lead "
        "application.radius application.axis application.linear_speed application.speed "
        "application.acceleration_time application.distance application.angle "
        "application.move_time "
        "application.force application.friction"
    ),
    "service": "radial_load load_class hours_per_day starts_per_hour",
    "name": "name quantity",
}
_FOLDED = {"application": "more application", "motor": "motor", "": "more"}
_HINTS = {
    "motor.curve": "rpm, Nm, peak Nm: 0 1.3 3.8; 3000 1.2 3.5",
    "torque": "or motor power",
    "ratio": "instead of the speed",
    "motor.frame": "e.g. 80 B14",
    "load_distance": "mid-shaft",
    "application.kind": "Choose a machine",
    "application.force": "default none",
    "application.friction": "default none",
    "application.incline": "default level",
    "application.efficiency": "default no losses",
}
# They describe one machine, so the form clears them when the user turns to another.
_OF_ONE_MACHINE = (
    "radial_load axial_load load_distance axial_offset drive_element drive_diameter peak_torque "
    "emergency_torque load_inertia application.diameter application.friction "
    "application.efficiency application.on_shaft"
)
_BLANK_STEPS = (StepText(),) * 3
SERIES_KEY, EXTRAS_KEY = "require.series", "extras"


class Control(NamedTuple):
    key: str
    label: str
    value: str
    unit: str
    # What holds when it is left blank.
    default: str
    hint: str
    choices: tuple[str, ...]
    machines: str
    of_one_machine: bool
    from_example: bool


class DutyForm(NamedTuple):
    motion: str
    sections: Mapping[str, list[Control]]
    steps: tuple[StepText, ...]
    series: list[str]
    extras: list[str]
    steps_from_example: bool


def duty_form(duty: DutyText) -> DutyForm:
    sections = {name: keys.split() for name, keys in _SHORT_FORM.items()}
    placed = {key for keys in sections.values() for key in keys} | {SERIES_KEY, EXTRAS_KEY}
    sections |= {name: [] for name in _FOLDED.values()}
    # Any other key of the address gets a control too, or sending the form would lose it.
    for key in dict.fromkeys([*schemas(), *duty.values]):
        if key not in placed:
            sections[_FOLDED.get(key.rpartition(".")[0], "more")].append(key)
    borrowed = keys_from_example(duty)
    return DutyForm(
        duty.motion,
        {
            name: [_control(key, duty.values.get(key, ""), key in borrowed) for key in keys]
            for name, keys in sections.items()
        },
        duty.steps or _BLANK_STEPS,
        duty.items(SERIES_KEY),
        duty.items(EXTRAS_KEY),
        "cycle" in borrowed,
    )


def series_groups(series: Iterable[SeriesInfo]) -> dict[str, list[SeriesInfo]]:
    """By maker and kind of gear, which a title names last before its first comma."""
    groups: dict[str, list[SeriesInfo]] = {}
    for info in sorted(series, key=lambda info: (len(info.title.partition(",")[0]), info.name)):
        kind = info.title.partition(",")[0].rpartition(" ")[2]
        groups.setdefault(f"{info.maker} {kind}".strip(), []).append(info)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def _control(key: str, value: str, from_example: bool) -> Control:
    schema = schemas().get(key, {})
    default, choices = schema.get("default", ""), schema.get("enum", [])
    if schema.get("type") == "boolean":
        default, choices = {True: "yes", False: "no"}.get(default, ""), ["no", "yes"]
    if choices:
        choices = [choice for choice in dict.fromkeys([*choices, value]) if choice]
    return Control(
        key,
        label_of(key),
        value,
        schema.get("x-unit", ""),
        str(default),
        _HINTS.get(key, ""),
        tuple(choices),
        " ".join(schema.get("x-kinds", ())),
        key in _OF_ONE_MACHINE.split(),
        from_example,
    )
