"""One rule file: its keys checked, and the line of anything in it."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from configurator.errors import InputError, unknown
from configurator.files.text import read_bytes
from configurator.files.toml import line_of, parse_toml
from configurator.model.table_store import TableStore

FORMAT = 1
_MAX_BYTES = 5_000_000

_TEXT, _LIST, _FLAG, _WHOLE = "text", "a list of texts", "true or false", "a whole number"
_NAMES, _CHOICES = "a table of texts", "a table of values or lists of values"
_SECTION, _ENTRIES = "a [section]", "a list of [[entries]]"
_KEYS: Mapping[str | None, Mapping[str, str]] = {
    None: {
        "format": _WHOLE,
        "series": _TEXT,
        "family": _TEXT,
        "extends": _LIST,
        "template": _TEXT,
        "title": _TEXT,
        "maker": _TEXT,
        "group": _TEXT,
        "about": _TEXT,
        "offered": _FLAG,
        "note": _TEXT,
        "identified_by": _TEXT,
        "words": _LIST,
        "linking_words": _LIST,
        "noted_words": _CHOICES,
        "kind_words": _CHOICES,
        "kinds": _LIST,
        "field": _ENTRIES,
        "rule": _ENTRIES,
        "join": _ENTRIES,
        "data": _NAMES,
        "reference": _NAMES,
        "other_makers": _CHOICES,
        "sizing": _SECTION,
    },
    "field": {
        "name": _TEXT,
        "label": _TEXT,
        "meaning": _TEXT,
        "values": _LIST,
        "table": _TEXT,
        "range": _LIST,
        "step": _TEXT,
        "figure": _TEXT,
        "sort": _FLAG,
        "optional": _FLAG,
        "standard": _FLAG,
        "forms": _LIST,
        "prefixes": _LIST,
        "blanks": _LIST,
        "aliases": _NAMES,
        "weight": _WHOLE,
    },
    "rule": {
        "table": _TEXT,
        "fields": _LIST,
        "kind": _TEXT,
        "remarks": _FLAG,
        "when": _CHOICES,
        "then": _CHOICES,
        "compare": _TEXT,
        "message": _TEXT,
        "source": _TEXT,
    },
    "join": {"table": _TEXT, "field": _TEXT},
}


class Entry(NamedTuple):
    """A part of a rule file: its top, or one `[[field]]`, `[[rule]]` or `[[join]]`."""

    file: "RuleFile"
    section: str | None
    position: int
    keys: dict[str, Any]

    def where(self, key: str | None = None) -> str:
        return f"{self.file.name}, line {line_of(self.file.text, self.section, self.position, key)}"

    def error(self, key: str | None, cause: str) -> InputError:
        return InputError(f"{self.where(key)}: {cause}")

    def need(self, key: str) -> Any:
        if not self.keys.get(key):
            raise self.error(key, f"`{key}` is missing or empty")
        return self.keys[key]


class RuleFile:
    def __init__(self, path: Path, store: TableStore) -> None:
        self.name = str(path)
        self.store = store
        document, self.text = parse_toml(read_bytes(path, _MAX_BYTES), self.name)
        self.top = Entry(self, None, 0, document)
        version = document.get("format", FORMAT)
        if isinstance(version, int) and version != FORMAT:
            cause = f"this gearcode reads rule format {FORMAT}, not {version}"
            raise self.top.error("format", cause)
        faults = list(_faults(self.top))
        for section in () if faults else ("field", "rule", "join"):
            faults += [fault for entry in self.entries(section) for fault in _faults(entry)]
        if faults:
            raise InputError(*faults)

    def entries(self, section: str) -> list[Entry]:
        listed = self.top.keys.get(section, [])
        return [Entry(self, section, position, keys) for position, keys in enumerate(listed)]

    def section(self, name: str) -> Entry:
        return Entry(self, name, 0, self.top.keys.get(name, {}))


def _faults(entry: Entry) -> Iterator[str]:
    """Checks the entry's keys, and brings each value to its plain form."""
    kinds = _KEYS[entry.section]
    for key in list(entry.keys):
        kind = kinds.get(key.lower())
        if kind is None:
            yield f"{entry.where(key)}: {unknown('key', key, kinds)}"
            continue
        try:
            entry.keys[key.lower()] = _plain(entry.keys.pop(key), kind)
        except TypeError:
            yield f"{entry.where(key)}: `{key}` must be {kind}"


def _plain(value: Any, kind: str) -> Any:
    if kind == _TEXT and type(value) in (str, int, float):
        return str(value).strip()
    if kind == _LIST:
        return [_plain(item, _TEXT) for item in (value if isinstance(value, list) else [value])]
    if kind in (_NAMES, _CHOICES) and isinstance(value, dict):
        return {k: _plain(v, _TEXT if kind == _NAMES else _LIST) for k, v in value.items()}
    if kind == _ENTRIES and isinstance(value, list) and all(isinstance(v, dict) for v in value):
        return value
    if (kind, type(value)) in ((_FLAG, bool), (_WHOLE, int), (_SECTION, dict)):
        return value
    raise TypeError
