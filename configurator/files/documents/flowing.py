"""What the readers of PDF, Word and mail files share: rows in reading order, and damage."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import attrs

from configurator.errors import InputError
from configurator.files.sheets import Mark, Sheet


@attrs.frozen
class Cell:
    text: str = ""
    mark: Mark | None = None
    comment: str = ""
    hidden: bool = False


def cell_of(pieces: Sequence[tuple[str, bool]], comments: Iterable[str] = ()) -> Cell:
    """A cell from its pieces of text, each with whether it is struck through."""
    whole = _tidy("".join(text for text, _ in pieces))
    standing = _tidy("".join(text for text, struck in pieces if not struck))
    comment = "\n".join(dict.fromkeys(comments))
    if not any(struck and text.strip() for text, struck in pieces):
        return Cell(whole, None, comment)
    if standing:
        return Cell(standing, Mark.PARTLY_STRUCK, comment)
    return Cell(whole, Mark.STRUCK, comment)


def _tidy(text: str) -> str:
    return "\n".join(" ".join(line.split()) for line in text.split("\n") if line.strip())


def flowing_sheet(name: str, rows: Sequence[Sequence[Cell]]) -> Sheet:
    marks: dict[int, dict[int, Mark]] = {}
    comments: dict[int, dict[int, str]] = {}
    hidden = set()
    for index, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell.mark:
                marks.setdefault(index, {})[column] = cell.mark
            if cell.comment:
                comments.setdefault(index, {})[column] = cell.comment
            if cell.hidden:
                hidden.add(index)
    texts = [[cell.text for cell in row] for row in rows]
    return Sheet(
        name, texts, flowing=True, hidden_rows=frozenset(hidden), marks=marks, comments=comments
    )


@contextmanager
def damage_reported(name: str, kind: str) -> Iterator[None]:
    """Parsers meet a damaged file with any exception at all."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{name}: cannot be read as {kind} (the file is damaged)") from error
