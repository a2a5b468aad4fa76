"""The full way to a verdict, for a code that is misspelled, incomplete, invalid or has a duty."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import attrs

from configurator.errors import LimitError, join_words
from configurator.jobs.verdict import (
    INCOMPLETE,
    INVALID,
    UNCONFIRMED,
    VALID,
    Change,
    Completion,
    Suggestion,
    Verdict,
)
from configurator.model.catalog import Catalog
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.notation.problems import Problem, broken_rules, clash, remarks
from configurator.notation.reading import MAX_CODE_LENGTH, Reading, near_series, read, why_no_series

if TYPE_CHECKING:
    from configurator.jobs.duty_verdicts import DutyJudge
    from configurator.pricing.tariff import Tariff
    from configurator.sizing.duty import Duty
    from configurator.solve.space import Space

Values = Mapping[str, str]
# The verdict, and the series and all its field values if the code is complete.
Judgement = tuple[Verdict, tuple[Series, Values] | None]

_TEXT = "the text"
_MOST_READINGS = 6


class Judge:
    """Remembers its verdicts, so that a repeated code is read and repaired once."""

    def __init__(
        self, catalog: Catalog, duty: "Duty | None", prices: "Tariff | None", suggest: bool
    ) -> None:
        self._catalog = catalog
        self._prices = prices
        self._suggest = suggest
        self._extras = duty.extras if duty else ()
        self._duty: DutyJudge | None = None
        if duty:
            from configurator.jobs import duty_verdicts

            self._duty = duty_verdicts.DutyJudge(catalog, duty)
        self._by_text: dict[str, Judgement] = {}
        self._by_values: dict[object, Judgement] = {}

    def verdict(self, text: str) -> Judgement:
        if text not in self._by_text:
            self._by_text[text] = self._of_text(text)
        verdict, complete = self._by_text[text]
        return attrs.evolve(verdict, input=text), complete

    def _of_text(self, text: str) -> Judgement:
        try:
            readings = read(self._catalog, text)
        except LimitError as error:
            return _unread(str(error).capitalize()), None
        if not readings:
            verdict = _unread(why_no_series(self._catalog, text))
            verdict.suggestions = self._with_near_series(text)
            return verdict, None
        judged = [self._of_reading(reading) for reading in readings[:_MOST_READINGS]]
        possible = [i for i, (verdict, _) in enumerate(judged) if verdict.status != INVALID]
        if len(readings) == 1 or (len(possible) == 1 and len(readings) <= _MOST_READINGS):
            return judged[possible[0] if possible else 0]
        kept = possible if len(possible) > 1 else range(len(judged))
        return _undecided([readings[i] for i in kept], [judged[i][0] for i in kept]), None

    def _of_reading(self, reading: Reading) -> Judgement:
        series = reading.series
        key = (series, tuple(reading.values.items()))
        if key not in self._by_values:
            self._by_values[key] = self._of_values(series, reading.values)
        verdict, complete = self._by_values[key]
        verdict = attrs.evolve(verdict, notes=(*reading.notes, *verdict.notes))
        if reading.faults:
            faults = [Problem(fields, message, _TEXT) for fields, message in reading.faults]
            if verdict.status == VALID and verdict.code and self._suggest:
                verdict.suggestions = (Suggestion(verdict.code, ()),)
            verdict.problems = (*faults, *verdict.problems)
            verdict.status, verdict.code, verdict.completion = INVALID, None, None
        return verdict, complete

    def _of_values(self, series: Series, given: Values) -> Judgement:
        values = {name: given.get(name, ABSENT) for name in series.fields}
        whole = given.keys() | series.optional >= series.fields.keys()
        notes: list[str] = []
        space = None
        problems = broken_rules(series, values if whole else given)
        if problems and whole:
            # A missing optional field may be all that is wrong.
            problems, whole = broken_rules(series, given), False
        if not whole and not problems:
            values, notes, space, problems = _filled(series, given)
        elif problems:
            values = dict(given)
        complete = len(values) == len(series.fields)
        doubts, inferred = remarks(series, values) if not problems else ([], [])
        verdict = Verdict(
            input="",
            status=INVALID,
            code=None,
            fields={"series": series.name, **{name: v for name, v in values.items() if v}},
            problems=(*problems, *doubts),
            notes=tuple(filter(None, [*notes, *inferred, series.heading.note])),
        )
        if complete or (problems and values.keys() | series.optional >= series.fields.keys()):
            verdict.code = series.write(values)
        spaces = [space] if space else []
        if self._duty and not problems:
            spaces = self._duty.apply(verdict, series, values, complete=complete)
        if any(problem.status != UNCONFIRMED for problem in verdict.problems):
            verdict.suggestions = self._repairs(verdict, series, given)
        elif complete:
            verdict.status = UNCONFIRMED if verdict.problems else VALID
        else:
            self._complete(verdict, series, values, spaces)
        return verdict, (series, values) if complete else None

    def _repairs(self, verdict: Verdict, series: Series, given: Values) -> tuple[Suggestion, ...]:
        if not self._suggest:
            return ()
        from configurator.jobs.repairing import nearest_codes
        from configurator.solve.space import space_of

        spaces = self._duty.spaces(series, {}, False) if self._duty else [space_of(series, False)]
        if self._duty and not spaces:
            verdict.notes += (
                f"No {series.name} code carries this duty; select looks at every series.",
            )
        return tuple(nearest_codes(series, given, spaces))

    def _complete(
        self, verdict: Verdict, series: Series, values: Values, spaces: Sequence["Space"]
    ) -> None:
        """`spaces` hold the completions, unconfirmed ones included."""
        from configurator.jobs.completing import choices_left
        from configurator.solve.space import space_of

        verdict.status = INCOMPLETE
        if self._duty:
            confirmed = self._duty.spaces(series, values, False)
        else:
            confirmed = list(filter(None, [space_of(series, False).pinned(values)]))
        if not confirmed:
            verdict.notes += ("Every way to complete this code needs the maker's word.",)
        lefts = [choices_left(series, values, space) for space in confirmed or spaces]
        verdict.missing = {
            name: tuple(v for v in field.values if any(v in left[name] for left in lefts))
            for name, field in series.fields.items()
            if all(name in left for left in lefts)
        }
        if self._suggest and confirmed:
            verdict.completion = self._cheapest(series, confirmed)

    def _cheapest(self, series: Series, spaces: Sequence["Space"]) -> Completion:
        from configurator.jobs.costing import cheapest_code
        from configurator.pricing.index import CostIndex
        from configurator.pricing.tariff import basis, itemise, total

        tariff = self._prices or CostIndex()
        values = cheapest_code(series, spaces, tariff, self._extras)
        cost = total(itemise(tariff, series, values, self._extras))
        return Completion(series.write(values), cost, basis(tariff))

    def _with_near_series(self, text: str) -> tuple[Suggestion, ...]:
        near = near_series(self._catalog, text) if self._suggest else None
        readings = read(self._catalog, text.replace(*near, 1)[:MAX_CODE_LENGTH]) if near else []
        if not near or len(readings) != 1:
            return ()
        verdict, _ = self._of_reading(readings[0])
        if verdict.status != VALID or not verdict.code:
            return ()
        return (Suggestion(verdict.code, (Change("series", *near),)),)


def _filled(
    series: Series, given: Values
) -> tuple[dict[str, str], list[str], "Space | None", list[Problem]]:
    from configurator.jobs.completing import fill
    from configurator.jobs.scope import clashing
    from configurator.solve.space import space_of

    everything = space_of(series, True)
    if not everything.pinned(given):
        return dict(given), [], None, [clash(series, clashing(everything, given))]
    return *fill(series, given), []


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
