"""Duties to start from. None is used until the user opens it."""

from configurator.web.pages.duty_text import DutyText, StepText

EXAMPLES = (
    DutyText(
        {
            "name": "Infeed belt",
            "torque": "80",
            "speed": "35",
            "radial_load": "1500",
            "load_class": "moderate",
            "hours_per_day": "8",
            "starts_per_hour": "10",
        }
    ),
    DutyText(
        {"name": "Indexing cycle"},
        (
            StepText("0.2", "55", "0", "115"),
            StepText("1", "25", "115"),
            StepText("0.2", "-5", "115", "0"),
            StepText("3", "0", "0"),
        ),
    ),
    DutyText(
        {
            "name": "Rack axis",
            "application.kind": "rack",
            "application.mass": "200",
            "application.diameter": "100",
            "application.linear_speed": "0.6",
            "application.acceleration_time": "0.2",
            "application.force": "500",
        }
    ),
)


def keys_from_example(duty: DutyText) -> set[str]:
    """The keys that still hold the value of the example whose name the duty bears."""
    for example in EXAMPLES:
        if example.values["name"] == duty.values.get("name"):
            cycle = {"cycle"} if duty.steps and duty.steps == example.steps else set()
            return cycle | {key for key, _ in example.values.items() & duty.values.items()}
    return set()
