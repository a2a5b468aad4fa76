"""The full way to a verdict, for a code that is misspelled, incomplete, invalid or has a duty."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from configurator.errors import LimitError, join_words
from configurator.model.catalog import Catalog
from configurator.order_codes.problems import Problem
from configurator.order_codes.reading.reader import (
    MAX_CODE_LENGTH,
    Reading,
    near_series,
    read,
    why_no_series,
)
from configurator.order_codes.ruling import ruling_on
from configurator.order_codes.suggestion import Change, Suggestion
from configurator.validation.rules_judge import Judgement, RulesJudge
from configurator.validation.verdict import INCOMPLETE, INVALID, VALID, Verdict

if TYPE_CHECKING:
    from configurator.duties.duty import Duty
    from configurator.pricing.tariff import Tariff

_TEXT = "the text"
_MOST_READINGS = 6


class TextJudge:
    """Remembers its verdicts, so that a repeated code is read and repaired once."""

    def __init__(
        self, catalog: Catalog, duty: "Duty | None", prices: "Tariff | None", suggest: bool
    ) -> None:
        self._catalog = catalog
        self._suggest = suggest
        self._judge_values = RulesJudge(catalog, duty, prices, suggest).judge
        self._by_text: dict[str, Judgement] = {}
        self._by_values: dict[tuple[object, ...], Judgement] = {}

    def verdict(self, text: str) -> Judgement:
        if known := self._by_text.get(text):
            return attrs.evolve(known[0]), known[1]
        judgement = self._by_text[text] = self._of_text(text)
        judgement[0].input = text
        return judgement

    def _of_text(self, text: str) -> Judgement:
        try:
            readings = read(self._catalog, text)
        except LimitError as error:
            return _unread(str(error).capitalize()), None
        if not readings:
            verdict = _unread(why_no_series(self._catalog, text))
            verdict.suggestions = self._with_near_series(text) if self._suggest else ()
            return verdict, None
        return self._of_reading(readings[0]) if len(readings) == 1 else self._of_several(readings)

    def _of_several(self, readings: Sequence[Reading]) -> Judgement:
        """The rules may rule a reading out. A duty may not: it cannot say what was meant."""
        made = [r for r in readings if not r.faults and not ruling_on(r.series, r.values).broken]
        if len(made) == 1:
            verdict, complete = self._of_reading(made[0])
            verdict.notes += tuple(
                f"The text can also be read as '{r.series.write(r.values)}', which is not made."
                for r in readings
                if r is not made[0] and r.series is made[0].series
            )
            return verdict, complete
        shown = (made or readings)[:_MOST_READINGS]
        return _undecided(shown, [self._of_reading(reading)[0] for reading in shown]), None

    def _of_reading(self, reading: Reading) -> Judgement:
        verdict, complete = self._of_values(reading)
        if reading.notes:
            verdict.notes = (*reading.notes, *verdict.notes)
        if reading.faults:
            sound = verdict.status == VALID and not reading.rest_in_doubt
            if self._suggest and sound and verdict.code:
                verdict.suggestions = (Suggestion(verdict.code, ()),)
            faults = [Problem(fields, message, _TEXT) for fields, message in reading.faults]
            verdict.problems = (*faults, *verdict.problems)
            verdict.status, verdict.code, verdict.completion = INVALID, None, None
        return verdict, complete

    def _of_values(self, reading: Reading) -> Judgement:
        """A verdict that the caller may change."""
        key = (reading.series, *map(reading.values.get, reading.series.fields))
        verdict, complete = self._by_values.get(key) or self._judge_values(
            reading.series, reading.values
        )
        if verdict.status == VALID and not verdict.checks:  # quicker to judge again than to keep
            return verdict, complete
        self._by_values[key] = verdict, complete
        return attrs.evolve(verdict), complete

    def _with_near_series(self, text: str) -> tuple[Suggestion, ...]:
        """`SFK …` for `SKF …`, if that is all that is wrong."""
        near = near_series(self._catalog, text)
        readings = read(self._catalog, text.replace(*near, 1)[:MAX_CODE_LENGTH]) if near else []
        if not near or len(readings) != 1:
            return ()
        verdict, _ = self._of_reading(readings[0])
        if verdict.status != VALID or not verdict.code:
            return ()
        return (Suggestion(verdict.code, (Change("series", *near),)),)


def _unread(message: str) -> Verdict:
    return Verdict("", INVALID, None, {}, (Problem((), message, _TEXT),))


def _undecided(readings: Sequence[Reading], verdicts: Sequence[Verdict]) -> Verdict:
    """Several readings are all shown, and only what they share is taken as read."""
    texts = [v.code or r.series.write(r.values) for r, v in zip(readings, verdicts, strict=True)]
    if len(set(texts)) < len(texts):
        texts = [
            f"{text} (series {r.series.name})" for text, r in zip(texts, readings, strict=True)
        ]
    shared = {
        name: value
        for name, value in verdicts[0].fields.items()
        if all(verdict.fields.get(name) == value for verdict in verdicts)
    }
    disputed = tuple(dict.fromkeys(n for v in verdicts for n in v.fields if n not in shared))
    both = join_words([f"'{text}'" for text in texts])
    problems = [Problem(disputed, f"The text can be read as {both}; say which is meant", _TEXT)]
    hopeless = all(verdict.status == INVALID for verdict in verdicts)
    problems += dict.fromkeys(problem for v in verdicts for problem in v.problems if hopeless)
    status = INVALID if hopeless else INCOMPLETE
    return Verdict("", status, None, shared, tuple(problems), readings=tuple(texts))
