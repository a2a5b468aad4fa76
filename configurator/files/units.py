"""Quantities in the listed units. Pint is imported only when a value needs converting."""

import re
from functools import cache, lru_cache
from typing import Any

from configurator.errors import InputError, quote
from configurator.files.numbers import plain_number

_QUANTITY = re.compile(
    r"([+\-−]?(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[0-9.,])[0-9.,]*(?:[eE][+-]?[0-9]+)?)(.*)",
    re.DOTALL,
)
# Our units in Pint's words, and what each measures.
_TARGETS = {
    "Nm": ("newton * meter", "a torque"),
    "rpm": ("revolution / minute", "a rotary speed"),
    "kW": ("kilowatt", "a power"),
    "N": ("newton", "a force"),
    "mm": ("millimeter", "a length"),
    "°C": ("degC", "a temperature"),
    "h": ("hour", "a time"),
    "min": ("minute", "a time"),
    "s": ("second", "a time"),
    "kg": ("kilogram", "a mass"),
    "kg cm²": ("kilogram * centimeter ** 2", "an inertia"),
    "m/s": ("meter / second", "a linear speed"),
    "arcmin": ("arcminute", "an angle"),
    "°": ("degree", "an angle"),
    "%": ("percent", "a percentage"),
    "": ("dimensionless", "a plain number"),
}
# The trade's spellings, in lower case and without spaces or dots. Pint alone would take Nm for a
# yarn count and 1/min for radians a minute, and knows neither CV nor mkg.
_SPELLINGS = {
    "newton * meter": "nm newtonmetre newtonmeter",
    "decanewton * meter": "danm",
    "kilonewton * meter": "knm",
    "newton * centimeter": "ncm",
    "newton * millimeter": "nmm mnm",
    "force_kilogram * meter": "kgm mkg kgfm mkgf kpm mkp",
    "force_kilogram * centimeter": "kgcm kgfcm",
    "force_pound * inch": "lbfin inlbf lbin inlb inlbs lbsin",
    "force_pound * foot": "lbfft ftlbf lbft ftlb ftlbs lbsft",
    "force_ounce * inch": "ozin ozfin inoz",
    "revolution / minute": "rpm 1/min /min min-1 r/min rev/min u/min tr/min giri/min upm",
    "revolution / second": "rps rev/s r/s",
    "radian / second": "rad/s",
    "kilowatt": "kw",
    "watt": "w",
    "cheval": "cv ps",
    "horsepower": "hp",
    "newton": "n",
    "decanewton": "dan",
    "kilonewton": "kn",
    "force_kilogram": "kgf kp",
    "force_pound": "lbf",
    "inch": 'in inch inches " ″',
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m",
    "degC": "°c ºc c degc ℃",
    "degF": "°f ºf f degf ℉",
    "degree": "° º deg",
    "arcminute": "arcmin ' ′",
    "hour": "h hr hrs hours h/d h/day",
    "minute": "min",
    "second": "s",
    "kilogram": "kg",
    "kilogram * centimeter ** 2": "kgcm2",
    "kilogram * meter ** 2": "kgm2",
    "gram * centimeter ** 2": "gcm2",
    "pound * inch ** 2": "lbin2",
    "pound * foot ** 2": "lbft2",
    "meter / second": "m/s",
    "meter / minute": "m/min",
    "foot / minute": "fpm",
    "percent": "%",
}
_PINT_NAMES = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_SQUASH = str.maketrans("²⁻¹−–", "2-1--", " .·⋅*^×")
# The words of which any other unit may be a short product. Pint's own list would take `mt` for a
# milli-tonne and `gr` for a grain, and its parser evaluates what it reads.
_WORDS = {
    "newton": "n newton newtons",
    "decanewton": "dan decanewton",
    "kilonewton": "kn kilonewton kilonewtons",
    "force_kilogram": "kgf kp kilogram_force force_kilogram",
    "force_pound": "lbf pound_force force_pound",
    "force_ounce": "ozf",
    "kip": "kip kips",
    "gram": "g gram grams",
    "kilogram": "kg kgs kilo kilos kilogram kilograms",
    "metric_ton": "t tonne tonnes metric_ton",
    "pound": "lb lbs pound pounds",
    "ounce": "oz ounce ounces",
    "micrometer": "µm μm um",
    "millimeter": "mm millimeter millimeters millimetre millimetres",
    "centimeter": "cm centimeter centimeters centimetre centimetres",
    "decimeter": "dm",
    "meter": "m meter meters metre metres",
    "kilometer": "km",
    "inch": "in inch inches",
    "foot": "ft foot feet",
    "yard": "yd yard yards",
    "millisecond": "ms msec millisecond milliseconds",
    "second": "s sec secs second seconds",
    "minute": "min mins minute minutes",
    "hour": "h hr hrs hour hours",
    "day": "d day days",
    "week": "week weeks",
    "year": "yr year years",
    "revolution": "rev revolution revolutions turn turns",
    "radian": "rad radian radians",
    "degree": "° deg degree degrees",
    "arcminute": "arcmin arcminute arcminutes",
    "arcsecond": "arcsec",
    "milliradian": "mrad",
    "watt": "w watt watts",
    "kilowatt": "kw kilowatt kilowatts",
    "horsepower": "hp horsepower",
    "kelvin": "k kelvin",
    "degC": "celsius",
    "degF": "fahrenheit",
    "percent": "percent",
    "mile_per_hour": "mph",
    # These measure nothing that a duty asks for, and are known so that the error can say that.
    "hertz": "hz",
}
_PINT_WORDS = {word: name for name, words in _WORDS.items() for word in words.split()}
_FACTOR = re.compile(r" ?(/| per |[*·⋅. -]|^) ?([^\W\d²³]+|°)(?:\^|\*\*)?([23²³]?)")
_MOST_FACTORS = 4
_TONS = "a tonne (1,000 kg), a short ton (907 kg) or a long ton (1,016 kg); write t or kg"
_AMBIGUOUS = {
    **dict.fromkeys(("ton", "tons", "tn"), _TONS),
    "mt": "a metric tonne, a milli-tonne (1 kg) or a metre; write t, kg or m",
    "gr": "a gram or a grain; write g",
    "q": "a quintal of 100 kg or a hundredweight; write kg",
    "cwt": "100 or 112 lb; write kg or lb",
    "mil": "a millimetre or a thousandth of an inch; write mm or in",
}
# Three decimals are usual in these units (9.525 mm), so a point is no thousands mark.
_FINE_UNITS = frozenset({"mm", "kg cm²", "s", "kW", "m/s", ""})
_FINEST_SCALE = 0.1
_COARSE_NAMES = frozenset({"radian / second", "kilonewton", "kilonewton * meter"})
_INCH_FRACTION = re.compile(r"(?:([0-9]{1,2})[ -])?([0-9]{1,2})/([1-9][0-9]?)(?= ?(?:in|[\"″]))")
_NARROW = str.maketrans("０１２３４５６７８９．，", "0123456789.,")


