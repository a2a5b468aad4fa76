"""A gearbox in plain words, in each language of a quotation."""

import re
from collections.abc import Mapping, Sequence

from configurator.browsing.figures import meaning
from configurator.errors import InputError, join_words, quote
from configurator.files.text import read_bytes
from configurator.files.toml import parse_toml
from configurator.model.catalog import Catalog, headings, table_stores
from configurator.model.loading import catalog_of
from configurator.model.series import Series
from configurator.model.words import word_file
from configurator.orders.quoting.terms import LANGUAGES

_OWN_WORDS = "words/descriptions.toml"
_MAX_BYTES = 1_000_000
_ANY = "#"
_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")

# One text for each of the languages.
Said = tuple[str, ...]


class Describer:
    def __init__(self, catalog: Catalog) -> None:
        self._built_in = headings(catalog_of(None))
        self._phrases: dict[str, Sequence[str]] = {
            **word_file("field_names"),
            **word_file("descriptions"),
        }
        for store in table_stores(catalog)[1:]:
            if not store.missing(_OWN_WORDS):
                self._phrases |= _own_phrases(str(store.root / _OWN_WORDS))

    def describe(self, series: Series, values: Mapping[str, str]) -> dict[str, str]:
        """Words of a user's series that have no translation stay as they were written."""
        named = {name: field for name, field in series.fields.items() if values.get(name)}
        labels = {field.label for field in named.values()}
        title = [part for part in _clauses(series.heading.title) if part not in labels]
        parts = [self._said(part) for part in title or [series.name]]
        for name, field in named.items():
            clauses = _clauses(meaning(series, name, values))
            if series.name in self._built_in:
                clauses = [clause for clause in clauses if self._translated(clause)]
            details = [said for said in map(self._said, clauses) if said not in parts]
            parts.append(
                tuple(
                    f"{label} {_figure(values[name], language)}"
                    + (f" ({', '.join(texts)})" if texts else "")
                    for language, label, *texts in zip(
                        LANGUAGES, self._said(field.label), *details, strict=True
                    )
                )
            )
        texts = map(", ".join, zip(*parts, strict=True))
        return {key: t[:1].upper() + t[1:] for key, t in zip(LANGUAGES, texts, strict=True)}

    def _said(self, text: str) -> Said:
        return self._translated(text) or (text,) * len(LANGUAGES)

    def _translated(self, text: str) -> Said | None:
        if found := self._phrases.get(text.lower()):
            return tuple(found)
        words = text.split()
        for at, word in enumerate(words):
            if found := self._phrases.get(" ".join([*words[:at], _ANY, *words[at + 1 :]]).lower()):
                pairs = zip(LANGUAGES, found, strict=True)
                return tuple(said.replace(_ANY, _figure(word, key)) for key, said in pairs)
        return None


def _clauses(text: str) -> list[str]:
    return [clause for clause in text.split(", ") if clause]


def _figure(word: str, language: str) -> str:
    return word.replace(".", ",") if language != "en" and _DECIMAL.fullmatch(word) else word


def _own_phrases(path: str) -> dict[str, Sequence[str]]:
    phrases, _ = parse_toml(read_bytes(path, _MAX_BYTES), path)
    if phrases.pop("format", 1) != 1:
        raise InputError(f"{path}: this gearcode reads format 1 only")
    faults = [
        f"{path}: {quote(key)} must be a list of texts for {join_words(LANGUAGES, 'and')}"
        for key, texts in phrases.items()
        if not isinstance(texts, list) or list(map(type, texts)) != [str] * len(LANGUAGES)
    ]
    if faults:
        raise InputError(*faults)
    return {key.lower(): texts for key, texts in phrases.items()}
