"""What the page calls each key of a duty, in its form and in the core's messages."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from configurator import public
from configurator.web.pages.rendering import label, sentence

_LABELS = {
    "name": "Name of the duty",
    "torque": "Output torque",
    "speed": "Output speed",
    "load_distance": "Load from shoulder",
    "self_locking": "Self-locking",
    "extras": "Order extras",
    "ambient": "Ambient temperature",
    "life": "Service life",
    "max_backlash": "Backlash limit",
    "max_inertia_ratio": "Inertia ratio limit",
    "application.kind": "Machine",
    "application.force": "Opposing force",
    "application.friction": "Friction coefficient",
    "application.speed": "Turning speed",
    "application.distance": "Distance of a move",
    "application.angle": "Angle of a move",
    "application.move_time": "Time for a move",
    "application.torque": "Further torque",
    "application.inertia": "Further inertia",
    "application.return_mass": "Mass on the way back",
    "application.on_shaft": "On the output shaft",
    "motor.curve": "Torque curve",
    "motor.name": "Listed motor",
    "motor.speed": "Fixed speed",
    "motor.max_speed": "Top speed on a drive",
    "motor.max_inertia_ratio": "Inertia ratio limit",
    "motor.frame": "IEC frame",
}
_PHRASES = {
    "a [[cycle]]": "a cycle",
    "an [application]": "an application",
    "application.on_shaft = false": "“On the output shaft” to no",
    "brake = true": "“Brake” to yes",
}
# What the user typed stands in quotes, and stays as it is.
_QUOTED_OR_KEY = re.compile(r"(?<!\w)'[^']*'|(?<![\w./])[a-z]+(?:[._][a-z]+)+(?![\w/])")
_LEADING_KEY = re.compile(r"[a-z_.]+(?=:| is missing)")
_PLACE = re.compile(r"(?:cycle step (\d+): )?([\w.]*)")


@cache
def schemas() -> dict[str, Mapping[str, Any]]:
    return dict(_flattened(public.duty_schema(), ""))


def label_of(key: str) -> str:
    name = key.replace("require.", "required ").rpartition(".")[2] or key
    return _LABELS.get(key, label(name))


def name_of(key: str) -> str:
    """Its label within a sentence, away from the heading of its section."""
    words = re.sub(r"^[A-Z](?=[a-z])", lambda first: first[0].lower(), label_of(key))
    return f"motor's {words}" if key.startswith("motor.") and "motor" not in words else words


def in_words(message: str, changed: Iterable[str] = ()) -> str:
    """A message with labels for keys. A proposal spells its `changed` keys with spaces."""
    for key in schemas().keys() & set(changed):
        spelled = re.sub(r"[._]", " ", key)
        message = re.sub(rf"^With {spelled}(?= [-\d])", f"With {name_of(key)}", message)
    for phrase, words in _PHRASES.items():
        message = message.replace(phrase, words)
    if (leading := _LEADING_KEY.match(message)) and leading[0] in schemas():
        message = name_of(leading[0]) + message[leading.end() :]
    return _QUOTED_OR_KEY.sub(lambda found: _named(found[0]), message)


def cause_in_words(cause: str) -> tuple[str, str, str]:
    """The step and key at fault, with which a cause begins, and the cause for reading."""
    place = _PLACE.match(cause)
    assert place
    return place[1] or "", place[2], sentence(in_words(cause))


def _named(word: str) -> str:
    if word.startswith("'"):
        return word
    if word in schemas() or word.startswith("require."):
        return name_of(word)
    # Within a message about the machine, its keys stand without their table.
    if f"application.{word}" in schemas():
        return name_of(f"application.{word}")
    return word.replace("_", " ")


def _flattened(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for name, schema in table["properties"].items():
        if "properties" in schema:
            yield from _flattened(schema, f"{name}.")
        elif name not in ("cycle", "require"):
            yield prefix + name, schema
