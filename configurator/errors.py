"""The errors that gearcode raises on purpose, and the wording they share."""

from collections.abc import Iterable, Sequence

_MOST_LISTED = 50


class GearcodeError(Exception):
    """Something gearcode cannot do. The message is written for the user."""


class InputError(GearcodeError, ValueError):
    """Input that cannot be read. `causes` holds one line for each fault."""

    def __init__(self, *causes: str) -> None:
        self.causes = tuple(dict.fromkeys(causes))
        lines = list(self.causes[:_MOST_LISTED])
        if len(self.causes) > _MOST_LISTED:
            lines.append(f"… and {len(self.causes) - _MOST_LISTED:,} more")
        super().__init__("\n".join(lines))


class LimitError(InputError):
    """Input past a stated limit of size or complexity."""


class SolverError(GearcodeError):
    """A solver stopped without an answer. This never means that nothing fits."""


def join_words(words: Sequence[str], conjunction: str = "or", most: int = 14) -> str:
    """`a, b or c`, shortened when there are more than `most`."""
    if len(words) > most:
        return f"{', '.join(words[: most - 2])} … {words[-1]} ({len(words)} in all)"
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def spaced(name: str) -> str:
    """`motor frame` for `motor_frame`."""
    return name.replace("_", " ")


def quote(text: object, most: int = 60) -> str:
    """A user's text for a message: quoted, on one line, and cut when it is long."""
    shown = " ".join(str(text)[: most * 4].splitlines())
    return f"'{shown}'" if len(shown) <= most else f"'{shown[:most]}…'"


def nearest_word(word: str, known: Iterable[str], similarity: float = 0.5) -> str | None:
    """The known word that `word` is most likely a slip for."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    match = process.extractOne(
        word[:100], list(known), scorer=OSA.normalized_similarity, processor=str.lower
    )
    return match[0] if match and match[1] >= similarity else None


def unknown(what: str, word: str, known: Iterable[str]) -> str:
    """`unknown key 'torqe'; did you mean 'torque'?`, or the choices when none is near."""
    choices = list(known)
    near = nearest_word(word, choices)
    if near:
        return f"unknown {what} {quote(word)}; did you mean '{near}'?"
    return f"unknown {what} {quote(word)}; use {join_words(choices, most=40) or 'none'}"
