"""The verdict on the readings of a code that is misspelled, incomplete, invalid or has a duty."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import attrs

from configurator.errors import join_words
from configurator.model.catalog import Catalog
from configurator.order_codes.problems import Problem
from configurator.order_codes.reading.paths import Role
from configurator.order_codes.reading.reader import (
    MAX_CODE_LENGTH,
    Reading,
    joined_faults,
    near_series,
    read,
    why_no_series,
)
from configurator.order_codes.ruling import ruling_on
from configurator.order_codes.suggestion import Change, Suggestion
from configurator.validation.recent import Recent
from configurator.validation.rules_judge import Judgement, RulesJudge
from configurator.validation.verdict import INCOMPLETE, INVALID, VALID, Verdict

if TYPE_CHECKING:
    from configurator.pricing.tariff import Tariff
    from configurator.validation.duty_judge import DutyJudge

_TEXT = "the text"
_MOST_READINGS = 6


class TextJudge:
    """Remembers its verdicts, so that a repeated code is repaired once."""

    def __init__(
        self, catalog: Catalog, duty: "DutyJudge | None", prices: "Tariff | None", suggest: bool
    ) -> None:
        self._catalog = catalog
        self._suggest = suggest
        self._judge_values = RulesJudge(duty, prices, suggest).judge
        self._by_values: Recent[tuple[object, ...], Judgement] = Recent()

    def of_readings(
        self,
        text: str,
        readings: Sequence[Reading],
        judge: Callable[[Reading], Judgement] | None = None,
    ) -> Judgement:
        """`judge` takes the place of `of_reading`."""
        judge = judge or self.of_reading
        if not readings:
            verdict = unread(why_no_series(self._catalog, text))
            verdict.suggestions = self._with_near_series(text) if self._suggest else ()
            return verdict, None
        return judge(readings[0]) if len(readings) == 1 else _of_several(readings, judge)

    def of_reading(self, reading: Reading) -> Judgement:
        repair = _can_be_repaired(reading)
        verdict, complete = self._of_values(reading, repair)
        if reading.notes:
            verdict.notes = (*reading.notes, *verdict.notes)
        if reading.faults:
            if self._suggest and repair and verdict.status == VALID and verdict.code:
                verdict.suggestions = (Suggestion(verdict.code, ()),)
            faults = [Problem(fields, message, _TEXT) for fields, message in joined_faults(reading)]
            verdict.problems = (*faults, *verdict.problems)
            verdict.status, verdict.code, verdict.completion = INVALID, None, None
        return verdict, complete

    def _of_values(self, reading: Reading, repair: bool) -> Judgement:
        """A verdict that the caller may change."""
        key = (reading.series, repair, *map(reading.values.get, reading.series.fields))
        verdict, complete = self._by_values.get(key) or self._judge_values(
            reading.series, reading.values, repair=repair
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
        verdict, _ = self.of_reading(readings[0])
        if verdict.status != VALID or not verdict.code:
            return ()
        return (Suggestion(verdict.code, (Change("series", *near),)),)


def unread(message: str) -> Verdict:
    return Verdict("", INVALID, None, {}, (Problem((), message, _TEXT),))


def _can_be_repaired(reading: Reading) -> bool:
    """Not if it is mostly not understood, or rests on a number that may be a count."""
    roles = {span.role for span in reading.spans}
    # Words beside two values may say which is meant: `V5 instead of B3`.
    if reading.rest_in_doubt or Role.MISPLACED in roles or roles >= {Role.TWICE, Role.UNKNOWN}:
        return False
    fields = reading.series.fields
    listed = sum(value in fields[name].values for name, value in reading.values.items())
    return len(reading.faults) + len(reading.values) - listed <= listed + 1


def _of_several(readings: Sequence[Reading], judge: Callable[[Reading], Judgement]) -> Judgement:
    """The rules may rule a reading out. A duty may not: it cannot say what was meant."""
    made = [r for r in readings if not r.faults and not ruling_on(r.series, r.values).broken]
    if len(made) == 1:
        verdict, complete = judge(made[0])
        verdict.notes += tuple(
            f"The text can also be read as '{r.series.write(r.values)}', which is not made."
            for r in readings
            if r is not made[0] and r.series is made[0].series
        )
        return verdict, complete
    different: dict[object, tuple[Reading, Judgement]] = {}
    for reading in (made or readings)[:_MOST_READINGS]:
        judgement = judge(reading)
        written = judgement[0].code or reading.series.write(reading.values)
        different.setdefault((reading.series, written), (reading, judgement))
    shown, judgements = zip(*different.values(), strict=True)
    if len(shown) == 1:
        return next(iter(different.values()))[1]
    return _undecided(shown, [verdict for verdict, _ in judgements]), None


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
    if hopeless:  # each reading words the same slip in its own way
        problems += verdicts[0].problems
    status = INVALID if hopeless else INCOMPLETE
    return Verdict("", status, None, shared, tuple(problems), readings=tuple(texts))
