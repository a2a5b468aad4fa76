"""The full way to a verdict. A text that is only a code skips the reading of a line."""

import re
from typing import TYPE_CHECKING

import attrs

from configurator.errors import LimitError
from configurator.model.catalog import Catalog
from configurator.order_codes.reading.reader import read
from configurator.validation.recent import Recent
from configurator.validation.text_judge import TextJudge, unread
from configurator.validation.verdict import Line

if TYPE_CHECKING:
    from configurator.duties.duty import Duty
    from configurator.pricing.tariff import Tariff
    from configurator.validation.line_judge import LineJudge

# `Pos. 1: 5 CODE` spells a ratio and `CODE (2)` a stage count, both by chance.
_MAY_BE_COUNTED = re.compile(r"^\D{0,12}[0-9]+: +[0-9]|\([0-9]+\)")


class LineReader:
    """Remembers its verdicts, so that a repeated line is read once."""

    def __init__(
        self, catalog: Catalog, duty: "Duty | None", prices: "Tariff | None", suggest: bool
    ) -> None:
        self._catalog = catalog
        self._settings = duty, prices, suggest
        carrying = None
        if duty:
            from configurator.validation.duty_judge import DutyJudge

            carrying = DutyJudge(catalog, duty)
        self._codes = TextJudge(catalog, carrying, prices, suggest)
        self._judge: LineJudge | None = None
        self._by_text: Recent[str, Line] = Recent()

    def line(self, text: str) -> Line:
        """The caller may change the verdict."""
        if text not in self._by_text:
            self._by_text[text] = self._of_text(text)
        known = self._by_text[text]
        return known._replace(verdict=attrs.evolve(known.verdict, input=text))

    def _of_text(self, text: str) -> Line:
        try:
            readings = read(self._catalog, text)
        except LimitError as error:
            return Line(unread(str(error).capitalize()), None)
        understood = readings and all(reading.is_understood for reading in readings)
        if understood and not _MAY_BE_COUNTED.search(text):
            return Line(*self._codes.of_readings(text, readings))
        from configurator.order_codes.foreign import foreign_code

        if foreign := foreign_code(self._catalog, text):
            from configurator.validation.foreign_judge import foreign_verdict

            return Line(foreign_verdict(self._catalog, foreign, suggest=self._settings[2]), None)
        if self._judge is None:
            from configurator.validation.line_judge import LineJudge

            self._judge = LineJudge(self._catalog, self._codes, *self._settings)
        return self._judge.line(text, readings)
