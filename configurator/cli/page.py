"""Text for the terminal: coloured by rich on a screen, plain in a pipe, and never markup."""

import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from configurator.cli.streams import harmless, write

# A text and its rich style.
Span = tuple[str, str]
Cell = str | Span

STYLES = {
    "valid": "bold green",
    "pass": "green",
    "unconfirmed": "bold yellow",
    "incomplete": "bold cyan",
    "invalid": "bold red",
    "fail": "bold red",
}
_PLAIN_WIDTH, _WIDEST = 80, 110
# Stands in for the spaces of a code while text is wrapped.
_GLUE = "\ue000"
_CODE = re.compile(
    r"\b[A-Z]+ [0-9][\w./-]*"
    r"(?: (?:[A-Z0-9?][\w./-]*(?<!\.)|\?|i=[0-9.]*[0-9]|[a-q](?= [BV][0-9])))*"
)
_FIGURE = re.compile(r"(?<=[0-9]) (?=(?:%|Nm|N|rpm|kW|mm|kg|h|°C)(?!\w))")


class Page:
    def __init__(self, *, stderr: bool = False) -> None:
        self._stderr = stderr
        self._screen = (sys.stderr if stderr else sys.stdout).isatty()
        columns = shutil.get_terminal_size().columns if self._screen else _PLAIN_WIDTH
        self.width = max(40, min(columns, _WIDEST))
        self._lines: list[list[Span]] = []

    def line(self, *cells: Cell) -> None:
        """One line that is never wrapped."""
        self._lines.append([(harmless(text), style) for text, style in map(_span, cells)])

    def gap(self) -> None:
        if self._lines and self._lines[-1]:
            self._lines.append([])

    def heading(self, text: str) -> None:
        self.gap()
        self.text(text, style="bold")

    def text(self, text: str, indent: int = 0, lead: str = "", style: str = "") -> None:
        """A paragraph, broken between words but never inside a code."""
        glued = _FIGURE.sub(
            _GLUE, _CODE.sub(lambda code: code[0].replace(" ", _GLUE), harmless(text))
        )
        room = max(20, self.width - indent - len(lead))
        lines = textwrap.wrap(glued, room, break_long_words=False, break_on_hyphens=False)
        for number, line in enumerate(lines or [""]):
            start = " " * indent + (lead if number == 0 else " " * len(lead))
            self.line((start, "dim"), (line.replace(_GLUE, " "), style))

    def table(self, rows: Sequence[Sequence[Cell]], align: str, indent: int = 0) -> None:
        """Columns aligned by `align` (`<` or `>` each). Only the last column is ever wrapped."""
        for row in self.aligned(rows, align, indent):
            self.row(row)

    def aligned(
        self, rows: Sequence[Sequence[Cell]], align: str, indent: int = 0
    ) -> list[list[Span]]:
        spans = [[(harmless(text), style) for text, style in map(_span, row)] for row in rows]
        widths = [max(len(text) for text, _ in column) for column in zip(*spans, strict=True)]
        if align.endswith("<") and widths:
            widths[-1] = 0
        return [
            [
                (" " * indent, ""),
                *(
                    (f"{text:{side}{width}}  ", style)
                    for (text, style), side, width in zip(row, align, widths, strict=True)
                ),
            ]
            for row in spans
        ]

    def row(self, cells: Sequence[Span]) -> None:
        *start, (last, style) = cells
        used, last = sum(len(text) for text, _ in start), last.rstrip()
        if used + len(last) <= self.width:
            self.line(*start, (last, style))
        elif self.width - used >= 28:
            first = len(self._lines)
            self.text(last, used, style=style)
            self._lines[first][:1] = start
        else:
            self.line(*start)
            self.text(last.lstrip(), len(start[0][0]) + 3, style=style)

    def print(self) -> None:
        if self._screen and self._lines:
            from rich.console import Console
            from rich.text import Text

            text = Text("\n").join(Text.assemble(*line) for line in self._lines)
            Console(highlight=False, stderr=self._stderr).print(text, soft_wrap=True)
        else:
            lines = ("".join(text for text, _ in line).rstrip() + "\n" for line in self._lines)
            write("".join(lines), stderr=self._stderr)


def _span(cell: Cell) -> Span:
    return (cell, "") if isinstance(cell, str) else cell


def tell(message: str) -> None:
    """A remark that is no part of the result."""
    write(harmless(message) + "\n", stderr=True)


def report_error(message: str) -> None:
    for line in message.split("\n"):
        tell(f"error: {line}")


@contextmanager
def progress(label: str, total: int | None, worth_showing: bool) -> Iterator[Callable[[int], None]]:
    """A bar on a screen; in a log, a line for every tenth."""
    if worth_showing and sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task(label, total=total)
            yield lambda done: bar.update(task, completed=done)
        return
    tenths = 0

    def log(done: int) -> None:
        nonlocal tenths
        if worth_showing and total and 10 * done // total > tenths:
            tenths = 10 * done // total
            tell(f"{label}: {done:,} of {total:,}")

    yield log
