"""A user's price list, held by series and by the fields that its rows pin."""

from collections.abc import Iterator, Mapping, Sequence

from configurator.files.questions import Question
from configurator.model.series import Series
from configurator.pricing.tariff import Price, Prices

Fields = tuple[str, ...]
# By series and kind, then by the fields pinned.
Rows = Mapping[tuple[str, str], Mapping[Fields, Sequence[Price]]]


class PriceList:
    """Build one with `load_prices`."""

    _basis = "prices"
    questions: tuple[Question, ...] = ()
    _prices_motors = False

    def _for_quantity(self, quantity: int) -> "PriceList":
        return self

    def _motor(self, power: float | None, poles: int | None, name: str | None) -> Price | None:
        return None

    def __init__(self, rows: Rows, currency: str | None, notes: Sequence[str]) -> None:
        self.currency = currency
        self.notes = tuple(notes)
        self._groups = {
            key: [
                _Group(fields, shapes[fields]) for fields in sorted(shapes, key=len, reverse=True)
            ]
            for key, shapes in rows.items()
        }

    def _matching(self, series: Series, known: Mapping[str, str], kind: str) -> Iterator[Prices]:
        for group in self._groups.get((series.name, kind), ()):
            yield Prices(group.fields, group.agreeing(known))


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
