"""What a row of a price list is about: our products, a motor, or another article."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from configurator.errors import InputError, quote, spaced
from configurator.files.numbers import NUMBER
from configurator.model.catalog import Catalog, series_named
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.model.words import any_phrase, any_word, word_pattern
from configurator.order_codes.extras import check_extras, order_extras
from configurator.order_codes.partial_codes import check_understood, why_impossible
from configurator.order_codes.problems import broken_rules
from configurator.order_codes.reading.canonical import canonical_reader
from configurator.order_codes.reading.reader import MAX_CODE_LENGTH, near_series, read
from configurator.order_codes.ruling import ruling_on
from configurator.pricing.ladders import Fields
from configurator.pricing.reading.additions import Addition, addition_in
from configurator.pricing.reading.terms import says, without
from configurator.pricing.tariff import EXTRA

_ORDER_EXTRA = re.compile(r"\bextra\s*=\s*(\w+)", re.IGNORECASE)
_RATIO = r"(?:1\s*[:/]\s*)?([0-9]+(?:[.,][0-9]+)?)"


class Product(NamedTuple):
    series: Series
    fields: Fields
    values: Fields

    @property
    def is_whole(self) -> bool:
        return len(self.fields) == len(self.series.fields)

    @property
    def options(self) -> list[str]:
        """The optional fields that a partial code pins."""
        return [] if self.is_whole else [f for f in self.fields if f in self.series.optional]


class Article(NamedTuple):
    products: list[Product]
    # `EXTRA` or an order extra's name, where the text itself says so.
    kind: str = ""


class Articles:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._read_canonical = canonical_reader(catalog).read
        names = "|".join(map(re.escape, sorted(catalog.names, key=len, reverse=True)))
        self._series = re.compile(rf"(?<![^\W\d])(?:{names})(?![^\W\d])", re.IGNORECASE)
        joint = r"\s*(?:[/,+&]|\s(?:and|or|e|und|y|et)\s)\s*"
        self._next_series = re.compile(rf"{joint}(?={self._series.pattern})", re.IGNORECASE)
        between = rf"[-–÷…]|\.\.+|{any_word('prices', 'range')}"
        self._range = re.compile(
            # In `i=30-71-B5` the second number is a motor frame.
            rf"{any_word('prices', 'ratio')}\s*[=:]?\s*{_RATIO}\s*(?:{between})\s*{_RATIO}"
            r"(?![0-9]|-|\s*B\s*(?:5|14)\b)",
            re.IGNORECASE,
        )
        self._known: dict[str, Article | None] = {}

    def read(self, text: str) -> Article | None:
        """None for another article. What looks like our code and matches none is an error."""
        if (found := self._read_canonical(text)) and found[0].is_plain(found[1]):
            return Article([Product(found[0].series, found[0].names, found[1])])
        if text not in self._known:
            self._known[text] = self._article(text)
        return self._known[text]

    def _article(self, text: str) -> Article | None:
        if (addition := addition_in(text)) and (article := self._in_words(addition)):
            return article
        code, kind = self._without_kind(text)
        try:
            return Article(self._products(code), kind)
        except InputError as error:
            if says(text, "spare") and not _ORDER_EXTRA.search(text):
                return None
            if "=" not in text and kind in ("", EXTRA) and not self._looks_like_ours(code):
                return None
            causes = "; ".join(error.causes)
            raise InputError(f"{quote(text)} matches no product: {causes}") from None

    def _in_words(self, addition: Addition) -> Article | None:
        """`Torque limiter`, for every series or for the one named."""
        joined = word_pattern("lines", "with")
        is_whole_price = joined.search(addition.rest) and not says(addition.rest, "surcharge")
        code = without(joined.sub(" ", addition.rest), "surcharge", "options", "for")
        code = code.strip(" :,-()+")
        if is_whole_price and (addition.extra or not code):
            return None
        if addition.field and not is_whole_price:  # `Torque limiter LD`
            made = (addition.values_in(series_named(self._catalog, n)) for n in self._catalog.names)
            if any(code in values for values in made):
                addition, code = addition._replace(patterns=(code,)), ""
        try:
            if not code:
                products = [
                    Product(series_named(self._catalog, n), (), ()) for n in self._catalog.names
                ]
            else:
                products = self._products(code) if self._series.search(code) else []
        except InputError:
            return None
        article = with_addition(products, addition)
        if not article.products:
            return None
        return article._replace(kind="") if is_whole_price else article

    def names_a_gearbox_last(self, text: str) -> bool:
        """`Breather plug SFK 50`: unknown words, then one of our products."""
        found = self._series.search(text)
        if not found or not re.fullmatch(r"\D*[^\W\d]{4}\D*\s", text[:200][: found.start()]):
            return False
        with suppress(InputError):
            return bool(self._products(text[found.start() :]))
        return False

    @cached_property
    def _extra_names(self) -> list[tuple[str, re.Pattern[str]]]:
        names = sorted(order_extras(self._catalog), key=len, reverse=True)
        return [(name, re.compile(any_phrase([spaced(name)]), re.I)) for name in names]

    def _without_kind(self, text: str) -> tuple[str, str]:
        if extra := _ORDER_EXTRA.search(text):
            check_extras(self._catalog, [extra[1].lower()])
            return text.replace(extra[0], " "), extra[1].lower()
        for name, words in self._extra_names if self._series.search(text) else ():
            if words.search(text):
                return without(words.sub(" ", text), "surcharge", "for"), name
        if says(text, "surcharge") and (code := without(text, "surcharge", "for").strip(" :")):
            return code, EXTRA
        return text, ""

    def _looks_like_ours(self, text: str) -> bool:
        text = text[:MAX_CODE_LENGTH]
        if readings := read(self._catalog, text):
            first = readings[0]
            listed = any(v in first.series.fields[f].values for f, v in first.values.items())
            # `M12` is a screw, and `STEP 2` only holds the letters of a series.
            is_named = any(len(name) > 1 for name in self._series.findall(text))
            return is_named or (listed and len(first.faults) <= len(first.values))
        if near := near_series(self._catalog, text):
            mended = read(self._catalog, text.replace(*near, 1))
            with suppress(InputError):
                check_understood(self._catalog, text, mended)
                return bool(mended[0].values)
        return False

    def _products(self, code: str) -> list[Product]:
        products: list[Product] = []
        faults: list[str] = []
        for variant in self._variants(code):
            try:
                products += self._products_of_one(variant)
            except InputError as error:
                faults += error.causes
        if faults:
            raise InputError(*faults)
        return products

    def _variants(self, code: str) -> list[str]:
        """`SFK 50` and `BFK 50` for `SFK/BFK 50`."""
        parts = self._next_series.split(code)
        if len(parts) == 1 or not all(map(self._series.search, parts)):
            return [code]
        tail = self._series.sub("", parts[-1], count=1)
        return [
            part if any(map(str.isdigit, part)) else f"{part} {tail}" for part in parts[:-1]
        ] + [parts[-1]]

    def _products_of_one(self, code: str) -> list[Product]:
        ratios = self._range.search(code)
        code = code.replace(ratios[0], " ").replace("( )", " ") if ratios else code
        readings = read(self._catalog, code, need_series=False)
        check_understood(self._catalog, code.strip() or "?", readings)
        products = []
        for reading in readings:
            series = reading.series
            for given in _in_range(series, reading.values, ratios):
                whole = {name: given.get(name, ABSENT) for name in series.fields}
                if series.is_whole(given) and not broken_rules(series, whole):
                    products.append(Product(series, series.template.fields, tuple(whole.values())))
                elif not ruling_on(series, given).broken:
                    products.append(Product(series, tuple(given), tuple(given.values())))
        if not products and ratios:
            raise InputError(f"no ratio is made within {quote(ratios[0])}")
        if not products:
            raise InputError(*why_impossible(readings[0].series, readings[0].values))
        return products


def with_addition(products: list[Product], addition: Addition) -> Article:
    if addition.extra:
        return Article(products, addition.extra)
    found = []
    for series, fields, values in products:
        given = dict(zip(fields, values, strict=True))
        for value in addition.values_in(series):
            pins = {addition.field: value, **given}
            if pins[addition.field] == value:
                names = tuple(name for name in series.template.fields if name in pins)
                found.append(Product(series, names, tuple(pins[name] for name in names)))
    return Article(found, EXTRA)


def _in_range(
    series: Series, given: Mapping[str, str], ratios: re.Match[str] | None
) -> Iterator[Mapping[str, str]]:
    if not ratios:
        yield given
        return
    low, high = (float(end.replace(",", ".")) for end in ratios.groups())
    for ratio in series.fields["ratio"].values if "ratio" in series.fields else ():
        if NUMBER.fullmatch(ratio) and low <= float(ratio) <= high:
            pins = {"ratio": ratio, **given}
            yield {name: pins[name] for name in series.template.fields if name in pins}


def motor_in(catalog: Catalog, text: str) -> Fields | None:
    """A motor as `ladders.MOTOR_FIELDS` holds it."""
    from configurator.duties.motors.listing import built_in_motors
    from configurator.duties.motors.names import letters_of, listed_name

    if says(text, "spare") or not any(map(str.isdigit, text)):
        return None
    name = without(text, "motor").strip(" :,")
    if listed := listed_name(name, built_in_motors(catalog)):
        return letters_of(listed), "", ""
    power = re.search(r"([0-9]*[.,]?[0-9]+)\s*kW|kW\s*([0-9]*[.,]?[0-9]+)", text[:200], re.I)
    poles = re.search(rf"(?<![0-9.,])([2468])[\s-]*{any_word('prices', 'poles')}", text, re.I)
    if not (says(text, "motor") or (power and poles)):
        return None
    if not power or says(text, "special_motor"):
        return letters_of(name), "", ""
    kilowatts = float((power[1] or power[2]).replace(",", "."))
    return letters_of(name), f"{kilowatts:g}", poles[1] if poles else ""
