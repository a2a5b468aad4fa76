"""What a file leaves open, and how to settle it."""

import attrs


@attrs.frozen
class Question:
    """While one is open, no total is final."""

    text: str
    # Counted from 1; none if it is about the whole file or sheet.
    rows: tuple[int, ...] = ()
    # Each is a flag of the command line. Capitals stand for what the user fills in.
    answers: tuple[str, ...] = ()
    sheet: str | None = None
