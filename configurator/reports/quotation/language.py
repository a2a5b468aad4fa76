"""The words, numbers, money and dates of one language."""

import datetime
import re
from decimal import Decimal

import attrs
from babel import Locale
from babel.dates import format_date
from babel.numbers import format_currency, format_decimal, format_percent

from configurator.errors import spaced
from configurator.model.words import word_file
from configurator.orders.quoting.terms import LANGUAGES

_WORDS = "quotation_paper"
# A number that stands alone or before a unit; in a motor's name it stays as it is.
_MEASURE = re.compile(r"^\d+\.\d+$|(?<![\w.,])\d+(?:,\d{3})*(?:\.\d+)?(?= (?:kW|Nm|N|rpm|mm)\b)")
_POLES = re.compile(r"\b(\d+)-pole\b")


@attrs.frozen
class Language:
    tag: str

    def __call__(self, key: str) -> str:
        return str(word_file(_WORDS)["texts"][key][self.tag])

    def format(self, key: str) -> str:
        return str(word_file(_WORDS)["formats"][key][self.tag])

    def name(self, key: str) -> str:
        """Of a field, a rating or an extra."""
        words = spaced(key)
        if field := word_file("field_names").get(words):
            return str(field[LANGUAGES.index(self.tag)])
        known = word_file(_WORDS)["names"].get(key.replace(" ", "_"))
        return str(known[self.tag]) if known else words

    def warning(self, english: str) -> str:
        known = word_file(_WORDS)["warnings"].values()
        return next((texts[self.tag] for texts in known if texts["en"] == english), english)

    @property
    def _locale(self) -> Locale:
        return Locale.parse(self.format("locale"))

    def number(self, value: int | Decimal) -> str:
        return format_decimal(value, locale=self._locale, decimal_quantization=False)

    def percent(self, value: Decimal) -> str:
        return format_percent(value / 100, locale=self._locale, decimal_quantization=False)

    def money(self, value: Decimal, currency: str | None) -> str:
        """Never rounded, whatever the currency's custom, so that the printed figures add up."""
        return format_currency(
            value,
            currency or "",
            locale=self._locale,
            currency_digits=False,
            decimal_quantization=False,
        ).strip()

    def date(self, value: datetime.date) -> str:
        return format_date(value, "long", self._locale)

    def measures(self, text: str) -> str:
        """Our own `0.37 kW 4-pole` or `1400 rpm`, as this language writes it."""
        text = _MEASURE.sub(lambda found: self.number(Decimal(found[0].replace(",", ""))), text)
        text = _POLES.sub(lambda found: self("poles").format(found[1]), text)
        return re.sub(r"\brpm\b", self("rpm"), text)