def read_quantity(text: str, unit: str) -> float:
    """The number in `text`, converted to `unit` if the text carries a unit of its own."""
    tidy = " ".join(text.translate(_NARROW).split())
    if parts := _INCH_FRACTION.match(tidy):
        tidy = f"{int(parts[1] or 0) + int(parts[2]) / int(parts[3]):.9f}{tidy[parts.end() :]}"
    match = _QUANTITY.fullmatch(tidy)
    if not match or len(text) > 100:
        raise InputError(f"{quote(text)} is not a number")
    digits, written = match[1], match[2].strip()
    target, measure = _TARGETS[unit]
    if readings := _AMBIGUOUS.get(written.lower().rstrip(".")):
        raise InputError(f"{quote(text)} is ambiguous: {written} can mean {readings}")
    name = _pint_name(written) if written else target
    if name == "pound" and unit == "N":
        name = "force_pound"
    if name is None:
        hint = f"use one such as {unit}" if unit else "give a plain number"
        raise InputError(f"{quote(text)} has a unit that is not known; {hint}")
    scale = 1.0 if name == target else _convert(1.0, name, target)
    if scale is None:
        raise InputError(f"{quote(text)} is not {measure}" + (f" (such as {unit})" if unit else ""))
    # `1.500 kW` has three decimals, but `1.500 W` may well have a thousands mark.
    fine = (unit in _FINE_UNITS and scale >= _FINEST_SCALE) or name in _COARSE_NAMES
    number = float(plain_number(digits, "." if fine and "," not in digits else None))
    if name == target:
        return number
    # Conversion noise must not tip a limit that is met exactly.
    return float(f"{_convert(number, name, target):.12g}")


@lru_cache(maxsize=256)
def _pint_name(written: str) -> str | None:
    squashed = re.sub(r"(?<=[a-z])-(?=[a-z])", "", written.lower().translate(_SQUASH))
    if squashed in _PINT_NAMES:
        return _PINT_NAMES[squashed]
    factors = list(_FACTOR.finditer(written.lower().rstrip(".")))
    read_whole = "".join(factor[0] for factor in factors) == written.lower().rstrip(".")
    if not read_whole or len(factors) > _MOST_FACTORS:
        return None
    if any(factor[2] not in _PINT_WORDS for factor in factors):
        return None
    product = ""
    for sign, word, power in (factor.groups() for factor in factors):
        product += " / " if sign in ("/", " per ") else " * "
        product += _PINT_WORDS[word] + (f" ** {power.translate(_SQUASH)}" if power else "")
    return product.removeprefix(" * ") if product.startswith(" * ") else None


def _convert(number: float, name: str, target: str) -> float | None:
    registry = _registry()
    try:
        # Root units keep the radian, so that hertz is no rotary speed and percent no angle.
        if registry.get_root_units(name)[1] != registry.get_root_units(target)[1]:
            return None
        return float(registry.Quantity(number, name).to(target).magnitude)
    except (TypeError, ValueError, ArithmeticError):
        return None


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("cheval = 736 * watt")
    return registry
