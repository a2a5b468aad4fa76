"""What one heading of a motor table says: which figure, and in which unit."""

import re
from functools import lru_cache

import attrs

from configurator.duties.keys import MOTOR, Number
from configurator.duties.motors.heading_words import (
    FILLERS,
    HEADINGS,
    OTHER_FIGURE,
    SAME_WORD,
    UNIT_ENDINGS,
    VAGUE,
)
from configurator.files.amounts import currency_in_heading
from configurator.files.sheets import heading

# The unit of each key that is a number.
FIGURES = {key: kind.unit for key, kind in MOTOR.items() if isinstance(kind, Number)}
FIGURES |= {"starting_torque": "Nm", "starting_factor": ""}
_SUPERSCRIPTS = str.maketrans("⁻−–¹²³⁴⁵⁶⁷⁸⁹", "---123456789")
_SCALE = re.compile(r"(?:[×x*·]\s*)?(?<![0-9])(?:10\s*\^?\s*|1?[eE])-0?([1-9])(?![0-9])\s*[×*·]?")
_BRACKETS = re.compile(r"[(\[（]([^()\[\]]*)[)\]）]")
_NO_BRAKE = re.compile(r"(?:without|w/o|no|ohne)[ _](?:holding |halte)?(?:brake|bremse)", re.I)
_CURRENCY = re.compile(r"[€£$¥]|(?<![a-z])(?:euro?|usd|gbp|chf|jpy)(?![a-z])", re.I)
# The conditions of a rating, such as `400 V`, `100 K` and `S1`.
_CONDITION = re.compile(r"(?<![^\W_])(?:[0-9]{2,3} ?(?:V(?: ?AC)?|K|°C)|S1)(?![^\W_])", re.I)
# The letters of formulas and drawings: `Rated torque Mn`, `Pilot N`.
_SYMBOL = re.compile(r"[a-z][0-9]?|[mtnp](?:n|max|pk|0max|rated)|j(?:m|r|mot|rot)|l[abr]")
_SHORTEST_WITH_A_SLIP, _SHORTEST_WITH_TWO = 5, 10


@attrs.frozen
class Meaning:
    """A heading without a `key` is one that we do not need, unless it is `near` one that we do."""

    key: str | None = None
    # Lower is surer.
    rank: int = 0
    # As it is written, with any scale: `×10-4 kg·m²`.
    unit: str = ""
    near: str | None = None
    misspelt: bool = False


def _known() -> dict[frozenset[str], tuple[str, int]]:
    known = {frozenset(key.split("_")): (key, 0) for key in MOTOR}
    for key, headings in HEADINGS.items():
        for rank, equals in enumerate(headings.split()):
            known |= {frozenset(one.split("_")): (key, rank) for one in equals.split("|")}
    return known


_KNOWN = _known()
_SPELT = {
    "".join(one.split("_")): key
    for key in (*FIGURES, "price", "frame", "brake")
    for one in (key, *re.split(r"[\s|]+", HEADINGS.get(key, key)))
}


@lru_cache(maxsize=1024)
def meaning_of(cell: str) -> Meaning:
    text = _NO_BRAKE.sub(" ", cell[:200].translate(_SUPERSCRIPTS))
    text = re.sub("[Øø⌀∅Φφ]", " diameter ", _CONDITION.sub(" ", text))
    found = _exactly(_words(_BRACKETS.sub(" ", _without_currency(text))))
    if found and found[0] not in FIGURES:
        return Meaning(*found)
    words, unit = _words_and_unit(text)
    bare = [word for word in words if word not in FILLERS]
    named = [word for word in bare if not _SYMBOL.fullmatch(word)]
    # In `Peak (Nm)` the unit says what is meant.
    torque = [*named, "torque"] if heading(unit) in ("nm", "n_m") else []
    for attempt in (words, bare, named, torque):
        if (found := _exactly(attempt)) and found[0] in FIGURES:
            return Meaning(*found, unit)
    if (found := _exactly(bare)) and not unit:
        return Meaning(*found)
    return _doubtful(named)


def unit_and_scale(unit: str) -> tuple[str, float]:
    """`kg·m2` and 0.0001 of `×10⁻⁴ kg·m²`."""
    text = unit.translate(_SUPERSCRIPTS)
    scale = _SCALE.search(text)
    return _SCALE.sub(" ", text, 1).strip("()[]- "), 10.0 ** -int(scale[1]) if scale else 1.0


def _without_currency(text: str) -> str:
    return _CURRENCY.sub(" ", text).replace(currency_in_heading(text) or "\0", " ")


def _words(text: str) -> list[str]:
    return [SAME_WORD.get(word, word) for word in heading(text).split("_") if word]


def _exactly(words: list[str]) -> tuple[str, int] | None:
    return _KNOWN.get(frozenset(words))


def _words_and_unit(text: str) -> tuple[list[str], str]:
    scale = found[0] if (found := _SCALE.search(text)) else ""
    text = text.replace(scale, " ", 1) if scale else text
    remarks = [inside for inside in _BRACKETS.findall(text) if heading(inside) or '"' in inside]
    units = [inside for inside in remarks if not _is_wording(inside)]
    words = _words(" ".join([_BRACKETS.sub(" ", text), *(r for r in remarks if r not in units)]))
    if units:
        return words + _words(" ".join(units[:-1])), f"{scale} {units[-1]}".strip()
    # A capital M after small letters is a drawing's letter, and no metre.
    if not re.search(r"[a-z]{3} M\s*$", text):
        for length in (3, 2, 1):
            if len(words) > length and (unit := UNIT_ENDINGS.get("_".join(words[-length:]))):
                return words[:-length], f"{scale} {unit}".strip()
    return words, scale


def _is_wording(inside: str) -> bool:
    """Whether brackets hold more of the figure's name, such as `(max.)`, and not its unit."""
    words = set(_words(inside))
    telling = {"max", "rated", "peak", "continuous", "stall", "mechanical", "diameter", "rotor"}
    return bool(words & (telling | OTHER_FIGURE - {"min", "force"}))


def _doubtful(words: list[str]) -> Meaning:
    from rapidfuzz.distance import OSA

    if OTHER_FIGURE.intersection(words):
        return Meaning()
    if words and VAGUE.issuperset(words):
        return Meaning(near="rated_torque")
    letters = "".join(words)
    slips, key = min((OSA.distance(letters, spelt), key) for spelt, key in _SPELT.items())
    if slips <= (len(letters) >= _SHORTEST_WITH_A_SLIP) + (len(letters) >= _SHORTEST_WITH_TWO):
        return Meaning(near=key, misspelt=slips > 0) if letters else Meaning()
    within = [(len(own), key) for own, (key, _) in _KNOWN.items() if own < set(words)]
    figures = [found for found in within if found[1] in FIGURES]
    return Meaning(near=max(figures)[1]) if figures else Meaning()
