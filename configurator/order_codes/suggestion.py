"""A valid code that is proposed for an invalid one."""

import attrs


@attrs.frozen
class Change:
    """An empty value is a field that is left out."""

    field: str
    before: str = attrs.field(metadata={"json": "from"})
    after: str = attrs.field(metadata={"json": "to"})


@attrs.frozen
class Suggestion:
    """A near valid code. It has `?` for a field that the input lacks and that is still a choice."""

    code: str
    changes: tuple[Change, ...]
