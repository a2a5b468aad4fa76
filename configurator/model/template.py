"""How a row of field values is written as a code."""

import re
from collections.abc import Collection, Mapping

ABSENT = ""
OPEN = "?"
PLACEHOLDER = re.compile(r"\{(\w+)\}")


def fill_in(text: str, words: Mapping[str, str]) -> str:
    """Unlike `str.format`, this evaluates nothing."""
    return PLACEHOLDER.sub(lambda name: words.get(name[1], OPEN), text)


class Template:
    """`ACME {size}-{ratio}`: a head, each field behind its own lead-in, and a tail.

    A field that is left out takes its lead-in with it.
    """

    def __init__(self, text: str) -> None:
        pieces = PLACEHOLDER.split(text)
        literals = pieces[0::2]
        self.fields: tuple[str, ...] = tuple(pieces[1::2])
        self.head = literals[0].rstrip(" -_/.")
        self.tail = literals[-1] if self.fields else ""
        leads = [literals[0][len(self.head) :], *literals[1:]]
        self.leads: dict[str, str] = dict(zip(self.fields, leads, strict=False))

    def piece(self, field: str, value: str) -> str:
        return self.leads[field] + value if value else ""

    def write(self, values: Mapping[str, str], optional: Collection[str] = ()) -> str:
        """The code. A field without a value shows as `?`, or not at all if it is optional."""
        pieces = (
            self.piece(field, values.get(field, ABSENT if field in optional else OPEN))
            for field in self.fields
        )
        return self.head + "".join(pieces) + self.tail
