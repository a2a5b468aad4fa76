"""TOML files, forgiving what word processors and habit do to them."""

import re
import tomllib
from typing import Any

from configurator.errors import InputError, LimitError
from configurator.files.text import decode

_TYPOGRAPHY = str.maketrans(
    {"\xa0": " ", "\u202f": " ", "\u200b": "", "“": '"', "”": '"', "„": '"', "‘": "'", "’": "'"}
)
# The parser's memory grows with the square of a key's parts, and each part makes a table.
_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){32}""")
_KEY_PART = re.compile(r"""\.(?=[A-Za-z_"']|[0-9]+\.)""")
_MOST_KEY_PARTS = 100_000
_BARE_VALUE = r"(?m)^([ \t]*[\w.-]+[ \t]*=[ \t]*)([^\s\"'\[{#=\\][^\n\"#=\\]*)"


def parse_toml(content: bytes, name: str) -> tuple[dict[str, Any], str]:
    """The document, and its text for finding lines."""
    text, _ = decode(content, name)
    if _LONG_KEY.search(text) or len(_KEY_PART.findall(text)) > _MOST_KEY_PARTS:
        raise LimitError(f"{name}: its dotted keys are nested too deeply")
    try:
        try:
            return tomllib.loads(text), text
        except tomllib.TOMLDecodeError:
            return tomllib.loads(re.sub(_BARE_VALUE, _quoted, text.translate(_TYPOGRAPHY))), text
    except RecursionError:
        raise LimitError(f"{name}: nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{name}: not valid TOML: {error}") from None


def _quoted(line: re.Match[str]) -> str:
    """`torque = 12,5` and `speed = 35 rpm` become strings, for the reader of quantities."""
    try:
        tomllib.loads(f"value = {line[2]}")
    except ValueError:
        return f'{line[1]}"{line[2].strip()}"'
    return line[0]


def line_of(text: str, section: str | None, index: int, key: str | None) -> int:
    """The line of `key` in the `index`th `[section]`, or the nearest line that can be found."""
    seen, found = -1, 1
    inside = section is None
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*\[\[?\s*([\w.-]+)\s*\]\]?\s*(#|$)", line):
            seen += header[1] == section
            inside = header[1] == section and seen == index
            if inside:
                found = number
            elif section is None and header[1] == key:
                return number
        elif inside and key and re.match(rf"\s*\"?{re.escape(key)}\"?\s*=", line):
            return number
    return found
