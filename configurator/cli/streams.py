"""Standard output and error, whatever their encoding and whether or not anyone still reads them."""

import codecs
import errno
import io
import os
import re
import sys
from pathlib import Path

from configurator import InputError

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
# A pipe can end on a terminal too, so these go nowhere. The others are part of a cell's text.
_TERMINAL_COMMAND = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_ASCII_MARKS = {
    **dict(zip("✗×·–—−█²³¹⁻’′“”„«»øØ\xa0\u202f", 'xx----#231-\'\'"""""oO  ', strict=True)),
    "…": "...",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
    "±": "+/-",
    "§": "sec. ",
    "°": "deg",
    "η": "eta",
    "€": "EUR",
}
_FALLBACK = "gearcode.ascii"
# Windows reports a closed pipe as an invalid argument.
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return "".join(_ASCII_MARKS.get(c) or ascii(c)[1:-1] for c in lacking), error.end


def prepare_streams() -> None:
    """A mark that a stream's encoding lacks is written in ASCII, and a letter is spelt out."""
    codecs.register_error(_FALLBACK, _in_ascii)
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # it was closed before the start
            setattr(sys, name, Path(os.devnull).open(mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_FALLBACK)


def write(text: str, *, stderr: bool = False) -> bool:
    """Returns False when the reader has left. The command goes on, to end with its own status."""
    stream = sys.stderr if stderr else sys.stdout
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # Send the rest nowhere, or Python would try again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if stderr or error.errno in _CLOSED_PIPE:
            return False
        raise InputError(f"the output cannot be written ({error.strerror})") from None
    return True


def write_data(text: str) -> bool:
    """CSV or JSON: UTF-8 in a file or pipe, and never a command to a terminal."""
    if sys.stdout.isatty():
        return write("\n".join(map(harmless, text.split("\n"))))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=_FALLBACK)
    return write(_TERMINAL_COMMAND.sub(_escaped, text))


def harmless(text: str) -> str:
    """A user's text with its control characters made visible."""
    return text if text.isprintable() else _CONTROL.sub(_escaped, text)


def _escaped(match: re.Match[str]) -> str:
    return " " if match[0] in "\t\n" else ascii(match[0]).strip("'")
