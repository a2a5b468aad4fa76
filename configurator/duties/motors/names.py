"""Finding a listed motor by its name."""

from collections.abc import Collection

from configurator.errors import unknown
from configurator.files.sheets import heading


def listed_name(name: str, known: Collection[str]) -> str | None:
    """The known name that `name` stands for."""
    by_heading = {heading(title).replace("_", ""): title for title in known}
    return by_heading.get(heading(name).replace("_", ""))


def why_unknown(name: str, known: Collection[str]) -> str:
    return unknown("motor", name, known)
