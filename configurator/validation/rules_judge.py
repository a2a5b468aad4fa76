"""The verdict on a series' field values, however they were written."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from configurator.errors import LimitError
from configurator.model.series import Series
from configurator.order_codes.ruling import ruling_on
from configurator.statuses import CheckStatus
from configurator.validation.verdict import (
    INCOMPLETE,
    INVALID,
    UNCONFIRMED,
    VALID,
    Completion,
    Verdict,
)

if TYPE_CHECKING:
    from configurator.pricing.tariff import Tariff
    from configurator.solve.space import Space
    from configurator.validation.duty_judge import DutyJudge

Values = Mapping[str, str]
# The verdict, and the series and all its field values if the code is complete.
Judgement = tuple[Verdict, tuple[Series, Values] | None]


def _fails(verdict: Verdict) -> bool:
    return any(problem.status == CheckStatus.FAIL for problem in verdict.problems)


class RulesJudge:
    def __init__(self, duty: "DutyJudge | None", prices: "Tariff | None", suggest: bool) -> None:
        self._prices = prices
        self._suggest = suggest
        self._extras = duty.extras if duty else ()
        self._duty = duty

    def judge(self, series: Series, given: Values, *, repair: bool) -> Judgement:
        """Without `repair`, the values are too doubtful to look for codes near them."""
        values, broken, doubts, notes = ruling_on(series, given)
        complete = len(values) == len(series.fields)
        written = complete or (broken and series.is_whole(values))
        verdict = Verdict(
            input="",
            status=INVALID,
            code=series.write(values) if written else None,
            fields={"series": series.name, **{name: v for name, v in values.items() if v}},
            problems=(*broken, *doubts),
            notes=tuple(filter(None, [*notes, series.heading.note])),
        )
        carrying: Sequence[Space] = ()
        try:
            if self._duty and not broken:
                carrying = self._duty.apply(verdict, series, values, complete=complete)
            if _fails(verdict):
                if self._suggest:
                    self._add_repairs(verdict, series, given, repair)
            elif complete:
                verdict.status = UNCONFIRMED if verdict.problems else VALID
            else:
                verdict.status = INCOMPLETE
                self._add_completions(verdict, series, values, carrying)
        except LimitError as error:  # it must not stop the other codes of a list
            if not _fails(verdict):
                verdict.status = INCOMPLETE
                lacking = (field for name, field in series.fields.items() if name not in values)
                verdict.missing = {f.name: f.values for f in lacking if not f.optional}
            verdict.notes += (f"Repairs and completions could not be checked: {error}.",)
        return verdict, (series, values) if complete else None

    def _add_repairs(self, verdict: Verdict, series: Series, given: Values, repair: bool) -> None:
        from configurator.order_codes.repair import nearest_codes

        spaces = self._duty.spaces(series, {}, False) if self._duty else None
        if self._duty and not spaces:
            aim = self._duty.aim or "carries this duty; select looks at every series"
            verdict.notes += (f"No {series.name} code {aim}.",)
        if repair:
            verdict.suggestions = tuple(nearest_codes(series, given, spaces))

    def _add_completions(
        self, verdict: Verdict, series: Series, values: Values, carrying: Sequence["Space"]
    ) -> None:
        """With a duty, `carrying` holds the completions that may carry it."""
        from configurator.order_codes.completion import choices_left
        from configurator.solve.space import space_of

        if self._duty:
            confirmed = self._duty.spaces(series, values, False)
        else:
            confirmed = list(filter(None, [space_of(series, False).pinned(values)]))
        if not confirmed:
            verdict.notes += ("Every way to complete this code needs the maker's word.",)
        spaces = confirmed or carrying or [space_of(series, True).pinned(values)]
        lefts = [choices_left(series, values, space) for space in spaces]
        verdict.missing = {
            name: tuple(v for v in field.values if any(v in left[name] for left in lefts))
            for name, field in series.fields.items()
            if all(name in left for left in lefts)
        }
        if self._suggest and confirmed:
            verdict.completion = self._cheapest(series, confirmed)

    def _cheapest(self, series: Series, spaces: Sequence["Space"]) -> Completion:
        from configurator.pricing.cheapest import cheapest_code
        from configurator.pricing.cost_index import CostIndex
        from configurator.pricing.tariff import basis, itemise, total

        tariff = self._prices or CostIndex()
        values = cheapest_code(series, spaces, tariff, self._extras)
        cost = total(itemise(tariff, series, values, self._extras))
        return Completion(series.write(values), cost, basis(tariff))
