"""The seller's file: who makes the offer, and on what terms."""

from collections.abc import Callable
from typing import Any

import attrs

from configurator.errors import InputError, quote, unknown
from configurator.files.sources import FileSource, file_of
from configurator.files.text import check_size
from configurator.files.toml import line_of, parse_toml
from configurator.orders.quoting.quotation import Seller
from configurator.orders.quoting.terms import days, known_language, percent

_FORMAT = 1
_MAX_BYTES = 100_000


def load_seller(source: Seller | FileSource) -> Seller:
    """A seller from a TOML file, which must at least have a `name`."""
    if isinstance(source, Seller):
        return source
    file = file_of(source)
    check_size(len(file.content), file.name, _MAX_BYTES)
    document, text = parse_toml(file.content, file.name)
    if (version := document.pop("format", _FORMAT)) != _FORMAT:
        raise InputError(
            f"{file.name}: this gearcode reads seller format {_FORMAT}, not {quote(version)}"
        )
    values, faults = {}, []
    for key, value in document.items():
        try:
            if key not in _READERS:
                raise InputError(unknown("key", key, _READERS))
            values[key] = _READERS[key](value, key)
        except InputError as error:
            faults.append(f"{file.name}, line {line_of(text, None, 0, key)}: {error}")
    if not values.get("name", "name" in document):
        faults.append(f"{file.name}: name is missing or empty")
    if faults:
        raise InputError(*faults)
    return Seller(**values)


def _text(value: object, name: str) -> str:
    """A list is the lines of the text."""
    lines: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(line, str) for line in lines):
        raise InputError(f"{name} must be text in quotes")
    return "\n".join(lines).strip()


_READERS: dict[str, Callable[[object, str], Any]] = {
    **dict.fromkeys(attrs.fields_dict(Seller), _text),
    "valid_days": days,
    "vat": percent,
    "language": known_language,
}
