"""A user's price list, held by series and by the fields that its rows pin."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from copy import copy

from configurator.files.questions import Question
from configurator.model.series import Series
from configurator.pricing.ladders import (
    MOTOR_FIELDS,
    MOTORS,
    Fields,
    Ladders,
    Rung,
    breaks_of,
    rung_for,
)
from configurator.pricing.tariff import EXTRA, Price, Prices


class PriceList:
    """Build one with `load_prices`. While it has `questions`, its prices are not final."""

    _basis = "prices"

    def __init__(
        self,
        rows: Ladders,
        currency: str | None,
        notes: Sequence[str],
        questions: Sequence[Question] = (),
    ) -> None:
        self.currency = currency
        self.notes = tuple(notes)
        self.questions = tuple(questions)
        self._ladders = rows
        self._prices_motors = MOTORS in rows
        ladders = (each for shapes in rows.values() for s in shapes.values() for each in s.values())
        self._breaks = sorted({1} | breaks_of([rung for ladder in ladders for rung in ladder]))
        self._quantity = 1
        # Shared with the copies for other quantities.
        self._groups: dict[tuple[str, str, int], list[_Group]] = {}

    def _for_quantity(self, quantity: int) -> "PriceList":
        reached = self._breaks[bisect_right(self._breaks, max(quantity, 1)) - 1]
        if reached == self._quantity:
            return self
        other = copy(self)
        other._quantity = reached
        return other

    def _matching(self, series: Series, known: Mapping[str, str], kind: str) -> Iterator[Prices]:
        key = series.name, kind, self._quantity
        if key not in self._groups:
            self._groups[key] = self._grouped(series.name, kind)
        for group in self._groups[key]:
            yield Prices(group.fields, group.agreeing(known))

    def _grouped(self, series: str, kind: str) -> list["_Group"]:
        """Those that pin most fields first, and of equals those without a price."""
        groups: dict[tuple[Fields, bool], list[Price]] = {}
        for fields, ladders in self._ladders.get((series, kind), {}).items():
            for values, ladder in ladders.items():
                if rung := rung_for(ladder, self._quantity):
                    price = _price(values, rung)
                elif kind == EXTRA and not all(rung.is_discount for rung in ladder):
                    price = Price(values, 0, ladder[0].label, priced=False)
                else:
                    continue
                groups.setdefault((fields, price.priced), []).append(price)
        order = sorted(groups, key=lambda key: (-len(key[0]), key[1]))
        return [_Group(key[0], groups[key]) for key in order]

    def _motor(self, power: float | None, poles: int | None, name: str | None) -> Price | None:
        from configurator.duties.motors.names import letters_of

        motors = self._ladders.get(MOTORS, {}).get(MOTOR_FIELDS, {})
        if name:
            found = [key for key in motors if key[0] == letters_of(name)]
        else:
            found = [key for key in motors if power and key[1] == f"{power:g}"]
            if poles:
                exact = [key for key in found if key[2] == str(poles)]
                found = exact or [key for key in found if not key[2]]
        rungs = [rung for key in found if (rung := rung_for(motors[key], self._quantity))]
        if len({rung.cents for rung in rungs}) != 1 or rungs[0].cents is None:
            return None
        return _price((), rungs[0])


def _price(values: Fields, rung: Rung) -> Price:
    return Price(values, rung.cents or 0, rung.label, rung.percent, rung.cents is not None)


class _Group:
    def __init__(self, fields: Fields, rows: Sequence[Price]) -> None:
        self.fields = fields
        self._rows = rows
        self._indexes: dict[tuple[int, ...], dict[Fields, list[Price]]] = {}

    def agreeing(self, known: Mapping[str, str]) -> Sequence[Price]:
        shared = tuple([i for i, field in enumerate(self.fields) if field in known])
        if shared not in self._indexes:
            index: dict[Fields, list[Price]] = {}
            for row in self._rows:
                index.setdefault(tuple([row.values[i] for i in shared]), []).append(row)
            self._indexes[shared] = index
        return self._indexes[shared].get(tuple([known[self.fields[i]] for i in shared]), ())
