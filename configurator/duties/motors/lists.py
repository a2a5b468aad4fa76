"""Lists of motors by name: the built-in one, and those that users bring."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from configurator.duties.motors.listing import Listing, built_in_motors as built_in_motors
from configurator.files.sources import FileSource, file_of

# By each motor's name, its keys of `[motor]`.
MotorKeys = Mapping[str, Mapping[str, Any]]


class MotorList:
    """A user's own motors. Build one with `load_motors`."""

    def __init__(self, keys: Mapping[str, Listing]) -> None:
        self._keys = keys
        # In cents, for those that have a price.
        self._prices: Mapping[str, int] = {}
        self.currency: str | None = None
        # What was set aside in reading the list.
        self.notes: tuple[str, ...] = ()


MotorSource: TypeAlias = MotorList | FileSource | None


def load_motors(source: MotorList | FileSource) -> MotorList:
    """Read a table of motors, for asking many questions with it."""
    if isinstance(source, MotorList):
        return source
    from configurator.duties.motors.reading import read_motor_list

    file = file_of(source)
    read = read_motor_list(file.content, file.name)
    motors = MotorList(read.motors)
    motors._prices, motors.currency, motors.notes = read.prices, read.currency, read.notes
    return motors


def own_motors(source: MotorSource) -> Mapping[str, Listing]:
    return {} if source is None else load_motors(source)._keys
